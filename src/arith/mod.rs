//! Arithmetic evaluation.
//!
//! The compiler turns the expressions that it can see into register instructions, which come here
//! only when an operand is not a small integer. Expressions built at run time are evaluated here.

mod apply;
mod evaluate;
mod float;
mod function;
mod integer;

pub use evaluate::Evaluator;
pub use function::{Binary, Function, Unary};

use crate::store::{Evaluation, Stop, Type};
use crate::term::Number;

/// Why a function has no value for its arguments.
enum Undefined {
    Type(Type, Number),
    Evaluation(Evaluation),
    /// The result would not fit the memory limit.
    TooLarge,
    /// An interrupt or a time limit came first.
    Stopped(Stop),
}

type Value = Result<Number, Undefined>;

const UNDEFINED: Value = Err(Undefined::Evaluation(Evaluation::Undefined));
const ZERO_DIVISOR: Value = Err(Undefined::Evaluation(Evaluation::ZeroDivisor));
