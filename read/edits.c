/* An entry is a formula in the file's literals. The smallest change to one of those that gives the
 * right value is most likely the mistake undone, and it keeps everything else as it is written. */
#include "read/edits.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/expression.h"
#include "read/evaluate.h"

enum { MOST_LITERALS = 40, LONGEST_EXACT = 12, SHARED = 1000, ELSEWHERE = 2, BOTH_PARTS = 100 };

typedef struct {
    editor *e;
    const method *m;
    const rkpar_tableau *mended;
    const value *number; /* of the entry in hand */
    const char *wanted;
    bool others_follow;
} task;

typedef struct {
    int cost;
    int count;
    edit edits[3];
} plan;

/* Of two counts of places, where 0 means exact. */
static int coarser_of(int first, int second)
{
    return first == 0 || (second > 0 && second < first) ? second : first;
}

bool agree(const char *first, const char *second, const char *formula)
{
    if (expression_check(first, NULL) != RKPAR_OK)
        return false;
    int coarser = coarser_of(rounded_places(first), rounded_places(second));
    for (const char *c = formula; coarser > 0 && c && (c = strchr(c, ':')); c++) {
        char *literal = formatted("%.*s", (int)strcspn(c, "}"), c);
        const int places = rounded_places(literal);
        /* A much shorter one is exact. */
        coarser = 4 * places > 3 * coarser ? coarser_of(coarser, places) : coarser;
        free(literal);
    }
    if (coarser == 0 || expressions_equal(first, second))
        return expressions_equal(first, second);
    /* The root exists if they differ by no more than a few units of the last place. */
    char *root = formatted("sqrt(25*10^%d*10^%d-((%s)-(%s))^2)", -coarser, -coarser, first, second);
    const bool near = expression_check(root, NULL) == RKPAR_OK;
    free(root);
    return near;
}

static const edit *edit_of(const editor *e, int literal)
{
    for (int i = 0; i < e->count; i++)
        if (e->edits[i].literal == literal)
            return &e->edits[i];
    return NULL;
}

/* The formula after the edits so far, and with `worth` for one more literal. */
static const char *rewritten(const editor *e, const char *formula, int literal, const char *worth)
{
    text out = {0};
    for (const char *c = formula; *c; c++) {
        if (*c != '{') {
            put_span(&out, c, 1);
            continue;
        }
        char *colon;
        const int offset = (int)strtol(c + 1, &colon, 10);
        c = strchr(colon, '}');
        if (offset == literal || edit_of(e, offset))
            putf(&out, "(%s)", offset == literal ? worth : edit_of(e, offset)->worth);
        else
            put_span(&out, colon + 1, (size_t)(c - colon - 1));
    }
    return store_take(e->memory, text_take(&out));
}

/* What the literal must be, if the entry is linear in it or in its reciprocal; or NULL. */
static const char *solved(const task *t, int literal)
{
    store *memory = t->e->memory;
    const char *at[] = {rewritten(t->e, t->number->formula, literal, "1"),
                        rewritten(t->e, t->number->formula, literal, "2")};
    const char *guesses[] = {
        STORED(memory, "1+((%s)-(%s))/((%s)-(%s))", t->wanted, at[0], at[1], at[0]),
        STORED(memory, "1/(1+((%s)-(%s))/(2*((%s)-(%s))))", t->wanted, at[0], at[0], at[1])};
    for (int i = 0; i < 2; i++) {
        const char *result = rewritten(t->e, t->number->formula, literal, guesses[i]);
        if (expression_check(result, NULL) == RKPAR_OK && expressions_equal(result, t->wanted))
            return guesses[i];
    }
    return NULL;
}

static bool changes(const task *t, int index)
{
    return strcmp(entry_text(t->m->tableau, index), entry_text(t->mended, index)) != 0;
}

