# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: without the unit
    config: {units.queue: false}
    output: "Failed check 01\n"
