//! Noticing when the goal of `setup_call_cleanup/3` is cut away.
//!
//! A *guard* is a choice point that holds a cleanup goal. `library/system/cleanup.pl` runs that goal
//! when the guarded one exits, fails or raises. A cut cannot run Prolog code, so when one removes a
//! guard it queues a copy of the goal, and the next call or return runs it as it would a woken goal.

use super::choices::Height;
use super::{Machine, Pc, pc};
use crate::compile::Module;
use crate::store::{Atom, Attributes, Cell, Outcome, Record, Stop};

impl Machine {
    /// Pushes a guard for the goal in the first register.
    pub fn push_guard(&mut self) -> Outcome<Pc> {
        self.choices.guards.push(self.choices.height());
        self.choices.guarded = self.choices.height().above();
        self.push_choice(1, pc::GUARD.start(), self.continuation);
        self.proceed()
    }

    /// Pops the newest choice point if it is a guard, and says whether it was.
    pub fn release_guard(&mut self) -> bool {
        let is_newest = self.choices.newest().alternative == pc::GUARD.start();
        if is_newest {
            self.pop_guard();
            self.pop_choice();
        }
        is_newest
    }

    #[inline(never)]
    pub(super) fn fail_through_guard(&mut self) -> Outcome<Pc> {
        self.release_guard();
        Err(Stop::Fail)
    }

    fn pop_guard(&mut self) -> Option<Height> {
        let place = self.choices.guards.pop();
        self.choices.guarded = self.choices.guards.last().map_or(Height::BOTTOM, |it| it.above());
        place
    }

    /// Queues the cleanups of the guards from `height` up, newest first.
    #[cold]
    #[inline(never)]
    pub(super) fn queue_cleanups(&mut self, height: Height) {
        while height < self.choices.guarded
            && let Some(place) = self.pop_guard()
        {
            let goal = self.frames.word(self.choices.points[place.index()].arguments().start);
            self.cleanups.push((self.store.record(&[goal], Attributes::Keep), None));
        }
        self.store.alarm.ring();
    }

    /// The queued goals as a list, each called with its reason.
    pub(super) fn take_cleanups(&mut self) -> Cell {
        let call = |(goal, ball): (Record, Option<Record>)| {
            let ball = ball.map(|ball| self.store.recall(&ball));
            let reason = ball.map_or(Atom::CUT.into(), |ball| {
                self.store.build_named("external_exception", &[ball])
            });
            let goal = self.store.recall(&goal);
            self.store.build(Atom::CALL, &[goal, reason])
        };
        let goals: Vec<Cell> = self.cleanups.drain(..).map(call).collect();
        self.store.new_list(&goals)
    }

    pub fn has_cleanups(&self) -> bool {
        !self.cleanups.is_empty()
    }

    /// Forgets the goals that could not be run.
    pub fn drop_cleanups(&mut self) {
        self.cleanups.clear();
    }

    /// Runs the queued goals now, where no call is about to. This makes cells stale.
    pub fn run_cleanups(&mut self) -> Outcome {
        if self.cleanups.is_empty() {
            Ok(())
        } else {
            self.solve_once(Module::SYSTEM, Cell::TRUE, Cell::NIL).map(drop)
        }
    }
}
