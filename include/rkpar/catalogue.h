/* The published and designed methods that are built in. Include rkpar.h, not this. */
#ifndef RKPAR_CATALOGUE_H
#define RKPAR_CATALOGUE_H

#include "radau.h"

#endif
