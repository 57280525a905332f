; Reads n and prints n!, by recursion. 14! is the last that fits in a word.
START   SKS  GETINT
        [N] = A
        SKU  REFUSE
        A - [MOST]
        SKD  REFUSE
        SKS  PUTINT
        B1 = (EQUALS)
        SKS  PUTTEXT
        B5 = 0
        A = [N]
        SKS  FACT
        SKS  PUTINT
DONE    SKS  NEWLINE
        STOP ..*
REFUSE  B1 = (RANGE)
        SKS  PUTTEXT ..DONE

; A = A!. SKS has one place for the link, so each call moves it to a frame of
; the stack, beside its argument. B5 is the offset of the first free frame.
FACT    DS   0, 0
        [STACK+B5] = A
        SKNZ DEEPER
        A = [ONE] ..FACT
DEEPER  A = [FACT]
        [STACK+1+B5] = A
        A = [STACK+B5]
        A = A - [ONE]
        B5 = (B5+2)
        SKS  FACT
        ! B5 = (B5-2)
        M = [STACK+B5], M, AM = A*M
        ALD  38                         ;the product of integers ends in M
        R = [STACK+1+B5] ..*            ;executes the link

ONE     DS   1
MOST    DS   14
N       DS   0
EQUALS  DS   '! = '
RANGE   DS   'N MUST BE 0 TO 14'
        WSTAW 1
        WSTAW 2
        WSTAW 4
STACK
        KONIEC START
