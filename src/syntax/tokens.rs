//! Turns lexemes into the terminals of the grammar, up to the end of one clause.
//!
//! Two things depend on whether an operand or an operator is due. `-(1, 2)` is a compound term
//! at the start of a run, but in `a-(1, 2)` it is an operator and a bracket. Likewise `-1` is a
//! number, but not in `a-1`. Settling both here keeps the grammar free of operators.
//!
//! So do the tokens of dicts, which are taken only where the text could mean nothing else: `t{` opens
//! a dict, but `\+{` is an operator and a brace.

use std::borrow::Cow;
use std::cell::Cell;

use super::characters::{is_alphanumeric, is_digit};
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
    /// The name in `Dict.name()`.
    Function(Cow<'t, str>),
}

impl<'t> Leaf<'t> {
    /// A name that is no operator where it stands.
    #[inline(always)]
    fn plain(name: Cow<'t, str>) -> Self {
        Self::Name(Word { name, roles: Roles::default() })
    }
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
    /// The tag of a dict, which is a leaf, with its opening brace.
    Tag,
    /// A key in a dict, which is a leaf.
    Key,
    /// The colon after a key.
    Colon,
    /// The dot of `Dict.key`.
    Dot,
    OpenQuotation,
    /// The rest of a quasi quotation: `||Text|}`.
    QuotedText,
    End,
}

