; Reads a count, up to 4000, and that many integers. Prints them in rising order.
; Each is inserted into its place as it is typed.
START   SKS  GETINT
        A - [MOST]
        SKD  REFUSE
        A = A + 0
        SKU  REFUSE
        LL   17
        B5 = A                          ;the numbers still to come
        B4 = 0                          ;the numbers in TABLE

READ    SKNLC B5--, PRINT
        SKS  GETINT
        [NEW] = A
        A = B4
        B1 = A                          ;the gap
        B4 = (B4+1)
SEEK    SKNLC B1--, FRONT
        A = [TABLE+B1]
        A - [NEW]                       ;the sign is right even after an overflow
        SKND PLACE
        [TABLE+1+B1] = A ..SEEK
PLACE   A = [NEW]
        [TABLE+1+B1] = A ..READ
FRONT   A = [NEW]
        [TABLE] = A ..READ

PRINT   B5 = 0
LINE    SKNLC B4--, HALT
        A = [TABLE+B5]
        SKS  PUTINT
        SKS  NEWLINE
        B5 = (B5+1) ..LINE

REFUSE  B1 = (RANGE)
        SKS  PUTTEXT
        SKS  NEWLINE
HALT    STOP ..*

MOST    DS   4000
NEW     DS   0
RANGE   DS   'COUNT MUST BE 0 TO 4000'
        WSTAW 1
        WSTAW 2
        WSTAW 4
TABLE
        KONIEC START
