//! Applying a function to numbers: choosing its integer or its float form, as the dialect has it.

use std::cmp::Ordering;
use std::f64::consts::{E, PI};

use super::function::Nullary;
use super::{
    Binary, Evaluator, Response, Rounding, Unary, Undefined, Value, ZERO_DIVISOR, integer,
};
use crate::host::Clock;
use crate::store::{Cell, Type};
use crate::syntax::Extension;
use crate::term::Integer::Small;
use crate::term::{BigInt, Number};

impl Evaluator {
    pub(super) fn nullary(&mut self, function: Nullary) -> Number {
        // Both `PI` and `E` are a little below the true values.
        let constant = |below: f64| {
            let is_up = self.floats.rounding == Rounding::Up;
            Number::Float(if is_up { below.next_up() } else { below })
        };
        match function {
            Nullary::Pi => constant(PI),
            Nullary::E => constant(E),
            Nullary::Infinity => Number::Float(f64::INFINITY),
            Nullary::Nan => Number::Float(f64::NAN),
            Nullary::Epsilon => Number::Float(f64::EPSILON),
            Nullary::MaxInteger => i64::MAX.into(),
            Nullary::MinInteger => i64::MIN.into(),
            Nullary::MaxTagged => Cell::MAX_INT.into(),
            Nullary::MinTagged => (-Cell::MAX_INT - 1).into(),
            Nullary::Random => Number::Float(self.random.f64().max(f64::MIN_POSITIVE)),
            Nullary::CpuTime => Number::Float(self.host.read_clock(Clock::Processor).as_secs_f64()),
            Nullary::RealTime => {
                BigInt::from(self.host.read_clock(Clock::Calendar).as_secs()).into()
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
        let value = self.floats.convert(operand)?;
        match function {
            Unary::Log if value == 0.0 && !self.dialect.has(Extension::WideDomains) => {
                self.floats.not_a_number()
            }
            Unary::Round
                if value.fract() == -0.5 && !self.dialect.has(Extension::SymmetricRounding) =>
            {
                self.floats.unary(Unary::Ceiling, value)
            }
            _ => self.floats.unary(function, value),
        }
    }

    pub(super) fn binary(&self, function: Binary, left: Number, right: Number) -> Value {
        if let (Number::Integer(Small(left)), Number::Integer(Small(right))) = (&left, &right)
            && let Some(value) = function.on_words(*left, *right)
        {
            return Ok(value.into());
        }
        if let (Number::Float(left), Number::Float(right)) = (&left, &right)
            && let Some(value) = self.floats.ordinary(function, *left, *right)
        {
            return Ok(Number::Float(value));
        }
        if !self.dialect.has(Extension::WideDomains)
            && is_outside_standard_domain(function, &left, &right)
        {
            return self.floats.not_a_number();
        }
        if self.dialect.has(Extension::ExactArithmetic)
            && let Some(value) = evident_integer(function, &left, &right)
        {
            return Ok(value);
        }
        match (function, left, right) {
            (Binary::Min, left, right) => Ok(self.extreme(Ordering::Less, left, right)),
            (Binary::Max, left, right) => Ok(self.extreme(Ordering::Greater, left, right)),
            (Binary::Divide, Number::Integer(Small(left)), Number::Integer(Small(right)))
                if let Some(rest) = left.checked_rem(right) =>
            {
                if rest == 0 && self.division.has(Extension::ExactArithmetic) {
                    return Ok((left / right).into());
                }
                self.floats.binary(function, &left.into(), &right.into())
            }
            (Binary::Divide, Number::Integer(left), Number::Integer(right)) => {
                self.divide(left.into_big(), right.into_big())
            }
            (_, Number::Integer(left), Number::Integer(right)) => {
                self.on_integers(function, left.into_big(), right.into_big())
            }
            (_, left, right) => self.floats.binary(function, &left, &right),
        }
    }

    /// How two numbers compare in arithmetic. `None` if either is NaN.
    ///
    /// An integer that meets a float becomes a float first, so many integers can equal one float.
    /// One that is too large for that keeps its true place, short of infinity.
    pub(super) fn order(&self, left: &Number, right: &Number) -> Option<Ordering> {
        if let (Number::Integer(left), Number::Integer(right)) = (left, right) {
            return Some(left.cmp(right));
        }
        let as_float = |number: &Number| match number {
            Number::Float(value) => Some(*value),
            Number::Integer(value) => {
                Some(self.floats.rounding.integer(value)).filter(|it| it.is_finite())
            }
        };
        match (as_float(left), as_float(right)) {
            (Some(left), Some(right)) => left.partial_cmp(&right),
            _ => left.compare_value(right),
        }
    }

    /// `min` or `max`. In a tie -0.0 counts as less than zero, and after that a float wins.
    fn extreme(&self, wanted: Ordering, left: Number, right: Number) -> Number {
        let Some(order) = self.order(&left, &right) else { return Number::Float(f64::NAN) };
        let takes_left = match order.then(right.is_sign_negative().cmp(&left.is_sign_negative())) {
            Ordering::Equal => matches!(left, Number::Float(_)),
            order => order == wanted,
        };
        if takes_left { left } else { right }
    }

    /// `/` on two integers.
    fn divide(&self, left: BigInt, right: BigInt) -> Value {
        let is_exact = self.division.has(Extension::ExactArithmetic);
        if right.is_zero() {
            if is_exact && left.is_zero() && self.floats.undefined == Response::Raise {
                return ZERO_DIVISOR;
            }
            return self.floats.binary(Binary::Divide, &left.signum().into(), &right.into());
        }
        let (floats, is_slow) = (self.floats, integer::is_slow(Binary::Divide, &left, &right));
        let work = move || {
            if is_exact && let Some(whole) = integer::exact_quotient(&left, &right) {
                Ok(whole)
            } else if [&left, &right].iter().all(|it| it.to_f64().value().is_finite()) {
                floats.binary(Binary::Divide, &left.into(), &right.into())
            } else {
                floats.checked(floats.rounding.ratio(&left, &right))
            }
        };
        if is_slow { self.interrupt.wait_for(work).map_err(Undefined::Stopped)? } else { work() }
    }

    fn on_integers(&self, function: Binary, left: BigInt, right: BigInt) -> Value {
        let iso = !self.dialect.has(Extension::ExactArithmetic);
        let value = match function {
            Binary::Power if iso => None,
            Binary::Power | Binary::IntegerPower if left.is_zero() && right < BigInt::ZERO => {
                Some(self.floats.pole(f64::INFINITY))
            }
            _ if integer::is_slow(function, &left, &right) => {
                let (left, right, max_bits) = (left.clone(), right.clone(), self.max_bits);
                self.interrupt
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
            None => self.floats.binary(function, &left.into(), &right.into()),
        }
    }
}

/// The results that SWI-Prolog gives as integers even if an operand is a float, such as `2.5 ** 0`.
fn evident_integer(function: Binary, left: &Number, right: &Number) -> Option<Number> {
    use Binary::{IntegerPower, Power};
    use Number::Float;
    match (function, left, right) {
        (Power | IntegerPower, _, Number::Integer(Small(0)) | Float(0.0))
        | (Power | IntegerPower, Number::Integer(Small(1)), _) => Some(1.into()),
        (Power | IntegerPower, Number::Integer(Small(0)), Float(exponent)) if *exponent > 0.0 => {
            Some(0.into())
        }
        (Binary::Divide, Number::Integer(_), Float(divisor)) if divisor.is_infinite() => {
            Some(0.into())
        }
        (Binary::CopySign, Number::Integer(value), _) => {
            let (is_kept, value) =
                (value.is_negative() == right.is_sign_negative(), value.clone().into_big());
            Some(if is_kept { value } else { -value }.into())
        }
        _ => None,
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
