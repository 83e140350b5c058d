/* From a file's bytes to a tableau: decode, list, find the roles, place the entries. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/guest.h"
#include "base/memory.h"
#include "number/decide.h"
#include "number/expression.h"
#include "number/round.h"
#include "read/decode.h"
#include "read/json.h"
#include "read/roles.h"

/* What must hold whatever the roles are. */
static rkpar_status check_entries(const listing *list, const listed_array *array,
                                  rkpar_error *error)
{
    const listed_entry **first =
        allocate((long)list->stages * list->stages, sizeof(listed_entry *));
    rkpar_status status = RKPAR_OK;
    for (const listed_entry *entry = array->entries;
         entry < array->entries + array->count && status == RKPAR_OK; entry++) {
        const int column = array->rank == 2 ? entry->index[1] - list->base : 0;
        const listed_entry **earlier =
            &first[(entry->index[0] - list->base) * list->stages + column];
        if (array->rank == 2 && entry->index[1] >= entry->index[0] &&
            !expressions_equal(entry->value, "0"))
            status =
                FAIL(error, RKPAR_INVALID,
                     "line %d: %s has an entry in row %d, column %d, which is not below the "
                     "diagonal: the method is implicit, and rkpar checks explicit ones",
                     entry->line, excerpt_of(array->name).chars, entry->index[0], entry->index[1]);
        else if (*earlier && !expressions_equal((*earlier)->value, entry->value))
            status =
                FAIL(error, RKPAR_INVALID,
                     "line %d: %s is given twice, as %s here and as %s on line %d; remove one",
                     entry->line, excerpt_of(entry->label).chars, excerpt_of(entry->value).chars,
                     excerpt_of((*earlier)->value).chars, (*earlier)->line);
        else if (!*earlier)
            *earlier = entry;
    }
    free(first);
    return status;
}

static void place_entries(rkpar_tableau *file, const listed_array *array, int base)
{
    const rkpar_part part = part_in_role(array->role);
    if (part <= RKPAR_BPHAT)
        file->has[part] = true;
    for (const listed_entry *entry = array->entries; entry < array->entries + array->count;
         entry++) {
        if (part == RKPAR_A && entry->index[1] >= entry->index[0])
            continue;
        const int index =
            index_of(file->shape, part, entry->index[0] - base, entry->index[1] - base);
        replace_string(&file->texts[index], copy_string(entry->value));
        replace_string(&file->labels[index], copy_string(entry->label));
    }
}

/* A difference of decimals stays a decimal, so that it is still seen to be rounded. */
static char *combined(const char *main, char symbol, const char *difference)
{
    char *sum = formatted("%s%c(%s)", main, symbol, difference);
    const decimal_shape shapes[] = {expression_shape(main), expression_shape(difference)};
    if ((shapes[0].digits > 0 || strcmp(main, "0") == 0) && shapes[1].digits > 0) {
        arith *k = arith_exact();
        const num value = expression_value(k, sum);
        const double places = fmax(shapes[0].places, shapes[1].places);
        const double size = log10(fabs(approximate(k, value)));
        if (isfinite(size) && arith_ok(k))
            replace_string(&sum, decimal(k, value, (int)fmax(1, places + floor(size + 1e-9) + 1),
                                         STYLE_PLAIN));
        arith_free(k);
    }
    return sum;
}

static rkpar_status resolve_difference(rkpar_tableau *file, int which, rkpar_error *error)
{
    const rkpar_part part = part_in_role(which);
    const char symbol = which == ROLE_B_MINUS_BHAT || which == ROLE_BP_MINUS_BPHAT ? '-' : '+';
    rkpar_status status = RKPAR_OK;
    for (int i = 0; i < file->stages && status == RKPAR_OK; i++) {
        const int index = index_of(file->shape, part, i, 0);
        const char *main =
            entry_text(file, index_of(file->shape, is_for_y(part) ? RKPAR_B : RKPAR_BP, i, 0));
        const bool same = expressions_equal(entry_text(file, index), "0");
        replace_string(&file->texts[index],
                       same ? copy_string(main) : combined(main, symbol, file->texts[index]));
        replace_string(&file->labels[index], NULL);
        status = expression_check(file->texts[index], error);
    }
    return status;
}

