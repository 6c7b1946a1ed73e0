//! Integers of any size, in a type of our own so that no other crate's version is promised.

use std::fmt;
use std::str::FromStr;

use crate::term;

/// An integer of any size. It carries values to and from Prolog, and does no arithmetic.
///
/// ```
/// use herbrand::{BigInt, Machine};
///
/// let answer = Machine::new().query("X is -(2 ** 130)")?.next().unwrap()?;
/// let x: BigInt = answer.get("X")?;
/// assert_eq!(x.to_string(), "-1361129467683753853853498429727072845824");
/// assert_eq!(BigInt::from_signed_bytes_le(&x.to_signed_bytes_le()), x);
/// # Ok::<(), herbrand::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BigInt(pub(super) term::BigInt);

/// A text is not a decimal integer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the text is not a decimal integer")]
#[non_exhaustive]
pub struct ParseBigIntError;

impl BigInt {
    /// Reads two's complement, least significant byte first.
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        Self(term::BigInt::from_le_bytes(bytes))
    }

    /// Writes two's complement, least significant byte first.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        self.0.to_le_bytes().into()
    }
}

impl From<i128> for BigInt {
    fn from(value: i128) -> Self {
        Self(value.into())
    }
}

impl FromStr for BigInt {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<Self, ParseBigIntError> {
        text.parse().map(Self).map_err(|_| ParseBigIntError)
    }
}

impl fmt::Display for BigInt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
