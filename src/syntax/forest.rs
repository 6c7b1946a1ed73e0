//! The subterms of a clause while it is being read.
//!
//! Nodes are not made in postfix order: in `a*b+f(c)`, `f(c)` exists before `*` does. Inserting
//! into a vector would be quadratic, so each tree is a chain of nodes in postfix order. Chains join
//! in constant time, and the last one is laid out flat at the end.

use std::borrow::Cow;
use std::mem;

use super::{Node, NodeKind, Span};

/// A complete subterm. It is not `Copy`, because it can become an argument only once.
pub struct Tree {
    first: usize,
    root: usize,
    /// The text of the subterm, with any brackets around it.
    pub span: Span,
}

pub struct Forest<'t> {
    nodes: Vec<Node<'t>>,
    /// For each node, the one that follows it in postfix order.
    next: Vec<usize>,
}

impl<'t> Forest<'t> {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes), next: Vec::with_capacity(nodes) }
    }

    pub fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Tree {
        let index = self.nodes.len();
        self.nodes.push(Node { kind, span });
        self.next.push(index + 1);
        Tree { first: index, root: index, span }
    }

    pub fn compound(
        &mut self,
        name: Cow<'t, str>,
        arguments: impl DoubleEndedIterator<Item = Tree>,
        span: Span,
    ) -> Tree {
        let root = self.nodes.len();
        let (mut first, mut arity) = (root, 0);
        for argument in arguments.rev() {
            self.next[argument.root] = first;
            first = argument.first;
            arity += 1;
        }
        Tree { first, ..self.leaf(NodeKind::Compound { name, arity }, span) }
    }

    /// The nodes in postfix order. `whole` holds every node of the forest.
    pub fn flatten(mut self, whole: &Tree) -> Vec<Node<'t>> {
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
