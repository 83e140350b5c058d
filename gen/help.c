/* The descriptors as --help, as a man page, and as bash completion. */
#include <string.h>

#include "gen/command.h"

static const char purpose[] = "make and check the coefficients of Runge-Kutta(-Nystrom) methods";

static const char sources[] =
    "SOURCE is a table (8.1, 9.1 ... 9.4), a method's name such as dprkn12 or dopri5,\n"
    "FAMILY[:KEY=VALUE,...], a file, or - for standard input. rkpar list shows the names.\n"
    "A file is a JSON tableau, or source code in any language that holds the numbers.\n";

static const char roles[] =
    "What a file's arrays are is decided from the data. Where that is not enough,\n"
    "--names gives each NAME=ROLE, with the roles c, a, b, bp, bhat, bphat, the\n"
    "differences b-bhat, bp-bphat, bhat-b and bphat-bp, and skip.\n";

static const char statuses[] = "Exit status: 0 done, 1 a check failed, 2 bad usage or input.\n";

typedef struct {
    char chars[48];
} spelling;

static spelling spelling_of(const flag *each)
{
    spelling out;
    const char letter[] = {'-', each->letter, ',', ' ', '\0'};
    (void)snprintf(out.chars, sizeof out.chars, "%s--%s%s%s", each->letter ? letter : "",
                   each->name, each->argument ? " " : "", each->argument ? each->argument : "");
    return out;
}

void print_overview(FILE *stream)
{
    fprintf(stream, "rkpar: %s.\n\nUsage: rkpar SUBCOMMAND [ARGUMENTS]\n\n", purpose);
    for (const command *const *each = commands; *each; each++)
        fprintf(stream, "  %-9s %-7s %s\n", (*each)->name, (*each)->operand ? (*each)->operand : "",
                (*each)->summary);
    fprintf(
        stream,
        "\n%s\nEvery subcommand has --help, with an example. rkpar --version prints the version,\n"
        "--manual the man page, and --completion a script for bash.\n%s",
        sources, statuses);
}

static void print_usage(const command *chosen)
{
    printf("rkpar %s%s%s%s\n", chosen->name, chosen->operand ? " " : "",
           chosen->operand ? chosen->operand : "", chosen->flags[0].name ? " [FLAGS]" : "");
}

void print_help(const command *chosen)
{
    printf("Usage: ");
    print_usage(chosen);
    printf("\n%s\n", chosen->details);
    if (chosen->operand && strcmp(chosen->operand, "SOURCE") == 0)
        printf("%s\n", sources);
    for (const flag *each = chosen->flags; each->name; each++) {
        printf("  %-22s %s\n", spelling_of(each).chars, each->help);
        if (each->choices)
            printf("  %-22s one of: %s\n", "", each->choices);
    }
    printf("%sExample:\n  %s\n", chosen->flags[0].name ? "\n" : "", chosen->example);
}

static void print_roff(const char *before, const char *words)
{
    printf("%s\\&", before);
    for (const char *c = words; *c; c++) {
        if (*c == '-' || *c == '\'')
            printf("%s", *c == '-' ? "\\-" : "\\(aq");
        else if (*c != '\n' || c[1])
            putchar(*c);
    }
    putchar('\n');
}

void print_manual(void)
{
    printf(".TH RKPAR 1 \"\" \"rkpar %s\"\n.SH NAME\nrkpar \\- %s\n.SH SYNOPSIS\n.nf\n",
           rkpar_version(), purpose);
    for (const command *const *each = commands; *each; each++)
        print_usage(*each);
    print_roff("", "rkpar --help | --version | --manual | --completion");
    print_roff(".fi\n.SH DESCRIPTION\n", sources);
    print_roff(".PP\n", roles);
    print_roff(".PP\n", "Results go to standard output, messages and progress to standard error.");
    print_roff("", statuses);
    printf(".SH SUBCOMMANDS\n");
    for (const command *const *each = commands; *each; each++) {
        printf(".SS %s\n", (*each)->name);
        print_roff("", (*each)->details);
        for (const flag *one = (*each)->flags; one->name; one++) {
            print_roff(".TP\n.B ", spelling_of(one).chars);
            print_roff("", one->help);
            if (one->choices)
                print_roff(".br\none of: ", one->choices);
        }
        print_roff(".PP\nExample:\n.B ", (*each)->example);
    }
    printf(".SH ENVIRONMENT\n.TP\n.B OMP_NUM_THREADS\n"
           "How many threads to use; by default one for each core.\n"
           ".SH SEE ALSO\nrkpar.h, for the library.\n"
           "P. A. Beentjes and W. J. Gerritsen, report NW 34/76, Mathematisch Centrum, 1976.\n");
}

static void print_completion_of(const command *chosen)
{
    printf("    %s)\n        words='--help", chosen->name);
    for (const flag *each = chosen->flags; each->name; each++)
        printf(" --%s", each->name);
    printf("'\n");
    if (chosen->operand &&
        (strcmp(chosen->operand, "SOURCE") == 0 || strcmp(chosen->operand, "FAMILY") == 0))
        printf("        [[ $2 == -* ]] || words=$(\"$1\" list --short) files=-f\n");
    else
        printf("        [[ $2 == -* ]] || words=\n");
    for (const flag *each = chosen->flags; each->name; each++) {
        if (!each->argument)
            continue;
        printf("        [[ $3 == --%s", each->name);
        if (each->letter)
            printf(" || $3 == -%c", each->letter);
        printf(" ]] && words='%s' files=\n", each->choices ? each->choices : "");
    }
    printf("        ;;\n");
}

void print_completion(void)
{
    printf("# shellcheck shell=bash\n# Completion for rkpar, from: rkpar --completion\n_rkpar() {\n"
           "    local files='' words='--help --version --manual --completion");
    for (const command *const *each = commands; *each; each++)
        printf(" %s", (*each)->name);
    printf("'\n    ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in\n");
    for (const command *const *each = commands; *each; each++)
        print_completion_of(*each);
    printf("    esac\n    mapfile -t COMPREPLY < <(compgen ${files:+\"$files\"} -W \"$words\" -- "
           "\"$2\")\n}\n"
           "complete -o default -o filenames -F _rkpar rkpar\n");
}
