#include <array>
constexpr std::array<double, 3> c{0, 0.5, 1};
constexpr std::array<double, 3> a{1'000 / 8'000.0, 0, 0.5};
constexpr std::array<double, 3> b{1'000 / 6'000.0, 1 / 3.0, 0};
constexpr std::array<double, 3> b_prime{1 / 6.0, 2'000 / 3'000.0, 1 / 6.0};
