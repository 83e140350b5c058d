/* Loads the shared library, makes it use threads, and unloads it, many times over. */
#include <dlfcn.h>
#include <string.h>

#include "rkpar.h"

enum { ROUNDS = 20, POINTS = 40 };

int main(int argc, char **argv)
{
    for (int round = 0; round < ROUNDS; round++) {
        void *library = argc > 1 ? dlopen(argv[1], RTLD_NOW) : NULL;
        if (!library)
            return 1;
        rkpar_status (*make_rule)(rkpar_rule **, int, int, rkpar_error *);
        void (*free_rule)(rkpar_rule *);
        *(void **)&make_rule = dlsym(library, "rkpar_radau_digits");
        *(void **)&free_rule = dlsym(library, "rkpar_rule_free");
        rkpar_rule *rule;
        if (make_rule(&rule, POINTS, 3, NULL) != RKPAR_OK ||
            strcmp(rule->weights[0], "0.000625") != 0)
            return 2;
        free_rule(rule);
        if (dlclose(library) != 0 || dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD))
            return 3;
    }
    return 0;
}
