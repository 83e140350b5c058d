#include <stdlib.h>

#include "gen/command.h"

static int run(const arguments *given)
{
    (void)given;
    char *catalogue = rkpar_catalogue();
    fputs(catalogue, stdout);
    free(catalogue);
    return EXIT_DONE;
}

const command list_command = {
    .name = "list",
    .summary = "show the scheme names, families and keys",
    .details = "Shows the short names, and each family with its keys and their defaults.\n",
    .example = "rkpar list",
    .run = run,
};
