; Reads integers and prints their square roots, until one is not positive.
; Newton's x = (x + n/x) / 2 falls towards the root from any x above it, so it
; starts at n and ends when x no longer falls.
START   SKS  GETINT
        A = A + 0
        SKND HALT
        SKS  FLOAT
        [N] = AC
STEP    [X] = AC
        AC = [N]
        AC = AC / [X]
        AC = AC + [X]
        AC = AC * [HALF]
        [BETTER] = AC
        AC = AC - [X]
        SKNU PRINT
        AC = [BETTER] ..STEP
PRINT   AC = [X]
        SKS  PUTREAL
        SKS  NEWLINE ..START
HALT    STOP ..*

HALF    DS   0.5
N       DS   0
X       DS   0
BETTER  DS   0
        WSTAW 1
        WSTAW 2
        WSTAW 3
        WSTAW 4
        KONIEC START
