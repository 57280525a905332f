# The steps were counted with Python's integers.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: up to ten
    config: {keys: 10}
    output: "67 STEPS\n"
  - name: no keys down
    output: "441 STEPS\n"
  - name: up to 200
    config: {keys: 200}
    output: "8418 STEPS\n"
  - name: on the drum of a 1013
    config: {keys: 10, asmc: {asmparm: 1}}
    output: "67 STEPS\n"
