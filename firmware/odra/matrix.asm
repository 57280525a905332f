; Reads n, from 1 to 32, and two n by n matrices of integers, row by row.
; Prints their product, or stops at the first element that does not fit.
START   SKS  GETINT
        A - [MOST]
        SKD  REFUSE
        A = A + 0
        SKND REFUSE
        LL   17
        [N] = A                         ;sizes and offsets are at scale 21
        M = [N], M, AM = A*M
        ALD  21
        [SIZE] = A
        A = A + [SIZE]
        B5 = A
        B4 = 0
READ    SKNLC B5--, PRODUCT
        SKS  GETINT
        [DATA+B4] = A
        B4 = (B4+1) ..READ

PRODUCT B4 = 0                          ;the offset of the left matrix's row
ROW     B5 = 0                          ;the column
ELEMENT A = B4
        B1 = A                          ;runs along the row
        A = B5
        B2 = A + [SIZE]                 ;runs down the column
        B3 = [N]
        [SUM] = 0
TERM    SKNLC B3--, PRINT
        A = [DATA+B1]
        M = [DATA+B2], M, AM = A*M
        SKV  TOOBIG
        ALD  38                         ;the product of integers ends in M
        SKV  TOOBIG
        A = A + [SUM]
        SKV  TOOBIG
        [SUM] = A
        B1 = (B1+1)
        A = B2
        B2 = A + [N] ..TERM

PRINT   A = [SPACE]
        WY   6
        A = [SUM]
        B3 = 6
        SKS  PUTWIDE
        B5 = A = (B5+1)
        A - [N]
        SKU  ELEMENT
        SKS  NEWLINE
        A = B4
        B4 = A = A + [N]
        A - [SIZE]
        SKU  ROW ..HALT

TOOBIG  B1 = (SPILL) ..SAY
REFUSE  B1 = (RANGE)
SAY     SKS  PUTTEXT
        SKS  NEWLINE
HALT    STOP ..*

MOST    DS   32
N       DS   0
SIZE    DS   0
SUM     DS   0
RANGE   DS   'N MUST BE 1 TO 32'
SPILL   DS   ' OVERFLOW'
        WSTAW 1
        WSTAW 2
        WSTAW 4
DATA                                    ;the left matrix, then the right one
        KONIEC START
