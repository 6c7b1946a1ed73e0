//! Rounding to a float in a chosen direction, as the flag `float_rounding` asks.
//!
//! Rust computes only the nearest float. The one that is wanted is that or its neighbour, and to
//! tell which, the exact result is worked out in integers and compared with it.

use std::cmp::Ordering;

use dashu_base::{BitTest, DivRem, Signed, UnsignedAbs};
use dashu_int::UBig;

use crate::term::{BigInt, Integer, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Nearest,
    Up,
    Down,
    TowardZero,
}

/// Every finite float is a whole number of *quanta*, of which 2 to this power make 1.
const QUANTUM_BITS: usize = 1074;
/// The bits of a float that follow its leading 1.
const FRACTION_BITS: usize = 52;

/// A finite float as a number of quanta.
fn quanta(value: f64) -> BigInt {
    let bits = value.abs().to_bits();
    // A subnormal float has no leading 1, and the same scale as the smallest normal one.
    let scale = (bits >> FRACTION_BITS).saturating_sub(1);
    let magnitude = BigInt::from(bits - (scale << FRACTION_BITS)) << scale as usize;
    if value < 0.0 { -magnitude } else { magnitude }
}

impl Rounding {
    /// The values of the flag, and of the second argument of `roundtoward/2`.
    pub const NAMED: &[(&str, Self)] = &[
        ("to_nearest", Self::Nearest),
        ("to_positive", Self::Up),
        ("to_negative", Self::Down),
        ("to_zero", Self::TowardZero),
    ];

    /// Whether an inexact result of this sign moves away from zero. `None` if it goes to the nearest.
    pub fn is_outward(self, is_negative: bool) -> Option<bool> {
        match self {
            Self::Nearest => None,
            Self::Up => Some(!is_negative),
            Self::Down => Some(is_negative),
            Self::TowardZero => Some(false),
        }
    }

    /// Corrects the `nearest` float to a finite result. `exact` compares that result with `nearest`,
    /// which it is given in quanta.
    fn correct(self, nearest: f64, exact: impl FnOnce(BigInt) -> Ordering) -> f64 {
        let is_negative = nearest.is_sign_negative();
        let Some(is_outward) = self.is_outward(is_negative) else { return nearest };
        let order = match nearest {
            f64::INFINITY => Ordering::Less,
            f64::NEG_INFINITY => Ordering::Greater,
            _ => exact(quanta(nearest)),
        };
        match (order, is_outward != is_negative) {
            (Ordering::Greater, true) => nearest.next_up(),
            (Ordering::Less, false) => nearest.next_down(),
            _ => nearest,
        }
    }

    /// The rounding for an operation on `operands`. With an infinity or NaN, the result is exact.
    fn for_operands(self, operands: [f64; 2]) -> Self {
        if operands.iter().all(|it| it.is_finite()) { self } else { Self::Nearest }
    }

    pub(super) fn sum(self, left: f64, right: f64) -> f64 {
        if self == Self::Down && left + right == 0.0 {
            // IEEE 754 has terms that cancel give -0.0 when rounding down.
            return -(-left - right);
        }
        self.for_operands([left, right])
            .correct(left + right, |sum| (quanta(left) + quanta(right)).cmp(&sum))
    }

    pub(super) fn product(self, left: f64, right: f64) -> f64 {
        self.for_operands([left, right]).correct(left * right, |product| {
            (quanta(left) * quanta(right)).cmp(&(product << QUANTUM_BITS))
        })
    }

    /// `right` is not zero.
    pub(super) fn quotient(self, left: f64, right: f64) -> f64 {
        self.for_operands([left, right]).correct(left / right, |quotient| {
            compare_fraction(&quanta(left), &quanta(right), quotient)
        })
    }

    pub(super) fn square_root(self, value: f64) -> f64 {
        let root = value.sqrt();
        self.for_operands([value, root])
            .correct(root, |root| (quanta(value) << QUANTUM_BITS).cmp(&root.pow(2)))
    }

    /// Infinite if `value` is too large, in any direction: the largest float is no stand-in for it.
    fn integer(self, value: &Integer) -> f64 {
        let nearest = value.to_f64();
        self.for_operands([nearest; 2])
            .correct(nearest, |float| (value.clone().into_big() << QUANTUM_BITS).cmp(&float))
    }

    /// Any number as a float, which is infinite if the number is too large.
    pub(super) fn number(self, number: &Number) -> f64 {
        match number {
            Number::Float(value) => *value,
            Number::Integer(value) => self.integer(value),
            Number::Fraction(value) => {
                let (numerator, denominator) = value.parts();
                self.ratio(numerator, &denominator.clone().into())
            }
        }
    }

    /// `left / right`, however large the two are. `right` is not zero.
    pub(super) fn ratio(self, left: &BigInt, right: &BigInt) -> f64 {
        if let [Ok(left), Ok(right)] = [left, right].map(|it| i32::try_from(it).map(f64::from)) {
            // Both are floats exactly, and so is what their quotient leaves over.
            let quotient = left / right;
            let rest = (-quotient).mul_add(right, left) * right.signum();
            return self.correct(quotient, |_| rest.partial_cmp(&0.0).unwrap_or(Ordering::Equal));
        }
        let magnitude = nearest_ratio(&left.unsigned_abs(), &right.unsigned_abs());
        let nearest = if left.sign() == right.sign() { magnitude } else { -magnitude };
        self.correct(nearest, |ratio| compare_fraction(left, right, ratio))
    }

    /// For a function such as `exp`, whose exact result is out of reach: one step on from the
    /// `nearest` float is sure to be on the right side of it.
    pub(super) fn bound(self, nearest: f64) -> f64 {
        match self {
            _ if !nearest.is_finite() => nearest,
            Self::Up => nearest.next_up(),
            Self::Down => nearest.next_down(),
            Self::TowardZero if nearest > 0.0 => nearest.next_down(),
            Self::TowardZero if nearest < 0.0 => nearest.next_up(),
            Self::TowardZero | Self::Nearest => nearest,
        }
    }
}

/// Compares `numerator / denominator` with a number of quanta.
fn compare_fraction(numerator: &BigInt, denominator: &BigInt, quanta: BigInt) -> Ordering {
    let order = (numerator << QUANTUM_BITS).cmp(&(quanta * denominator));
    if denominator.is_negative() { order.reverse() } else { order }
}

/// The float nearest to `left / right`, or of two the even one.
fn nearest_ratio(left: &UBig, right: &UBig) -> f64 {
    if left.bit_len() > right.bit_len() + f64::MAX_EXP as usize {
        return f64::INFINITY;
    }
    // With two bits below the quantum, the one that decides the rounding is always there.
    let (quarters, rest) = (left << (QUANTUM_BITS + 2)).div_rem(right);
    let scale = quarters.bit_len().saturating_sub(FRACTION_BITS + 3);
    let kept = u64::try_from(&quarters >> (scale + 2)).unwrap_or_default();
    let is_tie = rest.is_zero() && quarters.trailing_zeros() == Some(scale + 1);
    let goes_up = quarters.bit(scale + 1) && !(is_tie && kept % 2 == 0);
    // The leading 1 of `kept` adds to the exponent, as does a carry out of it.
    let bits = ((scale as u64) << FRACTION_BITS) + kept + u64::from(goes_up);
    f64::from_bits(bits.min(f64::INFINITY.to_bits()))
}
