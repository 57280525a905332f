; Prints the teleprinter tape in reader 2, and punches a copy without its blank
; rows. Then it says how many rows it punched. After the leader, 32 blank rows in
; a row end the tape. A UMCS variant also sees the real end, with SKBG, which is
; no instruction on the others.
START   [ROWS] = 0
        A = 0
LEADER  SKBG B2, DONE
        WE   2
        SKZ  LEADER
COPY    LL   34
        WY   5
        WY   6
        A = [ROWS]
        A = A + [ONE]
        [ROWS] = A
        B4 = 31
        A = 0
GAP     SKBG B2, DONE
        WE   2
        SKNZ COPY
        SKLC B4--, GAP

DONE    A = [RESET]                     ;the tape may have left any set
        B4 = 4
SHIFT   WY   6
        LL   5
        SKLC B4--, SHIFT
        A = [ROWS]
        SKS  PUTINT
        B1 = (UNIT)
        SKS  PUTTEXT
        SKS  NEWLINE
        STOP ..*

ONE     DS   1
ROWS    DS   0
RESET   DS   T2'/L/L/L/F/L'.
UNIT    DS   ' ROWS'
        WSTAW 1
        WSTAW 2
        KONIEC START
