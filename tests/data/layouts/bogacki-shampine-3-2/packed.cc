#include <array>
constexpr std::array<double, 6> a{{1.0 / 2.0, 0.0, 3.0 / 4.0, 2.0 / 9.0, 1.0 / 3.0, 4.0 / 9.0}};
constexpr std::array<double, 4> c{{0.0, 1.0 / 2.0, 3.0 / 4.0, 1.0}};
constexpr double w[2][4] = {{2.0 / 9.0, 1.0 / 3.0, 4.0 / 9.0, 0.0},
                            {7.0 / 24.0, 1.0 / 4.0, 1.0 / 3.0, 1.0 / 8.0}};
