#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "gen/copies.h"
#include "gen/source.h"

enum { ORDER, EMBEDDED_ORDER, DIFF, NAMES, METHOD, LINES, OUTPUT };

static void print_account(FILE *stream, const arguments *given, const rkpar_method *method,
                          const rkpar_revision *revision)
{
    const int count = revision->mending_count > 0 ? revision->mendings->count : 0;
    if (count == 0)
        fprintf(stream, "Nothing needs changing: the tableau has order %d", revision->order);
    else
        fprintf(stream, "Changing %d %s gives order %d", count, count == 1 ? "entry" : "entries",
                revision->order);
    fprintf(stream, "%s.\n",
            revision->order_claimed ? ", as claimed"
            : count > 0 ? "; with no claim, that is the order that the fewest changes reach"
                        : "; none was claimed, and --order P asks for more");
    if (revision->embedded_order > 0)
        fprintf(stream, "The embedded order is %d.\n", revision->embedded_order);
    for (int i = 0; i < revision->mending_count; i++) {
        if (i == 1)
            fprintf(
                stream,
                "Several mendings fit, and the conditions cannot choose. The first is written.\n");
        if (i > 0)
            fprintf(stream, "Or else:\n");
        print_changes(stream, given, method, &revision->mendings[i]);
    }
}

/* The standard stream that the result leaves free. */
static FILE *free_stream(const arguments *given)
{
    const char *path = value_of(given, OUTPUT);
    (void)fflush(stdout);
    return path && strcmp(path, "-") != 0 ? stdout : stderr;
}

/* A mistake that costs little order shows only against the method that the file is a copy of. */
static void repair_as_published(rkpar_revision **revision, const rkpar_tableau *tableau,
                                rkpar_repair_options options)
{
    rkpar_likeness *likeness = NULL;
    rkpar_revision *better = NULL;
    int orders[RKPAR_WEIGHT_VECTORS];
    (void)rkpar_recognize(&likeness, tableau, NULL);
    if (published_orders(orders, likeness)) {
        options.order = options.order > 0 ? options.order : orders[RKPAR_B];
        options.embedded_order = options.embedded_order > 0 || !rkpar_has(tableau, RKPAR_BHAT)
                                     ? options.embedded_order
                                     : orders[RKPAR_BHAT];
        (void)rkpar_repair(&better, tableau, &options, NULL);
    }
    const bool mends = better && better->mending_count > 0;
    if (mends)
        better->order_claimed = (*revision)->order_claimed;
    rkpar_revision_free(mends ? *revision : better);
    *revision = mends ? better : *revision;
    rkpar_likeness_free(likeness);
}

static rkpar_status repair(rkpar_revision **revision, const rkpar_tableau *tableau,
                           const rkpar_repair_options *options, rkpar_error *error)
{
    meter_start("repairing");
    const rkpar_status status =
        rkpar_repair_with(revision, tableau, options, &(rkpar_progress){meter_show, NULL}, error);
    if (status == RKPAR_OK && (*revision)->mending_count == 0)
        repair_as_published(revision, tableau, *options);
    meter_end();
    return status;
}

static int write_tableau(const arguments *given, const rkpar_repair_options *options)
{
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *method;
    rkpar_revision *revision = NULL;
    rkpar_status status = open_method(&file, &method, given, &error);
    if (status == RKPAR_OK)
        status = repair(&revision, method->tableau, options, &error);
    if (status == RKPAR_OK)
        status = deliver_revision(value_of(given, OUTPUT), revision, NULL, &error);
    if (status == RKPAR_OK)
        print_account(free_stream(given), given, method, revision);
    rkpar_revision_free(revision);
    rkpar_file_free(file);
    return conclude(status, &error);
}

/* The mendings of a file's methods. */
typedef struct {
    const arguments *given;
    const rkpar_file *file;
    bool is_several;
    int count;
    const rkpar_method **methods;
    const rkpar_tableau **mended;
    rkpar_revision **revisions;
    int exit_status;
} patch;

static bool changes_main_method(const rkpar_mending *mending)
{
    for (int i = 0; i < mending->count; i++)
        if (mending->changes[i].part != RKPAR_BHAT && mending->changes[i].part != RKPAR_BPHAT)
            return true;
    return false;
}

static void mend_method(patch *p, const rkpar_method *method, rkpar_repair_options options)
{
    rkpar_error error;
    rkpar_revision *revision = NULL;
    rkpar_status status = RKPAR_INVALID;
    if (method->tableau)
        status = repair(&revision, method->tableau, &options, &error);
    const bool changes = status == RKPAR_OK && revision->mending_count > 0;
    p->methods[p->count] = method;
    p->mended[p->count] = changes ? revision->tableau : NULL;
    p->revisions[p->count] = revision;
    if (status == RKPAR_OK && (changes || !p->is_several)) {
        fprintf(free_stream(p->given), "%s%s", p->is_several ? method->name : "",
                p->is_several ? ": " : "");
        print_account(free_stream(p->given), p->given, method, revision);
        print_notes("warning", revision->warnings);
    }
    if (status != RKPAR_OK) {
        complain("%s%s%s", p->is_several ? method->name : "", p->is_several ? ": " : "",
                 method->tableau ? error.message : method->problem);
        p->exit_status = status == RKPAR_FAILED || p->exit_status == EXIT_CHECK_FAILED
                             ? EXIT_CHECK_FAILED
                             : EXIT_BAD_INPUT;
    }
    p->count += changes;
    /* Further weights can be judged only when the stages and the main weights are right. */
    const bool spoils_variants = changes && changes_main_method(revision->mendings);
    if (!changes)
        rkpar_revision_free(revision);
    options.embedded_order = 0;
    p->is_several |= method->variant_count > 0;
    for (int i = 0; i < method->variant_count && !spoils_variants; i++)
        mend_method(p, method->variants[i], options);
}

