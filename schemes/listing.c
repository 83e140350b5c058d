/* The registry as text. */
#include <stdlib.h>

#include "base/guest.h"
#include "schemes/scheme.h"

static void put_family(text *out, const family *kind)
{
    putf(out, "  %-9s %d stages, order %d", kind->name, kind->stages, kind->order);
    if (kind->embedded_order > 0)
        putf(out, "(%d)", kind->embedded_order);
    putf(out, "; %s\n", kind->summary);
    for (int key = 0; key < key_count(kind); key++) {
        putf(out, "            %-6s ", kind->keys[key].name);
        put_key_values(out, kind, key);
        if (kind->keys[key].fallback)
            putf(out, " (default %s)", kind->keys[key].fallback);
        put(out, "\n");
    }
}

char *rkpar_catalogue(void)
{
    AS_GUEST;
    text out = {0};
    put(&out, "Short names:\n");
    for (int i = 0; short_name_at(i); i++) {
        scheme chosen;
        if (scheme_parse(&chosen, short_name_at(i)->name, NULL) != RKPAR_OK)
            continue;
        char *name = scheme_name(&chosen);
        putf(&out, "  %-10s  %-53s  %s\n", short_name_at(i)->name, name, short_name_at(i)->summary);
        free(name);
        scheme_clear(&chosen);
    }
    put(&out, "\nFamilies, named as FAMILY[:KEY=VALUE,...]:\n");
    for (int i = 0; family_at(i); i++)
        put_family(&out, family_at(i));
    return text_take(&out);
}
