/* Builds RKPAR45 from two MPFR numbers, proves its order, and prints its bound and weights. */
#include <rkpar.h>

int main(void)
{
    mpfr_t m1;
    mpfr_t m3;
    mpfr_inits2(53, m1, m3, (mpfr_ptr)NULL);
    mpfr_set_d(m1, 0.3125, MPFR_RNDN);
    mpfr_set_d(m3, 0.5, MPFR_RNDN);

    rkpar_error error;
    rkpar_tableau *tableau = NULL;
    rkpar_verification *proof = NULL;
    rkpar_stability_report *stability = NULL;
    rkpar_coefficients *values = NULL;
    const rkpar_verify_options exactly = {.exact = true};
    const bool failed = rkpar_rkpar45(&tableau, m1, m3, &error) ||
                        rkpar_verify(&proof, tableau, &exactly, &error) ||
                        rkpar_stability(&stability, tableau, NULL, &error) ||
                        rkpar_round(&values, tableau, 200, &error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        printf("%s has order %d and beta = %s\n", rkpar_name(tableau), proof->order[RKPAR_BP],
               stability->beta);
        for (int i = 0; i < values->stages; i++)
            mpfr_printf("bp[%d] = %.50Rg\n", i, values->bp[i]);
    }

    rkpar_coefficients_free(values);
    rkpar_stability_free(stability);
    rkpar_verification_free(proof);
    rkpar_tableau_free(tableau);
    mpfr_clears(m1, m3, (mpfr_ptr)NULL);
    return failed;
}
