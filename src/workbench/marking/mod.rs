//! Marking a substitution that is offered as the answer to a problem, and on top of that, any work.

mod answers;
mod derivations;
mod progress;
mod review;
mod rounds;
mod stages;
mod steps;

pub(super) use answers::{Answer, Listing};
pub(super) use progress::{End, Fault, Progress};
pub(super) use review::Verdict;
pub use review::{Review, Scheme};

use super::{Equation, Failure, Problem, Substitution, Term};

/// Four verdicts on an answer. Each is a yes, or the reason for a no.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marking {
    /// It makes the sides of every equation equal.
    pub unifier: Result<(), Objection>,
    /// It is a unifier, and every other is an instance of it.
    pub most_general: Result<(), Objection>,
    /// Applying it twice does no more than applying it once.
    pub idempotent: Result<(), Objection>,
    /// It mentions only the variables of the problem.
    pub relevant: Result<(), Objection>,
}

/// The reason for a no.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objection {
    /// It turns the first equation into the second, whose sides differ.
    Unsolved(Equation, Equation),
    /// It is no unifier, though the problem has some.
    NoUnifier,
    /// The problem has no unifier at all.
    Unsolvable(Failure),
    /// This unifier is no instance of it.
    Misses(Substitution),
    /// It replaces this variable, and also puts it back.
    Reintroduces(Term),
    /// This variable is not in the problem.
    Foreign(Term),
}

impl Problem {
    /// Marks `answer`.
    ///
    /// ```
    /// # use herbrand::unify::Problem;
    /// let marking = "X = Y".parse::<Problem>()?.mark(&"{X/Z, Y/Z}".parse()?);
    /// assert!(marking.unifier.is_ok() && marking.most_general.is_err());
    /// # Ok::<(), herbrand::unify::ReadError>(())
    /// ```
    pub fn mark(&self, answer: &Substitution) -> Marking {
        let mut instances = self.equations().to_vec();
        answer.apply_to_all(&mut instances);
        let unsolved = self.equations().iter().zip(instances).find(|(_, it)| it.left != it.right);
        let most_general = match self.mgu() {
            Err(failure) => Err(Objection::Unsolvable(failure)),
            Ok(_) if unsolved.is_some() => Err(Objection::NoUnifier),
            Ok(mgu) => answer.witness_for(&mgu).map(drop).ok_or(Objection::Misses(mgu)),
        };
        let own = self.variables();
        let foreign = answer
            .domain()
            .into_iter()
            .chain(answer.range_variables())
            .find(|name| !own.contains(name));
        let verdict = |objection: Option<Objection>| objection.map_or(Ok(()), Err);
        Marking {
            unifier: verdict(
                unsolved
                    .map(|(equation, instance)| Objection::Unsolved(equation.clone(), instance)),
            ),
            most_general,
            idempotent: verdict(
                answer
                    .variable_on_both_sides()
                    .map(|name| Objection::Reintroduces(Term::variable(&name))),
            ),
            relevant: verdict(foreign.map(|name| Objection::Foreign(Term::variable(&name)))),
        }
    }
}
