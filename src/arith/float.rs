//! The functions on floats, and what becomes of a result that is no ordinary float.

use dashu_base::BitTest;

use super::{Binary, Rounding, Unary, Undefined, Value, hyperbolic, rational};
use crate::store::{Evaluation, Type};
use crate::term::{BigInt, Fraction, Number};

/// What to do in one of the exceptional cases of IEEE 754.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Response {
    Raise,
    /// Go on with the infinity, the NaN or the subnormal float.
    Continue,
}

/// The flags `float_overflow`, `float_zero_div` and so on.
#[derive(Clone, Copy, Debug)]
pub struct FloatRules {
    pub overflow: Response,
    pub zero_divisor: Response,
    pub undefined: Response,
    pub underflow: Response,
    pub rounding: Rounding,
}

impl Default for FloatRules {
    fn default() -> Self {
        Self {
            overflow: Response::Raise,
            zero_divisor: Response::Raise,
            undefined: Response::Raise,
            underflow: Response::Continue,
            rounding: Rounding::Nearest,
        }
    }
}

impl Response {
    fn to(self, case: Evaluation, result: f64) -> Result<f64, Undefined> {
        match self {
            Self::Raise => Err(Undefined::Evaluation(case)),
            Self::Continue => Ok(result),
        }
    }
}

impl FloatRules {
    /// The result for two floats, if the rules have no say in it. Every other case takes the long way.
    #[inline(always)]
    pub(super) fn ordinary(&self, function: Binary, left: f64, right: f64) -> Option<f64> {
        let result = match function {
            Binary::Add => left + right,
            Binary::Subtract => left - right,
            Binary::Multiply => left * right,
            Binary::Divide if right.is_finite() => left / right,
            _ => return None,
        };
        let is_plain = self.rounding == Rounding::Nearest && self.underflow == Response::Continue;
        (is_plain && result.is_finite()).then_some(result)
    }

    pub(super) fn checked(self, result: f64) -> Value {
        if result.is_nan() {
            self.not_a_number()
        } else if result.is_infinite() {
            self.overflow.to(Evaluation::FloatOverflow, result).map(Number::Float)
        } else if result.is_subnormal() {
            self.underflow.to(Evaluation::FloatUnderflow, result).map(Number::Float)
        } else {
            Ok(Number::Float(result))
        }
    }

    pub(super) fn not_a_number(self) -> Value {
        self.undefined.to(Evaluation::Undefined, f64::NAN).map(Number::Float)
    }

    /// The result of a division by zero, which IEEE 754 takes to be `infinity`.
    pub(super) fn pole(self, infinity: f64) -> Value {
        self.zero_divisor.to(Evaluation::ZeroDivisor, infinity).map(Number::Float)
    }

    /// A number as a float, which a large rational may overflow.
    pub(super) fn convert(self, number: &Number) -> Result<f64, Undefined> {
        match number {
            Number::Float(value) => Ok(*value),
            _ => match self.rounding.number(number) {
                float if float.is_finite() => Ok(float),
                infinity => self.overflow.to(Evaluation::FloatOverflow, infinity),
            },
        }
    }

    pub(super) fn unary(self, function: Unary, value: f64) -> Value {
        let bound = |nearest| self.rounding.bound(nearest);
        self.checked(match function {
            Unary::Identity | Unary::Float => return unchecked(value),
            Unary::Negate => return unchecked(-value),
            Unary::Abs => return unchecked(value.abs()),
            Unary::Sign => return unchecked(if value == 0.0 { 0.0 } else { value.signum() }),
            Unary::Round => return whole(value.round()),
            Unary::Truncate => return whole(value.trunc()),
            Unary::Floor => return whole(value.floor()),
            Unary::Ceiling => return whole(value.ceil()),
            Unary::IntegerPart => value.trunc(),
            Unary::FractionalPart if value.is_infinite() => 0.0_f64.copysign(value),
            Unary::FractionalPart => value.fract().copysign(value),
            Unary::Sqrt => self.rounding.square_root(value),
            Unary::Log => bound(value.ln()),
            Unary::Log2 => bound(value.log2()),
            Unary::Log10 => bound(value.log10()),
            Unary::Exp => bound(value.exp()).clamp(0.0, f64::INFINITY),
            Unary::Sin => bound(value.sin()).clamp(-1.0, 1.0),
            Unary::Cos => bound(value.cos()).clamp(-1.0, 1.0),
            Unary::Tan => bound(value.tan()),
            Unary::Cot if value == 0.0 => f64::NAN,
            Unary::Cot => bound(value.tan().recip()),
            Unary::Acot => bound(value.recip().atan()),
            Unary::Asin => bound(value.asin()),
            Unary::Acos => bound(value.acos()),
            Unary::Atan => bound(value.atan()),
            Unary::Sinh => bound(value.sinh()),
            Unary::Cosh => bound(value.cosh()).clamp(1.0, f64::INFINITY),
            Unary::Tanh => bound(value.tanh()).clamp(-1.0, 1.0),
            Unary::Asinh => bound(hyperbolic::asinh(value)),
            Unary::Acosh => bound(hyperbolic::acosh(value)),
            Unary::Atanh => bound(hyperbolic::atanh(value)),
            Unary::Erf => bound(libm::erf(value)).clamp(-1.0, 1.0),
            Unary::Erfc => bound(libm::erfc(value)).clamp(0.0, 2.0),
            Unary::LogGamma => bound(libm::lgamma(value)),
            Unary::Rational => return rational::of_float(value).map(Number::from),
            Unary::Rationalize => return rational::rationalize(value).map(Number::from),
            Unary::Numerator | Unary::Denominator => {
                return Err(Undefined::Type(Type::Rational, Number::Float(value)));
            }
            Unary::Successor | Unary::Complement | Unary::Random => return not_an_integer(value),
            Unary::Msb | Unary::Lsb | Unary::Popcount => return not_an_integer(value),
        })
    }

