# The places are those of the sum of 1/k! for k below 700, in Python's fractions.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: ten places
    config: {keys: 2}
    output: "2.71828 18284\n"
  - name: no keys down
    config: {drum: {interleave: 7}}
    output: "2.71828 18284 59045 23536 02874 71352 66249 77572 47093 69995\n"
