//! Anti-unification (Plotkin, Reynolds): the least general term of which some terms are instances.
//!
//! Where the terms have one symbol, so has the result. Where they differ it has a variable, which is
//! the same one wherever they differ in the same way.

use indexmap::IndexMap;

use super::matching::names_in;
use super::{Spelling, Substitution, Term};
use crate::term::Name;

pub struct Generalisation {
    pub term: Term,
    /// For each of the terms, the substitution that gives it back.
    pub instances: Vec<Substitution>,
}

enum Task<'a> {
    /// The subterms of all the terms at one position.
    Compare(Vec<&'a Term>),
    /// Puts this term's symbol over the generalisations of its arguments.
    Rebuild(&'a Term),
}

impl Generalisation {
    /// There must be at least one term. The new variables are the first that `spelling` has free.
    pub fn of(terms: &[Term], spelling: &Spelling) -> Self {
        let mut taken = names_in(terms);
        let mut fresh = spelling.variable_names().filter(|name| taken.insert(name.clone()));
        let mut differences: IndexMap<Vec<&Term>, Name> = IndexMap::new();
        let (mut tasks, mut parts) = (vec![Task::Compare(terms.iter().collect())], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Compare(column) if column.iter().all(|term| term.has_root_of(column[0])) => {
                    let below = |index| {
                        Task::Compare(column.iter().map(|it| &it.arguments()[index]).collect())
                    };
                    tasks.push(Task::Rebuild(column[0]));
                    tasks.extend((0..column[0].arguments().len()).rev().map(below));
                }
                Task::Compare(column) => {
                    let name = differences
                        .entry(column)
                        .or_insert_with(|| fresh.next().unwrap_or_default());
                    parts.push(Term::variable(name));
                }
                Task::Rebuild(model) => {
                    let arguments = parts.split_off(parts.len() - model.arguments().len());
                    parts.push(Term::new(model.symbol().clone(), arguments));
                }
            }
        }
        let instance = |index: usize| {
            Substitution::of_names(
                differences.iter().map(|(column, name)| (name.clone(), column[index].clone())),
            )
        };
        Self { term: parts.swap_remove(0), instances: (0..terms.len()).map(instance).collect() }
    }
}

impl Spelling {
    /// Names for variables, without end: those that are listed, and then the first with a number.
    pub(super) fn variable_names(&self) -> impl Iterator<Item = Name> + use<> {
        let listed: Vec<Name> = match &self.variables {
            Some(names) if !names.is_empty() => names.iter().cloned().collect(),
            _ => ["X", "Y", "Z", "U", "V", "W"].map(Name::from).into(),
        };
        let stem: String =
            listed[0].chars().take_while(|it| it.is_alphabetic() || *it == '_').collect();
        listed.into_iter().chain((1_u64..).map(move |number| format!("{stem}{number}").into()))
    }
}
