//! Alarms and signals: goals that run in the middle of whatever the program is doing.
//!
//! The interrupt flag notes that one is due. The next safepoint then calls `'$handle_events'/1`, in
//! `library/system/events.pl`, as it would a woken goal. Events wait while the limits are held.
//!
//! A built-in that waits for input gives way to them, and is then called again. Only a call has a safepoint,
//! so a program that has events is compiled without such built-ins inline.

use std::sync::Arc;
use std::time::Duration;

use super::machine::{Machine, State};
use super::pc::Pc;
use crate::compile::{Instr, Module};
use crate::store::{Cell, InterruptFlag, Outcome};

/// What is to become of a signal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Default,
    Ignored,
    /// It is an event for the program.
    Handled,
}

/// Routes the signal with this number, and says whether that can be done.
pub type SignalRouter = fn(u8, Route, &Arc<InterruptFlag>) -> bool;

/// The signals belong to the process, so a machine has these only if its owner attaches them.
#[derive(Clone, Copy, Default)]
pub struct Signals {
    /// Their names, as in `int`, and their numbers.
    pub names: &'static [(&'static str, u8)],
    pub router: Option<SignalRouter>,
}

/// Whether the inline built-ins of this name may.
#[rustfmt::skip]
pub(super) fn may_wait_for_input(name: &str) -> bool {
    matches!(
        name,
        "get_char" | "get_code" | "get_byte" | "peek_char" | "peek_code" | "peek_byte" | "peek_string"
            | "read_line_to_string" | "read_line_to_codes" | "read_string" | "fill_buffer"
            | "at_end_of_stream" | "$json_read"
    )
}

impl State {
    #[inline(always)]
    pub fn has_due_events(&self) -> bool {
        self.store.interrupt.has_events() && !self.limits.summary().is_held
    }

    /// The goal that handles them. It ends the hold that this begins, which keeps further events waiting.
    pub(super) fn take_events(&mut self) -> Cell {
        let events = self.store.interrupt.take_events().map(|it| Cell::count(it.into()));
        let events = self.store.new_list(&Vec::from_iter(events));
        self.hold_limits();
        self.store.build_named("$handle_events", &[events])
    }
}

impl Machine {
    /// Has the due events handled, and then the instruction at `pc` run again, whose wait has given way.
    pub(super) fn repeat_after_events(&mut self, pc: Pc) -> Outcome<Pc> {
        // SAFETY: it is the instruction that has just run.
        match *unsafe { pc.instruction() } {
            Instr::RunBuiltin { builtin, .. } => {
                let (_, functor) = self.program.builtins[usize::from(builtin.0)];
                let callee = self.program.database.predicate(Module::SYSTEM, functor);
                self.enter(callee)
            }
            // The interpreter has put the goal off.
            _ if pc == self.state.continuation => self.proceed(),
            // The clause was compiled before the program had events, so they must wait.
            _ => Ok(pc),
        }
    }

    /// Waits, and handles the events that come meanwhile. This makes cells stale.
    pub fn sleep(&mut self, length: Duration) -> Outcome {
        let (interrupt, is_held) =
            (Arc::clone(&self.state.store.interrupt), self.state.limits.summary().is_held);
        let start = interrupt.now();
        loop {
            let left = length.saturating_sub(interrupt.now().since(start));
            interrupt.sleep_until(left, || !is_held && interrupt.has_events())?;
            if !self.state.has_due_events() {
                return Ok(());
            }
            self.scoped(|machine| {
                let goal = machine.state.take_events();
                machine.solve_once(Module::SYSTEM, goal, Cell::NIL).map(drop)
            })?;
            self.host.streams.show_pending_output();
        }
    }
}
