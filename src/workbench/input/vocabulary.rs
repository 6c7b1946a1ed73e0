//! The problem's own names, which tell a term from a word where no braces do.

use rustc_hash::FxHashSet;

use super::cues::{self, is_among, rule_named};
use super::exercise_syntax;
use super::layout::number_at;
use super::piece::Piece;
use super::scan::Kind;
use crate::syntax::Syntax;
use crate::workbench::Problem;

pub struct Vocabulary<'a> {
    /// Its symbols and variables.
    names: FxHashSet<&'a str>,
    /// The symbols that have arguments.
    functions: FxHashSet<&'a str>,
    syntax: Syntax,
}

impl<'a> Vocabulary<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let symbols = problem.functions().map(|(name, _)| name);
        let applied = problem.functions().filter(|(_, arguments)| !arguments.is_empty());
        Self {
            names: symbols.chain(problem.terms().flat_map(|term| term.variables())).collect(),
            functions: applied.map(|(name, _)| name).collect(),
            syntax: exercise_syntax(),
        }
    }

    /// Whether the token is a symbol of the problem, or part of one.
    pub fn is_known(&self, piece: Piece<'_>, index: usize) -> bool {
        let text = Some(piece.text_at(index)).filter(|&text| text != "→").unwrap_or("->");
        self.names.contains(text)
            || self.names.contains(&*format!("{text}{}", piece.text_at(index + 1)))
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.functions.contains(name)
    }

    /// Whether the braces in `body` may belong to its terms. The problem must have such terms, and
    /// `body` must not start with a label, as `S1 = {…}` does.
    pub fn has_own_braces(&self, body: Piece<'_>) -> bool {
        (self.names.contains("{}") || self.names.contains("∅"))
            && (body.kind_at(0) != Some(Kind::Name) || self.names.contains(body.text_at(0)))
    }

    /// Where equations without braces would start and end, between the words around them.
    pub fn bounds_of_bare(&self, segment: Piece<'_>) -> (usize, usize) {
        let mut start = 0;
        while start < segment.len() && self.is_in_label(segment, start) {
            let is_named =
                cues::is_conclusion(segment.text_at(start)) && segment.text_at(start + 1) == "=";
            start = segment.end_of_unit(start) + usize::from(is_named);
        }
        let rest = segment.from(start);
        let is_sign =
            |&(_, kind): &(usize, Kind)| matches!(kind, Kind::Equals | Kind::Approximately);
        let Some((sign, _)) = rest.outermost().find(is_sign) else { return (start, segment.len()) };
        let mut starts = rest.units().map(|unit| unit.start);
        let end = starts.find(|&index| index > sign + 1 && self.begins_remark(rest, index));
        let body = rest.before(end.unwrap_or(rest.len()));
        // In "Eliminate X = a: X = a, Y = a", the label runs to the colon.
        let last_sign = body.outermost().filter(is_sign).last().map_or(0, |(index, _)| index);
        let is_colon = |&index: &usize| body.text_at(index) == ":" && !self.is_known(body, index);
        let colon =
            body.before(last_sign).outermost().map(|(index, _)| index).filter(is_colon).last();
        (start + colon.filter(|_| start > 0).map_or(0, |index| index + 1), start + body.len())
    }

    /// Whether the token or brackets at `index`, which follow only a label, cannot begin a term.
    fn is_in_label(&self, segment: Piece<'_>, index: usize) -> bool {
        let (text, next) = (segment.text_at(index), segment.end_of_unit(index));
        let is_known = self.is_known(segment, index);
        let is_applied = segment.text_at(next) == "(" && segment.gap_before(next).is_empty();
        let stands_alone = next == segment.len()
            || matches!(segment.text_at(next), ":" | "." | "," | "|")
                && !self.is_known(segment, next)
            || self.begins_term(segment, next) && !is_applied;
        match segment.kind_at(index) {
            Some(Kind::Name) if !is_known && cues::is_conclusion(text) => !is_applied,
            Some(Kind::Name) if !is_known && rule_named(text).is_some() => {
                segment.kind_at(next) != Some(Kind::Equals)
            }
            Some(Kind::Name) if is_known && self.functions.contains(text) => {
                stands_alone && segment.text_at(next) != "(" && rule_named(text).is_some()
            }
            Some(Kind::Name) => stands_alone && (!is_known || rule_named(text).is_some()),
            Some(Kind::Open) => text != "{" && stands_alone && next < segment.len(),
            _ if number_at(segment, index).is_some() => {
                stands_alone
                    || segment.text_at(next) == "." && !segment.gap_before(next + 1).is_empty()
            }
            Some(Kind::Arrow) => true,
            _ if matches!(text, ":" | "." | ",") => index > 0,
            _ => {
                let is_sign = text == "-"
                    && segment.gap_before(next).is_empty()
                    && number_at(segment, next).is_some();
                matches!(text, "-" | "*" | "•" | "|" | ">" | "⊥") && !is_known && !is_sign
            }
        }
    }

    pub fn is_operand(&self, piece: Piece<'_>, index: usize) -> bool {
        let text = piece.text_at(index);
        let is_constant =
            text.starts_with(|it: char| it.is_alphanumeric() || "_'\"∅⊥⊤".contains(it));
        is_constant && !(self.is_known(piece, index) && self.syntax.operators.is_operator(text))
    }

    fn begins_term(&self, piece: Piece<'_>, index: usize) -> bool {
        piece.kind_at(index) == Some(Kind::Open) || self.is_operand(piece, index)
    }

    /// Whether the equations before `index` are over, and words begin there.
    fn begins_remark(&self, piece: Piece<'_>, index: usize) -> bool {
        let (text, previous) = (piece.text_at(index), piece.text_at(index - 1));
        let is_word =
            rule_named(text).is_some() || cues::is_failure(text) || cues::is_conclusion(text);
        let is_word = is_word && !self.is_known(piece, index) && number_at(piece, index).is_none();
        let follows_term =
            piece.kind_at(index - 1) == Some(Kind::Close) || self.is_operand(piece, index - 1);
        match piece.kind_at(index) {
            _ if matches!(previous, "," | ";" | ".") => is_word || is_among(text, "so by hence"),
            _ if !follows_term || piece.gap_before(index).is_empty() => false,
            Some(Kind::Open) => !(text == "(" && self.functions.contains(previous)),
            Some(Kind::Name) => {
                let is_prose = text.chars().nth(1).is_some_and(char::is_alphabetic);
                is_word
                    || is_prose
                        && !self.is_known(piece, index)
                        && !self.syntax.operators.is_operator(text)
            }
            _ if self.is_known(piece, index) => false,
            _ if text == "-" => {
                piece.text_at(index + 1) == "-"
                    || rule_named(piece.text_at(index + 1)).is_some()
                        && piece.kind_at(index + 1) == Some(Kind::Name)
            }
            _ => {
                is_word
                    || matches!(text, "|" | "//" | "#" | "←" | "✓")
                    || (text, piece.text_at(index + 1)) == ("<", "-")
            }
        }
    }
}
