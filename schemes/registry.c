/* Every family and every short name. */
#include "base/memory.h"
#include "schemes/family.h"

static const family *const families[] = {&rkpar34_family, &rkpar45_family, &rkpar56_family,
                                         &rkpar66_family, &rkpar77_family, &rkpar98_family};

static const short_name short_names[] = {
    {"8.1", "rkpar34", "table 8.1"},
    {"9.1", "rkpar45", "table 9.1"},
    {"9.2", "rkpar66", "table 9.2"},
    {"9.3", "rkpar77", "table 9.3"},
    {"9.4", "rkpar98", "table 9.4"},
    {"nystrom4", "rkpar34:m1=1/2", "Nystrom, 1925"},
    {"nystrom5", "rkpar45:m2=2/3,m3=1", "Nystrom, 1925"},
    {"albrecht", "rkpar56", "Albrecht, 1955"},
};

const family *family_at(int index)
{
    return index < COUNT(families) ? families[index] : NULL;
}

const short_name *short_name_at(int index)
{
    return index < COUNT(short_names) ? &short_names[index] : NULL;
}
