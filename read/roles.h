/* What each of a file's arrays is. The data decide, and names settle what the data cannot. */
#ifndef READ_ROLES_H
#define READ_ROLES_H

#include "read/listing.h"

/* Sets the roles that such a list gives. */
rkpar_status apply_names(listing *list, const char *names, rkpar_error *error);

/* Sets the other roles, in a listing that has been measured. */
rkpar_status find_roles(listing *list, rkpar_error *error);

#endif
