# The outputs are those of `sort -n`.
runs:
  - name: extremes and repeats
    input: |
      8
      5
      -3
      2147483647
      0
      -2147483648
      5
      17
      -3
    output: |
      -2147483648
      -3
      -3
      0
      5
      5
      17
      2147483647
  - name: descending
    input: "9\n9\n8\n7\n6\n5\n4\n3\n2\n1\n"
    output: "1\n2\n3\n4\n5\n6\n7\n8\n9\n"
  - name: sixty numbers
    input: "\
      60\n612\n-5056\n2938\n-8417\n-7626\n7560\n-6915\n1983\n9097\n-8099\n6628\n-2964\n-8771\n\
      -7183\n4210\n3703\n-7710\n-2113\n-7027\n8057\n3911\n-8063\n8529\n-5943\n-2684\n9104\n\
      -7972\n8911\n9188\n2999\n-8375\n-2755\n-8473\n8241\n-5636\n-510\n3735\n-5273\n7718\n\
      -6140\n8708\n109\n8359\n-4077\n-6623\n9058\n8718\n-3843\n2203\n-6807\n7949\n-7942\n\
      8494\n-8046\n-3251\n6267\n7424\n4012\n294\n5257\n"
    output: "\
      -8771\n-8473\n-8417\n-8375\n-8099\n-8063\n-8046\n-7972\n-7942\n-7710\n-7626\n-7183\n\
      -7027\n-6915\n-6807\n-6623\n-6140\n-5943\n-5636\n-5273\n-5056\n-4077\n-3843\n-3251\n\
      -2964\n-2755\n-2684\n-2113\n-510\n109\n294\n612\n1983\n2203\n2938\n2999\n3703\n3735\n\
      3911\n4012\n4210\n5257\n6267\n6628\n7424\n7560\n7718\n7949\n8057\n8241\n8359\n8494\n\
      8529\n8708\n8718\n8911\n9058\n9097\n9104\n9188\n"
  - name: one number
    input: "1\n42\n"
    output: "42\n"
  - name: no numbers
    input: "0\n"
    output: ""
  - name: too many
    input: "1001\n"
    output: "The count must be from 0 to 1000.\n"
  - name: fewer numbers than promised
    input: "3 1 2"
    output: ""
    fault: no-number
