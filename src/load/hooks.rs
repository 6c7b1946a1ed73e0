//! The predicates by which a program changes what the system does.
//!
//! They are dynamic and multifile without a declaration. Each becomes so when it is first used, so that
//! a program which has none does not find them among its own.

use super::Inspector;
use crate::compile::{Module, PredId};
use crate::database::{Definition, Predicate};
use crate::engine::Machine;
use crate::store::{Atom, Cell, Functor, Outcome, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hook {
    SearchPath,
    LibraryDirectory,
    FileType,
    LoadFile,
    Message,
    Exception,
}

const HOOKS: [(Atom, usize, Hook); 6] = [
    (Atom::SEARCH_PATH, 2, Hook::SearchPath),
    (Atom::LIBRARY_DIRECTORY, 1, Hook::LibraryDirectory),
    (Atom::FILE_TYPE, 2, Hook::FileType),
    (Atom::LOAD_FILE, 2, Hook::LoadFile),
    (Atom::MESSAGE_HOOK, 3, Hook::Message),
    (Atom::EXCEPTION, 3, Hook::Exception),
];

impl Hook {
    fn of(functor: Functor) -> Option<Self> {
        HOOKS.iter().find(|row| (row.0, row.1) == (functor.name(), functor.arity())).map(|it| it.2)
    }

    fn functor(self) -> Functor {
        let (name, arity, _) = HOOKS[self as usize];
        Functor::new(name, arity)
    }

    /// Its predicate, if the program has given that a clause.
    pub fn defined(self, m: &Machine) -> Option<PredId> {
        let found = m.program.database.resolve(Module::USER, self.functor());
        found.filter(|&it| m.program.database[it].clauses.len() > 0)
    }

    /// Whether it is to be called. A program that is only looked at has no say.
    pub fn is_active(self, m: &mut Machine) -> bool {
        self.defined(m).is_some() && Inspector::of(m, Module::USER).is_none()
    }
}

pub fn is_hook(module: Module, functor: Functor) -> bool {
    let is_expansion = matches!(functor.name(), Atom::TERM_EXPANSION | Atom::GOAL_EXPANSION)
        && matches!(functor.arity(), 2 | 4);
    match module {
        Module::USER => {
            is_expansion || Hook::of(functor).is_some() || functor == Functor::new(Atom::PORTRAY, 1)
        }
        Module::SYSTEM => is_expansion,
        // The module `prolog` holds nothing but hooks, such as `message//1`.
        module => module.0 == Atom::PROLOG,
    }
}

/// Declares `predicate`, which is about to be defined, if it is a hook.
pub fn declare_if_hook(m: &mut Machine, predicate: PredId) {
    let Predicate { module, functor, definition, .. } = m.program.database[predicate];
    if definition == Definition::None && is_hook(module, functor) {
        m.program.database[predicate].is_multifile = true;
        m.program.database.define(predicate, Definition::Dynamic);
        if module == Module::USER && functor == Hook::Exception.functor() {
            ask_about_global_variables(m);
        }
    }
}

/// The hook that a goal means, if it means one that has not been used before.
pub(super) fn first_use_of_hook(m: &mut Machine, functor: Functor) -> Option<PredId> {
    is_hook(Module::USER, functor).then(|| {
        let predicate = m.program.database.predicate(Module::USER, functor);
        declare_if_hook(m, predicate);
        predicate
    })
}

/// Reading a global variable is compiled in place, where it cannot call `exception/3`. So a program that has
/// this hook gets another built-in by the same names.
fn ask_about_global_variables(m: &mut Machine) {
    let database = &mut m.program.database;
    let asking = Functor::new(m.state.store.atoms.intern("$getval_or_ask"), 2);
    let asking = database.predicate(Module::SYSTEM, asking);
    for name in [Atom::GET_VALUE, Atom::B_GET_VALUE] {
        let plain = database.predicate(Module::SYSTEM, Functor::new(name, 2));
        database.define(plain, database[asking].definition);
    }
    database.unlink_all();
}

/// Runs a goal of the system's for its first answer, and gives `result` as it then is. This makes cells stale.
pub(super) fn ask(
    m: &mut Machine,
    name: &str,
    arguments: &[Cell],
    result: Cell,
) -> Outcome<Option<Cell>> {
    let goal = m.state.store.build_named(name, arguments);
    match m.solve_once(Module::SYSTEM, goal, result) {
        Err(Stop::Fail) => Ok(None),
        other => other.map(Some),
    }
}