/// What the tokens so far call for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Due {
    Operand,
    /// The operand of a prefix operator, unless that turns out to be an atom, as in `- = x`.
    PrefixOperand,
    Operator,
    /// What follows the dot of `Dict.key`, where no name is an operator.
    Member,
    Key,
    Colon,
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

    /// Whether a name with these roles can only be an operand here.
    fn takes_as_operand(self, roles: Roles) -> bool {
        self != Self::Operator && self.after_name(roles) == Self::Operator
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
    /// For each dict that is open, how many other brackets are open inside it.
    dicts: Vec<usize>,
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
            dicts: Vec::new(),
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
            Lexeme::Dot if self.is_dot_of_dict() => (Token::Dot, Due::Member),
            Lexeme::Dot => return Ok(self.bare_name(".")),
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
            Lexeme::OpenQuotation => (Token::OpenQuotation, Due::Operand),
            Lexeme::QuotedText => (Token::QuotedText, Due::Operator),
            Lexeme::End => (Token::End, Due::Nothing),
            Lexeme::Layout => unreachable!("the lexer leaves out the layout"),
        };
        self.due = due;
        Ok(token)
    }

    /// The next token inside a dict. Its own commas are followed by keys, so this counts the brackets.
    #[inline(never)]
    fn token_in_dict(&mut self) -> Result<Token, SyntaxError> {
        let token = match self.due {
            Due::Key => self.key()?,
            Due::Colon => self.colon()?,
            _ => self.token()?,
        };
        let Some(depth) = self.dicts.last_mut() else { return Ok(token) };
        match token {
            Token::Functor | Token::OpenRound | Token::OpenSquare => *depth += 1,
            Token::OpenCurly | Token::OpenQuotation => *depth += 1,
            Token::CloseRound | Token::CloseSquare | Token::CloseCurly | Token::QuotedText => {
                match depth.checked_sub(1) {
                    Some(less) => *depth = less,
                    None => drop(self.dicts.pop()),
                }
            }
            Token::Comma if *depth == 0 => self.due = Due::Key,
            _ => {}
        }
        Ok(token)
    }

    /// A key, or the end of an empty dict.
    fn key(&mut self) -> Result<Token, SyntaxError> {
        let is_first = self.text[..self.span.end].ends_with('{');
        let Some(Lexed { lexeme, span }) = self.lexer.next() else { return self.end_of_text() };
        self.span = span;
        let leaf = match (lexeme?, &self.text[span.range()]) {
            (Lexeme::CloseCurly, _) if is_first => {
                self.due = Due::Operator;
                return Ok(Token::CloseCurly);
            }
            (Lexeme::Name, "-") if self.absorbs_digits() => {
                Leaf::Number(number::negate(self.lexer.take_number()))
            }
            (Lexeme::Number, _) => Leaf::Number(self.lexer.take_number()),
            (Lexeme::Name, name) => Leaf::plain(name.into()),
            (Lexeme::Variable, name) if self.is_capitalised_name(name) => Leaf::plain(name.into()),
            (Lexeme::SingleQuoted, _) => Leaf::plain(self.lexer.take_text()),
            (Lexeme::OpenSquare, _) if self.absorb(Lexeme::CloseSquare) => Leaf::plain(NIL.into()),
            (Lexeme::OpenCurly, _) if self.absorb(Lexeme::CloseCurly) => Leaf::plain("{}".into()),
            _ => return Err(SyntaxErrorKind::KeyExpected.at(span)),
        };
        self.leaf(leaf, Due::Colon);
        Ok(Token::Key)
    }

    fn colon(&mut self) -> Result<Token, SyntaxError> {
        let Some(Lexed { span, .. }) = self.lexer.next() else { return self.end_of_text() };
        (self.span, self.due) = (span, Due::Operand);
        let is_colon = &self.text[span.range()] == ":";
        if is_colon { Ok(Token::Colon) } else { Err(SyntaxErrorKind::ColonExpected.at(span)) }
    }

    /// Whether a brace comes next that can open a dict.
    #[inline(always)]
    fn is_before_dict(&self) -> bool {
        let rest = self.lexer.rest();
        rest.starts_with('{')
            && !rest.starts_with("{|")
            && self.syntax.dialect.has(Extension::Dicts)
    }

    /// Takes the brace after the `tag` of a dict.
    #[cold]
    fn open_dict(&mut self, tag: Leaf<'t>) -> Token {
        self.absorb(Lexeme::OpenCurly);
        self.dicts.push(0);
        self.leaf(tag, Due::Key);
        Token::Tag
    }

    /// Whether a `.` stands between two operands. A program may have made it an operator of its own.
    fn is_dot_of_dict(&self) -> bool {
        let follows_operand = self.due == Due::Operator
            || (self.due == Due::PrefixOperand && self.lexer.rest().starts_with(is_alphanumeric));
        follows_operand
            && self.syntax.dialect.has(Extension::Dicts)
            && !self.bare_roles(".").is_operator()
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
        let is_functor =
            self.syntax.conventions.variable_functors && self.lexer.rest().starts_with('(');
        if is_functor || self.is_capitalised_name(name) {
            self.bare_name(name)
        } else if self.is_before_dict() && self.due != Due::Operator {
            self.open_dict(Leaf::Variable(name))
        } else {
            self.operand(Leaf::Variable(name))
        }
    }

    fn is_capitalised_name(&self, name: &str) -> bool {
        self.syntax.conventions.var_prefix && !name.starts_with('_')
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
        let operand_due = self.due != Due::Operator;
        let applied = self.lexer.rest().starts_with('(');
        if self.lexer.rest().starts_with("()") && self.syntax.dialect.has(Extension::EmptyArguments)
        {
            self.absorb(Lexeme::OpenRound);
            self.absorb(Lexeme::CloseRound);
            let is_member = self.due == Due::Member;
            return self.operand(if is_member { Leaf::Function(name) } else { Leaf::plain(name) });
        }
        if applied && (operand_due || roles(self, &name).infix.is_none()) {
            self.lexer.next();
            self.leaf(Leaf::plain(name), Due::Operand);
            return Token::Functor;
        }
        if operand_due && name == "-" && self.absorbs_digits() {
            let number = number::negate(self.lexer.take_number());
            return self.operand(Leaf::Number(number));
        }
        let roles = if self.due == Due::Member { Roles::default() } else { roles(self, &name) };
        if self.is_before_dict()
            && self.due.takes_as_operand(roles)
            && !self.text[..self.span.end].ends_with([']', '}', '!', ';'])
        {
            return self.open_dict(Leaf::plain(name));
        }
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
            let token = if self.dicts.is_empty() { self.token() } else { self.token_in_dict() }?;
            self.count(1)?;
            Ok((self.span.start, token, self.span.end))
        })
    }
}
