/* Tableaux in people's source files. Include rkpar.h, not this.
 *
 *     rkpar_file *file;
 *     if (rkpar_file_open(&file, "tableaus.jl", NULL, &error))
 *         return fputs(error.message, stderr);
 *     for (int i = 0; i < rkpar_file_count(file); i++) {
 *         const rkpar_method *method = rkpar_file_method(file, i);
 *         if (!method->tableau || rkpar_verify(&report, method->tableau, NULL, &error))
 *             ...
 *     }
 *     rkpar_file_free(file);
 *
 * Nothing in a file is ever run. */
#ifndef RKPAR_FILES_H
#define RKPAR_FILES_H

typedef struct {
    size_t size;
    const char *names;  /* as for rkpar_read() */
    const char *method; /* only the method of this name */
    int first_line,
        last_line; /* only what stands on these lines, though it may use earlier names */
    int order;     /* if only the hatted weights can have this order, they become the main ones */
} rkpar_read_options;

/* The methods of a file, with the place of every entry. */
typedef struct rkpar_file rkpar_file;

/* Details of a method that was found. All of it belongs to the file. */
typedef struct rkpar_method {
    const char *name; /* which no other in the file has */
    int first_line, last_line;
    const rkpar_tableau *tableau; /* NULL if it cannot be read or is implicit; */
    const char *problem;          /* then this says why */

    /* A tableau has room for one vector of embedded weights. Each further one makes a variant. */
    int variant_count;
    const struct rkpar_method *const *variants;
} rkpar_method;

/* Success means that at least one method was found, not that each can be read. */
rkpar_status rkpar_file_read(rkpar_file **file, const char *bytes, size_t length,
                             const rkpar_read_options *options, rkpar_error *error);

/* `source` is as for rkpar_open(); a scheme counts as a file of one method, without lines. */
rkpar_status rkpar_file_open(rkpar_file **file, const char *source,
                             const rkpar_read_options *options, rkpar_error *error);
void rkpar_file_free(rkpar_file *file);

int rkpar_file_count(const rkpar_file *file);
const rkpar_method *rkpar_file_method(const rkpar_file *file, int index); /* NULL if out of range */

/* Which arrays are part of no method, or NULL. With one method, rkpar_reading() says it too. */
const char *rkpar_file_notes(const rkpar_file *file);

/* Fails, with the ways to choose, unless the file has just one method and that can be read. */
rkpar_status rkpar_file_only(const rkpar_method **only, const rkpar_file *file, rkpar_error *error);

/* rkpar_open() with options. */
rkpar_status rkpar_open_with(rkpar_tableau **result, const char *source,
                             const rkpar_read_options *options, rkpar_error *error);

/* Where an entry is written. Both count from 1, and the column counts characters. False for an
 * entry that the file leaves out. */
bool rkpar_locate(int *line, int *character, const rkpar_method *shown, rkpar_part part, int row,
                  int column);

/* A unified diff that gives each of `count` chosen methods of the file the entries of mended[i], in
 * the file's own spelling, encoding and line ends. It may hold zero bytes, and is empty if nothing
 * changes. The patched text is read again first: if it does not give those entries, say because
 * one of them is written nowhere, the result is RKPAR_FAILED. Where several entries come from one
 * number, and changing that alone restores the orders, the diff changes only that number. */
rkpar_status rkpar_file_diff(char **diff, size_t *length, const rkpar_file *file,
                             const rkpar_method *const *chosen, const rkpar_tableau *const *mended,
                             int count, rkpar_error *error);

#endif
