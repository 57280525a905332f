# The source has the expected values. Each failure is the first check that its setting upsets.
runs:
  - name: every check passes
    config:
      input: {keys: AWC07., switches: [0x11111111, 0x2222, 0x33000033, 4]}
    output: "All checks passed\n"
  - name: without the unit
    config:
      input: {keys: AWC07., switches: [0x11111111, 0x2222, 0x33000033, 4]}
      units.input: false
    output: "Failed check 01\n"
  - name: one wrong switch
    config:
      input: {keys: AWC07., switches: [0x11111111, 0x2222, 0x33000032, 4]}
    output: "Failed check 03\n"
  - name: key codes on 8 wires
    config:
      input: {keys: AWC07., switches: [0x11111111, 0x2222, 0x33000033, 4], byte_mode: true}
    output: "Failed check 07\n"
  - name: X in place of W
    config:
      input: {keys: AXC07., switches: [0x11111111, 0x2222, 0x33000033, 4]}
    output: "Failed check 12\n"
