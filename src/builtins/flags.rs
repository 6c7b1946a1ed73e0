//! Setting and reading the Prolog flags. `flag_table` lists those of the system.

use indexmap::IndexSet;

use super::arguments::{GoalArguments, TermArguments};
use super::flag_table::{self, Flag, Treatment, system_flag};
use super::flag_values::{checked, type_argument, type_of};
use super::options::OptionTerms;
use super::table;
use super::write::{BARE, QUOTED, TermText};
use super::write_options::{any_writing_argument, ignore_portray};
use crate::compile::Module;
use crate::engine::{KeptFlag, Machine, Pc, ValueType};
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Action, Atom, Attributes, Cell, Domain, Fault, Object, Outcome, Stop, Store};
use crate::syntax::Extension;

table! {
    Inline "set_prolog_flag(+Flag, +Value)" "Changes a flag." => set_prolog_flag;
    Inline "create_prolog_flag(+Flag, +Value, +Options)" "Makes a flag of the program's own, with type/1 and access/1; with keep(true), only if it is new." => create_prolog_flag;
    Control "current_prolog_flag(?Flag, ?Value)" "Flag has Value." => current_prolog_flag;
}

/// A request to change a flag.
#[derive(Clone, Copy)]
pub struct Change {
    pub name: Atom,
    pub value: Cell,
    /// The module that the flag is meant for.
    pub module: Module,
}

/// The value of a flag, if it has one.
pub(super) fn flag_value(m: &mut Machine, name: Atom) -> Option<Cell> {
    flag_value_in(m, Module::USER, name)
}

fn flag_value_in(m: &mut Machine, module: Module, name: Atom) -> Option<Cell> {
    match m.program.flags.kept.get(&name) {
        Some(kept) => Some(m.state.store.recall(&kept.value)),
        None => system_flag(m, name)?.value.term_in(m, module),
    }
}

pub(super) fn print_options(m: &mut Machine) -> Cell {
    let name = m.state.store.atoms.intern("print_write_options");
    let kept = m.program.flags.has_print_options.then(|| flag_value(m, name)).flatten();
    kept.or_else(|| flag_table::PRINT_OPTIONS.term(m)).unwrap_or(Cell::NIL)
}

/// Warns if the flag `answer_write_options` asks for a hook, which answers never call.
pub fn check_answer_options(m: &mut Machine) -> Outcome {
    if !m.program.flags.has_answer_options {
        return Ok(());
    }
    let name = m.state.store.atoms.intern("answer_write_options");
    let list = flag_value(m, name).unwrap_or(Cell::NIL);
    let writing = any_writing_argument(m, BARE, list)?;
    ignore_portray(m, &writing, "the flag answer_write_options")
}

/// Stores the value of a flag. Together the values may take as much memory as the limit.
pub(super) fn keep_flag(m: &mut Machine, change: Change, kind: ValueType) -> Outcome {
    let value = checked(m, &kind, change.value)?;
    let value = m.state.store.record(&[value], Attributes::Drop);
    let flag = KeptFlag { value, kind, is_read_only: false };
    let freed = m.program.flags.kept.get(&change.name).map_or(0, KeptFlag::bytes_used);
    let bytes = m.program.flags.kept_bytes - freed + flag.bytes_used();
    m.state.store.check_room(bytes)?;
    m.program.flags.kept_bytes = bytes;
    m.program.flags.kept.insert(change.name, flag);
    Ok(())
}

/// Warns that a flag stays as it is.
pub(super) fn ignore_change(m: &mut Machine, change: Change) -> Outcome {
    let name = m.term_text(change.name.into(), QUOTED)?;
    let value = m.term_text(change.value, QUOTED)?;
    let message = format!("setting the flag `{name}` to `{value}` has no effect");
    load::warn_once(m, Diagnostic::warning(message));
    Ok(())
}

/// A flag's name, and its module. The standard has no modules.
fn qualified_name(m: &Machine, flag: Cell) -> (Cell, Module) {
    let module = load::syntax_module(m);
    if m.has(Extension::Flags) { m.state.strip_module(flag, module) } else { (flag, module) }
}

fn current_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome<Pc> {
    let (flag, module) = qualified_name(m, flag);
    if let Some(name) = m.state.store.optional(flag, Store::atom_argument)? {
        return match flag_value_in(m, module, name) {
            None if !m.has(Extension::Flags) => Err(Fault::Domain(Domain::PrologFlag, flag).into()),
            None => Err(Stop::Fail),
            Some(found) => m.unify(value, found).and_then(|()| m.proceed()),
        };
    }
    let mut names: IndexSet<Atom> =
        flag_table::system_flags(m).map(|flag| m.state.store.atoms.intern(flag.name)).collect();
    names.extend(m.program.flags.kept.keys());
    let rows: Vec<_> = names
        .into_iter()
        .filter_map(|it| Some([it.into(), flag_value_in(m, module, it)?]))
        .collect();
    m.one_of([flag, value], rows)
}

