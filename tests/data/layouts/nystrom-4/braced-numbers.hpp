template <typename T> struct Table {
    static constexpr Rows<T> a{{{{}}, {{T{1} / T{8}}}, {{T{0}, T{1} / T{2}}}}};
    static constexpr std::array c{T(0), T(1) / 2, T(1)};
    static constexpr std::array b{T(1) / 6, T(1) / 3, T(0)};
    static constexpr std::array bp{T(1) / 6, T(2) / 3, T(1) / 6};
};
