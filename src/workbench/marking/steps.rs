//! Marking one step of a derivation by the rules, and finding out what went wrong in it.
//!
//! A student writes sets: their order is free, and an equation that arises twice may be written once.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::progress::Fault;
use crate::workbench::input::work::Label;
use crate::workbench::orders::SEARCH_BOUND;
use crate::workbench::system::{Calculus, System, bindings};
use crate::workbench::{Equation, Failure, Rule};

/// How far to look for several steps that a wrong one might stand for, in the units of `weight`.
const DIAGNOSIS_BOUND: usize = 200_000;

/// A step that the rules allow.
pub struct Move {
    pub rule: Rule,
    pub equation: Equation,
    pub after: Result<System, Failure>,
}

impl Move {
    /// `written` is `None` for a failure.
    fn gives(&self, written: Option<&System>) -> bool {
        match (&self.after, written) {
            (Ok(after), Some(written)) => after.is_same(written),
            (after, written) => after.is_err() && written.is_none(),
        }
    }
}

/// The members of `one` that `other` lacks.
fn difference(one: &[Equation], other: &[Equation]) -> Vec<Equation> {
    let other: FxHashSet<&Equation> = other.iter().collect();
    one.iter()
        .filter(|it| !other.contains(it))
        .cloned()
        .collect::<IndexSet<_>>()
        .into_iter()
        .collect()
}

impl System {
    /// Whether the two are equal as sets.
    pub fn is_same(&self, other: &Self) -> bool {
        self.lacking_in(other).is_empty() && other.lacking_in(self).is_empty()
    }

    /// The equations that `other` does not have in the same part, P or S.
    pub fn lacking_in(&self, other: &Self) -> Vec<Equation> {
        [difference(&self.equations, &other.equations), difference(&self.solved, &other.solved)]
            .concat()
    }

    pub fn without_copies(&self) -> Self {
        Self { equations: difference(&self.equations, &[]), solved: self.solved.clone() }
    }

    /// The steps that the rules allow. Those that are likely to give `target` come first, because
    /// each costs a copy of the system.
    fn steps(
        &self,
        calculus: Calculus,
        target: Option<&Self>,
    ) -> impl Iterator<Item = Move> + use<> {
        let kept: FxHashSet<&Equation> = target.iter().flat_map(|it| &it.equations).collect();
        let census = target.map(Self::census);
        let is_likely = |equation: &Equation, rule: Rule| {
            let is_solved = census
                .as_ref()
                .zip(equation.left.variable_name())
                .is_some_and(|(it, x)| it.is_solved(x));
            rule.fails() == target.is_none()
                && (!kept.contains(equation) || rule == Rule::Eliminate && is_solved)
        };
        let set = Some(self.without_copies()).filter(|set| set != self);
        let systems: Vec<Self> = [self.clone()].into_iter().chain(set).collect();
        let mut moves = Vec::new();
        for (which, system) in systems.iter().enumerate() {
            for (index, rule) in system.moves(calculus) {
                moves.push((which, index, rule));
                // `unify` prefers to delete f(a) = f(a), but it may as well be decomposed.
                if rule == Rule::Delete && !system.equations[index].left.is_variable() {
                    moves.push((which, index, Rule::Decompose));
                }
            }
        }
        moves.sort_by_cached_key(|&(which, index, rule)| {
            !is_likely(&systems[which].equations[index], rule)
        });
        moves.into_iter().map(move |(which, index, rule)| {
            let (mut after, equation) =
                (systems[which].clone(), systems[which].equations[index].clone());
            Move { rule, equation, after: after.apply(index, rule, calculus.rules).map(|()| after) }
        })
    }
}

/// A step as it was written: from `before` to `written`, or to failure if that is `None`.
pub struct Attempt<'a> {
    pub calculus: Calculus,
    pub before: &'a System,
    pub written: Option<&'a System>,
    pub label: &'a Label,
}

