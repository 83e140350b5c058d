/* Files that the build puts inside the library, so that an installed copy needs no data folder. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

/* The contents, by the path in the source tree; NULL if the Makefile does not list it. */
const char *embedded_file(const char *path);

#endif