/* Whether an entry that is right has the literal as its own. */
static bool is_shared(const task *t, int literal)
{
    const char *mark = STORED(t->e->memory, "{%d:", literal);
    const bool is_here = literal >= t->number->site.from && literal < t->number->site.to;
    for (int i = 0; i < entry_count(t->mended->shape); i++) {
        const value *other = t->m->numbers[i];
        if (other && other != t->number && other->formula && !changes(t, i) &&
            strstr(other->formula, mark) &&
            !(is_here && is_embedded(place_of(t->mended->shape, i).part)))
            return true;
    }
    return false;
}

/* The edit that changes the sign of the term which starts with this literal. */
static bool flip_sign(edit *out, const task *t, int literal)
{
    const char *contents = t->e->file->text;
    const span site = t->number->site;
    int at = literal;
    while (at > 0 && strchr(" \t", contents[at - 1]))
        at--;
    if (at >= 6 && strncmp(contents + at - 5, "frac{", 5) == 0)
        for (at -= 5; at > 0 && contents[at] != '\\';)
            at--;
    const int start = contents[at] == '\\' ? at : literal;
    while (at > 0 && contents[at - 1] == ' ')
        at--;
    if (at > 0 &&
        (strchr("/*^", contents[at - 1]) || (at > 1 && strncmp(contents + at - 2, "}{", 2) == 0)))
        return false;
    const bool leads = *t->number->formula == '-' && contents[site.from] == '-' &&
                       strtol(t->number->formula + 2, NULL, 10) == literal &&
                       t->number->formula[1] == '{';
    at = leads ? site.from + 1 : at;
    if (at == 0 || !strchr("+-", contents[at - 1])) {
        *out = (edit){{start, start}, "-", -1};
        return true;
    }
    const bool is_binary =
        at - 1 > site.from &&
        strcspn(contents + site.from, "0123456789)]") < (size_t)(at - 1 - site.from) &&
        !strchr("(,", contents[at - 2 - (contents[at - 2] == ' ')]);
    *out = (edit){{at - 1, at}, contents[at - 1] == '+' ? "-" : is_binary ? "+" : "", -1};
    return true;
}

static int difference_in_length(const editor *e, const edit *change)
{
    const char *old = e->file->text + change->at.from;
    int lengths[] = {change->at.to - change->at.from, (int)strlen(change->written)};
    int same = 0;
    while (same < lengths[0] && same < lengths[1] && old[same] == change->written[same])
        same++;
    while (lengths[0] > same && lengths[1] > same &&
           old[lengths[0] - 1] == change->written[lengths[1] - 1]) {
        lengths[0]--;
        lengths[1]--;
    }
    return (lengths[0] > lengths[1] ? lengths[0] : lengths[1]) - same;
}

static bool add_change(plan *p, const task *t, int literal, const char *x, int places,
                       bool may_round)
{
    const char *worth;
    const char *written = respelled(&worth, t->e, literal, x, places, may_round);
    const bool negative = expression_rough(x) < 0;
    if (!written || (negative && !flip_sign(&p->edits[p->count], t, literal)))
        return false;
    p->count += negative;
    p->edits[p->count] = (edit){literal_span(t->e, literal), written, literal,
                                STORED(t->e->memory, "%s%s", negative ? "-" : "", worth)};
    p->cost += negative + difference_in_length(t->e, &p->edits[p->count++]);
    p->cost += !t->others_follow && is_shared(t, literal) ? SHARED : 0;
    p->cost += literal < t->number->site.from || literal >= t->number->site.to ? ELSEWHERE : 0;
    return true;
}

