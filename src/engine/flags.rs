//! The flags that steer the engine. The store has `occurs_check`, and the reader those of syntax.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::store::{Atom, AtomMarks, Cell, Record};
use crate::term::Name;

/// What is written of a variable's attributes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum WriteAttributes {
    #[default]
    Ignore,
    Dots,
    Write,
    /// What `attr_portray_hook/2` writes.
    Portray,
}

/// Whose rules the command line, the flag `argv` and the exit status follow.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Convention {
    #[default]
    Herbrand,
    Swipl,
}

/// The values that a flag can have.
#[derive(Clone, PartialEq, Eq)]
pub enum ValueType {
    Boolean,
    Atom,
    OneOf(Vec<Name>),
    Integer,
    Float,
    /// Any ground term.
    Term,
}

/// A flag whose value is kept as a term.
pub struct KeptFlag {
    pub value: Record,
    pub kind: ValueType,
    pub is_read_only: bool,
}

impl KeptFlag {
    pub fn bytes_used(&self) -> usize {
        let choices = if let ValueType::OneOf(names) = &self.kind { &names[..] } else { &[] };
        size_of::<(Atom, Self)>() + self.value.bytes_used() + size_of_val(choices)
    }
}

#[derive(Default)]
pub struct Flags {
    pub convention: Convention,
    /// The option `--traditional` was given.
    pub is_traditional: bool,
    /// The arguments for the script. By Herbrand's convention, the name of the program comes first.
    pub argv: Vec<String>,
    /// The first file on the command line.
    pub associated_file: Option<String>,
    /// The text of the option `-t`.
    pub toplevel_goal: Option<String>,
    /// The values that `$Name` stands for, once a prompt is running.
    pub earlier_answers: Option<FxHashMap<Name, Record>>,
    /// The standard's flag `debug`, whose effect is up to the implementation: here it has none.
    pub debug: bool,
    /// The environment variables that the program has set or removed.
    pub environment: IndexMap<Name, Option<Name>>,
    pub write_attributes: WriteAttributes,
    /// The flag `character_escapes_unicode` is off.
    pub has_iso_escapes: bool,
    /// The flag `print_write_options` has been set.
    pub has_print_options: bool,
    /// The flag `answer_write_options` has been set.
    pub has_answer_options: bool,
    /// The flags that the program has made, and those of the system that have no field of their own.
    pub kept: IndexMap<Atom, KeptFlag, FxBuildHasher>,
    /// The values of `flag/3`, each under the cells that spell the principal symbol of its key.
    pub counters: FxHashMap<Box<[Cell]>, Record>,
    /// The memory that `kept` and `counters` take.
    pub kept_bytes: usize,
    /// How often the program has set a flag, an operator or a conversion of characters.
    pub changes: u64,
}

impl Flags {
    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for (&name, flag) in &self.kept {
            marks.mark(name);
            flag.value.mark_atoms(marks);
        }
        self.earlier_answers.iter().flatten().for_each(|(_, value)| value.mark_atoms(marks));
        for (symbol, value) in &self.counters {
            marks.mark_cells(symbol);
            value.mark_atoms(marks);
        }
    }
}
