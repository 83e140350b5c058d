/* Functions that make, convert or rearrange numbers and lists. Any other gives an unknown value. */
#include "read/evaluate.h"

typedef struct {
    value *known;    /* the arguments without keywords that are numbers or lists */
    int others;      /* such as types; or */
    bool unreadable; /* some look like numbers but are none */
    bool by_rows, has_keywords;
    int rows, columns;
} arguments;

static void take_keyword(arguments *given, store *memory, const token *key, const value *v)
{
    given->by_rows |= (is_any_word(key, "byrow") && *key[2].text == 'T') ||
                      (is_any_word(key, "order") && v->count == 2 && v->items[0]->rough == 2);
    if (is_any_word(key, "nrow nr"))
        (void)is_whole(v, &given->rows);
    if (is_any_word(key, "ncol nc"))
        (void)is_whole(v, &given->columns);
    if (is_any_word(key, "shape data source"))
        add_item(memory, given->known, v);
    else if (!is_any_word(key, "nrow nr ncol nc order byrow dtype device kind"))
        given->unreadable |= v->kind == VALUE_LIST;
}

static arguments take_arguments(cursor *c, const value *object)
{
    store *memory = c->list->memory;
    arguments given = {list_at(memory, (span){0})};
    if (object)
        add_item(memory, given.known, object);
    const token *open = c->at;
    if (!opens(open) || (object && !is_mark(open, "(")))
        return given;
    c->at = past(open);
    for (const token *start = open + 1, *end = start; start < open->partner; start = ++end) {
        bool digits = false;
        bool acts = false;
        for (; end < open->partner && !is_mark(end, ","); end = past(end)) {
            digits |= end->kind == TOKEN_NUMBER;
            acts |= is_any_mark(end, "=> -> | * / + -") || is_any_word(end, "lambda function");
        }
        c->list->work += end - start;
        const bool keyword = start->kind == TOKEN_NAME && is_mark(start + 1, "=");
        const value *v = expression_until(c, keyword ? start + 2 : start, end);
        given.has_keywords |= keyword;
        /* A function or a formula among the arguments does something to the others. */
        given.unreadable |= !keyword && v->kind == VALUE_UNKNOWN && acts && !digits;
        if (keyword) {
            take_keyword(&given, memory, start, v);
        } else if (v->kind != VALUE_UNKNOWN || digits) {
            add_item(memory, given.known, v);
        } else {
            given.others++;
        }
    }
    return given;
}

/* The sizes among the arguments from `first` on; returns how many there are, or -1. */
static int sizes_of(int *sizes, store *memory, const arguments *given, int first)
{
    value *rest = list_at(memory, (span){0});
    for (int i = first; i < given->known->count; i++)
        add_item(memory, rest, given->known->items[i]);
    const value *flat = flattened(memory, rest);
    for (int i = 0; i < flat->count; i++)
        if (i == 2 || !is_whole(flat->items[i], &sizes[i]))
            return -1;
    return flat->count;
}

static const value *room(const cursor *c, const arguments *given, int first)
{
    store *memory = c->list->memory;
    int sizes[2] = {0};
    const int count = sizes_of(sizes, memory, given, first);
    if (count == 2 && sizes[0] != 1 && sizes[1] != 1)
        return zeros(memory, sizes[0], sizes[1]);
    return zeros(memory, 0,
                 count == 1                    ? sizes[0]
                 : count == 2 && sizes[0] == 1 ? sizes[1]
                 : count == 2                  ? sizes[0]
                                               : 0);
}

static const value *reshaped(const cursor *c, const arguments *given, bool by_rows)
{
    store *memory = c->list->memory;
    const value *flat = flattened(memory, given->known->items[0]);
    int sizes[2] = {given->rows, given->columns};
    (void)sizes_of(sizes, memory, given, 1);
    for (int i = 0; i < 2; i++)
        if (sizes[i] <= 0 && sizes[1 - i] > 0)
            sizes[i] = flat->count / sizes[1 - i];
    if (by_rows)
        return in_rows(memory, flat, sizes[1]);
    return transposed(memory, in_rows(memory, flat, sizes[0]));
}

