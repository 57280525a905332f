# Mutants of rtl/attowpu that the prover leaves open and no program can show. The arguments are
# model-labelled: no tool has checked them.

- mutants: [bedec387-Y0-const1]
  argument: >-
    While unit 1 outputs its cell, every command of that unit now reads the cell again. Only that
    unit writes the attocode, so it reads the byte that it had. The read is in range and keeps the
    handshake, and a program cannot see the stall.

- mutants: [20645ad6-A0-const1]
  argument: >-
    After an accepted write, arriving_q is high for a clock, which can only add a stall and load
    cell_q with rubbish. If the unit outputs its cell, that write also sets reading_q, which has
    priority at cell_q and fetches the byte. If not, cell_q is unused until AM_OD reads it afresh.

- mutants: [6ff93042-Y4-cnot1-5]
  argument: >-
    It permutes the register memory's 256 addresses, alike for writes, reads and peeks. The clear
    after reset visits them all.

- mutants: [197d7207-Y0-const1]
  argument: >-
    The multiplier, divider and root also run while the FPU is idle or skips an instruction. Step 0
    of an instruction that uses one sets all its registers but quotient_bit_o, whose old value is
    the first of 65 bits shifted into the 64 of m. No result is used after its own instruction.

- mutants: [d39d2c09-A23-inv]
  argument: >-
    The comparison's result decays while it is held. It is loaded under classified_q, and OUT takes
    it in the very next clock, that of decided_q and done_o, before it has been held at all.

- mutants: [d235c4eb-A7-const1]
  argument: >-
    The ROM's word at 91 (hex) is also selected at 11, which no command fetches. That is the code of
    FMIN, which is answered without the microprogram. Every entry point jumps to a routine, and the
    routines lie from 18 on.
