//! The integers with two infinities, which is what the end of a domain can be.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, DivRem, Gcd, Signed};

use crate::store::{Atom, Cell, Store};
use crate::term::{BigInt, Number};

/// `Big` never holds a value that fits `Small`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Inf,
    Small(i64),
    Big(Box<BigInt>),
    Sup,
}

use Value::{Big, Inf, Small, Sup};

impl Value {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);
    pub const TWO: Self = Small(2);

    /// The integer that `cell` is, if it is one.
    #[inline]
    pub fn integer(store: &Store, cell: Cell) -> Option<Self> {
        let cell = store.deref(cell);
        match cell.as_int() {
            Some(value) => Some(Small(value)),
            None if cell.is_var() => None,
            None => Self::of_number(store.number(cell)?),
        }
    }

    pub fn of_number(number: Number) -> Option<Self> {
        let Number::Integer(integer) = number else { return None };
        Some(integer.into_big().into())
    }

    /// An integer, `inf` or `sup`.
    #[inline]
    pub fn read(store: &Store, cell: Cell) -> Option<Self> {
        match store.deref(cell).as_atom() {
            Some(Atom::INF) => Some(Inf),
            Some(Atom::SUP) => Some(Sup),
            _ => Self::integer(store, cell),
        }
    }

    #[inline]
    pub fn write(&self, store: &mut Store) -> Cell {
        match self {
            Inf => Atom::INF.into(),
            Small(value) => store.new_int(*value),
            Big(value) => store.new_number(&BigInt::clone(value).into()),
            Sup => Atom::SUP.into(),
        }
    }

    /// The cell, if it needs no box.
    pub fn as_cell(&self) -> Option<Cell> {
        if let Small(value) = *self { Cell::try_int(value) } else { None }
    }

    /// The nearest machine integer.
    #[inline]
    pub fn saturated(&self) -> i64 {
        match self {
            Small(value) => *value,
            _ if self.is_negative() => i64::MIN,
            _ => i64::MAX,
        }
    }

    pub fn is_finite(&self) -> bool {
        matches!(self, Small(_) | Big(_))
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    pub fn as_index(&self) -> Option<usize> {
        if let Small(value) = *self { usize::try_from(value).ok() } else { None }
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    fn big(&self) -> Option<BigInt> {
        match self {
            Small(value) => Some((*value).into()),
            Big(value) => Some(BigInt::clone(value)),
            Inf | Sup => None,
        }
    }

    /// The infinity with the sign of the product.
    fn infinite_product(&self, other: &Self) -> Self {
        if self.is_negative() == other.is_negative() { Sup } else { Inf }
    }

    /// The quotient rounded down. A finite value over an infinite one is next to zero, not at it.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (&Small(left), &Small(right)) if right > 0 => Small(left.div_euclid(right)),
            _ => self.long_div_floor(divisor),
        }
    }

    fn long_div_floor(&self, divisor: &Self) -> Self {
        let is_below_zero = *self != Self::ZERO && self.is_negative() != divisor.is_negative();
        match (self.big(), divisor.big()) {
            (Some(left), Some(right)) if !right.is_zero() => {
                let (quotient, rest) = left.div_rem(right);
                (quotient - u8::from(is_below_zero && !rest.is_zero())).into()
            }
            (Some(_), None) => Small(-i64::from(is_below_zero)),
            _ => self.infinite_product(divisor),
        }
    }

    #[inline]
    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -(-self).div_floor(divisor)
    }

    /// The remainder of finite values, with the sign of the divisor.
    pub fn modulo(&self, divisor: &Self) -> Self {
        self - self.div_floor(divisor) * divisor
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (self.big(), other.big()) {
            (Some(left), Some(right)) if !(left.is_zero() && right.is_zero()) => {
                BigInt::from(left.gcd(right)).into()
            }
            _ => Self::ZERO,
        }
    }

    /// The number of binary digits.
    pub fn bits(&self) -> Self {
        self.big().map_or(Sup, |it| it.bit_len().into())
    }

    /// A power of values that are not negative, unless it is finite and too large to be of use.
    pub fn pow(&self, exponent: &Self) -> Option<Self> {
        const MAX_BITS: Value = Small(1 << 16);
        match (self, exponent) {
            (_, Small(0)) => Some(Self::ONE),
            (Small(0 | 1), _) => Some(self.clone()),
            (Sup, _) | (_, Sup) => Some(Sup),
            _ if self.bits() * exponent > MAX_BITS => None,
            _ => Some(self.big()?.pow(exponent.as_index()?).into()),
        }
    }

    /// The root of a positive degree, rounded down. A negative value needs an odd degree.
    pub fn root_floor(&self, degree: &Self) -> Self {
        if self.is_negative() {
            return -(-self).root_ceil(degree);
        }
        match (self.big(), degree.as_index().filter(|_| *degree < self.bits())) {
            (Some(value), Some(degree @ 1..)) => value.nth_root(degree).into(),
            (Some(_), _) => self.clone().min(Self::ONE),
            (None, _) => Sup,
        }
    }

    pub fn root_ceil(&self, degree: &Self) -> Self {
        if self.is_positive() {
            (self - 1).root_floor(degree) + 1
        } else {
            -(-self).root_floor(degree)
        }
    }

    /// The logarithm of a positive value to a base above one, rounded down.
    pub fn log_floor(&self, base: &Self) -> Self {
        match (self.big().filter(BigInt::is_positive), base.big().and_then(|it| it.try_into().ok()))
        {
            (Some(value), Some(base)) if self.is_positive() && base > 1_u8.into() => {
                value.ilog(&base).into()
            }
            _ if *self == Sup => Sup,
            _ => Self::ZERO,
        }
    }

    #[cold]
    fn long_add(&self, other: &Self) -> Self {
        match (self.big(), other.big()) {
            (Some(left), Some(right)) => (left + right).into(),
            (Some(_), None) => other.clone(),
            (None, _) => self.clone(),
        }
    }

    #[cold]
    fn long_mul(&self, other: &Self) -> Self {
        match (self.big(), other.big()) {
            (Some(left), Some(right)) => (left * right).into(),
            _ if *self == Self::ZERO || *other == Self::ZERO => Self::ZERO,
            _ => self.infinite_product(other),
        }
    }

    #[cold]
    fn long_cmp(&self, other: &Self) -> Ordering {
        let rank = |value: &Self| match value {
            Inf => -2,
            Big(value) if value.is_negative() => -1,
            Small(_) => 0,
            Big(_) => 1,
            Sup => 2,
        };
        match (self, other) {
            (Big(left), Big(right)) => left.cmp(right),
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

impl From<BigInt> for Value {
    fn from(value: BigInt) -> Self {
        i64::try_from(&value).map_or_else(|_| Big(value.into()), Small)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        i64::try_from(count).map_or_else(|_| BigInt::from(count).into(), Small)
    }
}

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(left), Small(right)) = (self, other) {
            left.cmp(right)
        } else {
            self.long_cmp(other)
        }
    }
}

