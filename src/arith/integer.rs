//! The functions on integers: in a machine word where the result fits one, and unbounded otherwise.

use dashu_base::{Abs, BitTest, DivRem, Gcd, Signed, UnsignedAbs};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;

use super::{Binary, Unary, Undefined, Value, ZERO_DIVISOR};
use crate::store::{Domain, Type};
use crate::term::{BigInt, Integer, Number};

impl Binary {
    /// The result for two machine integers, if it is one too. Every other case takes the long way.
    #[inline(always)]
    pub fn on_words(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            // WebAssembly calls a library to see whether a product overflows.
            Self::Multiply
                if cfg!(target_family = "wasm")
                    && let (Ok(left), Ok(right)) = (i32::try_from(left), i32::try_from(right)) =>
            {
                Some(i64::from(left) * i64::from(right))
            }
            Self::Multiply => left.checked_mul(right),
            Self::Quotient => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
            Self::Modulo => {
                let rest = left.checked_rem(right)?;
                Some(if rest != 0 && (rest < 0) != (right < 0) { rest + right } else { rest })
            }
            Self::FloorDivide if right > 0 => left.checked_div_euclid(right),
            Self::Gcd => gcd_of_words(left, right),
            Self::Min => Some(left.min(right)),
            Self::Max => Some(left.max(right)),
            Self::And => Some(left & right),
            Self::Or => Some(left | right),
            Self::Xor => Some(left ^ right),
            Self::ShiftRight if right >= 0 => Some(left >> right.min(63)),
            Self::ShiftLeft if (0..63).contains(&right) => left.checked_mul(1 << right),
            Self::IntegerPower => left.checked_pow(right.try_into().ok()?),
            _ => None,
        }
    }
}

#[inline(never)]
fn gcd_of_words(left: i64, right: i64) -> Option<i64> {
    if left == 0 { right.unsigned_abs() } else { left.unsigned_abs().gcd(right.unsigned_abs()) }
        .try_into()
        .ok()
}

impl Unary {
    /// As [`Binary::on_words`].
    #[inline(always)]
    pub fn on_word(self, operand: i64) -> Option<i64> {
        match self {
            Self::Identity => Some(operand),
            Self::Negate => operand.checked_neg(),
            Self::Abs => operand.checked_abs(),
            Self::Sign => Some(operand.signum()),
            Self::Complement => Some(!operand),
            _ => None,
        }
    }
}

/// `None` if the function is not defined on integers, and so works on floats.
pub(super) fn unary(function: Unary, operand: &Integer) -> Option<Value> {
    let value = operand.clone().into_big();
    let result = match function {
        Unary::Identity | Unary::Round | Unary::Truncate | Unary::Floor | Unary::Ceiling => value,
        Unary::IntegerPart | Unary::Rational | Unary::Rationalize | Unary::Numerator => value,
        Unary::Denominator => BigInt::ONE,
        Unary::FractionalPart => BigInt::ZERO,
        Unary::Negate => -value,
        Unary::Abs => value.abs(),
        Unary::Sign => value.signum(),
        Unary::Successor => value + 1,
        Unary::Complement => !value,
        Unary::Msb | Unary::Lsb if value <= BigInt::ZERO => {
            return Some(Err(Undefined::Domain(Domain::NotLessThanOne, value.into())));
        }
        Unary::Popcount if value.is_negative() => {
            return Some(Err(Undefined::Domain(Domain::NotLessThanZero, value.into())));
        }
        Unary::Msb => (value.bit_len() - 1).into(),
        Unary::Lsb => value.trailing_zeros()?.into(),
        Unary::Popcount => value.unsigned_abs().count_ones().into(),
        _ => return None,
    };
    Some(Ok(result.into()))
}

/// As [`unary`]. A result may have at most `max_bits` bits.
pub(super) fn binary(
    function: Binary,
    left: &BigInt,
    right: &BigInt,
    max_bits: usize,
) -> Option<Value> {
    let result = match function {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply | Binary::Lcm if left.bit_len() + right.bit_len() > max_bits => {
            return Some(Err(Undefined::TooLarge));
        }
        Binary::Multiply => left * right,
        Binary::Quotient | Binary::Remainder | Binary::FloorDivide | Binary::Modulo
            if right.is_zero() =>
        {
            return Some(ZERO_DIVISOR);
        }
        Binary::Quotient => left / right,
        Binary::Remainder => left % right,
        Binary::FloorDivide => floor_division(left, right).0,
        Binary::Modulo => floor_division(left, right).1,
        Binary::Gcd | Binary::Lcm if left.is_zero() && right.is_zero() => BigInt::ZERO,
        Binary::Gcd => left.gcd(right).into(),
        Binary::Lcm => (left * right).abs() / left.gcd(right),
        Binary::And => left & right,
        Binary::Or => left | right,
        Binary::Xor => left ^ right,
        Binary::GetBit => return Some(get_bit(left, right)),
        Binary::ShiftLeft => return Some(shift(left, right, max_bits)),
        Binary::ShiftRight => return Some(shift(left, &-right, max_bits)),
        Binary::Power | Binary::IntegerPower => {
            return Some(power(left, right, max_bits)?.map(Number::from));
        }
        _ => return None,
    };
    Some(Ok(result.into()))
}

/// Whether the result may take long enough for someone to want to interrupt it.
pub(super) fn is_slow(function: Binary, left: &BigInt, right: &BigInt) -> bool {
    const LARGE: usize = 1 << 20;
    match function {
        Binary::Power | Binary::IntegerPower => {
            left.bit_len() > 1
                && usize::try_from(right)
                    .is_ok_and(|times| times.saturating_mul(left.bit_len()) > LARGE)
        }
        Binary::Add | Binary::Subtract => false,
        _ => left.bit_len().min(right.bit_len()) > LARGE,
    }
}

