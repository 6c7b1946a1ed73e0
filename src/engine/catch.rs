//! `catch/3`, and unwinding to it.
//!
//! A catch is a frame and a choice point. The choice point keeps the catcher and the state to
//! return to. The frame tells whether the catch is still in force: it is among the current frame's
//! callers exactly while the goal runs, also when backtracking has gone back into the goal.

use super::choices::Height;
use super::{Ended, Machine, Pc, pc};
use crate::compile::{Module, Reg};
use crate::store::{
    Atom, Attributes, Cell, Exception, Exit, Fault, Functor, Outcome, Record, Resource, Stop,
};
use crate::syntax::Extension;

const GOAL: Reg = Reg::new(0);
const CATCHER: Reg = Reg::new(1);
const RECOVERY: Reg = Reg::new(2);

impl Machine {
    /// Runs `catch/3`, whose arguments are in the registers.
    pub fn enter_catch(&mut self) -> Outcome<Pc> {
        // The choice point must not keep the goal's data alive.
        let goal = std::mem::replace(&mut self.registers[GOAL], Cell::NIL);
        self.allocate(0);
        self.continuation = pc::EXIT_CATCH.start();
        self.push_choice(3, pc::CATCH.start(), self.continuation);
        self.call_goal(goal, Module::USER)
    }

    #[inline(never)]
    pub(super) fn exit_catch(&mut self) -> Outcome<Pc> {
        let newest = *self.choices.newest();
        if newest.alternative == pc::CATCH.start() && newest.frame == self.frames.current {
            self.pop_choice();
        }
        self.deallocate().proceed()
    }

    /// The term `error(Formal, Context)`. The context names the culprit, if there is one.
    pub fn error_term(&mut self, fault: &Fault, culprit: Option<Functor>) -> Cell {
        let formal = fault.formal(&mut self.store);
        let culprit = culprit.map(|culprit| self.store.indicator(culprit));
        let detail = match fault {
            Fault::Io(_, _, error) => Some(self.store.new_atom(&error.to_string())),
            _ => None,
        };
        let context = match (culprit, detail) {
            (None, None) => self.store.heap.new_var(),
            (Some(culprit), None) if !self.has(Extension::ErrorContext) => culprit,
            _ => {
                let parts =
                    [culprit, detail].map(|part| part.unwrap_or_else(|| self.store.heap.new_var()));
                self.store.build(Atom::CONTEXT, &parts)
            }
        };
        self.store.build(Atom::ERROR, &[formal, context])
    }

    /// Goes to the recovery goal of the newest catch that takes the ball, or ends the query.
    #[cold]
    #[inline(never)]
    #[expect(
        clippy::boxed_local,
        reason = "the dispatch loop stays smaller if it never opens the box"
    )]
    pub(super) fn unwind(&mut self, exception: Box<Exception>, pc: Pc) -> Result<Pc, Ended> {
        self.record_backtrace(pc);
        let mut exception = *exception;
        loop {
            let overflowed = matches!(
                exception,
                Exception::Fault(Fault::Resource(Resource::Stack | Resource::Tables))
            );
            if overflowed && self.tables.bytes_used() > self.store.limit / 8 {
                self.tables.abolish(|_| true);
            }
            if let Exception::Fault(Fault::Resource(resource)) = exception
                && resource != Resource::Nesting
                && self.confinement.has_final_memory_limit
            {
                self.store.alarm.end_query(Exit::MemoryLimit);
                exception = Exception::Exit(Exit::MemoryLimit);
            }
            let ball = match exception {
                Exception::Exit(exit) => {
                    self.meter.set_program_limit(None);
                    return Err(Ended::Exit(exit));
                }
                Exception::Fault(fault) => self.error_term(&fault, None),
                Exception::Ball(ball) => ball,
            };
            let ball = self.store.record(&[ball], Attributes::Keep);
            let (due, mut caught) = (self.cleanups.len(), self.find_catcher(&ball));
            // A catch that was entered past the limit has no room for its handler: in effect, the
            // overflow came before it.
            while overflowed
                && caught
                && self.bytes_used() - self.store.frozen_bytes() > self.store.limit
            {
                caught = self.deallocate().find_catcher(&ball);
            }
            self.cleanups[due..].iter_mut().for_each(|(_, reason)| *reason = Some(ball.clone()));
            if overflowed {
                self.shrink();
            }
            if !caught {
                return Err(Ended::Uncaught(ball));
            }
            let recovery = self.registers[RECOVERY];
            match self.deallocate().call_goal(recovery, Module::USER) {
                Ok(pc) => return Ok(pc),
                Err(Stop::Fail) => return Ok(self.backtrack()),
                Err(Stop::Raise(next)) => exception = *next,
            }
        }
    }

    /// Returns to each catch in force until a catcher unifies, or else to the start of the query.
    fn find_catcher(&mut self, ball: &Record) -> bool {
        let mut caller = self.frames.current;
        for place in (0..self.choices.height().0).rev().map(Height) {
            let point = self.choices.points[place.index()];
            if point.alternative == pc::EXHAUSTED.start() {
                self.return_to(place);
                break;
            }
            if point.alternative != pc::CATCH.start() {
                continue;
            }
            while caller > point.frame {
                caller = self.frames.header(caller).caller;
            }
            if caller == point.frame {
                self.return_to(place);
                self.pop_choice();
                let ball = self.store.recall(ball);
                if self.unify(self.registers[CATCHER], ball).is_ok() {
                    return true;
                }
            }
        }
        false
    }

    /// Abandons everything since the choice point at `place`, which stays.
    pub(super) fn return_to(&mut self, place: Height) {
        self.cut_to(place.above());
        self.backtrack();
        self.choices.drop_suspended_from(place.above());
        while self.bags.pop_if(|(opened, _)| *opened > place).is_some() {}
        self.tables.abandon_above(place);
    }
}
