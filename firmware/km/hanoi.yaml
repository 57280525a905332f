# The moves come from the closed form, with no recursion: move m goes from peg (m & (m - 1)) % 3
# to peg ((m | (m - 1)) + 1) % 3, where the pegs are ABC for an odd number of discs and ACB otherwise.
runs:
  - name: no discs
    input: "0\n"
    output: "moves: 0\n"
  - name: three discs
    input: "3\n"
    output: |
      A -> C
      A -> B
      C -> B
      A -> C
      B -> A
      B -> C
      A -> C
      moves: 7
  - name: six discs
    input: "6\n"
    output: "\
      A -> B\nA -> C\nB -> C\nA -> B\nC -> A\nC -> B\nA -> B\nA -> C\nB -> C\nB -> A\nC -> A\n\
      B -> C\nA -> B\nA -> C\nB -> C\nA -> B\nC -> A\nC -> B\nA -> B\nC -> A\nB -> C\nB -> A\n\
      C -> A\nC -> B\nA -> B\nA -> C\nB -> C\nA -> B\nC -> A\nC -> B\nA -> B\nA -> C\nB -> C\n\
      B -> A\nC -> A\nB -> C\nA -> B\nA -> C\nB -> C\nB -> A\nC -> A\nC -> B\nA -> B\nC -> A\n\
      B -> C\nB -> A\nC -> A\nB -> C\nA -> B\nA -> C\nB -> C\nA -> B\nC -> A\nC -> B\nA -> B\n\
      A -> C\nB -> C\nB -> A\nC -> A\nB -> C\nA -> B\nA -> C\nB -> C\nmoves: 63\n"
  - name: too deep for the stack
    input: "5000\n"
    output: ""
    fault: outside-stack
