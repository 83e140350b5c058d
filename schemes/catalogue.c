#include "schemes/catalogue.h"

#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"

static const char folder[] = "data/";

/* A method needs no line here. Most aliases are the names in OrdinaryDiffEq.jl. */
static const struct {
    const char *name, *title, *aliases[MAX_ALIASES + 1];
} other_names[] = {
    {"dep-6-4-6fm", "RKN6(4)6FM", {"dprkn6fm"}},
    {"dp-6-4-6fd", "RKN6(4)6FD", {"dprkn6"}},
    {"dep-8-6-9fm", "RKN8(6)9FM", {"dprkn8"}},
    {"dep-12-10-17m", "RKN12(10)17M", {"dprkn12", "rkn1210"}},
    {"papakostas-tsitouras-8-6", "PT8(6)", {"pt86"}},
    {"bogacki-shampine-3-2", "Bogacki and Shampine's 3(2) pair", {"bs3"}},
    {"cash-karp-5-4", "Cash and Karp's 5(4) pair", {"cash-karp", "rkck"}},
    {"dop853", "DOP853", {NULL}},
    {"dormand-prince-5-4", "RK5(4)7M", {"dopri5", "dp5"}},
    {"feagin-12-10", "Feagin's RK12(10)", {"feagin12"}},
    {"feagin-14-12", "Feagin's RK14(12)", {"feagin14"}},
    {"first-order/fehlberg-4-5", "Fehlberg's RK4(5)", {"rkf45"}},
    {"prince-dormand-8-7", "RK8(7)13M", {"dopri8", "rk8pd"}},
    {"rk4", "the classical RK4", {NULL}},
    {"tsitouras-5-4", "Tsitouras's 5(4) pair", {"tsit5"}},
    {"verner-6-5", "Verner's 6(5) pair", {"vern6"}},
    {"verner-9-8", "Verner's 9(8) pair", {"vern9"}},
    {"general/fehlberg-7-8", "Fehlberg's RKNG7(8)", {"rkng78"}},
    {"general/nystrom-4", "Nystrom's general method of order 4", {"rkng4"}},
    {"fine-4-3", "Fine's 4(3) pair", {"finerkn4"}},
    {"fine-5-4", "Fine's 5(4) pair", {"finerkn5"}},
    {"blanes-moan-srkn6b", "SRKN6b", {"srkn6b"}},
    {"blanes-moan-srkn11b", "SRKN11b", {"srkn11b"}},
    {"calvo-sanz-serna-4", "Calvo and Sanz-Serna's method of order 4", {"calvosanz4"}},
};

static void set_name(char *name, const char *file)
{
    (void)snprintf(name, LONGEST_METHOD_NAME, "%.*s", (int)(strlen(file) - strlen(".json")), file);
}

static method method_in(const embedded_text *file)
{
    static const char *const none[] = {NULL};
    const char *with_folder = file->path + strlen(folder);
    const char *bare = strrchr(file->path, '/') + 1;
    char rival[2 * LONGEST_METHOD_NAME];
    (void)snprintf(rival, sizeof rival, "%s%s", folder, bare);
    method found = {
        .contents = file->contents, .aliases = none, .designed = strstr(with_folder, "designed/")};
    set_name(found.name, embedded_file(rival) ? with_folder : bare);
    for (int i = 0; i < COUNT(other_names); i++)
        if (strcmp(found.name, other_names[i].name) == 0) {
            found.title = other_names[i].title;
            found.aliases = other_names[i].aliases;
        }
    return found;
}

bool next_method(method *out, int *cursor)
{
    for (const embedded_text *file; (file = embedded_at((*cursor)++));)
        if (strncmp(file->path, folder, strlen(folder)) == 0) {
            *out = method_in(file);
            return true;
        }
    return false;
}

method method_named(const char *name)
{
    method each;
    for (int cursor = 0; next_method(&each, &cursor);) {
        char with_folder[LONGEST_METHOD_NAME];
        set_name(with_folder, embedded_at(cursor - 1)->path + strlen(folder));
        bool matches = same_but_for_case(name, each.name) || same_but_for_case(name, with_folder) ||
                       (each.title && same_but_for_case(name, each.title));
        for (const char *const *alias = each.aliases; *alias; alias++)
            matches |= same_but_for_case(name, *alias);
        if (matches)
            return each;
    }
    return (method){0};
}

rkpar_status method_open(rkpar_tableau **result, const method *chosen, rkpar_error *error)
{
    const rkpar_status status =
        rkpar_read(result, chosen->contents, strlen(chosen->contents), NULL, error);
    if (status == RKPAR_OK) {
        replace_string(&(*result)->name, copy_string(chosen->name));
        replace_string(&(*result)->reading, NULL);
    }
    return status;
}
