//! Putting a machine together from the layers.

use crate::builtins::{self, Topic};
use crate::engine::Machine;
use crate::explain;
use crate::syntax::Dialect;

pub const DEFAULT_STACK_LIMIT: usize = 1 << 30;

/// Every table of built-ins, in the order of the manual.
pub fn topics() -> impl Iterator<Item = &'static Topic> {
    builtins::TOPICS.iter().chain(explain::TOPICS)
}

/// A machine with every built-in and library.
pub fn new_machine(dialect: Dialect, stack_limit: usize) -> Box<Machine> {
    Machine::new(dialect, stack_limit, topics().flat_map(|(_, rows)| *rows), crate::load::autoload)
}
