//! Unification.

mod occurs;
mod solver;
