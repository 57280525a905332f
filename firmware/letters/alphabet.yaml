each: {start: [A, M, T, Z]}
runs:
  - name: from A to Z
    output: "ABCDEFGHIJKLMNOPQRSTUVWXYZ\n"
    state: {a: Z, comparison: "="}
