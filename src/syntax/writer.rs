//! Writes terms as text (ISO 7.10.5).
//!
//! A stack of tasks takes the place of recursion. This file decides the order of the tokens and
//! where brackets go; the `Pen` decides where spaces go. With `quoted`, the text reads back as the
//! same term under the same syntax.

use std::sync::atomic::Ordering;

use super::characters::{is_alphanumeric, starts_variable};
use super::operators::Operator;
use super::pen::Pen;
use super::{Extension, Lists, Priority, Syntax, WriteOptions, variable_letter};
use crate::term::{CONS, Integer, NIL, Number, Terms, VarId, View};

/// Appends `term` to `out`. The term must be finite unless there is a `max_depth`.
pub fn write_term<'a, T: Terms<'a>>(
    out: &mut String,
    terms: T,
    term: T::Handle,
    syntax: &Syntax,
    options: WriteOptions<'_>,
) {
    let pen = Pen::new(out, syntax, &options);
    let mut writer = Writer { pen, terms, syntax, options, tasks: Vec::new() };
    let place = Place::Alone(options.priority.unwrap_or(Priority::MAX));
    writer.term(Subterm { handle: term, depth: 1 }, place);
    while options.max_length.is_none_or(|limit| writer.pen.length() <= limit)
        && options.cancel.is_none_or(|flag| !flag.load(Ordering::Relaxed))
        && let Some(task) = writer.tasks.pop()
    {
        writer.perform(task);
    }
}

#[derive(Clone, Copy)]
struct Subterm<H> {
    handle: H,
    depth: usize,
}

/// Where a term stands, which decides whether it needs brackets.
#[derive(Clone, Copy)]
enum Place {
    /// Not next to an operator, with the highest priority allowed there.
    Alone(Priority),
    LeftOf(Operator),
    RightOf(Operator),
}

impl Place {
    const ARGUMENT: Self = Self::Alone(Priority::ARGUMENT);

    /// A limit below that of an argument means that the caller has an operator next to the term.
    fn is_operand(self) -> bool {
        !matches!(self, Self::Alone(limit) if limit >= Priority::ARGUMENT)
    }

    fn admits(self, inner: Operator) -> bool {
        match self {
            Self::Alone(limit) => inner.priority <= limit,
            // In `fy 1 yfx 2` at one priority, the operand of `fy` would take in the `yfx`.
            Self::LeftOf(outer) => inner.priority <= outer.left() && inner.right() < outer.priority,
            Self::RightOf(outer) => inner.priority <= outer.right(),
        }
    }
}

/// How a compound term is written.
enum Notation {
    List,
    Curly,
    Prefix(Operator),
    Infix(Operator),
    Postfix(Operator),
    Functional,
}

/// Something that is still to be written.
enum Task<'a, H> {
    Term(Subterm<H>, Place),
    /// The arguments of a compound term from the index `next` on.
    Arguments {
        of: Subterm<H>,
        next: usize,
        arity: usize,
    },
    /// What follows an element of a list, given the tail of its cell.
    Tail(Subterm<H>),
    Infix(&'a str),
    Postfix(&'a str),
    Close(char),
}

struct Writer<'a, 'w, T: Terms<'a>> {
    pen: Pen<'w>,
    terms: T,
    syntax: &'w Syntax,
    options: WriteOptions<'w>,
    /// The next task is on top, so the parts of a term are pushed from right to left.
    tasks: Vec<Task<'a, T::Handle>>,
}

impl<'a, T: Terms<'a>> Writer<'a, '_, T> {
    fn perform(&mut self, task: Task<'a, T::Handle>) {
        match task {
            Task::Term(term, place) => self.term(term, place),
            Task::Arguments { of, next, arity } => self.arguments(of, next, arity),
            Task::Tail(tail) => self.tail(tail),
            Task::Infix(",") => self.separator(','),
            Task::Infix("|") if self.lacks(Extension::Spelling) => self.pen.token(" | "),
            Task::Infix("|") => self.separator('|'),
            Task::Infix(name) => self.pen.infix(name),
            Task::Postfix(name) => self.pen.atom(name),
            Task::Close(bracket) => self.pen.punctuation(bracket),
        }
    }

