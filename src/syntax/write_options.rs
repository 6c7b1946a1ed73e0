//! The choices in how a term is written.

use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;

use super::Priority;
use crate::term::{Name, VarId};

/// How the list `[a]` is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lists {
    Brackets,
    /// `.(a,[])`
    Dots,
    /// `'.'(a,[])`
    Functional,
}

/// The options of `write_term/2`.
#[derive(Clone, Copy, Debug)]
pub struct WriteOptions<'o> {
    pub quoted: bool,
    /// Also quotes an atom that has a character beyond this one.
    pub quote_beyond: Option<char>,
    /// Does that too, and writes such a character as an escape.
    pub escape_beyond: char,
    /// Also quotes an atom that has one of these characters.
    pub quote_for: &'static [char],
    /// Keeps these characters apart from a name before them, as if they were letters.
    pub name_endings: &'static str,
    /// An atom that passes this test needs no quotes, and is kept apart as a variable would be.
    pub is_word: Option<fn(&str) -> bool>,
    /// Escapes a character as `\u0001`, not as `\x1\`.
    pub unicode_escapes: bool,
    pub ignore_ops: bool,
    pub lists: Lists,
    /// Writes `{a}`, not `{}(a)`.
    pub braces: bool,
    /// Writes `'$VAR'(0)` as `A`, and so on.
    pub number_vars: bool,
    /// Writes `'$VAR'('$text'(String))` as the string: this is how `portray/1` has its say.
    pub portrayed: bool,
    /// Puts a space after each comma.
    pub spaced: bool,
    /// The character before the term, from which its first token is to be kept apart.
    pub after: Option<char>,
    /// Brackets the term if its priority is higher than this.
    pub priority: Option<Priority>,
    /// Writes `...` for what lies deeper. Each element of a list is one deeper than the last.
    pub max_depth: Option<usize>,
    /// Stops, in the middle of the term, once the text is longer than this many bytes. A term with
    /// shared parts can be too long for any memory.
    pub max_length: Option<usize>,
    /// Stops likewise once this is set.
    pub cancel: Option<&'o AtomicBool>,
    /// Variables that are not here are written as `_123`.
    pub variable_names: Option<&'o FxHashMap<VarId, Name>>,
}

impl WriteOptions<'_> {
    pub const BARE: Self = Self {
        quoted: false,
        quote_beyond: None,
        escape_beyond: char::MAX,
        quote_for: &[],
        name_endings: "",
        is_word: None,
        unicode_escapes: false,
        ignore_ops: false,
        lists: Lists::Brackets,
        braces: true,
        number_vars: false,
        portrayed: false,
        spaced: false,
        after: None,
        priority: None,
        max_depth: None,
        max_length: None,
        cancel: None,
        variable_names: None,
    };
}

impl Default for WriteOptions<'_> {
    fn default() -> Self {
        Self::BARE
    }
}
