# At 40 kHz a millisecond is 40 attocycles. Printing the title takes about 1 s, and then a quarter
# note takes 400 ms. The first half note, a D, is 5.6 to 6.4 s into the tune, and the low G is 18.4
# to 19.2 s into it. `speaker` is four times the pitch: 293.66 Hz and 196.00 Hz.
runs:
  - name: the first half note
    config: {clock_hz: 40000}
    max_steps: 280000
    stop: step-limit
    output: "Ode to Joy\nLudwig van Beethoven\n"
    state: {speaker: 1175}
  - name: the low G
    config: {clock_hz: 40000}
    max_steps: 792000
    stop: step-limit
    output: "Ode to Joy\nLudwig van Beethoven\n"
    state: {speaker: 784}
  - name: to the end, in silence
    config: {clock_hz: 40000}
    output: "Ode to Joy\nLudwig van Beethoven\n"
    state: {speaker: 0}