/* `mark` is the literal's place in the formula. */
static plan plan_for(const task *t, const char *mark)
{
    store *memory = t->e->memory;
    const int literal = (int)strtol(mark + 1, NULL, 10);
    const char *x = edit_of(t->e, literal) ? NULL : solved(t, literal);
    if (!x)
        return (plan){0};
    const char *digits = store_span(memory, mark, strcspn(mark, "}"));
    const int old = places_at(t->e, literal);
    const int wanted =
        expression_shape(t->wanted).needed > 0 ? expression_shape(t->wanted).places : 0;
    const bool is_rounded = rounded_places(digits) > 0;
    const bool is_whole_entry =
        !strchr(mark + 1, '{') && mark - t->number->formula <= 1 && !strchr(mark, '}')[1];
    plan p = {0};
    if (is_whole_entry && wanted > 0 && add_change(&p, t, literal, x, wanted, false))
        return p;
    for (int places = old;
         places <= (old > 1 || is_whole_entry ? LONGEST_EXACT : old) || places == old; places++)
        if ((old > 1 || is_whole_entry ||
             expressions_equal(STORED(memory, "%.0f", rint(expression_rough(x))), x) ||
             fabs(expression_rough(x)) > 1e15) &&
            (places == old || strchr(digits, '.')) && add_change(&p, t, literal, x, places, false))
            return p;
    if (is_rounded && add_change(&p, t, literal, x, old, true))
        return p;
    int offsets[2];
    if (!is_ratio(offsets, mark) || (mark > t->number->formula && mark[-1] == '/') ||
        edit_of(t->e, offsets[1]))
        return p;
    const char *below = strchr(strchr(mark, '}'), ':') + 1;
    const char *fraction =
        as_fraction(memory, STORED(memory, "(%s)/%.*s", x, (int)strcspn(below, "}"), below));
    const char *slash = fraction ? strchr(fraction, '/') : NULL;
    p.cost = BOTH_PARTS;
    if (!slash ||
        !add_change(&p, t, literal, store_span(memory, fraction, (size_t)(slash - fraction)), old,
                    false) ||
        !add_change(&p, t, offsets[1], slash + 1, places_at(t->e, offsets[1]), false))
        return (plan){0};
    return p;
}

static void add_edit(editor *e, edit change)
{
    for (int i = 0; i < e->count; i++)
        if (change.at.from < e->edits[i].at.to && e->edits[i].at.from < change.at.to)
            return;
    APPEND(e->memory, e->edits, e->count, change);
}

/* Where no literal will do, the whole of what is written there is replaced. */
static void replace_site(const task *t)
{
    const span site = t->number->site;
    const char *x = t->wanted;
    int own = -1;
    int count = 0;
    for (const char *c = t->number->formula; c && (c = strchr(c, '{')); c++) {
        const int literal = (int)strtol(c + 1, NULL, 10);
        count += literal >= site.from && literal < site.to;
        own = literal >= site.from && literal < site.to ? literal : own;
    }
    /* A lone literal may be divided or subtracted later. */
    const char *inner = count == 1 ? solved(t, own) : NULL;
    if (inner)
        x = STORED(t->e->memory, "%s(%s)",
                   memchr(t->e->file->text + site.from, '-', (size_t)(own - site.from)) ? "-" : "",
                   inner);
    add_edit(t->e, (edit){site, spelled_like(t->e, t->m, x), inner ? own : -1, inner});
}

static void mend_entry(const task *t)
{
    plan best = {SHARED};
    const char *mark = t->number->formula;
    for (int k = 0; mark && k < MOST_LITERALS && (mark = strchr(mark, '{')); k++, mark++) {
        const plan p = plan_for(t, mark);
        best = p.count > 0 && p.cost < best.cost ? p : best;
    }
    for (int i = 0; i < best.count; i++)
        add_edit(t->e, best.edits[i]);
    if (best.count == 0)
        replace_site(t);
}

/* The label of an entry so many rows and columns from this one: A(5,2), or a52. */
static const char *moved_label(store *memory, const char *label, const int *moves, int rank)
{
    text out = {0};
    int starts[2] = {0};
    int ends[2] = {0};
    int at = (int)strlen(label);
    for (int k = rank - 1; k >= 0; k--) {
        while (at > 0 && !is_digit(label[at - 1]))
            at--;
        ends[k] = at;
        while (at > 0 && is_digit(label[at - 1]) &&
               !(k == 1 && ends[k] > at && !label[ends[k]] && !strchr(label, '_')))
            at--;
        starts[k] = at;
    }
    for (int k = 0; k < rank; k++)
        putf(
            &out, "%.*s%ld", starts[k] - (k ? ends[0] : 0), label + (k ? ends[0] : 0),
            strtol(store_span(memory, label + starts[k], (size_t)(ends[k] - starts[k])), NULL, 10) +
                moves[k]);
    put(&out, label + ends[rank - 1]);
    return store_take(memory, text_take(&out));
}

