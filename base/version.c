#include "rkpar.h"

const char *rkpar_version(void)
{
    return RKPAR_VERSION;
}
