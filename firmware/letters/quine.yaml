runs:
  - name: its own text
    output: "KBAOABVAJBHBSTRBDZ\n"
