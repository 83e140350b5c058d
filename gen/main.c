#include <errno.h>
#include <signal.h>
#include <string.h>
#include <strings.h>

#include "gen/command.h"

const command *const commands[] = {&list_command,
                                   &gen_command,
                                   &tables_command,
                                   &radau_command,
                                   &verify_command,
                                   &repair_command,
                                   &refine_command,
                                   &stability_command,
                                   &explore_command,
                                   &design_command,
                                   NULL};

static int run(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *word = argv[1];
    for (const command *const *each = commands; *each; each++) {
        arguments given = {.command = *each};
        int exit_status;
        if (strcasecmp(word, (*each)->name) == 0)
            return parse_arguments(&given, &exit_status, argc - 1, argv + 1) ? (*each)->run(&given)
                                                                             : exit_status;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        print_overview(stdout);
    else if (strcmp(word, "--version") == 0)
        printf("rkpar %s\n", rkpar_version());
    else if (strcmp(word, "--manual") == 0)
        print_manual();
    else if (strcmp(word, "--completion") == 0)
        print_completion();
    else
        return complain("unknown subcommand '%.100s'; rkpar --help lists them", word);
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    /* A limit on file size then fails a write, as a full disk does, and the draft is removed. */
    (void)signal(SIGXFSZ, SIG_IGN);
    const int exit_status = run(argc, argv);
    mpfr_free_cache();
    if (fflush(stdout) != 0 || ferror(stdout))
        return complain("cannot write to standard output: %s", strerror(errno));
    return exit_status;
}
