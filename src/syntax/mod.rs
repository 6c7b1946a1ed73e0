//! Prolog text: reading it into terms, and writing terms back.
//!
//! A clause is read in four steps:
//!
//! 1. `lexer` cuts the text into lexemes, with `number` and `quoted` for the literals.
//! 2. `tokens` settles what depends on the neighbours: `f(` against `f (`, `-1` against `a-1`.
//! 3. `grammar/term.lalrpop` parses the brackets and leaves flat runs on the `builder`'s stack.
//! 4. `resolve` turns each run into a term, using the operators in force. A `target` builds it.
//!
//! If a step fails, `recovery` finds where the clause ends and `mistakes` looks for the cause.
//! `size` refuses a clause that would not fit in memory. Nothing here recurses on the depth of a term.

mod builder;
pub mod characters;
mod comments;
mod conversion;
mod decode;
mod dialect;
mod dicts;
mod encoding;
mod error;
mod forest;
mod lexer;
mod mistakes;
mod number;
mod operators;
mod parsed;
mod pen;
mod quoted;
mod reader;
mod recovery;
mod resolve;
mod settings;
mod size;
mod slips;
mod source;
mod spelling;
mod target;
mod tokens;
mod write_options;
mod writer;

#[cfg(test)]
mod tests;

lalrpop_util::lalrpop_mod!(grammar, "/term.rs");

pub use comments::comments;
pub use conversion::Conversions;
#[cfg(all(feature = "web", target_family = "wasm"))]
pub use decode::declared as declared_encoding;
pub use decode::{Decoded, Remark, decode};
pub use dialect::{Dialect, Extension};
pub use dicts::Label;
pub use encoding::{Encoding, First};
pub use error::{SyntaxError, SyntaxErrorKind};
pub use mistakes::joined_full_stop;
pub use operators::{
    LocalOperators, OperatorDefinition, OperatorError, Operators, Priority, Specifier,
};
pub use parsed::{Deferred, Node, NodeKind, Parsed, Variable};
pub use quoted::quoted_rest;
pub use reader::{
    Ending, Found, clause_end, is_blank, layout_length, read_into, read_number, read_ordinary_term,
    read_term,
};
pub use settings::{Conventions, Quoted, Syntax};
pub use slips::{Lexemes, Slip, Spotted};
pub use source::{Position, Source, Span};
pub use spelling::{atom_text, float_text, full_stop_after, variable_letter};
pub use target::Target;
pub use write_options::{Lists, WriteOptions};
pub use writer::write_term;
