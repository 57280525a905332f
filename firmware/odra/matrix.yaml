# The products are sums of Python's integers.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: two by two
    input: |
      2
      1 2
      3 4
      5 6
      -7 8
    output: |2
           -9     22
          -13     50
  - name: four by four
    config: {drum: {interleave: 7}}
    input: |
      4
      -92 -94 -93 67
      39 -97 -2 76
      -44 9 86 -92
      36 -43 96 13
      27 42 -40 -11
      -40 74 -43 95
      18 -25 -94 7
      43 65 -74 -52
    output: |2
         2483  -4140  11506 -12053
         8165   -550  -2825 -13610
        -3956  -9312     97   6725
         4979  -3225  -9577  -4485
  - name: the least product that fits
    input: |
      1
      -524288
      524288
    output: " -274877906944\n"
  - name: a product that does not fit
    input: "1 524288 524288\n"
    output: " OVERFLOW\n"
  - name: no rows
    input: "0\n"
    output: "N MUST BE 1 TO 32\n"
