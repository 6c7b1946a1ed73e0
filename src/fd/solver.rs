//! Running propagators until none can narrow a domain.
//!
//! A propagator is the list cell `[Alive|Constraint]`. `Alive` is a variable, which is bound once the
//! constraint is certain to hold.
//!
//! The collector cannot run inside a built-in. So a run that has used much memory *pauses*: it hands the
//! propagators that are due to a woken goal, which starts another run after the engine's next safepoint.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::state::{Event, State, Walk, prepend};
use super::word_sums::Part;
use crate::arith::Evaluator;
use crate::store::{Atom, Cell, Outcome, Stop, Store, Tag};

/// How often, in one run, the narrowing of a domain that stays infinite wakes its propagators.
/// Without a bound, `X #> Y, Y #> X, X #> 0` would count up for ever.
const MAX_CHASES: u32 = 8;

#[derive(Clone, Copy)]
pub struct Propagator(Cell);

impl Propagator {
    fn index(self) -> usize {
        self.0.address().index()
    }
}

/// What a propagator has found out about its constraint, short of failing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Pending,
    /// It holds whatever happens, or other constraints have taken its place.
    Done,
    /// It has stopped early, and must run again.
    Unfinished,
}

/// The work that is due. It is empty between runs, and kept for its allocations.
#[derive(Default)]
pub struct Agenda {
    /// The reactions of each variable that has been fixed, with its value. These and the tests come first.
    pub(super) reactions: VecDeque<(Cell, Cell)>,
    pub(super) tests: Vec<Cell>,
    cheap: VecDeque<Propagator>,
    /// These run only when no cheap one is due.
    costly: VecDeque<Propagator>,
    /// By address.
    is_due: FixedBitSet,
    /// How often each infinite domain has been narrowed, and each function that may creep has run.
    turns: FxHashMap<Cell, u32>,
    /// An infinite domain has woken propagators since the last chance to pause.
    is_chasing: bool,
    /// Room for one propagator's own work.
    pub(super) parts: Vec<Part>,
    pub(super) ranges: Vec<(i64, i64)>,
}

impl Agenda {
    fn drain(&mut self) -> impl Iterator<Item = Propagator> {
        self.cheap
            .drain(..)
            .chain(self.costly.drain(..))
            .inspect(|it| self.is_due.remove(it.index()))
    }
}

pub struct Solver<'a> {
    pub store: &'a mut Store,
    pub(super) evaluator: &'a mut Evaluator,
    pub(super) agenda: &'a mut Agenda,
}

impl<'a> Solver<'a> {
    pub fn new(store: &'a mut Store, evaluator: &'a mut Evaluator, agenda: &'a mut Agenda) -> Self {
        Self { store, evaluator, agenda }
    }

    /// Makes a change, and propagates it.
    #[inline]
    pub fn run(mut self, change: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let outcome = change(&mut self);
        self.finish(outcome)
    }

    fn finish(&mut self, changed: Outcome) -> Outcome {
        let outcome = if changed.is_ok() { self.propagate() } else { changed };
        if outcome.is_err() {
            self.agenda.reactions.clear();
            self.agenda.tests.clear();
            self.agenda.drain().for_each(drop);
        }
        if !self.agenda.turns.is_empty() {
            (self.agenda.turns, self.agenda.is_chasing) = Default::default();
        }
        outcome
    }

    #[inline(always)]
    fn propagate(&mut self) -> Outcome {
        let mut next_pause = self.next_pause();
        loop {
            self.react()?;
            if self.store.bytes_used() > next_pause {
                if self.pause()? {
                    return Ok(());
                }
                next_pause = self.next_pause();
            }
            let (propagator, is_last_resort) = match self.agenda.cheap.pop_front() {
                Some(propagator) => (propagator, false),
                None if let Some(propagator) = self.agenda.costly.pop_front() => (propagator, true),
                None => return Ok(()),
            };
            self.take_turn(propagator, is_last_resort)?;
            self.store.interrupt.check()?;
        }
    }

