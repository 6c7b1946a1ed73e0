//! Ending the run, and the hooks that run first.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::arguments::TermArguments;
use super::system::inform;
use super::table;
use super::write::{QUOTED, TermText};
use crate::compile::Module;
use crate::database::HaltHook;
use crate::engine::Machine;
use crate::load;
use crate::report::{Diagnostic, Reaction};
use crate::store::{Attributes, Cell, Exception, Exit, Outcome, Stop};
use crate::syntax::{Extension, Source};

table! {
    Called "halt" "Ends the run, with status 2 if an error was reported and 0 otherwise."
        => |m, []| halt(m, m.host.messages.exit_status());
    Called "halt(+Status)" "Ends the run with an exit status. Fails if a hook cancels that."
        => |m, [status]| halt(m, status_argument(m, status)?);
    Inline "at_halt(:Goal)" "Has Goal run when the run ends: the newest first, and then those that are directives, in order." => at_halt;
    Inline "cancel_halt(+Reason)" "In a goal of at_halt/1, makes halt fail." => |m, [reason]| {
        Err(Exception::Ball(m.state.store.build_named("cancel_halt", &[reason])).into())
    };
}

/// After so many refusals the hooks are overruled, so that a run can always be ended.
const MOST_CANCELLATIONS: usize = 9;

/// `halt(Signal)` gives the status that a shell reports for a process that the signal has ended.
const SIGNALS: [(&str, i32); 6] =
    [("hup", 1), ("int", 2), ("quit", 3), ("abort", 6), ("kill", 9), ("term", 15)];

#[derive(Default)]
pub struct Halting {
    /// That of the latest attempt to end the run.
    pub status: Option<i32>,
    pub cancellations: usize,
    /// For the thread that waits for signals.
    pub has_hooks: Arc<AtomicBool>,
    are_hooks_running: bool,
}

fn status_argument(m: &Machine, status: Cell) -> Outcome<i32> {
    let name = m.state.store.name_argument(status).ok().filter(|_| m.has(Extension::Flags));
    match SIGNALS.iter().find(|signal| Some(signal.0) == name) {
        Some((_, number)) => Ok(128 + number),
        None => Ok(m.state.store.word_argument(status)? as i32),
    }
}

fn halt(m: &mut Machine, status: i32) -> Outcome {
    run_halt_hooks(m, status)?;
    Err(Exit::Halt(status).into())
}

fn at_halt(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    let goal = m.state.store.record(&[goal], Attributes::Keep);
    let declared_in = declaring_source(m);
    m.host.attachments.get::<Halting>().has_hooks.store(true, Ordering::SeqCst);
    let hooks = &mut m.program.sources.occasions.halt;
    m.state.store.check_table_room(hooks.len(), goal.bytes_used())?;
    match declared_in {
        Some(_) => hooks.push_back(HaltHook { goal, declared_in }),
        None => hooks.push_front(HaltHook { goal, declared_in }),
    }
    Ok(())
}

/// The text of the file that is loading, if its current directive is `:- at_halt(…)`.
fn declaring_source(m: &Machine) -> Option<Arc<Source>> {
    let loading = m.program.sources.reading()?;
    let directive = loading.directive.as_ref()?;
    let text = directive.source.text().get(directive.span.range())?;
    let is_declaration = text.strip_prefix(":-")?.trim_start().starts_with("at_halt(");
    m.program.sources[loading.file].source.clone().filter(|_| is_declaration)
}

fn is_current(m: &Machine, hook: &HaltHook) -> bool {
    hook.declared_in.as_ref().is_none_or(|text| {
        let mut loaded = m.program.sources.ids().flat_map(|it| &m.program.sources[it].source);
        loaded.any(|it| Arc::ptr_eq(it, text))
    })
}

/// Runs each hook once. It fails if a hook cancels the halt, or is the one that asks for it.
pub fn run_halt_hooks(m: &mut Machine, status: i32) -> Outcome {
    let halting = m.host.attachments.get::<Halting>();
    if std::mem::replace(&mut halting.are_hooks_running, true) {
        return Err(Stop::Fail);
    }
    halting.status = Some(status);
    let outcome = run_hooks(m);
    m.host.attachments.get::<Halting>().are_hooks_running = false;
    outcome
}

/// The same for a run that has ended already, so that no hook can cancel that.
pub fn run_last_halt_hooks(m: &mut Machine, status: i32) {
    m.host.attachments.get::<Halting>().cancellations = MOST_CANCELLATIONS;
    // If a message or a signal has ended the run, that must not end the hooks too.
    m.state.store.interrupt.reset();
    let policy = &mut m.host.messages.policy;
    (policy.on_error, policy.on_warning) = (Reaction::Print, Reaction::Print);
    run_halt_hooks(m, status).ok();
}

fn run_hooks(m: &mut Machine) -> Outcome {
    // A hook that adds itself again would otherwise run for ever.
    let mut left = m.program.sources.occasions.halt.len();
    while left > 0 {
        let hooks = &mut m.program.sources.occasions.halt;
        let Some(hook) = hooks.get(hooks.len().saturating_sub(left)) else { break };
        let hook = HaltHook { goal: hook.goal.clone(), declared_in: hook.declared_in.clone() };
        if is_current(m, &hook) && m.scoped(|m| is_cancelled_by(m, &hook))? {
            return Err(Stop::Fail);
        }
        let hooks = &mut m.program.sources.occasions.halt;
        hooks.remove(hooks.len().saturating_sub(left));
        left -= 1;
    }
    m.program.sources.occasions.halt.clear();
    Ok(())
}

fn is_cancelled_by(m: &mut Machine, hook: &HaltHook) -> Outcome<bool> {
    let goal = m.state.store.recall(&hook.goal);
    let diagnostic = match m.solve_once(Module::USER, goal, Cell::NIL) {
        Ok(_) => return Ok(false),
        Err(Stop::Fail) => Diagnostic::warning("a goal of at_halt/1 failed"),
        Err(Stop::Raise(exception)) => {
            let Exception::Ball(ball) = *exception else { return Err(Stop::Raise(exception)) };
            let cancel_halt = m.state.store.atoms.intern("cancel_halt");
            if let Some([reason]) = m.state.store.matches(ball, cancel_halt) {
                return cancel(m, reason);
            }
            load::explain_exception(m, ball, None).note("in a goal of at_halt/1")
        }
    };
    m.report(diagnostic);
    Ok(false)
}

fn cancel(m: &mut Machine, reason: Cell) -> Outcome<bool> {
    let halting = m.host.attachments.get::<Halting>();
    if halting.cancellations == MOST_CANCELLATIONS {
        return Ok(false);
    }
    halting.cancellations += 1;
    let reason = m.term_text(reason, QUOTED)?;
    inform(m, &format!("Halt cancelled: {reason}"));
    Ok(true)
}
