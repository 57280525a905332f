# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    output: "All checks passed\n"
  - name: without the unit, the LEDs show check 01
    config: {units.text: false}
    output: ""
    state: {leds: [0, 1, 0, 0]}
