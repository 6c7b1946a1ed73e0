//! Applying a function to numbers: choosing its integer, rational or float form, as the dialect has it.

use std::cmp::Ordering;
use std::f64::consts::{E, PI};

use dashu_base::{BitTest, Signed};

use super::function::Nullary;
use super::{
    Binary, Evaluator, Oversize, Response, Rounding, Unary, Undefined, Value, ZERO_DIVISOR,
    integer, rational,
};
use crate::host::Clock;
use crate::store::{Cell, Domain, Type};
use crate::syntax::Extension;
use crate::term::Integer::Small;
use crate::term::{BigInt, Number, Ratio};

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
        } else if let Number::Fraction(operand) = operand
            && let Some(value) = rational::unary(function, operand.ratio())
        {
            return self.within_size(value?);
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
            Unary::Rational | Unary::Rationalize => {
                self.within_size(self.floats.unary(function, value)?)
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
            && let Some(value) = evident_rational(function, &left, &right)
        {
            return Ok(value);
        }
        match (function, left, right) {
            (Binary::Min, left, right) => Ok(self.extreme(Ordering::Less, left, right)),
            (Binary::Max, left, right) => Ok(self.extreme(Ordering::Greater, left, right)),
            (Binary::ExactMin, left, right) => Ok(exact_extreme(Ordering::Less, left, right)),
            (Binary::ExactMax, left, right) => Ok(exact_extreme(Ordering::Greater, left, right)),
            (Binary::ExactCompare, left, right) => match left.compare_value(&right) {
                Some(order) => Ok((order as i64).into()),
                None => self.floats.not_a_number(),
            },
            (Binary::RationalDivide, left, right) => {
                self.on_rationals(function, rational::operand(left)?, rational::operand(right)?)
            }
            (Binary::Divide, Number::Integer(left), Number::Integer(right))
                if self.rationals.are_preferred
                    && self.division.has(Extension::ExactArithmetic) =>
            {
                self.on_rationals(function, left.into_big().into(), right.into_big().into())
            }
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
            (_, left @ Number::Float(_), right) | (_, left, right @ Number::Float(_)) => {
                self.floats.binary(function, &left, &right)
            }
            (_, left, right) => {
                self.on_rationals(function, rational::operand(left)?, rational::operand(right)?)
            }
        }
    }

    /// `powm/3`.
    pub(super) fn power_modulo(&self, base: Number, exponent: Number, modulus: Number) -> Value {
        /// This many bits in the exponent, times the square of those in the modulus, take a while.
        const SLOW: u128 = 1 << 34;
        let (base, exponent) = (integer::natural(base)?, integer::natural(exponent)?);
        if matches!(&modulus, Number::Integer(it) if *it < Small(1)) {
            return Err(Undefined::Domain(Domain::NotLessThanOne, modulus));
        }
        let modulus = integer::natural(modulus)?;
        let cost = exponent.bit_len() as u128 * (modulus.bit_len() as u128).pow(2);
        self.attend(cost > SLOW, move || integer::power_modulo(base, &exponent, modulus))
    }

    /// Does some `work`, which an interrupt can cut short if it `is_slow`.
    fn attend<T: Send + 'static>(
        &self,
        is_slow: bool,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Undefined> {
        if is_slow { self.interrupt.wait_for(work).map_err(Undefined::Stopped) } else { Ok(work()) }
    }

    #[cold]
    fn on_rationals(&self, function: Binary, left: Ratio, right: Ratio) -> Value {
        match function {
            Binary::RationalDivide if right.is_zero() => return ZERO_DIVISOR,
            Binary::Divide if right.is_zero() => {
                return self.divide(left.into_parts().0, BigInt::ZERO);
            }
            Binary::Divide if !self.division.has(Extension::ExactArithmetic) => {
                return self.floats.binary(function, &left.into(), &right.into());
            }
            Binary::Power | Binary::IntegerPower if left.is_zero() && right.is_negative() => {
                return self.floats.pole(f64::INFINITY);
            }
            _ => {}
        }
        let (is_slow, max_bits) = (rational::is_slow(function, &left, &right), self.max_bits);
        let work = move || (rational::binary(function, &left, &right, max_bits), left, right);
        match self.attend(is_slow, work)? {
            (Some(value), ..) => self.within_size(value?),
            (None, left, right) => self.floats.binary(function, &left.into(), &right.into()),
        }
    }

    /// Holds a result to the flag `max_rational_size`.
    fn within_size(&self, number: Number) -> Value {
        let is_over =
            |ratio| self.rationals.max_bytes.is_some_and(|most| rational::bytes(ratio) > most);
        match &number {
            Number::Fraction(value) if is_over(value.ratio()) => match self.rationals.oversize {
                Oversize::Raise => Err(Undefined::Oversize(number)),
                Oversize::Float => self.floats.checked(self.floats.convert(&number)?),
            },
            _ => Ok(number),
        }
    }

    /// How two numbers compare in arithmetic. `None` if either is NaN.
    ///
    /// A rational that meets a float becomes a float first, so many rationals can equal one float.
    /// One that is too large for that keeps its true place, short of infinity.
    pub(super) fn order(&self, left: &Number, right: &Number) -> Option<Ordering> {
        if !matches!(left, Number::Float(_)) && !matches!(right, Number::Float(_)) {
            return left.compare_value(right);
        }
        let as_float = |number: &Number| match number {
            Number::Float(value) => Some(*value),
            _ => Some(self.floats.rounding.number(number)).filter(|it| it.is_finite()),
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
        self.attend(is_slow, work)?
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
                self.attend(true, move || integer::binary(function, &left, &right, max_bits))?
            }
            _ => integer::binary(function, &left, &right, self.max_bits),
        };
        match value {
            Some(value) => value,
            None if iso && function == Binary::IntegerPower => {
                Err(Undefined::Type(Type::Float, left.into()))
            }
            None if self.rationals.are_preferred => {
                self.on_rationals(function, left.into(), right.into())
            }
            None => self.floats.binary(function, &left.into(), &right.into()),
        }
    }
}

/// `minr` or `maxr`, which pass over NaN. In a tie a rational wins, and -0.0 is less than 0.0.
fn exact_extreme(wanted: Ordering, left: Number, right: Number) -> Number {
    let takes_left = match (left.compare_value(&right), &left, &right) {
        (None, _, right) => matches!(right, Number::Float(it) if it.is_nan()),
        (Some(Ordering::Equal), Number::Float(left), Number::Float(right)) => {
            left.total_cmp(right) == wanted
        }
        (Some(Ordering::Equal), _, right) => matches!(right, Number::Float(_)),
        (Some(order), ..) => order == wanted,
    };
    if takes_left { left } else { right }
}

/// The results that SWI-Prolog gives as rationals even if an operand is a float, such as `2.5 ** 0`.
fn evident_rational(function: Binary, left: &Number, right: &Number) -> Option<Number> {
    use Binary::{IntegerPower, Power};
    use Number::Float;
    match (function, left, right) {
        (Power | IntegerPower, _, Number::Integer(Small(0)) | Float(0.0))
        | (Power | IntegerPower, Number::Integer(Small(1)), _) => Some(1.into()),
        (Power | IntegerPower, Number::Integer(Small(0)), Float(exponent)) if *exponent > 0.0 => {
            Some(0.into())
        }
        (Binary::Divide, Number::Integer(_) | Number::Fraction(_), Float(divisor))
            if divisor.is_infinite() =>
        {
            Some(0.into())
        }
        (Binary::CopySign, ..) => {
            let is_kept = left.is_sign_negative() == right.is_sign_negative();
            let value = left.clone().into_ratio().ok()?;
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
