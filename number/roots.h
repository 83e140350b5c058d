/* Where polynomials change sign for x > 0. A root at which one only touches zero is no change. */
#ifndef NUMBER_ROOTS_H
#define NUMBER_ROOTS_H

#include "number/polynomial.h"

enum { MAX_JOINT_POLYNOMIALS = 3 };

typedef struct {
    char *where;    /* correctly rounded */
    unsigned which; /* bit i is set if polynomial i changes sign there */
} sign_change;

typedef struct {
    int count;
    sign_change *items; /* ascending */
} sign_changes;

typedef struct {
    int digits;
    bool first_only; /* which is far quicker at a high degree */
} root_request;

/* For stripped polynomials, not in doubles. A multiple or shared root needs exact arithmetic. */
sign_changes find_sign_changes(arith *k, const polynomial *p, int count, root_request wanted);
void sign_changes_clear(sign_changes *changes);

enum { MAX_ESTIMATE_LENGTH = 16 };

/* In doubles, and not certified: the first change of sign below `limit`, or else `limit`. */
double estimate_first_sign_change(polynomial p, double limit);

#endif
