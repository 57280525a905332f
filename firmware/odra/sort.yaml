# The order is that of Python's sorted.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: five numbers
    input: "5 31 -4 15 0 -4\n"
    output: |
      -4
      -4
      0
      15
      31
  - name: the ends of the range
    input: "4 274877906943 -274877906944 1 -1\n"
    output: |
      -274877906944
      -1
      1
      274877906943
  - name: twenty numbers
    config: {drum: {interleave: 7}}
    input: "20 176 30 423 142 915 821 868 678 330 93 900 -41 699 787 -95 813 446 369 110 551\n"
    output: |
      -95
      -41
      30
      93
      110
      142
      176
      330
      369
      423
      446
      551
      678
      699
      787
      813
      821
      868
      900
      915
  - name: none
    input: "0\n"
    output: ""
  - name: letters that share codes with digits
    input: "3 QWE 7, węże 5 - 6-\n"
    output: |
      5
      6
      7
  - name: too many
    input: "4001\n"
    output: "COUNT MUST BE 0 TO 4000\n"
