//! Conditional answers, and their simplification once a component is complete.
//!
//! A negation that cannot be decided yet is *delayed*: the clause goes on as if it held, and the answer
//! carries it as a condition. So does every answer that is derived from that one. These answers and their
//! conditions are the *residual program*, whose well-founded model says which are true after all, and
//! which false. The others are undefined, and stay conditional.

use rustc_hash::{FxHashMap, FxHashSet};

use super::answers::AnswerId;
use super::tracking::{TableId, Tracker};
use super::well_founded::{AtomId, Literal, Program, Truth};
use crate::store::Cell;

/// A literal whose truth is not known.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Delay {
    /// This conditional answer holds.
    Answer(TableId, AnswerId),
    /// This table has no answer.
    Negation(TableId),
}

impl Delay {
    pub const MARKER_LENGTH: usize = 2;

    pub fn table(self) -> TableId {
        let (Self::Answer(table, _) | Self::Negation(table)) = self;
        table
    }

    /// What stands before the variant key of a conditional answer, in a complete table. No key starts
    /// with an integer.
    pub fn marker(table: TableId, answer: AnswerId) -> [Cell; Self::MARKER_LENGTH] {
        [table.to_cell(), answer.to_cell()]
    }

    /// The answer that `answers` start with, if it is a conditional one.
    #[inline]
    pub fn marked(answers: &[Cell]) -> Option<Self> {
        Some(Self::Answer(TableId::of(*answers.first()?)?, AnswerId::of(*answers.get(1)?)?))
    }
}

/// A conjunction.
pub type Condition = Box<[Delay]>;

pub struct Conditional {
    pub variant_key: Box<[Cell]>,
    /// It holds if any of these does. An empty one comes first.
    pub conditions: Vec<Condition>,
    /// Answer modes have discarded another answer for its sake.
    pub has_displaced: bool,
}

impl Conditional {
    pub fn is_true(&self) -> bool {
        self.conditions.first().is_some_and(|it| it.is_empty())
    }

    pub fn add(&mut self, condition: &[Delay]) {
        if condition.is_empty() {
            self.conditions.clear();
        }
        if !self.is_true() {
            self.conditions.push(condition.into());
        }
    }
}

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
