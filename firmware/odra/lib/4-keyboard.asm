; Reads a signed decimal integer from the keyboard into A, modulo 2^39.
; It skips whatever comes before the number, and takes the character after it
; too. Changes B1 to B3.
GETINT  DS   0, 0
        [#SUM] = 0
        B2 = 0                          ;1 once a digit has come
        B3 = 0                          ;1 after a minus
#KEY    A = 0
        WE   1
        LL   17
        B1 = A
        A - 0c33
        SKZ  #FS
        A - 0c37
        SKZ  #LS
        A = [#SET]
        SKZ  #ELSE
        SKU  #USED
        A = [#VAL+B1]
        SKU  #SIGN
        B2 = 1
        A = [#SUM]
        LL   2
        A = A + [#SUM]
        LL   1
        A = A + [#VAL+B1]
        [#SUM] = A ..#KEY

#FS     [#SET]
        SKZ  #FIGS
        A = -A                          ;a second FS selects the extra set
#FIGS   [#SET] = A ..#KEY
#USED   [#SET] = A = -A ..#ELSE         ;which lasts for one character
#LS     [#SET] = 0 ..#KEY

#SIGN   A = B1
        A - (2'-')
        SKNZ #ELSE
        SKLC B2--, #END
        B2 = 0
        B3 = 1 ..#KEY
#ELSE   SKLC B2--, #END
        B2 = 0
        B3 = 0 ..#KEY

#END    A = [#SUM]
        SKNLC B3--, GETINT
        A = -A ..GETINT

#SUM    DS   0
#SET    DS   0                          ;0 for letters, positive for figures

; The digit that each code is among the figures, or -1.
#VAL    DS   -1,  3, -1, -1, -1, -1,  8,  7, -1, -1,  4, -1, -1, -1, -1, -1
        DS    5, -1, -1,  2, -1,  6,  0,  1,  9, -1, -1, -1, -1, -1, -1, -1
        KONIEC
