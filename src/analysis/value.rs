//! What an analysis gives.
//!
//! **Invariant:** it holds no cells, atoms or ids, so it outlives the machine that made it.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::report::Diagnostic;
use crate::syntax::{Source, Span};
use crate::term::Name;

/// Definitions and references are in the order of loading. A text that is loaded twice into one module
/// gives each of them once.
pub struct Analysis {
    /// Those of loading, and then one for each predicate that is called and not defined.
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<Definition>,
    pub references: Vec<Reference>,
    /// False if one of the files could not be loaded, or the references could not be resolved.
    pub is_complete: bool,
}

/// `Module:Name/Arity`. The arity includes what a grammar rule or a meta-call adds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Indicator {
    pub module: Name,
    pub name: Name,
    pub arity: usize,
}

/// A place that gives a predicate a clause or a property.
#[derive(PartialEq, Eq, Hash)]
pub struct Definition {
    pub predicate: Indicator,
    pub kind: Kind,
    /// The head of the clause, or the item of the declaration, without any module before it.
    pub head: Site,
    /// The whole clause or directive, in the same text.
    pub whole: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A fact, or a rule with `:-`.
    Clause,
    GrammarRule,
    /// A rule with `=>`.
    SingleSidedRule,
    Dynamic,
    Discontiguous,
    Multifile,
    Table,
    MetaPredicate,
    /// A goal such as `assertz/1`, or a directive such as `record/1`, which makes the predicate when it runs.
    Assertion,
}

/// A goal in the text.
#[derive(PartialEq, Eq, Hash)]
pub struct Call {
    /// The name as it is written, in the module where the goal runs.
    pub callee: Indicator,
    pub site: Site,
}

pub struct Reference {
    pub call: Call,
    pub target: Target,
}

/// What a call reaches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// A predicate of the program, by its module and its name there, which an import may have changed.
    Program(Indicator),
    BuiltIn,
    Library,
    Undefined,
}

/// A stretch of a text.
#[derive(Clone)]
pub struct Site {
    /// The absolute path, which is the same however the file was named.
    pub file: Name,
    /// The text that `span` counts in, under the name that messages give it.
    pub source: Arc<Source>,
    pub span: Span,
}

impl Site {
    /// Another stretch of the same text.
    pub fn at(&self, span: Span) -> Self {
        Self { span, ..self.clone() }
    }
}

impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        (self.span, &self.file) == (other.span, &other.file)
    }
}

impl Eq for Site {}

impl Hash for Site {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.span, &self.file).hash(state);
    }
}
