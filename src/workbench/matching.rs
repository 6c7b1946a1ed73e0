//! Matching, which is unification with one side held fixed, and the orders that it defines.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::{Equation, Substitution, Term};
use crate::term::{Name, Names, subterms, variables_of};

/// How a substitution θ stands to another, σ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// θ and then this witness is σ, and not the other way round.
    MoreGeneral(Substitution),
    /// σ and then this witness is θ, and not the other way round.
    LessGeneral(Substitution),
    /// Each is more general than the other: θ and then this renaming is σ.
    Equivalent(Substitution),
    /// Neither is more general than the other.
    Incomparable,
}

/// The substitution that turns each left side into its right side.
fn matcher(equations: &[Equation]) -> Option<Substitution> {
    let mut pending: Vec<_> = equations.iter().rev().map(|it| (&it.left, &it.right)).collect();
    let (mut bindings, mut matched) = (IndexMap::new(), FxHashSet::default());
    while let Some((pattern, term)) = pending.pop() {
        if let Some(name) = pattern.variable_name() {
            if *bindings.entry(name).or_insert(term) != term {
                return None;
            }
        } else if !pattern.has_root_of(term) {
            return None;
        } else if !pattern.is_shared() || matched.insert((pattern.identity(), term.identity())) {
            pending.extend(pattern.arguments().iter().zip(term.arguments()).rev());
        }
    }
    Some(Substitution::of_names(
        bindings.into_iter().map(|(name, term)| (name.clone(), term.clone())),
    ))
}

/// Extends a one-to-one map of variables to a permutation, by closing each of its chains.
fn permutation(map: &Substitution) -> Substitution {
    let targets = map.range_variables();
    let chain_starts = map.domain().into_iter().filter(|name| !targets.contains(name));
    let closing = chain_starts.filter_map(|start| {
        let end =
            std::iter::successors(Some(&start), |name| map.get(name)?.variable_name()).last()?;
        Some((end.clone(), Term::variable(&start)))
    });
    Substitution::of_names(
        map.iter().map(|(name, term)| (name.into(), term.clone())).chain(closing),
    )
}

/// The names of the variables and the symbols of `terms`, which a new variable must avoid.
pub(super) fn names_in<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Names {
    let name = |term: &'a Term| term.as_variable().or(term.as_function().map(|(name, _)| name));
    subterms(terms, |_| true).filter_map(name).map(Name::from).collect()
}

impl Term {
    /// The substitution that turns this term into `instance`, if there is one.
    ///
    /// ```
    /// # use herbrand::unify::Term;
    /// let pattern: Term = "f(X, X)".parse()?;
    /// assert_eq!(pattern.match_to(&"f(a, a)".parse()?).unwrap().to_string(), "{X/a}");
    /// assert_eq!(pattern.match_to(&"f(a, Y)".parse()?), None);
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn match_to(&self, instance: &Self) -> Option<Substitution> {
        matcher(&[Equation::new(self, instance)])
    }

    /// The renaming that turns this term into `variant`, if the two are variants.
    pub fn renaming_to(&self, variant: &Self) -> Option<Substitution> {
        variant.match_to(self).and(self.match_to(variant)).map(|map| permutation(&map))
    }

    /// A variant of this term that has no variable in common with `other`.
    ///
    /// ```
    /// # use herbrand::unify::Term;
    /// let (head, goal): (Term, Term) = ("p(X, Y)".parse()?, "p(X, X1)".parse()?);
    /// assert_eq!(head.rename_apart(&goal).to_string(), "p(X2,Y)");
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn rename_apart(&self, other: &Self) -> Self {
        let (mut taken, theirs) = (names_in([self, other]), variables_of([other]));
        let fresh = |name: &Name| {
            let stem = name.trim_end_matches(char::is_numeric);
            let mut candidates = (1_u64..).map(|number| format!("{stem}{number}"));
            let unused = candidates.find(|candidate| taken.insert(candidate.as_str().into()))?;
            Some((name.clone(), Self::variable(&unused)))
        };
        Substitution::of_names(variables_of([self]).intersection(&theirs).filter_map(fresh))
            .apply(self)
    }
}

impl Substitution {
    /// The η for which this substitution and then η is `instance`, on every variable.
    pub(super) fn witness_for(&self, instance: &Self) -> Option<Self> {
        // Both leave every other variable alone, and so does η.
        let mut variables = self.domain();
        variables.extend(self.range_variables().into_iter().chain(instance.domain()));
        let equation = |name| Equation { left: self.value(name), right: instance.value(name) };
        matcher(&variables.iter().map(equation).collect::<Vec<_>>())
    }

    /// Which of two substitutions is more general. The witness must make them equal on every
    /// variable, so `{X/Y}` is more general than `{X/a, Y/a}` but not than `{X/a}`.
    ///
    /// ```
    /// # use herbrand::unify::{Comparison, Substitution};
    /// let theta: Substitution = "{X/Y}".parse()?;
    /// assert_eq!(theta.compare(&"{X/a, Y/a}".parse()?), Comparison::MoreGeneral("{Y/a}".parse()?));
    /// assert_eq!(theta.compare(&"{X/a}".parse()?), Comparison::Incomparable);
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Comparison {
        match (self.witness_for(other), other.witness_for(self)) {
            (Some(witness), Some(_)) => Comparison::Equivalent(permutation(&witness)),
            (Some(witness), None) => Comparison::MoreGeneral(witness),
            (None, Some(witness)) => Comparison::LessGeneral(witness),
            (None, None) => Comparison::Incomparable,
        }
    }
}
