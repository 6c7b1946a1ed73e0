//! The operator table.

use super::arguments::{GoalArguments, TermArguments};
use super::read_options::note_syntax_of;
use super::table;
use super::text::TextTerms;
use crate::engine::{Machine, Pc};
use crate::load;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Store};
use crate::syntax::{Extension, OperatorError, Priority, Specifier};

table! {
    Inline "op(+Priority, +Specifier, +Names)" "Declares operators, or with priority 0 removes them." => op;
    Control "current_op(?Priority, ?Specifier, ?Name)" "Name is an operator." => current_op;
}

fn priority_argument(store: &Store, argument: Cell) -> Outcome<Priority> {
    Priority::new(store.word_argument(argument)?)
        .ok_or_else(|| Fault::Domain(Domain::OperatorPriority, argument).into())
}

fn specifier_argument(store: &Store, argument: Cell) -> Outcome<Specifier> {
    Specifier::from_name(store.name_argument(argument)?)
        .ok_or_else(|| Fault::Domain(Domain::OperatorSpecifier, argument).into())
}

pub fn op(m: &mut Machine, [priority, specifier, names]: [Cell; 3]) -> Outcome {
    let (priority, specifier) = (
        priority_argument(&m.state.store, priority)?,
        specifier_argument(&m.state.store, specifier)?,
    );
    let (names, module) = m.state.strip_module(names, load::source_module(m));
    let is_list = names.as_atom().is_none();
    let names = if is_list { m.state.store.list(names)? } else { vec![names] };
    let (store, operators) = (&m.state.store, &mut m.program.syntax.operators);
    let refusal = |error, name| {
        let action = if error == OperatorError::Modify { Action::Modify } else { Action::Create };
        Fault::Permission(action, Object::Operator, name)
    };
    // An error must leave the table as it was.
    let mut bytes = operators.name_bytes();
    for &name in &names {
        let text = store.name_argument(name)?;
        bytes += text.len();
        store.check_text_room(bytes)?;
        operators.check(text, specifier, priority).map_err(|error| refusal(error, name))?;
    }
    for name in names {
        let defined = operators.define(store.name_argument(name)?, specifier, priority);
        defined.map_err(|error| refusal(error, name))?;
    }
    note_syntax_of(m, module);
    Ok(())
}

fn current_op(m: &mut Machine, [priority, specifier, name]: [Cell; 3]) -> Outcome<Pc> {
    let name = if m.has(Extension::Operators) { m.qualified_argument(name).0 } else { name };
    let (store, operators) = (&mut m.state.store, &m.program.syntax.operators);
    let given_priority = store
        .optional(priority, priority_argument)
        .map_err(|_| Fault::Domain(Domain::OperatorPriority, priority))?;
    let given_specifier = store.optional(specifier, specifier_argument)?;
    let is_wanted = |specifier, priority| {
        given_specifier.is_none_or(|it| it == specifier)
            && given_priority.is_none_or(|it| it == priority)
    };
    let row = |store: &mut Store, specifier: Specifier, priority: Priority, name| {
        [Cell::int(priority.get().into()), store.new_atom(specifier.name()), name]
    };
    let rows: Vec<_> = match store.optional(name, Store::atom_argument)? {
        Some(atom) => (operators.definitions(store.atoms.name(atom)))
            .filter(|&(specifier, priority)| is_wanted(specifier, priority))
            .map(|(specifier, priority)| row(store, specifier, priority, name))
            .collect(),
        None => (operators.iter())
            .filter(|&(_, specifier, priority)| is_wanted(specifier, priority))
            .map(|(name, specifier, priority)| {
                let name = store.new_atom(name);
                row(store, specifier, priority, name)
            })
            .collect(),
    };
    m.one_of([priority, specifier, name], rows)
}
