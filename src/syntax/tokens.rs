//! Turns lexemes into the terminals of the grammar, up to the end of one clause.
//!
//! Two things depend on whether an operand or an operator is due. `-(1, 2)` is a compound term
//! at the start of a run, but in `a-(1, 2)` it is an operator and a bracket. Likewise `-1` is a
//! number, but not in `a-1`. Settling both here keeps the grammar free of operators.

use std::borrow::Cow;

use super::lexer::{Lexed, Lexeme, Lexer};
use super::operators::Roles;
use super::{
    Ending, Extension, Quoted, Span, Syntax, SyntaxError, SyntaxErrorKind, number, size, spelling,
};
use crate::term::{NIL, Number};

/// A name that has yet to become an atom or an operator.
#[derive(Clone, Debug)]
pub struct Word<'t> {
    pub name: Cow<'t, str>,
    pub(super) roles: Roles,
}

#[derive(Clone, Debug)]
pub enum Token<'t> {
    Name(Word<'t>),
    /// The name of a compound term. The next token is its opening bracket.
    Functor(Cow<'t, str>),
    Variable(&'t str),
    Number(Number),
    Text(Quoted, Cow<'t, str>),
    OpenRound,
    CloseRound,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    Comma,
    Bar,
    End,
}

/// What the tokens so far call for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    Operand,
    /// The operand of a prefix operator, unless that turns out to be an atom, as in `- = x`.
    PrefixOperand,
    Operator,
    Nothing,
}

impl Due {
    fn after(self, token: &Token<'_>) -> Self {
        match token {
            Token::Name(Word { roles, .. }) => match self {
                Self::Operator if roles.infix.is_some() => Self::Operand,
                Self::Operator => Self::Operator,
                _ if roles.prefix.is_some() => Self::PrefixOperand,
                Self::PrefixOperand if roles.infix.is_some() => Self::Operand,
                _ => Self::Operator,
            },
            Token::Variable(_) | Token::Number(_) | Token::Text(..) => Self::Operator,
            Token::CloseRound | Token::CloseSquare | Token::CloseCurly => Self::Operator,
            Token::OpenRound | Token::OpenSquare | Token::OpenCurly => Self::Operand,
            Token::Functor(_) | Token::Comma | Token::Bar => Self::Operand,
            Token::End => Self::Nothing,
        }
    }
}

pub struct Tokens<'t, 's> {
    text: &'t str,
    lexer: Lexer<'t>,
    syntax: &'s Syntax,
    ending: Ending,
    due: Due,
    /// The span of the latest token.
    span: Span,
    /// Where the clause starts.
    start: usize,
    /// How many more tokens it may have.
    spare: usize,
}

impl<'t, 's> Tokens<'t, 's> {
    pub fn new(text: &'t str, start: usize, syntax: &'s Syntax, ending: Ending) -> Self {
        let lexer = Lexer::new(text, start, syntax.lexicon());
        Self {
            text,
            lexer,
            syntax,
            ending,
            due: Due::Operand,
            span: Span::new(start, start),
            start,
            spare: size::most_tokens(syntax.memory_limit),
        }
    }

    /// The offset just past the latest token.
    pub fn end(&self) -> usize {
        self.span.end
    }

    #[inline(always)]
    fn token(&mut self) -> Result<Token<'t>, SyntaxError> {
        let Some(Lexed { lexeme, span }) = self.lexer.next() else { return self.end_of_text() };
        self.span = span;
        let conventions = &self.syntax.conventions;
        Ok(match lexeme? {
            Lexeme::Name => self.name(self.text[span.range()].into(), Self::bare_roles),
            Lexeme::SingleQuoted(name) => self.name(name, Self::quoted_roles),
            Lexeme::Variable => self.variable(&self.text[span.range()]),
            Lexeme::Number(number) => Token::Number(number),
            Lexeme::DoubleQuoted(text) => Token::Text(conventions.double_quotes, text),
            Lexeme::BackQuoted(_) if !self.syntax.dialect.has(Extension::BackQuotes) => {
                return Err(SyntaxErrorKind::BackQuotes.at(span));
            }
            Lexeme::BackQuoted(text) => Token::Text(conventions.back_quotes, text),
            Lexeme::OpenSquare if self.closes_with(']') => self.name(NIL.into(), Self::bare_roles),
            Lexeme::OpenCurly if self.closes_with('}') => self.name("{}".into(), Self::bare_roles),
            Lexeme::OpenRound => Token::OpenRound,
            Lexeme::CloseRound => Token::CloseRound,
            Lexeme::OpenSquare => Token::OpenSquare,
            Lexeme::CloseSquare => Token::CloseSquare,
            Lexeme::OpenCurly => Token::OpenCurly,
            Lexeme::CloseCurly => Token::CloseCurly,
            Lexeme::Comma => Token::Comma,
            Lexeme::Bar => Token::Bar,
            Lexeme::End => Token::End,
            Lexeme::Layout => unreachable!("the lexer leaves out the layout"),
        })
    }

    #[cold]
    fn too_large(&self) -> SyntaxError {
        let first = Lexer::new(self.text, self.start, self.syntax.lexicon()).next();
        SyntaxErrorKind::TooLarge.at(first.map_or(self.span, |it| it.span))
    }

    fn end_of_text(&mut self) -> Result<Token<'t>, SyntaxError> {
        if self.ending == Ending::FullStop {
            return Err(SyntaxErrorKind::EndOfFile.at(self.span));
        }
        self.span = Span::new(self.text.len(), self.text.len());
        Ok(Token::End)
    }

    /// What looks like a variable, which two flags can make a name.
    fn variable(&mut self, name: &'t str) -> Token<'t> {
        let conventions = &self.syntax.conventions;
        let is_name = (conventions.var_prefix && !name.starts_with('_'))
            || (conventions.variable_functors && self.lexer.rest().starts_with('('));
        if is_name { self.name(name.into(), Self::bare_roles) } else { Token::Variable(name) }
    }

    fn name(&mut self, name: Cow<'t, str>, roles: fn(&Self, &str) -> Roles) -> Token<'t> {
        let operand_due = self.due != Due::Operator;
        let applied = self.lexer.rest().starts_with('(');
        if self.lexer.rest().starts_with("()") && self.syntax.dialect.has(Extension::EmptyArguments)
        {
            self.absorb(Some);
            self.absorb(Some);
            return Token::Name(Word { name, roles: Roles::default() });
        }
        if applied && operand_due {
            return Token::Functor(name);
        }
        if operand_due
            && name == "-"
            && let Some(number) = self.number_after_minus()
        {
            return Token::Number(number::negate(number));
        }
        let roles = roles(self, &name);
        if applied && roles.infix.is_none() {
            return Token::Functor(name);
        }
        Token::Name(Word { name, roles })
    }

    fn bare_roles(&self, name: &str) -> Roles {
        self.syntax.operators.roles(name)
    }

    /// In ISO, only the punctuation marks are the comma and bar operators. Otherwise, quotes that a
    /// name could do without make it a plain atom.
    fn quoted_roles(&self, name: &str) -> Roles {
        let roles = self.bare_roles(name);
        let is_plain = || {
            if self.syntax.dialect.has(Extension::QuotedOperands) {
                !spelling::needs_quotes(name)
            } else {
                matches!(name, "," | "|")
            }
        };
        if roles.is_operator() && is_plain() { Roles::default() } else { roles }
    }

    /// ISO lets layout and quotes come between a sign and its digits.
    fn number_after_minus(&mut self) -> Option<Number> {
        let touches = &self.text[self.span.range()] == "-"
            && self.lexer.rest().starts_with(|c: char| c.is_ascii_digit());
        if !touches && self.syntax.dialect.has(Extension::TightSigns) {
            return None;
        }
        self.absorb(|lexed| match lexed.lexeme {
            Ok(Lexeme::Number(number)) => Some(number),
            _ => None,
        })
    }

    fn closes_with(&mut self, bracket: char) -> bool {
        if self.lexer.rest().starts_with(|next: char| next.is_ascii_alphanumeric()) {
            return false;
        }
        let text = self.text;
        self.absorb(|lexed| text[lexed.span.range()].starts_with(bracket).then_some(())).is_some()
    }

    /// Makes the next lexeme a part of the latest token, if `accept` takes it.
    fn absorb<T>(&mut self, accept: impl FnOnce(Lexed<'t>) -> Option<T>) -> Option<T> {
        let mut ahead = self.lexer.clone();
        let lexed = ahead.next()?;
        let span = self.span.to(lexed.span);
        let accepted = accept(lexed)?;
        (self.lexer, self.span) = (ahead, span);
        Some(accepted)
    }
}

impl<'t> Iterator for Tokens<'t, '_> {
    type Item = Result<(usize, Token<'t>, usize), SyntaxError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        (self.due != Due::Nothing).then(|| {
            let token = self.token()?;
            self.spare =
                self.spare.checked_sub(size::weight(&token)).ok_or_else(|| self.too_large())?;
            self.due = self.due.after(&token);
            Ok((self.span.start, token, self.span.end))
        })
    }
}
