/* Long Radau rules. Include rkpar.h, not this. */
#ifndef RKPAR_RADAU_H
#define RKPAR_RADAU_H

/* rkpar_radau_digits(), which can take minutes, with reports of progress. `progress` may be NULL.
 */
rkpar_status rkpar_radau_digits_with(rkpar_rule **rule, int n, int digits,
                                     const rkpar_progress *progress, rkpar_error *error);

#endif
