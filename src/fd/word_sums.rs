//! Linear constraints in machine words. They prune as those in `linear` do, and leave it the sums
//! that are too large, and the rarer cases.

use super::Solver;
use super::linear::Relation;
use super::mask::shifted;
use super::solver::Verdict;
use super::words::{Narrow, Seen};
use crate::store::{Atom, Cell, Outcome, Stop, Store, require};

/// Bounds can close in on each other a step at a time. After so many rounds, other work gets a turn.
const MAX_ROUNDS: usize = 16;

/// A term of a sum whose variable is not known yet.
#[derive(Clone, Copy)]
pub struct Part {
    factor: i64,
    var: Cell,
    min: i64,
    max: i64,
}

/// What a sum can come to. Its parts are in the agenda.
#[derive(Clone, Copy)]
struct Reach {
    relation: Relation,
    /// With the terms that are known.
    constant: i64,
    least: i64,
    most: i64,
    /// The most that one part can vary.
    widest: u64,
}

/// The equation `left = sign * right + offset`, where the sign is 1 or -1.
#[derive(Clone, Copy)]
struct Pair {
    left: Cell,
    right: Cell,
    sign: i64,
    offset: i64,
}

impl Pair {
    #[inline(always)]
    fn seen(self, store: &Store) -> [Seen; 2] {
        [Seen::of(store, self.left), Seen::of(store, self.right)]
    }
}

/// The bits in `target` for `sign * value + offset`, for each value of `source`.
#[inline(always)]
fn image(source: Narrow, sign: i64, offset: i64, target: Narrow) -> u64 {
    if sign > 0 {
        shifted(source.mask, offset + source.base - target.base)
    } else {
        shifted(source.mask.reverse_bits(), offset - source.base - 63 - target.base)
    }
}

