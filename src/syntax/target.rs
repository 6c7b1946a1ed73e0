//! What the reader makes of a term: nodes with their spans, or cells on the heap.

use std::borrow::Cow;

use super::{NodeKind, Span};

/// Builds the terms that the reader finds, from the inside out. Each becomes an argument at most
/// once. Variables are numbered in the order in which they arrive.
pub trait Target<'t> {
    type Tree: Copy;

    /// `kind` is never that of a compound term.
    fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Self::Tree;

    fn compound(&mut self, name: Cow<'t, str>, arguments: &[Self::Tree], span: Span) -> Self::Tree;

    fn list(&mut self, elements: &[Self::Tree], tail: Self::Tree, span: Span) -> Self::Tree;

    /// The same term, with brackets around it that take up `span`.
    fn bracketed(tree: Self::Tree, span: Span) -> Self::Tree;
}
