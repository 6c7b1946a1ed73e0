//! The functions on rational numbers, and the flags that steer them.
//!
//! Operands and results are in lowest terms. Sums and products keep them so as in Knuth's
//! "Seminumerical Algorithms", 4.5.1: they take common factors out of the operands, which are
//! smaller than the result.

use dashu_base::{Abs, BitTest, DivRemEuclid, Gcd, Inverse, Signed, UnsignedAbs};
use dashu_int::UBig;

use super::{Binary, Rounding, Unary, Undefined, Value, integer};
use crate::store::{Evaluation, Type};
use crate::term::{BigInt, Number, Ratio};

/// The flags `prefer_rationals`, `max_rational_size` and `max_rational_size_action`.
#[derive(Clone, Copy, Debug, Default)]
pub struct RationalRules {
    /// Whether `/` and a negative power make a fraction of two integers, and not a float.
    pub are_preferred: bool,
    pub max_bytes: Option<usize>,
    pub oversize: Oversize,
}

/// What becomes of a fraction that is larger than `max_rational_size`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Oversize {
    #[default]
    Raise,
    Float,
}

/// The bits in the longer part.
pub(super) fn bit_len(value: &Ratio) -> usize {
    value.numerator().bit_len().max(value.denominator().bit_len())
}

/// The size that `max_rational_size` limits: both parts, in whole 64-bit words.
pub(super) fn bytes(value: &Ratio) -> usize {
    let bits = [value.numerator().unsigned_abs().bit_len(), value.denominator().bit_len()];
    bits.iter().map(|bits| bits.div_ceil(64) * 8).sum()
}

/// `None` if the function is not defined on rationals, and so works on floats.
pub(super) fn unary(function: Unary, value: &Ratio) -> Option<Value> {
    Some(Ok(match function {
        Unary::Identity | Unary::Rational | Unary::Rationalize => value.clone().into(),
        Unary::Negate => (-value).into(),
        Unary::Abs => value.clone().abs().into(),
        Unary::Sign => value.numerator().signum().into(),
        Unary::Round => value.round().into(),
        Unary::Truncate | Unary::IntegerPart => value.trunc().into(),
        Unary::Floor => value.floor().into(),
        Unary::Ceiling => value.ceil().into(),
        Unary::FractionalPart => value.fract().into(),
        Unary::Numerator => value.numerator().clone().into(),
        Unary::Denominator => BigInt::from(value.denominator().clone()).into(),
        _ if function.takes_only_integers() => {
            return Some(Err(Undefined::Type(Type::Integer, value.clone().into())));
        }
        _ => return None,
    }))
}

/// As [`unary`], and `None` too for an irrational power. Nothing is divided by zero, nor is zero
/// raised to a negative power. The parts of a result may have at most `max_bits` bits.
pub(super) fn binary(
    function: Binary,
    left: &Ratio,
    right: &Ratio,
    max_bits: usize,
) -> Option<Value> {
    let operation = match function {
        Binary::Add => sum,
        Binary::Subtract => |left: &Ratio, right: &Ratio| sum(left, &-right),
        Binary::Multiply => product,
        Binary::Divide | Binary::RationalDivide => {
            |left: &Ratio, right: &Ratio| product(left, &right.inv())
        }
        Binary::Power | Binary::IntegerPower => return power(left, right, max_bits),
        _ => return None,
    };
    let fits = bit_len(left) + bit_len(right) <= max_bits;
    Some(if fits { Ok(operation(left, right).into()) } else { Err(Undefined::TooLarge) })
}

/// As [`integer::is_slow`].
pub(super) fn is_slow(function: Binary, left: &Ratio, right: &Ratio) -> bool {
    // A greatest common divisor takes quadratic time.
    const LARGE: usize = 1 << 18;
    match function {
        Binary::Power | Binary::IntegerPower => {
            usize::try_from(right.numerator().unsigned_abs())
                .map_or(bit_len(left), |times| times.saturating_mul(bit_len(left)))
                > LARGE
        }
        _ => bit_len(left).min(bit_len(right)) > LARGE,
    }
}

fn sum(left: &Ratio, right: &Ratio) -> Ratio {
    let shared = left.denominator().gcd(right.denominator());
    let (left_rest, right_rest) = (left.denominator() / &shared, right.denominator() / &shared);
    let numerator = left.numerator() * right_rest + right.numerator() * &left_rest;
    // Only a factor of `shared` can cancel.
    let common = (&numerator).gcd(&shared);
    Ratio::from_parts(numerator / &common, left_rest * (right.denominator() / common))
}

fn product(left: &Ratio, right: &Ratio) -> Ratio {
    let one = left.numerator().gcd(right.denominator());
    let other = right.numerator().gcd(left.denominator());
    Ratio::from_parts(
        (left.numerator() / &one) * (right.numerator() / &other),
        (left.denominator() / other) * (right.denominator() / one),
    )
}

/// `None` unless the power is rational, for which both parts of `base` must have a whole root.
fn power(base: &Ratio, exponent: &Ratio, max_bits: usize) -> Option<Value> {
    let (degree, times) = (exponent.denominator(), exponent.numerator().clone().abs());
    let root = |part: BigInt| {
        integer::root(&part, degree).filter(|(_, rest)| rest.is_zero()).map(|(root, _)| root)
    };
    let roots = [root(base.numerator().clone())?, root(base.denominator().clone().into())?];
    let [above, below] = roots.map(|root| integer::power(&root, &times, max_bits));
    let (above, below) = if exponent.is_negative() { (below?, above?) } else { (above?, below?) };
    Some(above.and_then(|above| Ok(Ratio::from_parts_signed(above, below?).into())))
}

/// The exact value of a float.
pub(super) fn of_float(value: f64) -> Result<Ratio, Undefined> {
    let case = if value.is_nan() { Evaluation::Undefined } else { Evaluation::RationalOverflow };
    Ratio::try_from(value).map_err(|_| Undefined::Evaluation(case))
}

/// The first convergent of the continued fraction of `value` that rounds to `value`.
pub(super) fn rationalize(value: f64) -> Result<Ratio, Undefined> {
    let (mut dividend, divisor) = of_float(value.abs())?.into_parts();
    let mut divisor = BigInt::from(divisor);
    // The last two convergents, each as its numerator and denominator.
    let (mut older, mut newer) = ((BigInt::ZERO, BigInt::ONE), (BigInt::ONE, BigInt::ZERO));
    loop {
        let (term, rest): (BigInt, UBig) = dividend.div_rem_euclid(&divisor);
        let next = (&term * &newer.0 + older.0, &term * &newer.1 + older.1);
        if rest.is_zero() || Rounding::Nearest.ratio(&next.0, &next.1) == value.abs() {
            let magnitude = Ratio::from_parts_signed(next.0, next.1);
            return Ok(if value < 0.0 { -magnitude } else { magnitude });
        }
        (older, newer, dividend, divisor) = (newer, next, divisor, rest.into());
    }
}

/// An operand of a function that takes no float.
pub(super) fn operand(number: Number) -> Result<Ratio, Undefined> {
    number.into_ratio().map_err(|float| Undefined::Type(Type::Rational, Number::Float(float)))
}