    /// A function that is defined on integers only blames the first operand that is none.
    pub(super) fn binary(self, function: Binary, left: &Number, right: &Number) -> Value {
        let operands = || Ok((self.convert(left)?, self.convert(right)?));
        let apply = |function: &dyn Fn(f64, f64) -> f64| {
            operands().and_then(|(left, right)| self.checked(function(left, right)))
        };
        let rounding = self.rounding;
        match function {
            Binary::Add => apply(&|left, right| rounding.sum(left, right)),
            Binary::Subtract => apply(&|left, right| rounding.sum(left, -right)),
            Binary::Multiply => apply(&|left, right| rounding.product(left, right)),
            Binary::Atan2 => apply(&|left, right| rounding.bound(left.atan2(right))),
            Binary::NextToward => apply(&libm::nextafter),
            Binary::Log => apply(&|base, value| rounding.bound(logarithm(base, value))),
            Binary::Divide => match operands()? {
                (left, 0.0) if left == 0.0 || left.is_nan() => self.not_a_number(),
                (left, right @ 0.0) => self.pole(left / right),
                (left, right) => self.checked(rounding.quotient(left, right)),
            },
            Binary::Power | Binary::IntegerPower => match operands()? {
                (base @ 0.0, exponent) if exponent < 0.0 => self.pole(base.powf(exponent)),
                (base @ (0.0 | 1.0), exponent) => self.checked(base.powf(exponent)),
                (base, exponent) => {
                    let nearest = match right {
                        Number::Fraction(exact) => fractional_power(base, exact, rounding),
                        _ => base.powf(exponent),
                    };
                    // A step across zero would give the wrong sign.
                    let bound = rounding.bound(nearest);
                    self.checked(if bound.signum() == nearest.signum() { bound } else { nearest })
                }
            },
            Binary::CopySign => {
                let sign = if right.is_sign_negative() { -1.0 } else { 1.0 };
                unchecked(self.convert(left)?.copysign(sign))
            }
            _ => {
                let culprit = if matches!(left, Number::Integer(_)) { right } else { left };
                Err(Undefined::Type(Type::Integer, culprit.clone()))
            }
        }
    }
}

/// A result that is infinite or NaN only if its operand is, which is no error.
fn unchecked(result: f64) -> Value {
    Ok(Number::Float(if result.is_nan() { f64::NAN } else { result }))
}

/// A float without a fraction as an integer. Infinities and NaN stay as they are.
fn whole(value: f64) -> Value {
    if value.abs() < i64::MAX as f64 {
        return Ok((value as i64).into());
    }
    BigInt::try_from(value).map_or_else(|_| unchecked(value), |whole| Ok(whole.into()))
}

/// The exponent as a float is inexact, and cannot show that a negative `base` has an odd root.
fn fractional_power(base: f64, exponent: &Fraction, rounding: Rounding) -> f64 {
    let (numerator, denominator) = exponent.parts();
    if base < 0.0 && !denominator.bit(0) {
        return f64::NAN;
    }
    let is_negative = base < 0.0 && numerator.bit(0);
    let power =
        |side: Rounding| base.abs().powf(side.ratio(numerator, &denominator.clone().into()));
    let magnitude = match rounding.is_outward(is_negative) {
        None => power(Rounding::Nearest),
        Some(true) => power(Rounding::Up).max(power(Rounding::Down)),
        Some(false) => power(Rounding::Up).min(power(Rounding::Down)),
    };
    if is_negative { -magnitude } else { magnitude }
}

fn logarithm(base: f64, value: f64) -> f64 {
    if base == 0.0 || base == 1.0 { f64::NAN } else { value.ln() / base.ln() }
}

fn not_an_integer(value: f64) -> Value {
    Err(Undefined::Type(Type::Integer, Number::Float(value)))
}
