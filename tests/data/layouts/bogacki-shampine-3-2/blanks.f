      SUBROUTINE PAIR
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      PARAMETER (C2 = .5D0, C3 = .75D0, C4 = 1.D0, A21 = .5D0,
     &  A32 = .75D0, A41 = 2.D0/9, A42 = 1.D0/3, A43 = 4.D0/9,
     &  B1 = .22222 22222 22222 22D0, B2 = 1.D0/3, B3 = 4.D0/9,
     &  BH 1 = 7.D0/24, BH 2 = .25D0, BH 3 = 1.D0/3, BH 4 = .125D0)
      END
