//! Everything besides the text that decides how a term is read and written.

use super::lexer::Lexicon;
use super::{Conversions, Dialect, Extension, Operators, WriteOptions};

/// What text in double quotes or back quotes stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoted {
    Codes,
    Chars,
    Atom,
    String,
}

/// The flags that change what a token means. An option can change them for one term.
#[derive(Clone, Copy, Debug)]
pub struct Conventions {
    pub double_quotes: Quoted,
    /// Not used in ISO, which gives back-quoted text no meaning.
    pub back_quotes: Quoted,
    /// Whether a backslash in quotes begins an escape sequence.
    pub character_escapes: bool,
    /// Only `_` begins a variable, so `Name` is an atom.
    pub var_prefix: bool,
    /// `Name(a)` is read as `'Name'(a)`.
    pub variable_functors: bool,
    /// `1/3` is a number, as `1r3` always is.
    pub natural_rationals: bool,
}

impl Conventions {
    /// Those that a module in `dialect` starts with.
    pub fn new(dialect: Dialect) -> Self {
        let has_strings = dialect.has(Extension::Strings);
        Self {
            double_quotes: if has_strings { Quoted::String } else { Quoted::Codes },
            back_quotes: Quoted::Codes,
            character_escapes: true,
            var_prefix: false,
            variable_functors: false,
            natural_rationals: false,
        }
    }
}

/// The settings that a directive can change between two clauses.
#[derive(Clone, Debug)]
pub struct Syntax {
    pub operators: Operators,
    pub dialect: Dialect,
    pub conventions: Conventions,
    pub conversions: Conversions,
    /// Whether a float that is too large is read as infinity, as the flag `float_overflow` can ask.
    pub floats_overflow: bool,
    /// The reader refuses a term that would take much more than this many bytes to read.
    pub memory_limit: usize,
    /// How the values in an answer are written.
    pub answer_options: WriteOptions<'static>,
}

impl Syntax {
    /// The settings that a program in `dialect` starts with.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            operators: Operators::new(dialect),
            dialect,
            conventions: Conventions::new(dialect),
            conversions: Conversions::new(dialect),
            floats_overflow: false,
            memory_limit: 1 << 30,
            answer_options: WriteOptions {
                quoted: true,
                number_vars: true,
                spaced: true,
                ..WriteOptions::BARE
            },
        }
    }

    pub(super) fn lexicon(&self) -> Lexicon {
        let Conventions { character_escapes: escapes, natural_rationals, .. } = self.conventions;
        Lexicon {
            dialect: self.dialect,
            escapes,
            natural_rationals,
            floats_overflow: self.floats_overflow,
        }
    }
}
