#include <stdlib.h>

#include "gen/command.h"

enum { SHORT };

static int run(const arguments *given)
{
    char *catalogue = value_of(given, SHORT) ? rkpar_names() : rkpar_catalogue();
    fputs(catalogue, stdout);
    free(catalogue);
    return EXIT_DONE;
}

const command list_command = {
    .name = "list",
    .summary = "show the schemes, families and methods that are built in",
    .details = "Shows the report's schemes; each family with its keys and their defaults; and the\n"
               "designed and published methods, with their orders, error norm, stability bound\n"
               "and the digits to which their entries are known.\n",
    .example = "rkpar list",
    .flags = {[SHORT] = {"short", NULL, "only the names and aliases, one a line"}},
    .run = run,
};
