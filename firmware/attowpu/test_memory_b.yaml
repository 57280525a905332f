# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: without the unit
    config: {units.memory_b: false}
    output: "Failed check 01\n"
  - name: a smaller memory
    config: {memory.b: 64K}
    output: "Failed check 01\n"
  - name: without the other memory
    config: {units.memory_a: false}
    output: "Failed check 10\n"
