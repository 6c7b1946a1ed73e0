//! The operator table.

use super::table;
use crate::engine::{Machine, Pc};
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
    let (priority, specifier) =
        (priority_argument(&m.store, priority)?, specifier_argument(&m.store, specifier)?);
    let (names, module) = m.strip_module(names, m.source_module());
    let is_list = names.as_atom().is_none() || (names == Cell::NIL && m.has(Extension::Operators));
    let names = if is_list { m.store.list(names)? } else { vec![names] };
    // An error must leave the table as it was.
    let mut operators = m.syntax.operators.clone();
    let mut bytes: usize = operators.iter().map(|(name, ..)| name.len()).sum();
    for name in names {
        let text = m.store.name_argument(name)?;
        bytes += text.len();
        m.store.check_text_room(bytes)?;
        operators.define(text, specifier, priority).map_err(|error| {
            let action =
                if error == OperatorError::Modify { Action::Modify } else { Action::Create };
            Fault::Permission(action, Object::Operator, name)
        })?;
    }
    m.syntax.operators = operators;
    m.note_syntax_of(module);
    Ok(())
}

fn current_op(m: &mut Machine, [priority, specifier, name]: [Cell; 3]) -> Outcome<Pc> {
    m.store
        .optional(priority, priority_argument)
        .map_err(|_| Fault::Domain(Domain::OperatorPriority, priority))?;
    m.store.optional(specifier, specifier_argument)?;
    let name = if m.has(Extension::Operators) { m.qualified_argument(name).0 } else { name };
    let wanted =
        m.store.optional(name, Store::atom_argument)?.map(|it| m.store.atoms.shared_name(it));
    let row = |(name, specifier, priority): (&str, Specifier, Priority)| {
        [
            Cell::int(priority.get().into()),
            m.store.new_atom(specifier.name()),
            m.store.new_atom(name),
        ]
    };
    let rows: Vec<_> = m
        .syntax
        .operators
        .iter()
        .filter(|(name, ..)| wanted.as_ref().is_none_or(|it| it == name))
        .map(row)
        .collect();
    m.one_of([priority, specifier, name], rows)
}
