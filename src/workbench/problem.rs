//! Unification problems, and why one may have no solution.

use super::system::System;
use super::{Derivation, Rule, Rules, Substitution, Term, multiequations, robinson};
use crate::term::{Names, subterms, variables_of};

/// Two terms that are to be made equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation {
    /// The left side.
    pub left: Term,
    /// The right side.
    pub right: Term,
}

impl Equation {
    pub(super) fn new(left: &Term, right: &Term) -> Self {
        Self { left: left.clone(), right: right.clone() }
    }

    pub(crate) fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    /// The equations between the arguments of the two sides.
    pub(super) fn decomposed(&self) -> impl Iterator<Item = Self> {
        self.left
            .arguments()
            .iter()
            .zip(self.right.arguments())
            .map(|(left, right)| Self::new(left, right))
    }
}

/// Equations that one substitution is to solve together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    equations: Vec<Equation>,
    /// How many of the last equations were given as the S of a pair P; S.
    pub(super) solved: usize,
}

/// Why a problem has no unifier.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// These two terms would have to be equal, and their symbols or arities differ.
    Clash(Term, Term),
    /// The variable would have to equal a term that contains it.
    Occurs {
        /// The variable.
        variable: Term,
        /// The term that contains it.
        term: Term,
    },
}

impl Failure {
    /// The rule that finds it.
    pub(crate) fn rule(&self) -> Rule {
        match self {
            Self::Clash(..) => Rule::Clash,
            Self::Occurs { .. } => Rule::OccursCheck,
        }
    }
}

/// A way to find a most general unifier. All give the same one, up to a renaming.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The Martelli–Montanari rules, leftmost equation first. It can take exponential time.
    Rules,
    /// Robinson's: bind at the leftmost disagreement, compose, repeat. It can take quadratic time.
    Robinson,
    /// Martelli and Montanari's of 1982, in time near-linear in the problem as written out.
    Multiequations,
}

impl Problem {
    /// The problem of making all of `terms` equal.
    ///
    /// ```
    /// # use herbrand::unify::Problem;
    /// let terms = ["p(X, b)".parse()?, "p(a, Y)".parse()?, "p(Z, Y)".parse()?];
    /// assert_eq!(Problem::of_terms(&terms).mgu()?.to_string(), "{X/a, Y/b, Z/a}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_terms(terms: &[Term]) -> Self {
        terms.windows(2).map(|pair| Equation::new(&pair[0], &pair[1])).collect()
    }

    /// The problem P; S. If S is not solved, its equations are part of P.
    pub(super) fn of_system(System { mut equations, solved }: System) -> Self {
        equations.extend_from_slice(&solved);
        let all = System::of(equations);
        let census = all.census();
        let is_solved =
            |it: &Equation| it.left.variable_name().is_some_and(|x| census.is_solved(x));
        let solved = if solved.iter().all(is_solved) { solved.len() } else { 0 };
        Self { equations: all.equations, solved }
    }

    /// The problem of solving all of `parts` together.
    pub(crate) fn joined(parts: Vec<Self>) -> Self {
        let mut whole = System::of(Vec::new());
        for System { equations, solved } in parts.iter().map(|it| System::start(it, Rules::System))
        {
            whole.equations.extend(equations);
            whole.solved.extend(solved);
        }
        Self::of_system(whole)
    }

    /// Whether it was given as a pair P; S with something in S.
    pub(crate) fn is_pair(&self) -> bool {
        self.solved > 0
    }

    /// The equations, in order.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    /// A most general unifier. It is idempotent, and mentions only the problem's variables.
    pub fn mgu(&self) -> Result<Substitution, Failure> {
        self.mgu_by(Algorithm::Multiequations)
    }

    /// As [`Problem::mgu`], by an algorithm of the caller's choice.
    pub fn mgu_by(&self, algorithm: Algorithm) -> Result<Substitution, Failure> {
        match algorithm {
            Algorithm::Rules => Derivation::new(self, Rules::Named).finish(),
            Algorithm::Robinson => robinson::Robinson::new(self).finish(),
            Algorithm::Multiequations => multiequations::solve(self, 0).result,
        }
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.equations.iter().flat_map(Equation::sides)
    }

    /// The names and the arguments of its function applications and named constants.
    pub(crate) fn functions(&self) -> impl Iterator<Item = (&str, &[Term])> {
        subterms(self.terms(), |_| true).filter_map(Term::as_function)
    }

    pub(crate) fn variables(&self) -> Names {
        variables_of(self.terms())
    }

    pub(crate) fn size(&self) -> u64 {
        self.terms().map(Term::size).fold(0, u64::saturating_add)
    }
}

impl FromIterator<Equation> for Problem {
    fn from_iter<I: IntoIterator<Item = Equation>>(equations: I) -> Self {
        Self { equations: equations.into_iter().collect(), solved: 0 }
    }
}
