/* Further weights for a given tableau. Include rkpar.h, not this. */
#ifndef RKPAR_DERIVE_H
#define RKPAR_DERIVE_H

#endif
