//! Showing the work: search trees, proofs, why a goal failed, and the tracer.
//!
//! All of it takes the literal path: pick a clause, rename it apart, call the unifier. That is done by
//! `library/system/search.pl` and `tracer.pl`, as hooks of the interpreter of `call/1`. They run on
//! the engine, so built-ins, exceptions and constraints behave as they do in compiled code.
//!
//! The search reports each step to the `recorder`, which hands it to `tree`, `proof` or `failure`.
//! Each of those makes a `diagram`, and `render` has a file for each way to draw one.
//!
//! `code` stands apart: it shows how a predicate is compiled, and runs nothing.

mod branch;
mod classify;
mod clause_text;
mod code;
mod diagram;
mod explanation;
mod failure;
mod loops;
mod mismatch;
pub mod model;
mod naming;
mod proof;
mod recorder;
pub mod render;
mod reports;
mod search;
mod tracer;
mod tree;
mod visits;

pub use code::code;
pub use diagram::View;
pub use explanation::{Bounds, Ending};
pub use search::explain;
pub use tracer::prompt_prefix;

use crate::builtins::Topic;

pub static TOPICS: &[Topic] = &[
    ("Explaining a goal", search::TABLE),
    ("Tracing", tracer::TABLE),
    ("Opening goals", classify::TABLE),
    ("Reporting a search", reports::TABLE),
];
