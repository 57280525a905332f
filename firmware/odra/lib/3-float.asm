; Makes and prints floats. Needs 1-text.asm and 2-integer.asm.

; Turns the integer in A into the float AC. Changes M.
FLOAT   DS   0, 0
        B7 = A
        AC = [#E38]                     ;only a load can set the exponent
        A = B7
        AC = AC + [#ZERO] ..FLOAT       ;normalizes and rounds

; Prints AC to seven digits, as in -1.234567E-8, and without an exponent of 0.
; Changes AC, M and B1 to B3.
PUTREAL DS   0, 0
        [#X] = AC
        [#EXP] = 0                      ;the number is always #X * 10^#EXP
        A = [FIGURES]
        WY   6
        AC = [#X]
        SKZ  #LEAD
        SKD  #BIG
        A = [MINUS]
        WY   6
        AC = [#X]
        AC = AC + [#TEN]
        SKU  #HUGE
        AC = [#ZERO]
        AC = AC - [#X]
        [#X] = AC ..#BIG
#HUGE   AC = [#X]
        AC = AC / [#MTEN] ..#UP         ;negating -2^63 would overflow

#BIG    AC = [#X]
        AC = AC - [#TEN]
        SKU  #TINY
        AC = [#X]
        AC = AC / [#TEN]
#UP     [#X] = AC
        A = [#EXP]
        A = A + [#ONE]
        [#EXP] = A ..#BIG

#TINY   AC = [#X]
        AC = AC - [#UNIT]
        SKNU #FIX
        AC = [#X]
        AC = AC * [#TEN]
        [#X] = AC
        A = [#EXP]
        A = A - [#ONE]
        [#EXP] = A ..#TINY

#FIX    AC = [#X]
        AC = AC + [#HALF], BON          ;A is now the rounded number at scale 4
        A - [#TEN4]
        SKU  #LEAD
        AC = [#UNIT] ..#UP              ;it was rounded up to 10

#LEAD   SKS  #DIG
        A = [#DOT]
        WY   6
        B2 = 5
#NEXT   A = [#X]
        M = [#TEN4], M, AM = A*M
        SKS  #DIG
        SKLC B2--, #NEXT
        A = [#EXP]
        SKZ  PUTREAL
        B1 = (#E)
        SKS  PUTTEXT
        A = [#EXP]
        SKS  PUTINT ..PUTREAL

; Prints the whole part of A, at scale 4, and leaves the fraction in #X.
#DIG    DS   0, 0
        B7 = A
        LP   17
        B1 = A
        A = [DIGITS+B1]
        WY   6
        A = B7
        LL   5
        LP   1
        [#X] = A ..#DIG

#ZERO   DS   0
#UNIT   DS   1.0
#TEN    DS   10.0
#MTEN   DS   -10.0
#E38    DS   0x1.0p37
#HALF   DS   (67)k31+(4)k38             ;0.0000005, unnormalized with the exponent 4
#TEN4   DS   10k4
#ONE    DS   1
#DOT    DS   2'.'k4
#E      DS   'E'
#X      DS   0
#EXP    DS   0
        KONIEC
