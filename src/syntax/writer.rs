//! Writes terms as text (ISO 7.10.5).
//!
//! A stack of tasks takes the place of recursion. This file decides the order of the tokens and
//! where brackets go; the `Pen` decides where spaces go. With `quoted`, the text reads back as the
//! same term under the same syntax.

use std::sync::atomic::Ordering;

use super::characters::{is_alphanumeric, starts_atom, starts_variable};
use super::dicts::{dot_operator, has_dict_keys};
use super::operators::Operator;
use super::pen::Pen;
use super::spelling::needs_quotes;
use super::{Extension, Lists, Priority, Specifier, Syntax, WriteOptions, variable_letter};
use crate::term::{CONS, DICT, DOT, Integer, NIL, NO_ARGUMENTS, Number, Terms, VarId, View};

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
    /// A list or a term in braces as an operator, as in `a[1]`. It is the first argument.
    Block(Operator),
    Dict,
    /// `Dict.key`
    Dot,
    Functional,
}

impl Notation {
    fn operator(&self) -> Option<Operator> {
        match *self {
            Self::Prefix(it) | Self::Infix(it) | Self::Postfix(it) | Self::Block(it) => Some(it),
            Self::Dot => Some(dot_operator()),
            Self::List | Self::Curly | Self::Dict | Self::Functional => None,
        }
    }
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
    /// The entries of a dict, from its argument `next` on.
    Entries {
        of: Subterm<H>,
        next: usize,
        arity: usize,
    },
    /// The dot of `Dict.key`, and what follows it.
    Member(Subterm<H>),
    /// A block that follows an operand.
    Block(Subterm<H>),
    /// The right operand of a block, which must not look like an infix operator or a block.
    AfterBlock(Subterm<H>),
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
            Task::Entries { of, next, arity } => self.entries(of, next, arity),
            Task::Member(member) => self.member(member),
            Task::Block(block) => {
                if matches!(self.terms.view(block.handle), View::Compound { name: "{}", .. }) {
                    self.pen.before_block();
                }
                self.term(block, Place::ARGUMENT);
            }
            Task::AfterBlock(operand) => {
                match self.terms.view(operand.handle) {
                    View::Var(_) | View::NamedVar(_) => {}
                    View::Atom(name) if !self.syntax.operators.is_operator(name) => {}
                    _ => self.open('(', ')'),
                }
                self.tasks.push(Task::Term(operand, Place::Alone(Priority::MAX)));
            }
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

