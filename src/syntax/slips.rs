//! Slips of the pen and habits from other languages, which do not always make a syntax error.
//!
//! `X => 3`, `p : - q`, `X % 2` and `g.pl` may each break a clause, or read as something else and fail
//! later. So they are found from the lexemes alone, for whichever message comes first.

use super::SyntaxErrorKind::{OperatorExpected, PriorityClash};
use super::characters::{is_alphanumeric, prefix_length, starts_atom, starts_variable};
use super::lexer::Lexer;
use super::{Span, Syntax, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Slip {
    #[error("`=>` is not a comparison")]
    ReversedComparison,
    #[error("there is a space inside `{0}`")]
    SplitOperator(&'static str),
    #[error("`%` starts a comment, so the rest of this line is ignored")]
    PercentForMod,
    #[error("the name of this file is not in quotes")]
    UnquotedFile,
    #[error("this starts a section of Turbo Prolog, and standard Prolog has none")]
    TurboSection,
}

#[derive(Clone, Copy)]
pub struct Spotted {
    pub slip: Slip,
    pub span: Span,
}

impl Slip {
    /// How to put right the text that is `written`.
    pub fn help(self, written: &str) -> String {
        match self {
            Self::ReversedComparison => "Prolog writes greater or equal as `>=`".into(),
            Self::SplitOperator(whole) => format!("remove the space, and write `{whole}`"),
            Self::PercentForMod => "for a remainder, write `mod`, as in `X mod 2`".into(),
            Self::UnquotedFile => format!("write `'{}'`", written.replace('\\', "/")),
            Self::TurboSection => match &*written.to_lowercase() {
                "clauses" => "remove this word, and keep the clauses after it",
                "goal" => "type the goal at the `?-` prompt, or put it in `:- initialization(Goal).`",
                "database" | "facts" => "remove the section, and declare each of its predicates with `:- dynamic Name/Arity.`",
                "constants" => "remove the section, and write each constant as a fact",
                _ => "types and predicates need no declaration: remove these sections, and the word `clauses` after them",
            }
            .into(),
        }
    }

    fn at(self, span: Span) -> Spotted {
        Spotted { slip: self, span }
    }
}

const NECKS: &str = ":- --> ?- =>";
/// What ends a goal.
const CONNECTIVES: &str = ":- --> ?- => , ; | -> *-> \\+ .";
const ARITHMETIC_RELATIONS: &str = "is =:= =\\= < > =< >= #= #\\=";
const OTHER_RELATIONS: &str = "= \\= == \\== =.. @< @> @=< @>=";
const ARITHMETIC: &str = "+ - * / // ** ^ mod rem div ( ) min max abs sqrt";
const OFTEN_SPLIT: &str = ":- ?- --> -> =< >= == \\= \\== =:= =\\= \\+";
const PROGRAM_EXTENSIONS: &str = "pl pro prolog plt";
const DATA_EXTENSIONS: &str = "txt csv dat db json";
const TURBO_SECTIONS: &str = "domains predicates clauses goal constants database facts";
/// How many lines of Turbo Prolog's declarations are searched for their end.
const MAX_DECLARATIONS: usize = 500;

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

fn is_relation(word: &str) -> bool {
    is_among(ARITHMETIC_RELATIONS, word) || is_among(OTHER_RELATIONS, word)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|it: char| it.is_ascii_digit())
}

/// A number or a variable.
fn is_value(word: &str) -> bool {
    is_number(word) || word.starts_with(starts_variable)
}

fn is_expression(words: &[&str]) -> bool {
    words.iter().any(|it| is_value(it))
        && words.iter().all(|it| is_value(it) || is_among(ARITHMETIC, it))
}

/// How a word changes the depth of brackets.
fn nesting(word: &str) -> isize {
    isize::from(is_among("( [ {", word)) - isize::from(is_among(") ] }", word))
}

/// The words up to the end of their goal or argument. `direction` is 1 if they go forwards, and else -1.
fn rest_of_goal<'t>(words: impl Iterator<Item = &'t str>, direction: isize) -> Vec<&'t str> {
    /// A goal that someone has mistyped is no longer than this.
    const MAX_WORDS: usize = 100;
    let mut depth = 0;
    let is_inside = |word: &&str| {
        depth += direction * nesting(word);
        depth > 0 || (depth == 0 && !is_among(CONNECTIVES, word))
    };
    words.take(MAX_WORDS).take_while(is_inside).collect()
}

