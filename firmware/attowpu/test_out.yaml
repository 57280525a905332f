# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: without the ALU, no check can pass
    config: {units.alu: false}
    output: "Failed check 01\n"
  - name: without the FPU, OUT misses its result
    config: {units.fpu: false}
    output: "Failed check 03\n"
