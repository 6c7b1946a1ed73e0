//! Marking an answer that comes without its steps.

use super::{Marking, Objection};
use crate::term::Names;
use crate::workbench::commutative::{OutOfWork, Search};
use crate::workbench::input::work::{Claim, Entry};
use crate::workbench::system::{Calculus, System, bindings};
use crate::workbench::{
    Comparison, Equation, Failure, Problem, Rule, Rules, Substitution, Unifiers,
};

/// The verdict on one answer.
pub enum Answer {
    Substitution {
        written: Substitution,
        /// What it stands for as a triangular form, if that is an mgu and it is none as written.
        unfolded: Option<Substitution>,
        /// Whether `marking` is that of its reading as a triangular form.
        is_triangular: bool,
        marking: Box<Marking>,
    },
    /// Equations that are not in solved form.
    Unsolved {
        /// One to which a rule still applies.
        culprit: Equation,
        /// Whether they have the problem's unifiers. It is not known modulo commutativity.
        is_equivalent: Option<bool>,
    },
    /// That there is no unifier.
    Failure {
        truth: Result<Substitution, Failure>,
        /// The reason that was given, if no order of choices ends with it.
        wrong_reason: Option<Rule>,
    },
}

/// The verdict on several unifiers, or on one where the problem may have several.
pub struct Listing {
    pub members: Vec<Answer>,
    /// Whether it was offered as all of them.
    pub is_set: bool,
    /// Whether some symbols are commutative. If none is, one mgu stands for all.
    pub is_modulo: bool,
    /// The most general unifiers that no member stands for.
    pub missing: Vec<Substitution>,
    /// The places of a member, and of an earlier one that it only renames or reorders.
    pub repeated: Vec<(usize, usize)>,
}

impl Answer {
    pub fn is_right(&self) -> bool {
        match self {
            Self::Substitution { marking, .. } => marking.most_general.is_ok(),
            Self::Unsolved { .. } => false,
            Self::Failure { truth, wrong_reason } => truth.is_err() && wrong_reason.is_none(),
        }
    }

    /// The most general unifier that it gives, if it gives one.
    fn mgu(&self) -> Option<Substitution> {
        match self {
            Self::Substitution { written, is_triangular: true, .. } if self.is_right() => {
                written.unfolded()
            }
            Self::Substitution { written, .. } if self.is_right() => Some(written.clone()),
            _ => None,
        }
    }
}

impl Listing {
    pub fn is_right(&self) -> bool {
        self.members.iter().all(Answer::is_right)
            && self.repeated.is_empty()
            && (self.missing.is_empty() || !self.is_set)
    }
}

/// Marks answers to one problem.
pub struct Examiner<'a> {
    problem: &'a Problem,
    /// Whether the answers are triangular forms.
    is_triangular: bool,
    /// If some symbols are commutative: the search, and the problem's minimal set of unifiers.
    commutative: Option<(Search<'a>, Unifiers)>,
}

