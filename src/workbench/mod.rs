//! Unification as courses teach it: derivations, substitutions and marking, on owned terms.
//!
//! **Boundary:** nothing here touches a heap or a machine. The engine's unifier is `unifier`.
//! `crate::unify` is the public face of this module.

// The algorithms.
mod commutative;
mod derivation;
pub mod exercises;
mod generalisation;
mod marking;
mod matching;
mod measure;
pub mod multiequations;
mod orders;
mod problem;
pub mod robinson;
mod rules;
mod substitution;
mod system;

// Reading exercises, and laying out their solutions.
pub mod choices;
mod input;
pub mod sheet;
#[cfg(feature = "drawings")]
pub mod solution;
pub mod worked;

#[cfg(test)]
mod tests;

pub use derivation::{ChoiceError, Derivation, Step};
pub use input::{ReadError, Spelling};
pub use marking::{Marking, Objection, Scheme};
pub use matching::Comparison;
pub use orders::Unifiers;
pub use problem::{Algorithm, Equation, Failure, Problem};
pub use rules::{Rule, Rules};
pub use substitution::Substitution;

use crate::term::Term;
