/* Prints a method of any even order as a JSON tableau, for tests and benchmarks at high order.
 *
 * The Stormer-Verlet rule has an error expansion in h^2 (Gragg). Running it with 1, ..., k steps
 * and extrapolating to h = 0 gives order 2k, by an argument that owes nothing to trees. */
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

/* The weight of the run with n steps: the product over m != n of n^2 / (n^2 - m^2). */
static void run_weight(mpq_ptr out, long n, long runs)
{
    mpq_set_ui(out, 1, 1);
    for (long m = 1; m <= runs; m++)
        if (m != n) {
            mpz_mul_si(mpq_numref(out), mpq_numref(out), n * n);
            mpz_mul_si(mpq_denref(out), mpq_denref(out), n * n - m * m);
        }
    mpq_canonicalize(out);
}

/* Stage 0 is shared; run n adds its n later stages. */
static void print_weights(const char *key, long runs, int for_y)
{
    mpq_t weight;
    mpq_init(weight);
    printf(",\n\"%s\": [\"0", key);
    for (long n = 1; n <= runs; n++) {
        run_weight(weight, n, runs);
        gmp_printf("+(%Qd)/%ld", weight, 2 * n);
    }
    printf("\"");
    for (long n = 1; n <= runs; n++) {
        run_weight(weight, n, runs);
        for (long i = 1; i <= n; i++)
            gmp_printf(", \"%Qd*%ld/%ld\"", weight, for_y ? 2 * (n - i) : (i < n ? 2 : 1) * n,
                       2 * n * n);
    }
    printf("]");
    mpq_clear(weight);
}

int main(int argc, char **argv)
{
    const long runs = argc == 2 ? strtol(argv[1], NULL, 10) / 2 : 0;
    if (runs < 1 || runs > 16)
        return 2;
    printf("{\"c\": [0");
    for (long n = 1; n <= runs; n++)
        for (long i = 1; i <= n; i++)
            printf(", \"%ld/%ld\"", i, n);
    printf("],\n\"a\": [[]");
    for (long n = 1; n <= runs; n++)
        for (long i = 1; i <= n; i++) {
            printf(",\n[\"%ld/%ld\"", i, 2 * n * n);
            for (long other = 0; other < n * (n - 1) / 2; other++)
                printf(", 0");
            for (long j = 1; j < i; j++)
                printf(", \"%ld/%ld\"", i - j, n * n);
            printf("]");
        }
    printf("]");
    print_weights("b", runs, 1);
    print_weights("bp", runs, 0);
    printf("}\n");
    return 0;
}
