//! Finding the names, brackets and signs of an exercise, and checking that its brackets balance.

use logos::{Lexer, Logos};

use crate::report::Diagnostic;
use crate::syntax::{Source, Span, quoted_rest};

/// What a [`Kind::Name`] may end in, besides letters and digits.
pub const NAME_ENDINGS: &str = "'′″₀₁₂₃₄₅₆₇₈₉";

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"\s+")]
pub enum Kind {
    /// It may end in subscripts and primes, as `x₁` and `y'` do.
    #[regex(r"[\p{XID_Start}_][[\p{XID_Continue}₀-₉]--·]*(['′″]+[₀-₉]*)?", priority = 3)]
    Name,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex("[,;]")]
    Comma,
    #[regex(r"=\??|\?=|≐|≡|≟")]
    Equals,
    /// It is the sign of an equation that has no other.
    #[token("≈")]
    Approximately,
    #[token("/")]
    Slash,
    #[regex(r"->|→|↦|\|->")]
    Arrow,
    /// Whatever only the Prolog reader needs to understand, such as a number, a quoted name, or an
    /// operator that merely contains a sign.
    #[token("'", |lexer| pass_quoted(lexer, '\''))]
    #[token("\"", |lexer| pass_quoted(lexer, '"'))]
    #[token("`", |lexer| pass_quoted(lexer, '`'))]
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9eE]*)?|0'(\\.|[^\\])")]
    #[regex(r"0*[1-9][0-9]?'[0-9a-zA-Z]+")]
    #[regex(r"==|=<|>=|=>|<=|!=|\\==?|=:=|=\\=|=\.\.|//|/\\|\\/|-->")]
    #[regex(r"\S", priority = 0)]
    Other,
}

/// A quote that is never closed is a token alone, which the Prolog reader then reports.
fn pass_quoted(lexer: &mut Lexer<'_, Kind>, quote: char) {
    lexer.bump(quoted_rest(lexer.remainder(), quote).unwrap_or(0));
}

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// How many brackets are around it. A bracket is not around itself.
    pub depth: usize,
}

pub fn scan(source: &Source) -> Result<Vec<Token>, Diagnostic> {
    let text = source.text();
    let (mut tokens, mut open) = (Vec::new(), Vec::<Span>::new());
    for (kind, range) in Kind::lexer(text).spanned() {
        let (kind, span) = (kind.unwrap_or(Kind::Other), Span::new(range.start, range.end));
        if kind == Kind::Close {
            let (closer, expected) =
                (&text[range], open.pop().map(|opener| closer_of(&text[opener.range()])));
            if expected != Some(closer) {
                let error = Diagnostic::error(format!(
                    "unbalanced bracket: this `{closer}` closes nothing"
                ))
                .at(source, span);
                return Err(expected
                    .into_iter()
                    .fold(error, |error, it| error.help(format!("a `{it}` must come first"))));
            }
        }
        tokens.push(Token { kind, span, depth: open.len() });
        if kind == Kind::Open {
            open.push(span);
        }
    }
    let Some(opener) = open.pop() else { return Ok(tokens) };
    let bracket = &text[opener.range()];
    let error = Diagnostic::error(format!("unbalanced bracket: this `{bracket}` is never closed"));
    Err(error.at(source, opener).help(format!("add the missing `{}`", closer_of(bracket))))
}

/// Whether the text of a term might be cut in two, if it stood bare in a set.
pub fn has_outer_sign(text: &str) -> bool {
    let mut depth = 0;
    Kind::lexer(text).flatten().any(|kind| {
        depth += i64::from(kind == Kind::Open) - i64::from(kind == Kind::Close);
        matches!(kind, Kind::Equals | Kind::Approximately | Kind::Comma) && depth == 0
    })
}

/// Whether `text` is one name, which needs no quotes where the variables are listed.
pub fn is_name(text: &str) -> bool {
    Kind::lexer(text).spanned().next() == Some((Ok(Kind::Name), 0..text.len()))
}

fn closer_of(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}
