//! Taking the strata in turn, and leaving out what depends on one that was cut short.

use super::alternation::{self, Alternation};
use super::program::PredicateId;
use super::refusal::Refusal;
use super::solver::Solver;
use super::steps::{Bounds, Ending, Predicates, Step, Stratum, Usage};
use super::strata::{Dependencies, Strata};

/// What came of one stratum.
pub struct Run {
    pub predicates: Vec<PredicateId>,
    /// The stratum's other predicates, each with one that it depends on and that was cut short.
    pub left_out: Vec<[PredicateId; 2]>,
    pub steps: Vec<Step>,
    pub ending: Ending,
    /// Those of the `predicates` that may have more atoms.
    pub unfinished: Vec<PredicateId>,
    /// For the predicates that no stratum can hold. They have no `steps` of their own.
    pub alternation: Option<Alternation>,
}

/// Goes through the `strata`, and then the rest of the clauses.
pub fn run(
    solver: &mut Solver<'_>,
    dependencies: &Dependencies,
    strata: &Strata<'_>,
    bounds: Bounds,
) -> Result<Vec<Run>, Refusal> {
    let program = solver.program;
    // For each predicate that may have more atoms than were found, the one that was cut short.
    let mut causes = vec![None; program.predicates.len()];
    let (mut runs, mut usage) = (Vec::new(), Usage::default());
    let rest = Some((&strata.rest, true)).filter(|(it, _)| !it.is_empty());
    for (stratum, alternates) in strata.levels.iter().map(|it| (it, false)).chain(rest) {
        let predicate = |clause: usize| program.clauses[clause].predicate;
        let all: Predicates = stratum.iter().map(|&it| predicate(it)).collect();
        let left_out = all.iter().filter_map(|&it| Some([it, causes[it]?])).collect();
        let predicates: Vec<_> = all.into_iter().filter(|&it| causes[it].is_none()).collect();
        let clauses = stratum.iter().copied().filter(|&it| causes[predicate(it)].is_none());

        let clauses: Vec<usize> = clauses.collect();
        if alternates {
            let alternation =
                alternation::run(solver, dependencies, (&predicates, &clauses), bounds, &usage)?;
            let unfinished =
                if alternation.cut_short.is_some() { predicates.clone() } else { Vec::new() };
            let (steps, ending, alternation) = (Vec::new(), Ending::Fixpoint, Some(alternation));
            runs.push(Run { predicates, left_out, steps, ending, unfinished, alternation });
            break;
        }
        let mut stratum = Stratum::new(solver, dependencies, clauses, bounds, &mut usage);
        let (ending, growing) = stratum.iterate()?;
        let steps = stratum.steps;
        dependencies.spread(growing, &mut causes);
        for &predicate in &predicates {
            let latest = &mut solver.relations[predicate].latest;
            latest.start = latest.end;
        }
        let unfinished = predicates.iter().copied().filter(|&it| causes[it].is_some()).collect();
        runs.push(Run { predicates, left_out, steps, ending, unfinished, alternation: None });
    }
    Ok(runs)
}
