//! Arithmetic evaluation.
//!
//! The compiler turns the expressions that it can see into register instructions, which come here
//! only when an operand is not a small integer. Expressions built at run time are evaluated here.
//!
//! Invariant: evaluation makes only one NaN, so that all NaNs are the same term.

mod apply;
mod evaluate;
mod float;
mod function;
mod hyperbolic;
mod in_place;
mod integer;
mod rational;
mod rounding;

pub use evaluate::Evaluator;
pub use float::{FloatRules, Response};
pub use function::{Binary, Function, Unary};
pub use integer::root;
pub use rational::{Oversize, RationalRules};
pub use rounding::Rounding;

use crate::store::{Domain, Evaluation, Stop, Type};
use crate::term::Number;

/// Why a function has no value for its arguments.
enum Undefined {
    Type(Type, Number),
    Domain(Domain, Number),
    Evaluation(Evaluation),
    /// The result would not fit the memory limit.
    TooLarge,
    /// This fraction is larger than the flag `max_rational_size` allows.
    Oversize(Number),
    /// An interrupt or a time limit came first.
    Stopped(Stop),
}

type Value = Result<Number, Undefined>;

const ZERO_DIVISOR: Value = Err(Undefined::Evaluation(Evaluation::ZeroDivisor));
