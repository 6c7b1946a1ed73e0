//! Which predicates depend on which, and the strata that follow from that.

use super::program::{Clause, Kind, Literal, PredicateId, Program};

/// The positions of the clauses, in the order in which they are taken.
pub struct Strata<'p> {
    /// A predicate is in the lowest that it can be.
    pub levels: Vec<Vec<usize>>,
    /// Those of the predicates that recurse through a negation or call `undefined/0`, and of all that
    /// depend on these.
    pub rest: Vec<usize>,
    /// The first such negation or call.
    pub cause: Option<(&'p Clause, &'p Literal)>,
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

    /// The goal, if any, that keeps the predicate of a clause out of every stratum.
    fn obstacle<'p>(&self, clause: &'p Clause) -> Option<&'p Literal> {
        clause.literals().find_map(|(literal, negation)| match literal.kind {
            Kind::Atom(callee) if self.are_mutual(callee, clause.predicate) => negation,
            Kind::Undefined => Some(literal),
            _ => None,
        })
    }

    pub fn strata<'p>(&self, program: &'p Program) -> Strata<'p> {
        let mut obstacles = program.clauses.iter().filter_map(|it| Some((it, self.obstacle(it)?)));
        let mut unstratified = vec![None; self.components.len()];
        self.spread(obstacles.clone().map(|(clause, _)| clause.predicate), &mut unstratified);
        let mut order =
            Vec::from_iter((0..self.components.len()).filter(|&it| unstratified[it].is_none()));
        order.sort_by_key(|&it| self.components[it]);
        let mut levels = vec![0; self.components.len()];
        for predicate in order {
            for &(callee, is_negated) in &self.callees[predicate] {
                let least = levels[self.components[callee]] + usize::from(is_negated);
                let own = &mut levels[self.components[predicate]];
                *own = least.max(*own);
            }
        }
        let mut strata = vec![Vec::new(); levels.iter().max().map_or(0, |highest| highest + 1)];
        let mut rest = Vec::new();
        for (position, clause) in program.clauses.iter().enumerate() {
            match unstratified[clause.predicate] {
                Some(_) => rest.push(position),
                None => strata[levels[self.components[clause.predicate]]].push(position),
            }
        }
        strata.retain(|clauses| !clauses.is_empty());
        Strata { levels: strata, rest, cause: obstacles.next() }
    }
}
