//! The subterms of a clause while it is being read.
//!
//! Nodes are not made in postfix order: in `a*b+f(c)`, `f(c)` exists before `*` does. Inserting
//! into a vector would be quadratic, so each tree is a chain of nodes in postfix order. Chains join
//! in constant time, and the last one is laid out flat at the end.

use std::borrow::Cow;
use std::mem;

use super::{Node, NodeKind, Span, Target};
use crate::term::CONS;

/// A complete subterm.
#[derive(Clone, Copy)]
pub struct Tree {
    first: usize,
    root: usize,
    /// Where its text starts, with any brackets around it.
    start: usize,
}

pub struct Forest<'t> {
    nodes: Vec<Node<'t>>,
    /// For each node, the one that follows it in postfix order.
    next: Vec<usize>,
}

impl<'t> Target<'t> for Forest<'t> {
    type Tree = Tree;

    fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Tree {
        let index = self.nodes.len();
        self.nodes.push(Node { kind, span });
        self.next.push(index + 1);
        Tree { first: index, root: index, start: span.start }
    }

    fn compound(&mut self, name: Cow<'t, str>, _: Span, arguments: &[Tree], span: Span) -> Tree {
        let mut first = self.nodes.len();
        for argument in arguments.iter().rev() {
            self.next[argument.root] = first;
            first = argument.first;
        }
        Tree { first, ..self.leaf(NodeKind::Compound { name, arity: arguments.len() }, span) }
    }

    /// The first cell spans the whole list, and each other cell runs from its element to the end.
    fn list(&mut self, elements: &[Tree], tail: Tree, span: Span) -> Tree {
        elements.iter().enumerate().rfold(tail, |rest, (index, &element)| {
            let start = if index == 0 { span.start } else { element.start };
            self.compound(CONS.into(), span, &[element, rest], Span::new(start, span.end))
        })
    }

    fn bracketed(&mut self, tree: Tree, span: Span) -> Tree {
        Tree { start: span.start, ..tree }
    }
}

impl<'t> Forest<'t> {
    pub fn new() -> Self {
        /// Enough that a typical fact is read without growing a vector.
        const NODES: usize = 16;
        Self { nodes: Vec::with_capacity(NODES), next: Vec::with_capacity(NODES) }
    }

    /// The nodes in postfix order. `whole` holds every node of the forest.
    pub fn flatten(mut self, whole: Tree) -> Vec<Node<'t>> {
        // Facts are nearly always made in the right order.
        if (1..).zip(&self.next).all(|(successor, &next)| next == successor) {
            return self.nodes;
        }
        // Each link becomes the node's place, and then the nodes are swapped into their places.
        let (mut places, mut at) = (self.next, whole.first);
        for place in 0..places.len() {
            at = mem::replace(&mut places[at], place);
        }
        for index in 0..places.len() {
            while places[index] != index {
                let place = places[index];
                self.nodes.swap(index, place);
                places.swap(index, place);
            }
        }
        self.nodes
    }
}
