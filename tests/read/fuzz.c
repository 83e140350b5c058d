/* The libFuzzer target: whatever is read must be written as JSON that can be read again. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "rkpar.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    rkpar_error error = {""};
    rkpar_tableau *first;
    if (rkpar_read(&first, (const char *)bytes, length, NULL, &error) != RKPAR_OK) {
        if (first || strlen(error.message) == 0)
            abort();
        return 0;
    }
    char *written;
    rkpar_tableau *second;
    if (rkpar_write_verbatim(&written, first, &error) ||
        rkpar_read(&second, written, strlen(written), "c=c,b=b,bp=bp", &error) ||
        rkpar_stages(first) != rkpar_stages(second))
        abort();
    free(written);
    rkpar_tableau_free(first);
    rkpar_tableau_free(second);
    return 0;
}