impl Attempt<'_> {
    pub fn mark(&self) -> Result<(), Box<Fault>> {
        let Label { rules: named, chosen, is_repeated, .. } = self.label;
        let is_named = |it: &Move| named.iter().all(|&rule| rule == it.rule);
        let is_chosen = |it: &Move| chosen.as_ref().is_none_or(|chosen| *chosen == it.equation);
        if self.moves().any(|it| is_named(&it) && is_chosen(&it) && it.gives(self.written)) {
            return Ok(());
        }
        if (named.len() > 1 || *is_repeated) && self.path(named, SEARCH_BOUND).is_some() {
            return Ok(());
        }
        Err(self.diagnosis().into())
    }

    fn moves(&self) -> impl Iterator<Item = Move> {
        self.before.steps(self.calculus, self.written)
    }

    /// The rules of a shortest way to what was written. If any are `named`, it uses just those.
    fn path(&self, named: &[Rule], bound: usize) -> Option<Vec<Rule>> {
        let used = |path: &[Rule]| Rule::ALL.map(|rule| !named.is_empty() && path.contains(&rule));
        let (mut pending, mut seen) =
            (VecDeque::from([(self.before.clone(), Vec::new())]), FxHashSet::default());
        let mut work = 0;
        while let Some((system, path)) = pending.pop_front() {
            for step in system.steps(self.calculus, self.written) {
                work += system.weight();
                if work > bound {
                    return None;
                }
                if !named.is_empty() && !named.contains(&step.rule) {
                    continue;
                }
                let path = [&path[..], &[step.rule]].concat();
                if step.gives(self.written) && used(&path) == used(named) {
                    return Some(path);
                }
                let is_new = |after: &System| seen.insert((after.clone(), used(&path)));
                pending.extend(step.after.ok().filter(is_new).map(|after| (after, path)));
            }
        }
        None
    }

    fn diagnosis(&self) -> Fault {
        let named = &self.label.rules;
        let fitting = self.moves().filter(|it| it.gives(self.written));
        if let Some(step) = fitting.min_by_key(|it| !named.contains(&it.rule)) {
            return match (named.iter().find(|&&rule| rule != step.rule), &self.label.chosen) {
                (None, Some(chosen)) => Fault::OtherEquation { step, chosen: chosen.clone() },
                (other, _) => Fault::Misnamed { named: other.copied().unwrap_or(step.rule), step },
            };
        }
        let Some(written) = self.written else { return Fault::NoFailure };
        if let Some(fault) = self.misuse(written) {
            return fault;
        }
        if let Some(path) =
            self.path(&[], DIAGNOSIS_BOUND).filter(|_| !written.is_same(self.before))
        {
            return Fault::Several(path);
        }
        if let Some(&rule) = named.iter().find(|&&rule| self.moves().all(|it| it.rule != rule)) {
            return Fault::Inapplicable(rule);
        }
        // The step that was meant is the one that the label tells, or that comes closest.
        let distance = |it: &Move| {
            let count = it
                .after
                .as_ref()
                .map(|after| after.lacking_in(written).len() + written.lacking_in(after).len());
            let is_chosen = self.label.chosen.as_ref().is_none_or(|chosen| *chosen == it.equation);
            (
                !named.is_empty() && !named.contains(&it.rule),
                !is_chosen,
                count.unwrap_or(usize::MAX),
            )
        };
        match self.moves().min_by_key(distance) {
            Some(Move { after: Err(failure), .. }) => Fault::MustFail(failure),
            Some(Move { rule, equation, after: Ok(after) }) => Fault::Miscalculated {
                rule,
                equation,
                lacking: after.lacking_in(written),
                extra: written.lacking_in(&after),
                after,
            },
            None => Fault::Ended,
        }
    }

    /// The common ways to use a rule where its condition does not hold.
    fn misuse(&self, written: &System) -> Option<Fault> {
        let (gone, new) = (self.before.lacking_in(written), written.lacking_in(self.before));
        if let ([gone], [new]) = (&gone[..], &new[..])
            && gone.left.is_variable()
            && *new == Equation::new(&gone.right, &gone.left)
        {
            return Some(Fault::Turned(gone.clone()));
        }
        self.moves().find_map(|Move { equation, after, .. }| {
            let failure = after.err()?;
            let mut others = self.before.equations.clone();
            others.retain(|other| *other != equation);
            let is_taken = if failure.rule() == Rule::Clash {
                gone == [equation] && !self.label.rules.contains(&Rule::Eliminate)
            } else {
                let is_untouched = difference(&others, &written.equations).is_empty();
                bindings([&equation]).apply_to_all(&mut others);
                let is_applied = difference(&others, &written.equations).is_empty();
                is_applied && !is_untouched
                    || gone == [equation] && !self.label.rules.contains(&Rule::Eliminate)
            };
            is_taken.then_some(Fault::MustFail(failure))
        })
    }
}