    /// Runs a propagator, unless it is costly and a cheap one may yet be due.
    #[inline(always)]
    fn take_turn(&mut self, propagator: Propagator, is_last_resort: bool) -> Outcome {
        let live = self.constraint(propagator).and_then(|it| Some((it, self.store.compound(it)?)));
        let Some((constraint, compound)) = live else {
            self.agenda.is_due.remove(propagator.index());
            return Ok(());
        };
        // It counts as due while it runs in words, so that its own changes do not wake it.
        let in_words = match (compound.functor.name(), self.store.arguments(compound)) {
            (Atom::LINEAR, &[relation, constant, terms]) => {
                self.linear_in_words([relation, constant, terms])
            }
            (Atom::REIFIED, &[truth, inner]) if self.store.is_unbound(truth) => {
                self.reified_in_words(truth, inner)
            }
            (Atom::ALL_DISTINCT | Atom::CARDINALITY | Atom::CIRCUIT | Atom::CUMULATIVE, _)
                if !is_last_resort =>
            {
                self.agenda.costly.push_back(propagator);
                return Ok(());
            }
            _ => Ok(None),
        };
        self.agenda.is_due.remove(propagator.index());
        match in_words?.map_or_else(|| self.revise(constraint), Ok)? {
            Verdict::Pending => {}
            Verdict::Done => self.retire(propagator),
            Verdict::Unfinished => self.schedule(propagator),
        }
        Ok(())
    }

    /// The use of memory at which to pause. A pause takes time for each propagator that is due.
    #[inline(always)]
    fn next_pause(&self) -> usize {
        self.store.bytes_used()
            + (self.store.limit / 32).min(4 << 20)
            + 64 * self.agenda.cheap.len()
    }

    /// Says whether it has paused. The next run would count chases anew, so it does not during one.
    #[cold]
    fn pause(&mut self) -> Outcome<bool> {
        if std::mem::take(&mut self.agenda.is_chasing) {
            return self.store.check_growth().map(|()| false);
        }
        let due: Vec<Cell> = self.agenda.drain().map(|it| it.0).collect();
        let link = [Atom::CLPFD.into(), self.store.new_list(&due), Cell::NIL];
        let (var, chain) = (self.store.heap.new_var(), self.store.build(Atom::ATT, &link));
        self.store.set_attributes(var, Some(chain));
        self.store.bind(self.store.deref(var), Cell::NIL);
        Ok(true)
    }

    /// Goes on after a pause, with the list of the propagators that were due.
    pub(super) fn resume(&mut self, due: Cell) -> Outcome {
        self.store.list(due).map_err(|_| Stop::Fail)?;
        self.schedule_all(self.store.deref(due));
        Ok(())
    }

    /// Narrows the domains of one constraint.
    #[inline(never)]
    fn revise(&mut self, constraint: Cell) -> Outcome<Verdict> {
        let compound = self.store.compound(constraint).ok_or(Stop::Fail)?;
        match (compound.functor.name(), self.store.arguments(compound)) {
            (Atom::LINEAR, _) => self.linear(&self.read_comparison(constraint)?),
            (Atom::IS, &[result, expression]) => self.function(result, expression),
            (Atom::REIFIED, &[truth, inner]) => self.reified(truth, inner),
            (Atom::CONNECTIVE, &[table, left, right, truth]) => {
                self.connective(table, [left, right, truth])
            }
            (Atom::ALL_DIFFERENT, &[_, _]) => self.all_different(compound.first + 1),
            (Atom::ALL_DISTINCT, &[_, _]) => self.all_distinct(compound.first + 1),
            (Atom::CARDINALITY, &[variables, counts]) => self.cardinality(variables, counts),
            (Atom::ELEMENT, &[index, list, value]) => self.element(index, list, value),
            (Atom::TUPLE, &[tuple, _]) => self.tuple(tuple, compound.first + 1),
            (Atom::CIRCUIT, &[successors]) => self.circuit(successors),
            (Atom::CUMULATIVE, &[tasks, limit]) => self.cumulative(tasks, limit),
            (Atom::LEX, &[left, right]) => self.lex(left, right),
            (Atom::ZCOMPARE, &[order, left, right]) => self.zcompare(order, left, right),
            _ => Err(Stop::Fail),
        }
    }

