//! The arguments that a cycle of clauses never looks at.
//!
//! An argument is *neutral* (Payet and Mesnard) if each clause of the cycle takes it with a new
//! variable, and only passes that on in other neutral arguments. Whatever it is, the cycle goes round.
//! Adding to it with `is/2` cannot fail, and nor can writing it, so those do not count as looking.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::compile::PredId;
use crate::explain::branch::VisitId;
use crate::explain::clause_text::ClauseText;
use crate::explain::purity::Purity;
use crate::explain::selected::Callee;
use crate::explain::trial::{Site, site};
use crate::explain::visits::{Visit, clause_of};
use crate::load::goals_of;
use crate::term::{Symbol, Term, subterms};

/// The goals that a cycle has used, and its clauses, which have no number of a goal.
#[derive(PartialEq, Eq, Hash)]
pub struct Cycle(BTreeSet<Site>);

pub struct Neutral(FxHashSet<(PredId, usize)>);

/// What a goal of a clause does with its arguments.
#[derive(Clone, Copy)]
enum Use {
    PassesTo(PredId),
    Writes,
    /// It is a built-in, or anything else that is not followed.
    Looks,
}

impl Cycle {
    pub fn of(visits: &[Visit], cycle: &[VisitId]) -> Self {
        let mut sites = BTreeSet::new();
        for visit in cycle.iter().map(|it| &visits[it.0]) {
            sites.extend(visit.clause.as_ref().map(|it| (Some(it.key), usize::MAX)));
            let origins =
                visit.selected.iter().map(|it| it.origin).chain(visit.passed.map(|it| it.0));
            sites.extend(origins.map(|it| site(visits, it)));
        }
        Self(sites)
    }
}

impl Neutral {
    pub fn of(visits: &[Visit], cycle: &[VisitId]) -> Self {
        let mut clauses = FxHashMap::<_, (&ClauseText, BTreeMap<usize, Use>)>::default();
        for visit in cycle.iter().map(|it| &visits[it.0]) {
            if let Some(text) = &visit.clause {
                clauses.entry(text.key).or_insert((text, BTreeMap::new()));
            }
            let selected = visit.selected.iter().filter(|it| !it.origin.is_inside).map(|it| {
                let usage = match it.callee {
                    Callee::Program(predicate, _) => Use::PassesTo(predicate),
                    Callee::Builtin { purity: Purity::Output, .. } => Use::Writes,
                    Callee::Builtin { .. } => Use::Looks,
                };
                (it.origin, 1, usage)
            });
            let passed = visit
                .passed
                .filter(|it| !it.0.is_inside)
                .map(|(origin, count)| (origin, count, Use::Looks));
            for (origin, count, usage) in selected.chain(passed) {
                if let Some((_, uses)) =
                    clause_of(visits, origin).and_then(|it| clauses.get_mut(&it.key))
                {
                    for index in origin.index..origin.index + count {
                        // A condition that has once been false has been looked into.
                        let known = uses.entry(index).or_insert(usage);
                        *known = if matches!(usage, Use::Looks) { usage } else { *known };
                    }
                }
            }
        }
        let arity =
            |text: &ClauseText| text.terms.as_ref().map_or(0, |[head, _]| head.arguments().len());
        let positions =
            |text: &ClauseText| (0..arity(text)).map(|it| (text.predicate, it)).collect::<Vec<_>>();
        let mut neutral = Self(clauses.values().flat_map(|(text, _)| positions(text)).collect());
        // Dropping one argument can make a clause look at another.
        loop {
            let size = neutral.0.len();
            for (text, uses) in clauses.values() {
                let kept = neutral.0.iter().copied().filter(|&(predicate, position)| {
                    predicate != text.predicate || neutral.only_passes_on(text, uses, position)
                });
                neutral = Self(kept.collect());
            }
            if neutral.0.len() == size {
                return neutral;
            }
        }
    }

    pub fn has(&self, predicate: PredId, position: usize) -> bool {
        self.0.contains(&(predicate, position))
    }

    fn only_passes_on(
        &self,
        text: &ClauseText,
        uses: &BTreeMap<usize, Use>,
        position: usize,
    ) -> bool {
        let Some([head, body]) = &text.terms else { return false };
        let own = head.arguments();
        let Some(variable) = own[position].as_variable() else { return false };
        if own
            .iter()
            .enumerate()
            .any(|(index, it)| index != position && it.variables().contains(&variable))
        {
            return false;
        }
        // The variables that depend on the argument, and all that have been met.
        let (goals, mut tainted, mut met) = (goals_of(body), vec![variable], head.variables());
        for (goal, usage) in
            uses.iter().filter_map(|(&index, usage)| Some((*goals.get(index)?, usage)))
        {
            let is_tainted = |it: &Term| it.variables().iter().any(|it| tainted.contains(it));
            match (usage, goal.as_function()) {
                _ if !is_tainted(goal) => {}
                (Use::Writes, _) => {}
                (Use::PassesTo(callee), Some((name, arguments))) if name != "phrase" => {
                    if arguments
                        .iter()
                        .enumerate()
                        .any(|(index, it)| is_tainted(it) && !self.has(*callee, index))
                    {
                        return false;
                    }
                }
                (Use::Looks, Some((sign @ ("is" | "="), [left, right])))
                    if let Some(new) = left.as_variable().filter(|it| !met.contains(it))
                        && !right.variables().contains(&new)
                        && (sign == "=" || cannot_fail(right)) =>
                {
                    tainted.push(new);
                }
                _ => return false,
            }
            met.extend(goal.variables());
        }
        true
    }
}

/// Whether an expression has a value for all numbers.
fn cannot_fail(expression: &Term) -> bool {
    subterms([expression], |_| true).all(|it| match it.symbol() {
        Symbol::Name(name) => matches!(&**name, "+" | "-" | "*"),
        _ => true,
    })
}
