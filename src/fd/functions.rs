//! Non-linear functions: the constraint `Z is f(X, Y)`, narrowed by its bounds in all directions.

use super::linear::{Comparison, Relation, Sum};
use super::range::Range;
use super::solver::Verdict;
use super::{Domain, Solver, Value};
use crate::store::{Atom, Cell, Outcome, Stop};

/// How often, in one run, a quotient, a remainder or a bitwise function narrows its bounds. In `X mod Y #= Y`
/// they would close in by one at a time.
const MAX_TURNS: u32 = 1000;

#[derive(Clone, Copy)]
enum Rounding {
    Down,
    TowardZero,
}

impl Solver<'_> {
    pub(super) fn function(&mut self, z: Cell, expression: Cell) -> Outcome<Verdict> {
        let function = self.store.compound(expression).ok_or(Stop::Fail)?;
        let (name, operands) = (function.functor.name(), self.store.arguments(function));
        let [x, y] = [0, operands.len() - 1].map(|index| self.store.deref(operands[index]));
        self.keep_defined(name, x, y)?;
        if self.store.is_integer(x) && self.store.is_integer(y) {
            let value = Value::of_number(self.evaluator.evaluate(self.store, expression)?);
            return self.fix(z, value.ok_or(Stop::Fail)?).map(|()| Verdict::Done);
        }
        let may_creep =
            !matches!(name, Atom::TIMES | Atom::CARET | Atom::ABS | Atom::MIN | Atom::MAX);
        if may_creep && self.count_turn(expression) > MAX_TURNS {
            return Ok(Verdict::Pending);
        }
        match name {
            Atom::TIMES if x == y => return self.fixed_power(x, &Value::TWO, z),
            Atom::TIMES => return self.product(x, y, z),
            Atom::SLASHES => self.quotient(Rounding::TowardZero, x, y, z)?,
            Atom::DIV => self.quotient(Rounding::Down, x, y, z)?,
            Atom::MOD => self.remainder(Rounding::Down, x, y, z)?,
            Atom::REM => self.remainder(Rounding::TowardZero, x, y, z)?,
            Atom::CARET => return self.power(x, y, z),
            Atom::ABS => return self.absolute(x, z),
            Atom::MIN => return self.extreme(&-Value::ONE, x, y, z),
            Atom::MAX => return self.extreme(&Value::ONE, x, y, z),
            Atom::SHIFT_LEFT => self.shift(&Value::ONE, x, y, z)?,
            Atom::SHIFT_RIGHT => self.shift(&-Value::ONE, x, y, z)?,
            _ => self.bitwise(name, x, y, z)?,
        }
        Ok(Verdict::Pending)
    }

    /// Removes the operands for which the function has no integer value.
    fn keep_defined(&mut self, name: Atom, x: Cell, y: Cell) -> Outcome {
        let units = || Domain::of_values([-Value::ONE, Value::ONE]);
        match name {
            Atom::SLASHES | Atom::DIV | Atom::MOD | Atom::REM => self.exclude(y, &Value::ZERO),
            Atom::MSB | Atom::LSB => self.clip(x, &Range::POSITIVES),
            Atom::CARET if self.bounds(y)?.max.is_negative() => self.restrict(x, &units()),
            Atom::CARET if self.domain(x)?.meet(&units()).is_empty() => {
                self.clip(y, &Range::NATURALS)
            }
            _ => Ok(()),
        }
    }

    fn product(&mut self, x: Cell, y: Cell, z: Cell) -> Outcome<Verdict> {
        for (one, other) in [(x, y), (y, x)] {
            if let Some(factor) = self.value(one) {
                self.impose(Comparison(
                    Sum::of(other).times(&factor).minus(Sum::of(z)),
                    Relation::Equal,
                ))?;
                return Ok(Verdict::Done);
            }
        }
        self.clip(z, &self.bounds(x)?.times(&self.bounds(y)?))?;
        let may_be_zero = self.domain(z)?.contains(&Value::ZERO);
        for (one, other) in [(x, y), (y, x)] {
            if !may_be_zero {
                self.exclude(other, &Value::ZERO)?;
            }
            if !self.domain(other)?.contains(&Value::ZERO) {
                let factors = self.bounds(z)?.over(&self.bounds(other)?, |z, y| {
                    let min = z.min.div_ceil(&y.min).min(z.min.div_ceil(&y.max));
                    Range::new(min, z.max.div_floor(&y.min).max(z.max.div_floor(&y.max)))
                });
                self.clip(one, &factors)?;
            }
        }
        Ok(Verdict::Pending)
    }

    fn quotient(&mut self, rounding: Rounding, x: Cell, y: Cell, z: Cell) -> Outcome {
        let is_up = |value: &Value| matches!(rounding, Rounding::TowardZero) && value.is_negative();
        let divide = |x: &Value, y: &Value| if is_up(x) { x.div_ceil(y) } else { x.div_floor(y) };
        let divisors = self.bounds(y)?;
        let quotients = self.bounds(x)?.over(&divisors, |x, y| {
            let min = divide(&x.min, &y.min).min(divide(&x.min, &y.max));
            Range::new(min, divide(&x.max, &y.min).max(divide(&x.max, &y.max)))
        });
        self.clip(z, &quotients)?;

        let Range { min, max } = self.bounds(z)?;
        // For a positive divisor: the least dividend with the quotient `z`.
        let first = |z: &Value, y: &Value| if is_up(&(z - 1)) { (z - 1) * y + 1 } else { z * y };
        let dividends = |y: Range| match y.meet(&Range::POSITIVES) {
            y if y.is_empty() => y,
            y => {
                let after = first(&(&max + 1), &y.min).max(first(&(&max + 1), &y.max));
                Range::new(first(&min, &y.min).min(first(&min, &y.max)), after - 1)
            }
        };
        self.clip(x, &(-&dividends(-&divisors)).hull(dividends(divisors.clone())))?;

        // `first(z, y)` is `slope * y + rest`. Some dividend must reach `first(min, y)`, and some must
        // stay below `first(max + 1, y)`, and each of those bounds a positive divisor.
        let line = |z: Value| if is_up(&(&z - 1)) { (z - 1, Value::ONE) } else { (z, Value::ZERO) };
        let ((low_slope, low_rest), (high_slope, high_rest)) = (line(min), line(max + 1));
        let positive = |x: &Range| {
            let reach = multipliers(&low_slope, &x.max - &low_rest);
            reach.meet(&multipliers(&-&high_slope, &high_rest - &x.min - 1))
        };
        let dividends = self.bounds(x)?;
        self.restrict(y, &Domain::of([-&positive(&-&dividends), positive(&dividends)]))
    }

    fn remainder(&mut self, rounding: Rounding, x: Cell, y: Cell, z: Cell) -> Outcome {
        let (dividends, divisors) = (self.bounds(x)?, self.bounds(y)?);
        let with_zero = |range: Range| range.hull(Range::only(Value::ZERO));
        // The operand whose sign the remainder has.
        let leader = match rounding {
            Rounding::Down => y,
            Rounding::TowardZero => x,
        };
        self.clip(z, &Range::around_zero(divisors.magnitude() - 1))?;
        self.clip(z, &with_zero(self.bounds(leader)?))?;
        if !dividends.min.is_negative() && divisors.min.is_positive() {
            self.clip(z, &with_zero(dividends.clone()))?;
        }
        let rests = self.bounds(z)?;
        if rests.min.is_positive() {
            self.clip(leader, &Range::at_least(rests.min.clone()))?;
        } else if rests.max.is_negative() {
            self.clip(leader, &Range::at_most(rests.max.clone()))?;
        }
        if !rests.contains(&Value::ZERO) {
            let nearest = rests.min.abs().min(rests.max.abs());
            self.restrict(y, &Domain::from(Range::around_zero(nearest)).complement())?;
        }
        if let Some(divisor) = divisors.single().map(Value::abs) {
            self.clip(x, &congruent_part(&dividends, &rests, &divisor))?;
            self.clip(z, &congruent_part(&rests, &self.bounds(x)?, &divisor))?;
        }
        Ok(())
    }

    fn power(&mut self, x: Cell, y: Cell, z: Cell) -> Outcome<Verdict> {
        let (bases, exponents) = (self.bounds(x)?, self.bounds(y)?);
        if let Some(exponent) = exponents.single().filter(|it| !it.is_negative()) {
            return self.fixed_power(x, exponent, z);
        }
        let largest = bases.magnitude().max(Value::ONE).pow(&exponents.max.max(Value::ZERO));
        self.clip(z, &Range::around_zero(largest.unwrap_or(Value::Sup)))?;
        if !bases.min.is_negative() {
            let least = if bases.min.is_positive() {
                bases.min.pow(&exponents.min.clone().max(Value::ZERO))
            } else {
                None
            };
            self.clip(z, &Range::at_least(least.unwrap_or(bases.min.clone().min(Value::ONE))))?;
        }
        let powers = self.bounds(z)?;
        if exponents.min.is_positive() {
            self.clip(x, &Range::around_zero(powers.magnitude().root_floor(&exponents.min)))?;
        }
        if bases.min >= Value::TWO || bases.max <= -Value::TWO {
            let smallest = bases.min.abs().min(bases.max.abs());
            self.clip(y, &Range::at_most(powers.magnitude().log_floor(&smallest)))?;
        }
        if bases.min >= Value::TWO && powers.min >= Value::TWO {
            self.clip(y, &Range::at_least((powers.min - 1).log_floor(&bases.max) + 1))?;
        }
        Ok(Verdict::Pending)
    }

    fn fixed_power(&mut self, x: Cell, exponent: &Value, z: Cell) -> Outcome<Verdict> {
        if *exponent == Value::ZERO {
            return self.fix(z, Value::ONE).map(|()| Verdict::Done);
        }
        let is_even = exponent.modulo(&Value::TWO) == Value::ZERO;
        let bases = if is_even { magnitudes(&self.domain(x)?).bounds() } else { self.bounds(x)? };
        // A power that is too large to work out lies between its base and an infinity.
        let least = |base: &Value| match base.abs().pow(exponent) {
            Some(power) if base.is_negative() => -power,
            None if base.is_negative() => Value::Inf,
            power => power.unwrap_or(base.clone()),
        };
        self.clip(z, &Range::new(least(&bases.min), -least(&-&bases.max)))?;
        let powers = self.bounds(z)?;
        let roots = Range::new(powers.min.root_ceil(exponent), powers.max.root_floor(exponent));
        if is_even {
            self.restrict(x, &Domain::of([-&roots, roots]))
        } else {
            self.clip(x, &roots)
        }?;
        Ok(if powers.single().is_some() { Verdict::Done } else { Verdict::Pending })
    }

    fn absolute(&mut self, x: Cell, z: Cell) -> Outcome<Verdict> {
        self.restrict(z, &magnitudes(&self.domain(x)?))?;
        let results = self.domain(z)?;
        self.restrict(x, &results.union(&results.negated()))?;
        Ok(if results.size() == Value::ONE { Verdict::Done } else { Verdict::Pending })
    }

    /// The maximum, or with `sign` -1 the minimum, which is the maximum of the negations.
    fn extreme(&mut self, sign: &Value, x: Cell, y: Cell, z: Cell) -> Outcome<Verdict> {
        let (left, right) = (self.bounds(x)?.scaled(sign), self.bounds(y)?.scaled(sign));
        let greater =
            Range::new((&left.min).max(&right.min).clone(), (&left.max).max(&right.max).clone());
        self.clip(z, &greater.scaled(sign))?;
        let result = self.bounds(z)?.scaled(sign);
        for (var, own, other) in [(x, &left, &right), (y, &right, &left)] {
            self.clip(var, &Range::at_most(result.max.clone()).scaled(sign))?;
            if x == y || other.max <= own.min || other.max < result.min {
                return self.equate(var, z).map(|()| Verdict::Done);
            }
        }
        Ok(Verdict::Pending)
    }
}

