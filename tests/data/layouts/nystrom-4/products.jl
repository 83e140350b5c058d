S = sqrt(big(9))
c1 = (-5 + 2S) / 2
c2 = convert(
    T,
    1
)
a21 = (-11 + 4S) / 8
a32 = convert(
    T,
    1 // 2
)
b1 = (7 - 2S) / 6
b2 = (10 - 3S) / 3
bp1, bp2, bp3 = 1 // 6, 2 // 3, 1 // 6