/* An entry that was left out gets a line like that of the nearest one that has a line to itself. */
static void insert_entry(const task *t, int index)
{
    const document *file = t->e->file;
    const layout shape = t->mended->shape;
    const place at = place_of(shape, index);
    for (int k = 1; k < 2 * entry_count(shape); k++) {
        const int other = index + (k % 2 ? -(k + 1) / 2 : k / 2);
        if (other < 0 || other >= entry_count(shape) || place_of(shape, other).part != at.part ||
            !t->m->numbers[other] || !t->m->tableau->labels[other])
            continue;
        const span site = t->m->numbers[other]->site;
        const char *label = t->m->tableau->labels[other];
        const int start = file->line_starts[line_at(file, site.from) - 1];
        const char *before =
            store_span(t->e->memory, file->text + start, (size_t)(site.from - start));
        const char *name = strstr(before, label);
        const char *after = file->text + site.to;
        const size_t ending = strspn(after, ";,");
        if (!name || !strchr(name, '=') || strchr(before, '=') != strrchr(before, '='))
            continue;
        const place there = place_of(shape, other);
        const int moves[] = {at.row - there.row, at.column - there.column};
        add_edit(t->e,
                 (edit){{start, start},
                        STORED(t->e->memory, "%.*s%s%s%s%.*s\n", (int)(name - before), before,
                               moved_label(t->e->memory, label, moves, 1 + is_matrix(at.part)),
                               name + strlen(label), spelled_like(t->e, t->m, t->wanted),
                               (int)ending, after),
                        -1});
        return;
    }
}

/* The entries of JSON are only located, so far. */
static const value *formula_of(const editor *e, const value *number)
{
    if (!number || number->kind == VALUE_NUMBER)
        return number;
    listing list = {e->file, e->memory};
    const value *v = value_of_text(&list, number->site, 0);
    return v->kind == VALUE_NUMBER ? v : number;
}

bool plan_shared_edit(editor *e, const method *m, const rkpar_tableau *mended, int index)
{
    const task t = {e, m, mended, m->numbers[index], entry_text(mended, index), true};
    const char *first = t.number && t.number->formula ? strchr(t.number->formula, '{') : NULL;
    if (!first || !changes(&t, index))
        return false;
    const char *mark = store_span(e->memory, first, strcspn(first, ":") + 1);
    int users = 0;
    for (int i = 0; i < entry_count(mended->shape); i++)
        users += m->numbers[i] && m->numbers[i]->formula && strstr(m->numbers[i]->formula, mark);
    if (users > 1)
        mend_entry(&t);
    return users > 1;
}

void plan_edits(editor *e, const method *m, const rkpar_tableau *mended)
{
    const int count = entry_count(mended->shape);
    method located = *m;
    located.numbers = store_room(e->memory, count, sizeof(const value *));
    for (int i = 0; i < count; i++)
        located.numbers[i] = formula_of(e, m->numbers[i]);
    task t = {e, &located, mended};
    /* Entries that are worked out from others come after them, and may then need another change. */
    for (int i = 0; i < count; i++) {
        t.number = located.numbers[i];
        t.wanted = entry_text(mended, i);
        const char *formula = t.number ? t.number->formula : NULL;
        const char *now = formula ? rewritten(e, formula, -1, NULL) : NULL;
        const bool is_touched =
            formula && strcmp(now, store_take(e->memory, plain_formula(formula))) != 0;
        if (is_touched ? agree(now, t.wanted, NULL) : !changes(&t, i))
            continue;
        if (t.number)
            mend_entry(&t);
        else if (!m->tableau->texts[i])
            insert_entry(&t, i);
    }
}