static rkpar_status deliver_diff(const patch *p, rkpar_error *error)
{
    char *diff;
    size_t length;
    rkpar_status status =
        rkpar_file_diff(&diff, &length, p->file, p->methods, p->mended, p->count, error);
    if (status == RKPAR_OK && free_stream(p->given) == stderr) {
        (void)fwrite(diff, 1, length, stdout); /* main() looks for a failure */
    } else if (status == RKPAR_OK && strlen(diff) < length) {
        (void)snprintf(error->message, sizeof error->message,
                       "the diff of a UTF-16 file goes to standard output only; leave out -o");
        status = RKPAR_INVALID;
    } else if (status == RKPAR_OK && (length > 0 || p->exit_status == EXIT_DONE)) {
        status = rkpar_save(value_of(p->given, OUTPUT), diff, error);
    }
    free(diff);
    return status;
}

/* -o FILE mends a JSON file in place, but a diff must not take the place of its source. */
static bool is_same_file(const char *first, const char *second)
{
    struct stat files[2];
    return second && stat(first, &files[0]) == 0 && stat(second, &files[1]) == 0 &&
           files[0].st_dev == files[1].st_dev && files[0].st_ino == files[1].st_ino &&
           S_ISREG(files[0].st_mode);
}

static int write_diff(const arguments *given, const rkpar_repair_options *options)
{
    if (is_same_file(given->operand, value_of(given, OUTPUT)))
        return complain(
            "the diff would overwrite the file itself; to mend that, pipe the diff to patch");
    rkpar_error error;
    rkpar_file *file;
    const rkpar_method *only = NULL;
    rkpar_status status = open_file(&file, given, &error);
    if (status == RKPAR_OK && rkpar_file_count(file) == 1)
        status = rkpar_file_only(&only, file, &error);
    if (status != RKPAR_OK) {
        rkpar_file_free(file);
        return conclude(status, &error);
    }
    print_notes("read", only ? rkpar_reading(only->tableau) : rkpar_file_notes(file));
    size_t room = 1;
    for (int i = 0; i < rkpar_file_count(file); i++)
        room += 1 + (size_t)rkpar_file_method(file, i)->variant_count;
    patch p = {given,
               file,
               !only,
               0,
               calloc(room, sizeof(const rkpar_method *)),
               calloc(room, sizeof(const rkpar_tableau *)),
               calloc(room, sizeof(rkpar_revision *))};
    if (!p.methods || !p.mended || !p.revisions)
        abort();
    for (int i = 0; i < rkpar_file_count(file); i++)
        mend_method(&p, rkpar_file_method(file, i), *options);
    status = deliver_diff(&p, &error);
    for (int i = 0; i < p.count; i++)
        rkpar_revision_free(p.revisions[i]);
    free(p.methods);
    free(p.mended);
    free(p.revisions);
    rkpar_file_free(file);
    return status == RKPAR_OK ? p.exit_status : conclude(status, &error);
}

static int run(const arguments *given)
{
    rkpar_repair_options options = {0};
    if (!count_flag(&options.order, given, ORDER, RKPAR_MAX_ORDER) ||
        !count_flag(&options.embedded_order, given, EMBEDDED_ORDER, RKPAR_MAX_ORDER))
        return EXIT_BAD_INPUT;
    return value_of(given, DIFF) ? write_diff(given, &options) : write_tableau(given, &options);
}

const command repair_command = {
    .name = "repair",
    .operand = "FILE",
    .summary = "find the wrong entries of a tableau and mend them",
    .details =
        "Finds the fewest entries whose change restores the claimed order, and writes the\n"
        "mended tableau as JSON, or with --diff a patch for the file in its own spelling.\n"
        "If no mending is found, it exits 1 and writes none.\n"
        "The changes are listed on standard output with -o, and on standard error without.\n",
    .example = "rkpar repair mine.txt --order 8 -o mended.json",
    .flags = {[ORDER] = ORDER_FLAG,
              [EMBEDDED_ORDER] = EMBEDDED_ORDER_FLAG,
              [DIFF] = {"diff", NULL, "write a patch for FILE itself, for all its methods"},
              [NAMES] = NAMES_FLAG,
              [METHOD] = METHOD_FLAG,
              [LINES] = LINES_FLAG,
              [OUTPUT] = OUTPUT_FLAG},
    .run = run,
};
