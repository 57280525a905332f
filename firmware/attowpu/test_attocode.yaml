# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: the bytes at 8 MB are not kept
    config: {memory.attocode: 1M}
    output: "Failed check 06\n"
