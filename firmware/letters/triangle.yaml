runs:
  - name: six numbers
    output: "ACFJOU\n"
    state: {a: U, b: F}
