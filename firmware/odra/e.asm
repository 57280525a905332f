; Prints e, in groups of five places. The console's keys give the number of
; groups: 10 with no keys down, and at most 200.
;
; e - 2 = 1/2 (1 + 1/3 (1 + 1/4 (1 + ...))), so it is 0.111... in the system whose
; place k has the base k. Multiplying that by 100000 carries out the next group.
START   CZK
        SKNZ GIVEN
        A = [USUAL]
GIVEN   SKU  CLAMP
        A - [MOST]
        SKND SCALE
CLAMP   A = [MOST]
SCALE   LL   17
        B5 = A                          ;the groups still to print
        LL   2
        A = A + B5
        LP   1
        B4 = A + 25                     ;places enough: the factorial of this
        [PLACES] = B4                   ;exceeds 10^(digits+6)
        A = [ONE]
FILL    [PLACE+B4] = A
        SKLC B4--, FILL
        B1 = (WHOLE)
        SKS  PUTTEXT
        SKLC B5--, GROUP ..GROUP

GROUP   B4 = [PLACES]
        [CARRY] = 0
DIVIDE  A = [PLACE+B4]
        M = [BASE], M, AM = A*M
        ALD  38
        A = A + [CARRY]
        [VALUE] = A                     ;below k * 100000, so below k * 2^17
        A = B4
        B7 = A                          ;k * 2^17
        A = [VALUE]
        DZD  22                         ;17 bits of the quotient: VALUE / k
        [CARRY] = A
        M = B4, M, AM = A*M
        ALD  21
        A = [VALUE] - A
        [PLACE+B4] = A
        ! B4 = A = (B4-1)
        A - 1
        SKD  DIVIDE

        A = [CARRY]
        B3 = 5
        SKS  PUTZERO
        SKNLC B5--, DONE
        A = [SPACE]
        WY   6 ..GROUP
DONE    SKS  NEWLINE
        STOP ..*

ONE     DS   1
USUAL   DS   10
MOST    DS   200
BASE    DS   100000
PLACES  DS   0
CARRY   DS   0
VALUE   DS   0
WHOLE   DS   '2.'
        WSTAW 1
        WSTAW 2
PLACE
        KONIEC START
