//! Everything besides the text that decides how a term is read and written.

use super::{Conversions, Dialect, Extension, Operators};

/// What text in double quotes or back quotes stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoted {
    Codes,
    Chars,
    Atom,
    String,
}

/// The settings that a directive can change between two clauses.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub operators: Operators,
    pub dialect: Dialect,
    pub double_quotes: Quoted,
    /// Not used in ISO, which gives back-quoted text no meaning.
    pub back_quotes: Quoted,
    pub conversions: Conversions,
}

impl Syntax {
    /// The settings that a program in `dialect` starts with.
    pub fn new(dialect: Dialect) -> Self {
        let double_quotes =
            if dialect.has(Extension::Strings) { Quoted::String } else { Quoted::Codes };
        let operators = Operators::new(dialect);
        Self {
            operators,
            dialect,
            double_quotes,
            back_quotes: Quoted::Codes,
            conversions: Conversions::new(dialect),
        }
    }
}
