//! A program as T_P sees it: each body is a choice among conjunctions, whose order does not matter.

use std::cmp::Ordering;

use super::given::Modes;
use crate::compile::PredId;
use crate::database::ClauseId;
use crate::explain::diagram::Citation;
use crate::report::Diagnostic;
use crate::store::Cell;
use crate::syntax::Span;
use crate::term::Name;

#[derive(Default)]
pub struct Program {
    pub predicates: Vec<Predicate>,
    /// In the order of the text.
    pub clauses: Vec<Clause>,
    /// Each clause that has no logical reading, by its predicate, in the order of the text.
    pub faults: Vec<(PredicateId, Diagnostic)>,
    pub query: Option<Query>,
    /// A term in it, such as `random(9)`, would have no fixed value if it reached an expression.
    pub has_varying_data: bool,
}

/// A position in [`Program::predicates`].
pub type PredicateId = usize;

pub struct Predicate {
    pub id: PredId,
    /// As in `lists:member/2`. The module is left out if the whole program is in one.
    pub indicator: String,
    /// That module and its colon, or nothing.
    pub prefix: String,
    /// A call that any of its atoms matches, as in `path(_, _)`.
    pub call: String,
    /// It has neither a clause nor a declaration.
    pub is_undefined: bool,
}

/// The atoms that the user has asked to see.
pub struct Query {
    pub predicate: PredicateId,
    pub atom: Cell,
    pub names: Vec<(Name, Cell)>,
}

/// A clause is never renamed apart: its variables are bound while a body is solved, and then unbound.
pub struct Clause {
    pub predicate: PredicateId,
    pub id: ClauseId,
    /// `None` if it was asserted.
    pub citation: Option<Citation>,
    pub head: Cell,
    /// In the order of their first occurrences.
    pub variables: Vec<Cell>,
    /// One for each way through its disjunctions. A fact has one, which is empty.
    pub bodies: Vec<Body>,
}

pub type Body = Vec<Literal>;

#[derive(Clone)]
pub struct Literal {
    pub goal: Cell,
    pub kind: Kind,
    pub span: Option<Span>,
    /// The variables of the goal, less those that are local to a negation.
    pub variables: Vec<Cell>,
}

#[derive(Clone)]
pub enum Kind {
    /// A call of one of the program's predicates.
    Atom(PredicateId),
    Unify([Cell; 2]),
    Arithmetic(Arithmetic, [Cell; 2]),
    /// A call of a pure predicate of the system or a library, in a module that sees it.
    Given(Modes, Name),
    /// `undefined/0`.
    Undefined,
    /// None of these bodies holds.
    Not(Negation, Vec<Body>),
}

#[derive(Clone, Copy)]
pub enum Arithmetic {
    Is,
    Equal,
    /// Any other comparison, by the orders that it accepts. NaN has none.
    Compare(fn(Option<Ordering>) -> bool),
}

/// What was written, where a body has a negation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Negation {
    /// `\+` or the like. A variable that occurs only in negations is local to each.
    Plain,
    /// `\=`, with the same rule for variables.
    NotUnifiable,
    /// `dif/2`, `\==` or `==`, which have no local variables.
    Identity,
    /// The condition of an if-then-else, for either of its branches.
    Condition,
}

/// A call of one of the program's predicates, at any depth in a body.
#[derive(Clone, Copy)]
pub struct Call<'p> {
    pub callee: PredicateId,
    pub literal: &'p Literal,
    /// The outermost negation around it.
    pub negation: Option<&'p Literal>,
}

impl Clause {
    pub fn is_fact(&self) -> bool {
        self.bodies.iter().all(Vec::is_empty)
    }

    /// Each literal, with the outermost negation around it.
    pub fn literals(&self) -> impl Iterator<Item = (&Literal, Option<&Literal>)> {
        let mut pending: Vec<_> = self.bodies.iter().flatten().rev().map(|it| (it, None)).collect();
        std::iter::from_fn(move || {
            let (literal, negation) = pending.pop()?;
            if let Kind::Not(_, bodies) = &literal.kind {
                let inner = bodies.iter().flatten().rev();
                pending.extend(inner.map(|it| (it, negation.or(Some(literal)))));
            }
            Some((literal, negation))
        })
    }

    pub fn calls(&self) -> impl Iterator<Item = Call<'_>> {
        self.literals().filter_map(|(literal, negation)| match literal.kind {
            Kind::Atom(callee) => Some(Call { callee, literal, negation }),
            _ => None,
        })
    }

    /// Where a goal of it is written, or failing that the whole.
    pub fn cite(&self, goal: Option<Span>) -> Option<Citation> {
        let whole = self.citation.clone()?;
        Some(Citation { span: goal.unwrap_or(whole.span), ..whole })
    }
}
