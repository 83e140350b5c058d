impl Method for Classic {
    const A: &'static [f64] = &[0.5, 0.0, 0.5, 0.0, 0.0, 1.0];
    const B: &'static [f64] = &[1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0, 0.0, 1.0, 0.0, 0.0];
}
