//! Rational numbers, in a type of our own so that no other crate's version is promised.

use std::fmt;

use super::{BigInt, FromTerm, Mismatch};
use crate::term::{Number, Symbol, Term};

/// A rational number in lowest terms, which may be an integer. It carries values to and from
/// Prolog, and does no arithmetic.
///
/// ```
/// use herbrand::{Machine, Rational, Term};
///
/// let answer = Machine::new().query("X is 1r3 - 1r2")?.next().unwrap()?;
/// let x: Rational = answer.get("X")?;
/// assert_eq!((x.numerator(), x.denominator()), (&(-1).into(), &6.into()));
/// assert_eq!(Rational::new(2.into(), (-12).into()), Some(x.clone()));
/// assert_eq!(Term::from(x).to_string(), "-1r6");
/// # Ok::<(), herbrand::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    /// `numerator / denominator`, or `None` if the denominator is zero.
    pub fn new(numerator: BigInt, denominator: BigInt) -> Option<Self> {
        Self::of(Number::quotient(numerator.0, denominator.0)?)
    }

    /// The numerator, which has the sign.
    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    /// The denominator, which is 1 for an integer.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    fn of(number: Number) -> Option<Self> {
        let (numerator, denominator) = number.into_ratio().ok()?.into_parts();
        Some(Self { numerator: BigInt(numerator), denominator: BigInt(denominator.into()) })
    }
}

impl From<Rational> for Term {
    fn from(Rational { numerator, denominator }: Rational) -> Self {
        let ratio = crate::term::Ratio::from_parts_signed(numerator.0, denominator.0);
        Self::leaf(Symbol::Number(ratio.into()))
    }
}

impl FromTerm for Rational {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        match term.symbol() {
            Symbol::Number(number) if let Some(value) = Self::of(number.clone()) => Ok(value),
            _ => Err(Mismatch::new("rational", term)),
        }
    }
}

impl fmt::Display for Rational {
    /// As Prolog writes it: `1r3`, or `2`.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Term::from(self.clone()).fmt(formatter)
    }
}
