# From the rules: the head starts on tile (7, 10), heading right, with an apple on (14, 10).
# At 200 kHz a move of 200 ms is 40000 attocycles. The game starts at 1500 ms, so the seventh move,
# which eats the apple, is at 2900 ms. tests/firmware/attowpu_test.cpp follows the picture.
runs:
  - name: up into the wall, past no apple
    config:
      clock_hz: 200000
      input.events: [{at_ms: 1500, keys: W}]
    output: |
      SNAKE    W up, A left, S down, D right
      Score: 0
      Game over
  - name: A cannot reverse, so it eats the apple, with a beep of 880 Hz
    config:
      clock_hz: 200000
      input.events: [{at_ms: 1500, keys: A}]
    max_steps: 610000 # 3050 ms
    stop: step-limit
    output: |
      SNAKE    W up, A left, S down, D right
      Score: 1
    state: {speaker: 3520}
  - name: it waits for a key
    config: {clock_hz: 50000}
    max_steps: 500000 # 10 s, where 13 moves would have ended it
    stop: step-limit
    output: |
      SNAKE    W up, A left, S down, D right
      Score: 0
