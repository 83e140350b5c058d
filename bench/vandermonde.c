/* The weights of the interpolatory rule on the nodes j/101, to 1,000 digits: a job for speed.py. */
#include "rkpar.h"

enum { NODES = 100, BITS = 3328 };

int main(void)
{
    mpfr_t nodes[NODES];
    mpfr_t weights[NODES];
    for (int j = 0; j < NODES; j++) {
        mpfr_inits2(BITS, nodes[j], weights[j], (mpfr_ptr)NULL);
        mpfr_set_si(nodes[j], j + 1, MPFR_RNDN);
        mpfr_set_si(weights[j], 1, MPFR_RNDN);
        mpfr_div(weights[j], weights[j], nodes[j], MPFR_RNDN);
        mpfr_div_si(nodes[j], nodes[j], NODES + 1, MPFR_RNDN);
    }
    rkpar_error error;
    if (rkpar_pv(weights, nodes, weights, NODES, &error) != RKPAR_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    mpfr_printf("%.20Rg\n", weights[0]);
    for (int j = 0; j < NODES; j++)
        mpfr_clears(nodes[j], weights[j], (mpfr_ptr)NULL);
    return 0;
}