impl Solver<'_> {
    /// Reads the arguments of a `linear/3`. It is `None` if a bound or a total does not fit a word.
    #[inline(always)]
    fn reach(&mut self, [relation, constant, terms]: [Cell; 3]) -> Option<Reach> {
        let (store, parts) = (&*self.store, &mut self.agenda.parts);
        let (mut constant, mut least, mut most) = (constant.as_int()?, 0_i64, 0_i64);
        let mut widest = 0;
        parts.clear();
        for &[factor, term] in store.arguments(store.compound(terms)?).as_chunks().0 {
            let factor = factor.as_int()?;
            let (var, (min, max)) = match Seen::of(store, term) {
                Seen::Known(known) => {
                    constant = constant.checked_add(factor.checked_mul(known)?)?;
                    continue;
                }
                Seen::Narrow(narrow) => (narrow.var, narrow.bounds()),
                Seen::Wide(wide) => (wide.var, (wide.min, wide.max)),
                Seen::Other => return None,
            };
            let (one, other) = (factor.checked_mul(min)?, factor.checked_mul(max)?);
            (least, most) = (least.checked_add(one.min(other))?, most.checked_add(one.max(other))?);
            widest = one.abs_diff(other).max(widest);
            parts.push(Part { factor, var, min, max });
        }
        // Then no difference between two values of the sum, or of a part, can overflow.
        most.checked_sub(least)?;
        let (least, most) = (least.checked_add(constant)?, most.checked_add(constant)?);
        Some(Reach { relation: Relation::named(relation), constant, least, most, widest })
    }

    /// The equation that a sum is, if it can be zero and has two variables with unit factors.
    #[inline(always)]
    fn pair(&self, reach: Reach) -> Option<Pair> {
        let [one, other] = self.agenda.parts[..] else { return None };
        (one.factor.abs() == 1 && other.factor.abs() == 1 && one.var != other.var).then(|| Pair {
            left: one.var,
            right: other.var,
            sign: -one.factor * other.factor,
            offset: -one.factor * reach.constant,
        })
    }

    /// Narrows until running it again would do no more, unless the verdict says otherwise.
    #[inline(always)]
    pub(super) fn linear_in_words(&mut self, linear: [Cell; 3]) -> Outcome<Option<Verdict>> {
        let Some(reach) = self.reach(linear) else { return Ok(None) };
        let Reach { relation, constant, least, most, .. } = reach;
        match (relation, &self.agenda.parts[..]) {
            (Relation::Unequal, _) if least > 0 || most < 0 => Ok(Some(Verdict::Done)),
            (Relation::Unequal, []) => Err(Stop::Fail),
            (Relation::Unequal, &[Part { factor, var, .. }]) => {
                if constant.checked_rem(factor) == Some(0) {
                    self.exclude_word(var, (constant / factor).wrapping_neg())?;
                }
                Ok(Some(Verdict::Done))
            }
            (Relation::Unequal, _) => Ok(Some(Verdict::Pending)),
            (Relation::AtMost, _) => self.tighten::<false>(reach).map(Some),
            (Relation::Equal, _) => {
                require(least <= 0 && most >= 0)?;
                match self.pair(reach) {
                    Some(Pair { sign: 1, offset: 0, .. }) => Ok(None),
                    Some(pair) => self.match_pair(pair, reach),
                    None => self.tighten::<true>(reach).map(Some),
                }
            }
        }
    }

    /// Keeps the values of each variable that have a partner in the other.
    #[inline(always)]
    fn match_pair(&mut self, pair: Pair, reach: Reach) -> Outcome<Option<Verdict>> {
        let Pair { sign, offset, .. } = pair;
        let mut seen = pair.seen(self.store);
        if !matches!(seen, [Seen::Narrow(_), Seen::Narrow(_)]) {
            if self.tighten::<true>(reach)? == Verdict::Unfinished {
                return Ok(None);
            }
            seen = pair.seen(self.store);
        }
        let [Seen::Narrow(left), Seen::Narrow(right)] = seen else {
            return Ok((!seen.iter().any(|it| it.may_have_holes())).then_some(Verdict::Pending));
        };
        self.keep(left, image(right, sign, offset, left))?;
        self.keep(right, image(left, sign, -sign * offset, right))?;
        Ok(Some(Verdict::Pending))
    }

    /// No part may rise further above its least value than the sum may. In an equation, the same
    /// holds the other way round.
    #[inline(always)]
    fn tighten<const IS_EQUATION: bool>(&mut self, reach: Reach) -> Outcome<Verdict> {
        let Reach { mut least, mut most, widest, .. } = reach;
        let has_room =
            widest <= least.unsigned_abs() && (widest <= most.unsigned_abs() || !IS_EQUATION);
        let count = if has_room { 0 } else { self.agenda.parts.len() };
        // How many parts in a row have needed nothing since the last change.
        let (mut quiet, mut index, mut rounds) = (0, 0, 0);
        require(least <= 0)?;
        while quiet < count && (IS_EQUATION || most > 0) {
            let Part { factor, var, min, max } = self.agenda.parts[index];
            let (size, rise) = (factor.unsigned_abs(), least.unsigned_abs());
            let fall = if IS_EQUATION { most.unsigned_abs() } else { u64::MAX };
            quiet += 1;
            if size * max.abs_diff(min) > rise.min(fall) {
                let steps =
                    |room: u64| if size == 1 { room } else { room / size }.min(max.abs_diff(min));
                let (up, down) = if factor > 0 { (rise, fall) } else { (fall, rise) };
                let allowed = (max - steps(down).cast_signed(), min + steps(up).cast_signed());
                self.clip_to_words(var, allowed.0, allowed.1)?;
                let left = Seen::of(self.store, var).bounds().unwrap_or(allowed);
                let (new_min, new_max) = (left.0.clamp(min, max), left.1.clamp(min, max));
                let moves = (factor * (new_min - min), factor * (new_max - max));
                (least, most) = (least + moves.0.max(moves.1), most + moves.0.min(moves.1));
                require(least <= 0 && (most >= 0 || !IS_EQUATION))?;
                self.agenda.parts[index] = Part { factor, var, min: new_min, max: new_max };
                quiet = 0;
            }
            index += 1;
            if index == count {
                (index, rounds) = (0, rounds + 1);
                if rounds == MAX_ROUNDS {
                    return Ok(Verdict::Unfinished);
                }
            }
        }
        Ok(if !IS_EQUATION && most <= 0 { Verdict::Done } else { Verdict::Pending })
    }

    /// Fixes the unbound `truth` if the domains decide the linear constraint `inner`.
    pub(super) fn reified_in_words(
        &mut self,
        truth: Cell,
        inner: Cell,
    ) -> Outcome<Option<Verdict>> {
        let Some(reach) = self.store.matches(inner, Atom::LINEAR).and_then(|it| self.reach(it))
        else {
            return Ok(None);
        };
        let holds = if reach.relation == Relation::AtMost {
            (reach.most <= 0 || reach.least > 0).then_some(reach.most <= 0)
        } else {
            let Some(may_be_zero) = self.may_be_zero(reach) else { return Ok(None) };
            (!may_be_zero || self.agenda.parts.is_empty())
                .then_some(may_be_zero == (reach.relation == Relation::Equal))
        };
        let Some(holds) = holds else { return Ok(Some(Verdict::Pending)) };
        self.clip_to_words(truth, holds.into(), holds.into()).map(|()| Some(Verdict::Done))
    }

    /// `None` if that rests on the holes in a wide domain.
    fn may_be_zero(&self, reach: Reach) -> Option<bool> {
        if reach.least > 0 || reach.most < 0 {
            return Some(false);
        } else if let [Part { factor, var, .. }] = self.agenda.parts[..] {
            let Seen::Narrow(narrow) = Seen::of(self.store, var) else { return None };
            let value = reach.constant.checked_div(-factor)?;
            return Some(reach.constant % factor == 0 && narrow.mask & narrow.bit(value) != 0);
        }
        let Some(pair @ Pair { sign, offset, .. }) = self.pair(reach) else { return Some(true) };
        match pair.seen(self.store) {
            [Seen::Narrow(left), Seen::Narrow(right)] => {
                Some(left.mask & image(right, sign, offset, left) != 0)
            }
            seen => (!seen.iter().any(|it| it.may_have_holes())).then_some(true),
        }
    }
}
