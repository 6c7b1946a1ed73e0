//! `profile/1` and its options, and what an interpreter of clauses needs to keep coverage right.

use std::time::Duration;

use super::arguments::{GoalArguments, TermArguments};
use super::options::{BOOLEANS, Choices, OptionArguments};
use super::profile_report::{Layout, Profile};
use super::table;
use crate::compile::{Module, Probe};
use crate::engine::{Machine, Sampling};
use crate::host::Clock;
use crate::store::{Cell, Domain, Outcome, Stop, require};

table! {
    Called "profile(:Goal)" "Calls Goal once, and reports the time and the calls of each predicate on standard error."
        => |m, [goal]| profile(m, [goal, Cell::NIL]);
    Called "profile(:Goal, +Options)" "The same, with top(Count), cumulative(Bool), time(cpu or wall) and sample_rate(PerSecond)." => profile;
    Inline "$measures_coverage" "Clauses are chosen by their heads alone." => |m, []| require(m.state.coverage.is_some());
    Inline "$probe(+Reference, -Probe)" "Coverage counts this clause." => |m, [reference, probe]| {
        let (predicate, id) = m.referenced_clause(reference).ok_or(Stop::Fail)?;
        m.unify(probe, m.program.database[predicate].clauses[id].probe().ok_or(Stop::Fail)?.to_cell())
    };
    Control "$call_probed(+Probe, :Goal)" "Calls Goal as the body of the clause with this probe." => |m, [probe, goal]| {
        m.state.enter_probed(Probe::from_cell(m.state.store.deref(probe)).ok_or(Stop::Fail)?);
        m.call_goal(goal, Module::USER)
    };
}

const CLOCKS: Choices<Clock> = &[
    ("cpu", Clock::Processor),
    ("cputime", Clock::Processor),
    ("wall", Clock::Steady),
    ("walltime", Clock::Steady),
];

/// The most samples in a second.
const MAX_RATE: usize = 1000;

fn profile(m: &mut Machine, [goal, options]: [Cell; 2]) -> Outcome {
    let (sampling, layout) = read_options(m, options)?;
    let (goal, module) = m.qualified_argument(goal);
    let (outcome, tree) = m.profiling(sampling, |m| m.solve_once(module, goal, Cell::NIL));
    Profile::new(m, &tree, sampling.clock).print(m, layout);
    // An error is still placed where the goal raised it.
    m.state.backtrace.is_held = matches!(outcome, Err(Stop::Raise(_)));
    outcome.map(drop)
}

fn read_options(m: &mut Machine, options: Cell) -> Outcome<(Sampling, Layout)> {
    let (mut sampling, mut layout) = (Sampling::default(), Layout::default());
    let known = ["top", "cumulative", "time", "sample_rate"];
    for option in m.options_argument(options, Domain::ProfileOption, &known)?.into_iter().rev() {
        let store = &m.state.store;
        match option.name(store) {
            "top" => layout.rows = option.read(store, TermArguments::count_argument)?,
            "cumulative" => layout.is_cumulative = option.choice(store, BOOLEANS)?,
            "time" => sampling.clock = option.choice(store, CLOCKS)?,
            "sample_rate" => {
                let rate = option.read(store, TermArguments::count_argument)?;
                if !(1..=MAX_RATE).contains(&rate) {
                    return Err(option.invalid().into());
                }
                sampling.interval = Duration::from_secs(1) / rate as u32;
            }
            _ => m.ignore_option(option.whole, "profile/2")?,
        }
    }
    Ok((sampling, layout))
}
