//! The Prolog flags.

use super::table;
use crate::engine::{Machine, Pc, Unknown};
use crate::store::{Action, Cell, Domain, Fault, Functor, Object, OccursCheck, Outcome, Store};
use crate::syntax::{Dialect, Quoted};

table! {
    Inline "set_prolog_flag(+Flag, +Value)" "Sets occurs_check, double_quotes, back_quotes or unknown." => set_prolog_flag;
    Control "current_prolog_flag(?Flag, ?Value)" "Flag has Value." => current_prolog_flag;
}

/// The values of a flag that can be set, by name.
type Choices<T> = &'static [(&'static str, T)];

const OCCURS_CHECK: Choices<OccursCheck> =
    &[("false", OccursCheck::False), ("true", OccursCheck::True), ("error", OccursCheck::Error)];
const QUOTES: Choices<Quoted> = &[
    ("codes", Quoted::Codes),
    ("chars", Quoted::Chars),
    ("atom", Quoted::Atom),
    ("string", Quoted::String),
];
const UNKNOWN: Choices<Unknown> =
    &[("error", Unknown::Error), ("warning", Unknown::Warning), ("fail", Unknown::Fail)];

fn name_of<T: PartialEq>(choices: Choices<T>, value: T) -> &'static str {
    choices.iter().find(|(_, choice)| *choice == value).map_or("", |(name, _)| name)
}

fn values(m: &mut Machine) -> Vec<[Cell; 2]> {
    let argv: Vec<Cell> = m.flags.argv.iter().map(|argument| m.store.new_atom(argument)).collect();
    let store = &mut m.store;
    let flags = [
        ("occurs_check", store.new_atom(name_of(OCCURS_CHECK, store.occurs_check))),
        ("double_quotes", store.new_atom(name_of(QUOTES, m.syntax.double_quotes))),
        ("back_quotes", store.new_atom(name_of(QUOTES, m.syntax.back_quotes))),
        ("unknown", store.new_atom(name_of(UNKNOWN, m.flags.unknown))),
        ("iso", store.new_atom(if m.syntax.dialect == Dialect::Iso { "true" } else { "false" })),
        ("bounded", store.new_atom("false")),
        ("max_integer", store.new_int(i64::MAX)),
        ("min_integer", store.new_int(i64::MIN)),
        ("integer_rounding_function", store.new_atom("toward_zero")),
        ("max_arity", Cell::count(Functor::MAX_ARITY)),
        ("stack_limit", Cell::count(store.limit)),
        ("argv", store.new_list(&argv)),
    ];
    flags.map(|(name, value)| [store.new_atom(name), value]).into()
}

fn current_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome<Pc> {
    m.store.optional(flag, Store::atom_argument)?;
    let rows = values(m);
    m.one_of([flag, value], rows)
}

fn choose<T: Copy>(store: &mut Store, choices: Choices<T>, [flag, value]: [Cell; 2]) -> Outcome<T> {
    let given = store.name_argument(value).ok();
    match choices.iter().find(|(name, _)| Some(*name) == given) {
        Some(&(_, choice)) => Ok(choice),
        None if store.is_unbound(value) => Err(Fault::Instantiation.into()),
        None => {
            Err(Fault::Domain(Domain::FlagValue, store.build_named("+", &[flag, value])).into())
        }
    }
}

fn set_prolog_flag(m: &mut Machine, arguments @ [flag, _]: [Cell; 2]) -> Outcome {
    let name = m.store.atom_argument(flag)?;
    match m.store.atoms.name(name) {
        "occurs_check" => m.store.occurs_check = choose(&mut m.store, OCCURS_CHECK, arguments)?,
        "double_quotes" => m.syntax.double_quotes = choose(&mut m.store, QUOTES, arguments)?,
        "back_quotes" => m.syntax.back_quotes = choose(&mut m.store, QUOTES, arguments)?,
        "unknown" => m.flags.unknown = choose(&mut m.store, UNKNOWN, arguments)?,
        _ => {
            let exists = values(m).iter().any(|row| row[0] == name.into());
            let fault = if exists {
                Fault::Permission(Action::Modify, Object::Flag, flag)
            } else {
                Fault::Domain(Domain::PrologFlag, flag)
            };
            return Err(fault.into());
        }
    }
    Ok(())
}
