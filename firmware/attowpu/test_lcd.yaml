# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
    state: {lcd_buffer: 0} # buffer 1 is being written
  - name: without the unit
    config: {units.lcd: false}
    output: "Failed check 01\n"
