//! `catch/3`, and unwinding to it.
//!
//! A catch is a frame and a choice point. The choice point keeps the catcher and the state to
//! return to. The frame tells whether the catch is still in force: it is among the current frame's
//! callers exactly while the goal runs, also when backtracking has gone back into the goal.

use super::choices::Kind;
use super::height::Height;
use super::machine::{Machine, State};
use super::pc::{self, Pc};
use super::query::Ended;
use crate::compile::{Module, Reg};
use crate::store::{
    Atom, Attributes, Cell, Exception, Exit, Fault, Functor, Outcome, Pause, Record, Resource, Stop,
};
use crate::syntax::Extension;
use crate::unifier;

const GOAL: Reg = Reg::new(0);
const CATCHER: Reg = Reg::new(1);
const RECOVERY: Reg = Reg::new(2);

/// What unwinding has stopped at.
enum Handler {
    Catch,
    /// The newest choice point is a cleanup point. `is_own` says that its goal was running.
    Cleanup {
        is_own: bool,
    },
}

impl State {
    /// Returns to each catch in force until a catcher unifies, to the first cleanup point on the way,
    /// or else to the start of the query.
    fn find_handler(&mut self, ball: &Record, overflowed: bool) -> Option<Handler> {
        let mut caller = self.frames.current;
        for place in (0..self.choices.height().0).rev().map(Height) {
            let point = self.choices.points[place.index()];
            let is_cleanup = point.kind == Kind::Cleanup;
            if point.kind == Kind::Query {
                self.abandon(place, Some(ball));
                break;
            } else if !is_cleanup && point.kind != Kind::Catch {
                continue;
            }
            while caller > point.protected {
                caller = self.frames.header(caller).caller;
            }
            let is_running = caller == point.frame;
            if !is_running && !is_cleanup {
                continue;
            }
            self.abandon(place, Some(ball));
            // A handler that was set up past the limit has no room to work: in effect, the overflow
            // came before it.
            if overflowed && self.bytes_used() - self.store.frozen_bytes() > self.store.limit {
                continue;
            }
            if is_cleanup {
                // The cleanup runs among the thrower's callers, so that the same catches are in force
                // when it throws again. It never returns, so none of that frame's slots is live.
                (self.frames.current, self.continuation) = (caller, pc::SPENT.start());
                return Some(Handler::Cleanup { is_own: is_running });
            }
            self.pop_choice();
            // A large ball is copied only for a catcher that it may fit.
            let catcher = self.store.deref(self.registers[CATCHER]);
            if !self.store.call_arguments(&[catcher]).may_match(ball.head()) {
                continue;
            }
            let ball = self.store.recall(ball);
            if unifier::unify(&mut self.store, catcher, ball).is_ok() {
                return Some(Handler::Catch);
            }
        }
        None
    }

    /// Abandons everything since the choice point at `place`, which stays.
    pub(super) fn return_to(&mut self, place: Height) {
        self.abandon(place, None);
    }

    fn abandon(&mut self, place: Height, ball: Option<&Record>) {
        self.cut_to_fail(place.above(), ball);
        self.backtrack();
        self.profile_unwinding();
        self.drop_suspended_from(place.above());
        while self.bags.pop_if(|(opened, _)| *opened > place).is_some() {}
        self.end_limits_above(place);
        self.tables.abandon_above(place);
    }
}

impl Machine {
    /// Runs `catch/3`, whose arguments are in the registers.
    pub fn enter_catch(&mut self) -> Outcome<Pc> {
        // The choice point must not keep the goal's data alive.
        let goal = std::mem::replace(&mut self.state.registers[GOAL], Cell::NIL);
        self.state.allocate(0);
        self.state.continuation = pc::EXIT_CATCH.start();
        self.state.push_own_choice(Kind::Catch, 3);
        self.call_goal(goal, Module::USER)
    }

    #[inline(never)]
    pub(super) fn exit_catch(&mut self) -> Outcome<Pc> {
        let newest = *self.state.choices.newest();
        if matches!(newest.kind, Kind::Catch | Kind::Resumption)
            && newest.frame == self.state.frames.current
        {
            self.state.pop_choice();
        }
        self.state.pop_frame();
        self.proceed()
    }

