//! Unification where some symbols are commutative: f(s, t) equals f(t, s).
//!
//! Decompose then has two outcomes, the arguments in order or crossed, so the derivation is a tree
//! and there may be several unifiers. Those that are instances of others are dropped.

use super::orders::{MAX_UNIFIERS, SEARCH_BOUND};
use super::system::{Calculus, System};
use super::{Equation, Failure, Problem, Rule, Rules, Substitution, Term, Unifiers};
use crate::term::{Names, Rewriter, Symbol};

const CALCULUS: Calculus = Calculus { rules: Rules::System, occurs_check: true };

/// The search has used up its bound.
pub struct OutOfWork;

pub struct Search<'a> {
    symbols: &'a [&'a str],
    work: usize,
    first_failure: Option<Failure>,
}

impl Problem {
    /// A complete set of unifiers in which none is an instance of another, where each of `symbols`
    /// is commutative when it has two arguments.
    ///
    /// ```
    /// # use herbrand::unify::Problem;
    /// let unifiers = "f(a, b) = f(X, Y)".parse::<Problem>()?.commutative_unifiers(&["f"]);
    /// assert_eq!(unifiers.found, ["{X/a, Y/b}".parse()?, "{X/b, Y/a}".parse()?]);
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn commutative_unifiers(&self, symbols: &[&str]) -> Unifiers {
        let (mut search, mut found) = (Search::new(symbols), Vec::new());
        let is_complete = search.minimal_set(self, &mut found).is_ok();
        Unifiers { found, failure: search.first_failure, is_complete }
    }
}

impl<'a> Search<'a> {
    pub fn new(symbols: &'a [&'a str]) -> Self {
        Self { symbols, work: 0, first_failure: None }
    }

    fn minimal_set(
        &mut self,
        problem: &Problem,
        found: &mut Vec<Substitution>,
    ) -> Result<(), OutOfWork> {
        let (mut branches, variables) =
            (vec![System::start(problem, CALCULUS.rules)], problem.variables());
        'unifiers: while let Some(unifier) = self.next_unifier(&mut branches)? {
            let mut kept = Vec::new();
            for earlier in found.iter() {
                if self.is_instance(&unifier, earlier, &variables)? {
                    continue 'unifiers;
                }
                if !self.is_instance(earlier, &unifier, &variables)? {
                    kept.push(earlier.clone());
                }
            }
            if kept.len() == MAX_UNIFIERS {
                return Err(OutOfWork);
            }
            kept.push(unifier);
            *found = kept;
        }
        Ok(())
    }

    /// Follows `branches`, the last first, until one of them is solved.
    fn next_unifier(
        &mut self,
        branches: &mut Vec<System>,
    ) -> Result<Option<Substitution>, OutOfWork> {
        while let Some(mut system) = branches.pop() {
            self.work += system.weight();
            if self.work > SEARCH_BOUND {
                return Err(OutOfWork);
            }
            // A step that does not branch may fail, and so save all the branches.
            let branches_out = |&(index, rule): &(usize, Rule)| {
                rule == Rule::Decompose && self.crossed(&system.equations[index]).is_some()
            };
            let Some((index, rule)) = system.moves(CALCULUS).min_by_key(branches_out) else {
                return Ok(Some(system.solution()));
            };
            if rule == Rule::Decompose
                && let Some(crossed) = self.crossed(&system.equations[index])
            {
                let mut other = system.clone();
                other.equations.splice(index..=index, crossed);
                branches.push(other);
            }
            match system.apply(index, rule, CALCULUS.rules) {
                Ok(()) => branches.push(system),
                Err(failure) => drop(self.first_failure.get_or_insert(failure)),
            }
        }
        Ok(None)
    }

    /// The second way to decompose an equation, if it has one that differs from the first.
    fn crossed(&self, equation: &Equation) -> Option<[Equation; 2]> {
        let ((name, [s1, s2]), [t1, t2]) =
            (equation.left.as_function()?, equation.right.arguments())
        else {
            return None;
        };
        (self.symbols.contains(&name) && s1 != s2 && t1 != t2)
            .then(|| [Equation::new(s1, t2), Equation::new(s2, t1)])
    }

    /// Whether some substitution after `general` gives `instance`, on each of `variables`.
    pub fn is_instance(
        &mut self,
        instance: &Substitution,
        general: &Substitution,
        variables: &Names,
    ) -> Result<bool, OutOfWork> {
        let mut freezer = freezer();
        let equation = |name| Equation {
            left: general.value(name),
            right: freezer.rewrite(&instance.value(name)),
        };
        self.is_solvable(variables.iter().map(equation).collect())
    }

    /// Whether the sides are equal but for the order of commutative arguments.
    pub fn holds(&mut self, equation: &Equation) -> Result<bool, OutOfWork> {
        let [left, right] = equation.sides().map(|side| freezer().rewrite(side));
        self.is_solvable(vec![Equation { left, right }])
    }

    fn is_solvable(&mut self, equations: Vec<Equation>) -> Result<bool, OutOfWork> {
        let own_failure = self.first_failure.clone();
        let unifier = self.next_unifier(&mut vec![System::of(equations)]);
        self.first_failure = own_failure;
        Ok(unifier?.is_some())
    }
}

/// Matching is unification in which the variables of one side are frozen into constants.
fn freezer() -> Rewriter<impl FnMut(&Term) -> Option<Term>> {
    Rewriter::new(|term: &Term| Some(Term::leaf(Symbol::Frozen(term.variable_name()?.clone()))))
}
