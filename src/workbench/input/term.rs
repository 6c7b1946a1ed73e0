//! Reading one term of an exercise, by respelling it as Prolog for the Prolog reader.

use rustc_hash::FxHashSet;

use super::piece::Piece;
use super::scan::{Kind, Token};
use super::{ReadError, Spelling};
use crate::options::{VARIABLES, worded};
use crate::report::Diagnostic;
use crate::syntax::{Ending, Source, Span, Syntax, SyntaxError, is_blank, read_term};
use crate::term::Term;

/// Outside quotes, these stand for other symbols.
pub const RESPELT: &[char] = &['→', '·'];

pub struct Reader<'a> {
    pub spelling: &'a Spelling,
    pub source: &'a Source,
    syntax: Syntax,
    /// The names in the text, which a name for `_` must avoid.
    taken: FxHashSet<&'a str>,
    anonymous: usize,
}

/// Prolog text, and where each of its tokens came from.
#[derive(Default)]
struct Respelt {
    text: String,
    /// The offset of each token in `text`, and its span in the source.
    origins: Vec<(usize, Span)>,
}

impl Respelt {
    /// The span in the source of the token at `offset`.
    fn origin(&self, offset: usize) -> Span {
        self.origins[self.origins.partition_point(|&(start, _)| start <= offset).saturating_sub(1)]
            .1
    }
}

impl<'a> Reader<'a> {
    pub fn new(spelling: &'a Spelling, source: &'a Source, tokens: &[Token]) -> Self {
        let texts = tokens.iter().map(|token| &source.text()[token.span.range()]);
        let taken = texts.filter(|text| text.starts_with('_')).collect();
        Self { spelling, source, syntax: super::exercise_syntax(), taken, anonymous: 0 }
    }

    pub fn fault(&self, message: impl Into<String>, piece: Piece<'_>, help: &str) -> ReadError {
        ReadError(Diagnostic::error(message).at(self.source, piece.tight_span()).help(help))
    }

    pub fn term(&mut self, Piece { tokens, span, .. }: Piece<'_>) -> Result<Term, ReadError> {
        let missing = || ReadError(Diagnostic::error("expected a term here").at(self.source, span));
        let respelt = self.respell(tokens)?;
        let read = read_term(&respelt.text, 0, &self.syntax, Ending::Optional);
        let parsed = read.term.map_err(|SyntaxError { kind, span }| {
            let span = respelt
                .origin(span.start)
                .to(respelt.origin(span.end.saturating_sub(1).max(span.start)));
            ReadError(Diagnostic::syntax(self.source, &SyntaxError { kind, span }))
        })?;
        let parsed = parsed.ok_or_else(missing)?;
        if !is_blank(&respelt.text[read.end..]) {
            let error = Diagnostic::error("a full stop cannot stand inside a term");
            return Err(ReadError(error.at(self.source, respelt.origin(read.end - 1))));
        }
        Ok(parsed.to_term_with(|variable| {
            match &self.source.text()[respelt.origin(variable.span.start).range()] {
                "_" => self.fresh_variable(),
                name => Term::variable(name),
            }
        }))
    }

    fn fresh_variable(&mut self) -> Term {
        loop {
            self.anonymous += 1;
            let name = format!("_{}", self.anonymous);
            if !self.taken.contains(name.as_str()) {
                return Term::variable(&name);
            }
        }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        match &self.spelling.variables {
            Some(variables) => variables.contains(name),
            None => name.starts_with(|first: char| first == '_' || first.is_uppercase()),
        }
    }

    /// Every occurrence of a variable becomes `V` and a number, and every other name gets quotes.
    fn respell(&self, tokens: &[Token]) -> Result<Respelt, ReadError> {
        let (source, mut respelt) = (self.source.text(), Respelt::default());
        for (index, token) in tokens.iter().enumerate() {
            let (text, next) = (&source[token.span.range()], tokens.get(index + 1));
            let is_applied = token.kind == Kind::Name
                && next.is_some_and(|next| &source[next.span.range()] == "(");
            respelt.origins.push((respelt.text.len(), token.span));
            match token.kind {
                Kind::Name if self.is_variable(text) && is_applied => {
                    return Err(self.applied_variable(token.span));
                }
                Kind::Name if self.is_variable(text) => respelt.text += &format!(" V{index} "),
                Kind::Name if self.syntax.operators.is_operator(text) => respelt.text += text,
                Kind::Name => respelt.text += &format!(" '{}'", text.replace('\'', "''")),
                Kind::Arrow if text == "→" => respelt.text += " -> ",
                // The middle dot counts as a letter, so the dot operator takes its place.
                _ if text == "·" => respelt.text += " ⋅ ",
                _ if self
                    .spelling
                    .variables
                    .as_ref()
                    .is_some_and(|it| it.contains(text.trim_matches('\''))) =>
                {
                    let error = Diagnostic::error("this symbol has the name of a variable");
                    return Err(ReadError(error.at(self.source, token.span)));
                }
                _ if text == "%" => {
                    return Err(ReadError(
                        Diagnostic::error("`%` is no symbol").at(self.source, token.span),
                    ));
                }
                _ => respelt.text += text,
            }
            // A slide may leave a space before a symbol's arguments, where Prolog may not.
            let joins = is_applied && !self.syntax.operators.is_operator(text);
            if next.is_some_and(|next| next.span.start > token.span.end) && !joins {
                respelt.text.push(' ');
            }
        }
        Ok(respelt)
    }

    fn applied_variable(&self, span: Span) -> ReadError {
        let name = &self.source.text()[span.range()];
        let advice = match self.spelling.variables {
            None => format!(
                "list the variables, as in {}; every other name is then a symbol",
                worded("--vars x,y,z", "x, y, z")
            ),
            Some(_) => format!("take it out of {VARIABLES} if it is meant as a symbol"),
        };
        ReadError(
            Diagnostic::error(format!("`{name}` is a variable, so it cannot have arguments"))
                .at(self.source, span)
                .help(advice),
        )
    }
}
