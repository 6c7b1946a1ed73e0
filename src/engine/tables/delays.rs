//! Delayed literals, and the answers that rest on them.
//!
//! A negation that cannot be decided yet is *delayed*: the clause goes on as if it held, and the answer
//! carries it as a condition. So does every answer that is derived from that one.

use super::answers::AnswerId;
use crate::store::Cell;

/// No two tables of one machine ever have the same number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TableId(pub(super) u64);

impl TableId {
    pub fn to_cell(self) -> Cell {
        Cell::wide_count(self.0)
    }

    #[inline]
    pub fn of(cell: Cell) -> Option<Self> {
        Some(Self(cell.as_int()?.cast_unsigned()))
    }
}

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
