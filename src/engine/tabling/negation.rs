//! `tnot/1`, and the list of the literals that the running derivation has delayed.
//!
//! The list is a global variable, newest first, so backtracking undoes it. An element is `\+ Table` for
//! a negation, or `answer(Table, Number, Template)` for a conditional answer.

use crate::compile::{Instr, PredId};
use crate::engine::machine::{Machine, State};
use crate::engine::pc::Pc;
use crate::engine::tables::{AnswerId, Delay, Depth, Sign, TableId};
use crate::store::{Atom, Cell, Compound, Outcome, Stop, require};

impl State {
    /// The list, as a term.
    #[inline]
    pub fn delay_list(&self) -> Cell {
        let list = self.tables.tracker.is_used().then(|| self.store.global(Atom::DELAYS));
        list.flatten().unwrap_or(Cell::NIL)
    }

    #[inline]
    pub fn set_delay_list(&mut self, list: Cell) {
        if list != self.delay_list() {
            let place = self.store.undoable_global(Atom::DELAYS);
            self.store.assign(place, list);
        }
    }

    /// Oldest first.
    #[inline]
    pub(super) fn delays(&self) -> Vec<Delay> {
        let list = Some(self.delay_list()).filter(|&it| it != Cell::NIL);
        let elements = list.and_then(|it| self.store.list(it).ok()).unwrap_or_default();
        elements.into_iter().rev().filter_map(|it| Some(self.read_delay(it)?.0)).collect()
    }

    /// An element of the list, with its template if it has one.
    pub(super) fn read_delay(&self, element: Cell) -> Option<(Delay, Cell)> {
        if let Some([table]) = self.store.matches(element, Atom::NOT) {
            return Some((Delay::Negation(TableId::of(table)?), Cell::NIL));
        }
        let [table, answer, template] = self.store.matches(element, Atom::ANSWER)?;
        Some((Delay::Answer(TableId::of(table)?, AnswerId::of(answer)?), template))
    }

    /// `template` is that of the caller, for an answer, or else `[]`.
    #[inline(never)]
    pub(super) fn delay(&mut self, delay: Delay, template: Cell) {
        let element = match delay {
            Delay::Negation(table) => self.store.build(Atom::NOT, &[table.to_cell()]),
            Delay::Answer(table, answer) => {
                self.store.build(Atom::ANSWER, &[table.to_cell(), answer.to_cell(), template])
            }
        };
        let list = self.store.heap.new_cons(element, self.delay_list());
        self.set_delay_list(list);
    }
}

impl Machine {
    /// Runs `tnot(goal)`. It is `None` unless `predicate` is tabled, without modes, and nothing else
    /// stands before its clauses.
    pub fn negate_tabled(&mut self, predicate: PredId, goal: Compound) -> Option<Outcome<Pc>> {
        self.program.database[predicate].tabling.as_ref().filter(|it| it.moded.is_empty())?;
        if let [Instr::Link { .. }] = self.program.database.code(predicate).instructions()
            && let Err(stop) = self.link(predicate)
        {
            return Some(Err(stop));
        }
        let code = self.program.database.code(predicate);
        let start = matches!(code.instructions(), [Instr::Tabled { .. }, ..])
            .then(|| Pc::start_of(code))?;
        self.state.load_arguments(goal);
        Some(self.look_up(start, predicate, Sign::Negative))
    }

    /// The negation of a call whose table is complete, and has these `answers`.
    pub(super) fn negate_complete(&mut self, answers: &[Cell]) -> Outcome<Pc> {
        if !answers.is_empty() {
            let table = Delay::marked(answers).ok_or(Stop::Fail)?.table();
            require(!self.state.tables.tracker[table].is_true)?;
            self.state.delay(Delay::Negation(table), Cell::NIL);
        }
        self.proceed()
    }

    /// Puts the current call aside until nothing else is left to do, unless `table` has a true answer.
    pub(super) fn negate_incomplete(&mut self, table: Depth) -> Outcome<Pc> {
        if !self.state.tables.is_true(table) {
            let continuation = self.put_aside(table, Cell::NIL)?;
            self.state.tables.add_negation(table, continuation);
        }
        Err(Stop::Fail)
    }
}
