//! Simplifying the conditional answers of a component, once it is complete.
//!
//! These answers and their conditions are the *residual program*, whose well-founded model says which
//! are true after all, and which false. The others are undefined, and stay conditional.

use rustc_hash::{FxHashMap, FxHashSet};

use super::delays::{Conditional, Delay, TableId};
use super::tracking::Tracker;
use super::well_founded::{AtomId, Literal, Program, Truth};

/// The truth of the tables of one component, and of their conditional answers.
pub struct Model {
    /// A negation's atom is that its table has an answer.
    atoms: FxHashMap<Delay, AtomId>,
    truths: Vec<Truth>,
}

impl Model {
    pub fn of(tracker: &Tracker, tables: &[TableId]) -> Self {
        let answers =
            |&id: &TableId| tracker[id].conditional.keys().map(move |&it| Delay::Answer(id, it));
        let all = tables.iter().flat_map(|id| answers(id).chain([Delay::Negation(*id)]));
        let atoms: FxHashMap<Delay, AtomId> = all.zip(0..).collect();
        let literal = |delay: &Delay| match (delay, atoms.get(delay)) {
            (Delay::Answer(..), Some(&atom)) => Literal::Positive(atom),
            (Delay::Negation(_), Some(&atom)) => Literal::Negative(atom),
            (_, None) => Literal::Undefined,
        };
        let mut program = Program::with_atoms(atoms.len());
        for &id in tables {
            let has_answer = atoms[&Delay::Negation(id)];
            if tracker[id].is_true {
                program.add_rule(has_answer, []);
            }
            for (&answer, conditional) in &tracker[id].conditional {
                let head = atoms[&Delay::Answer(id, answer)];
                program.add_rule(has_answer, [Literal::Positive(head)]);
                conditional
                    .conditions
                    .iter()
                    .for_each(|it| program.add_rule(head, it.iter().map(literal)));
            }
        }
        Self { truths: program.model(), atoms }
    }

    /// `None` for a literal of another component, or an answer that never had a condition.
    pub fn truth(&self, delay: Delay) -> Option<Truth> {
        Some(match (delay, self.truths[*self.atoms.get(&delay)?]) {
            (Delay::Negation(_), Truth::True) => Truth::False,
            (Delay::Negation(_), Truth::False) => Truth::True,
            (_, truth) => truth,
        })
    }

    /// Leaves a table only its undefined answers, and those only their undefined literals.
    pub fn simplify(&self, tracker: &mut Tracker, id: TableId) {
        let is = |delay: &Delay, truth: Truth| self.truth(*delay) == Some(truth);
        let (table, mut sources) = (&mut tracker[id], Vec::new());
        table.is_true = is(&Delay::Negation(id), Truth::False);
        table.conditional.retain(|&answer, _| is(&Delay::Answer(id, answer), Truth::Undefined));
        for Conditional { conditions, .. } in table.conditional.values_mut() {
            let mut seen = FxHashSet::default();
            conditions.retain_mut(|condition| {
                *condition = condition.iter().copied().filter(|it| !is(it, Truth::True)).collect();
                !condition.iter().any(|it| is(it, Truth::False)) && seen.insert(condition.clone())
            });
            sources.extend(conditions.iter().flatten().map(|it| it.table()));
        }
        sources.into_iter().for_each(|source| tracker.add_dependency(id, source));
    }
}
