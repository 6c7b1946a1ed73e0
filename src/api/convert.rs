//! Between terms and Rust's values. `docs/embedding.md` has the table.

use std::fmt;

use super::BigInt;
use crate::term::{self, CONS, NIL, Number, Symbol, Term};

/// A type that a [`Term`] may convert to.
///
/// ```
/// use herbrand::{FromTerm, Mismatch, Term};
///
/// struct Point(i32, i32);
///
/// impl FromTerm for Point {
///     fn from_term(term: &Term) -> Result<Self, Mismatch> {
///         match term.as_function() {
///             Some(("point", [x, y])) => Ok(Point(x.to()?, y.to()?)),
///             _ => Err(Mismatch::new("point", term)),
///         }
///     }
/// }
///
/// let Point(x, y) = Term::function("point", [3.into(), 4.into()]).to()?;
/// assert_eq!((x, y), (3, 4));
/// # Ok::<(), Mismatch>(())
/// ```
pub trait FromTerm: Sized {
    /// Converts a term.
    ///
    /// # Errors
    ///
    /// The part of the term that does not fit.
    fn from_term(term: &Term) -> Result<Self, Mismatch>;
}

/// A term is not of the type that was wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    pub(super) expected: &'static str,
    pub(super) found: Term,
}

impl Mismatch {
    /// `expected` names the type, as the first argument of a `type_error/2` does.
    pub fn new(expected: &'static str, found: &Term) -> Self {
        Self { expected, found: found.clone() }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_SHOWN: u64 = 50;
        match self.found.size() {
            ..=MAX_SHOWN => write!(formatter, "expected {}, found `{}`", self.expected, self.found),
            size => write!(formatter, "expected {}, found a term of {size} symbols", self.expected),
        }
    }
}

impl std::error::Error for Mismatch {}

impl Term {
    /// The atom `name`. A Rust string on its own converts to a Prolog string.
    pub fn atom(name: &str) -> Self {
        Self::function(name, [])
    }

    /// The list of `elements`.
    pub fn list(elements: impl IntoIterator<Item: Into<Self>>) -> Self {
        let (elements, cons) = (Vec::from_iter(elements), Symbol::Name(CONS.into()));
        let prepend = |rest, first: Self| Self::new(cons.clone(), vec![first, rest]);
        elements.into_iter().rev().map(Into::into).fold(Self::atom(NIL), prepend)
    }

    /// Converts the term to a Rust value.
    ///
    /// ```
    /// use herbrand::Term;
    ///
    /// let term = Term::from(vec![("ann", 1.5), ("bea", 2.0)]);
    /// assert_eq!(term.to_string(), r#"[("ann",1.5),("bea",2.0)]"#);
    /// assert_eq!(term.to::<Vec<(String, f64)>>()?[1], ("bea".into(), 2.0));
    /// assert!(term.to::<i64>().is_err());
    /// # Ok::<(), herbrand::Mismatch>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The part of the term that does not fit.
    pub fn to<T: FromTerm>(&self) -> Result<T, Mismatch> {
        T::from_term(self)
    }
}

impl FromTerm for Term {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        Ok(term.clone())
    }
}

impl From<BigInt> for Term {
    fn from(BigInt(value): BigInt) -> Self {
        Self::leaf(Symbol::Number(value.into()))
    }
}

impl FromTerm for BigInt {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        match term.symbol() {
            Symbol::Number(Number::Integer(value)) => Ok(Self(value.clone().into_big())),
            _ => Err(Mismatch::new("integer", term)),
        }
    }
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl From<$integer> for Term {
            fn from(value: $integer) -> Self {
                BigInt(term::BigInt::from(value)).into()
            }
        }

        impl FromTerm for $integer {
            fn from_term(term: &Term) -> Result<Self, Mismatch> {
                term.to::<BigInt>()?.0.try_into().map_err(|_| Mismatch::new(stringify!($integer), term))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<f64> for Term {
    fn from(value: f64) -> Self {
        Self::leaf(Symbol::Number(Number::Float(value)))
    }
}

impl FromTerm for f64 {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        match term.symbol() {
            Symbol::Number(number) => Ok(number.to_f64()),
            _ => Err(Mismatch::new("number", term)),
        }
    }
}

impl From<bool> for Term {
    fn from(value: bool) -> Self {
        Self::atom(if value { "true" } else { "false" })
    }
}

impl FromTerm for bool {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        match term.as_function() {
            Some((name @ ("true" | "false"), [])) => Ok(name == "true"),
            _ => Err(Mismatch::new("bool", term)),
        }
    }
}

impl From<&str> for Term {
    fn from(text: &str) -> Self {
        Self::leaf(Symbol::String(text.into()))
    }
}

impl From<String> for Term {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl FromTerm for String {
    fn from_term(term: &Term) -> Result<Self, Mismatch> {
        match (term.symbol(), term.arguments()) {
            (Symbol::String(text) | Symbol::Name(text), []) => Ok(text.to_string()),
            _ => Err(Mismatch::new("text", term)),
        }
    }
}

impl<T: Into<Term>> From<Vec<T>> for Term {
    fn from(elements: Vec<T>) -> Self {
        Self::list(elements)
    }
}

impl<T: FromTerm> FromTerm for Vec<T> {
    fn from_term(list: &Term) -> Result<Self, Mismatch> {
        let (mut elements, mut rest) = (Self::new(), list);
        while let Some((CONS, [first, others])) = rest.as_function() {
            elements.push(first.to()?);
            rest = others;
        }
        match rest.as_function() {
            Some((NIL, [])) => Ok(elements),
            _ => Err(Mismatch::new("list", if rest.is_variable() { rest } else { list })),
        }
    }
}

/// A tuple is a chain of commas, so each is a pair of its first part and a shorter one.
macro_rules! tuples {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        #[expect(non_snake_case, reason = "the values are named after their types")]
        #[allow(unused_parens)]
        impl<$first: Into<Term>, $($rest: Into<Term>),+> From<($first, $($rest),+)> for Term {
            fn from(($first, $($rest),+): ($first, $($rest),+)) -> Self {
                Self::function(",", [$first.into(), ($($rest),+).into()])
            }
        }

        #[expect(non_snake_case, reason = "the values are named after their types")]
        #[allow(unused_parens)]
        impl<$first: FromTerm, $($rest: FromTerm),+> FromTerm for ($first, $($rest),+) {
            fn from_term(term: &Term) -> Result<Self, Mismatch> {
                let (first, ($($rest),+)) = match term.as_function() {
                    Some(("," | "-", [first, rest])) => (first.to()?, rest.to::<($($rest),+)>()?),
                    _ => return Err(Mismatch::new("tuple", term)),
                };
                Ok((first, $($rest),+))
            }
        }

        tuples!($($rest)+);
    };
}

tuples!(A B C D E F G H);
