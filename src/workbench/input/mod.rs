//! Reading exercises as slides print them.
//!
//! `scan` finds the names, brackets and signs. `sets` cuts the text at the commas and signs that
//! are outside all brackets, and `term` hands each piece to the Prolog reader. So a sign binds less
//! tightly than any operator, and `A -> B = int -> C` means what it looks like.
//!
//! A student's work is freer. `layout` cuts it into lines, `lines` finds the sets and the words on
//! each, with the help of `vocabulary` and `cues`, and `work` puts them together as steps and answers.

mod cues;
mod layout;
mod lines;
mod piece;
mod scan;
mod sets;
mod stages;
mod term;
mod vocabulary;
pub(super) mod work;

pub(super) use scan::{NAME_ENDINGS, has_outer_sign, is_name};
pub(super) use term::RESPELT;

use std::str::FromStr;

use super::{Problem, Substitution, Term};
use crate::report::Diagnostic;
use crate::syntax::{Dialect, Priority, Source, Specifier, Syntax};
use crate::term::{Name, Names};
use piece::Piece;
use term::Reader;

/// How an exercise is written: which names are variables, and which way round `/` goes.
#[derive(Clone, Debug, Default)]
pub struct Spelling {
    /// `None` if variables are spelt as in Prolog.
    pub(crate) variables: Option<Names>,
    pub(crate) term_first: bool,
    /// Whether `{x, y} = (s, t)` is a multiequation, and not an equation between two terms.
    pub(crate) multiequations: bool,
}

/// A fault in the text of a term, a problem or a substitution. It displays with the place marked.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ReadError(pub(crate) Diagnostic);

impl From<ReadError> for Diagnostic {
    fn from(error: ReadError) -> Self {
        error.0
    }
}

impl Spelling {
    /// Prolog's spelling: a variable starts with a capital or `_`. This is what [`str::parse`] uses.
    pub fn prolog() -> Self {
        Self::default()
    }

    /// These names are the variables, and every other name, capitalised or not, is a symbol.
    pub fn with_variables<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { variables: Some(names.into_iter().map(Name::from).collect()), ..Self::default() }
    }

    /// Reads `{t/x}` as putting t in the place of x.
    pub fn term_first(self) -> Self {
        Self { term_first: true, ..self }
    }

    /// Whether `name` would be read as a variable, if it were listed as one.
    pub(crate) fn is_variable_name(name: &str) -> bool {
        Self::with_variables([name]).term(name).is_ok_and(|term| term.as_variable() == Some(name))
    }

    /// Reads one term, in Prolog's syntax.
    pub fn term(&self, text: &str) -> Result<Term, ReadError> {
        self.read("term", text, |reader, whole| reader.term(whole))
    }

    /// Reads equations: separated by commas, with or without braces, and with the sign `=`, `=?`,
    /// `≐`, `≡` or `≈`. A chain `s = t = u` or a set `{s, t, u}` asks for all its terms to be equal.
    /// From a pair `P; S`, [`Rules::System`](super::Rules::System) goes on with S as solved.
    pub fn problem(&self, text: &str) -> Result<Problem, ReadError> {
        self.read("equations", text, |reader, whole| reader.problem(whole.bare()))
    }

    /// Reads `{x/t, …}`, where `->`, `→` or `↦` may stand for `/`.
    pub fn substitution(&self, text: &str) -> Result<Substitution, ReadError> {
        self.read("substitution", text, |reader, whole| reader.substitution(whole.bare()))
    }

    /// Reads all of `texts` as one problem. Gives `None` if one is `fail` or `⊥`, with which a
    /// derivation ends that has no unifier.
    pub(crate) fn exercise(&self, texts: &[String]) -> Result<Option<Problem>, ReadError> {
        let is_failure = |text: &&String| cues::is_failure(text.trim().trim_end_matches('.'));
        let (failures, others): (Vec<_>, Vec<_>) = texts.iter().partition(is_failure);
        let parts = others.into_iter().map(|text| self.by_lines(text)).collect::<Result<_, _>>()?;
        Ok(failures.is_empty().then(|| Problem::joined(parts)))
    }

    /// Reads equations that may also stand one on each line, or have been cut by a shell after a comma.
    fn by_lines(&self, text: &str) -> Result<Problem, ReadError> {
        let read = |text: &str| self.problem(text.trim_end().trim_end_matches(','));
        let by_lines = |error| {
            let lines: Result<Vec<Problem>, _> =
                text.lines().filter(|line| !line.trim().is_empty()).map(read).collect();
            lines.ok().filter(|lines| !lines.is_empty()).map(Problem::joined).ok_or(error)
        };
        read(text).or_else(by_lines)
    }

    /// `name` is what messages call the text.
    fn read<T>(
        &self,
        name: &str,
        text: &str,
        read: impl FnOnce(&mut Reader<'_>, Piece<'_>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let source = Source::new(name, text.to_owned());
        let tokens = scan::scan(&source).map_err(ReadError)?;
        read(&mut Reader::new(self, &source, &tokens), Piece::whole(&source, &tokens))
    }
}

/// Prolog's syntax, with the operators of algebra and logic.
pub(super) fn exercise_syntax() -> Syntax {
    let mut syntax = Syntax::new(Dialect::Default);
    let operators = [("¬", Specifier::Fy, 200), ("∨", Specifier::Yfx, 500)];
    for (name, specifier, priority) in
        ["⋅", "∘", "×", "∧"].map(|name| (name, Specifier::Yfx, 400)).into_iter().chain(operators)
    {
        Priority::new(priority)
            .and_then(|priority| syntax.operators.define(name, specifier, priority).ok());
    }
    syntax
}

macro_rules! read_as_prolog {
    ($($value:ident by $method:ident),*) => {$(
        impl FromStr for $value {
            type Err = ReadError;

            fn from_str(text: &str) -> Result<Self, ReadError> {
                Spelling::prolog().$method(text)
            }
        }
    )*};
}

read_as_prolog!(Term by term, Problem by problem, Substitution by substitution);
