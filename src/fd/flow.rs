//! Giving each variable a value, so that each value is taken a number of times within its limits.
//!
//! One such assignment is found by augmenting paths. Any other differs from it by cycles in the
//! residual graph, so a variable can take a value only if they are in one component (Régin, 1996).

use std::ops::RangeInclusive;

use super::graph::Graph;

pub struct Flow {
    /// The value of each variable in one assignment.
    chosen: Vec<Option<usize>>,
    /// The variables that have each value.
    holders: Vec<Vec<usize>>,
    /// Of the residual graph, whose nodes are the variables, then the values, then the sink.
    components: Vec<usize>,
}

impl Flow {
    /// `options` has a node for each variable, with its values as successors.
    pub fn find(options: &Graph, limits: &[RangeInclusive<usize>]) -> Option<Self> {
        let (chosen, holders) = (vec![None; options.len()], vec![Vec::new(); limits.len()]);
        let mut flow = Self { chosen, holders, components: Vec::new() };
        // A path never takes a holder from a value without giving it another, so the lower limits
        // stay met once they are.
        if limits.iter().any(|limit| *limit.start() > 0) {
            for var in 0..options.len() {
                flow.augment(var, options, |value| *limits[value].start());
            }
        }
        for var in 0..options.len() {
            if flow.chosen[var].is_none()
                && !flow.augment(var, options, |value| *limits[value].end())
            {
                return None;
            }
        }
        if flow.holders.iter().zip(limits).any(|(holders, limit)| !limit.contains(&holders.len())) {
            return None;
        }
        flow.components = flow.residual_graph(options, limits).components();
        Some(flow)
    }

    /// Finds `start` a value, if need be by moving other variables along, breadth first.
    fn augment(
        &mut self,
        start: usize,
        options: &Graph,
        capacity: impl Fn(usize) -> usize,
    ) -> bool {
        let has_room = |value: usize| self.holders[value].len() < capacity(value);
        if let Some(&value) = options.successors(start).iter().find(|&&value| has_room(value)) {
            self.give(start, value);
            return true;
        }
        let mut wanted_by = vec![None; self.holders.len()];
        let mut pending = std::collections::VecDeque::from([start]);
        while let Some(var) = pending.pop_front() {
            for &value in options.successors(var) {
                if wanted_by[value].is_some() {
                    continue;
                }
                wanted_by[value] = Some(var);
                if has_room(value) {
                    let mut freed = Some(value);
                    while let Some((value, var)) = freed.and_then(|it| Some((it, wanted_by[it]?))) {
                        freed = self.give(var, value);
                    }
                    return true;
                }
                pending.extend(&self.holders[value]);
            }
        }
        false
    }

    /// Returns the value that `var` had.
    fn give(&mut self, var: usize, value: usize) -> Option<usize> {
        self.holders[value].push(var);
        let old = self.chosen[var].replace(value)?;
        self.holders[old].retain(|&holder| holder != var);
        Some(old)
    }

    fn residual_graph(&self, options: &Graph, limits: &[RangeInclusive<usize>]) -> Graph {
        let (mut graph, first, sink) = (Graph::new(), options.len(), options.len() + limits.len());
        for (var, &chosen) in self.chosen.iter().enumerate() {
            let others = options.successors(var).iter().filter(|&&value| Some(value) != chosen);
            graph.add_node(others.map(|value| first + value));
        }
        for (holders, limit) in self.holders.iter().zip(limits) {
            graph.add_node(
                holders.iter().copied().chain((holders.len() < *limit.end()).then_some(sink)),
            );
        }
        let spare =
            (0..limits.len()).filter(|&value| self.holders[value].len() > *limits[value].start());
        graph.add_node(spare.map(|value| first + value));
        graph
    }

    fn component_of(&self, value: usize) -> usize {
        self.components[self.chosen.len() + value]
    }

    /// Whether some assignment gives `var` this one of its options.
    pub fn allows(&self, var: usize, value: usize) -> bool {
        self.chosen[var] == Some(value) || self.components[var] == self.component_of(value)
    }

    /// Whether every assignment uses a value that at most one variable may have.
    pub fn needs(&self, value: usize) -> bool {
        !self.holders[value].is_empty() && Some(&self.component_of(value)) != self.components.last()
    }
}
