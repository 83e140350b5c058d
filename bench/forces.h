/* The problems' forces, for the type REAL. bench/problems.c includes this once for each type. */

#define FORCE(name)                                                                                \
    static int NAMED(name)(__attribute__((unused)) REAL x, const REAL y[], REAL f[],               \
                           __attribute__((unused)) void *user)

#define SCALAR_FORCE(name, value)                                                                  \
    FORCE(name)                                                                                    \
    {                                                                                              \
        f[0] = value;                                                                              \
        return 0;                                                                                  \
    }

SCALAR_FORCE(pendulum, -sin(y[0]))
SCALAR_FORCE(duffing, cos(x * 13 / 10) / 5 - y[0] - y[0] * y[0] * y[0] / 4)
SCALAR_FORCE(driven, 24 * sin(x) - 25 * y[0])
SCALAR_FORCE(mathieu, -(3 - cos(2 * x)) * y[0])
SCALAR_FORCE(morse, exp(-2 * y[0]) - exp(-y[0]))
SCALAR_FORCE(quartic, -y[0] * y[0] * y[0])
SCALAR_FORCE(airy, -x *y[0])
SCALAR_FORCE(shaken, sin(3 * x) / 2 - 2 * sin(y[0]))
SCALAR_FORCE(pinney, 1 / (y[0] * y[0] * y[0]) - y[0])

/* A force that points to the origin, `pull` times the distance. */
#define CENTRAL_FORCE(name, pull)                                                                  \
    FORCE(name)                                                                                    \
    {                                                                                              \
        const REAL r2 = y[0] * y[0] + y[1] * y[1];                                                 \
        const REAL factor = -(pull);                                                               \
        f[0] = factor * y[0];                                                                      \
        f[1] = factor * y[1];                                                                      \
        return 0;                                                                                  \
    }

CENTRAL_FORCE(kepler, 1 / (r2 * sqrt(r2)))
CENTRAL_FORCE(oblate, (1 + 1 / (50 * r2)) / (r2 * sqrt(r2)))
CENTRAL_FORCE(galaxy, 1 / (r2 + (REAL)1 / 16))

FORCE(henon_heiles)
{
    f[0] = -y[0] - 2 * y[0] * y[1];
    f[1] = -y[1] - y[0] * y[0] + y[1] * y[1];
    return 0;
}

/* In a plane: y has the abscissas, then the ordinates. */
static inline int NAMED(gravity)(const REAL *y, REAL *f, const double *masses, int bodies)
{
    for (int i = 0; i < 2 * bodies; i++)
        f[i] = 0;
    for (int i = 0; i < bodies; i++)
        for (int j = 0; j < i; j++) {
            const REAL dx = y[j] - y[i];
            const REAL dy = y[bodies + j] - y[bodies + i];
            const REAL r2 = dx * dx + dy * dy;
            const REAL pull = 1 / (r2 * sqrt(r2));
            f[i] += (REAL)masses[j] * pull * dx;
            f[j] -= (REAL)masses[i] * pull * dx;
            f[bodies + i] += (REAL)masses[j] * pull * dy;
            f[bodies + j] -= (REAL)masses[i] * pull * dy;
        }
    return 0;
}

FORCE(pleiades)
{
    return NAMED(gravity)(y, f, (const double[]){1, 2, 3, 4, 5, 6, 7}, 7);
}

FORCE(figure_eight)
{
    return NAMED(gravity)(y, f, (const double[]){1, 1, 1}, 3);
}

FORCE(planets)
{
    return NAMED(gravity)(y, f, (const double[]){1, 1e-3, 3e-4, 5e-5}, 4);
}

/* Masses in a row between two walls. A spring that is stretched by d pulls with `tension`, and each
 * mass also feels `own`. */
#define CHAIN_FORCE(name, masses, tension, own)                                                    \
    FORCE(name)                                                                                    \
    {                                                                                              \
        REAL d = y[0];                                                                             \
        REAL left = (tension);                                                                     \
        for (int i = 0; i < (masses); i++) {                                                       \
            d = i + 1 < (masses) ? y[i + 1] - y[i] : -y[i];                                        \
            const REAL right = (tension);                                                          \
            f[i] = right - left + (own);                                                           \
            left = right;                                                                          \
        }                                                                                          \
        return 0;                                                                                  \
    }

CHAIN_FORCE(fermi, CHAIN, d + d * d * d, 0)
CHAIN_FORCE(toda, SHORT_CHAIN, -exp(-d), 0)
CHAIN_FORCE(klein_gordon, FIELD, 16 * d, -y[i] - y[i] * y[i] * y[i])

/* u_tt = u_xx on [0, 1] with fixed ends, by central differences. */
FORCE(wave)
{
    const int last = MOST_EQUATIONS - 1;
    const REAL scale = (MOST_EQUATIONS + 1) * (MOST_EQUATIONS + 1);
    f[0] = scale * (y[1] - 2 * y[0]);
    for (int i = 1; i < last; i++)
        f[i] = scale * (y[i - 1] - 2 * y[i] + y[i + 1]);
    f[last] = scale * (y[last - 1] - 2 * y[last]);
    return 0;
}
