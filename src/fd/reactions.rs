//! The three commonest constraints of a search, which take so little work that a propagator's turn
//! in the queue would cost more. A variable's state lists them, and they run before any propagator.
//!
//! | Term | Listed among | Says |
//! |---|---|---|
//! | `differ(Y, Low, Mask)` | The reactions of X | Y ≠ X + `Low` + n for each bit n of `Mask`. Y has the converse |
//! | `different(Shown, Vars, open(X, …))` | The reactions of each X | They differ. The rest is for answers |
//! | `equals(X, Value, B, Truth)` | The tests of X, and the reactions of B | B is `Truth` just if X is `Value` |
//!
//! A *reaction* runs when its variable is fixed, and a *test* when its `Value` goes. Neither is ever
//! retired, since that happens only once.

use super::mask::{WIDTH, bit_at, shifted};
use super::state::{State, Walk, prepend};
use super::words::Seen;
use super::{Domain, Solver, Value};
use crate::store::{Address, Atom, Cell, Functor, Outcome, Stop, Tag, require};

const DIFFER: Functor = Functor::new(Atom::DIFFER, 3);
const DIFFERENT: Functor = Functor::new(Atom::DIFFERENT, 3);

/// A reaction goes through all the variables of its `all_different/1`. For more than this, a propagator
/// that drops the known ones and serves many changes at once does less work.
const MAX_DIFFERENT: usize = 64;

/// The values that a domain has just lost, or the one that is left.
#[derive(Clone, Copy)]
pub enum Lost {
    Bits { base: i64, mask: u64 },
    Any,
}

