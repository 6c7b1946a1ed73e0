//! Bounds for the shifts, and for the other functions on binary digits.

use super::range::Range;
use super::{Solver, Value};
use crate::store::{Atom, Cell, Outcome};

/// A range that holds `value` times 2 to the power of `amount`, rounded down. It has just that value,
/// unless the power is too large to work out.
fn shift(value: &Value, amount: &Value) -> Range {
    let toward_zero = || Value::Small(-i64::from(value.is_negative()));
    match (Value::TWO.pow(&amount.abs()).filter(Value::is_finite), amount.is_negative()) {
        _ if !value.is_finite() || *value == Value::ZERO => Range::only(value.clone()),
        (Some(power), false) => Range::only(value * power),
        (Some(power), true) => Range::only(value.div_floor(&power)),
        (None, false) if value.is_negative() => Range::at_most(value.clone()),
        (None, false) => Range::at_least(value.clone()),
        (None, true) => {
            Range::new(value.clone().min(toward_zero()), value.clone().max(toward_zero()))
        }
    }
}

/// A shift only ever rises, or only falls, with its amount. So its extremes lie at the ends.
fn least_shift(value: &Value, amounts: &Range) -> Value {
    shift(value, &amounts.min).min.min(shift(value, &amounts.max).min)
}

fn greatest_shift(value: &Value, amounts: &Range) -> Value {
    shift(value, &amounts.min).max.max(shift(value, &amounts.max).max)
}

/// The least absolute value.
fn nearest(range: &Range) -> Value {
    if range.contains(&Value::ZERO) { Value::ZERO } else { range.min.abs().min(range.max.abs()) }
}

impl Solver<'_> {
    /// `z` is `x` shifted left by `direction` times `y`, where the direction is 1 or -1.
    pub(super) fn shift(&mut self, direction: &Value, x: Cell, y: Cell, z: Cell) -> Outcome {
        let (operands, amounts) = (self.bounds(x)?, self.bounds(y)?.scaled(direction));
        let (min, max) =
            (least_shift(&operands.min, &amounts), greatest_shift(&operands.max, &amounts));
        self.clip(z, &Range::new(min, max))?;

        // Before rounding, the result is at least `min` and below `max + 1`. Negating turns floors into ceilings.
        let (results, back) = (self.bounds(z)?, -&amounts);
        let least = -greatest_shift(&-&results.min, &back);
        let after = -least_shift(&-(&results.max + 1), &back);
        self.clip(x, &Range::new(least, after - 1))?;

        // The amount is about the difference in the numbers of digits.
        let operands = self.bounds(x)?;
        let mut amounts = Range::ALL;
        if nearest(&operands).is_positive() {
            amounts.max = results.magnitude().bits() - nearest(&operands).bits();
        }
        if results.min.is_positive() || results.max < -Value::ONE {
            // Rounding down may give a negative result one more.
            amounts.min = nearest(&results).bits()
                - operands.magnitude().bits()
                - i64::from(results.min.is_negative());
        }
        self.clip(y, &amounts.scaled(direction))
    }

    /// Bounds the result of `/\`, `\/`, `xor`, `msb`, `lsb` or `popcount` by the digits of the operands.
    pub(super) fn bitwise(&mut self, name: Atom, x: Cell, y: Cell, z: Cell) -> Outcome {
        let (left, right) = (self.bounds(x)?, self.bounds(y)?);
        let digits = left.magnitude().max(right.magnitude()).bits();
        let all_ones = Value::TWO.pow(&digits).unwrap_or(Value::Sup) - 1;
        let natural = [&left, &right].into_iter().filter(|it| !it.min.is_negative());
        let results = match (name, natural.clone().count()) {
            (Atom::MSB | Atom::LSB, _) => Range::new(Value::ZERO, digits - 1),
            (Atom::POPCOUNT, 0) => Range::ALL,
            (Atom::POPCOUNT, _) => Range::new(Value::ZERO, digits),
            (Atom::INTERSECTION, 1..) => {
                Range::new(Value::ZERO, natural.map(|it| it.max.clone()).min().unwrap_or(all_ones))
            }
            (Atom::UNION, 2) => Range::new(left.meet(&right).min, all_ones),
            (_, 2) => Range::new(Value::ZERO, all_ones),
            _ => Range::new(-&all_ones - 1, all_ones),
        };
        self.clip(z, &results)
    }
}
