//! Queries as text and answers as text: what the prompt, the test runner and the Rust API share.

mod answer;
mod query;

pub use answer::Answer;
pub use query::{Stopped, TextQuery};

use crate::engine::Machine;
use crate::syntax::Dialect;

pub const DEFAULT_STACK_LIMIT: usize = 1 << 30;

/// A machine with every built-in and library.
pub fn new_machine(dialect: Dialect, stack_limit: usize) -> Box<Machine> {
    Machine::new(dialect, stack_limit, crate::builtins::all(), crate::load::autoload)
}
