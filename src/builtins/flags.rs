//! The Prolog flags.

use super::options::{BOOLEANS, Choices, name_of};
use super::table;
use crate::engine::{Machine, Pc, Unknown};
use crate::store::{
    Action, Atom, Attributes, Cell, Domain, Fault, Functor, Object, OccursCheck, Outcome, Store,
};
use crate::syntax::{Dialect, Extension, Quoted};

table! {
    Inline "set_prolog_flag(+Flag, +Value)" "Changes a flag." => set_prolog_flag;
    Inline "create_prolog_flag(+Flag, +Value, +Options)" "Makes a flag of the program's own; with keep(true), only if it is new." => create_prolog_flag;
    Control "current_prolog_flag(?Flag, ?Value)" "Flag has Value." => current_prolog_flag;
}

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
const SWITCHES: Choices<bool> = &[("on", true), ("off", false)];

/// The version of SWI-Prolog whose programs run, as its flag `version` gives it.
const DIALECT_VERSION: i32 = 90004;

fn switches(m: &Machine) -> Choices<bool> {
    if m.has(Extension::Flags) { BOOLEANS } else { SWITCHES }
}

fn system_flags(m: &mut Machine) -> Vec<(&'static str, Cell)> {
    let argv: Vec<Cell> = m.flags.argv.iter().map(|argument| m.store.new_atom(argument)).collect();
    let (switches, store) = (switches(m), &mut m.store);
    vec![
        ("occurs_check", store.new_atom(name_of(OCCURS_CHECK, store.occurs_check))),
        ("double_quotes", store.new_atom(name_of(QUOTES, m.syntax.double_quotes))),
        ("back_quotes", store.new_atom(name_of(QUOTES, m.syntax.back_quotes))),
        ("unknown", store.new_atom(name_of(UNKNOWN, m.flags.unknown))),
        ("char_conversion", store.new_atom(name_of(switches, m.syntax.conversions.is_enabled))),
        ("debug", store.new_atom(name_of(switches, m.flags.debug))),
        ("iso", store.new_atom(name_of(BOOLEANS, m.evaluator.dialect == Dialect::Iso))),
        ("stack_limit", Cell::count(store.limit)),
        ("bounded", store.new_atom("false")),
        ("max_integer", store.new_int(i64::MAX)),
        ("min_integer", store.new_int(i64::MIN)),
        ("integer_rounding_function", store.new_atom("toward_zero")),
        ("max_arity", Cell::count(Functor::MAX_ARITY)),
        ("unix", store.new_atom(name_of(BOOLEANS, cfg!(unix)))),
        ("pid", Cell::count(std::process::id() as usize)),
        ("dialect", store.new_atom("swi")),
        ("version", Cell::int(DIALECT_VERSION)),
        ("herbrand", store.new_atom(env!("CARGO_PKG_VERSION"))),
        ("argv", store.new_list(&argv)),
    ]
}

fn current_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome<Pc> {
    let wanted = m.store.optional(flag, Store::atom_argument)?;
    let mut rows: Vec<[Cell; 2]> =
        system_flags(m).into_iter().map(|(name, value)| [m.store.new_atom(name), value]).collect();
    rows.extend(m.flags.created.iter().map(|(&name, value)| [name.into(), m.store.recall(value)]));
    if !m.has(Extension::Flags)
        && wanted.is_some_and(|name| rows.iter().all(|row| row[0] != name.into()))
    {
        return Err(Fault::Domain(Domain::PrologFlag, flag).into());
    }
    m.one_of([flag, value], rows)
}

fn wrong_value(store: &mut Store, arguments: [Cell; 2]) -> Fault {
    Fault::Domain(Domain::FlagValue, store.build_named("+", &arguments))
}

fn choose<T: Copy>(
    store: &mut Store,
    choices: Choices<T>,
    arguments: [Cell; 2],
) -> Result<T, Fault> {
    store
        .choice_argument(arguments[1], choices, Domain::FlagValue)
        .map_err(|_| wrong_value(store, arguments))
}

fn set_prolog_flag(m: &mut Machine, arguments @ [flag, value]: [Cell; 2]) -> Outcome {
    if m.store.is_unbound(value) {
        return Err(Fault::Instantiation.into());
    }
    let atom = m.store.atom_argument(flag)?;
    let (name, switches) = (m.store.atoms.shared_name(atom), switches(m));
    match &*name {
        "occurs_check" => m.store.occurs_check = choose(&mut m.store, OCCURS_CHECK, arguments)?,
        "double_quotes"
            if !m.has(Extension::Strings) && m.store.deref(value) == Atom::STRING.into() =>
        {
            return Err(wrong_value(&mut m.store, arguments).into());
        }
        "double_quotes" => m.syntax.double_quotes = choose(&mut m.store, QUOTES, arguments)?,
        "back_quotes" => m.syntax.back_quotes = choose(&mut m.store, QUOTES, arguments)?,
        "unknown" => m.flags.unknown = choose(&mut m.store, UNKNOWN, arguments)?,
        "char_conversion" => {
            m.syntax.conversions.is_enabled = choose(&mut m.store, switches, arguments)?
        }
        "debug" => m.flags.debug = choose(&mut m.store, switches, arguments)?,
        "iso" if m.has(Extension::Flags) => {
            m.evaluator.dialect = if choose(&mut m.store, BOOLEANS, arguments)? {
                Dialect::Iso
            } else {
                Dialect::Default
            };
        }
        "stack_limit" if !m.confinement.has_final_memory_limit => {
            let bytes =
                m.store.count_argument(value).ok().filter(|bytes| Store::LIMITS.contains(bytes));
            m.store.limit = bytes.ok_or_else(|| wrong_value(&mut m.store, arguments))?;
        }
        _ if system_flags(m).iter().any(|(known, _)| **known == *name) => {
            return Err(Fault::Permission(Action::Modify, Object::Flag, flag).into());
        }
        _ if m.has(Extension::Flags) || m.flags.created.contains_key(&atom) => {
            m.flags.created.insert(atom, m.store.record(&[value], Attributes::Drop));
        }
        _ => return Err(Fault::Domain(Domain::PrologFlag, flag).into()),
    }
    Ok(())
}

fn create_prolog_flag(m: &mut Machine, [flag, value, options]: [Cell; 3]) -> Outcome {
    let (name, mut keep) = (m.store.atom_argument(flag)?, false);
    for option in m.store.list(options)? {
        let setting = m.store.setting_argument(option, Domain::FlagValue)?;
        keep |= setting.name(&m.store) == "keep" && setting.read(&m.store, Store::bool_argument)?;
    }
    let is_system = system_flags(m).iter().any(|(known, _)| *known == m.store.atoms.name(name));
    if keep && (is_system || m.flags.created.contains_key(&name)) {
        return Ok(());
    } else if is_system {
        return set_prolog_flag(m, [flag, value]);
    }
    m.flags.created.insert(name, m.store.record(&[value], Attributes::Drop));
    Ok(())
}
