//! Things in a program that are legal, and probably mistakes.

use crate::database::{Definition, Predicate};
use crate::report::Diagnostic;
use crate::store::Atoms;
use crate::syntax::{Source, Variable};

pub fn singletons(variables: &[Variable<'_>], source: &Source) -> impl Iterator<Item = Diagnostic> {
    let once = variables.iter().filter(|it| it.occurrences == 1 && !it.name.starts_with('_'));
    once.map(|variable| {
        Diagnostic::warning(format!("singleton variable `{}`", variable.name))
            .at(source, variable.span)
            .help(format!(
                "check its spelling, or write `_{}` if it is meant to be unused",
                variable.name
            ))
    })
}

fn indicator(predicate: &Predicate, atoms: &Atoms) -> String {
    format!("{}/{}", atoms.name(predicate.functor.name()), predicate.functor.arity())
}

/// For a predicate whose clauses go on after those of another.
pub fn clauses_apart(predicate: &Predicate, atoms: &Atoms) -> Option<Diagnostic> {
    let is_expected = predicate.is_discontiguous
        || predicate.is_multifile
        || predicate.definition == Definition::Dynamic;
    (!is_expected).then(|| {
        let name = indicator(predicate, atoms);
        Diagnostic::warning(format!("the clauses of {name} are not together"))
            .help(format!("move them together, or declare `:- discontiguous {name}.`"))
    })
}

pub fn redefinition(predicate: &Predicate, atoms: &Atoms) -> Diagnostic {
    let name = indicator(predicate, atoms);
    Diagnostic::warning(format!("this replaces the definition of {name} in another file"))
        .help(format!("to keep the clauses of both, declare `:- multifile {name}.`"))
}
