//! Narrowing the domains whose bounds fit machine words, which in a search is nearly all of them.
//!
//! These work on the cells of a state directly. `variable` does the same for any domain, through a
//! [`Domain`](super::Domain) of integers of any size, and takes over wherever these give up.

use super::mask::{WIDTH, bit_at, span};
use super::range::Range;
use super::reactions::Lost;
use super::state::{Event, State};
use super::{Solver, Value};
use crate::store::{Atom, Cell, Functor, Outcome, Stop, Store, require};

/// What a term turns out to be.
#[derive(Clone, Copy)]
pub enum Seen {
    Known(i64),
    Narrow(Narrow),
    Wide(Wide),
    /// A variable without such bounds, a big integer, or no integer at all.
    Other,
}

/// A variable whose domain is a mask. Bit `n` stands for `base + n`.
#[derive(Clone, Copy)]
pub struct Narrow {
    pub var: Cell,
    state: State,
    pub base: i64,
    pub mask: u64,
}

/// A variable whose bounds lie too far apart for a mask.
#[derive(Clone, Copy)]
pub struct Wide {
    pub var: Cell,
    state: State,
    pub min: i64,
    pub max: i64,
    /// Its `ranges` term, or `[]`.
    inside: Cell,
}

impl Seen {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn of(store: &Store, term: Cell) -> Self {
        let (var, state, [low, high, inside]) = match State::beside(store, term) {
            Some((state, domain)) => (term, state, domain),
            None => {
                let var = store.deref(term);
                if let Some(value) = var.as_int() {
                    return Self::Known(value);
                }
                let Some(state) = State::of(store, var) else { return Self::Other };
                let Some(domain) = store.heap.run(state.low()) else { return Self::Other };
                (var, state, domain)
            }
        };
        match (low.as_int(), inside.as_int()) {
            (Some(base), Some(mask @ 1..)) => {
                Self::Narrow(Narrow { var, state, base, mask: mask as u64 })
            }
            (Some(min), None) if let Some(max) = high.as_int() => {
                Self::Wide(Wide { var, state, min, max, inside })
            }
            _ => Self::Other,
        }
    }

    #[inline(always)]
    pub fn bounds(self) -> Option<(i64, i64)> {
        match self {
            Self::Known(value) => Some((value, value)),
            Self::Narrow(it) => Some(it.bounds()),
            Self::Wide(it) => Some((it.min, it.max)),
            Self::Other => None,
        }
    }

    pub fn may_have_holes(self) -> bool {
        !matches!(self, Self::Known(_) | Self::Wide(Wide { inside: Cell::NIL, .. }))
    }
}

impl Narrow {
    #[inline(always)]
    pub fn bounds(self) -> (i64, i64) {
        let [first, last] = [self.mask.trailing_zeros(), 63 - self.mask.leading_zeros()];
        (self.base + i64::from(first), self.base + i64::from(last))
    }

    /// The bit that stands for `value`, or none.
    #[inline(always)]
    pub fn bit(self, value: i64) -> u64 {
        bit_at(value.wrapping_sub(self.base))
    }
}