/// The quotient rounded down, and the remainder that goes with it.
fn floor_division(left: &BigInt, right: &BigInt) -> (BigInt, BigInt) {
    let (quotient, rest) = left.div_rem(right);
    if !rest.is_zero() && rest.sign() != right.sign() {
        (quotient - 1, rest + right)
    } else {
        (quotient, rest)
    }
}

fn get_bit(value: &BigInt, position: &BigInt) -> Value {
    if let Some(negative) = [value, position].into_iter().find(|it| it.is_negative()) {
        return Err(Undefined::Domain(Domain::NotLessThanZero, negative.clone().into()));
    }
    Ok(i64::from(usize::try_from(position).is_ok_and(|position| value.bit(position))).into())
}

/// Shifts left by `places`, which may be negative.
fn shift(value: &BigInt, places: &BigInt, max_bits: usize) -> Value {
    let distance = usize::try_from(places.unsigned_abs()).unwrap_or(usize::MAX);
    if places.is_negative() || value.is_zero() {
        Ok((value >> distance.min(value.bit_len() + 1)).into())
    } else if distance.saturating_add(value.bit_len()) > max_bits {
        Err(Undefined::TooLarge)
    } else {
        Ok((value << distance).into())
    }
}

/// `None` if the power is a fraction. Zero does not come with a negative exponent.
pub(super) fn power(
    base: &BigInt,
    exponent: &BigInt,
    max_bits: usize,
) -> Option<Result<BigInt, Undefined>> {
    Some(match i8::try_from(base) {
        _ if exponent.is_zero() => Ok(1.into()),
        Ok(0 | 1) => Ok(base.clone()),
        Ok(-1) => Ok(BigInt::from(if exponent.trailing_zeros() == Some(0) { -1 } else { 1 })),
        _ if exponent.is_negative() => return None,
        _ => match usize::try_from(exponent) {
            Ok(times) if times.saturating_mul(base.bit_len()) <= max_bits => Ok(base.pow(times)),
            _ => Err(Undefined::TooLarge),
        },
    })
}

/// The root of a positive `degree`, rounded toward zero, and what is left over. `None` for an even
/// root of a negative number.
pub fn root(value: &BigInt, degree: &UBig) -> Option<(BigInt, BigInt)> {
    if value.is_negative() && !degree.bit(0) {
        return None;
    }
    let magnitude = value.unsigned_abs();
    let (root, power) = match usize::try_from(degree) {
        Ok(1) => (magnitude.clone(), magnitude),
        Ok(degree) if degree < magnitude.bit_len() => {
            let root = floor_root(&magnitude, degree);
            (root.clone(), root.pow(degree))
        }
        _ => (magnitude.clone().min(UBig::ONE), magnitude.min(UBig::ONE)),
    };
    Some((value.sign() * root, value - value.sign() * power))
}

/// Newton's method, from the root of the upper half of `value`. dashu's starts from a power of two,
/// which for a high degree takes thousands of steps.
fn floor_root(value: &UBig, degree: usize) -> UBig {
    if let (Ok(small), 2) = (u128::try_from(value), degree) {
        return small.isqrt().into();
    }
    let bits = value.bit_len().div_ceil(degree);
    // A guess needs about as many right bits as the degree has, or each step gains next to nothing.
    if bits <= 2 * degree.bit_len() {
        return (0..bits).rev().fold(UBig::ZERO, |root, bit| {
            let trial = &root | UBig::ONE << bit;
            if trial.pow(degree) <= *value { trial } else { root }
        });
    }
    let unknown = bits / 2;
    let mut root = (floor_root(&(value >> (unknown * degree)), degree) + 1_u8) << unknown;
    loop {
        let next = (&root * (degree - 1) + value / root.pow(degree - 1)) / degree;
        if next >= root {
            return root;
        }
        root = next;
    }
}

/// An operand of `powm/3`, which is at least 0.
pub(super) fn natural(number: Number) -> Result<UBig, Undefined> {
    match number {
        Number::Integer(value) if !value.is_negative() => Ok(value.into_big().unsigned_abs()),
        Number::Integer(_) => Err(Undefined::Domain(Domain::NotLessThanZero, number)),
        _ => Err(Undefined::Type(Type::Integer, number)),
    }
}

/// `modulus` is not zero.
pub(super) fn power_modulo(base: UBig, exponent: &UBig, modulus: UBig) -> Number {
    if modulus.is_one() {
        return 0.into();
    }
    BigInt::from(ConstDivisor::new(modulus).reduce(base).pow(exponent).residue()).into()
}

/// `left / right`, if that is a whole number. `right` is not zero.
pub(super) fn exact_quotient(left: &BigInt, right: &BigInt) -> Option<Number> {
    let (quotient, rest) = left.div_rem(right);
    rest.is_zero().then(|| quotient.into())
}

/// A uniform choice from `0..bound`.
pub(super) fn random(bound: &BigInt, source: &mut fastrand::Rng) -> Value {
    if *bound <= BigInt::ZERO {
        return Err(Undefined::Domain(Domain::NotLessThanOne, bound.clone().into()));
    }
    // An extra word makes the bias of the remainder too small to observe.
    let words = (0..bound.bit_len() / 64 + 2).map(|_| source.u64(..));
    let bytes: Vec<u8> = words.flat_map(u64::to_le_bytes).collect();
    Ok((BigInt::from(UBig::from_le_bytes(&bytes)) % bound).into())
}
