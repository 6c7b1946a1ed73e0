//! Which library exports each predicate, known without reading any of them.

use super::Library;

/// A line `Name Arity Library` for each export, in order. `build.rs` writes it.
static INDEX: &str = include_str!(concat!(env!("OUT_DIR"), "/exports.txt"));

/// Where each line starts. A table of strings would have to be relocated at every start-up.
static STARTS: &[u32] = &include!(concat!(env!("OUT_DIR"), "/export_starts.rs"));

#[derive(Clone, Copy)]
pub struct Export {
    pub name: &'static str,
    pub arity: usize,
    pub library: &'static Library,
}

impl Export {
    pub fn all() -> impl Iterator<Item = Self> {
        INDEX.lines().filter_map(Self::parse)
    }

    /// The exports of this name and arity. Only libraries that must be asked for can share one.
    pub fn of(name: &str, arity: usize) -> impl Iterator<Item = Self> {
        let text_from = |start: &u32| &INDEX[*start as usize..];
        let first = STARTS.partition_point(|start| text_from(start) < name);
        let has_name =
            move |text: &&str| text.strip_prefix(name).is_some_and(|it| it.starts_with(' '));
        let found = STARTS[first..].iter().map(text_from).take_while(has_name);
        found
            .filter_map(|text| Self::parse(text.lines().next()?))
            .filter(move |it| (it.name, it.arity) == (name, arity))
    }

    fn parse(line: &'static str) -> Option<Self> {
        let (name, rest) = line.split_once(' ')?;
        let (arity, library) = rest.split_once(' ')?;
        let library = Library::all().find(|it| it.name == library)?;
        Some(Self { name, arity: arity.parse().ok()?, library })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::setup::{DEFAULT_STACK_LIMIT, new_machine};
    use crate::store::Functor;
    use crate::syntax::Dialect;

    #[test]
    fn the_index_has_what_the_libraries_export() {
        let mut m = new_machine(Dialect::Default, DEFAULT_STACK_LIMIT);
        for library in Library::all() {
            library.load(&mut m).unwrap();
            let module = library.module(&mut m);
            // What a library passes on whole is in the index under its first one.
            let is_passed_on = |it: &Functor| {
                let first = Library::exporting(m.state.store.atoms.name(it.name()), it.arity());
                library
                    .text()
                    .contains(&format!(":- reexport(library({})).", first.map_or("", |it| it.name)))
            };
            let exports = m.program.database.exports(module).filter(|it| !is_passed_on(it));
            let loaded: BTreeSet<_> =
                exports.map(|it| (m.state.store.atoms.name(it.name()), it.arity())).collect();
            let indexed = Export::all().filter(|it| it.library.name == library.name);
            assert_eq!(loaded, indexed.map(|it| (it.name, it.arity)).collect(), "{}", library.name);
        }
        assert_eq!(m.host.messages.errors, 0);
    }

    #[test]
    fn each_export_is_found_and_has_one_library_that_autoloads() {
        for export in Export::all() {
            let found: Vec<_> =
                Export::of(export.name, export.arity).map(|it| it.library).collect();
            assert!(found.iter().any(|it| it.name == export.library.name), "{}", export.name);
            assert!(found.iter().filter(|it| it.autoloads()).count() <= 1, "{}", export.name);
        }
        assert_eq!(Export::of("append", 9).count() + Export::of("~", 0).count(), 0);
    }
}
