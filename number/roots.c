#include "number/roots.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/isolate.h"
#include "number/round.h"

enum {
    MAX_FACTORS = (1 << MAX_JOINT_POLYNOMIALS) - 1,
    FIRST_SPARE = 256,
    LAST_SPARE = 1 << 17,
    ISOLATION_BITS = 64
};

/* The polynomials in `which` change sign at each root of `p`. */
typedef struct {
    polynomial p;
    unsigned which;
} factor;

typedef struct {
    mpfi_srcptr range;
    const factor *owner;
} located;

static int by_position(const void *a, const void *b)
{
    return mpfr_cmp(&((const located *)a)->range->left, &((const located *)b)->range->left);
}

/* A root whose enclosure straddles a rounding boundary may lie exactly on it. */
static char *rounded_tie(arith *k, located root, int digits)
{
    char *boundary = decimal_of_mpfr(&root.range->left, digits + 1, STYLE_SCIENTIFIC, MPFR_RNDU);
    const num x = expression_value(k, boundary);
    free(boundary);
    if (compare(k, x, from_mpfr(k, &root.range->right)) > 0 ||
        sign(k, polynomial_value(k, root.owner->p, x)) != 0)
        return NULL;
    return decimal(k, x, digits, STYLE_PLAIN);
}

static char *rounded_root(arith *k, located root, int digits)
{
    char *left = decimal_of_mpfr(&root.range->left, digits, STYLE_PLAIN, MPFR_RNDN);
    char *right = decimal_of_mpfr(&root.range->right, digits, STYLE_PLAIN, MPFR_RNDN);
    if (strcmp(left, right) != 0)
        replace_string(&left, k->kind == ARITH_EXACT ? rounded_tie(k, root, digits) : NULL);
    free(right);
    return left;
}

static bool attempt(sign_changes *changes, arith *k, const factor *factors, int count,
                    root_request wanted, mpfr_prec_t spare)
{
    const int digits = wanted.digits;
    interval_list roots = {0};
    int ends[MAX_FACTORS];
    bool done = true;
    for (int i = 0; i < count && done; i++) {
        done = enclose_positive_roots(&roots, k, factors[i].p, bits_for(digits), spare,
                                      wanted.first_only);
        ends[i] = roots.count;
    }
    located *sorted = allocate(roots.count, sizeof *sorted);
    for (int owner = 0, i = 0; done && owner < count; owner++)
        for (; i < ends[owner]; i++)
            sorted[i] = (located){roots.ranges[i], &factors[owner]};
    if (done)
        qsort(sorted, (size_t)roots.count, sizeof *sorted, by_position);
    *changes = (sign_changes){roots.count, allocate(roots.count, sizeof(sign_change))};
    for (int i = 0; done && i < roots.count; i++) {
        changes->items[i] =
            (sign_change){rounded_root(k, sorted[i], digits), sorted[i].owner->which};
        done = changes->items[i].where &&
               (i == 0 || mpfr_less_p(&sorted[i - 1].range->right, &sorted[i].range->left));
    }
    while (wanted.first_only && changes->count > 1)
        free(changes->items[--changes->count].where);
    if (!done)
        sign_changes_clear(changes);
    free(sorted);
    interval_list_clear(&roots);
    return done;
}

/* Factors without multiple or shared roots, which have the same changes of sign. */
static int separate(arith *k, factor *factors, const polynomial *p, int count)
{
    int made = 0;
    for (int i = 0; i < count; i++) {
        if (p[i].length == 0)
            continue;
        polynomial rest = polynomial_odd_part(k, p[i]);
        for (int j = made - 1; j >= 0 && arith_ok(k); j--) {
            const polynomial shared = polynomial_gcd(k, rest, factors[j].p);
            factors[made++] = (factor){shared, factors[j].which | 1U << i};
            factors[j].p = polynomial_quotient(k, factors[j].p, shared);
            rest = polynomial_quotient(k, rest, shared);
        }
        factors[made++] = (factor){rest, 1U << i};
    }
    return made;
}

sign_changes find_sign_changes(arith *k, const polynomial *p, int count, root_request wanted)
{
    sign_changes changes = {0};
    factor factors[MAX_FACTORS];
    for (int i = 0; i < count; i++)
        factors[i] = (factor){p[i], 1U << i};
    /* Gcds in a number field are dear, so even exact coefficients are first tried as they are. */
    const bool exact = k->kind == ARITH_EXACT;
    const mpfr_prec_t spare =
        exact ? FIRST_SPARE : k->precision - bits_for(wanted.digits) + ISOLATION_BITS;
    if (!arith_ok(k) || attempt(&changes, k, factors, count, wanted, spare))
        return changes;
    if (exact)
        count = separate(k, factors, p, count);
    for (mpfr_prec_t more = FIRST_SPARE; exact && more <= LAST_SPARE && arith_ok(k); more *= 2)
        if (attempt(&changes, k, factors, count, wanted, more))
            return changes;
    for (int i = 0; i < count; i++)
        k->wants_exact |= factors[i].p.length > HIGH_DEGREE;
    arith_fail(k, exact ? ARITH_TOO_LARGE : ARITH_UNDECIDED, "two roots cannot be told apart");
    return changes;
}

void sign_changes_clear(sign_changes *changes)
{
    for (int i = 0; i < changes->count; i++)
        free(changes->items[i].where);
    free(changes->items);
    *changes = (sign_changes){0};
}
