//! The well-founded model of the predicates that no stratum can hold, by the alternating fixpoint
//! (Van Gelder, 1989).
//!
//! A *round* takes T_P to its fixpoint, and judges each negation by the atoms of the round before. Round 0
//! has no atom, so round 1 has too many, round 2 too few, and so on. The odd rounds shrink to the atoms
//! that may be true, and the even ones grow to those that are. The difference is undefined.

use super::program::PredicateId;
use super::refusal::Refusal;
use super::relation::{Relation, Row};
use super::solver::Solver;
use super::steps::{Bounds, Ending, Stratum, Usage};
use super::strata::Dependencies;
use crate::store::Cell;

/// How many tries it counts as to keep an atom of a round, and to compare it with the others.
const TRIES_PER_ATOM: usize = 16;

/// An atom that outlives the relation of its round.
pub struct KeptAtom {
    pub predicate: PredicateId,
    pub key: Box<[Cell]>,
    pub row: Row,
}

#[derive(Default)]
pub struct Alternation {
    /// From round 1: the atoms that may be true, then those that have become true, those that have
    /// become false, and so on.
    pub rounds: Vec<Vec<KeptAtom>>,
    /// Empty, unless it has reached its end.
    pub undefined: Vec<KeptAtom>,
    /// What kept the next round from its fixpoint, and after how many steps.
    pub cut_short: Option<(Ending, usize)>,
}

/// Takes the `clauses` of these `predicates` through their rounds, and leaves the solver their true atoms.
pub fn run(
    solver: &mut Solver<'_>,
    dependencies: &Dependencies,
    (predicates, clauses): (&[PredicateId], &[usize]),
    bounds: Bounds,
    usage: &Usage,
) -> Result<Alternation, Refusal> {
    let empty = || Vec::from_iter(predicates.iter().map(|_| Relation::default()));
    let (mut alternation, mut tries) = (Alternation::default(), usize::MAX);
    // The last round and the one before it.
    let (mut last, mut earlier) = (empty(), empty());
    loop {
        let is_odd = alternation.rounds.len() % 2 == 0;
        solver.is_generous = is_odd;
        for (&predicate, relation) in predicates.iter().zip(last) {
            solver.assumed[predicate] = Some(relation);
        }
        let mut usage = usage.clone();
        let mut stratum = Stratum::new(solver, dependencies, clauses.to_vec(), bounds, &mut usage);
        // The rounds share one allowance of work.
        stratum.allow_tries(tries);
        let (ending, steps) = (stratum.iterate()?.0, stratum.steps.len());
        let atoms: usize = predicates.iter().map(|&it| solver.relations[it].rows.len()).sum();
        tries = solver.tries.saturating_sub(TRIES_PER_ATOM * atoms);
        let newest: Vec<_> =
            predicates.iter().map(|&it| std::mem::take(&mut solver.relations[it])).collect();
        last = predicates.iter().filter_map(|&it| solver.assumed[it].take()).collect();

        let is_end = if matches!(ending, Ending::Fixpoint) {
            let changes = match is_odd && !alternation.rounds.is_empty() {
                true => lacking(predicates, &earlier, &newest),
                false => lacking(predicates, &newest, &earlier),
            };
            let is_first = alternation.rounds.is_empty();
            let is_end = !is_first
                && changes.is_empty()
                && lacking(predicates, &newest, &earlier).is_empty();
            if is_end {
                let (possible, certain) = if is_odd { (&newest, &last) } else { (&last, &newest) };
                alternation.undefined = lacking(predicates, possible, certain);
            } else {
                alternation.rounds.push(changes);
            }
            is_end
        } else {
            alternation.cut_short = Some((ending, steps));
            true
        };
        if is_end {
            let certain = if is_odd { last } else { earlier };
            predicates
                .iter()
                .zip(certain)
                .for_each(|(&it, relation)| solver.relations[it] = relation);
            return Ok(alternation);
        }
        (last, earlier) = (newest, last);
    }
}

/// The atoms of one round of which the `other` has no variant.
fn lacking(predicates: &[PredicateId], one: &[Relation], other: &[Relation]) -> Vec<KeptAtom> {
    let mut found = Vec::new();
    for (&predicate, (one, other)) in predicates.iter().zip(one.iter().zip(other)) {
        for (index, row) in one.rows.iter().enumerate().filter(|(_, row)| !row.is_subsumed) {
            if !other.has_standing(one.key(index)) {
                found.push(KeptAtom { predicate, key: one.key(index).into(), row: row.clone() });
            }
        }
    }
    found
}
