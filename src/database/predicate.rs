//! What the database knows about one predicate.

use super::FileId;
use super::clauses::{Clauses, Generation};
use super::tiers::Usage;
use crate::compile::{BuiltinId, Mode, Module, PredId};
use crate::store::{Functor, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    /// Only mentioned. A call looks for the name in the modules that this one sees.
    None,
    Static,
    Dynamic,
    Builtin {
        builtin: BuiltinId,
        inline: bool,
    },
    Imported(PredId),
    /// It runs the clauses of another predicate, without that one's wrapper.
    Unwrapped(PredId),
}

/// The positions of the arguments that are goals, or otherwise depend on the caller's module.
#[derive(Clone, Copy, Debug, Default)]
pub struct MetaArguments(u64);

impl MetaArguments {
    pub fn positions(self) -> impl Iterator<Item = usize> {
        (0..64).filter(move |position| self.0 >> position & 1 == 1)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl From<u8> for MetaArguments {
    fn from(bits: u8) -> Self {
        Self(bits.into())
    }
}

impl FromIterator<bool> for MetaArguments {
    fn from_iter<I: IntoIterator<Item = bool>>(flags: I) -> Self {
        Self(flags.into_iter().zip(0..64).map(|(flag, position)| u64::from(flag) << position).sum())
    }
}

/// What `table/1` said about a predicate.
pub struct Tabling {
    /// The arguments whose values do not make an answer a different one, in order.
    pub moded: Vec<usize>,
    /// The list of their modes.
    pub modes: Record,
}

/// Who has made a predicate's clauses.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Author {
    #[default]
    Program,
    /// A library, from the program's rules. A call of it is one step to the tracer and to explanations.
    Library,
    /// The same, and only such clauses call it. The tracer does not show it at all.
    Helper,
}

pub struct Predicate {
    pub module: Module,
    pub functor: Functor,
    /// Unless this is `GENERAL`, it is a specialisation of another predicate.
    pub mode: Mode,
    pub specialisations: Vec<(Mode, PredId)>,
    pub definition: Definition,
    pub clauses: Clauses,
    pub(super) usage: Usage,
    pub meta_arguments: MetaArguments,
    /// The head that `meta_predicate/1` was given.
    pub meta_declaration: Option<Record>,
    /// Its clauses are `=>` rules, so it is an error if none of them matches.
    pub is_single_sided: bool,
    pub tabling: Option<Box<Tabling>>,
    /// Incremental tables follow its clauses, and its tables follow those that they were made from.
    pub is_incremental: bool,
    /// The file that last gave it a clause.
    pub file: Option<FileId>,
    /// It is dynamic only because a clause was asserted, and not by a declaration.
    pub is_undeclared: bool,
    pub author: Author,
    pub is_multifile: bool,
    pub is_discontiguous: bool,
    /// It runs in the context of its caller, as one of its `copies`: see `views.rs`.
    pub is_transparent: bool,
    /// It must succeed exactly once.
    pub is_det: bool,
    /// The predicate that takes its calls.
    pub wrapper: Option<PredId>,
    pub(super) copies: Vec<PredId>,
    /// The open searches through these clauses, oldest first, and then some that have ended.
    pub searches: Vec<OpenSearch>,
}

#[derive(Clone, Copy)]
pub struct OpenSearch {
    /// Where the engine keeps its state.
    pub place: usize,
    pub generation: Generation,
}

impl Predicate {
    pub(super) fn new(module: Module, functor: Functor, mode: Mode) -> Self {
        Self {
            module,
            functor,
            mode,
            specialisations: Vec::new(),
            definition: Definition::None,
            clauses: Clauses::default(),
            usage: Usage::default(),
            meta_arguments: MetaArguments::default(),
            meta_declaration: None,
            is_single_sided: false,
            tabling: None,
            is_incremental: false,
            file: None,
            is_undeclared: false,
            author: Author::Program,
            is_multifile: false,
            is_discontiguous: false,
            is_transparent: false,
            is_det: false,
            wrapper: None,
            copies: Vec::new(),
            searches: Vec::new(),
        }
    }

    /// Makes it a new predicate, which no reference to a clause of the old one can name.
    pub(super) fn rename(&mut self, module: Module, functor: Functor, mode: Mode) {
        let mut clauses = std::mem::take(&mut self.clauses);
        clauses.reset();
        *self = Self { clauses, ..Self::new(module, functor, mode) };
    }

    /// Those of a call's `outputs` that are still so when its clauses run.
    pub fn usable(&self, mode: Mode) -> Mode {
        let is_lost =
            |position: usize| self.tabling.is_some() || self.meta_arguments.0 >> position & 1 == 1;
        mode.without((0..u64::BITS as usize).map(is_lost).collect())
    }

    pub fn moded_positions(&self) -> &[usize] {
        self.tabling.as_ref().map_or(&[], |it| &it.moded)
    }

    /// Whether a call does more than try its clauses.
    pub fn has_prologue(&self) -> bool {
        self.tabling.is_some()
            || self.is_incremental
            || self.wrapper.is_some()
            || !self.meta_arguments.is_empty()
    }

    /// Whether a call of it is resolution with its clauses, and nothing else.
    pub fn is_plain(&self) -> bool {
        self.tabling.is_none()
            && self.wrapper.is_none()
            && !self.is_det
            && !self.is_transparent
            && self.author == Author::Program
    }

    pub fn has_own_clauses(&self) -> bool {
        matches!(self.definition, Definition::Static | Definition::Dynamic)
    }
}
