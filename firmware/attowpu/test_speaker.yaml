# `speaker` is four times the frequency. The tones begin at about 50 and 10100 attocycles.
runs:
  - name: 440 Hz
    max_steps: 5000
    stop: step-limit
    output: ""
    state: {speaker: 1760}
  - name: 880 Hz
    max_steps: 15000
    stop: step-limit
    output: ""
    state: {speaker: 3520}
  - name: silence at the end
    output: "Pass if two beeps\n"
    state: {speaker: 0}
  - name: without the unit there is no tone
    config: {units.speaker: false}
    max_steps: 5000
    stop: step-limit
    output: ""
    state: {speaker: 0}
