/* Reading and printing scheme names. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/error.h"
#include "base/memory.h"
#include "number/expression.h"
#include "schemes/catalogue.h"
#include "schemes/scheme.h"

static const char *expanded(const char *name)
{
    for (int i = 0; short_name_at(i); i++)
        if (same_but_for_case(name, short_name_at(i)->name))
            return short_name_at(i)->scheme;
    return name;
}

const family *family_of(const char *name)
{
    const size_t length = strcspn(name, ":");
    for (int i = 0; family_at(i); i++)
        if (strlen(family_at(i)->name) == length && strncmp(name, family_at(i)->name, length) == 0)
            return family_at(i);
    return NULL;
}

static char *in_lower_case(const char *name)
{
    char *copy = copy_string(name);
    for (char *c = copy; *c; c++)
        *c = lower_case(*c);
    return copy;
}

static const char near_colons[] = ":, ;";

/* The family that is meant by "rkpar45,m1=0.3" or "9.1:m1=0.3", or NULL. */
static const family *family_with_keys(const char *name)
{
    char *head = in_lower_case(name);
    head[strcspn(head, near_colons)] = '\0';
    const family *meant = strchr(name + strlen(head), '=') ? family_of(expanded(head)) : NULL;
    free(head);
    return meant;
}

bool is_scheme_name(const char *name)
{
    char *lower = in_lower_case(name);
    const bool is_of_the_report = family_of(expanded(lower));
    const bool is_reserved = is_of_the_report && strncmp(name, lower, strcspn(name, ":")) == 0;
    free(lower);
    struct stat file;
    const bool is_known = is_of_the_report || method_named(name).contents || family_with_keys(name);
    return is_reserved || (is_known && (stat(name, &file) != 0 || S_ISDIR(file.st_mode)));
}

char *valid_names(void)
{
    text names = {0};
    for (int i = 0; short_name_at(i); i++)
        put_item(&names, ", ", short_name_at(i)->name);
    for (int i = 0; family_at(i); i++)
        put_item(&names, ", ", family_at(i)->name);
    put(&names, ", and the published and designed methods that rkpar list shows");
    return text_take(&names);
}

rkpar_status find_key(int *key, const family *kind, const char *name, rkpar_error *error)
{
    for (*key = 0; *key < key_count(kind); ++*key)
        if (strcmp(name, kind->keys[*key].name) == 0)
            return RKPAR_OK;
    text valid = {0};
    for (int i = 0; i < key_count(kind); i++)
        put_item(&valid, ", ", kind->keys[i].name);
    set_message(error, "%s has no key '%s'; its keys are %s", kind->name, excerpt_of(name).chars,
                valid.chars);
    free(valid.chars);
    return RKPAR_INVALID;
}

void put_key_values(text *out, const family *kind, int key)
{
    const family_key *about = &kind->keys[key];
    if (about->permutation)
        putf(out, "a permutation of %.*s", kind->radau_nodes, "1234");
    for (int i = 0; about->words[i]; i++)
        putf(out, "%s%s", i > 0 ? "|" : "", about->words[i]);
    if (about->low)
        put(out, about->words[0] ? "|NUMBER" : "NUMBER");
}

static bool is_permutation(const char *value, int count)
{
    for (int node = 1; node <= count; node++)
        if (!strchr(value, '0' + node))
            return false;
    return strlen(value) == (size_t)count;
}

static rkpar_status check_value(const family *kind, int key, const char *value, rkpar_error *error)
{
    const family_key *about = &kind->keys[key];
    if (about->permutation && is_permutation(value, kind->radau_nodes))
        return RKPAR_OK;
    for (int i = 0; about->words[i]; i++)
        if (strcmp(value, about->words[i]) == 0)
            return RKPAR_OK;
    rkpar_error cause;
    set_message(&cause, "not '%s'", excerpt_of(value).chars);
    if (about->low && expression_check(value, &cause) == RKPAR_OK)
        return RKPAR_OK;
    text valid = {0};
    put_key_values(&valid, kind, key);
    set_message(error, "%s of %s must be %s: %s", about->name, kind->name, valid.chars,
                cause.message);
    free(valid.chars);
    return RKPAR_INVALID;
}

static char *trimmed(char *start)
{
    start += strspn(start, " ");
    for (size_t length = strlen(start); length > 0 && start[length - 1] == ' '; length--)
        start[length - 1] = '\0';
    return start;
}

static rkpar_status parse_setting(scheme *out, char *setting, rkpar_error *error)
{
    char *equals = strchr(setting, '=');
    if (!equals)
        return FAIL(error, RKPAR_INVALID,
                    "expected KEY=VALUE, not '%s'; decimals take a point, as in m1=0.25",
                    excerpt_of(setting).chars);
    *equals = '\0';
    int key;
    const char *value = trimmed(equals + 1);
    if (find_key(&key, out->family, trimmed(setting), error) ||
        check_value(out->family, key, value, error))
        return RKPAR_INVALID;
    if (out->values[key])
        return FAIL(error, RKPAR_INVALID, "the key %s is given twice", out->family->keys[key].name);
    out->values[key] = copy_string(value);
    return RKPAR_OK;
}

rkpar_status scheme_parse(scheme *out, const char *name, rkpar_error *error)
{
    char *copy = in_lower_case(expanded(name));
    *out = (scheme){.family = family_of(copy)};
    if (!out->family) {
        free(copy);
        const char *keys = name + strcspn(name, near_colons);
        if (family_with_keys(name))
            return FAIL(error, RKPAR_INVALID, "keys follow a family's name and a colon: %s:%s",
                        family_with_keys(name)->name,
                        excerpt_of(keys + strspn(keys, near_colons)).chars);
        if (method_named(name).contents)
            return FAIL(error, RKPAR_INVALID,
                        "%s is a single method, with no keys; rkpar list shows the families",
                        excerpt_of(name).chars);
        char *valid = valid_names();
        set_message(error, "unknown scheme '%s'; the names are %s", excerpt_of(name).chars, valid);
        free(valid);
        return RKPAR_INVALID;
    }
    rkpar_status status = RKPAR_OK;
    for (char *next = strchr(copy, ':'); next && status == RKPAR_OK;) {
        char *setting = next + 1;
        next = strchr(setting, ',');
        if (next)
            *next = '\0';
        status = parse_setting(out, setting, error);
    }
    free(copy);
    bool used[MAX_KEYS];
    if (status == RKPAR_OK)
        status = used_keys(used, out, error);
    if (status != RKPAR_OK)
        scheme_clear(out);
    return status;
}

char *scheme_name(const scheme *chosen)
{
    bool used[MAX_KEYS];
    (void)used_keys(used, chosen, NULL);
    text name = {0};
    put(&name, chosen->family->name);
    char separator = ':';
    for (int key = 0; key < MAX_KEYS; key++)
        if (used[key]) {
            putf(&name, "%c%s=%s", separator, chosen->family->keys[key].name,
                 scheme_value(chosen, key));
            separator = ',';
        }
    return text_take(&name);
}
