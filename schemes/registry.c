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
    /* Parameters from `rkpar explore FAMILY --optimize`; tests/explore runs that again. */
    {"stable45", "rkpar45:m1=0.52668689477,m3=0.86116274105", "the longest interval found"},
    {"stable56", "rkpar56:m2=0.499999925,m3=0.770816721", "the longest interval found"},
    {"stable66", "rkpar66:nodes=132,zero=3,free=0.46238173269", "the longest interval found"},
    {"stable77", "rkpar77:nodes=2341,zero=2", "the longest interval found"},
    {"stable98", "rkpar98:nodes=2314,case=1,root=minus,k72=-0.0111815",
     "the longest interval found"},
    /* With --aim error --inside --max-coefficient 3 --min-beta 9. */
    {"accurate66", "rkpar66:nodes=123,zero=3,free=repeat", "a small error"},
    {"accurate98", "rkpar98:nodes=2314,case=1,root=minus,k72=-0.0059357", "a small error"},
};

const family *family_at(int index)
{
    return index < COUNT(families) ? families[index] : NULL;
}

const short_name *short_name_at(int index)
{
    return index < COUNT(short_names) ? &short_names[index] : NULL;
}
