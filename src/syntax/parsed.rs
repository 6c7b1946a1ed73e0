//! A term as the reader delivers it: flat, with a span on every node, borrowing from the text.
//!
//! The nodes are in postfix order, so a consumer builds the term with one pass and a stack: a
//! compound node takes its arguments from the top.

use std::borrow::Cow;

use super::Span;
use crate::term::{NIL, Number, Symbol, Term, VarId};

#[derive(Clone, Debug)]
pub struct Parsed<'t> {
    /// In postfix order, with the root last. Never empty.
    pub nodes: Vec<Node<'t>>,
    /// In the order of first occurrence. Each `_` has an entry of its own.
    pub variables: Vec<Variable<'t>>,
    pub deferred: Deferred,
}

/// The notations in a term that need Prolog code to finish them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Deferred {
    /// `Dict.key`
    pub dots: bool,
    /// `{|Syntax||Text|}`
    pub quotations: bool,
}

impl Deferred {
    pub fn is_any(self) -> bool {
        self.dots || self.quotations
    }
}

#[derive(Clone, Debug)]
pub struct Node<'t> {
    pub kind: NodeKind<'t>,
    /// The whole subterm, without any brackets around it.
    pub span: Span,
}

/// Lists, braces, operators and quoted text have all been reduced to these.
#[derive(Clone, Debug, PartialEq)]
pub enum NodeKind<'t> {
    /// An index into [`Parsed::variables`].
    Var(VarId),
    Number(Number),
    Atom(Cow<'t, str>),
    String(Cow<'t, str>),
    Compound {
        name: Cow<'t, str>,
        arity: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable<'t> {
    pub name: &'t str,
    pub occurrences: usize,
    /// The first occurrence.
    pub span: Span,
}

impl Node<'_> {
    /// The name and arity of an atom or a compound term.
    pub fn functor(&self) -> Option<(&str, usize)> {
        match &self.kind {
            NodeKind::Atom(name) => Some((name, 0)),
            NodeKind::Compound { name, arity } => Some((name, *arity)),
            _ => None,
        }
    }

    /// How many of the terms before it are its arguments.
    pub fn arity(&self) -> usize {
        self.functor().map_or(0, |(_, arity)| arity)
    }
}

impl Parsed<'_> {
    pub fn span(&self) -> Span {
        self.nodes.last().map(|root| root.span).unwrap_or_default()
    }

    /// The term, with the names that its variables have in the text.
    pub fn to_term(&self) -> Term {
        self.to_term_with(|variable| Term::variable(variable.name))
    }

    /// The term, with what `variable` gives for each of its variables.
    pub fn to_term_with(&self, variable: impl FnMut(&Variable<'_>) -> Term) -> Term {
        let (variables, mut stack): (Vec<Term>, _) =
            (self.variables.iter().map(variable).collect(), Vec::new());
        for node in &self.nodes {
            let term = match &node.kind {
                NodeKind::Var(id) => variables[id.0].clone(),
                NodeKind::Number(number) => Term::leaf(Symbol::Number(number.clone())),
                NodeKind::Atom(name) => Term::function(name, []),
                NodeKind::String(text) => Term::leaf(Symbol::String((**text).into())),
                NodeKind::Compound { name, arity } => {
                    Term::function(name, stack.split_off(stack.len() - arity))
                }
            };
            stack.push(term);
        }
        stack.pop().unwrap_or_else(|| Term::function(NIL, []))
    }
}
