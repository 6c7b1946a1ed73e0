//! `cumulative/2`: tasks that share a resource.
//!
//! A task that must start before it can end has a *compulsory part*, in which it runs whatever its
//! start. These add up to the *timetable*, and each task is pushed off the times at which it would not
//! fit on top. A second rule notices when the tasks in a window of time need more than it holds. Both
//! are in Baptiste, Le Pape and Nuijten's "Constraint-Based Scheduling" (2001).

use super::range::Range;
use super::solver::Verdict;
use super::{Solver, Value};
use crate::store::{Atom, Cell, Outcome, Stop, require};

struct Task {
    variables: [Cell; 3],
    start: Range,
    end: Range,
    /// The least that these can be.
    duration: Value,
    demand: Value,
}

/// A time from `from` until just before `until`, in which at least `load` is in use.
struct Step {
    from: Value,
    until: Value,
    load: Value,
}

impl Task {
    fn must_run_in(&self, step: &Step) -> bool {
        self.start.max <= step.from && step.until <= self.end.min
    }

    /// What the other tasks surely use during `step`.
    fn others_in(&self, step: &Step) -> Value {
        if self.must_run_in(step) { &step.load - &self.demand } else { step.load.clone() }
    }
}

/// In order of time. Each step lies inside or outside each compulsory part.
fn timetable(tasks: &[Task]) -> Vec<Step> {
    let compulsory = tasks.iter().filter(|it| it.start.max < it.end.min);
    let mut changes: Vec<_> = compulsory
        .flat_map(|it| [(&it.start.max, it.demand.clone()), (&it.end.min, -&it.demand)])
        .collect();
    changes.sort_unstable();
    let (mut steps, mut load) = (Vec::new(), Value::ZERO);
    for [(from, change), (until, _)] in changes.array_windows() {
        load = load + change;
        if from < until && load.is_positive() {
            steps.push(Step { from: (*from).clone(), until: (*until).clone(), load: load.clone() });
        }
    }
    steps
}

/// Whether some tasks need more than there is between their earliest start and their latest end.
fn is_overloaded(tasks: &[Task], limit: &Value) -> bool {
    let bounded = tasks.iter().filter(|it| it.start.min.is_finite() && it.end.max.is_finite());
    let mut by_end: Vec<_> = bounded.map(|it| (it, &it.duration * &it.demand)).collect();
    by_end.sort_unstable_by(|(one, _), (other, _)| one.end.max.cmp(&other.end.max));
    let mut starts: Vec<_> = by_end.iter().map(|(it, _)| &it.start.min).collect();
    starts.sort_unstable();
    starts.dedup();
    starts.into_iter().any(|from| {
        let mut needed = Value::ZERO;
        by_end.iter().filter(|(it, _)| it.start.min >= *from).any(|(task, energy)| {
            needed = &needed + energy;
            needed > (&task.end.max - from) * limit
        })
    })
}

impl Solver<'_> {
    /// Each task is `task(Start, Duration, End, Demand, Name)`. Other constraints tie its end to its start.
    pub(super) fn cumulative(&mut self, tasks: Cell, limit: Cell) -> Outcome<Verdict> {
        /// The test for an overload takes quadratic time, which more tasks than this would not repay.
        const MAX_TESTED: usize = 128;
        let limit = self.value(limit).ok_or(Stop::Fail)?;
        let tasks = self.store.list(tasks)?.into_iter().map(|it| self.task(it));
        let tasks = tasks.collect::<Outcome<Vec<_>>>()?;
        let steps = timetable(&tasks);
        require(steps.iter().all(|step| step.load <= limit))?;
        let is_open = |task: &&Task| task.variables.iter().any(|it| it.is_var());
        if !tasks.iter().any(|it| is_open(&it)) {
            return Ok(Verdict::Done);
        }
        require(tasks.len() > MAX_TESTED || !is_overloaded(&tasks, &limit))?;
        tasks.iter().filter(is_open).try_for_each(|task| self.fit(task, &steps, &limit))?;
        Ok(Verdict::Pending)
    }

    fn task(&self, term: Cell) -> Outcome<Task> {
        let [start, duration, end, demand, _] =
            self.store.matches(term, Atom::TASK).ok_or(Stop::Fail)?;
        Ok(Task {
            variables: [start, end, demand].map(|it| self.store.deref(it)),
            start: self.bounds(start)?,
            end: self.bounds(end)?,
            duration: self.bounds(duration)?.min.max(Value::ONE),
            demand: self.bounds(demand)?.min.max(Value::ZERO),
        })
    }

    /// Moves both ends of a task past the steps that leave it too little, and bounds its demand.
    fn fit(&mut self, task: &Task, steps: &[Step], limit: &Value) -> Outcome {
        let is_full = |step: &Step| task.others_in(step) + &task.demand > *limit;
        let (mut start, mut end) = (task.start.min.clone(), task.end.max.clone());
        let (first, last) = (
            steps.partition_point(|it| it.until <= start),
            steps.partition_point(|it| it.from < end),
        );
        let steps = steps.get(first..last).unwrap_or_default();
        for step in steps {
            if step.from >= (&start + &task.duration).max(task.end.min.clone()) {
                break;
            } else if is_full(step) {
                start = step.until.clone();
            }
        }
        for step in steps.iter().rev() {
            if step.until <= (&end - &task.duration).min(task.start.max.clone()) {
                break;
            } else if is_full(step) {
                end = step.from.clone();
            }
        }
        let [start_var, end_var, demand_var] = task.variables;
        self.clip(start_var, &Range::at_least(start))?;
        self.clip(end_var, &Range::at_most(end))?;
        if demand_var.is_var() {
            let others =
                steps.iter().filter(|it| task.must_run_in(it)).map(|it| task.others_in(it));
            self.clip(demand_var, &Range::at_most(limit - others.max().unwrap_or(Value::ZERO)))?;
        }
        Ok(())
    }
}
