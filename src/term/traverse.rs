//! Walking and rewriting owned terms, in time linear in their size in memory.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::owned::Identity;
use super::{Name, Term};

/// Names in the order of their first occurrences.
pub type Names = IndexSet<Name, FxBuildHasher>;

/// The subterms of `roots` from left to right, a shared one once, going only where `enter` allows.
pub fn subterms<'a>(
    roots: impl IntoIterator<Item = &'a Term>,
    enter: impl Fn(&Term) -> bool,
) -> impl Iterator<Item = &'a Term> {
    let (mut roots, mut pending, mut seen) = (roots.into_iter(), Vec::new(), FxHashSet::default());
    std::iter::from_fn(move || {
        loop {
            let term: &Term = pending.pop().or_else(|| roots.next())?;
            if enter(term) && (!term.is_shared() || seen.insert(term.identity())) {
                pending.extend(term.arguments().iter().rev());
                return Some(term);
            }
        }
    })
}

fn occurrences<'a>(roots: impl IntoIterator<Item = &'a Term>) -> impl Iterator<Item = &'a Name> {
    subterms(roots, |term| !term.is_ground()).filter_map(Term::variable_name)
}

pub fn variables_of<'a>(roots: impl IntoIterator<Item = &'a Term>) -> Names {
    occurrences(roots).cloned().collect()
}

impl Term {
    /// The names of the variables, in the order of their first occurrences.
    pub fn variables(&self) -> Vec<&str> {
        let distinct: IndexSet<&str> = occurrences([self]).map(|name| &**name).collect();
        distinct.into_iter().collect()
    }

    pub(crate) fn contains_variable(&self, name: &str) -> bool {
        occurrences([self]).any(|other| **other == *name)
    }
}

/// Replaces subterms, and keeps what was shared shared, also from one term to the next.
pub struct Rewriter<F> {
    /// Gives the replacement for a subterm, or `None` to look inside it.
    replace: F,
    /// By node: the node itself, which keeps its identity valid, and its result.
    done: FxHashMap<Identity, (Term, Term)>,
}

impl<F: FnMut(&Term) -> Option<Term>> Rewriter<F> {
    pub fn new(replace: F) -> Self {
        Self { replace, done: FxHashMap::default() }
    }

    pub fn rewrite(&mut self, term: &Term) -> Term {
        self.replacement(term).unwrap_or_else(|| self.rewrite_arguments(term))
    }

    fn replacement(&mut self, term: &Term) -> Option<Term> {
        (self.replace)(term).or_else(|| match term.arguments() {
            [] => Some(term.clone()),
            _ => self.done.get(&term.identity()).map(|(_, result)| result.clone()),
        })
    }

    /// Rewrites what lies below the root.
    pub fn rewrite_arguments(&mut self, root: &Term) -> Term {
        let mut outer = Vec::new();
        let (mut term, mut arguments) = (root, Vec::new());
        loop {
            if let Some(argument) = term.arguments().get(arguments.len()) {
                match self.replacement(argument) {
                    Some(result) => arguments.push(result),
                    None => outer.push((
                        std::mem::replace(&mut term, argument),
                        std::mem::take(&mut arguments),
                    )),
                }
                continue;
            }
            let unchanged = arguments
                .iter()
                .map(Term::identity)
                .eq(term.arguments().iter().map(Term::identity));
            let is_shared = term.is_shared();
            let result =
                if unchanged { term.clone() } else { Term::new(term.symbol().clone(), arguments) };
            if is_shared {
                self.done.insert(term.identity(), (term.clone(), result.clone()));
            }
            let Some(parent) = outer.pop() else { return result };
            (term, arguments) = parent;
            arguments.push(result);
        }
    }
}
