//! Errors and warnings as people read them.

mod diagnostic;

pub use diagnostic::{Diagnostic, Severity};
