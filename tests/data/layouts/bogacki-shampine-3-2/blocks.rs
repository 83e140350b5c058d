pub(crate) const PAIR: Pair<4> = Pair {
    c: [0.0, 0.5, 0.75, 1.0],
    a: {
        let mut a = Square::zeros();
        a[(1, 0)] = 0.5;
        a[(2, 1)] = 0.75;
        a[(3, 0)] = 2.0 / 9.0;
        a[(3, 1)] = 1.0 / 3.0;
        a[(3, 2)] = 4.0 / 9.0;
        a
    },
    b_high: [2.0 / 9.0, 1.0 / 3.0, 4.0 / 9.0, 0.0],
    b_low: {
        const QUARTER: f64 = 0.25;
        &[7.0 / 24.0, QUARTER, 1.0 / 3.0, 1.0.sub(0.875)]
    },
};
