; Prints the signed integer in A, at scale 38. Needs 1-text.asm.
; Each routine changes A, M and B1 to B3.

; In as few columns as it takes.
PUTINT  DS   0, 0
        B3 = 0
        SKS  PUTWIDE ..PUTINT

; In at least B3 columns, with spaces before it.
PUTWIDE DS   0, 0
        B7 = [SPACE]
        SKS  #PUT ..PUTWIDE

; In at least B3 columns, with zeros before it. Not for negative numbers.
PUTZERO DS   0, 0
        B7 = [DIGITS]
        SKS  #PUT ..PUTZERO

#PUT    DS   0, 0
        [#FILL] = B7
        B7 = [#FIVE]
        B2 = 0                          ;the number of codes in #BUF
        [#SIGN] = A
        SKNU #DIV
        A = -A                          ;unsigned from here, so -2^38 works too
#DIV    [#REST] = A
        LP   1
        DZD  40                         ;halved, then divided by 5
        [#QUOT] = A
        LL   2
        A = A + [#QUOT]
        LL   1
        A = [#REST] - A                 ;the remainder
        LL   17
        B1 = A
        A = [DIGITS+B1]
        [#BUF+B2] = A
        B2 = (B2+1)
        A = [#QUOT]
        SKNZ #DIV
        A = [#SIGN]
        SKNU #SHOW
        A = [MINUS]
        [#BUF+B2] = A
        B2 = (B2+1)
#SHOW   A = [FIGURES]
        WY   6
#PAD    A = B3
        A - B2
        SKND #OUT
        A = [#FILL]
        WY   6
        SKLC B3--, #PAD ..#PAD
#OUT    SKNLC B2--, #PUT
        A = [#BUF+B2]
        WY   6 ..#OUT

#FIVE   DS   5k3
#FILL   DS   0
#SIGN   DS   0
#REST   DS   0
#QUOT   DS   0
#BUF    DS   [13] 0                     ;the last digit comes first
        KONIEC
