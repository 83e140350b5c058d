/* Too slow for `make test`; `make prove-all` runs it. */
#include "tests/support.h"

TEST(all_168_schemes_are_proved)
{
    for (int i = 0; i < DISCRETE_SCHEMES; i++) {
        char *name = discrete_scheme(i);
        rkpar_tableau *source = opened(name);
        rkpar_verification *report = verified(source, (rkpar_verify_options){.exact = true});
        expect(report->exact, "%s: %s", name, report->failure);
        rkpar_verification_free(report);
        rkpar_tableau_free(source);
        free(name);
    }
}

RUN_TESTS(CASE(all_168_schemes_are_proved))
