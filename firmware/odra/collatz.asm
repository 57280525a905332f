; Counts the steps of Collatz's rule (halve an even number, and take 3x + 1 for an
; odd one) that bring all the numbers from 1 to n down to 1. The console's keys
; give n, which is 30 with none down.
;
; On a 1013 it copies its loop and data to ferrite, and runs them there. On a
; 1003, or if ASMPARM is 1, the same loop stays on the drum.
FAST    EQU  (SYSPARM&0c10000) && (ASMPARM==0)
DRUM    EQU  0c1000                     ;where the loop is loaded

START   CZK
        SKD  GIVEN
        A = [USUAL]
GIVEN
        AIF  FAST
        B2 = (END-LOOP-1)
        BF   61, B2, DRUM ..LOOP
HOME    EQU  61*128
        AELSE
        NIC  ..LOOP
HOME    EQU  DRUM
        AFI

PRINT   SKS  PUTINT
        B1 = (UNIT)
        SKS  PUTTEXT
        SKS  NEWLINE
        STOP ..*
USUAL   DS   30
UNIT    DS   ' STEPS'
        WSTAW 1
        WSTAW 2
        EQU  1/(*<=DRUM)

        BLOK DRUM
        NAF  HOME
LOOP    [STEPS] = 0
NUMBER  [N] = A
STEP    [X] = A
        A - [ONE]
        SKZ  NEXT
        A = [STEPS]
        A = A + [ONE]
        [STEPS] = A
        A = [X]
        A & [ONE]
        SKNZ ODD
        LP   1 ..STEP
ODD     LL   1
        A = A + [X]
        A = A + [ONE] ..STEP
NEXT    A = [N]
        A = A - [ONE]
        SKD  NUMBER
        A = [STEPS] ..PRINT
ONE     DS   1
N       DS   0
X       DS   0
STEPS   DS   0
END
        KOF
        KONIEC START
