//! Things in a program that are legal, and probably mistakes.

use crate::database::Predicate;
use crate::report::Diagnostic;
use crate::store::{Atoms, Cell, Functor, Store};
use crate::syntax::{Source, Variable};

pub fn is_singleton(variable: &&Variable<'_>) -> bool {
    variable.occurrences == 1 && !variable.name.starts_with('_')
}

pub fn singletons(variables: &[Variable<'_>], source: &Source) -> impl Iterator<Item = Diagnostic> {
    variables.iter().filter(is_singleton).map(|variable| {
        Diagnostic::warning(format!("singleton variable `{}`", variable.name))
            .at(source, variable.span)
            .help(format!(
                "check its spelling, or write `_{}` if it is meant to be unused",
                variable.name
            ))
    })
}

pub fn indicator(functor: Functor, atoms: &Atoms) -> String {
    format!("{}/{}", atoms.name(functor.name()), functor.arity())
}

/// How a run of clauses in a file sits ill with what their predicate had before.
#[derive(Clone, Copy)]
pub enum Clash {
    /// They go on after those of another predicate.
    ClausesApart,
    /// They replace those of another file.
    Redefinition,
    /// They replace asserted ones, of a predicate that is not declared dynamic.
    Asserted,
}

impl Clash {
    pub fn warning(self, predicate: &Predicate, atoms: &Atoms) -> Diagnostic {
        let name = indicator(predicate.functor, atoms);
        match self {
            Self::Asserted => {
                Diagnostic::warning(format!("this replaces the asserted clauses of {name}"))
                    .help(format!("to keep them too, declare `:- dynamic {name}.`"))
            }
            Self::ClausesApart => {
                Diagnostic::warning(format!("the clauses of {name} are not together"))
                    .help(format!("move them together, or declare `:- discontiguous {name}.`"))
            }
            Self::Redefinition => Diagnostic::warning(format!(
                "this replaces the definition of {name} in another file"
            ))
            .help(format!("to keep the clauses of both, declare `:- multifile {name}.`")),
        }
    }

    /// The term that `message_hook/3` gets.
    pub fn message(self, store: &mut Store, functor: Functor) -> Cell {
        let (indicator, other) = (store.indicator(functor), store.heap.new_var());
        match self {
            Self::ClausesApart => store.build_named("discontiguous", &[indicator, other]),
            Self::Redefinition | Self::Asserted => {
                let kind = store.new_atom("static");
                store.build_named("redefine_procedure", &[kind, indicator])
            }
        }
    }
}

pub fn undefined_export(functor: Functor, atoms: &Atoms) -> Diagnostic {
    let name = indicator(functor, atoms);
    Diagnostic::warning(format!("{name} is exported, but it is not defined"))
        .help(format!("check its name and arity, or declare `:- dynamic {name}.`"))
}
