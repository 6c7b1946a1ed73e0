//! Making a failure slice smaller.

use super::found::Loop;
use crate::explain::explanation::{Bounds, Endless};
use crate::explain::runs::Runs;
use crate::explain::trial::Trial;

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
        recorder?.final_loop(self.runs.m).filter(|it| it.certainty.endless() == Endless::Certain)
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
