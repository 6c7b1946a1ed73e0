//! Every mgu that some order of choices reaches.

use rustc_hash::{FxHashMap, FxHashSet};

use super::system::{Calculus, System};
use super::{Failure, Problem, Rule, Rules, Substitution, Term};

/// A search stops when the systems that it has looked at have this many nodes and equations in all.
pub const SEARCH_BOUND: usize = 2_000_000;
/// A search stops when it has found this many unifiers.
pub const MAX_UNIFIERS: usize = 256;

/// The unifiers that a bounded search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unifiers {
    /// The unifiers, in the order in which they were found.
    pub found: Vec<Substitution>,
    /// The first failure that the search met, if any.
    pub failure: Option<Failure>,
    /// Whether the search ran to its end, and not into its bound.
    pub is_complete: bool,
}

impl System {
    /// Roughly what it costs to apply a rule.
    pub(super) fn weight(&self) -> usize {
        let sides = self.all().flat_map(|equation| equation.sides());
        1 + crate::term::subterms(sides, |_| true).count()
    }
}

impl Problem {
    /// The distinct mgus that the rules reach, over all orders of choosing equations.
    ///
    /// ```
    /// # use herbrand::unify::{Problem, Rules};
    /// let all = "X = Y, Y = X".parse::<Problem>()?.all_mgus(Rules::Named);
    /// assert_eq!(all.found, ["{X/Y}".parse()?, "{Y/X}".parse()?]);
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn all_mgus(&self, rules: Rules) -> Unifiers {
        let mgu = match self.mgu() {
            Ok(mgu) => mgu,
            Err(failure) => {
                return Unifiers { found: Vec::new(), failure: Some(failure), is_complete: true };
            }
        };
        let possible = idempotent_variants(&mgu);
        if possible == 1 {
            return Unifiers { found: vec![mgu], failure: None, is_complete: true };
        }
        let calculus = Calculus { rules, occurs_check: true };
        let (mut pending, mut seen) = (vec![(System::start(self, rules), 0)], FxHashSet::default());
        let (mut found, mut work) = (Vec::new(), 0);
        while found.len() < possible
            && let Some((mut system, tried)) = pending.pop()
        {
            work += system.weight();
            if work > SEARCH_BOUND || found.len() == MAX_UNIFIERS {
                return Unifiers { found, failure: None, is_complete: false };
            }
            // The steps from one system are tried one at a time, so the stack holds only a path.
            let moves = choices_that_matter(&system, calculus);
            match moves.get(tried) {
                Some(&(index, rule)) => {
                    if tried + 1 < moves.len() {
                        pending.push((system.clone(), tried + 1));
                    }
                    if system.apply(index, rule, rules).is_ok() && seen.insert(system.clone()) {
                        pending.push((system, 0));
                    }
                }
                None if found.contains(&system.solution()) => {}
                None => found.push(system.solution()),
            }
        }
        Unifiers { found, failure: None, is_complete: true }
    }

    /// Whether some way to solve the problem ends with `rule`, which is Clash or Occurs-Check.
    /// If the search for one reaches its bound, there may be one, and the answer is yes.
    pub(super) fn can_fail_by(&self, rule: Rule) -> bool {
        let Err(failure) = self.mgu() else { return false };
        // Without the occurs check, a clash that lies behind a cycle is found too.
        let calculus = Calculus { rules: Rules::Named, occurs_check: rule == Rule::OccursCheck };
        let (mut pending, mut seen) =
            (vec![System::start(self, calculus.rules)], FxHashSet::default());
        let mut work = 0;
        while let Some(system) = pending.pop().filter(|_| failure.rule() != rule) {
            if system.moves(calculus).any(|(_, other)| other == rule) {
                return true;
            }
            let mut moves = choices_that_matter(&system, calculus);
            // Without the occurs check, either every order ends in a clash or none does.
            moves.truncate(if calculus.occurs_check { usize::MAX } else { 1 });
            for (index, other) in moves {
                work += system.weight();
                if work > SEARCH_BOUND {
                    return true;
                }
                let mut next = system.clone();
                if next.apply(index, other, calculus.rules).is_ok() && seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        failure.rule() == rule
    }
}

/// Delete and Decompose commute with every other step, so one of them, if it applies, is enough.
fn choices_that_matter(system: &System, calculus: Calculus) -> Vec<(usize, Rule)> {
    let moves: Vec<_> = system.moves(calculus).collect();
    moves
        .iter()
        .find(|(_, rule)| matches!(rule, Rule::Delete | Rule::Decompose))
        .map_or(moves.clone(), |&first| vec![first])
}

/// How many idempotent mgus there are. They differ only in which variable of each group stays free.
fn idempotent_variants(mgu: &Substitution) -> usize {
    let mut groups = FxHashMap::default();
    mgu.range()
        .filter_map(Term::variable_name)
        .for_each(|free| *groups.entry(free).or_insert(1) += 1);
    groups.into_values().fold(1, usize::saturating_mul)
}