    fn term(&mut self, term: Subterm<T::Handle>, place: Place) {
        if self.is_too_deep(term) {
            return self.pen.token("...");
        }
        match self.terms.view(term.handle) {
            View::Var(id) => self.variable(id),
            View::NamedVar(name) => self.pen.variable(name),
            View::Number(number) => self.pen.number(&number),
            View::String(text) => self.pen.string(text),
            View::Atom(name) => {
                if place.is_operand() && self.syntax.operators.is_operator(name) {
                    self.open('(', ')');
                }
                self.pen.atom(name);
            }
            View::Compound { name, arity } => match self.numbered_variable(term, name, arity) {
                Some(variable) => self.pen.token(&variable),
                None => self.compound(term, name, arity, place),
            },
        }
    }

    fn variable(&mut self, id: VarId) {
        match self.options.variable_names.and_then(|names| names.get(&id)) {
            Some(name) => self.pen.token(name),
            None => self.pen.token(&format!("_{}", id.0)),
        }
    }

    /// The name that a `'$VAR'` term stands for under `number_vars`, or what `portray/1` wrote.
    fn numbered_variable(
        &self,
        term: Subterm<T::Handle>,
        name: &str,
        arity: usize,
    ) -> Option<String> {
        if (name, arity) != ("$VAR", 1) {
            return None;
        }
        match self.terms.view(self.argument(term, 0).handle) {
            View::Compound { name: "$text", arity: 1 } if self.options.portrayed => {
                match self.terms.view(self.argument(self.argument(term, 0), 0).handle) {
                    View::String(text) => Some(text.into()),
                    _ => None,
                }
            }
            _ if !self.options.number_vars => None,
            View::Number(Number::Integer(Integer::Small(number @ 0..))) => {
                Some(variable_letter(number.unsigned_abs()))
            }
            _ if self.lacks(Extension::NamedVariables) => None,
            View::Number(Number::Integer(Integer::Small(number))) => {
                Some(format!("S_{}", number.unsigned_abs()))
            }
            View::Atom(name) if name.starts_with(starts_variable) => {
                name.chars().all(is_alphanumeric).then(|| name.into())
            }
            _ => None,
        }
    }

    fn notation(&self, name: &str, arity: usize) -> Notation {
        let roles = || self.syntax.operators.roles(name);
        let notation = match (name, arity) {
            _ if self.options.ignore_ops && self.lacks(Extension::FriendlyCanonical) => None,
            (CONS, 2) => (self.options.lists == Lists::Brackets).then_some(Notation::List),
            ("{}", 1) => self.options.braces.then_some(Notation::Curly),
            _ if self.options.ignore_ops => None,
            (_, 1) => {
                let roles = roles();
                // A name that is also infix would read as that before another operator.
                let postfix = roles.postfix.filter(|_| roles.infix.is_none());
                let (prefix, postfix) =
                    (roles.prefix.map(Notation::Prefix), postfix.map(Notation::Postfix));
                if self.lacks(Extension::Spelling) {
                    postfix.or(prefix)
                } else {
                    prefix.or(postfix)
                }
            }
            (_, 2) => roles().infix.map(Notation::Infix),
            _ => None,
        };
        notation.unwrap_or(Notation::Functional)
    }

