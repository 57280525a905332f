; Prints the primes up to the number on the console's keys, ten to a line, by the
; sieve of Eratosthenes. With no keys down the limit is 100. At most it is 7000.
START   CZK
        SKNZ GIVEN
        A = [USUAL]
GIVEN   SKU  CLAMP
        A - [MOST]
        SKND SCALE
CLAMP   A = [MOST]
SCALE   LL   17                         ;to the scale of the B registers
        [LIMIT] = A
        B4 = A
CLEAR   [SIEVE+B4] = 0
        SKLC B4--, CLEAR
        B4 = 1                          ;the candidate
        B5 = 0                          ;the primes on this line

NEXT    B4 = A = (B4+1)
        A - [LIMIT]
        SKD  DONE
        [SIEVE+B4]
        SKNZ NEXT
STRIKE  A = A + B4                      ;marks each multiple with itself
        A - [LIMIT]
        SKD  PRINT
        B1 = A
        [SIEVE+B1] = A ..STRIKE

PRINT   A = B4
        LP   17
        B3 = 5
        SKS  PUTWIDE
        B5 = A = (B5+1)
        A - 10
        SKU  NEXT
        B5 = 0
        SKS  NEWLINE ..NEXT

DONE    SKNLC B5--, HALT
        SKS  NEWLINE
HALT    STOP ..*

USUAL   DS   100
MOST    DS   7000
LIMIT   DS   0
        WSTAW 1
        WSTAW 2
SIEVE
        KONIEC START
