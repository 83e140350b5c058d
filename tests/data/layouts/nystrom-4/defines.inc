#define C2 (0.5f)
#define C3 (1.0f)
#define A21 (1.0f / 8.0f)
#define A32 (1.0f / 2.0f)
#define B1 (1.0f / 6.0f)
#define B2 (1.0f / 3.0f)
#define BP1 B1
#define BP2 (2.0f / 3.0f)
#define BP3 (1.0f / 6.0f)
