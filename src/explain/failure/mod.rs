//! Why a goal failed.
//!
//! `misses` notes where the search came closest, with the help of `clauses` and `builtin`, and `commits`
//! notes what removed choices. Afterwards `culprits` finds which of those were to blame.

mod builtin;
mod clauses;
mod commits;
pub mod conclusion;
mod culprits;
pub mod misses;