/// The lexemes of a clause, or of a part of one.
pub struct Lexemes<'t> {
    text: &'t str,
    spans: Vec<Span>,
    /// Where the layout after the last of them ends.
    end: usize,
    syntax: &'t Syntax,
}

/// A comment that looks like the rest of an expression.
struct Remainder<'t> {
    /// The position of the lexeme before it.
    after: usize,
    /// From the `%` to the end of the line.
    span: Span,
    words: Vec<&'t str>,
}

impl<'t> Lexemes<'t> {
    pub(super) fn new(text: &'t str, spans: Vec<Span>, end: usize, syntax: &'t Syntax) -> Self {
        Self { text, spans, end, syntax }
    }

    pub fn of(text: &'t str, part: Span, syntax: &'t Syntax) -> Self {
        let lexer = Lexer::new(&text[..part.end], part.start, syntax.lexicon());
        Self::new(text, lexer.map(|it| it.span).collect(), part.end, syntax)
    }

    /// It is empty past the last lexeme.
    fn word(&self, position: usize) -> &'t str {
        self.spans.get(position).map_or("", |it| &self.text[it.range()])
    }

    fn before(&self, position: usize) -> impl Iterator<Item = &'t str> {
        (0..position).rev().map(|it| self.word(it))
    }

    fn after(&self, position: usize) -> impl Iterator<Item = &'t str> {
        (position + 1..self.spans.len()).map(|it| self.word(it))
    }

    /// The layout after a lexeme.
    fn gap(&self, position: usize) -> &'t str {
        let next = self.spans.get(position + 1).map_or(self.end, |it| it.start);
        &self.text[self.spans[position].end..next]
    }

    /// The slip behind a syntax error, and where to go on reading, if that is not after the clause.
    pub(super) fn cause(&self, symptom: SyntaxError) -> Option<(Spotted, Option<usize>)> {
        let fault = self.spans.partition_point(|it| it.start < symptom.span.start);
        if let Some(found) = self.turbo_section(fault).or_else(|| self.breaking_comment(fault)) {
            return Some(found);
        }
        let is_arrow_at_fault = match symptom.kind {
            PriorityClash => {
                is_among(NECKS, self.word(fault))
                    && self.syntax.operators.definitions("=>").any(|(_, it)| it.get() == 1200)
            }
            OperatorExpected => self.word(fault) == "=>",
            _ => false,
        };
        let is_near = |it: &Spotted| {
            let mut around = self.spans.iter().take(fault + 1).skip(fault.saturating_sub(1));
            around.any(|at| it.span.range().contains(&at.start))
        };
        let spotted = (self.reversed_comparison().filter(|_| is_arrow_at_fault))
            .or_else(|| self.split_neck())
            .or_else(|| self.split_operators().find(is_near))
            .or_else(|| self.unquoted_files().map(|(it, _)| it).find(is_near));
        Some((spotted?, None))
    }

    /// `X => 3`.
    pub fn reversed_comparison(&self) -> Option<Spotted> {
        let compares = |&position: &usize| {
            let sides =
                [rest_of_goal(self.before(position), -1), rest_of_goal(self.after(position), 1)];
            sides.iter().any(|side| is_expression(side))
                && sides
                    .iter()
                    .all(|side| !side.is_empty() && !side.iter().any(|it| is_relation(it)))
        };
        let arrow = (0..self.spans.len()).filter(|&it| self.word(it) == "=>").find(compares)?;
        Some(Slip::ReversedComparison.at(self.spans[arrow]))
    }

    /// The operator that a lexeme and the start of the next would make, but for the spaces between them.
    fn split_operator(&self, position: usize) -> Option<Spotted> {
        let (first, next) = (self.word(position), *self.spans.get(position + 1)?);
        let gap = self.gap(position);
        (!gap.is_empty() && gap.trim_start_matches([' ', '\t']).is_empty()).then_some(())?;
        let rest = |whole: &'static str| whole.strip_prefix(first).filter(|it| !it.is_empty());
        let fits = |whole: &&'static str| {
            rest(whole).is_some_and(|it| self.word(position + 1).starts_with(it))
        };
        let whole = OFTEN_SPLIT.split(' ').filter(fits).max_by_key(|it| it.len())?;
        let span = Span::new(self.spans[position].start, next.start + whole.len() - first.len());
        Some(Slip::SplitOperator(whole).at(span))
    }

    /// `= <`, `: -` and the like. `X = \+ a` and `X = -1` are none.
    pub fn split_operators(&self) -> impl Iterator<Item = Spotted> {
        let is_whole = |position: usize, it: &Spotted| it.span.end == self.spans[position + 1].end;
        (0..self.spans.len())
            .filter_map(move |at| self.split_operator(at).filter(|it| is_whole(at, it)))
    }

    /// `: -` where the neck of the clause should be.
    pub fn split_neck(&self) -> Option<Spotted> {
        let mut depth = 0;
        let outermost = (0..self.spans.len()).filter(|&position| {
            depth += nesting(self.word(position));
            depth == 0
        });
        let mut head = outermost.take_while(|&it| !is_among(NECKS, self.word(it)));
        let colon = head.find(|&it| self.word(it) == ":" && self.word(it + 1).starts_with('-'))?;
        let has_neck = (0..self.spans.len()).any(|it| is_among(NECKS, self.word(it)));
        self.split_operator(colon).filter(|_| !has_neck)
    }

    /// Each name such as `dir/g.pl`, with whether a variable in it could be a dict.
    pub fn unquoted_files(&self) -> impl Iterator<Item = (Spotted, bool)> {
        /// No path has more parts than this.
        const MAX_PARTS: usize = 64;
        let is_part = |position: &usize| {
            self.gap(*position).is_empty()
                && self
                    .word(*position)
                    .chars()
                    .all(|it| is_alphanumeric(it) || "-/\\.:~".contains(it))
        };
        (2..self.spans.len()).filter_map(move |last| {
            let extension = self.word(last);
            let is_program = is_among(PROGRAM_EXTENSIONS, extension);
            if !(self.word(last - 1) == "." && (is_program || is_among(DATA_EXTENSIONS, extension)))
            {
                return None;
            }
            let first = (0..last).rev().take(MAX_PARTS).take_while(is_part).last()?;
            let has_variable = (first..last).any(|it| self.word(it).starts_with(starts_variable));
            let is_argument = self.before(first).next().is_some_and(|it| is_among("( [ , =", it));
            let is_file = first + 1 < last && is_argument && self.word(last + 1) != "(";
            let span = self.spans[first].to(self.spans[last]);
            (is_file && (is_program || !has_variable))
                .then_some((Slip::UnquotedFile.at(span), has_variable))
        })
    }

    /// The comments that follow an operand on its line, and read on as Prolog and not as prose.
    fn remainders(&self) -> impl Iterator<Item = Remainder<'t>> {
        (0..self.spans.len()).filter_map(|after| {
            let comment = self.gap(after).trim_start_matches([' ', '\t']);
            let operand = self.word(after);
            (comment.starts_with('%') && (is_value(operand) || operand == ")")).then_some(())?;
            let start = self.spans[after].end + self.gap(after).len() - comment.len();
            let span =
                Span::new(start, start + prefix_length(comment, |it| !matches!(it, '\n' | '\r')));
            // The line may have more of them, as in `Y % 4 =:= 0, Y % 100 =\= 0`.
            let mut words = Vec::new();
            let mut parts = self.text[span.range()].split('%').skip(1);
            while let Some(part) = parts.next().filter(|_| words.last() != Some(&".")) {
                words.push("mod");
                words.extend(
                    Lexer::new(part, 0, self.syntax.lexicon()).map(|it| &part[it.span.range()]),
                );
            }
            let is_name = |word: &str| {
                word.starts_with(starts_atom) && !self.syntax.operators.is_operator(word)
            };
            let is_operand = |word: &str| is_value(word) || is_name(word);
            let is_prose =
                words.windows(2).any(|it| (is_operand(it[0]) || it[0] == ")") && is_operand(it[1]));
            let is_code = !is_prose && words.get(1).is_some_and(|&it| is_value(it) || it == "(");
            is_code.then(|| Remainder { after, span, words: words.split_off(1) })
        })
    }

    /// A remainder that has taken with it some punctuation which the clause needs.
    fn breaking_comment(&self, fault: usize) -> Option<(Spotted, Option<usize>)> {
        let is_unbalanced =
            |words: &mut dyn Iterator<Item = &str>| words.map(nesting).sum::<isize>() != 0;
        let lacks_bracket = is_unbalanced(&mut self.before(self.spans.len()));
        let found = self.remainders().find(|it| {
            let (last, next) = (it.words[it.words.len() - 1], self.word(it.after + 1));
            let goes_on =
                !next.is_empty() && (is_among(") ] } , ; | -> *-> .", next) || is_relation(next));
            let ends_goal = is_among(CONNECTIVES, last) || next.is_empty();
            (ends_goal && !goes_on && (it.after <= fault || last == "."))
                || (lacks_bracket && is_unbalanced(&mut it.words.iter().copied()))
        })?;
        let next = (found.words.last() == Some(&".")).then_some(found.span.end);
        Some((found.spotted(), next))
    }

    /// The same in text that is still being typed, where it has hidden the full stop.
    pub fn hidden_full_stop(&self) -> Option<Spotted> {
        let is_last =
            |it: &Remainder<'_>| it.after + 1 == self.spans.len() && it.words.last() == Some(&".");
        self.remainders().find(is_last).map(|it| it.spotted())
    }

    /// A remainder in text that reads well without it. Comments that look like code are common, so it must
    /// be spaced as an operator is, and complete a goal of arithmetic. Only in a query is it worked on a number.
    pub fn silent_comment(&self, is_query: bool) -> Option<Spotted> {
        let is_operator = |it: &Remainder<'t>| {
            let (operand, rest) = (self.word(it.after), &self.text[it.span.start + 1..it.span.end]);
            let spaces =
                [it.span.start - self.spans[it.after].end, rest.len() - rest.trim_start().len()];
            let before = rest_of_goal(self.before(it.after + 1), -1);
            let after = rest_of_goal(it.words.iter().copied(), 1);
            let is_evaluated = before
                .iter()
                .any(|&it| is_among(ARITHMETIC_RELATIONS, it) || (is_query && is_relation(it)));
            let next = self.word(it.after + 1);
            let starts_goal = || {
                let mut earlier = self.before(it.after + 1).skip(before.len());
                match earlier.next() {
                    Some("(") => {
                        earlier.next().is_none_or(|it| is_among(CONNECTIVES, it) || it == "(")
                    }
                    Some(",") => is_query || is_among("-> ; . ,", next),
                    _ => true,
                }
            };
            let completes = match is_evaluated {
                true => is_expression(&after),
                false => {
                    is_expression(&before)
                        && after.iter().any(|it| is_relation(it))
                        && starts_goal()
                }
            };
            matches!(spaces, [0, 0] | [1, 1])
                && completes
                && (next == ")" || !is_among(ARITHMETIC, next))
                && (is_query || (!is_number(operand) && operand != it.words[0]))
        };
        self.remainders().find(is_operator).map(|it| it.spotted())
    }

    /// A keyword such as `domains`. Declarations are passed over, so that the first clause is not lost.
    fn turbo_section(&self, fault: usize) -> Option<(Spotted, Option<usize>)> {
        let keyword = |position: usize| self.word(position).to_lowercase();
        let is_heading = |position: usize| {
            is_among("domains predicates", &keyword(position)) && self.gap(position).contains('\n')
        };
        let opens =
            is_among(TURBO_SECTIONS, &keyword(0)) && !self.gap(0).is_empty() && self.word(1) != "(";
        let position = match fault {
            0 | 1 if opens && !is_among(NECKS, self.word(1)) => 0,
            // Turbo Prolog has directives such as `trace` before the first section.
            1.. if is_heading(fault) && self.gap(fault - 1).contains('\n') => fault,
            _ => return None,
        };
        let span = self.spans[position];
        let next = match &*keyword(position) {
            "goal" => None,
            "clauses" => Some(span.end),
            _ => self.text[span.end..].split_inclusive('\n').take(MAX_DECLARATIONS).find_map(
                |line| {
                    let word = line
                        .split_whitespace()
                        .next()
                        .filter(|it| it.eq_ignore_ascii_case("clauses"))?;
                    Some(word.as_ptr().addr() - self.text.as_ptr().addr() + word.len())
                },
            ),
        };
        Some((Slip::TurboSection.at(span), next))
    }
}

impl Remainder<'_> {
    fn spotted(&self) -> Spotted {
        Slip::PercentForMod.at(self.span)
    }
}
