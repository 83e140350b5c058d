#include "base/embedded.h"

#include <string.h>

const char *embedded_file(const char *path)
{
    for (int i = 0; embedded_at(i); i++)
        if (strcmp(embedded_at(i)->path, path) == 0)
            return embedded_at(i)->contents;
    return NULL;
}
