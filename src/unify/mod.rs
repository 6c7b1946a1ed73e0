//! Unification and substitutions on their own, with no [`Machine`](crate::Machine).
//!
//! Terms, problems and substitutions are read from text with [`str::parse`], or with a [`Spelling`]
//! when a textbook's `x` is a variable.
//!
//! ```
//! use herbrand::unify::{Problem, Term};
//!
//! let problem: Problem = "f(X, g(X)) = f(a, Y)".parse()?;
//! let mgu = problem.mgu()?;
//! assert_eq!(mgu.to_string(), "{X/a, Y/g(a)}");
//! assert_eq!(mgu.apply(&"p(Y, Z)".parse::<Term>()?).to_string(), "p(g(a),Z)");
//!
//! let failure = "X = f(X)".parse::<Problem>()?.mgu().unwrap_err();
//! assert_eq!(failure.to_string(), "X occurs in f(X)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Derivation`] applies the Martelli–Montanari rules one at a time, in any order.
//!
//! ```
//! use herbrand::unify::{Derivation, Rules, Spelling};
//!
//! let problem = Spelling::with_variables(["x", "y"]).problem("f(x, a) = f(y, y)")?;
//! let mut derivation = Derivation::new(&problem, Rules::Short);
//! let mut names = Vec::new();
//! while let Some(&last) = derivation.choices().last() {
//!     names.push(Rules::Short.name(derivation.choose(last)?.rule()));
//! }
//! assert_eq!(names, ["Func", "Swap", "Elim"]);
//! assert_eq!(derivation.result().unwrap()?.to_string(), "{x/a, y/a}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The engine's unifier, on the heap.
mod occurs;
mod solver;

// The algorithms as courses teach them, on owned terms.
mod commutative;
mod derivation;
mod marking;
mod matching;
mod measure;
pub(crate) mod multiequations;
mod orders;
mod problem;
pub(crate) mod robinson;
mod rules;
mod substitution;
mod system;

// Reading exercises, and laying out their solutions.
mod input;
pub(crate) mod sheet;
pub(crate) mod worked;

pub use derivation::{ChoiceError, Derivation, Step};
pub use input::{ReadError, Spelling};
pub use marking::{Marking, Objection};
pub use matching::Comparison;
pub use orders::Unifiers;
pub use problem::{Algorithm, Equation, Failure, Problem};
pub use rules::{Rule, Rules};
pub use substitution::Substitution;

pub use crate::term::Term;
