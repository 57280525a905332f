; Prints a tape. That had an X, which was printed before the snapshot, and then ODRA.
START   SKBG B2, DONE
        A = 0
        WE   2
        LL   34
        WY   6 ..START
DONE    STOP ..*
        KONIEC START
