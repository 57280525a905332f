# These are the numbers 2^p - 1, for p from 2 to 31, that `factor` cannot split.
runs:
  - name: all
    output: |
      2^2 - 1 = 3
      2^3 - 1 = 7
      2^5 - 1 = 31
      2^7 - 1 = 127
      2^13 - 1 = 8191
      2^17 - 1 = 131071
      2^19 - 1 = 524287
      2^31 - 1 = 2147483647
