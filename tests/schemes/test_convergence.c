/* The orders, observed in plain MPFR: a check that owes nothing to trees. The problem is
 * y'' = 2 (y - sin x)^3 - sin x, with the solution y = 1 / (1 - x) + sin x. */
#include "tests/support.h"

enum { BITS = 400, MOST_STAGES = 9 };

static void solution(mpfr_ptr y, mpfr_ptr yp, mpfr_srcptr x)
{
    MPFR_DECL_INIT(pole, BITS);
    mpfr_ui_sub(pole, 1, x, MPFR_RNDN);
    mpfr_ui_div(pole, 1, pole, MPFR_RNDN);
    mpfr_sin_cos(y, yp, x, MPFR_RNDN);
    mpfr_add(y, y, pole, MPFR_RNDN);
    mpfr_fma(yp, pole, pole, yp, MPFR_RNDN);
}

static void force(mpfr_ptr f, mpfr_srcptr x, mpfr_srcptr y)
{
    MPFR_DECL_INIT(sine, BITS);
    mpfr_sin(sine, x, MPFR_RNDN);
    mpfr_sub(f, y, sine, MPFR_RNDN);
    mpfr_pow_ui(f, f, 3, MPFR_RNDN);
    mpfr_mul_2ui(f, f, 1, MPFR_RNDN);
    mpfr_sub(f, f, sine, MPFR_RNDN);
}

/* out = start + h (sum of w_j f_j) */
static void advance(mpfr_ptr out, mpfr_srcptr start, mpfr_srcptr h, mpfr_t *w, mpfr_t *f, int count)
{
    MPFR_DECL_INIT(sum, BITS);
    mpfr_set_zero(sum, 1);
    for (int j = 0; j < count; j++)
        mpfr_fma(sum, w[j], f[j], sum, MPFR_RNDN);
    mpfr_fma(out, h, sum, start, MPFR_RNDN);
}

static void step(const rkpar_coefficients *t, mpfr_t *b, mpfr_t *bp, mpfr_srcptr x, mpfr_srcptr h,
                 mpfr_ptr y, mpfr_ptr yp)
{
    MPFR_DECL_INIT(at, BITS);
    MPFR_DECL_INIT(value, BITS);
    mpfr_t f[MOST_STAGES];
    for (int i = 0; i < t->stages; i++) {
        mpfr_init2(f[i], BITS);
        mpfr_mul(value, t->c[i], yp, MPFR_RNDN);
        advance(value, value, h, t->a[i], f, i);
        mpfr_fma(value, h, value, y, MPFR_RNDN);
        mpfr_fma(at, t->c[i], h, x, MPFR_RNDN);
        force(f[i], at, value);
    }
    advance(value, yp, h, b, f, t->stages);
    mpfr_fma(y, h, value, y, MPFR_RNDN);
    advance(yp, yp, h, bp, f, t->stages);
    for (int i = 0; i < t->stages; i++)
        mpfr_clear(f[i]);
}

/* The logarithm to base 2 of the error in y and y' together at x = 1/2. */
static double error_level(const rkpar_coefficients *t, bool embedded, int steps)
{
    MPFR_DECL_INIT(x, BITS);
    MPFR_DECL_INIT(h, BITS);
    MPFR_DECL_INIT(y, BITS);
    MPFR_DECL_INIT(yp, BITS);
    MPFR_DECL_INIT(true_y, BITS);
    MPFR_DECL_INIT(true_yp, BITS);
    mpfr_set_zero(x, 1);
    mpfr_set_d(h, 0.5 / steps, MPFR_RNDN);
    solution(y, yp, x);
    for (int i = 0; i < steps; i++) {
        step(t, embedded ? t->bhat : t->b, embedded && t->bphat ? t->bphat : t->bp, x, h, y, yp);
        mpfr_add(x, x, h, MPFR_RNDN);
    }
    solution(true_y, true_yp, x);
    mpfr_sub(y, y, true_y, MPFR_RNDN);
    mpfr_sub(yp, yp, true_yp, MPFR_RNDN);
    return log2(hypot(mpfr_get_d(y, MPFR_RNDN), mpfr_get_d(yp, MPFR_RNDN)));
}

TEST(each_table_converges_at_its_order)
{
    static const char *const tables[] = {"8.1", "9.1", "9.2", "9.3", "9.4"};
    for (int i = 0; i < COUNT(tables); i++) {
        rkpar_tableau *source = opened(tables[i]);
        rkpar_coefficients *t;
        expect_ok(rkpar_round(&t, source, BITS, &error));
        for (int embedded = 0; embedded <= 1; embedded++) {
            const double observed = error_level(t, embedded, 512) - error_level(t, embedded, 1024);
            expect(fabs(observed - (4 + i - embedded)) < 0.1, "%s: order %g", tables[i], observed);
        }
        rkpar_coefficients_free(t);
        rkpar_tableau_free(source);
    }
}

RUN_TESTS(CASE(each_table_converges_at_its_order))
