/* Files that the build puts inside the library, so that an installed copy needs no data folder:
 * the stepper's templates, and every JSON file under data/. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

typedef struct {
    const char *path; /* in the source tree */
    const char *contents;
} embedded_text;

/* In the order of their paths; NULL past the last. */
const embedded_text *embedded_at(int index);

/* The contents, or NULL if no such file is built in. */
const char *embedded_file(const char *path);

#endif
