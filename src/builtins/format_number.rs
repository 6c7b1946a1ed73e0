//! Numbers as the directives of `format/2` lay them out.

use crate::syntax::float_text;
use crate::term::{Integer, Number};

/// No float has a digit other than zero past this place.
const EXACT_DIGITS: usize = 1100;

/// `~Nd` and `~ND`: the last `decimals` digits go after a point, and the rest may be grouped.
pub fn decimal(value: &Integer, decimals: usize, grouped: bool) -> String {
    let text = value.to_string();
    let digits = text.trim_start_matches('-');
    let digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let result = signed(value, whole, if grouped { 3 } else { usize::MAX }, ',');
    if decimals == 0 { result } else { result + "." + fraction }
}

/// `~NI`: groups of `size` digits.
pub fn in_groups(value: &Integer, size: usize, separator: char) -> String {
    signed(value, value.to_string().trim_start_matches('-'), size, separator)
}

fn signed(value: &Integer, digits: &str, size: usize, separator: char) -> String {
    let mut result = String::from(if value.is_negative() { "-" } else { "" });
    for (index, digit) in digits.char_indices() {
        result.extend(
            (index > 0 && (digits.len() - index).is_multiple_of(size)).then_some(separator),
        );
        result.push(digit);
    }
    result
}

/// `~Nf`. An integer stays exact however large it is.
pub fn fixed(number: &Number, decimals: usize) -> String {
    match number {
        Number::Integer(value) if decimals == 0 => value.to_string(),
        Number::Integer(value) => format!("{value}.{}", "0".repeat(decimals)),
        Number::Float(value) if !value.is_finite() => float_text(*value),
        Number::Float(value) => {
            let exact = decimals.min(EXACT_DIGITS);
            format!("{value:.exact$}{}", "0".repeat(decimals - exact))
        }
    }
}

fn to_float(number: &Number) -> f64 {
    match number {
        Number::Integer(value) => value.to_f64(),
        Number::Float(value) => *value,
    }
}

/// The digits and the exponent of a finite float, rounded to `decimals` places after the first.
fn mantissa_and_exponent(value: f64, decimals: usize) -> Option<(String, i32)> {
    let exact = decimals.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (mantissa, exponent) = text.split_once('e')?;
    Some((mantissa.to_owned() + &"0".repeat(decimals - exact), exponent.parse().ok()?))
}

/// `~Ne`, as C's `%e`.
pub fn scientific(number: &Number, decimals: usize) -> String {
    let value = to_float(number);
    match mantissa_and_exponent(value, decimals) {
        Some((mantissa, exponent)) => format!("{mantissa}e{exponent:+03}"),
        None => float_text(value),
    }
}

/// `~Ng`, as C's `%g`: so many significant digits, without trailing zeros.
pub fn general(number: &Number, significant: usize) -> String {
    let (value, decimals) = (to_float(number), significant.clamp(1, EXACT_DIGITS) - 1);
    let trim = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
            .to_owned()
    };
    match mantissa_and_exponent(value, decimals) {
        Some((_, exponent)) if (-4..=decimals as i32).contains(&exponent) => {
            trim(&fixed(&Number::Float(value), (decimals as i32 - exponent) as usize))
        }
        Some((mantissa, exponent)) => format!("{}e{exponent:+03}", trim(&mantissa)),
        None => float_text(value),
    }
}
