# An empty reader has no rows. The runs with tapes are in tests/firmware/odra_test.cpp.
each: {variant: [1003-umcs, 1013-umcs], drum.interleave: [1, 7]}
runs:
  - name: an empty reader
    output: "0 ROWS\n"
  - name: an empty reader without SKBG
    config: {variant: 1013}
    output: ""
    fault: end-of-tape
