/* Designing new methods. Include rkpar.h, not this. */
#ifndef RKPAR_DESIGN_H
#define RKPAR_DESIGN_H

#endif
