/* A file that has been read. */
#ifndef READ_FILE_H
#define READ_FILE_H

#include "read/methods.h"

/* The public part comes first, so that a pointer to it is one to the whole. */
typedef struct {
    rkpar_method shown;
    const rkpar_file *file;
    const method *inner;
    int index, variant; /* in the file; the latter from 1, or 0 */
} file_method;

struct rkpar_file {
    store memory;
    document contents;
    char *path; /* NULL for bytes, and "-" for standard input */
    rkpar_read_options options;
    methods found;
    bool is_json;
    bool is_one_of_several; /* and was chosen by its name */
    file_method *shown;
};

/* Makes `shown`, once the methods are final. */
void publish_methods(rkpar_file *file);

static inline const file_method *whole_method(const rkpar_method *shown)
{
    return (const file_method *)shown;
}

#endif
