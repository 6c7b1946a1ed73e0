//! The options of `library(pcre)` that bear on what matches.

use crate::builtins::arguments::TermArguments;
use crate::builtins::options::{OptionArguments, OptionTerms};
use crate::engine::Machine;
use crate::store::{Cell, Domain, Outcome};

/// What a pattern can change as it goes, as with `(?i)`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Modes {
    pub is_caseless: bool,
    pub is_multiline: bool,
    pub dot_matches_all: bool,
    pub skips_layout: bool,
    pub skips_layout_in_classes: bool,
    pub is_ungreedy: bool,
    /// Only the groups with names capture.
    pub names_captures: bool,
    pub allows_same_names: bool,
}

/// All that a pattern's translation depends on.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    pub modes: Modes,
    /// `\w`, `\d` and their like take in more than ASCII.
    pub is_unicode: bool,
    pub is_literal: bool,
    pub must_reach_end: bool,
    pub refuses_empty: bool,
    /// `\R` matches only CR, LF and the two together.
    pub has_few_line_ends: bool,
    /// `$` does not match before a newline that ends the text.
    pub dollar_is_end: bool,
    /// The text does not begin a line, or does not end one.
    pub starts_in_line: bool,
    pub ends_in_line: bool,
    /// The text ends in a newline. If not, `^` and `$` need no look-around, which is far faster.
    pub has_final_newline: bool,
    /// The text is all ASCII, so the matcher's own `\b` agrees with PCRE's. That too is faster.
    pub has_ascii_text: bool,
}

/// The options that bear on one search alone.
#[derive(Clone, Copy, Default)]
pub struct Start {
    pub offset: usize,
    pub is_anchored: bool,
    pub refuses_empty: bool,
}

/// PCRE's options that would change a result if they were true, and that have no counterpart here.
const IGNORED: &[&str] = &[
    "firstline",
    "partial_soft",
    "partial_hard",
    "dfa_restart",
    "dfa_shortest",
    "allow_empty_class",
    "alt_bsux",
    "extra_alt_bsux",
    "alt_circumflex",
    "match_unset_backref",
];

/// An option is `Name(Value)`, or `Name` for `Name(true)`. The first of each name counts.
pub fn read(m: &mut Machine, options: Cell) -> Outcome<(Settings, Start)> {
    let (mut all, mut start) = (Settings::default(), Start::default());
    for option in m.state.store.list(options)?.into_iter().rev() {
        let store = &m.state.store;
        let (name, value) = match store.deref(option).as_atom() {
            Some(name) => (store.atoms.name(name), Cell::TRUE),
            None => {
                let setting = store.setting_argument(option, Domain::RegexOption)?;
                (setting.name(store), setting.value)
            }
        };
        let is_true = || store.bool_argument(value);
        match name {
            "caseless" => all.modes.is_caseless = is_true()?,
            "multiline" => all.modes.is_multiline = is_true()?,
            "dotall" => all.modes.dot_matches_all = is_true()?,
            "extended" => all.modes.skips_layout = is_true()?,
            "extended_more" => all.modes.skips_layout_in_classes = is_true()?,
            "greedy" => all.modes.is_ungreedy = !is_true()?,
            "ungreedy" => all.modes.is_ungreedy = is_true()?,
            "auto_capture" => all.modes.names_captures = !is_true()?,
            "dupnames" => all.modes.allows_same_names = is_true()?,
            "ucp" => all.is_unicode = is_true()?,
            "literal" => all.is_literal = is_true()?,
            "endanchored" => all.must_reach_end = is_true()?,
            "empty" => all.refuses_empty = !is_true()?,
            "bsr" | "bsr2" => all.has_few_line_ends = store.name_argument(value)? == "anycrlf",
            "dollar_endonly" => all.dollar_is_end = is_true()?,
            "bol" => all.starts_in_line = !is_true()?,
            "eol" => all.ends_in_line = !is_true()?,
            "start" => start.offset = store.count_argument(value)?,
            "anchored" => start.is_anchored = is_true()?,
            "empty_atstart" => start.refuses_empty = !is_true()?,
            "newline" | "newline2" if store.name_argument(value)? != "lf" => {
                m.ignore_option(option, "library(pcre)")?;
            }
            _ if IGNORED.contains(&name) && is_true()? => {
                m.ignore_option(option, "library(pcre)")?
            }
            _ => {}
        }
    }
    Ok((all, start))
}
