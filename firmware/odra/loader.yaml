# An empty reader is a fault. The runs with tapes are in tests/firmware/odra_test.cpp.
each: {variant: [1003, 1013, 1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: an empty reader
    output: ""
    fault: end-of-tape
