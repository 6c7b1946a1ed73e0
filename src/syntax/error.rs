//! What can be wrong with Prolog text.
//!
//! Each kind has three faces: a sentence for people, advice where there is some, and an atom for
//! programs that catch the error. Several kinds share an atom, because they explain one fault.

use super::{Slip, Span};
use crate::options::{STACK_LIMIT, worded};

/// A fault in the text, and the place to look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SyntaxErrorKind {
    // Faults within a token.
    #[error("the character {0:?} is not allowed here")]
    IllegalCharacter(char),
    #[error("this is not a number")]
    IllegalNumber,
    #[error("this number is too large for a float")]
    FloatOverflow,
    #[error("this is not an escape sequence")]
    UndefinedEscape,
    #[error("no character has this code")]
    IllegalCharacterCode,
    #[error("this quote is never closed")]
    UnclosedQuote(char),
    #[error("this quote is not closed on its line")]
    NewlineInQuotes(char),
    #[error("this comment is never closed")]
    UnclosedComment,
    #[error("this quasi quotation is never closed")]
    UnclosedQuotation,
    #[error("back quotes have no meaning in ISO Prolog")]
    BackQuotes,

    // Faults of structure.
    #[error("this `{open}` is never closed")]
    UnclosedBracket { open: char, close: char },
    #[error("this `{0}` has no opening bracket")]
    UnopenedBracket(char),
    #[error("the text ends without a full stop")]
    EndOfFile,
    #[error("expected a term here")]
    TermExpected,
    #[error("expected `]` after the tail of the list")]
    ListTail,
    #[error("there is nothing between these brackets")]
    EmptyArguments,
    #[error("expected a key of the dict here")]
    KeyExpected,
    #[error("expected `:` after the key")]
    ColonExpected,
    #[error("the dict already has this key")]
    DuplicateKey,

    /// The text may be correct, so a program gets a resource error for this one.
    #[error("not enough memory to read this term")]
    TooLarge,

    // Faults of operators.
    #[error("expected an operator or a comma before this")]
    OperatorExpected,
    #[error("this operator has no term on its right")]
    OperandExpected,
    #[error("the priority of this operator is too high for its place")]
    PriorityClash,
    #[error("an operator that is used as an operand needs brackets")]
    BareOperator,

    // Likely reasons why an operator was expected.
    #[error("a full stop seems to be missing after this")]
    MissingFullStop,
    #[error("a comma seems to be missing after this")]
    MissingComma,
    #[error("there is a space between this name and its bracket")]
    SpaceBeforeBracket,
    #[error("a variable cannot take arguments")]
    VariableAsFunctor,
    #[error("`{written}` is not an operator")]
    ForeignOperator { written: &'static str, intended: &'static str },
    #[error("`{0}` does not start a comment")]
    ForeignComment(&'static str),
    #[error("`{0}` is an operator only with library({1})")]
    ConstraintOperator(&'static str, &'static str),
    #[error("this full stop does not end the clause")]
    JoinedFullStop,
    #[error("`{0}` is not a quote that Prolog knows")]
    CurlyQuote(char),
    #[error("`{0}` is not the minus sign that Prolog knows")]
    TypographicDash(char),

    /// The likely reason for any other fault, whose name it keeps.
    #[error("{slip}")]
    Slip { slip: Slip, name: &'static str },
}

impl SyntaxErrorKind {
    pub(super) fn at(self, span: Span) -> SyntaxError {
        SyntaxError { kind: self, span }
    }

    /// The `Name` in `error(syntax_error(Name), _)`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::IllegalCharacter(_) => "illegal_character",
            Self::IllegalNumber => "illegal_number",
            Self::FloatOverflow => "float_overflow",
            Self::UndefinedEscape => "undefined_char_escape",
            Self::IllegalCharacterCode => "illegal_character_code",
            Self::UnclosedQuote(_) => "end_of_file_in_quoted",
            Self::NewlineInQuotes(_) => "end_of_line_in_quoted",
            Self::UnclosedComment => "end_of_file_in_block_comment",
            Self::UnclosedQuotation => "end_of_file_in_quasi_quotation",
            Self::KeyExpected => "key_expected",
            Self::ColonExpected => "colon_expected",
            Self::DuplicateKey => "duplicate_key",
            Self::BackQuotes => "back_quoted_string",
            Self::UnclosedBracket { .. } | Self::UnopenedBracket(_) => "unbalanced_bracket",
            Self::EndOfFile => "end_of_file",
            Self::TermExpected | Self::EmptyArguments => "cannot_start_term",
            Self::ListTail => "list_rest",
            Self::TooLarge => "too_large",
            Self::Slip { name, .. } => name,
            Self::OperandExpected => "operator_balance",
            Self::PriorityClash | Self::BareOperator => "operator_clash",
            Self::OperatorExpected
            | Self::MissingFullStop
            | Self::MissingComma
            | Self::SpaceBeforeBracket
            | Self::VariableAsFunctor
            | Self::ForeignOperator { .. }
            | Self::ForeignComment(_)
            | Self::ConstraintOperator(..)
            | Self::JoinedFullStop
            | Self::CurlyQuote(_)
            | Self::TypographicDash(_) => "operator_expected",
        }
    }

    /// How to put it right.
    pub fn help(&self) -> Option<String> {
        Some(match self {
            Self::UndefinedEscape => r"write `\\` for a backslash".into(),
            Self::UnclosedQuote(quote) | Self::NewlineInQuotes(quote) => {
                format!("end the text with {quote}, and write {quote}{quote} for a quote inside it")
            }
            Self::UnclosedComment => "end it with `*/`".into(),
            Self::UnclosedQuotation => "end it with `|}`".into(),
            Self::KeyExpected => "a key is an atom or a small integer, as in `point{x:1}`".into(),
            Self::ColonExpected => {
                "write an entry as `key:Value`, and with a space before a sign: `key: -1`".into()
            }
            Self::UnclosedBracket { close, .. } => format!("add the matching `{close}`"),
            Self::EndOfFile | Self::MissingFullStop => "end each clause with `.`".into(),
            Self::ListTail => "one term follows the bar, as in `[First, Second | Rest]`".into(),
            Self::EmptyArguments => "a name with no arguments takes no brackets".into(),
            Self::PriorityClash => "add brackets to show how the operands group".into(),
            Self::MissingComma => "goals and arguments are separated by `,`".into(),
            Self::TooLarge => format!(
                "split it into smaller terms, or raise {}",
                worded("`--stack-limit`", STACK_LIMIT)
            ),
            Self::SpaceBeforeBracket => "remove the space".into(),
            Self::VariableAsFunctor => {
                "start the name with a small letter, or use call/N to call a variable".into()
            }
            Self::ForeignOperator { intended, .. } => format!("Prolog writes this as `{intended}`"),
            Self::ForeignComment(_) => {
                "a comment starts with `%`, or stands between `/*` and `*/`".into()
            }
            Self::ConstraintOperator(_, library) => {
                format!("put `:- use_module(library({library})).` before it")
            }
            Self::JoinedFullStop => "put a space or a new line after it".into(),
            Self::CurlyQuote(_) => "use a straight quote, ' or \"".into(),
            Self::TypographicDash(_) => "use the keyboard's `-`, as in `:-`".into(),
            _ => return None,
        })
    }
}