    fn compound(&mut self, term: Subterm<T::Handle>, name: &'a str, arity: usize, place: Place) {
        let notation = self.notation(name, arity);
        if let Notation::Prefix(operator) | Notation::Infix(operator) | Notation::Postfix(operator) =
            notation
            && !place.admits(operator)
        {
            self.open('(', ')');
        }
        let first = self.argument(term, 0);
        match notation {
            Notation::List => {
                self.open('[', ']');
                self.cell(term);
            }
            Notation::Curly => {
                self.open('{', '}');
                self.tasks.push(Task::Term(first, Place::Alone(Priority::MAX)));
            }
            Notation::Prefix(operator) => self.prefix(name, operator, first),
            Notation::Infix(operator) => self.tasks.extend([
                Task::Term(self.argument(term, 1), Place::RightOf(operator)),
                Task::Infix(name),
                Task::Term(first, Place::LeftOf(operator)),
            ]),
            Notation::Postfix(operator) => {
                self.tasks
                    .extend([Task::Postfix(name), Task::Term(first, Place::LeftOf(operator))]);
            }
            Notation::Functional => {
                if (name, arity, self.options.lists) == (CONS, 2, Lists::Dots) {
                    self.pen.token(CONS);
                } else {
                    self.pen.atom(name);
                }
                self.open('(', ')');
                self.arguments(term, 0, arity);
            }
        }
    }

    fn prefix(&mut self, name: &str, operator: Operator, operand: Subterm<T::Handle>) {
        self.pen.prefix(name);
        if name == "-" && self.lacks(Extension::TightSigns) && self.may_begin_with_digit(operand) {
            // ISO reads even `- 1` as a number, so only brackets can keep the two apart.
            self.open('(', ')');
            self.tasks.push(Task::Term(operand, Place::Alone(Priority::MAX)));
        } else {
            self.tasks.push(Task::Term(operand, Place::RightOf(operator)));
        }
    }

    fn may_begin_with_digit(&self, term: Subterm<T::Handle>) -> bool {
        match self.terms.view(term.handle) {
            View::Number(number) => !number.is_sign_negative(),
            View::Compound { name, arity } => {
                matches!(self.notation(name, arity), Notation::Infix(_) | Notation::Postfix(_))
            }
            _ => false,
        }
    }

    fn arguments(&mut self, of: Subterm<T::Handle>, next: usize, arity: usize) {
        if next > 0 {
            self.separator(',');
        }
        if next + 1 < arity {
            self.tasks.push(Task::Arguments { of, next: next + 1, arity });
        }
        self.tasks.push(Task::Term(self.argument(of, next), Place::ARGUMENT));
    }

    fn cell(&mut self, cell: Subterm<T::Handle>) {
        let (head, tail) = (self.argument(cell, 0), self.argument(cell, 1));
        self.tasks.extend([Task::Tail(tail), Task::Term(head, Place::ARGUMENT)]);
    }

    fn tail(&mut self, tail: Subterm<T::Handle>) {
        let contents = Subterm { depth: tail.depth + 1, ..tail };
        match self.terms.view(tail.handle) {
            View::Atom(NIL) => {}
            View::Compound { name: CONS, arity: 2 } if !self.is_too_deep(contents) => {
                self.separator(',');
                self.cell(tail);
            }
            _ => {
                self.pen.punctuation('|');
                self.tasks.push(Task::Term(contents, Place::ARGUMENT));
            }
        }
    }

    /// Opens a bracket, which closes after the tasks that are pushed next.
    fn open(&mut self, open: char, close: char) {
        self.pen.punctuation(open);
        self.tasks.push(Task::Close(close));
    }

    fn separator(&mut self, mark: char) {
        self.pen.punctuation(mark);
        if self.options.spaced {
            self.pen.punctuation(' ');
        }
    }

    fn argument(&self, of: Subterm<T::Handle>, index: usize) -> Subterm<T::Handle> {
        Subterm { handle: self.terms.argument(of.handle, index), depth: of.depth + 1 }
    }

    fn is_too_deep(&self, term: Subterm<T::Handle>) -> bool {
        self.options.max_depth.is_some_and(|limit| term.depth > limit)
    }

    fn lacks(&self, extension: Extension) -> bool {
        !self.syntax.dialect.has(extension)
    }
}
