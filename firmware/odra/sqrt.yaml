# The roots come from Python's decimal, at 60 digits, rounded to 7.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: two and a square
    input: "2 144 0\n"
    output: |
      1.414214
      1.200000E1
  - name: from the least integer to the greatest
    input: "1 3 99 100 123456789 274877906943 0\n"
    output: |
      1.000000
      1.732051
      9.949874
      1.000000E1
      1.111111E4
      5.242880E5
  - name: a root that rounds up to a power of ten
    input: "9999999999 0\n"
    output: "1.000000E5\n"
  - name: negative
    input: "-4\n"
    output: ""
