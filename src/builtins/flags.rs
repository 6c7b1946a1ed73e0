//! Setting and reading the Prolog flags. `flag_table` lists those of the system.

use indexmap::IndexSet;

use super::flag_table::{self, Flag, Treatment};
use super::flag_values::{checked, type_argument, type_of};
use super::table;
use super::write::{BARE, QUOTED};
use crate::compile::Module;
use crate::engine::{KeptFlag, Machine, Pc, ValueType};
use crate::report::Diagnostic;
use crate::store::{Action, Atom, Attributes, Cell, Domain, Fault, Object, Outcome, Store};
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

impl Machine {
    /// The value of a flag, if it has one.
    pub(super) fn flag(&mut self, name: Atom) -> Option<Cell> {
        match self.flags.kept.get(&name) {
            Some(kept) => Some(self.store.recall(&kept.value)),
            None => self.system_flag(name)?.value.term(self),
        }
    }

    pub(super) fn print_options(&mut self) -> Cell {
        let name = self.store.atoms.intern("print_write_options");
        let kept = self.flags.has_print_options.then(|| self.flag(name)).flatten();
        kept.or_else(|| flag_table::PRINT_OPTIONS.term(self)).unwrap_or(Cell::NIL)
    }

    /// Warns if the flag `answer_write_options` asks for a hook, which answers never call.
    pub fn check_answer_options(&mut self) -> Outcome {
        if !self.flags.has_answer_options {
            return Ok(());
        }
        let name = self.store.atoms.intern("answer_write_options");
        let list = self.flag(name).unwrap_or(Cell::NIL);
        let writing = self.any_writing_argument(BARE, list)?;
        self.ignore_portray(&writing, "the flag answer_write_options")
    }

    fn system_flag(&self, name: Atom) -> Option<&'static Flag> {
        let name = self.store.atoms.name(name);
        flag_table::system_flags(self).find(|flag| flag.name == name)
    }

    /// Stores the value of a flag. Together the values may take as much memory as the limit.
    pub(super) fn keep_flag(&mut self, change: Change, kind: ValueType) -> Outcome {
        let value = checked(self, &kind, change.value)?;
        let value = self.store.record(&[value], Attributes::Drop);
        let flag = KeptFlag { value, kind, is_read_only: false };
        let freed = self.flags.kept.get(&change.name).map_or(0, KeptFlag::bytes_used);
        let bytes = self.flags.kept_bytes - freed + flag.bytes_used();
        self.store.check_room(bytes)?;
        self.flags.kept_bytes = bytes;
        self.flags.kept.insert(change.name, flag);
        Ok(())
    }

    /// Warns that a flag stays as it is.
    pub(super) fn ignore_change(&mut self, change: Change) -> Outcome {
        let name = self.term_text(change.name.into(), QUOTED)?;
        let value = self.term_text(change.value, QUOTED)?;
        let message = format!("setting the flag `{name}` to `{value}` has no effect");
        self.warn_once(Diagnostic::warning(message));
        Ok(())
    }
}

/// A flag's name, and its module. The standard has no modules.
fn qualified_name(m: &Machine, flag: Cell) -> (Cell, Module) {
    let module = m.source_module();
    if m.has(Extension::Flags) { m.strip_module(flag, module) } else { (flag, module) }
}

fn current_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome<Pc> {
    let (flag, _) = qualified_name(m, flag);
    if let Some(name) = m.store.optional(flag, Store::atom_argument)? {
        return match m.flag(name) {
            None if !m.has(Extension::Flags) => Err(Fault::Domain(Domain::PrologFlag, flag).into()),
            found => m.one_of([value], found.map(|it| [it])),
        };
    }
    let mut names: IndexSet<Atom> =
        flag_table::system_flags(m).map(|flag| m.store.atoms.intern(flag.name)).collect();
    names.extend(m.flags.kept.keys());
    let rows: Vec<_> = names.into_iter().filter_map(|it| Some([it.into(), m.flag(it)?])).collect();
    m.one_of([flag, value], rows)
}

fn change_argument(m: &Machine, flag: Cell, value: Cell) -> Outcome<Change> {
    if m.store.is_unbound(value) {
        return Err(Fault::Instantiation.into());
    }
    let (name, module) = qualified_name(m, flag);
    Ok(Change { name: m.store.atom_argument(name)?, value: m.store.deref(value), module })
}

