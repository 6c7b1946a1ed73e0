//! The operator table.

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use super::text::TextTerms;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::load;
use crate::store::{Action, Cell, Domain, Fault, Object, Outcome, Store};
use crate::syntax::{Extension, OperatorDefinition, OperatorError, Priority, Specifier};

table! {
    Inline "op(+Priority, +Specifier, +Names)" "Declares operators for the module that is loading, or for that of Module:Name. Priority 0 removes them."
        => |m, arguments| op(m, arguments).map(drop);
    Control "current_op(?Priority, ?Specifier, ?Name)" "Name is an operator." => current_op;
}

pub fn priority_argument(store: &Store, argument: Cell) -> Outcome<Priority> {
    Priority::new(store.word_argument(argument)?)
        .ok_or_else(|| Fault::Domain(Domain::OperatorPriority, argument).into())
}

pub fn specifier_argument(store: &Store, argument: Cell) -> Outcome<Specifier> {
    Specifier::from_name(store.name_argument(argument)?)
        .ok_or_else(|| Fault::Domain(Domain::OperatorSpecifier, argument).into())
}

/// Gives the definitions that it has made.
pub fn op(
    m: &mut Machine,
    [priority, specifier, names]: [Cell; 3],
) -> Outcome<Vec<OperatorDefinition>> {
    let (priority, specifier) = (
        priority_argument(&m.state.store, priority)?,
        specifier_argument(&m.state.store, specifier)?,
    );
    let (names, module) = m.state.strip_module(names, load::syntax_module(m));
    let is_list = names.as_atom().is_none();
    let names = if is_list { m.state.store.list(names)? } else { vec![names] };
    let refusal = |error, name| {
        let action = if error == OperatorError::Modify { Action::Modify } else { Action::Create };
        Fault::Permission(action, Object::Operator, name)
    };
    // An error must leave the table as it was.
    let (mut bytes, mut wanted) = (m.program.syntax.operators.name_bytes(), Vec::new());
    for name in names {
        let (name, module) = if m.has(Extension::Operators) {
            m.state.strip_module(name, module)
        } else {
            (name, module)
        };
        let text = m.state.store.atoms.shared_name(m.state.store.atom_argument(name)?);
        bytes += text.len();
        let local = m.program.database.module(module).map_or(0, |it| it.operators.count());
        m.state.store.check_text_room(bytes + local * size_of::<OperatorDefinition>())?;
        load::in_syntax_of(m, module, |m| {
            m.program.syntax.operators.check(&text, specifier, priority)
        })
        .map_err(|error| refusal(error, name))?;
        wanted.push((name, module, OperatorDefinition { priority, specifier, name: text }));
    }
    super::flags::count_change(m);
    let define = |(name, module, definition): (Cell, Module, OperatorDefinition)| {
        load::define_operator(m, module, definition.clone())
            .map_err(|error| refusal(error, name))?;
        Ok(definition)
    };
    wanted.into_iter().map(define).collect()
}

fn current_op(m: &mut Machine, [priority, specifier, name]: [Cell; 3]) -> Outcome<Pc> {
    let module = load::syntax_module(m);
    let (name, module) = if m.has(Extension::Operators) {
        m.state.strip_module(name, module)
    } else {
        (name, module)
    };
    let rows = load::in_syntax_of(m, module, |m| definitions(m, [priority, specifier, name]))?;
    m.one_of([priority, specifier, name], rows)
}

fn definitions(m: &mut Machine, [priority, specifier, name]: [Cell; 3]) -> Outcome<Vec<[Cell; 3]>> {
    let (store, operators) = (&mut m.state.store, &m.program.syntax.operators);
    let given_priority = store.optional(priority, priority_argument).map_err(|stop| match store
        .dialect
        .has(Extension::Operators)
    {
        true => stop,
        false => Fault::Domain(Domain::OperatorPriority, priority).into(),
    })?;
    let given_specifier = store.optional(specifier, specifier_argument)?;
    let is_wanted = |specifier, priority| {
        given_specifier.is_none_or(|it| it == specifier)
            && given_priority.is_none_or(|it| it == priority)
    };
    let row = |store: &mut Store, specifier: Specifier, priority: Priority, name| {
        [Cell::int(priority.get().into()), store.new_atom(specifier.name()), name]
    };
    Ok(match store.optional(name, Store::atom_argument)? {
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
    })
}
