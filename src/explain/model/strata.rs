//! Which predicates depend on which, and the strata that follow from that.

use std::collections::VecDeque;

use super::program::{Call, Clause, PredicateId, Program};

/// Recursion through a negation, which no order of the predicates allows.
pub struct Cycle<'p> {
    pub clause: &'p Clause,
    /// A negated call in that clause.
    pub call: Call<'p>,
    /// The predicates from its callee back to that of the clause.
    pub path: Vec<PredicateId>,
}

/// The program's dependency graph.
pub struct Dependencies {
    /// For each predicate, those that its clauses call, each with whether the call is negated.
    callees: Vec<Vec<(PredicateId, bool)>>,
    callers: Vec<Vec<PredicateId>>,
    /// The number of each predicate's strongly connected component. No callee has a higher one.
    components: Vec<usize>,
}

impl Dependencies {
    pub fn of(program: &Program) -> Self {
        let count = program.predicates.len();
        let (mut callees, mut callers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for clause in &program.clauses {
            for call in clause.calls() {
                callees[clause.predicate].push((call.callee, call.negation.is_some()));
                callers[call.callee].push(clause.predicate);
            }
        }
        let mut graph = Self { callees, callers, components: Vec::new() };
        graph.components = graph.find_components();
        graph
    }

    /// Kosaraju's algorithm.
    fn find_components(&self) -> Vec<usize> {
        let count = self.callers.len();
        let (mut is_seen, mut finished) = (vec![false; count], Vec::new());
        for root in 0..count {
            let is_new = !std::mem::replace(&mut is_seen[root], true);
            let mut path = Vec::from_iter(is_new.then(|| (root, self.callers[root].iter())));
            while let Some((predicate, callers)) = path.last_mut() {
                match callers.find(|&&it| !std::mem::replace(&mut is_seen[it], true)) {
                    Some(&next) => path.push((next, self.callers[next].iter())),
                    None => {
                        finished.push(*predicate);
                        path.pop();
                    }
                }
            }
        }
        let mut components = vec![None; count];
        for (number, &root) in finished.iter().rev().enumerate() {
            let mut pending = vec![root];
            while let Some(predicate) = pending.pop() {
                if components[predicate].is_none() {
                    components[predicate] = Some(number);
                    pending.extend(self.callees[predicate].iter().map(|&(callee, _)| callee));
                }
            }
        }
        components.into_iter().flatten().collect()
    }

    /// Whether each of the two depends on the other, or they are one.
    pub fn are_mutual(&self, one: PredicateId, other: PredicateId) -> bool {
        self.components[one] == self.components[other]
    }

    /// Marks the `predicates` and all that depend on them, each with the one that it was reached from.
    pub fn spread(
        &self,
        predicates: impl IntoIterator<Item = PredicateId>,
        marks: &mut [Option<PredicateId>],
    ) {
        for source in predicates {
            let mut pending = vec![source];
            while let Some(predicate) = pending.pop() {
                if marks[predicate].is_none() {
                    marks[predicate] = Some(source);
                    pending.extend(&self.callers[predicate]);
                }
            }
        }
    }

    /// The positions of the clauses in each stratum. A predicate is in the lowest that it can be.
    pub fn strata<'p>(&self, program: &'p Program) -> Result<Vec<Vec<usize>>, Cycle<'p>> {
        for clause in &program.clauses {
            let mut negated = clause.calls().filter(|it| it.negation.is_some());
            if let Some(call) = negated.find(|it| self.are_mutual(it.callee, clause.predicate)) {
                let path = self.shortest_path(call.callee, clause.predicate);
                return Err(Cycle { clause, call, path });
            }
        }
        let mut order = Vec::from_iter(0..self.components.len());
        order.sort_by_key(|&it| self.components[it]);
        let mut levels = vec![0; order.len()];
        for predicate in order {
            for &(callee, is_negated) in &self.callees[predicate] {
                let least = levels[self.components[callee]] + usize::from(is_negated);
                let own = &mut levels[self.components[predicate]];
                *own = least.max(*own);
            }
        }
        let mut strata = vec![Vec::new(); levels.iter().max().map_or(0, |highest| highest + 1)];
        for (position, clause) in program.clauses.iter().enumerate() {
            strata[levels[self.components[clause.predicate]]].push(position);
        }
        strata.retain(|clauses| !clauses.is_empty());
        Ok(strata)
    }

    /// The predicates on the way, with both ends. `from` must depend on `to`.
    fn shortest_path(&self, from: PredicateId, to: PredicateId) -> Vec<PredicateId> {
        let (mut next, mut queue) = (vec![None; self.callers.len()], VecDeque::from([to]));
        while let Some(predicate) = queue.pop_front() {
            for &caller in &self.callers[predicate] {
                if caller != to && next[caller].is_none() {
                    next[caller] = Some(predicate);
                    queue.push_back(caller);
                }
            }
        }
        std::iter::successors(Some(from), |&it| next[it]).collect()
    }
}