fn set_prolog_flag(m: &mut Machine, [flag, value]: [Cell; 2]) -> Outcome {
    let change = change_argument(m, flag, value)?;
    match (m.system_flag(change.name), m.flags.kept.get(&change.name)) {
        (Some(flag), _) => set_system_flag(m, flag, change),
        (None, Some(kept)) if kept.is_read_only => Err(read_only(change).into()),
        (None, Some(kept)) => m.keep_flag(change, kept.kind.clone()),
        (None, None) => set_new_flag(m, change),
    }
}

pub fn read_only(change: Change) -> Fault {
    Fault::Permission(Action::Modify, Object::Flag, change.name.into())
}

fn set_system_flag(m: &mut Machine, flag: &Flag, change: Change) -> Outcome {
    let usual = |m: &mut Machine| {
        let value = flag.value.term(m);
        (value, value.map_or(ValueType::Term, |it| type_of(&m.store, it)))
    };
    match flag.treatment {
        Treatment::ReadOnly => Err(read_only(change).into()),
        Treatment::Honoured(set) => set(m, change),
        Treatment::Harmless => {
            // A program may use such a name, like `history`, for a flag of its own.
            let is_switch = matches!(usual(m), (_, ValueType::Boolean));
            m.keep_flag(change, if is_switch { ValueType::Boolean } else { ValueType::Term })
        }
        Treatment::Unchanging => {
            let (value, kind) = usual(m);
            // This makes `off` into `false`. A value of another type draws the warning.
            let wanted = checked(m, &kind, change.value).unwrap_or(change.value);
            if value.is_some_and(|value| m.store.identical(value, wanted)) {
                return Ok(());
            }
            m.ignore_change(change)
        }
    }
}

/// The flag `user_flags` says whether setting a flag may make it.
fn set_new_flag(m: &mut Machine, change: Change) -> Outcome {
    if !m.has(Extension::Flags) {
        return Err(Fault::Domain(Domain::PrologFlag, change.name.into()).into());
    }
    let policy = m.store.atoms.intern("user_flags");
    let policy = m.flag(policy).unwrap_or(Cell::NIL);
    match m.store.name_argument(policy)? {
        "error" => return Err(Fault::Existence(Object::PrologFlag, change.name.into()).into()),
        "warning" => {
            let message = format!("there was no flag `{}`", m.store.atoms.name(change.name));
            m.warn_once(Diagnostic::warning(message).help("make it with create_prolog_flag/3"));
        }
        _ => {}
    }
    m.keep_flag(change, ValueType::Term)
}

fn create_prolog_flag(m: &mut Machine, [flag, value, options]: [Cell; 3]) -> Outcome {
    let change = change_argument(m, flag, value)?;
    let (mut keep, mut kind, mut is_read_only) = (false, None, false);
    for option in m.store.list(options)? {
        let setting = m.store.setting_argument(option, Domain::FlagValue)?;
        match setting.name(&m.store) {
            "keep" => keep = setting.read(&m.store, Store::bool_argument)?,
            "type" => kind = Some(type_argument(&m.store, setting.value)?),
            "access" => {
                let choices = &[("read_write", false), ("read_only", true)];
                is_read_only =
                    m.store.choice_argument(setting.value, choices, Domain::FlagAccess)?;
            }
            _ => {}
        }
    }
    let (old, is_system) = (m.flag(change.name), m.system_flag(change.name).is_some());
    match (old, kind) {
        (Some(_), None) if keep => Ok(()),
        (Some(_), _) if keep && is_system => Ok(()),
        (Some(old), Some(kind)) if keep => retype(m, change, old, kind),
        (old, _) if old.is_some() || is_system => set_prolog_flag(m, [flag, value]),
        (_, kind) => {
            m.keep_flag(change, kind.unwrap_or(ValueType::Term))?;
            m.flags.kept[&change.name].is_read_only = is_read_only;
            Ok(())
        }
    }
}

/// Gives a flag its declared type. It keeps its `old` value if that has the type.
fn retype(m: &mut Machine, change: Change, old: Cell, kind: ValueType) -> Outcome {
    if m.flags.kept[&change.name].is_read_only {
        return Ok(());
    } else if checked(m, &kind, old).is_ok() {
        return m.keep_flag(Change { value: old, ..change }, kind);
    }
    m.keep_flag(change, kind)?;
    let name = m.store.atoms.name(change.name);
    let message = format!("the flag `{name}` loses its value, which is not of the declared type");
    m.warn_once(Diagnostic::warning(message));
    Ok(())
}
