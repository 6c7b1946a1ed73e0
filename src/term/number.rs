//! Numbers: unbounded integers, fractions and floats.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use dashu_base::Signed;
pub use dashu_int::IBig as BigInt;

use super::{Fraction, Ratio};

/// An integer of any size. `Big` never holds a value that fits `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    Small(i64),
    Big(BigInt),
}

impl Integer {
    pub fn into_big(self) -> BigInt {
        match self {
            Self::Small(value) => value.into(),
            Self::Big(value) => value,
        }
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::Small(0)
    }

    /// The nearest float, which is infinite if the integer is too large.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Small(value) => *value as f64,
            Self::Big(value) => value.to_f64().value(),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        i64::try_from(&value).map_or(Self::Big(value), Self::Small)
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(left), Self::Small(right)) => left.cmp(right),
            (Self::Big(left), Self::Big(right)) => left.cmp(right),
            (Self::Big(left), Self::Small(_)) => left.cmp(&BigInt::ZERO),
            (Self::Small(_), Self::Big(right)) => BigInt::ZERO.cmp(right),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(value) => value.fmt(formatter),
            Self::Big(value) => value.fmt(formatter),
        }
    }
}

/// A Prolog number. Equality is that of terms: `1` is not `1.0`, and `0.0` is not `-0.0`.
#[derive(Clone, Debug)]
pub enum Number {
    Integer(Integer),
    Float(f64),
    Fraction(Fraction),
}

impl Number {
    /// Whether it is written with a minus sign, as -0.0 is.
    pub fn is_sign_negative(&self) -> bool {
        match self {
            Self::Integer(value) => value.is_negative(),
            Self::Float(value) => value.is_sign_negative(),
            Self::Fraction(value) => value.ratio().is_negative(),
        }
    }

    /// The nearest float, which is infinite if the number is too large.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Integer(value) => value.to_f64(),
            Self::Float(value) => *value,
            Self::Fraction(value) => value.ratio().to_f64().value(),
        }
    }

    /// The value of an integer or a fraction, or else the float.
    pub fn into_ratio(self) -> Result<Ratio, f64> {
        match self {
            Self::Integer(value) => Ok(value.into_big().into()),
            Self::Float(value) => Err(value),
            Self::Fraction(value) => Ok(value.into_ratio()),
        }
    }

    /// Compares by exact value, without rounding either to a float. `None` if either is NaN.
    pub fn compare_value(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => Some(left.cmp(right)),
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(right),
            (Self::Integer(left), Self::Float(right)) => compare_mixed(left, *right),
            (Self::Float(left), Self::Integer(right)) => {
                compare_mixed(right, *left).map(Ordering::reverse)
            }
            (Self::Fraction(left), _) => compare_fraction(left.ratio(), other),
            (_, Self::Fraction(right)) => {
                compare_fraction(right.ratio(), self).map(Ordering::reverse)
            }
        }
    }
}

fn compare_mixed(integer: &Integer, float: f64) -> Option<Ordering> {
    // Rounding keeps order, so only a tie needs the exact comparison.
    match integer.to_f64().partial_cmp(&float)? {
        Ordering::Equal => match BigInt::try_from(float) {
            Ok(whole) => Some(integer.cmp(&whole.into())),
            Err(_) => 0.0.partial_cmp(&float),
        },
        order => Some(order),
    }
}

fn compare_fraction(fraction: &Ratio, other: &Number) -> Option<Ordering> {
    match other {
        Number::Fraction(other) => Some(fraction.cmp(other.ratio())),
        Number::Integer(other) => Some(fraction.cmp(&other.clone().into_big().into())),
        Number::Float(float) => match Ratio::try_from(*float) {
            Ok(exact) => Some(fraction.cmp(&exact)),
            Err(_) => 0.0.partial_cmp(float),
        },
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left == right,
            (Self::Float(left), Self::Float(right)) => left.to_bits() == right.to_bits(),
            (Self::Fraction(left), Self::Fraction(right)) => left == right,
            _ => false,
        }
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Integer(value) => value.hash(state),
            Self::Float(value) => value.to_bits().hash(state),
            Self::Fraction(value) => value.hash(state),
        }
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::Integer(Integer::Small(value))
    }
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        Self::Integer(value.into())
    }
}
