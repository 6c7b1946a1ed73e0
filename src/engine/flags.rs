//! The flags that steer the engine. The store has `occurs_check`, and the reader those of syntax.

use indexmap::IndexMap;

use crate::store::{Atom, AtomMarks, Record};
use crate::term::Name;

/// What a call to an undefined predicate does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

/// When the garbage collector runs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Collection {
    #[default]
    OnDemand,
    /// At every call and return, to expose a root that the collector misses.
    Always,
}

#[derive(Default)]
pub struct Flags {
    pub unknown: Unknown,
    pub collection: Collection,
    /// The name of the program, then the arguments for its script.
    pub argv: Vec<String>,
    /// The standard's flag `debug`, whose effect is up to the implementation: here it has none.
    pub debug: bool,
    /// The environment variables that the program has set or removed.
    pub environment: IndexMap<Name, Option<Name>>,
    /// The flags that the program has made.
    pub created: IndexMap<Atom, Record>,
}

impl Flags {
    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for (&name, value) in &self.created {
            marks.mark(name);
            value.mark_atoms(marks);
        }
    }
}
