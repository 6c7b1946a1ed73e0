//! Applying a function to numbers: choosing its integer or its float form, as the dialect has it.

use std::cmp::Ordering;
use std::time::SystemTime;

use super::function::Nullary;
use super::{Binary, Evaluator, UNDEFINED, Unary, Undefined, Value, ZERO_DIVISOR, float, integer};
use crate::store::{Cell, Type};
use crate::syntax::Extension;
use crate::term::{BigInt, Integer, Number};

impl Evaluator {
    pub(super) fn nullary(&mut self, function: Nullary) -> Number {
        match function {
            Nullary::Pi => Number::Float(std::f64::consts::PI),
            Nullary::E => Number::Float(std::f64::consts::E),
            Nullary::Infinity => Number::Float(f64::INFINITY),
            Nullary::Nan => Number::Float(f64::NAN),
            Nullary::Epsilon => Number::Float(f64::EPSILON),
            Nullary::MaxInteger => i64::MAX.into(),
            Nullary::MinInteger => i64::MIN.into(),
            Nullary::MaxTagged => Cell::MAX_INT.into(),
            Nullary::MinTagged => (-Cell::MAX_INT - 1).into(),
            Nullary::Random => Number::Float(self.random.f64()),
            Nullary::CpuTime => {
                let time = cpu_time::ThreadTime::try_now();
                Number::Float(time.map_or(0.0, |time| time.as_duration().as_secs_f64()))
            }
            Nullary::RealTime => {
                BigInt::from(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()).into()
            }
        }
    }

    pub(super) fn unary(&mut self, function: Unary, operand: &Number) -> Value {
        if let Number::Integer(operand) = operand {
            if function.takes_only_floats() && !self.dialect.has(Extension::WideDomains) {
                return Err(Undefined::Type(Type::Float, Number::Integer(operand.clone())));
            }
            if function == Unary::Random {
                return integer::random(&operand.clone().into_big(), &mut self.random);
            }
            if let Some(value) = integer::unary(function, operand) {
                return value;
            }
        }
        let value = float::convert(operand)?;
        if function == Unary::Round
            && value.fract() == -0.5
            && !self.dialect.has(Extension::SymmetricRounding)
        {
            return float::unary(Unary::Ceiling, value);
        }
        float::unary(function, value)
    }

    pub(super) fn binary(&self, function: Binary, left: Number, right: Number) -> Value {
        if let (Number::Integer(Integer::Small(left)), Number::Integer(Integer::Small(right))) =
            (&left, &right)
            && let Some(value) = function.on_words(*left, *right)
        {
            return Ok(value.into());
        }
        if !self.dialect.has(Extension::WideDomains)
            && is_outside_standard_domain(function, &left, &right)
        {
            return UNDEFINED;
        }
        let is_float = matches!(left, Number::Float(_));
        match (function, left.compare_value(&right), left, right) {
            (Binary::Min | Binary::Max, None, ..) => Ok(Number::Float(f64::NAN)),
            (Binary::Min | Binary::Max, Some(Ordering::Equal), left, right) => {
                Ok(if is_float { left } else { right })
            }
            (Binary::Min | Binary::Max, Some(order), left, right) => {
                Ok(if order.is_lt() == (function == Binary::Min) { left } else { right })
            }
            (_, _, Number::Integer(left), Number::Integer(right)) => {
                self.on_integers(function, left.into_big(), right.into_big())
            }
            (_, _, left, right) => on_floats(function, left, right),
        }
    }

    fn on_integers(&self, function: Binary, left: BigInt, right: BigInt) -> Value {
        let iso = !self.dialect.has(Extension::ExactArithmetic);
        let value = match function {
            Binary::Divide if right.is_zero() => {
                Some(if left.is_zero() && iso { UNDEFINED } else { ZERO_DIVISOR })
            }
            Binary::Divide => Some(match integer::exact_quotient(&left, &right) {
                Some(whole) if !iso => Ok(whole),
                _ => float::checked(integer::ratio(&left, &right)),
            }),
            Binary::Power if iso => None,
            _ if integer::is_slow(function, &left, &right) => {
                let (left, right, max_bits) = (left.clone(), right.clone(), self.max_bits);
                self.alarm
                    .wait_for(move || integer::binary(function, &left, &right, max_bits))
                    .map_err(Undefined::Stopped)?
            }
            _ => integer::binary(function, &left, &right, self.max_bits),
        };
        match value {
            Some(value) => value,
            None if iso && function == Binary::IntegerPower => {
                Err(Undefined::Type(Type::Float, left.into()))
            }
            None => on_floats(function, left.into(), right.into()),
        }
    }
}

/// The cases that the standard leaves undefined, where IEEE 754 has a value or a zero divisor.
fn is_outside_standard_domain(function: Binary, left: &Number, right: &Number) -> bool {
    let signs =
        [left, right].map(|number| number.compare_value(&0.into()).unwrap_or(Ordering::Greater));
    match (function, signs) {
        (Binary::Atan2, [Ordering::Equal, Ordering::Equal]) => true,
        (Binary::Power | Binary::IntegerPower, [Ordering::Equal, Ordering::Less]) => true,
        (Binary::Power, [Ordering::Less, _]) => matches!(right, Number::Float(_)),
        _ => false,
    }
}

fn on_floats(function: Binary, left: Number, right: Number) -> Value {
    float::binary(function, float::convert(&left)?, float::convert(&right)?).unwrap_or_else(|| {
        let culprit = if matches!(left, Number::Float(_)) { left } else { right };
        Err(Undefined::Type(Type::Integer, culprit))
    })
}
