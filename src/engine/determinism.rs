//! Checking that a goal succeeds exactly once, for `det/1` and `$/1`.
//!
//! A check is a frame and a choice point, as a catch is. The goal fails if backtracking reaches the choice
//! point, and has more solutions if that is not the newest when the goal returns to the frame.

use super::choices::Kind;
use super::machine::{Machine, State};
use super::pc::{Pc, Stub, live_of};
use crate::compile::{Instr, Module, PredId, Slot};
use crate::database::Predicate;
use crate::store::{Atom, Cell, Functor, Outcome};

/// The number of a predicate that is declared, or else the term that the error is to show.
const CULPRIT: Slot = Slot(0);

pub(super) static EXIT: Stub<2> = Stub([live_of(1, 1), Instr::EndCheck { has_succeeded: true }]);
static FAILURE: Stub<2> = Stub([live_of(1, 1), Instr::EndCheck { has_succeeded: false }]);

impl State {
    /// Checks the predicate that is being called.
    #[inline(never)]
    pub(super) fn check_predicate(&mut self, predicate: PredId) {
        let (culprit, frame) = (Cell::count(predicate.0 as usize), self.frames.current);
        // The last call of a checked goal takes over its check, so a loop runs in constant space.
        if self.continuation == EXIT.start()
            && self.is_check_newest()
            && self.frames.word(frame.slot_index(CULPRIT)).as_int().is_some()
        {
            return self.frames.set(CULPRIT, culprit);
        }
        self.start_check(culprit);
    }

    /// Checks the goal that is called next. `culprit` is a compound term.
    pub fn start_check(&mut self, culprit: Cell) {
        self.allocate(1);
        self.frames.set(CULPRIT, culprit);
        self.continuation = EXIT.start();
        self.push_choice(Kind::Check, 0, FAILURE.start(), self.continuation);
        self.barrier = self.choices.height();
    }

    fn is_check_newest(&mut self) -> bool {
        let newest = *self.choices.newest();
        newest.kind == Kind::Check && newest.frame == self.frames.current
    }
}

impl Machine {
    #[inline(never)]
    pub(super) fn end_check(&mut self, has_succeeded: bool) -> Outcome<Pc> {
        let (frame, culprit) = (self.state.frames.current, self.state.frames.get(CULPRIT));
        let is_newest = self.state.is_check_newest();
        self.state.pop_frame();
        self.state.withdraw(Kind::Check, frame);
        if has_succeeded && is_newest {
            return self.proceed();
        }
        let culprit = culprit.as_int().map_or(culprit, |number| {
            let Predicate { module, functor, .. } = self.program.database[PredId(number as u32)];
            let indicator = self.indicator_in(module, functor);
            self.state.store.build_named("property", &[indicator])
        });
        let found =
            if has_succeeded { self.state.store.new_atom("nondet") } else { Atom::FAIL.into() };
        let report = Functor::new(self.state.store.atoms.intern("$not_deterministic"), 2);
        self.execute(Module::SYSTEM, report, &[culprit, found])
    }
}
