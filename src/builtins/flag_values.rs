//! The values of flags: the first ones, and the types that later ones must have.

use super::arguments::TermArguments;
use super::options::{BOOLEANS, OptionTerms};
use crate::compile::Module;
use crate::engine::{Machine, ValueType};
use crate::store::{Atom, Cell, Domain, Exception, Fault, Outcome, Store, Type};

/// The value of one of the system's flags.
#[derive(Clone, Copy)]
pub enum Value {
    /// The flag does not exist until it is set.
    Unset,
    Word(&'static str),
    Int(i64),
    /// A list of options, each a name and an atom.
    Options(&'static [(&'static str, &'static str)]),
    Switch(fn(&Machine) -> bool),
    Choice(fn(&Machine) -> &'static str),
    /// A choice that each module makes for itself.
    OfModule(fn(&Machine, Module) -> &'static str),
    Computed(fn(&mut Machine) -> Option<Cell>),
}

impl Value {
    pub fn term(self, m: &mut Machine) -> Option<Cell> {
        self.term_in(m, Module::USER)
    }

    pub fn term_in(self, m: &mut Machine, module: Module) -> Option<Cell> {
        Some(match self {
            Self::Unset => return None,
            Self::Word(word) => m.state.store.new_atom(word),
            Self::Int(value) => m.state.store.new_int(value),
            Self::Options(options) => {
                options.iter().rev().fold(Cell::NIL, |rest, (name, value)| {
                    let value = m.state.store.new_atom(value);
                    let option = m.state.store.build_named(name, &[value]);
                    m.state.store.heap.new_cons(option, rest)
                })
            }
            Self::Switch(is_on) => boolean(is_on(m)),
            Self::Choice(word) => m.state.store.new_atom(word(m)),
            Self::OfModule(word) => m.state.store.new_atom(word(m, module)),
            Self::Computed(value) => return value(m),
        })
    }
}

pub fn boolean(value: bool) -> Cell {
    if value { Atom::TRUE } else { Atom::FALSE }.into()
}

pub fn boolean_argument(store: &Store, value: Cell) -> Outcome<bool> {
    let choice = store.choice_argument(value, BOOLEANS, Domain::FlagValue);
    choice.map_err(|_| store.wrong_type(Type::Bool, value))
}

/// The type of a flag whose first value is `value`.
pub fn type_of(store: &Store, value: Cell) -> ValueType {
    match store.deref(value) {
        _ if boolean_argument(store, value).is_ok() => ValueType::Boolean,
        Cell::NIL => ValueType::Term,
        value if value.as_atom().is_some() => ValueType::Atom,
        value if store.is_integer(value) => ValueType::Integer,
        _ => ValueType::Term,
    }
}

pub fn type_argument(store: &Store, term: Cell) -> Outcome<ValueType> {
    let goal = store.callable(term).ok_or_else(|| store.wrong_type(Type::Atom, term))?;
    Ok(match (store.atoms.name(goal.functor.name()), store.arguments(goal)) {
        ("boolean", []) => ValueType::Boolean,
        ("atom", []) => ValueType::Atom,
        ("integer", []) => ValueType::Integer,
        ("float", []) => ValueType::Float,
        ("term", []) => ValueType::Term,
        ("oneof", &[list]) => {
            let name = |choice| Ok(store.atoms.shared_name(store.atom_argument(choice)?));
            ValueType::OneOf(store.list(list)?.into_iter().map(name).collect::<Outcome<_>>()?)
        }
        _ => return Err(Fault::Domain(Domain::FlagType, term).into()),
    })
}

/// `value` as a flag of this type holds it, or the error for one that it cannot hold.
pub fn checked(m: &mut Machine, kind: &ValueType, value: Cell) -> Outcome<Cell> {
    let store = &mut m.state.store;
    match kind {
        ValueType::Boolean => boolean_argument(store, value).map(boolean),
        ValueType::Atom => store.atom_argument(value).map(Cell::from),
        ValueType::Integer => store.integer_argument(value).map(|_| value),
        ValueType::Float if store.float(value).is_some() => Ok(value),
        ValueType::Float => match store.deref(value).as_int() {
            Some(integer) => Ok(store.new_float(integer as f64)),
            None => Err(store.wrong_type(Type::Float, value)),
        },
        ValueType::Term if store.is_ground(value) => Ok(value),
        ValueType::Term => Err(Fault::Instantiation.into()),
        ValueType::OneOf(names) => {
            let given = store.name_argument(value)?;
            if names.iter().any(|name| name == given) {
                return Ok(value);
            }
            let names: Vec<Cell> = names.iter().map(|name| store.new_atom(name)).collect();
            let names = store.new_list(&names);
            let domain = store.build_named("oneof", &[names]);
            let parts = [store.build_named("domain_error", &[domain, value]), store.heap.new_var()];
            Err(Exception::Ball(store.build(Atom::ERROR, &parts)).into())
        }
    }
}
