//! Turns lexemes into the terminals of the grammar, up to the end of one clause.
//!
//! Two things depend on whether an operand or an operator is due. `-(1, 2)` is a compound term
//! at the start of a run, but in `a-(1, 2)` it is an operator and a bracket. Likewise `-1` is a
//! number, but not in `a-1`. Settling both here keeps the grammar free of operators.

use std::borrow::Cow;
use std::cell::Cell;

use super::characters::is_digit;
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

/// What a token spells.
pub enum Leaf<'t> {
    Name(Word<'t>),
    Variable(&'t str),
    Number(Number),
    Text(Quoted, Cow<'t, str>),
}

/// A queue in which leaves wait for the grammar's actions. The parser moves each token several times,
/// and is far faster if a token is a bare word. It looks one token ahead, so at most two are waiting.
#[derive(Default)]
pub struct Leaves<'t> {
    places: [Cell<Option<Leaf<'t>>>; 2],
    added: Cell<bool>,
    taken: Cell<bool>,
}

impl<'t> Leaves<'t> {
    #[inline(always)]
    fn next_place(&self, turn: &Cell<bool>) -> &Cell<Option<Leaf<'t>>> {
        &self.places[usize::from(turn.replace(!turn.get()))]
    }

    #[inline(always)]
    fn add(&self, leaf: Leaf<'t>) {
        self.next_place(&self.added).set(Some(leaf));
    }

    #[inline(always)]
    pub fn take(&self) -> Leaf<'t> {
        self.next_place(&self.taken).take().expect("each token has left its leaf")
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(usize)]
pub enum Token {
    Leaf,
    /// The name of a compound term, which is a leaf too, with its opening bracket.
    Functor,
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
    fn after_name(self, roles: Roles) -> Self {
        match self {
            Self::Operator if roles.infix.is_some() => Self::Operand,
            Self::Operator => Self::Operator,
            _ if roles.prefix.is_some() => Self::PrefixOperand,
            Self::PrefixOperand if roles.infix.is_some() => Self::Operand,
            _ => Self::Operator,
        }
    }
}

pub struct Tokens<'t, 's> {
    text: &'t str,
    lexer: Lexer<'t>,
    syntax: &'s Syntax,
    ending: Ending,
    leaves: &'s Leaves<'t>,
    due: Due,
    /// The span of the latest token.
    span: Span,
    /// Where the clause starts.
    start: usize,
    /// How many more tokens it may have.
    spare: usize,
}

impl<'t, 's> Tokens<'t, 's> {
    pub fn new(
        text: &'t str,
        start: usize,
        syntax: &'s Syntax,
        ending: Ending,
        leaves: &'s Leaves<'t>,
        most_tokens: usize,
    ) -> Self {
        let lexer = Lexer::new(text, start, syntax.lexicon());
        Self {
            text,
            lexer,
            syntax,
            ending,
            leaves,
            due: Due::Operand,
            span: Span::new(start, start),
            start,
            spare: most_tokens,
        }
    }

    /// The offset just past the latest token.
    pub fn end(&self) -> usize {
        self.span.end
    }

    #[inline(always)]
    fn token(&mut self) -> Result<Token, SyntaxError> {
        let Some(Lexed { lexeme, span }) = self.lexer.next() else { return self.end_of_text() };
        self.span = span;
        let conventions = &self.syntax.conventions;
        let (token, due) = match lexeme? {
            Lexeme::Name => return Ok(self.bare_name(&self.text[span.range()])),
            Lexeme::SingleQuoted => return Ok(self.quoted_name()),
            Lexeme::Variable => return Ok(self.variable(&self.text[span.range()])),
            Lexeme::Number => return Ok(self.number()),
            Lexeme::DoubleQuoted => return self.text(conventions.double_quotes),
            Lexeme::BackQuoted if !self.syntax.dialect.has(Extension::BackQuotes) => {
                return Err(SyntaxErrorKind::BackQuotes.at(span));
            }
            Lexeme::BackQuoted => return self.text(conventions.back_quotes),
            Lexeme::OpenSquare if self.closes_with(Lexeme::CloseSquare) => {
                return Ok(self.bare_name(NIL));
            }
            Lexeme::OpenCurly if self.closes_with(Lexeme::CloseCurly) => {
                return Ok(self.bare_name("{}"));
            }
            Lexeme::OpenRound => (Token::OpenRound, Due::Operand),
            Lexeme::CloseRound => (Token::CloseRound, Due::Operator),
            Lexeme::OpenSquare => (Token::OpenSquare, Due::Operand),
            Lexeme::CloseSquare => (Token::CloseSquare, Due::Operator),
            Lexeme::OpenCurly => (Token::OpenCurly, Due::Operand),
            Lexeme::CloseCurly => (Token::CloseCurly, Due::Operator),
            Lexeme::Comma => (Token::Comma, Due::Operand),
            Lexeme::Bar => (Token::Bar, Due::Operand),
            Lexeme::End => (Token::End, Due::Nothing),
            Lexeme::Layout => unreachable!("the lexer leaves out the layout"),
        };
        self.due = due;
        Ok(token)
    }

    /// Puts a leaf aside, and notes what is `due` after it.
    #[inline(always)]
    fn leaf(&mut self, leaf: Leaf<'t>, due: Due) -> Token {
        self.leaves.add(leaf);
        self.due = due;
        Token::Leaf
    }

    #[inline(always)]
    fn operand(&mut self, leaf: Leaf<'t>) -> Token {
        self.leaf(leaf, Due::Operator)
    }

    fn number(&mut self) -> Token {
        let number = self.lexer.take_number();
        self.operand(Leaf::Number(number))
    }

    fn text(&mut self, meaning: Quoted) -> Result<Token, SyntaxError> {
        let text = self.lexer.take_text();
        self.count(size::of_text(meaning, &text))?;
        Ok(self.operand(Leaf::Text(meaning, text)))
    }

    #[inline(always)]
    fn count(&mut self, tokens: usize) -> Result<(), SyntaxError> {
        self.spare = self.spare.checked_sub(tokens).ok_or_else(|| self.too_large())?;
        Ok(())
    }

    #[cold]
    fn too_large(&self) -> SyntaxError {
        let first = Lexer::new(self.text, self.start, self.syntax.lexicon()).next();
        SyntaxErrorKind::TooLarge.at(first.map_or(self.span, |it| it.span))
    }

    fn end_of_text(&mut self) -> Result<Token, SyntaxError> {
        if self.ending == Ending::FullStop {
            return Err(SyntaxErrorKind::EndOfFile.at(self.span));
        }
        (self.span, self.due) = (Span::new(self.text.len(), self.text.len()), Due::Nothing);
        Ok(Token::End)
    }

    /// What looks like a variable, which two flags can make a name.
    fn variable(&mut self, name: &'t str) -> Token {
        let conventions = &self.syntax.conventions;
        let is_name = (conventions.var_prefix && !name.starts_with('_'))
            || (conventions.variable_functors && self.lexer.rest().starts_with('('));
        if is_name { self.bare_name(name) } else { self.operand(Leaf::Variable(name)) }
    }

    fn bare_name(&mut self, name: &'t str) -> Token {
        self.name(name.into(), Self::bare_roles)
    }

    fn quoted_name(&mut self) -> Token {
        let name = self.lexer.take_text();
        self.name(name, Self::quoted_roles)
    }

    #[inline(always)]
    fn name(&mut self, name: Cow<'t, str>, roles: impl Fn(&Self, &str) -> Roles) -> Token {
        let plain = |name| Leaf::Name(Word { name, roles: Roles::default() });
        let operand_due = self.due != Due::Operator;
        let applied = self.lexer.rest().starts_with('(');
        if self.lexer.rest().starts_with("()") && self.syntax.dialect.has(Extension::EmptyArguments)
        {
            self.absorb(Lexeme::OpenRound);
            self.absorb(Lexeme::CloseRound);
            return self.operand(plain(name));
        }
        if applied && (operand_due || roles(self, &name).infix.is_none()) {
            self.lexer.next();
            self.leaf(plain(name), Due::Operand);
            return Token::Functor;
        }
        if operand_due && name == "-" && self.absorbs_digits() {
            let number = number::negate(self.lexer.take_number());
            return self.operand(Leaf::Number(number));
        }
        let roles = roles(self, &name);
        self.leaf(Leaf::Name(Word { name, roles }), self.due.after_name(roles))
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
    fn absorbs_digits(&mut self) -> bool {
        let touches =
            &self.text[self.span.range()] == "-" && self.lexer.rest().starts_with(is_digit);
        (touches || !self.syntax.dialect.has(Extension::TightSigns)) && self.absorb(Lexeme::Number)
    }

    #[inline]
    fn closes_with(&mut self, bracket: Lexeme) -> bool {
        !self.lexer.rest().starts_with(|next: char| next.is_ascii_alphanumeric())
            && self.absorb(bracket)
    }

    /// Makes the next lexeme a part of the latest token, if it is the one `wanted`.
    fn absorb(&mut self, wanted: Lexeme) -> bool {
        let mut ahead = self.lexer.clone();
        let Some(lexed) = ahead.next().filter(|it| it.lexeme == Ok(wanted)) else { return false };
        (self.lexer, self.span) = (ahead, self.span.to(lexed.span));
        true
    }
}

impl Iterator for Tokens<'_, '_> {
    type Item = Result<(usize, Token, usize), SyntaxError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        (self.due != Due::Nothing).then(|| {
            let token = self.token()?;
            self.count(1)?;
            Ok((self.span.start, token, self.span.end))
        })
    }
}
