#include <Eigen/Dense>

void fill(Table &t)
{
    t.A << 0, 0, 0,
           1.0 / 8, 0, 0,
           0, 1.0 / 2, 0;
    t.c << 0, 0.5, 1;
    t.b << 1.0 / 6, 1.0 / 3, 0;
    t.bp << 1.0 / 6, 2.0 / 3, 1.0 / 6;
}
