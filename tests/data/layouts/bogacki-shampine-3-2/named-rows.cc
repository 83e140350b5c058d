static const double ah[] = {1.0 / 2.0, 3.0 / 4.0};
static const double b21 = 1.0 / 2.0;
static const double b3[] = {0.0, 3.0 / 4.0};
static const double b4[] = {2.0 / 9.0, 1.0 / 3.0, 4.0 / 9.0};
#if 0
static const double b4[] = {1.0, 2.0, 3.0};
#endif
/* From index 1. */
static const double ec[] = {0.0, 2.0 / 9.0 - 7.0 / 24.0, 1.0 / 3.0 - 1.0 / 4.0,
                            4.0 / 9.0 - 1.0 / 3.0, -1.0 / 8.0};
