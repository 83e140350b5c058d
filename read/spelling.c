/* Numbers in a file's own spelling. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/algebraic.h"
#include "number/expression.h"
#include "number/round.h"
#include "read/edits.h"

enum { MOST_PLACES = 20000, FALLBACK_PLACES = 40 };

/* The parts of a literal such as 1.50D-02. */
typedef struct {
    span whole;
    char point;   /* '.', ',' or 0 */
    bool leads;   /* a digit stands before the point */
    int decimals; /* after it */
    int exponent_at, exponent;
} literal;

static literal literal_from(const editor *e, int offset)
{
    const char *start = e->file->text + offset;
    const size_t digits = strspn(start, "0123456789");
    char copy[2] = "";
    literal x = {{offset, offset + number_length(start)}, .leads = digits > 0};
    /* A table's decimal comma has a semicolon, a tab or a quote on its line. */
    const char *line = e->file->text + e->file->line_starts[line_at(e->file, offset) - 1];
    const size_t length = strcspn(line, "\n");
    if (start[digits] == ',' && is_digit(start[digits + 1]) && strcspn(line, "=[{.\n") == length &&
        strcspn(line, ";\t\"\n") < length)
        x.whole.to = offset + (int)digits + 1 + number_length(start + digits + 1);
    x.exponent_at = x.whole.to;
    for (int i = x.whole.to - 1; i >= offset; i--) {
        *copy = e->file->text[i];
        if (is_letter(*copy)) {
            x.exponent_at = i;
            x.exponent = (int)strtol(e->file->text + i + 1, NULL, 10);
            x.decimals = 0;
        } else if (*copy == '.' || *copy == ',') {
            x.point = *copy;
            break;
        } else {
            x.decimals += is_digit(*copy);
        }
    }
    x.decimals = x.point ? x.decimals : 0;
    return x;
}

span literal_span(const editor *e, int offset)
{
    return literal_from(e, offset).whole;
}

int places_at(const editor *e, int offset)
{
    const literal x = literal_from(e, offset);
    return x.decimals - x.exponent;
}

/* The digits of |x| 10^places, rounded; NULL if x does not exist. */
static char *scaled_digits(const char *x, int places)
{
    char *scaled = formatted("(%s)*10^%d", x, places);
    const double size = log2(fabs(expression_rough(x)) + 1);
    char *digits = NULL;
    if (isfinite(size) && expression_check(scaled, NULL) == RKPAR_OK) {
        const mpfr_prec_t bits = 64 + 4L * abs(places) + (long)size;
        arith *k = arith_interval(2 * bits + 4 * (mpfr_prec_t)strlen(x));
        mpfr_t y;
        mpz_t n;
        mpfr_init2(y, bits);
        mpz_init(n);
        round_binary(k, y, expression_value(k, scaled));
        if (mpfr_number_p(y))
            mpfr_get_z(n, y, MPFR_RNDN);
        mpz_abs(n, n);
        digits = mpz_get_str(allocate(1, mpz_sizeinbase(n, 10) + 2), 10, n);
        mpz_clear(n);
        mpfr_clear(y);
        arith_free(k);
    }
    free(scaled);
    return digits;
}

const char *respelled(const char **worth, const editor *e, int offset, const char *x, int places,
                      bool may_round)
{
    const literal old = literal_from(e, offset);
    const int decimals = places + old.exponent > 0 ? places + old.exponent : 0;
    char *digits = decimals < MOST_PLACES ? scaled_digits(x, decimals - old.exponent) : NULL;
    if (!digits)
        return NULL;
    *worth = STORED(e->memory, "%se%d", digits, old.exponent - decimals);
    text out = {0};
    const int whole = (int)strlen(digits) - decimals;
    putf(&out, "%.*s", whole > 0 ? whole : 0, digits);
    put(&out, whole <= 0 && old.leads ? "0" : "");
    if (old.point || decimals > 0)
        put_span(&out, old.point == ',' ? "," : ".", 1);
    for (int i = whole; i < 0; i++)
        put(&out, "0");
    put(&out, digits + (whole > 0 ? whole : 0));
    put_span(&out, e->file->text + old.exponent_at, (size_t)(old.whole.to - old.exponent_at));
    free(digits);
    const char *written = store_take(e->memory, text_take(&out));
    const char *signed_worth =
        STORED(e->memory, "%s%s", expression_rough(x) < 0 ? "-" : "", *worth);
    return may_round || expressions_equal(signed_worth, x) ? written : NULL;
}