impl<'a> Examiner<'a> {
    pub fn new(
        problem: &'a Problem,
        commutative: &'a [&'a str],
        is_triangular: bool,
    ) -> Result<Self, OutOfWork> {
        let commutative = (!commutative.is_empty())
            .then(|| (Search::new(commutative), problem.commutative_unifiers(commutative)));
        if commutative.as_ref().is_some_and(|(_, unifiers)| !unifiers.is_complete) {
            return Err(OutOfWork);
        }
        Ok(Self { problem, is_triangular, commutative })
    }

    pub fn answer(&mut self, entry: &Entry) -> Result<Answer, OutOfWork> {
        match &entry.claim {
            Claim::Substitution(written) => self.substitution(written.clone()),
            Claim::Equations(system, _) => self.equations(system.all()),
            // Part of a round binds nothing.
            Claim::Disagreement(_) | Claim::Stage(_) => self.substitution(Substitution::default()),
            Claim::Failure => Ok(self.failure(entry.label.rules.first().copied())),
        }
    }

    pub fn failure(&self, reason: Option<Rule>) -> Answer {
        let truth = match &self.commutative {
            None => self.problem.mgu(),
            Some((_, Unifiers { found, failure: Some(failure), .. })) if found.is_empty() => {
                Err(failure.clone())
            }
            Some((_, unifiers)) => Ok(unifiers.found.first().cloned().unwrap_or_default()),
        };
        // Modulo commutativity, each branch has a reason of its own.
        let is_checked = truth.is_err() && self.commutative.is_none();
        let wrong_reason =
            reason.filter(|&rule| is_checked && rule.fails() && !self.problem.can_fail_by(rule));
        Answer::Failure { truth, wrong_reason }
    }

    /// Equations in solved form are marked as the substitution that they spell out.
    fn equations<'e>(
        &mut self,
        equations: impl Iterator<Item = &'e Equation>,
    ) -> Result<Answer, OutOfWork> {
        let is_needed = |it: &&Equation| !(it.left.is_variable() && it.left == it.right);
        let system = System::of(equations.filter(is_needed).cloned().collect()).without_copies();
        let spelt = bindings(&system.equations);
        let unsolved = system.moves(Calculus { rules: Rules::Named, occurs_check: true }).next();
        let Some((index, _)) = unsolved else { return self.substitution(spelt) };
        if self.is_triangular
            && spelt.iter().len() == system.equations.len()
            && spelt.unfolded().is_some()
        {
            return self.substitution(spelt);
        }
        let own: Problem = system.equations.iter().cloned().collect();
        let is_equivalent =
            self.commutative.is_none().then(|| match (own.mgu(), self.problem.mgu()) {
                (Ok(one), Ok(other)) => matches!(one.compare(&other), Comparison::Equivalent(_)),
                (one, other) => one.is_err() && other.is_err(),
            });
        Ok(Answer::Unsolved { culprit: system.equations[index].clone(), is_equivalent })
    }

    /// One that is not composed is a common mistake. So it counts as a triangular form only if the
    /// user says so, or if `unify` itself would print one.
    fn substitution(&mut self, written: Substitution) -> Result<Answer, OutOfWork> {
        let (mut marking, mut is_triangular) = (self.marking(&written)?, false);
        let is_doubtful =
            !written.is_idempotent() && (self.is_triangular || marking.most_general.is_err());
        let mut unfolded = is_doubtful.then(|| written.unfolded()).flatten();
        if let Some(whole) = &unfolded {
            let other = self.marking(whole)?;
            is_triangular =
                self.is_triangular || other.most_general.is_ok() && whole.abbreviated().is_some();
            unfolded = unfolded.filter(|_| other.most_general.is_ok() && !is_triangular);
            marking = if is_triangular { other } else { marking };
        }
        Ok(Answer::Substitution { written, unfolded, is_triangular, marking: Box::new(marking) })
    }

    fn marking(&mut self, answer: &Substitution) -> Result<Marking, OutOfWork> {
        let mut marking = self.problem.mark(answer);
        let Some((search, unifiers)) = &mut self.commutative else { return Ok(marking) };
        let mut instances = self.problem.equations().to_vec();
        answer.apply_to_all(&mut instances);
        marking.unifier = Ok(());
        for (equation, instance) in self.problem.equations().iter().zip(instances) {
            if marking.unifier.is_ok() && !search.holds(&instance)? {
                marking.unifier = Err(Objection::Unsolved(equation.clone(), instance));
            }
        }
        let failure = unifiers.failure.clone().filter(|_| unifiers.found.is_empty());
        marking.most_general = Err(failure.map_or(Objection::NoUnifier, Objection::Unsolvable));
        // The set is complete, so a unifier is an instance of a member. It must not be a strict one.
        for member in unifiers.found.iter().filter(|_| marking.unifier.is_ok()) {
            if is_instance(search, answer, member)? {
                let is_equivalent = is_instance(search, member, answer)?;
                marking.most_general =
                    if is_equivalent { Ok(()) } else { Err(Objection::Misses(member.clone())) };
                break;
            }
        }
        Ok(marking)
    }

    pub fn listing(&mut self, entries: &[Entry], is_set: bool) -> Result<Listing, OutOfWork> {
        let members =
            entries.iter().map(|entry| self.answer(entry)).collect::<Result<Vec<_>, _>>()?;
        let mut listing = Listing {
            members,
            is_set,
            is_modulo: self.commutative.is_some(),
            missing: Vec::new(),
            repeated: Vec::new(),
        };
        let Some((search, unifiers)) = &mut self.commutative else { return Ok(listing) };
        let given: Vec<_> = listing.members.iter().map(Answer::mgu).collect();
        for unifier in &unifiers.found {
            let mut first = None;
            for (place, mgu) in given.iter().enumerate() {
                if let Some(mgu) = mgu
                    && is_instance(search, unifier, mgu)?
                    && *first.get_or_insert(place) != place
                {
                    listing.repeated.extend(first.map(|first| (place, first)));
                }
            }
            listing.missing.extend(first.is_none().then(|| unifier.clone()));
        }
        Ok(listing)
    }
}

/// Modulo commutativity, and on every variable.
fn is_instance(
    search: &mut Search<'_>,
    instance: &Substitution,
    general: &Substitution,
) -> Result<bool, OutOfWork> {
    let variables: Names = [general.domain(), general.range_variables(), instance.domain()]
        .into_iter()
        .flatten()
        .collect();
    search.is_instance(instance, general, &variables)
}