/* Whether the name is that of a conversion or a container, which changes nothing that is meant. */
static bool only_wraps(const char *name, const value *inner, bool is_method)
{
    if (is_among(name,
                 "sin cos tan exp log log2 log10 abs fabs dabs sum cumsum diff max min len "
                 "length size norm floor ceil round int nint sign inv eye ones ones_like rand "
                 "range linspace arange diag prod mean dexp dlog dsin dcos acos atan gamma") ||
        contains_any(name, "reverse flip sort"))
        return false;
    if (is_among(name,
                 "t n rat dble copy clone into unwrap astype to of from new fill collect "
                 "evalf iter into_iter freeze view eval double mpq mp qd dd sym vpa cast make") ||
        contains_any(name, "array vec matrix tensor list tuple seq slice const big float real conv "
                           "cast rational frac mpf decimal parse from_ to_ value scalar"))
        return true;
    /* A type or a macro: Real(1), T2(0.5), or any class around a list in brackets. */
    return !is_method && upper_case(*name) == *name && is_letter(*name) &&
           (inner->kind == VALUE_NUMBER || inner->is_written);
}

static const value *of_two_numbers(store *memory, const char *name, const value *x, const value *y)
{
    if (is_among(name, "pow powf powi powl powq") || contains_any(name, "power"))
        return combine(memory, x, '^', y);
    const char *verb = strrchr(name, '_') ? strrchr(name, '_') + 1 : name;
    if (is_among(verb, "sub subtract minus"))
        return combine(memory, x, '-', y);
    if (is_among(verb, "add plus"))
        return combine(memory, x, '+', y);
    if (is_among(verb, "mul multiply times"))
        return combine(memory, x, '*', y);
    if (is_among(name, "r q f rat mpq div divide qq") || contains_any(name, "frac ratio"))
        return combine(memory, x, '/', y);
    return is_among(name, "real n setprecision evalf mpfr mpf bigfloat vpa") ? x : NULL;
}

static const value *of_lists(const cursor *c, const char *path, const arguments *given,
                             bool is_method)
{
    store *memory = c->list->memory;
    const char *name = last_part(path);
    const value *all = given->known;
    const value *first = all->items[0];
    if (is_among(name, "transpose permutedims adjoint") ||
        (is_among(name, "t") && (is_method || c->list->habits.c_is_list)))
        return transposed(memory, first);
    if (is_among(name, "reshape") || (strcmp(name, "matrix") == 0 && depth_of(first) == 1 &&
                                      all->count + given->rows + given->columns > 1))
        return reshaped(c, given, given->by_rows || is_method || name != path);
    if (is_among(name, "c vcat concatenate hstack append concat join flatten ravel r_"))
        return flattened(memory, all);
    if (is_among(name, "rbind vstack stack"))
        return all->count == 1 ? first : all;
    if (is_among(name, "cbind hcat column_stack"))
        return transposed(memory, all->count == 1 ? first : all);
    if (is_among(name, "reverse rev flip fliplr") && depth_of(first) == 1) {
        value *backwards = list_at(memory, first->site);
        for (int i = first->count - 1; i >= 0; i--)
            add_item(memory, backwards, first->items[i]);
        return backwards;
    }
    return NULL;
}

