; Prints texts. The whole library keeps the teleprinter in capitals mode, and
; sends FS first, so a text may hold only capitals and figures.

; Prints the T0 text at the address in B1. Changes A, B1 and B2.
PUTTEXT DS   0, 0
        A = [FIGURES]
        WY   6
#WORD   A = [B1]
        SKZ  PUTTEXT
        LL   17
        B2 = A & 7                      ;the number of codes in this word
        A = [B1]
        B1 = (B1+1)
#CODE   SKNLC B2--, #WORD
        WY   6
        LL   5 ..#CODE

; Ends the line. Changes A.
NEWLINE DS   0, 0
        A = [#CRLF]
        WY   6
        LL   5
        WY   6 ..NEWLINE

#CRLF   DS   T2'/R/N'.

; Codes at the top of a word, ready for WY.
FIGURES DS   0c33k4
SPACE   DS   0c04k4
MINUS   DS   2'-'k4
DIGITS  DS   2'0'k4, 2'1'k4, 2'2'k4, 2'3'k4, 2'4'k4
        DS   2'5'k4, 2'6'k4, 2'7'k4, 2'8'k4, 2'9'k4
        KONIEC
