//! Putting a machine together from the layers.

use std::sync::Arc;

use crate::builtins::{self, Topic};
use crate::engine::Machine;
use crate::explain;
use crate::host::Host;
use crate::syntax::Dialect;

/// Terms, clauses and atoms may each take this much, and all must fit the address space.
pub const DEFAULT_STACK_LIMIT: usize = if usize::BITS > 32 { 1 << 30 } else { 256 << 20 };

/// Every table of built-ins, in the order of the manual.
pub fn topics() -> impl Iterator<Item = &'static Topic> {
    builtins::TOPICS.iter().chain(explain::TOPICS)
}

/// A machine with every built-in and library, which may use all of the system.
#[cfg(test)]
pub fn new_machine(dialect: Dialect, stack_limit: usize) -> Box<Machine> {
    new_machine_on(crate::host::native(), dialect, stack_limit)
}

/// A machine with every built-in and library, on any host.
pub fn new_machine_on(host: Arc<dyn Host>, dialect: Dialect, stack_limit: usize) -> Box<Machine> {
    let rows = topics().flat_map(|(_, rows)| *rows);
    Machine::new(host, dialect, stack_limit, rows, crate::load::autoload)
}