impl PartialOrd for Value {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for &Value {
    type Output = Value;

    #[inline]
    fn neg(self) -> Value {
        self * &Small(-1)
    }
}

impl Neg for Value {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

/// Declares an operator for values, references to them and machine integers: in a word if the result
/// fits one, and otherwise the long way. Zero times an infinity is zero.
macro_rules! operator {
    ($operator:ident $method:ident $checked:ident $long:expr) => {
        operator!(@ $operator $method $checked $long, Value);
        operator!(@ $operator $method $checked $long, &Value);
    };
    (@ $operator:ident $method:ident $checked:ident $long:expr, $left:ty) => {
        operator!(@ $operator $method $checked $long, $left, Value, std::convert::identity);
        operator!(@ $operator $method $checked $long, $left, &Value, std::convert::identity);
        operator!(@ $operator $method $checked $long, $left, i64, Small);
    };
    (@ $operator:ident $method:ident $checked:ident $long:expr, $left:ty, $right:ty, $convert:expr) => {
        impl $operator<$right> for $left {
            type Output = Value;

            #[inline]
            fn $method(self, other: $right) -> Value {
                let other = $convert(other);
                let (left, right): (&Value, &Value) = (self.borrow(), other.borrow());
                if let (Small(left), Small(right)) = (left, right)
                    && let Some(result) = left.$checked(*right)
                {
                    return Small(result);
                }
                $long(left, right)
            }
        }
    };
}

operator!(Add add checked_add Value::long_add);
operator!(Sub sub checked_sub |left, right: &Value| Value::long_add(left, &-right));
operator!(Mul mul checked_mul Value::long_mul);
