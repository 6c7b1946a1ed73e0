//! Constraints over integers: the solver behind `library(clpfd)`.
//!
//! Everything that lasts is a term on the heap, so backtracking, copying and collection need no
//! help. A constrained `variable` has an attribute, its `state`, that holds its `domain` and its
//! propagators. A propagator is a constraint written as a term; running it narrows domains, and that
//! wakes others. The `solver` runs them until none can narrow any more.
//!
//! | File | Propagates |
//! |---|---|
//! | `linear` | Sums compared with a constant, to which `expression` reduces all arithmetic |
//! | `functions`, `bits` | Products, quotients, powers, shifts and the other non-linear functions |
//! | `logic` | Reified constraints and the connectives |
//! | `counting` | `all_different/1`, `all_distinct/1` and `global_cardinality/2`, by `flow` |
//! | `relations` | `element/3`, `tuples_in/2`, `circuit/1`, `lex_chain/1` and `zcompare/3` |
//! | `scheduling` | `cumulative/2` |
//!
//! All of those take integers of any size. A search spends its time in three short cuts, which give the
//! same results: `words` for domains, `word_sums` for sums, and `reactions` for disequations.
//!
//! A program can forge these terms, so nothing trusts their shape: a malformed one fails.

mod bits;
mod counting;
mod domain;
mod expression;
mod flow;
mod functions;
mod graph;
mod linear;
mod logic;
mod mask;
mod notation;
mod range;
mod reactions;
mod relations;
mod scheduling;
mod selection;
mod solver;
mod state;
mod value;
mod variable;
mod word_sums;
mod words;

pub use domain::Domain;
pub use solver::{Agenda, Solver};
pub use value::Value;
