/* Tableaux in people's source files. Include rkpar.h, not this. */
#ifndef RKPAR_FILES_H
#define RKPAR_FILES_H

#endif
