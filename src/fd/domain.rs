//! Sets of integers.

use smallvec::{SmallVec, smallvec};

use super::Value::{self, Inf, Small, Sup};
use super::mask::{WIDTH, bit_at, shifted, span};
use super::range::Range;
use crate::store::Cell;

pub type Ranges = SmallVec<[Range; 1]>;

/// Each set has one form: `Bits` if it can.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    /// Bit `n` of the mask stands for `min + n`. Bit 0 is set, and both words fit cells.
    Bits { min: i64, mask: u64 },
    /// In order, none empty, with gaps between them.
    Ranges(Ranges),
}

impl Domain {
    pub const EMPTY: Self = Self::Ranges(SmallVec::new_const());
    pub const ALL: Self = Self::Ranges(SmallVec::from_const([Range::ALL]));

    #[inline]
    pub fn bits(min: i64, mask: u64) -> Self {
        if mask == 0 {
            return Self::EMPTY;
        }
        let skipped = mask.trailing_zeros();
        Self::Bits { min: min + i64::from(skipped), mask: mask >> skipped }
    }

    /// The union of any ranges.
    pub fn of(ranges: impl IntoIterator<Item = Range>) -> Self {
        Self::union_of(ranges.into_iter().filter(|it| !it.is_empty()).collect())
    }

    fn union_of(mut ranges: Ranges) -> Self {
        ranges.sort_by(|one, other| one.min.cmp(&other.min));
        ranges.dedup_by(|next, kept| {
            let touches = next.min <= &kept.max + 1;
            if touches && next.max > kept.max {
                kept.max = next.max.clone();
            }
            touches
        });
        let whole = Self::Ranges(ranges);
        match whole.bounds() {
            Range { min: Small(min), max: Small(max) }
                if Cell::try_int(min).and(Cell::try_int(max)).is_some() && max - min < WIDTH =>
            {
                let masks = whole.ranges().into_iter().map(|range| mask_of(&range, min));
                Self::Bits { min, mask: masks.sum() }
            }
            _ => whole,
        }
    }

    pub fn of_values(values: impl IntoIterator<Item = Value>) -> Self {
        Self::of(values.into_iter().map(Range::only))
    }

    pub fn ranges(&self) -> Ranges {
        match *self {
            Self::Ranges(ref ranges) => ranges.clone(),
            Self::Bits { min, mut mask } => {
                let mut ranges = smallvec![];
                while mask != 0 {
                    let start = mask.trailing_zeros();
                    let end = start + (mask >> start).trailing_ones();
                    let [first, last] = [start, end - 1].map(|bit| Small(min + i64::from(bit)));
                    ranges.push(Range::new(first, last));
                    mask &= u64::MAX << end;
                }
                ranges
            }
        }
    }

    /// The values of a finite domain, in order.
    pub fn values(&self) -> impl Iterator<Item = Value> + use<> {
        self.ranges().into_iter().flat_map(|Range { min, max }| {
            std::iter::successors(Some(min), move |value| (*value < max).then(|| value + 1))
        })
    }

    #[inline]
    pub fn bounds(&self) -> Range {
        match self {
            &Self::Bits { min, mask } => {
                Range::new(Small(min), Small(min + i64::from(mask.ilog2())))
            }
            Self::Ranges(ranges) => match (ranges.first(), ranges.last()) {
                (Some(first), Some(last)) => Range::new(first.min.clone(), last.max.clone()),
                _ => Range::EMPTY,
            },
        }
    }

    #[inline]
    pub fn size(&self) -> Value {
        match self {
            Self::Bits { mask, .. } => Small(mask.count_ones().into()),
            Self::Ranges(ranges) => {
                ranges.iter().fold(Value::ZERO, |size, it| size + &it.max - &it.min + 1)
            }
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Ranges(ranges) if ranges.is_empty())
    }

    #[inline]
    pub fn contains(&self, value: &Value) -> bool {
        match self {
            &Self::Bits { min, mask } => mask & bit_of(value, min) != 0,
            Self::Ranges(ranges) => {
                let candidate = ranges.get(ranges.partition_point(|it| it.max < *value));
                candidate.is_some_and(|it| it.min <= *value)
            }
        }
    }

    #[inline]
    pub fn without(&self, value: &Value) -> Self {
        match *self {
            Self::Bits { min, mask } => Self::bits(min, mask & !bit_of(value, min)),
            _ => self.meet(&Self::of([Range::at_most(value - 1), Range::at_least(value + 1)])),
        }
    }

    #[inline]
    pub fn clipped(&self, range: &Range) -> Self {
        match self {
            &Self::Bits { min, mask } => Self::bits(min, mask & mask_of(range, min)),
            Self::Ranges(ranges) => Self::of(ranges.iter().map(|it| it.meet(range))),
        }
    }

    /// The values that a mask can hold whose bit 0 stands for `base`.
    #[inline]
    pub fn mask_from(&self, base: i64) -> u64 {
        match self {
            &Self::Bits { min, mask } => shifted(mask, min - base),
            Self::Ranges(ranges) => ranges.iter().fold(0, |mask, it| mask | mask_of(it, base)),
        }
    }

    pub fn meet(&self, other: &Self) -> Self {
        match (self, other) {
            (&Self::Bits { min, mask }, other) | (other, &Self::Bits { min, mask }) => {
                Self::bits(min, mask & other.mask_from(min))
            }
            (Self::Ranges(left), Self::Ranges(right)) => {
                let (mut left, mut right) = (&left[..], &right[..]);
                Self::of(std::iter::from_fn(|| {
                    let (one, other) = (left.first()?, right.first()?);
                    let ends_first = if one.max < other.max { &mut left } else { &mut right };
                    *ends_first = &ends_first[1..];
                    Some(one.meet(other))
                }))
            }
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::of(self.ranges().into_iter().chain(other.ranges()))
    }

    pub fn complement(&self) -> Self {
        let ranges = self.ranges();
        let starts = [Inf].into_iter().chain(ranges.iter().map(|it| &it.max + 1));
        let ends = ranges.iter().map(|it| &it.min - 1).chain([Sup]);
        Self::of(starts.zip(ends).map(|(min, max)| Range::new(min, max)))
    }

    pub fn negated(&self) -> Self {
        Self::of(self.ranges().iter().rev().map(|it| -it))
    }

    pub fn shifted(&self, by: &Value) -> Self {
        if let (&Self::Bits { min, mask }, &Small(by)) = (self, by)
            && let Some(min) =
                min.checked_add(by).filter(|it| it.unsigned_abs() < Cell::MAX_INT as u64 / 2)
        {
            return Self::Bits { min, mask };
        }
        Self::of(self.ranges().into_iter().map(|it| Range::new(it.min + by, it.max + by)))
    }
}

impl From<Range> for Domain {
    fn from(range: Range) -> Self {
        Self::of([range])
    }
}

#[inline]
fn bit_of(value: &Value, min: i64) -> u64 {
    bit_at(value.saturated().saturating_sub(min))
}

#[inline]
fn mask_of(range: &Range, min: i64) -> u64 {
    span(min, range.min.saturated(), range.max.saturated())
}
