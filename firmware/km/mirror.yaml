# The mirrored lines are those of `rev | tr a-z A-Z`.
runs:
  - name: a conversation
    input: "Hello, world\nNever odd or even.\n12:21\nx\n\nnot read\n"
    output: |
      Text: DLROW ,OLLEH
      length: 12
      Text: .NEVE RO DDO REVEN
      length: 18
      A palindrome!
      Text: 12:21
      length: 5
      Text: X
      length: 1
      A palindrome!
      Text: Bye.
  - name: Windows line ends
    input: "Step on no pets\r\n`az{ @AZ[\r\n"
    output: |
      Text: STEP ON NO PETS
      length: 15
      A palindrome!
      Text: [ZA@ {ZA`
      length: 9
      Text: Bye.
  - name: no final line end
    input: "drum"
    output: |
      Text: MURD
      length: 4
      Text: Bye.
  - name: no input
    input: ""
    output: "Text: Bye.\n"
