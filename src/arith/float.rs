//! The functions on floats. A result that is infinite or not a number is an evaluation error.

use super::{Binary, UNDEFINED, Unary, Undefined, Value, ZERO_DIVISOR};
use crate::store::{Evaluation, Type};
use crate::term::{BigInt, Number};

impl Binary {
    /// The result for two floats, if it is an ordinary float. Every other case takes the long way.
    #[inline(always)]
    pub fn on_floats(self, left: f64, right: f64) -> Option<f64> {
        let result = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            _ => return None,
        };
        result.is_finite().then_some(result)
    }
}

pub(super) fn checked(result: f64) -> Value {
    if result.is_nan() {
        UNDEFINED
    } else if result.is_infinite() {
        Err(Undefined::Evaluation(Evaluation::FloatOverflow))
    } else {
        Ok(Number::Float(result))
    }
}

/// A number as a float, which a large integer may overflow.
pub(super) fn convert(number: &Number) -> Result<f64, Undefined> {
    match number {
        Number::Float(value) => Ok(*value),
        Number::Integer(value) => checked(value.to_f64()).map(|_| value.to_f64()),
    }
}

fn whole(value: f64) -> Value {
    BigInt::try_from(value).map_or(UNDEFINED, |whole| Ok(whole.into()))
}

pub(super) fn unary(function: Unary, value: f64) -> Value {
    checked(match function {
        Unary::Identity | Unary::Float => return Ok(Number::Float(value)),
        Unary::Negate => return Ok(Number::Float(-value)),
        Unary::Abs => return Ok(Number::Float(value.abs())),
        Unary::Round => return whole(value.round()),
        Unary::Truncate => return whole(value.trunc()),
        Unary::Floor => return whole(value.floor()),
        Unary::Ceiling => return whole(value.ceil()),
        Unary::Sign if value == 0.0 => value,
        Unary::Sign => value.signum(),
        Unary::IntegerPart => value.trunc(),
        Unary::FractionalPart => value.fract(),
        Unary::Log | Unary::Log2 | Unary::Log10 if value <= 0.0 => return UNDEFINED,
        Unary::Log => value.ln(),
        Unary::Log2 => value.log2(),
        Unary::Log10 => value.log10(),
        Unary::Sqrt => value.sqrt(),
        Unary::Exp => value.exp(),
        Unary::Sin => value.sin(),
        Unary::Cos => value.cos(),
        Unary::Tan => value.tan(),
        Unary::Cot if value == 0.0 => return UNDEFINED,
        Unary::Cot => value.tan().recip(),
        Unary::Acot => value.recip().atan(),
        Unary::Asin => value.asin(),
        Unary::Acos => value.acos(),
        Unary::Atan => value.atan(),
        Unary::Sinh => value.sinh(),
        Unary::Cosh => value.cosh(),
        Unary::Tanh => value.tanh(),
        Unary::Asinh => value.asinh(),
        Unary::Acosh => value.acosh(),
        Unary::Atanh => value.atanh(),
        Unary::Successor | Unary::Complement | Unary::Random => return not_an_integer(value),
        Unary::Msb | Unary::Lsb | Unary::Popcount => return not_an_integer(value),
    })
}

/// `None` if the function is defined on integers only.
pub(super) fn binary(function: Binary, left: f64, right: f64) -> Option<Value> {
    Some(checked(match function {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        Binary::Divide if right == 0.0 && left != 0.0 => return Some(ZERO_DIVISOR),
        Binary::Divide => left / right,
        Binary::Power | Binary::IntegerPower if left == 0.0 && right < 0.0 => {
            return Some(ZERO_DIVISOR);
        }
        Binary::Power | Binary::IntegerPower => left.powf(right),
        Binary::Atan2 => left.atan2(right),
        Binary::Log => right.ln() / left.ln(),
        Binary::CopySign => left.copysign(right),
        _ => return None,
    }))
}

fn not_an_integer(value: f64) -> Value {
    Err(Undefined::Type(Type::Integer, Number::Float(value)))
}
