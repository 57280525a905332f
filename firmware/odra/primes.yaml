# The primes come from trial division in Python.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: one full line, up to a prime
    config: {keys: 29}
    output: "    2    3    5    7   11   13   17   19   23   29\n"
  - name: no keys down
    output: |2
          2    3    5    7   11   13   17   19   23   29
         31   37   41   43   47   53   59   61   67   71
         73   79   83   89   97
  - name: up to the square of a prime
    config: {keys: 169, drum: {interleave: 7}}
    output: |2
          2    3    5    7   11   13   17   19   23   29
         31   37   41   43   47   53   59   61   67   71
         73   79   83   89   97  101  103  107  109  113
        127  131  137  139  149  151  157  163  167
  - name: none
    config: {keys: 1}
    output: ""
