//! Errors and warnings as people read them.

mod absent;
mod diagnostic;
mod exception;
pub mod left_out;
mod messages;

pub use absent::is_absent_library;
pub use diagnostic::{Diagnostic, Severity, abridge};
pub use exception::describe_exception;
pub use messages::{Messages, Reaction};
