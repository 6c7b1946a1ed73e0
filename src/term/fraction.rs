//! Rational numbers that are not integers.

use std::fmt;
use std::hash::{Hash, Hasher};

use dashu_int::UBig;
/// Any rational number. Those that Herbrand makes are in lowest terms.
///
/// dashu's `RBig` would ensure that, but it takes a greatest common divisor each time that it is put
/// together. For a number that is read from the heap, that costs more than the arithmetic on it.
pub use dashu_ratio::Relaxed as Ratio;

use super::{BigInt, Number};

/// A [`Ratio`] whose denominator is at least 2. It is boxed, so that a [`Number`] is no larger for it.
#[derive(Clone, Debug)]
pub struct Fraction(Box<Ratio>);

impl Fraction {
    pub fn ratio(&self) -> &Ratio {
        &self.0
    }

    pub fn into_ratio(self) -> Ratio {
        *self.0
    }

    pub fn parts(&self) -> (&BigInt, &UBig) {
        (self.0.numerator(), self.0.denominator())
    }
}

impl Number {
    /// The integer or the fraction `numerator / denominator`. `None` if the denominator is zero.
    pub fn quotient(numerator: BigInt, denominator: BigInt) -> Option<Self> {
        (!denominator.is_zero()).then(|| {
            Ratio::canonicalize(Ratio::from_parts_signed(numerator, denominator)).relax().into()
        })
    }
}

impl From<Ratio> for Number {
    /// `ratio` is in lowest terms.
    fn from(ratio: Ratio) -> Self {
        if ratio.denominator().is_one() {
            ratio.into_parts().0.into()
        } else {
            Self::Fraction(Fraction(Box::new(ratio)))
        }
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.parts() == other.parts()
    }
}

impl Hash for Fraction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.parts().hash(state);
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}r{}", self.0.numerator(), self.0.denominator())
    }
}
