//! Giving the program's hooks their say about a message.
//!
//! `prolog:message//1` may have the words for a term, and `user:message_hook/3` may take a message, so that
//! it is not printed. Both run goals, and so make cells stale.

use super::errors::{Origin, explain_exception};
use super::hooks::{Hook, ask};
use super::inspector::Inspector;
use crate::compile::Module;
use crate::engine::Machine;
use crate::report::{Diagnostic, Severity};
use crate::store::{Atom, Attributes, Cell, Exception, Functor, Outcome, Stop, Store};

/// Reports `diagnostic` unless the hook takes it, and says whether it did. `message` builds the term that
/// SWI-Prolog has for it.
pub fn announce(
    m: &mut Machine,
    diagnostic: Diagnostic,
    message: impl FnOnce(&mut Store) -> Cell,
) -> Outcome<bool> {
    if Hook::Message.is_active(m) && m.scoped(|m| is_taken(m, &diagnostic, message))? {
        return Ok(false);
    }
    m.report(diagnostic);
    Ok(true)
}

fn is_taken(
    m: &mut Machine,
    diagnostic: &Diagnostic,
    message: impl FnOnce(&mut Store) -> Cell,
) -> Outcome<bool> {
    let store = &mut m.state.store;
    let kind = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
    let arguments = [store.new_atom(kind), message(store), store.new_string(diagnostic.message())];
    Ok(unless_raised(ask(m, "$is_message_taken", &arguments, Cell::NIL))?.is_some())
}

/// The program's own words for an uncaught exception.
pub(super) fn own_words(m: &mut Machine, ball: Cell) -> Option<String> {
    let atoms = &mut m.state.store.atoms;
    let module = Module(Atom::PROLOG);
    let mut hooks = ["message", "error_message"].iter().map(|it| Functor::new(atoms.intern(it), 3));
    let has_clauses = |hook| m.program.database[hook].clauses.len() > 0;
    if !hooks.any(|it| m.program.database.find(module, it).is_some_and(has_clauses))
        || Inspector::of(m, Module::USER).is_some()
    {
        return None;
    }
    // The caller may keep atoms of the ball.
    let text = m.state.store.heap.new_var();
    let text = holding(m, ball, |m| ask(m, "$own_words", &[ball, text], text)).ok()??;
    m.state.store.string(text).map(str::to_owned)
}

/// Keeps the atoms of `term` alive while `work` runs goals.
pub(super) fn holding<T>(m: &mut Machine, term: Cell, work: impl FnOnce(&mut Machine) -> T) -> T {
    m.program.sources.held.push(m.state.store.record(&[term], Attributes::Drop));
    let result = work(m);
    m.program.sources.held.pop();
    result
}

/// The message for an uncaught exception, which the hook has been offered.
pub fn offer_exception(
    m: &mut Machine,
    ball: Cell,
    origin: Option<Origin<'_>>,
) -> Outcome<Diagnostic> {
    if !Hook::Message.is_active(m) {
        return Ok(explain_exception(m, ball, origin));
    }
    m.program.sources.held.push(m.state.store.record(&[ball], Attributes::Keep));
    let mut diagnostic = explain_exception(m, ball, origin);
    let ball = m.program.sources.held.pop().ok_or(Stop::Fail)?;
    diagnostic.is_taken = m.scoped(|m| is_taken(m, &diagnostic, |store| store.recall(&ball)))?;
    Ok(diagnostic)
}

/// An error in a hook must not lose the message that it was asked about.
fn unless_raised(outcome: Outcome<Option<Cell>>) -> Outcome<Option<Cell>> {
    match outcome {
        Err(Stop::Raise(exception)) if !matches!(*exception, Exception::Exit(_)) => Ok(None),
        other => other,
    }
}
