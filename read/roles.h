/* What each of a file's arrays is. The data decide, and names settle what the data cannot. */
#ifndef READ_ROLES_H
#define READ_ROLES_H

#include "read/listing.h"

const char *role_name(int which);

/* The part of the tableau that an array in this role gives. */
rkpar_part part_in_role(int which);

/* Whether a list such as "w=b,v=bp", which may be NULL, gives this name a role. */
bool names_mention(const char *names, const char *name);

/* Sets the roles that such a list gives. */
rkpar_status apply_names(listing *list, const char *names, rkpar_error *error);

/* Sets the other roles, in a listing that has been measured. */
rkpar_status find_roles(listing *list, rkpar_error *error);

#endif