/// The positive integers whose product with `factor` is at most `most`.
fn multipliers(factor: &Value, most: Value) -> Range {
    if !(factor.is_finite() && most.is_finite()) {
        Range::POSITIVES
    } else if *factor != Value::ZERO {
        Range::at_most(most).unscaled(factor).meet(&Range::POSITIVES)
    } else if most.is_negative() {
        Range::EMPTY
    } else {
        Range::POSITIVES
    }
}

/// `range` without the values at its ends that are congruent to none of `others`, modulo `divisor`.
fn congruent_part(range: &Range, others: &Range, divisor: &Value) -> Range {
    if !(others.min.is_finite() && others.max.is_finite()) {
        return range.clone();
    }
    let fits = |end: &Value| {
        !end.is_finite() || (end - &others.min).modulo(divisor) <= &others.max - &others.min
    };
    let Range { mut min, mut max } = range.clone();
    if !fits(&min) {
        min = (&others.min - &min).modulo(divisor) + &min;
    }
    if !fits(&max) {
        max = &max - (&max - &others.max).modulo(divisor);
    }
    Range::new(min, max)
}

/// The absolute values of a domain.
fn magnitudes(domain: &Domain) -> Domain {
    domain.union(&domain.negated()).clipped(&Range::NATURALS)
}