static char *account_of(const listing *list)
{
    text out = {0};
    putf(&out, "%s, indices from %d:", list->is_json ? "JSON" : "assignments", list->base);
    bool differences = false;
    for (int i = 0; i < list->count; i++) {
        const listed_array *array = &list->arrays[i];
        putf(&out, "%s %s", i > 0 ? "," : "", excerpt_of(array->name).chars);
        if (array->role == ROLE_SKIP)
            put(&out, " skipped");
        else if (!list->is_json || strcmp(array->name, role_name(array->role)) != 0)
            putf(&out, " as %s", role_name(array->role));
        differences |= array->role > ROLE_A && array->role < ROLE_SKIP;
    }
    if (differences)
        put(&out, "\nthe data show neither the sign of a difference nor whether it is for y or y'; "
                  "--names settles both");
    if (list->passed_over_count > 0)
        putf(&out, "\npassed over %d %s%s: %s", list->passed_over_count,
             list->is_json ? "unknown key" : "other statement",
             list->passed_over_count > 1 ? "s" : "", list->passed_over.chars);
    return text_take(&out);
}

static rkpar_status assemble(rkpar_tableau **result, const listing *list, rkpar_error *error)
{
    rkpar_tableau *file = source_new((layout){.stages = list->stages});
    for (int i = 0; i < list->count; i++)
        if (list->arrays[i].role != ROLE_SKIP)
            place_entries(file, &list->arrays[i], list->base);
    for (int i = 0; i < list->count; i++)
        if (list->arrays[i].role > ROLE_A && list->arrays[i].role < ROLE_SKIP &&
            resolve_difference(file, list->arrays[i].role, error)) {
            rkpar_tableau_free(file);
            return RKPAR_INVALID;
        }
    file->order = list->order;
    file->embedded_order = list->embedded_order;
    file->name = copy_string(list->name);
    file->credit = copy_string(list->credit);
    file->reading = account_of(list);
    *result = file;
    return RKPAR_OK;
}

/* Blanks the comment lines at the top and Markdown's fences, which come with pasted JSON too. */
static void blank_wrapping(char *contents)
{
    bool at_top = true;
    for (char *line = contents + strspn(contents, " \t\n"); *line; line += strspn(line, " \t\n")) {
        const size_t length = strcspn(line, "\n");
        const bool fence = strncmp(line, "```", 3) == 0;
        at_top &= fence || strncmp(line, "//", 2) == 0 || (line[0] == '#' && line[1] != '=');
        if (fence || at_top)
            memset(line, ' ', length);
        line += length;
    }
}

static rkpar_status interpret(listing *list, char *contents, const char *names, rkpar_error *error)
{
    rkpar_status status = list_assignments(list, contents, error);
    if (status == RKPAR_OK)
        status = apply_names(list, names, error);
    if (status == RKPAR_OK)
        status = listing_measure(list, error);
    for (int i = 0; i < list->count && status == RKPAR_OK; i++)
        if (list->arrays[i].role != ROLE_SKIP)
            status = check_entries(list, &list->arrays[i], error);
    return status == RKPAR_OK ? find_roles(list, error) : status;
}

static rkpar_status read_json(rkpar_tableau **result, const char *contents, const char *names,
                              rkpar_error *error)
{
    naming given = {0};
    json_members members = {0};
    span *sites = NULL;
    rkpar_status status = naming_parse(&given, names, error);
    if (status == RKPAR_OK)
        status = parse_members(&members, contents, error);
    if (status == RKPAR_OK)
        status = json_tableau(result, &sites, &members, contents, &given, error);
    free(sites);
    members_clear(&members);
    naming_clear(&given);
    return status;
}

rkpar_status rkpar_read(rkpar_tableau **result, const char *bytes, size_t length, const char *names,
                        rkpar_error *error)
{
    AS_GUEST;
    *result = NULL;
    if (length > RKPAR_MAX_FILE_BYTES)
        return FAIL(error, RKPAR_INVALID, "the file is larger than %d MB, the limit",
                    RKPAR_MAX_FILE_BYTES >> 20);
    char *contents;
    listing list = {0};
    rkpar_status status = decode(&contents, bytes, length, error);
    if (status != RKPAR_OK)
        return status;
    blank_wrapping(contents);
    const char first = contents[strspn(contents, " \t\n")];
    if (first == '{' || first == '[')
        status = read_json(result, contents, names, error);
    else if ((status = interpret(&list, contents, names, error)) == RKPAR_OK)
        status = assemble(result, &list, error);
    listing_clear(&list);
    free(contents);
    return status;
}
