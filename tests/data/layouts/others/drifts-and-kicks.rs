/// Ruth's method.
pub const C: [f64; 3] = [2.0 / 3.0, -2.0 / 3.0, 1.0];
pub const D: [f64; 3] = [7.0 / 24.0, 3.0 / 4.0, -1.0 / 24.0];

pub fn name<'a>() -> &'a str {
    "Ruth"
}