const char *as_fraction(store *memory, const char *x)
{
    if (expression_check(x, NULL) != RKPAR_OK)
        return NULL;
    arith *k = arith_exact();
    const num exact = expression_value(k, x);
    char *form = arith_ok(k) ? closed_form(k, exact) : NULL;
    arith_free(k);
    const char *fraction = !form || strchr(form, 's')
                               ? NULL
                               : STORED(memory, "%s%s", form, strchr(form, '/') ? "" : "/1");
    free(form);
    return fraction;
}

bool is_ratio(int *offsets, const char *formula)
{
    const char *end = *formula == '{' ? strchr(formula, '}') : NULL;
    if (!end || end[1] != '/' || end[2] != '{')
        return false;
    offsets[0] = (int)strtol(formula + 1, NULL, 10);
    offsets[1] = (int)strtol(end + 3, NULL, 10);
    return true;
}

/* The entry's text, with one or two of its literals replaced. */
static const char *modelled_on(const editor *e, const value *model, const int *offsets,
                               const char *const *written, int count, bool negative)
{
    text out = {0};
    put(&out, negative ? "-" : "");
    int at = model->site.from;
    for (int i = 0; i < count; i++) {
        put_span(&out, e->file->text + at, (size_t)(offsets[i] - at));
        put(&out, written[i]);
        at = literal_span(e, offsets[i]).to;
    }
    put_span(&out, e->file->text + at, (size_t)(model->site.to - at));
    if (negative && out.chars[1] == '"') /* the sign belongs in the string */
        memcpy(out.chars, "\"-", 2);
    return store_take(e->memory, text_take(&out));
}

/* A positive entry that is just so many literals, all in its own place; the longest of them. */
static const value *find_model(int *offsets, const editor *e, const method *m, int literals)
{
    const value *best = NULL;
    for (int i = 0; i < entry_count(m->tableau->shape); i++) {
        const value *v = m->numbers[i];
        int found[2] = {0};
        if (!v || v->kind != VALUE_NUMBER || *v->formula != '{')
            continue;
        const char *end = strchr(v->formula, '}');
        found[0] = found[1] = (int)strtol(v->formula + 1, NULL, 10);
        if (literals == 2 ? !is_ratio(found, v->formula) || strchr(end + 1, '}')[1] : end[1])
            continue;
        if (found[0] >= v->site.from &&
            (literals == 1 || found[1] >= literal_span(e, found[0]).to) &&
            literal_span(e, found[1]).to <= v->site.to &&
            (!best || (literals == 1 && places_at(e, found[0]) > places_at(e, offsets[0])))) {
            best = v;
            memcpy(offsets, found, sizeof found);
        }
    }
    return best;
}

const char *spelled_like(const editor *e, const method *m, const char *x)
{
    int offsets[2];
    const char *worth;
    const bool negative = expression_rough(x) < 0;
    const int places = rounded_places(x);
    const char *fraction = places > 0 ? NULL : as_fraction(e->memory, x);
    const value *model = fraction ? find_model(offsets, e, m, 2) : NULL;
    if (model) {
        const char *slash = strchr(fraction, '/');
        const char *parts[] = {store_span(e->memory, fraction, (size_t)(slash - fraction)),
                               slash + 1};
        for (int i = 0; i < 2; i++)
            parts[i] = respelled(&worth, e, offsets[i], parts[i], places_at(e, offsets[i]), true);
        return parts[0] && parts[1] ? modelled_on(e, model, offsets, parts, 2, negative) : x;
    }
    model = find_model(offsets, e, m, 1);
    if (!model)
        return x;
    const int usual = places_at(e, offsets[0]);
    const char *written = respelled(&worth, e, offsets[0], x, places > usual ? places : usual,
                                    places > 0 || rounded_places(model->formula) > 0);
    written = written ? written : respelled(&worth, e, offsets[0], x, FALLBACK_PLACES, true);
    return written ? modelled_on(e, model, offsets, &written, 1, negative) : x;
}
