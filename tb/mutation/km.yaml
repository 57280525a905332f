# Mutants of rtl/km that no program can show, and that the prover leaves undecided in its default
# time. The arguments are model-labelled: no tool has checked them.

- mutants: [6bad8df7-A0-const0]
  argument: >-
    km_console_in forgets the sign when it decides on a later byte that is no sign. Only INPD
    reads seen_sign_q, and only together with seen_digit_q. The byte after a sign is still judged
    with seen_sign_q set. It either ends the instruction, or is a digit and sets seen_digit_q,
    which then keeps leads_in low by itself. The next instruction clears both.

- mutants: [32ad5acb-B7-const1]
  argument: >-
    Reset leaves another value in the decoder's opcode_q. Only the ALU's result and the next IP
    depend on it, and neither is stored or reported before an instruction executes. The code
    segment always holds address 0, so by then the first opcode has replaced that value.

- mutants: [7ec77305-B12-cnot1-14]
  argument: >-
    In km_retire, the mask that clears a byte of mem_value_q before the stored byte is ORed in
    is empty for bytes 1 to 3. They are 0 already: reset and every record clear mem_value_q, and
    at most four bytes are stored between two records, each into a place of its own.
