//! The owned term: immutable, finite, and cheap to clone because subterms are shared.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::{Number, Terms, VarId, View};

/// The text of an atom or a string.
pub type Name = Arc<str>;

#[derive(Clone, Debug)]
pub enum Term {
    Var(VarId),
    Number(Number),
    Atom(Name),
    String(Name),
    Compound(Arc<Compound>),
}

/// A name applied to one or more arguments.
pub struct Compound {
    pub name: Name,
    pub arguments: Vec<Term>,
}

impl Term {
    /// `name(arguments...)`, or the atom `name` if there are no arguments.
    pub fn apply(name: impl Into<Name>, arguments: Vec<Term>) -> Self {
        let name = name.into();
        if arguments.is_empty() {
            Self::Atom(name)
        } else {
            Self::Compound(Arc::new(Compound { name, arguments }))
        }
    }

    /// The name and arguments of an atom or a compound term.
    pub fn as_callable(&self) -> Option<(&str, &[Term])> {
        match self {
            Self::Atom(name) => Some((name, &[])),
            Self::Compound(compound) => Some((&compound.name, &compound.arguments)),
            _ => None,
        }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = vec![(self, other)];
        let mut compared = HashSet::new();
        while let Some((left, right)) = pending.pop() {
            if Owned.view(left) != Owned.view(right) {
                return false;
            }
            if let (Self::Compound(left), Self::Compound(right)) = (left, right)
                && !Arc::ptr_eq(left, right)
                && compared.insert((Arc::as_ptr(left), Arc::as_ptr(right)))
            {
                pending.extend(left.arguments.iter().zip(&right.arguments));
            }
        }
        true
    }
}

impl Eq for Term {}

impl Drop for Compound {
    /// Frees the subterms from a work list, because the derived drop would recurse.
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.arguments);
        while let Some(orphan) = orphans.pop() {
            if let Term::Compound(shared) = orphan
                && let Some(mut compound) = Arc::into_inner(shared)
            {
                orphans.append(&mut compound.arguments);
            }
        }
    }
}

impl fmt::Debug for Compound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.name, self.arguments.len())
    }
}

/// Views owned terms, whose handles are references.
#[derive(Clone, Copy)]
pub struct Owned;

impl<'a> Terms<'a> for Owned {
    type Handle = &'a Term;

    fn view(self, term: &'a Term) -> View<'a> {
        match term {
            Term::Var(id) => View::Var(*id),
            Term::Number(number) => View::Number(number.clone()),
            Term::Atom(name) => View::Atom(name),
            Term::String(text) => View::String(text),
            Term::Compound(compound) => {
                View::Compound { name: &compound.name, arity: compound.arguments.len() }
            }
        }
    }

    fn argument(self, term: &'a Term, index: usize) -> &'a Term {
        term.as_callable().and_then(|(_, arguments)| arguments.get(index)).unwrap_or(term)
    }
}
