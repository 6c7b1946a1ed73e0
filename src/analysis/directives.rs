//! Which of a program's directives take effect while it is analysed.

use crate::compile::Module;
use crate::engine::Machine;
use crate::load::source_module;
use crate::store::{Atom, Cell};

/// The directives that only declare or load, and the tests that only look. Nothing else is run.
const HARMLESS: &[&str] = &[
    "op",
    "module",
    "use_module",
    "reexport",
    "autoload",
    "ensure_loaded",
    "consult",
    ".",
    "export",
    "dynamic",
    "discontiguous",
    "multifile",
    "meta_predicate",
    "thread_local",
    "table",
    "style_check",
    "set_prolog_flag",
    "char_conversion",
    "encoding",
    "begin_tests",
    "end_tests",
    "true",
    "fail",
    "false",
    "current_op",
    "current_prolog_flag",
    "current_predicate",
    "exists_source",
    "import",
    "module_transparent",
    "det",
    "add_import_module",
    "expects_dialect",
    "pack_attach",
    "attach_packs",
];

/// What a directive may use to work out a search path, which it then asserts.
const PATH_ARITHMETIC: &[&str] = &[
    "prolog_load_context",
    "source_location",
    "file_directory_name",
    "directory_file_path",
    "absolute_file_name",
    "atom_concat",
    "atomic_list_concat",
    "=",
];

/// The conjuncts of `goal` that are harmless.
pub fn harmless_part(m: &mut Machine, mut goal: Cell) -> Cell {
    if only_adds_search_paths(m, goal) {
        return goal;
    }
    let mut kept = Cell::TRUE;
    loop {
        let [first, rest] = m.state.store.matches(goal, Atom::COMMA).unwrap_or([goal, Cell::TRUE]);
        let [tested] = m.state.store.matches(first, Atom::NOT).unwrap_or([first]);
        if is_one_of(m, tested, HARMLESS) {
            kept = m.state.store.build(Atom::COMMA, &[kept, first]);
        }
        if rest == Cell::TRUE {
            return kept;
        }
        goal = rest;
    }
}

fn only_adds_search_paths(m: &Machine, goal: Cell) -> bool {
    let store = &m.state.store;
    let rest = |&goals: &Cell| store.matches(goals, Atom::COMMA).map(|[_, rest]| rest);
    let first = |goals| store.matches(goals, Atom::COMMA).map_or(goals, |[first, _]| first);
    let adds_path = |goal: Cell| {
        let fact = store.compound(goal).and_then(|it| match store.arguments(it) {
            &[fact] => store.callable(m.state.strip_module(fact, Module::USER).0),
            _ => None,
        });
        is_one_of(m, goal, &["assert", "asserta", "assertz"])
            && fact.is_some_and(|it| {
                matches!(it.functor.name(), Atom::SEARCH_PATH | Atom::LIBRARY_DIRECTORY)
            })
    };
    let goals = || std::iter::successors(Some(goal), rest).map(first);
    goals().any(adds_path) && goals().all(|it| adds_path(it) || is_one_of(m, it, PATH_ARITHMETIC))
}

fn is_one_of(m: &Machine, goal: Cell, names: &[&str]) -> bool {
    let (store, database) = (&m.state.store, &m.program.database);
    store.callable(goal).is_some_and(|goal| {
        // The program's own predicate of the same name might do anything.
        let found = database.resolve(source_module(m), goal.functor);
        names.contains(&store.atoms.name(goal.functor.name()))
            && found.is_none_or(|it| database.is_library(database[it].module))
    })
}
