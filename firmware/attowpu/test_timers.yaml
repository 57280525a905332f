# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: without the unit
    config: {units.timers: false}
    output: "Failed check 01\n"
  - name: at half the clock, 5 ms have passed
    config: {clock_hz: 4000000}
    output: "Failed check 01\n"
