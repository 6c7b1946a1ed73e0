//! The points of a program that a loop needs.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::lasso::{Branch, Lasso};
use super::{Endless, Loop};
use crate::explain::clause_text::ClauseKey;
use crate::explain::explanation::Bounds;
use crate::explain::runs::Runs;
use crate::explain::trial::{Site, Trial, site};

/// A place at which a slice can have `false`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    /// Just after the head.
    Clause(ClauseKey),
    /// Just before a goal.
    Call(Site),
    /// Just after it.
    Exit(Site),
}

/// Those at which it has none.
pub type Points = BTreeSet<Point>;

/// The points that the branch has passed by the end of the lasso.
pub fn passed(branch: &Branch<'_>, lasso: &Lasso) -> Points {
    let (visits, mut points) = (&branch.recorder.visits, Points::new());
    let open = [lasso.end].into_iter().chain(branch.callers(lasso.end));
    let open: FxHashSet<_> = open
        .filter_map(|it| branch.selected(it))
        .map(|it| (it.origin.call, it.origin.index))
        .collect();
    for visit in (0..=lasso.end).map(|it| branch.visit(it)) {
        points.extend(visit.clause.as_ref().map(|it| Point::Clause(it.key)));
        for (origin, count) in visit.selected.iter().map(|it| (it.origin, 1)).chain(visit.passed) {
            let (clause, first) = site(visits, origin);
            for index in first..first + if origin.is_inside { 1 } else { count } {
                points.insert(Point::Call((clause, index)));
                points.extend(
                    (!open.contains(&(origin.call, index))).then_some(Point::Exit((clause, index))),
                );
            }
        }
    }

    // What a negation, a false condition or a `findall/3` found out depends on all that it tried.
    // So does whether a `forall/2` that the loop is in got that far.
    let on_path: FxHashSet<usize> = branch.path[..=lasso.end].iter().map(|it| it.0).collect();
    let (mut is_closed, mut whole) =
        (vec![false; branch.path[lasso.end].0 + 1], FxHashSet::default());
    for (index, visit) in
        visits.iter().enumerate().take(is_closed.len()).filter(|it| !on_path.contains(&it.0))
    {
        let parent = visit.parent.unwrap_or_default().0;
        let is_judged = visit.setting.aside.is_some() && visit.setting.pruners > 0;
        is_closed[index] =
            is_closed[parent] || is_judged || visit.opens && on_path.contains(&parent);
        if let Some(text) =
            visit.clause.as_ref().filter(|it| is_closed[index] && whole.insert(it.key))
        {
            let sites = (0..text.goals.len()).map(|index| (Some(text.key), index));
            points.extend(sites.flat_map(|it| [Point::Call(it), Point::Exit(it)]));
            points.insert(Point::Clause(text.key));
        }
    }
    points
}

/// Looks for slices by trials. That is sound only if `false` can never make a search longer, as it
/// can before a cut or under a negation.
pub struct Slicer<'a, 'm> {
    runs: &'a mut Runs<'m>,
    bounds: Bounds,
    /// For all the trials together.
    nodes_left: usize,
}

impl<'a, 'm> Slicer<'a, 'm> {
    pub fn new(runs: &'a mut Runs<'m>, real: Bounds) -> Self {
        let (answers, inferences) = (usize::MAX, 1_000_000);
        let bounds =
            Bounds { depth: 100, nodes: 2000, answers, inferences, runs_ahead: false, ..real };
        Self { runs, bounds, nodes_left: 100_000 }
    }

    fn loop_of(&mut self, trial: Trial) -> Option<Loop> {
        (self.nodes_left > 0).then_some(())?;
        let recorder = self.runs.try_with(trial, self.bounds);
        let spent = recorder.as_ref().map_or(self.bounds.nodes, |it| it.visits.len() + it.exits);
        self.nodes_left = self.nodes_left.saturating_sub(spent);
        Loop::at_the_end(self.runs.m, &*recorder?)
            .filter(|it| it.certainty.endless() == Endless::Certain)
    }

    /// Puts `false` at each point in turn, and keeps it there if the rest still loops.
    pub fn shrink(&mut self, mut found: Loop) -> Loop {
        for point in found.points.clone() {
            if found.points.contains(&point) && self.nodes_left > 0 {
                let fewer = found.points.iter().copied().filter(|it| *it != point).collect();
                found = self.loop_of(Trial::Slice(fewer)).unwrap_or(found);
            }
        }
        found
    }

    /// A loop that needs fewer points than `found` does, and that the search did not get to.
    pub fn smaller_than(&mut self, found: &Loop) -> Option<Loop> {
        let others: Vec<Loop> =
            found.points.iter().filter_map(|&it| self.loop_of(Trial::Without(it))).collect();
        let other = self.shrink(others.into_iter().min_by_key(|it| it.points.len())?);
        (other.points.len() < found.points.len()).then_some(other)
    }
}