    /// Adds a constraint that watches the list `variables` for what its kind can make use of.
    pub fn post(&mut self, constraint: Cell, variables: Cell) -> Outcome {
        let event = match self.store.compound(constraint).ok_or(Stop::Fail)?.functor.name() {
            Atom::ALL_DIFFERENT if self.add_different(variables)? => return Ok(()),
            Atom::ALL_DIFFERENT | Atom::CONNECTIVE => Event::Fixed,
            Atom::LEX | Atom::CUMULATIVE => Event::Bounds,
            _ => Event::Any,
        };
        self.attach(constraint, event, self.store.list(variables)?)
    }

    /// Makes a propagator, and schedules its first run.
    pub(super) fn attach(
        &mut self,
        constraint: Cell,
        event: Event,
        variables: impl IntoIterator<Item = Cell>,
    ) -> Outcome {
        let alive = self.store.heap.new_var();
        let propagator = Propagator(self.store.heap.new_cons(alive, constraint));
        variables.into_iter().try_for_each(|var| self.watch(var, event, propagator))?;
        self.schedule(propagator);
        Ok(())
    }

    pub(super) fn watch(&mut self, var: Cell, event: Event, propagator: Propagator) -> Outcome {
        if !self.store.is_unbound(var) {
            return self.bounds(var).map(drop);
        }
        let place = self.constrain(var)?.watchers(event);
        prepend(self.store, place, propagator.0);
        Ok(())
    }

    /// The constraint of a propagator that is still alive.
    #[inline(always)]
    pub(super) fn constraint(&self, Propagator(cell): Propagator) -> Option<Cell> {
        let [alive, constraint] = self.store.heap.run(cell.address())?;
        self.store.is_unbound(alive).then_some(constraint)
    }

    pub(super) fn retire(&mut self, Propagator(cell): Propagator) {
        let alive = self.store.deref(self.store.heap.get(cell.address()));
        if alive.is_var() {
            self.store.bind(alive, Cell::NIL);
        }
    }

    /// The propagator that an element of a list of watchers is, if it is alive.
    #[inline(always)]
    fn live(&self, watcher: Cell) -> Option<Propagator> {
        let propagator = (watcher.tag() == Tag::List).then_some(Propagator(watcher));
        propagator.filter(|&it| self.constraint(it).is_some())
    }

    pub(super) fn watchers(&self, state: State, event: Event) -> Vec<Propagator> {
        let all = Walk::all(self.store, state.watchers(event));
        all.into_iter().filter_map(|it| self.live(it)).collect()
    }

    /// Schedules the propagators that wait for what has happened.
    #[inline(always)]
    pub(super) fn announce(&mut self, state: State, happened: Event) {
        let Some(lists) = self.store.heap.run::<3>(state.watchers(Event::Fixed)) else { return };
        for (event, list) in Event::ALL.into_iter().zip(lists) {
            if list != Cell::NIL && happened <= event {
                self.schedule_all(list);
            }
        }
    }

    #[inline(never)]
    fn schedule_all(&mut self, list: Cell) {
        let mut walk = Walk::along(self.store, list);
        while let Some(watcher) = walk.next(self.store) {
            if let Some(propagator) = self.live(watcher) {
                self.schedule(propagator);
            }
        }
    }

    #[inline(always)]
    pub(super) fn schedule(&mut self, propagator: Propagator) {
        if propagator.index() >= self.agenda.is_due.len() {
            std::hint::cold_path();
            self.agenda.is_due.grow(2 * propagator.index() + 1);
        }
        if !self.agenda.is_due.put(propagator.index()) {
            self.agenda.cheap.push_back(propagator);
        }
    }

    /// Counts a change to an infinite domain, and says whether it may wake propagators.
    pub(super) fn may_chase(&mut self, var: Cell) -> bool {
        let may_chase = self.count_turn(var) <= MAX_CHASES;
        self.agenda.is_chasing |= may_chase;
        may_chase
    }

    /// How often `term` has been counted in this run, with this time.
    pub(super) fn count_turn(&mut self, term: Cell) -> u32 {
        let count = self.agenda.turns.entry(self.store.deref(term)).or_default();
        *count = count.saturating_add(1);
        *count
    }
}
