/* The libFuzzer target: every method that is read must be written as JSON that can be read again,
 * and a diff that changes one of its entries must be made or refused. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "tableau/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void check_method(const rkpar_file *file, const rkpar_method *method, size_t seed)
{
    if (!method->tableau) {
        if (strlen(method->problem) == 0)
            abort();
        return;
    }
    char *written;
    rkpar_tableau *again;
    if (rkpar_write_verbatim(&written, method->tableau, NULL) ||
        rkpar_read(&again, written, strlen(written), NULL, NULL) ||
        entry_count(again->shape) != entry_count(method->tableau->shape))
        abort();
    free(written);
    replace_string(&again->texts[seed % (size_t)entry_count(again->shape)],
                   copy_string(seed % 2 ? "-3/7" : "0.12345"));
    const rkpar_tableau *mended = again;
    size_t length;
    (void)rkpar_file_diff(&written, &length, file, &method, &mended, 1, NULL);
    free(written);
    rkpar_tableau_free(again);
    for (int i = 0; i < method->variant_count; i++)
        check_method(file, method->variants[i], seed);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    rkpar_error error = {""};
    rkpar_file *file;
    if (rkpar_file_read(&file, (const char *)bytes, length, NULL, &error) != RKPAR_OK) {
        if (file || strlen(error.message) == 0)
            abort();
        return 0;
    }
    for (int i = 0; i < rkpar_file_count(file); i++)
        check_method(file, rkpar_file_method(file, i), length);
    rkpar_file_free(file);
    return 0;
}
