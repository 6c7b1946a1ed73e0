//! Constraints over integers: the solver behind `library(clpfd)`.
//!
//! Everything that lasts is a term on the heap, so backtracking, copying and collection need no
//! help. A constrained `variable` has an attribute that holds its `domain` and its propagators. A
//! propagator is a constraint written as a term; running it narrows domains, and that wakes others.
//! The `solver` runs them until none can narrow any more.
//!
//! | File | Propagates |
//! |---|---|
//! | `linear` | Sums compared with a constant, to which `expression` reduces all arithmetic |
//! | `functions` | Products, quotients, powers and the other non-linear functions |
//! | `logic` | Reified constraints and the connectives |
//! | `counting` | `all_different/1`, `all_distinct/1` and `global_cardinality/2`, by `flow` |
//! | `relations` | `element/3`, `tuples_in/2`, `circuit/1`, `lex_chain/1` and `zcompare/3` |
//!
//! A program can forge these terms, so nothing trusts their shape: a malformed one fails.

mod counting;
mod domain;
mod expression;
mod flow;
mod functions;
mod graph;
mod linear;
mod logic;
mod notation;
mod range;
mod relations;
mod solver;
mod value;
mod variable;

pub use domain::Domain;
pub use solver::{Agenda, Solver};
pub use value::Value;