    /// The term `error(Formal, Context)`. The context names the culprit, if there is one.
    pub fn error_term(&mut self, fault: &Fault, culprit: Option<Functor>) -> Cell {
        let formal = fault.formal(&mut self.state.store);
        let culprit = culprit.map(|culprit| self.state.store.indicator(culprit));
        let detail = match fault {
            Fault::Io(_, _, error) => Some(self.state.store.new_atom(&error.to_string())),
            Fault::Detailed(_, words) => Some(self.state.store.new_atom(words)),
            _ => None,
        };
        let context = match (culprit, detail) {
            (None, None) => self.state.store.heap.new_var(),
            (Some(culprit), None) if !self.has(Extension::ErrorContext) => culprit,
            _ => {
                let parts = [culprit, detail]
                    .map(|part| part.unwrap_or_else(|| self.state.store.heap.new_var()));
                self.state.store.build(Atom::CONTEXT, &parts)
            }
        };
        self.state.store.build(Atom::ERROR, &[formal, context])
    }

    /// Goes to the newest cleanup, or catch that takes the ball, or else ends the query.
    #[cold]
    #[inline(never)]
    #[expect(
        clippy::boxed_local,
        reason = "the dispatch loop stays smaller if it never opens the box"
    )]
    pub(super) fn unwind(&mut self, exception: Box<Exception>, pc: Pc) -> Result<Pc, Ended> {
        self.state.notice_thrown_deadline();
        let mut exception = *exception;
        loop {
            let overflowed = matches!(
                exception,
                Exception::Fault(Fault::Resource(Resource::Stack | Resource::Tables))
            );
            if overflowed && self.state.tables.bytes_used() > self.state.store.limit / 8 {
                self.state.tables.abolish(|_| true);
            }
            if let Exception::Fault(Fault::Resource(resource)) = exception
                && !matches!(resource, Resource::Nesting | Resource::Files)
                && self.state.memory.is_limit_final
            {
                self.state.store.interrupt.end_query(Exit::MemoryLimit);
                exception = Exception::Exit(Exit::MemoryLimit);
            }
            let ball = match exception {
                Exception::Exit(Exit::Pause(Pause::EventsDue)) => {
                    match self.repeat_after_events(pc) {
                        Ok(pc) => return Ok(pc),
                        Err(Stop::Fail) => return Ok(self.state.backtrack()),
                        Err(Stop::Raise(next)) => {
                            exception = *next;
                            continue;
                        }
                    }
                }
                Exception::Exit(pause @ Exit::Pause(_)) => {
                    self.state.paused_at = Some(pc);
                    return Err(Ended::Exit(pause));
                }
                Exception::Exit(exit) => {
                    self.state.meter.set_program_limit(None);
                    if matches!(exit, Exit::Interrupt | Exit::TimeLimit | Exit::InferenceLimit) {
                        self.state.record_interrupt(pc);
                    }
                    return Err(Ended::Exit(exit));
                }
                Exception::Fault(fault) => self.error_term(&fault, None),
                Exception::Ball(ball) => ball,
            };
            let ball = self.state.store.record(&[ball], Attributes::Keep);
            self.state.record_backtrace(pc, &ball);
            let handler = self.state.find_handler(&ball, overflowed);
            if overflowed {
                self.state.shrink();
            }
            let next = match handler {
                None => return Err(Ended::Uncaught(ball)),
                Some(Handler::Catch) => {
                    let recovery = self.state.registers[RECOVERY];
                    self.state.pop_frame();
                    self.call_goal(recovery, Module::USER)
                }
                Some(Handler::Cleanup { is_own }) => {
                    let ball = self.state.store.recall(&ball);
                    self.throw_through_cleanup(ball, is_own)
                }
            };
            match next {
                Ok(pc) => return Ok(pc),
                Err(Stop::Fail) => return Ok(self.state.backtrack()),
                Err(Stop::Raise(next)) => exception = *next,
            }
        }
    }
}