impl Solver<'_> {
    #[inline(always)]
    pub(super) fn exclude_word(&mut self, term: Cell, value: i64) -> Outcome {
        match Seen::of(self.store, term) {
            Seen::Known(known) => require(known != value),
            Seen::Narrow(narrow) => self.keep(narrow, !narrow.bit(value)),
            Seen::Wide(wide) => self.exclude_from_wide(wide, value),
            Seen::Other => self.exclude_from_any(term, &Value::Small(value)),
        }
    }

    #[inline]
    pub(super) fn clip_to_words(&mut self, term: Cell, min: i64, max: i64) -> Outcome {
        match Seen::of(self.store, term) {
            Seen::Known(known) => require((min..=max).contains(&known)),
            Seen::Narrow(narrow) => self.keep(narrow, span(narrow.base, min, max)),
            Seen::Wide(wide) => self.clip_wide(wide, min.max(wide.min), max.min(wide.max)),
            Seen::Other => self.clip_any(term, &Range::new(Value::Small(min), Value::Small(max))),
        }
    }

    /// Keeps only the values whose bits are in `allowed`.
    #[inline(always)]
    pub(super) fn keep(&mut self, narrow: Narrow, allowed: u64) -> Outcome {
        if narrow.mask & !allowed == 0 {
            return Ok(());
        }
        require(self.shrink(
            narrow.var,
            narrow.state,
            narrow.base,
            narrow.mask,
            narrow.mask & allowed,
        ))
    }

    /// Says whether any value is left. The parts of a [`Narrow`] come one by one, and so in registers.
    #[inline(never)]
    fn shrink(&mut self, var: Cell, state: State, base: i64, old: u64, new: u64) -> bool {
        if new == 0 {
            return false;
        } else if new.is_power_of_two() {
            let value = self.store.new_int(base + i64::from(new.trailing_zeros()));
            self.settle(var, state, value, Lost::Bits { base, mask: old });
            return true;
        }
        self.store.assign(state.inside(), Cell::wide_count(new));
        let lost = old ^ new;
        let is_at_end = lost > new || lost.trailing_zeros() < new.trailing_zeros();
        self.announce(state, if is_at_end { Event::Bounds } else { Event::Any });
        self.retest(state, Lost::Bits { base, mask: lost });
        true
    }

    #[inline(never)]
    fn exclude_from_wide(&mut self, wide: Wide, value: i64) -> Outcome {
        if !(wide.min..=wide.max).contains(&value) {
            return Ok(());
        }
        let mut ranges = self.ranges_of(wide)?;
        let place = ranges.partition_point(|&(_, max)| max < value);
        match ranges.get(place) {
            Some(&(min, max)) if min <= value => {
                let parts = [(min, value - 1), (value + 1, max)];
                ranges.splice(place..=place, parts.into_iter().filter(|(min, max)| min <= max));
                self.set_ranges(wide, ranges)
            }
            _ => {
                self.agenda.ranges = ranges;
                Ok(())
            }
        }
    }

    /// The new bounds lie within the old.
    #[inline(never)]
    fn clip_wide(&mut self, wide: Wide, min: i64, max: i64) -> Outcome {
        if (min, max) == (wide.min, wide.max) {
            return Ok(());
        }
        let mut ranges = self.ranges_of(wide)?;
        ranges.retain_mut(|range| {
            *range = (range.0.max(min), range.1.min(max));
            range.0 <= range.1
        });
        self.set_ranges(wide, ranges)
    }

    /// The list is the agenda's, and goes back there for its allocation.
    #[inline(always)]
    fn ranges_of(&mut self, wide: Wide) -> Outcome<Vec<(i64, i64)>> {
        let mut ranges = std::mem::take(&mut self.agenda.ranges);
        ranges.clear();
        let Some(ends) = self.store.compound(wide.inside) else {
            ranges.push((wide.min, wide.max));
            return Ok(ranges);
        };
        for [min, max] in self.store.arguments(ends).as_chunks().0 {
            ranges.push(min.as_int().zip(max.as_int()).ok_or(Stop::Fail)?);
        }
        Ok(ranges)
    }

    fn set_ranges(&mut self, wide: Wide, ranges: Vec<(i64, i64)>) -> Outcome {
        let (Some(&(min, _)), Some(&(_, max))) = (ranges.first(), ranges.last()) else {
            self.agenda.ranges = ranges;
            return Err(Stop::Fail);
        };
        let cell = |end: i64| Cell::try_int(end).unwrap_or(Cell::NIL);
        let inside = if max - min < WIDTH {
            Cell::wide_count(
                ranges.iter().fold(0, |mask, range| mask | span(min, range.0, range.1)),
            )
        } else if ranges.len() == 1 {
            Cell::NIL
        } else {
            let functor = Functor::new(Atom::RANGES, 2 * ranges.len());
            let end = |index: usize| <[i64; 2]>::from(ranges[index / 2])[index % 2];
            self.store.build_with(functor, |index, _| cell(end(index)))
        };
        self.agenda.ranges = ranges;
        if min == max {
            self.settle(wide.var, wide.state, cell(min), Lost::Any);
            return Ok(());
        }
        self.set_domain(wide.state, [cell(min), cell(max), inside]);
        let is_at_end = (min, max) != (wide.min, wide.max);
        self.announce(wide.state, if is_at_end { Event::Bounds } else { Event::Any });
        Ok(())
    }
}
