//! The public API. Everything here is promised to stay, so it shows nothing of the engine.

mod answer;
mod builder;
mod convert;
mod error;
mod explanation;
mod host;
mod integer;
mod limits;
mod machine;
mod rational;

pub use answer::{Answer, Answers, Step};
pub use builder::Builder;
pub use convert::{FromTerm, Mismatch};
pub use error::{Diagnostic, Error, ErrorKind, Span};
pub use explanation::{Bounds, Explanation};
pub use host::{Inputs, Outputs, Throw};
pub use integer::{BigInt, ParseBigIntError};
pub use limits::Canceller;
#[cfg(all(feature = "web", target_family = "wasm"))]
pub(crate) use limits::Limits;
pub use machine::Machine;
pub use rational::Rational;
