# The text is the source's two strings, with the number between them.
runs:
  - name: the greeting
    output: |
      Hello from the attoWPU!
      I have 64 wires, and move one at a time.
