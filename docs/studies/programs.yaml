# The programs of docs/drum-studies.md. The loader and the tape copier are left out, since a reader
# sets their pace.
programs:
  - {file: ../../firmware/odra/collatz.asm}
  - {file: ../../firmware/odra/e.asm}
  - {file: ../../firmware/odra/factorial.asm, console.input: "14\n"}
  - {file: ../../firmware/odra/matrix.asm, console.input: "3 1 2 3 4 5 6 7 8 9 -9 8 -7 6 -5 4 -3 2 -1\n"}
  - {file: ../../firmware/odra/primes.asm}
  - {file: ../../firmware/odra/sort.asm, console.input: "12 31 -4 15 0 -4 92 65 -35 89 79 3 23\n"}
  - {file: ../../firmware/odra/sqrt.asm, console.input: "2 99 123456789 0\n"}
