//! Intervals of values, and arithmetic on them.

use std::ops::Neg;

use super::Value::{self, Inf, Sup};

/// The integers from `min` to `max`. It is empty if they are the wrong way round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    pub min: Value,
    pub max: Value,
}

impl Range {
    pub const ALL: Self = Self::new(Inf, Sup);
    pub const EMPTY: Self = Self::new(Sup, Inf);
    pub const TRUTHS: Self = Self::new(Value::ZERO, Value::ONE);
    pub const NATURALS: Self = Self::at_least(Value::ZERO);
    pub const POSITIVES: Self = Self::at_least(Value::ONE);

    pub const fn new(min: Value, max: Value) -> Self {
        Self { min, max }
    }

    pub const fn at_least(min: Value) -> Self {
        Self::new(min, Sup)
    }

    pub const fn at_most(max: Value) -> Self {
        Self::new(Inf, max)
    }

    pub fn only(value: Value) -> Self {
        Self::new(value.clone(), value)
    }

    /// From `-radius` to `radius`.
    pub fn around_zero(radius: Value) -> Self {
        Self::new(-&radius, radius)
    }

    pub fn is_empty(&self) -> bool {
        self.min > self.max || self.min == Sup || self.max == Inf
    }

    pub fn single(&self) -> Option<&Value> {
        (self.min == self.max).then_some(&self.min)
    }

    pub fn contains(&self, value: &Value) -> bool {
        self.min <= *value && *value <= self.max
    }

    /// The largest absolute value.
    pub fn magnitude(&self) -> Value {
        self.min.abs().max(self.max.abs())
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self::new((&self.min).max(&other.min).clone(), (&self.max).min(&other.max).clone())
    }

    /// The smallest range that holds both.
    pub fn hull(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self::new(self.min.min(other.min), self.max.max(other.max)),
        }
    }

    #[inline]
    pub fn scaled(&self, factor: &Value) -> Self {
        let (one, other) = (&self.min * factor, &self.max * factor);
        if factor.is_negative() { Self::new(other, one) } else { Self::new(one, other) }
    }

    /// The integers that lie in the range when they are multiplied by `factor`, which is not zero.
    #[inline]
    pub fn unscaled(&self, factor: &Value) -> Self {
        if factor.is_negative() {
            let factor = -factor;
            Self::new((-&self.max).div_ceil(&factor), (-&self.min).div_floor(&factor))
        } else {
            Self::new(self.min.div_ceil(factor), self.max.div_floor(factor))
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (one, other) = (self.scaled(&other.min), self.scaled(&other.max));
        Self::new(one.min.min(other.min), one.max.max(other.max))
    }

    /// The hull of what `bound` gives for each sign of `divisor`. It always sees a positive divisor,
    /// and a range that has been negated along with it.
    pub fn over(&self, divisor: &Self, bound: impl Fn(&Self, &Self) -> Self) -> Self {
        let part = |range: &Self, divisor: Self| {
            if divisor.is_empty() { Self::EMPTY } else { bound(range, &divisor) }
        };
        let positive = part(self, divisor.meet(&Self::POSITIVES));
        positive.hull(part(&-self, (-divisor).meet(&Self::POSITIVES)))
    }
}

impl Neg for &Range {
    type Output = Range;

    fn neg(self) -> Range {
        Range::new(-&self.max, -&self.min)
    }
}
