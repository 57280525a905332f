; A workload for the ODRA that needs no input. Each round sieves the primes up to
; 500, and for each one it takes a step of a checksum by multiplying and dividing
; integers, and a square root by Newton's method in floats. The console's keys give
; the number of rounds. With none down it never ends.
;
; It ends at STOP, with B7 the sum of the whole parts of the roots of one round,
; and A the checksum: s = (31 s + p) modulo 65521, over every prime p of every round.
LIMIT   EQU  500

START   CZK
        [ROUNDS] = A
ROUND   [ROOTS] = 0
        B4 = LIMIT
CLEAR   [SIEVE+B4] = 0
        SKLC B4--, CLEAR
        B4 = 1                          ;the candidate
NEXT    B4 = A = (B4+1)
        A - LIMIT
        SKD  AGAIN
        [SIEVE+B4]
        SKNZ NEXT
STRIKE  A = A + B4
        A - LIMIT
        SKD  FOUND
        B1 = A
        [SIEVE+B1] = A ..STRIKE
FOUND   A = B4
        LP   17
        [PRIME] = A
        SKS  CHECK
        SKS  ROOT ..NEXT

AGAIN   A = [ROUNDS]
        A = A - [ONE]
        [ROUNDS] = A
        SKNZ ROUND
        B7 = [ROOTS]
        A = [SUM]
        STOP ..*

CHECK   DS   0, 0
        A = [SUM]
        M = [FACTOR], M, AM = A*M
        ALD  38
        A = A + [PRIME]
        [SUM] = A
        B7 = [MOD17]
        DZD  22                         ;the whole quotient by the modulus
        M = [MOD], M, AM = A*M
        ALD  38
        A = [SUM] - A
        [SUM] = A ..CHECK

ROOT    DS   0, 0
        AC = [E38]                      ;only a load can set the exponent
        A = [PRIME]
        AC = AC + [ZERO]
        [SQUARE] = AC
        B2 = 7
NEWTON  [GUESS] = AC
        AC = [SQUARE]
        AC = AC / [GUESS]
        AC = AC + [GUESS]
        AC = AC * [HALF]
        SKLC B2--, NEWTON
        AC = AC + [SCALE], BON          ;A is now 128 more than its whole part
        A = A - [BIAS]
        A = A + [ROOTS]
        [ROOTS] = A ..ROOT

ZERO    DS   0
ONE     DS   1
BIAS    DS   128
FACTOR  DS   31
MOD     DS   65521
MOD17   DS   65521k21
HALF    DS   0.5
E38     DS   0x1.0p37
SCALE   DS   (1)k31+(38)k38             ;128, unnormalized with the exponent 38
ROUNDS  DS   0
PRIME   DS   0
SUM     DS   0
ROOTS   DS   0
SQUARE  DS   0
GUESS   DS   0
SIEVE
        KONIEC START
