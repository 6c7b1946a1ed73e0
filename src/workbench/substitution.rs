//! Substitutions as values.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Equation, Term};
use crate::term::{Name, Names, Rewriter, Symbol, variables_of};

/// A finite map from variables to terms. It never maps a variable to itself.
///
/// ```
/// # use herbrand::unify::Substitution;
/// let theta: Substitution = "{X/f(Y), Y/Z}".parse()?;
/// let sigma: Substitution = "{X/a, Y/b, Z/Y}".parse()?;
/// assert_eq!(theta.then(&sigma).to_string(), "{X/f(b), Z/Y}");
/// assert!(!theta.is_idempotent());
/// # Ok::<(), herbrand::unify::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitution {
    bindings: IndexMap<Name, Term, FxBuildHasher>,
}

impl Substitution {
    /// Maps each variable to the last term that is paired with it.
    pub fn new<'a>(pairs: impl IntoIterator<Item = (&'a str, Term)>) -> Self {
        Self::of_names(pairs.into_iter().map(|(name, term)| (name.into(), term)))
    }

    pub(super) fn of_names(pairs: impl IntoIterator<Item = (Name, Term)>) -> Self {
        let mut bindings: IndexMap<_, _, _> = pairs.into_iter().collect();
        bindings.retain(|name: &Name, term: &mut Term| term.variable_name() != Some(name));
        Self { bindings }
    }

    /// The variables that it changes, which are its domain, each with its term.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Term)> {
        self.bindings.iter().map(|(name, term)| (&**name, term))
    }

    /// What it maps a variable to, if that is not the variable itself.
    pub fn get(&self, variable: &str) -> Option<&Term> {
        self.bindings.get(variable)
    }

    /// Replaces all the variables of `term` at once.
    pub fn apply(&self, term: &Term) -> Term {
        self.applier().rewrite(term)
    }

    /// The composition that applies this substitution first, and then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let mut applier = next.applier();
        let first = self.bindings.iter().map(|(name, term)| (name.clone(), applier.rewrite(term)));
        let rest = next.bindings.iter().filter(|(name, _)| !self.bindings.contains_key(*name));
        Self::of_names(first.chain(rest.map(|(name, term)| (name.clone(), term.clone()))))
    }

    /// The part that changes these variables.
    pub fn restrict<'a>(&self, variables: impl IntoIterator<Item = &'a str>) -> Self {
        let kept: Names = variables.into_iter().map(Name::from).collect();
        let mut restricted = self.clone();
        restricted.bindings.retain(|name, _| kept.contains(name));
        restricted
    }

    /// Whether applying it twice does no more than applying it once.
    pub fn is_idempotent(&self) -> bool {
        self.variable_on_both_sides().is_none()
    }

    /// Whether it permutes its domain.
    pub fn is_renaming(&self) -> bool {
        self.range().all(Term::is_variable) && self.range_variables() == self.domain()
    }

    pub(crate) fn domain(&self) -> Names {
        self.bindings.keys().cloned().collect()
    }

    pub(crate) fn range(&self) -> impl Iterator<Item = &Term> {
        self.bindings.values()
    }

    pub(crate) fn range_variables(&self) -> Names {
        variables_of(self.range())
    }

    /// A variable of the domain that occurs in the range.
    pub(crate) fn variable_on_both_sides(&self) -> Option<Name> {
        self.range_variables().into_iter().find(|name| self.bindings.contains_key(name))
    }

    /// The equations x = t for its bindings.
    pub(super) fn equations(&self) -> Vec<Equation> {
        self.iter().map(|(name, term)| Equation::new(&Term::variable(name), term)).collect()
    }

    /// What it maps a variable to, which may be the variable.
    pub(super) fn value(&self, name: &Name) -> Term {
        self.get(name).cloned().unwrap_or_else(|| Term::leaf(Symbol::Variable(name.clone())))
    }

    fn applier(&self) -> Rewriter<impl FnMut(&Term) -> Option<Term>> {
        Rewriter::new(|term| match term.variable_name() {
            Some(name) => self.get(name).cloned(),
            None => term.is_ground().then(|| term.clone()),
        })
    }

    pub(super) fn apply_to_all<'a>(&self, equations: impl IntoIterator<Item = &'a mut Equation>) {
        let mut applier = self.applier();
        for equation in equations {
            *equation = Equation {
                left: applier.rewrite(&equation.left),
                right: applier.rewrite(&equation.right),
            };
        }
    }

    /// An idempotent substitution with each subterm that is a variable's value written as that
    /// variable. Applying the result again and again gives the original, which can be exponentially
    /// larger.
    pub(crate) fn triangular(&self) -> Self {
        let mut names = FxHashMap::default();
        for (name, term) in self.bindings.iter().filter(|(_, term)| !term.arguments().is_empty()) {
            names.entry(term).or_insert_with(|| Term::leaf(Symbol::Variable(name.clone())));
        }
        let mut abbreviator = Rewriter::new(|term| names.get(term).cloned());
        Self::of_names(
            self.bindings
                .iter()
                .map(|(name, term)| (name.clone(), abbreviator.rewrite_arguments(term))),
        )
    }

    /// What a triangular form stands for: the result of applying it until nothing changes. There is
    /// none if a variable depends on itself.
    pub(crate) fn unfolded(&self) -> Option<Self> {
        // By the places of the bindings: how many others each waits for, and which wait for it.
        let count = self.bindings.len();
        let (mut waits, mut users) = (vec![0; count], vec![Vec::new(); count]);
        for (user, term) in self.range().enumerate() {
            for used in term.variables().into_iter().filter_map(|it| self.bindings.get_index_of(it))
            {
                waits[user] += 1;
                users[used].push(user);
            }
        }
        let mut ready: Vec<usize> = (0..count).filter(|&place| waits[place] == 0).collect();
        let mut unfolded = self.clone();
        while let Some(place) = ready.pop() {
            unfolded.bindings[place] = unfolded.apply(&self.bindings[place]);
            for &user in &users[place] {
                waits[user] -= 1;
                ready.extend((waits[user] == 0).then_some(user));
            }
        }
        waits.iter().all(|&count| count == 0).then_some(unfolded)
    }
}