    fn notation(&self, term: Subterm<T::Handle>, name: &str, arity: usize) -> Notation {
        let roles = || self.syntax.operators.roles(name);
        let notation = match (name, arity) {
            _ if self.options.ignore_ops && self.lacks(Extension::FriendlyCanonical) => None,
            (CONS, 2) => (self.options.lists == Lists::Brackets).then_some(Notation::List),
            ("{}", 1) => self.options.braces.then_some(Notation::Curly),
            (DICT, _) if self.is_dict(term, arity) => Some(Notation::Dict),
            _ if self.options.ignore_ops => None,
            (DOT, 2)
                if !self.lacks(Extension::Dicts) && !self.syntax.operators.is_operator(".") =>
            {
                Some(Notation::Dot)
            }
            (NIL | "{}", 2 | 3) => self.block_operator(term, name, arity).map(Notation::Block),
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

    /// Whether a term with the name of a dict can be written as one.
    fn is_dict(&self, term: Subterm<T::Handle>, arity: usize) -> bool {
        let tag = self.argument(term, 0);
        let has_tag = match self.terms.view(tag.handle) {
            View::Var(_) | View::NamedVar(_) => true,
            View::Atom(name) => !(needs_quotes(name) && self.syntax.operators.is_operator(name)),
            View::Compound { name, arity } => self.numbered_variable(tag, name, arity).is_some(),
            _ => false,
        };
        has_tag && !self.lacks(Extension::Dicts) && has_dict_keys(self.terms, term.handle, arity)
    }

    /// The operator of `[](Block, ...)` or `{}(Block, ...)`, if that is how the term was written.
    fn block_operator(
        &self,
        term: Subterm<T::Handle>,
        name: &str,
        arity: usize,
    ) -> Option<Operator> {
        let (block, roles) = (self.argument(term, 0), self.syntax.operators.roles(name));
        match (name, self.terms.view(block.handle)) {
            (NIL, View::Compound { name: CONS, arity: 2 })
                if self.options.lists == Lists::Brackets => {}
            ("{}", View::Compound { name: "{}", arity: 1 }) if self.options.braces => {}
            _ => return None,
        }
        if arity == 3 {
            roles.infix
        } else {
            roles.postfix.filter(|_| roles.infix.is_none()).or(roles.prefix)
        }
    }

    fn compound(&mut self, term: Subterm<T::Handle>, name: &'a str, arity: usize, place: Place) {
        let notation = self.notation(term, name, arity);
        if notation.operator().is_some_and(|operator| !place.admits(operator)) {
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
            Notation::Block(operator) => self.block(term, arity, operator),
            Notation::Dict => {
                match self.terms.view(first.handle) {
                    View::Atom(tag) => self.pen.tag(tag, self.syntax.operators.is_operator(tag)),
                    _ => self.term(Subterm { depth: term.depth, ..first }, Place::ARGUMENT),
                }
                self.open('{', '}');
                self.entries(term, 1, arity);
            }
            Notation::Dot => self.tasks.extend([
                Task::Member(self.argument(term, 1)),
                Task::Term(first, Place::LeftOf(dot_operator())),
            ]),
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

    fn block(&mut self, term: Subterm<T::Handle>, arity: usize, operator: Operator) {
        let (block, last) = (self.argument(term, 0), self.argument(term, arity - 1));
        let left = Task::Term(self.argument(term, 1), Place::LeftOf(operator));
        let right = Task::AfterBlock(last);
        match operator.specifier {
            Specifier::Fx | Specifier::Fy => {
                self.tasks.extend([right, Task::Term(block, Place::ARGUMENT)])
            }
            Specifier::Xf | Specifier::Yf => self.tasks.extend([Task::Block(block), left]),
            _ => self.tasks.extend([right, Task::Block(block), left]),
        }
    }

    fn entries(&mut self, of: Subterm<T::Handle>, next: usize, arity: usize) {
        if next == arity {
            return;
        } else if next > 1 {
            self.separator(',');
        }
        self.term(Subterm { depth: of.depth, ..self.argument(of, next) }, Place::ARGUMENT);
        self.pen.token(":");
        self.tasks.extend([
            Task::Entries { of, next: next + 2, arity },
            Task::Term(self.argument(of, next + 1), Place::ARGUMENT),
        ]);
    }

    /// Writes the dot of `Dict.key`. What follows it needs brackets unless it starts as a word does.
    fn member(&mut self, member: Subterm<T::Handle>) {
        let is_word = |name: &str| name.starts_with(starts_atom) || needs_quotes(name);
        let view = self.terms.view(member.handle);
        self.pen.dot(matches!(view, View::Number(_)));
        match view {
            View::Atom(name) if is_word(name) => return self.pen.atom(name),
            View::Compound { name: NO_ARGUMENTS, arity: 1 }
                if let View::Atom(name) = self.terms.view(self.argument(member, 0).handle)
                    && is_word(name) =>
            {
                self.pen.atom(name);
                return self.open('(', ')');
            }
            View::Var(_) | View::NamedVar(_) => {}
            View::Number(Number::Integer(integer)) if !integer.is_negative() => {}
            View::Compound { name, arity }
                if is_word(name)
                    && matches!(self.notation(member, name, arity), Notation::Functional) => {}
            _ => self.open('(', ')'),
        }
        self.tasks.push(Task::Term(member, Place::Alone(Priority::MAX)));
    }

    fn may_begin_with_digit(&self, term: Subterm<T::Handle>) -> bool {
        match self.terms.view(term.handle) {
            View::Number(number) => !number.is_sign_negative(),
            View::Compound { name, arity } => {
                matches!(
                    self.notation(term, name, arity),
                    Notation::Infix(_) | Notation::Postfix(_)
                )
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
