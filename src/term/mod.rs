//! Terms as plain values, independent of any machine.
//!
//! [`Term`] owns its parts. [`Terms`] is the read-only view that lets the writer and the messages
//! work on owned terms and on a machine's heap alike.

mod fraction;
mod number;
mod owned;
mod traverse;
mod view;

pub use fraction::{Fraction, Ratio};
pub use number::{BigInt, Integer, Number};
pub use owned::{Name, Owned, Symbol, Term};
pub use traverse::{Names, Rewriter, subterms, variables_of};
pub use view::{Terms, VarId, View};

/// The name of a list cell, `'.'/2`.
pub const CONS: &str = ".";
/// The atom that ends a list.
pub const NIL: &str = "[]";
/// The name of a dict: `t{a:1, b:2}` is `'$dict'(t, a, 1, b, 2)`.
pub const DICT: &str = "$dict";
/// The name of functional notation: `Dict.key` is `'$dot'(Dict, key)`.
pub const DOT: &str = "$dot";
/// `f()` is the atom `f`, but `Dict.f()` is no key. It is `'$dot'(Dict, '$no_arguments'(f))`.
pub const NO_ARGUMENTS: &str = "$no_arguments";
/// What the reader leaves of `{|Syntax||Text|}` for its parser: `'$quasi_quotation'(Syntax, "Text")`.
pub const QUOTATION: &str = "$quasi_quotation";
