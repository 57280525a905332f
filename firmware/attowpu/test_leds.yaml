# The rows are the constants of the source. A command with its DATA takes 49 attocycles, and one
# without takes 17, so the first four are done after 100.
runs:
  - name: stripes
    output: "Pass if LEDs striped\n"
    state: {leds: [0xFF00FF00, 0xF0F0F0F0, 0xCCCCCCCC, 0xAAAAAAAA]}
  - name: all lit at first
    max_steps: 100
    stop: step-limit
    output: ""
    state: {leds: [0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF]}
  - name: without the unit they stay dark
    config: {units.leds: false}
    output: "Pass if LEDs striped\n"
    state: {leds: [0, 0, 0, 0]}