impl Solver<'_> {
    /// Adds `right ≠ left + offset`, for two different variables and an offset that fits a cell.
    pub(super) fn add_disequation(&mut self, left: Cell, right: Cell, offset: i64) -> Outcome {
        self.add_offset(left, right, offset)?;
        self.add_offset(right, left, -offset)
    }

    /// Disequations between the same two variables tend to come together, and then share a reaction.
    fn add_offset(&mut self, var: Cell, other: Cell, offset: i64) -> Outcome {
        let (place, other) = (self.constrain(var)?.reactions(), self.store.deref(other));
        let (mut rest, mut low, mut mask) = (self.store.heap.get(place), offset, 1);
        if let Some((newest, older)) = self.store.uncons(rest)
            && let Some([same, old_low, old_mask]) = self.store.matches(newest, Atom::DIFFER)
            && let (Some(old_low), Some(old_mask @ 1..)) = (old_low.as_int(), old_mask.as_int())
            && same == other
            && offset.max(old_low + i64::from(old_mask.ilog2())) - offset.min(old_low) < WIDTH
        {
            (rest, low) = (older, offset.min(old_low));
            mask = shifted(old_mask as u64, old_low - low) | bit_at(offset - low);
        }
        let parts = [other, self.store.new_int(low), Cell::wide_count(mask)];
        let reaction = self.store.heap.new_small_struct::<3>(DIFFER, |index, _| parts[index]);
        let list = self.store.heap.new_cons(reaction, rest);
        self.store.assign(place, list);
        Ok(())
    }

    /// Adds `all_different/1` as a reaction, unless the list is too long for one.
    pub(super) fn add_different(&mut self, list: Cell) -> Outcome<bool> {
        let mut open = self.store.list(list)?;
        if open.len() > MAX_DIFFERENT {
            return Ok(false);
        }
        for term in &mut open {
            self.restrict(*term, &Domain::ALL)?;
            *term = self.store.deref(*term);
        }
        let taken = self.remove_known(&mut open)?;
        let parts = [self.store.heap.new_var(), list, self.store.build(Atom::OPEN, &open)];
        let reaction = self.store.build(Atom::DIFFERENT, &parts);
        for &var in &open {
            let place = self.constrain(var)?.reactions();
            prepend(self.store, place, reaction);
        }
        self.exclude_from_all(&open, taken).map(|()| true)
    }

    /// Makes the variable `truth` be `if_equal` if the variable `var` is `value`, and otherwise the opposite.
    pub(super) fn add_test(
        &mut self,
        var: Cell,
        value: Cell,
        truth: Cell,
        if_equal: bool,
    ) -> Outcome {
        let places = [self.constrain(var)?.tests(), self.constrain(truth)?.reactions()];
        let parts =
            [self.store.deref(var), value, self.store.deref(truth), Cell::int(if_equal.into())];
        let test = self.store.build(Atom::EQUALITY, &parts);
        places.into_iter().for_each(|place| prepend(self.store, place, test));
        self.test(test)
    }

    /// Has the tests run whose values may be among those `lost`.
    #[inline(always)]
    pub(super) fn retest(&mut self, state: State, lost: Lost) {
        let tests = self.store.heap.get(state.tests());
        if tests != Cell::NIL {
            self.pick_tests(tests, lost);
        }
    }

    #[inline(never)]
    fn pick_tests(&mut self, tests: Cell, lost: Lost) {
        let mut walk = Walk::along(self.store, tests);
        while let Some(test) = walk.next(self.store).filter(|it| it.tag() == Tag::Struct) {
            let value =
                self.store.heap.run(test.address()).and_then(|[_, _, value]| value.as_int());
            match (lost, value) {
                (Lost::Bits { base, mask }, Some(value)) if mask & bit_at(value - base) == 0 => {}
                _ => self.agenda.tests.push(test),
            }
        }
    }

    /// Runs the reactions and tests that are due, and those that they make due.
    #[inline(always)]
    pub(super) fn react(&mut self) -> Outcome {
        loop {
            if let Some((reactions, value)) = self.agenda.reactions.pop_front() {
                self.react_to(reactions, value)?;
            } else if let Some(test) = self.agenda.tests.pop() {
                self.test(test)?;
            } else {
                return Ok(());
            }
        }
    }

    /// The variable that has these `reactions` has become `value`.
    #[inline(never)]
    fn react_to(&mut self, reactions: Cell, value: Cell) -> Outcome {
        let mut walk = Walk::along(self.store, reactions);
        while let Some(reaction) = walk.next(self.store) {
            require(reaction.tag() == Tag::Struct)?;
            match self.store.heap.run(reaction.address()).ok_or(Stop::Fail)? {
                [functor, other, low, mask] if functor == DIFFER.into() => {
                    let (low, mask) = low.as_int().zip(mask.as_int()).ok_or(Stop::Fail)?;
                    self.differ(value, other, low, mask as u64)?;
                }
                [functor, _, _, open] if functor == DIFFERENT.into() => {
                    self.different(value, open)?
                }
                _ => self.test(reaction)?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn differ(&mut self, value: Cell, other: Cell, low: i64, mask: u64) -> Outcome {
        match (value.as_int(), Seen::of(self.store, other)) {
            (Some(value), Seen::Known(known)) => require(mask & bit_at(known - value - low) == 0),
            (Some(value), Seen::Narrow(narrow)) => {
                self.keep(narrow, !shifted(mask, value + low - narrow.base))
            }
            _ => self.differ_one_by_one(value, other, low, mask),
        }
    }

    #[inline(never)]
    fn differ_one_by_one(&mut self, value: Cell, other: Cell, low: i64, mut mask: u64) -> Outcome {
        let first = self.value(value).ok_or(Stop::Fail)? + low;
        while mask != 0 {
            self.exclude(other, &(&first + i64::from(mask.trailing_zeros())))?;
            mask &= mask - 1;
        }
        Ok(())
    }

    /// One of the variables in `open` has become `value`, and no other may.
    #[inline(always)]
    fn different(&mut self, value: Cell, open: Cell) -> Outcome {
        let open = self.store.compound(open).filter(|it| it.functor.arity() <= MAX_DIFFERENT);
        let (open, heap) = (open.ok_or(Stop::Fail)?, &self.store.heap);
        // Which variables are known by now is too hard for the processor to guess, so this has no branch on it.
        let (mut holders, mut unknown) = (0, 0_u64);
        let small = if value.tag() == Tag::Int { value } else { Cell::NIL };
        for (index, &var) in self.store.arguments(open).iter().enumerate() {
            let term = if var.is_var() { heap.get(var.address()) } else { var };
            holders += usize::from(term == small);
            unknown |= u64::from(term.tag() != Tag::Int) << index;
        }
        require(holders < 2)?;
        while unknown != 0 {
            let term = self.store.heap.get(open.first + unknown.trailing_zeros() as usize);
            unknown &= unknown - 1;
            match (value.as_int(), Seen::of(self.store, term)) {
                (Some(value), Seen::Narrow(narrow)) => self.keep(narrow, !narrow.bit(value))?,
                _ => holders += usize::from(self.holds_or_loses(term, value)?),
            }
        }
        require(holders < 2)
    }

    /// Whether `term` is `value`. If not, it never will be.
    #[inline(never)]
    fn holds_or_loses(&mut self, term: Cell, value: Cell) -> Outcome<bool> {
        let value = self.value(value).ok_or(Stop::Fail)?;
        match self.value(term) {
            Some(known) => Ok(known == value),
            None => self.exclude(term, &value).map(|()| false),
        }
    }

    fn test(&mut self, test: Cell) -> Outcome {
        let [var, value, truth, if_equal] =
            self.store.matches(test, Atom::EQUALITY).ok_or(Stop::Fail)?;
        let (value, if_equal) = value.as_int().zip(if_equal.as_int()).ok_or(Stop::Fail)?;
        let is_equal = match self.store.deref(truth).as_int() {
            Some(truth) if truth == if_equal => return self.clip_to_words(var, value, value),
            Some(_) => return self.exclude_word(var, value),
            None => match Seen::of(self.store, var) {
                Seen::Known(known) => known == value,
                Seen::Narrow(narrow) if narrow.mask & narrow.bit(value) == 0 => false,
                Seen::Narrow(_) => return Ok(()),
                _ if self.domain(var)?.contains(&Value::Small(value)) => return Ok(()),
                _ => false,
            },
        };
        let known = if is_equal { if_equal } else { 1 - if_equal };
        self.clip_to_words(truth, known, known)
    }

    /// Gives the variable `other` the reactions and tests of one that has been bound to it.
    pub(super) fn pass_reactions_on(&mut self, state: State, other: Cell) -> Outcome {
        let (heir, other) = (self.constrain(other)?, self.store.deref(other));
        for reaction in Walk::all(self.store, state.reactions()) {
            match self.store.matches(reaction, Atom::DIFFER) {
                Some([same, low, mask]) if self.store.deref(same) == other => {
                    let (low, mask) = low.as_int().zip(mask.as_int()).ok_or(Stop::Fail)?;
                    require(mask as u64 & bit_at(-low) == 0)?;
                }
                _ => prepend(self.store, heir.reactions(), reaction),
            }
        }
        for test in Walk::all(self.store, state.tests()) {
            prepend(self.store, heir.tests(), test);
            self.agenda.tests.push(test);
        }
        Ok(())
    }

    /// How many constraints of `var` the list at `place` stands for, without those that must hold by now.
    pub(super) fn count_reactions(&self, var: Cell, place: Address) -> usize {
        let is_other = |&term: &Cell| self.store.is_unbound(term) && self.store.deref(term) != var;
        let count = |reaction: Cell| {
            let reaction = self.store.compound(reaction)?;
            match (reaction.functor.name(), self.store.arguments(reaction)) {
                (Atom::DIFFER, [other, _, mask]) if is_other(other) => {
                    Some(mask.as_int()?.count_ones())
                }
                (Atom::DIFFERENT, &[_, _, open]) => Some(
                    self.store.arguments(self.store.compound(open)?).iter().any(is_other).into(),
                ),
                (Atom::EQUALITY, [one, _, other, _]) => {
                    Some((is_other(one) || is_other(other)).into())
                }
                _ => None,
            }
        };
        Walk::all(self.store, place).into_iter().filter_map(count).map(|it| it as usize).sum()
    }
}
