//! Conditional compilation: `if/1`, `elif/1`, `else/0` and `endif/0`.

use crate::store::{Cell, Store};
use crate::syntax::Span;

#[derive(Clone, Copy)]
pub enum Directive {
    If(Cell),
    Elif(Cell),
    Else,
    Endif,
}

impl Directive {
    pub fn of(store: &Store, goal: Cell) -> Option<Self> {
        let goal = store.callable(goal)?;
        match (store.atoms.name(goal.functor.name()), store.arguments(goal)) {
            ("if", &[condition]) => Some(Self::If(condition)),
            ("elif", &[condition]) => Some(Self::Elif(condition)),
            ("else", []) => Some(Self::Else),
            ("endif", []) => Some(Self::Endif),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// No branch has been taken yet.
    Waiting,
    Taking,
    /// An earlier branch was taken, or the whole `if` is skipped.
    Done,
}

/// The `if` directives that are open, innermost last, each with its place.
#[derive(Default)]
pub struct Conditions(Vec<(State, Span)>);

/// A directive that belongs to no `if`.
pub struct Unmatched;

impl Conditions {
    pub fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|&(state, _)| state != State::Taking)
    }

    pub fn unclosed(&self) -> Option<Span> {
        self.0.last().map(|&(_, span)| span)
    }

    /// Takes a directive in. If it returns a condition that holds, the caller must call `take`.
    pub fn follow(&mut self, directive: Directive, span: Span) -> Result<Option<Cell>, Unmatched> {
        let condition = match directive {
            Directive::Endif => return self.0.pop().map(|_| None).ok_or(Unmatched),
            Directive::If(condition) => {
                self.0.push((if self.is_skipping() { State::Done } else { State::Waiting }, span));
                condition
            }
            Directive::Elif(condition) => condition,
            Directive::Else => Cell::TRUE,
        };
        let (state, _) = self.0.last_mut().ok_or(Unmatched)?;
        if *state == State::Taking {
            *state = State::Done;
        }
        Ok((*state == State::Waiting).then_some(condition))
    }

    pub fn take(&mut self) {
        self.0.last_mut().into_iter().for_each(|(state, _)| *state = State::Taking);
    }
}
