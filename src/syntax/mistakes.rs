//! Recognises the usual mistakes behind a general complaint such as "expected an operator".
//!
//! These are guesses from the tokens around the fault. They run only on a clause that has already
//! failed or that cannot work, so they change the message and never what runs.

use super::SyntaxErrorKind::{
    ConstraintOperator, CurlyQuote, EmptyArguments, ForeignOperator, JoinedFullStop, ListTail,
    MissingComma, MissingFullStop, OperatorExpected, PriorityClash, SpaceBeforeBracket,
    TermExpected, TypographicDash, VariableAsFunctor,
};
use super::characters::{is_symbol, starts_atom, starts_variable};
use super::{NodeKind, Parsed, Span, SyntaxError};
use crate::term::{CONS, DICT, DOT};

/// Operators of other languages, and what Prolog has for each.
const FOREIGN_OPERATORS: &[(&str, &str)] = &[
    ("<=", "=<"),
    ("!==", "\\=="),
    ("!=", "\\="),
    ("/=", "\\="),
    ("<>", "\\="),
    ("=/=", "=\\="),
    ("≠", "\\="),
    ("≤", "=<"),
    ("≥", ">="),
    ("<-", ":-"),
    ("←", ":-"),
    ("&&", ","),
    ("and", ","),
    ("or", ";"),
];

const CONSTRAINT_OPERATORS: &[&str] =
    &["#=", "#\\=", "#<", "#>", "#=<", "#>=", "#<==>", "#==>", "#\\/", "#/\\", "in", "ins", ".."];

/// A more telling error than `symptom`, if there is one. `clause` has the span of each lexeme.
pub fn explain(text: &str, clause: &[Span], symptom: SyntaxError) -> SyntaxError {
    let (before, after) =
        clause.split_at(clause.partition_point(|span| span.start < symptom.span.start));
    let (Some(&previous), Some(&current)) = (before.last(), after.first()) else { return symptom };
    let fault = Fault { text, before, previous, current };
    let cause = match symptom.kind {
        OperatorExpected => typography(text, previous)
            .or_else(|| typography(text, current))
            .or_else(|| fault.foreign_operator())
            .or_else(|| fault.missing_punctuation()),
        TermExpected => fault.misplaced_punctuation(),
        PriorityClash => dot_between_rules(text, clause),
        _ => None,
    };
    cause.unwrap_or(symptom)
}

/// A dot that joins two clauses, as in `p(a).p(b).` It reads as that of a dict, but it makes a head or
/// a goal, and what stands before it can be no dict.
pub fn joined_full_stop(text: &str, clause: &Parsed<'_>) -> Option<SyntaxError> {
    #[derive(Clone, Copy, PartialEq, Eq)]
    enum Role {
        Goal,
        BeforeDot,
        Data,
    }
    // From the last node to the first, each term comes before its arguments, and those from the right.
    let mut roles = vec![Role::Goal];
    for node in clause.nodes.iter().rev() {
        match (roles.pop()?, node.functor()) {
            (Role::Goal | Role::BeforeDot, Some((DOT, 2))) => {
                roles.extend([Role::BeforeDot, Role::Data]);
            }
            (Role::Goal, Some((":-" | "-->" | "=>" | "," | ";" | "->" | "\\+", arity))) => {
                roles.extend(std::iter::repeat_n(Role::Goal, arity));
            }
            (Role::BeforeDot, functor)
                if !matches!(functor, Some((DICT | CONS, _)))
                    && !matches!(node.kind, NodeKind::Var(_)) =>
            {
                let dot = node.span.end + text[node.span.end..].find('.')?;
                return Some(JoinedFullStop.at(Span::new(dot, dot + 1)));
            }
            _ => roles.extend(std::iter::repeat_n(Role::Data, node.arity())),
        }
    }
    None
}

/// In `a :- b.c :- d`, the dot of a dict was read where a full stop was meant.
fn dot_between_rules(text: &str, clause: &[Span]) -> Option<SyntaxError> {
    let mut parts = clause.split(|span| matches!(&text[span.range()], ":-" | "-->" | "=>"));
    let (between, _) = parts.nth(1).zip(parts.next())?;
    between.iter().rfind(|span| &text[span.range()] == ".").map(|&dot| JoinedFullStop.at(dot))
}

/// Characters that a word processor puts in place of the ones that were typed.
fn typography(text: &str, lexeme: Span) -> Option<SyntaxError> {
    text[lexeme.range()].char_indices().take_while(|&(_, c)| is_symbol(c)).find_map(|(at, c)| {
        let kind = match c {
            '‘' | '’' | '‚' | '“' | '”' | '„' | '´' => CurlyQuote(c),
            '‐' | '‑' | '–' | '—' | '−' => TypographicDash(c),
            _ => return None,
        };
        Some(kind.at(Span::new(lexeme.start + at, lexeme.start + at + c.len_utf8())))
    })
}

/// The lexeme that the parser could not use, and those before it.
struct Fault<'a> {
    text: &'a str,
    before: &'a [Span],
    previous: Span,
    current: Span,
}

impl Fault<'_> {
    fn written(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    fn foreign_operator(&self) -> Option<SyntaxError> {
        if self.written(self.previous) == "not" {
            return Some(ForeignOperator { written: "not", intended: "\\+" }.at(self.previous));
        } else if self.written(self.previous) == "chr_constraint" {
            return Some(ConstraintOperator("chr_constraint", "chr").at(self.previous));
        }
        // `!` is always a token by itself, so `!=` has to be found in the text.
        let Span { start, .. } = self.current;
        let current = self.written(self.current);
        if let Some(written) = CONSTRAINT_OPERATORS.iter().find(|written| **written == current) {
            return Some(ConstraintOperator(written, "clpfd").at(self.current));
        }
        let &(written, intended) = FOREIGN_OPERATORS.iter().find(|(written, _)| {
            current == *written || (current == "!" && self.text[start..].starts_with(written))
        })?;
        Some(ForeignOperator { written, intended }.at(Span::new(start, start + written.len())))
    }

    fn missing_punctuation(&self) -> Option<SyntaxError> {
        let previous = self.written(self.previous);
        let gap = self.written(Span::new(self.previous.end, self.current.start));
        let kind = match self.written(self.current) {
            "." => return Some(JoinedFullStop.at(self.current)),
            _ if gap.ends_with('\n') && self.open_brackets().next().is_none() => MissingFullStop,
            _ if gap.contains('\n') => MissingComma,
            "(" if previous.starts_with(starts_variable) => VariableAsFunctor,
            "(" if previous.starts_with(|c| starts_atom(c) || c == '\'') => SpaceBeforeBracket,
            _ => return None,
        };
        Some(kind.at(self.previous))
    }

    fn misplaced_punctuation(&self) -> Option<SyntaxError> {
        match (self.written(self.previous), self.written(self.current)) {
            ("(", ")") => Some(EmptyArguments.at(self.previous.to(self.current))),
            ("[" | "," | "|", _) => None,
            (_, "," | "|") if self.open_brackets().next() == Some("[") => {
                Some(ListTail.at(self.current))
            }
            _ => None,
        }
    }

    /// The brackets around the fault, innermost first.
    fn open_brackets(&self) -> impl Iterator<Item = &str> {
        let mut closed = 0_usize;
        self.before.iter().rev().map(|&span| self.written(span)).filter(move |&written| {
            match written {
                "(" | "[" | "{" if closed == 0 => return true,
                "(" | "[" | "{" => closed -= 1,
                ")" | "]" | "}" => closed += 1,
                _ => {}
            }
            false
        })
    }
}
