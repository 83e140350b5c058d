/* From argv to a subcommand's flags and operand. */
#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "gen/command.h"

enum { OPERAND = 1, FIRST_FLAG = 256 };

/* For "rkpar45 m1=0.3" and its like. */
static bool point_to_the_colon(const char *scheme, const char *setting)
{
    int length = (int)strnlen(scheme, 100);
    while (length > 0 && strchr(":,", scheme[length - 1]))
        length--;
    return !complain("a scheme's keys follow a colon, with commas between them and no spaces: "
                     "%.*s%c%.100s",
                     length, scheme, memchr(scheme, ':', (size_t)length) ? ',' : ':',
                     setting + strspn(setting, ":,"));
}

static bool take_operand(arguments *given, const char *operand)
{
    if (given->operand && strchr(operand, '=') && access(given->operand, F_OK) != 0)
        return point_to_the_colon(given->operand, operand);
    if (given->operand || !given->command->operand)
        return !complain("unexpected '%.100s'; see rkpar %s --help", operand, given->command->name);
    given->operand = operand;
    return true;
}

static bool take_flag(arguments *given, int code)
{
    const flag *flags = given->command->flags;
    int place = code >= FIRST_FLAG ? code - FIRST_FLAG : 0;
    while (code < FIRST_FLAG && flags[place].letter != code)
        place++;
    /* Otherwise the last value wins, so that a script can override a default. */
    const int slot = flags[place].repeats && given->values[place][0];
    if (slot > 0 && given->values[place][slot])
        return !complain("--%s can be given %d times at most", flags[place].name, MAX_REPEATS);
    for (char *c = optarg; flags[place].choices && *c; c++)
        *c = (char)tolower((unsigned char)*c);
    given->values[place][slot] = optarg ? optarg : "";
    return true;
}

static bool take(arguments *given, int code, const char *word)
{
    const char *name = given->command->name;
    if (code == ':')
        return !complain("%.100s needs a value; see rkpar %s --help", word, name);
    if (code == '?' && optopt > 0 && optopt < FIRST_FLAG)
        return !complain("%s has no flag -%c; see rkpar %s --help", name, optopt, name);
    if (code == '?')
        return !complain("%s has no flag %.100s; see rkpar %s --help", name, word, name);
    return code == OPERAND ? take_operand(given, optarg) : take_flag(given, code);
}

bool parse_arguments(arguments *given, int *exit_status, int argc, char **argv)
{
    const command *chosen = given->command;
    struct option options[MAX_FLAGS + 2] = {{"help", no_argument, NULL, 'h'}};
    char letters[2 * MAX_FLAGS + 4] = "-:h";
    for (int place = 0; chosen->flags[place].name; place++) {
        const flag *each = &chosen->flags[place];
        options[place + 1] = (struct option){
            each->name, each->argument ? required_argument : no_argument, NULL, FIRST_FLAG + place};
        if (each->letter)
            memcpy(letters + strlen(letters), (char[]){each->letter, each->argument ? ':' : '\0'},
                   2);
    }
    *exit_status = EXIT_BAD_INPUT;
    for (int code; (code = getopt_long(argc, argv, letters, options, NULL)) != -1;) {
        if (code == 'h') {
            print_help(chosen);
            *exit_status = EXIT_DONE;
            return false;
        }
        if (!take(given, code, argv[optind - 1]))
            return false;
    }
    for (; optind < argc; optind++)
        if (!take_operand(given, argv[optind]))
            return false;
    if (chosen->operand && !given->operand)
        return !complain("%s needs %s, as in: %s", chosen->name, chosen->operand, chosen->example);
    return true;
}

bool read_count(int *out, const char *what, const char *value, int highest)
{
    if (!value)
        return true;
    char *end;
    const long count = strtol(value, &end, 10);
    if (*end || count < 1 || count > highest)
        return !complain("%s must be a whole number from 1 to %d, not '%.100s'", what, highest,
                         value);
    *out = (int)count;
    return true;
}

bool count_flag(int *out, const arguments *given, int place, int highest)
{
    char what[32];
    (void)snprintf(what, sizeof what, "--%s", given->command->flags[place].name);
    return read_count(out, what, value_of(given, place), highest);
}

bool size_flag(double *out, const arguments *given, int place)
{
    const char *value = value_of(given, place);
    if (!value)
        return true;
    char *end;
    *out = fabs(strtod(value, &end));
    if (*end || !isnormal(*out))
        return !complain("--%s must be a decimal number other than 0, not '%.100s'",
                         given->command->flags[place].name, value);
    return true;
}
