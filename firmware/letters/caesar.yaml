each: {start: [A, K]}
runs:
  - name: a greeting
    output: "HELLO\n"