static const value *applied(const cursor *c, const char *path, const arguments *given,
                            bool is_method)
{
    store *memory = c->list->memory;
    const char *name = last_part(path);
    const value *all = given->known;
    if (is_among(name, "zero one") && all->count == 0)
        return whole_number(memory, lower_case(*name) == 'o');
    if (is_among(name, "zeros zero zeros_like numeric"))
        return room(c, given, 0);
    /* Such a function makes a list even of one number, or of none. */
    if (!is_method && given->others == 0 && !given->has_keywords && !given->unreadable &&
        depth_of(all) == 1 &&
        (contains_any(name, "arrayof listof aslist") ||
         (is_among(name, "c array list seq") && name == path && (all->count != 1 || *name < 'a'))))
        return all;
    if (all->count == 0 || given->unreadable)
        return NULL;
    const value *first = all->items[0];
    if (is_among(name, "rep fill matrix constantarray") && first->kind == VALUE_NUMBER &&
        first->rough == 0)
        return room(c, given, 1);
    if (contains_any(name, "sqrt") && !contains_any(name, "inv isqrt _sqrt_") &&
        !is_among(name, "rsqrt rsqrtf") && all->count == 1)
        return root_of(memory, first);
    if (is_among(name, "cbrt cbrtl"))
        return combine(memory, first, '^',
                       combine(memory, whole_number(memory, 1), '/', whole_number(memory, 3)));
    const value *result = first->kind == VALUE_LIST || is_among(name, "c vcat r_")
                              ? of_lists(c, path, given, is_method)
                              : NULL;
    const symbol *alias = look_up(c->list, path);
    if (!result && all->count == 2 && first->kind == VALUE_NUMBER)
        result = of_two_numbers(memory, alias && alias->makes_fractions ? "fraction" : name, first,
                                all->items[1]);
    if (result || !only_wraps(name, first, is_method))
        return result;
    if (all->count == 1 || is_among(name, "n evalf vpa") ||
        (is_method && given->others == 0 && is_among(name, "astype view cast")) ||
        (all->count == 3 && contains_any(name, "_q")))
        return first;
    /* Matrix(3, 3, [...]), or listOf(1, 2, 3). */
    const value *last = all->items[all->count - 1];
    if (all->count <= 3 && first->kind == VALUE_NUMBER && last->kind == VALUE_LIST)
        return last;
    return given->others == 0 &&
                   (is_among(name, "of") || contains_any(name, "array vec list seq tuple matrix"))
               ? all
               : NULL;
}

/* b.map(x => x / 6), b.map(|x| x / 6.0), map(x -> x / 6, b), or map(T, b) with a type. */
static const value *mapping(cursor *c, const value *object)
{
    const token *open = c->at;
    const token *end = open + 1;
    while (end < open->partner && (object || !is_mark(end, ",")))
        end = past(end);
    c->at = past(open);
    const value *source =
        object || end >= open->partner ? object : expression_until(c, end + 1, open->partner);
    const token *name = open + 1 + is_any_mark(open + 1, "( |");
    const token *body = name + 1 + (name > open + 1);
    const bool has_arrow = is_any_mark(body, "=> ->");
    if (source && end == open + 2 && name->kind == TOKEN_NAME &&
        (*name->text < 'a' || is_among(name->text, "float big mpf")))
        return source;
    if (source && name->kind == TOKEN_NAME && body + has_arrow < end &&
        (has_arrow || is_mark(open + 1, "|")))
        return for_each_item(c, source, name, body + has_arrow, end);
    return unknown_at(c->list->memory, (span){open->at.from, open->partner->at.to});
}

const value *call(cursor *c, const char *name, const value *object)
{
    const token *open = c->at;
    store *memory = c->list->memory;
    /* Mathematica calls with square brackets; after any other name they hold a list of its type. */
    const bool is_call =
        is_mark(open, "(") || object ||
        (is_mark(open, "[") &&
         is_among(name, "sqrt n rational setprecision transpose power join constantarray") &&
         *name < 'a');
    if (!is_call) {
        const value *list = bracketed_value(c);
        if (is_mark(open, "{") && list->count == 1 && depth_of(list) == 1 &&
            !contains_any(name, "array vec list row"))
            return list->items[0]; /* T{1} */
        /* But x[1] is an element of something unknown. */
        int n;
        const bool indexes = is_mark(open, "[") && !is_mark(open - 1, "!") && list->count <= 2 &&
                             (list->count == 0 ? false
                                               : list->items[0]->kind == VALUE_UNKNOWN ||
                                                     (is_whole(list->items[0], &n) &&
                                                      !only_wraps(last_part(name), list, false)));
        return indexes ? unknown_at(memory, list->site) : list;
    }
    if (is_among(last_part(name), "map") && is_mark(open, "(") && opens(open))
        return mapping(c, object);
    const arguments given = take_arguments(c, object);
    const value *result = applied(c, name, &given, object);
    return result ? result : unknown_at(memory, (span){open->at.from, c->at[-1].at.to});
}
