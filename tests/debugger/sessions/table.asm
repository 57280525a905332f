START   BLOK 0c100
        A = 0
        B1 = (2)
LOOP    A = A + [TAB+B1]
        SKLC B1--, LOOP
        [SUM] = A
        STOP ..MORE
MORE    CZK
        STOP ..*
SUM     DS   0
TAB     DS   10, 20, 30
        KONIEC START
