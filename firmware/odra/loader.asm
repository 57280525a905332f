; The fixed program: loads a 5-channel tape from reader 0, and starts it.
; STOP 1 is a wrong checksum, and STOP 2 an unknown tag.
;
; It needs no work cells, so a tape may fill all of the writable memory.
;   B1  where the next word goes        B4  blank rows left before the end
;   B2  words left in the block, less 1 B5  rows left in the word, less 1
;   B3  the start address               B6  the return address
;   B7  the sum so far, already rotated for the next word

        BLOK 0c17700
LOAD    B3 = 0
        B7 = 0
LEADER  A = 0
        WE   0
        SKZ  LEADER ..TAG

RECORD  B4 = 31
        A = 0
GAP     WE   0
        SKNZ TAG
        SKLC B4--, GAP ..ENTER

TAG     LL   17
        A - 0x07
        SKZ  BLOCK
        A - 0x19
        SKZ  START
        A - 0x1E
        SKZ  CHECK
        B1 = (TAGTEXT)
        SKSB B6, SAY
        STOP 2 ..*

BLOCK   SKSB B6, WORD                   ;the pilot
        B1 = A
        CP   26                         ;brings K to the place of N
        B2 = A
        CP   13
ADD     A = A + B7
        CP   1
        B7 = A
        SKSB B6, WORD
        [B1] = A
        SKLC B1++, *+1                  ;unlike (B1+1), this wraps at 8191
        SKLC B2--, ADD ..LAST

START   SKSB B6, WORD
        CP   26
        B3 = A
        CP   13
LAST    A = A + B7
        CP   1
        B7 = A ..RECORD

CHECK   SKSB B6, WORD
        CP   1
        A - B7
        SKZ  ENTER
        B1 = (SUMTEXT)
        SKSB B6, SAY
        STOP 1 ..*

ENTER   A = B3
        B6 = A
        B1 = 0
        B2 = 0
        B3 = 0
        B4 = 0
        B5 = 0
        B7 = 0
        A = 0 ..B6
        EQU  1/(*-LOAD<=64)

; Reads eight rows into A. The loop's instructions lie four words apart, so that
; a row takes one revolution with either addressing, and not three.
        BLOK 0c17600
WORD    B5 = 7 ..ROW
        BLOK WORD+4
ROW     WE   0 ..MORE
        BLOK ROW+4
MORE    SKLC B5--, SHIFT ..BACK
        BLOK MORE+4
SHIFT   LL   5 ..ROW
BACK    NIC  ..B6

; Prints the two words of codes at B1.
SAY     B2 = 1
SAYWORD A = [B1]
        B5 = 6
SAYCODE WY   6
        LL   5
        SKLC B5--, SAYCODE
        B1 = (B1+1)
        SKLC B2--, SAYWORD ..BACK

; The shifts give the capitals, whatever the teleprinter was on.
SUMTEXT DS   T2'/L/L/L/F/LBAD SUM/R/N'.
TAGTEXT DS   T2'/L/L/L/F/LBAD TAG/R/N'.
        KONIEC LOAD