fn change_argument(m: &Machine, flag: Cell, value: Cell) -> Outcome<Change> {
    if m.state.store.is_unbound(value) {
        return Err(Fault::Instantiation.into());
    }
    let (name, module) = qualified_name(m, flag);
    Ok(Change {
        name: m.state.store.atom_argument(name)?,
        value: m.state.store.deref(value),
        module,
    })
}

/// Notes a change to a flag or to the syntax. What a library declares while it loads is none.
pub(super) fn count_change(m: &mut Machine) {
    m.program.flags.changes +=
        u64::from(!m.program.database.is_library(crate::load::source_module(m)));
}

fn set_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome {
    let change = change_argument(m, flag, value)?;
    count_change(m);
    match (system_flag(m, change.name), m.program.flags.kept.get(&change.name)) {
        (Some(flag), _) => set_system_flag(m, flag, change),
        (None, Some(kept)) if kept.is_read_only => Err(read_only(change).into()),
        (None, Some(kept)) => keep_flag(m, change, kept.kind.clone()),
        (None, None) => set_new_flag(m, change),
    }
}

pub fn read_only(change: Change) -> Fault {
    Fault::Permission(Action::Modify, Object::Flag, change.name.into())
}

fn set_system_flag(m: &mut Machine, flag: &Flag, change: Change) -> Outcome {
    let usual = |m: &mut Machine| {
        let value = flag.value.term(m);
        (value, value.map_or(ValueType::Term, |it| type_of(&m.state.store, it)))
    };
    match flag.treatment {
        Treatment::ReadOnly => Err(read_only(change).into()),
        Treatment::Honoured(set) => set(m, change),
        Treatment::Harmless => {
            // A program may use such a name, like `history`, for a flag of its own.
            let is_switch = matches!(usual(m), (_, ValueType::Boolean));
            keep_flag(m, change, if is_switch { ValueType::Boolean } else { ValueType::Term })
        }
        Treatment::Unchanging => {
            let (value, kind) = usual(m);
            // This makes `off` into `false`. A value of another type draws the warning.
            let wanted = checked(m, &kind, change.value).unwrap_or(change.value);
            if value.is_some_and(|value| m.state.store.identical(value, wanted)) {
                return Ok(());
            }
            ignore_change(m, change)
        }
    }
}

/// The flag `user_flags` says whether setting a flag may make it.
fn set_new_flag(m: &mut Machine, change: Change) -> Outcome {
    if !m.has(Extension::Flags) {
        return Err(Fault::Domain(Domain::PrologFlag, change.name.into()).into());
    }
    let policy = m.state.store.atoms.intern("user_flags");
    let policy = flag_value(m, policy).unwrap_or(Cell::NIL);
    match m.state.store.name_argument(policy)? {
        "error" => return Err(Fault::Existence(Object::PrologFlag, change.name.into()).into()),
        "warning" => {
            let message = format!("there was no flag `{}`", m.state.store.atoms.name(change.name));
            load::warn_once(
                m,
                Diagnostic::warning(message).help("make it with create_prolog_flag/3"),
            );
        }
        _ => {}
    }
    keep_flag(m, change, ValueType::Term)
}

fn create_prolog_flag(m: &mut Machine, [flag, value, options]: [Cell; 3]) -> Outcome {
    let change = change_argument(m, flag, value)?;
    count_change(m);
    let (mut keep, mut kind, mut is_read_only) = (false, None, false);
    for option in m.state.store.list(options)? {
        let setting = m.state.store.setting_argument(option, Domain::FlagValue)?;
        match setting.name(&m.state.store) {
            "keep" => keep = setting.read(&m.state.store, Store::bool_argument)?,
            "type" => kind = Some(type_argument(&m.state.store, setting.value)?),
            "access" => {
                let choices = &[("read_write", false), ("read_only", true)];
                is_read_only =
                    m.state.store.choice_argument(setting.value, choices, Domain::FlagAccess)?;
            }
            _ => {}
        }
    }
    let (old, is_system) = (flag_value(m, change.name), system_flag(m, change.name).is_some());
    match (old, kind) {
        (Some(_), None) if keep => Ok(()),
        (Some(_), _) if keep && is_system => Ok(()),
        (Some(old), Some(kind)) if keep => retype(m, change, old, kind),
        (old, _) if old.is_some() || is_system => set_prolog_flag(m, [flag, value]),
        (_, kind) => {
            keep_flag(m, change, kind.unwrap_or(ValueType::Term))?;
            m.program.flags.kept[&change.name].is_read_only = is_read_only;
            Ok(())
        }
    }
}

/// Gives a flag its declared type. It keeps its `old` value if that has the type.
fn retype(m: &mut Machine, change: Change, old: Cell, kind: ValueType) -> Outcome {
    if m.program.flags.kept[&change.name].is_read_only {
        return Ok(());
    } else if checked(m, &kind, old).is_ok() {
        return keep_flag(m, Change { value: old, ..change }, kind);
    }
    keep_flag(m, change, kind)?;
    let name = m.state.store.atoms.name(change.name);
    let message = format!("the flag `{name}` loses its value, which is not of the declared type");
    load::warn_once(m, Diagnostic::warning(message));
    Ok(())
}
