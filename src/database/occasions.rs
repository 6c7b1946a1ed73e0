//! The goals that a program has asked to have run when it is saved, restored or ended.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::store::{AtomMarks, Record};
use crate::syntax::Source;

/// Each queue is in the order in which its goals run.
#[derive(Default)]
pub struct Occasions {
    pub prepare_state: VecDeque<Record>,
    pub restore_state: VecDeque<Record>,
    pub halt: VecDeque<HaltHook>,
}

pub struct HaltHook {
    pub goal: Record,
    /// The text in which it is a directive. Loading that file again replaces the hook.
    pub declared_in: Option<Arc<Source>>,
}

impl Occasions {
    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        let hooks = self.halt.iter().map(|hook| &hook.goal);
        let goals = self.prepare_state.iter().chain(&self.restore_state).chain(hooks);
        goals.for_each(|goal| goal.mark_atoms(marks));
    }
}
