# The values are Python's math.factorial.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: 5!
    input: "5\n"
    output: "5! = 120\n"
  - name: 0!
    input: "0\n"
    output: "0! = 1\n"
  - name: 14!
    input: "14\n"
    output: "14! = 87178291200\n"
  - name: too big for a word
    input: "15\n"
    output: "N MUST BE 0 TO 14\n"
  - name: negative
    input: "-1\n"
    output: "N MUST BE 0 TO 14\n"
  - name: no input
    output: ""
    fault: end-of-input
