//! The inverse hyperbolic functions.
//!
//! Rust's own overflow for large operands, and lose digits near 1. These rearrange the textbook
//! formulas for each range, so that no step overflows or subtracts two near-equal numbers.

use std::f64::consts::LN_2;

/// Past this, 1 is too small to tell beside the square of a float.
const HUGE: f64 = (1 << 28) as f64;

/// `ln(x + sqrt(x² + 1))`
pub(super) fn asinh(value: f64) -> f64 {
    let (x, square) = (value.abs(), value * value);
    let magnitude = if x > HUGE {
        x.ln() + LN_2
    } else if x > 2.0 {
        (2.0 * x + 1.0 / ((square + 1.0).sqrt() + x)).ln()
    } else {
        (x + square / ((square + 1.0).sqrt() + 1.0)).ln_1p()
    };
    magnitude.copysign(value)
}

/// `ln(x + sqrt(x² - 1))`
pub(super) fn acosh(x: f64) -> f64 {
    if x > HUGE {
        x.ln() + LN_2
    } else if x > 2.0 {
        (2.0 * x - 1.0 / ((x * x - 1.0).sqrt() + x)).ln()
    } else if x >= 1.0 {
        let excess = x - 1.0;
        (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p()
    } else {
        f64::NAN
    }
}

/// `ln((1 + x) / (1 - x)) / 2`
pub(super) fn atanh(value: f64) -> f64 {
    let (x, double) = (value.abs(), 2.0 * value.abs());
    let excess = if x < 0.5 { double + double * x / (1.0 - x) } else { double / (1.0 - x) };
    if x > 1.0 { f64::NAN } else { (excess.ln_1p() / 2.0).copysign(value) }
}
