//! What the reader makes of a term: nodes with their spans, or cells on the heap.

use std::borrow::Cow;

use super::{Label, NodeKind, Span};
use crate::term::{DICT, QUOTATION};

/// Builds the terms that the reader finds, from the inside out. Each becomes an argument at most
/// once. Variables are numbered in the order in which they arrive.
///
/// The methods with a body are for a target that wants to know how a term was written.
pub trait Target<'t> {
    type Tree: Copy;

    /// `kind` is never that of a compound term.
    fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Self::Tree;

    /// The name is written at `name_span`, and the whole term at `span`.
    fn compound(
        &mut self,
        name: Cow<'t, str>,
        name_span: Span,
        arguments: &[Self::Tree],
        span: Span,
    ) -> Self::Tree;

    /// If no tail is written, `tail` is a `[]` with the span of the whole list.
    fn list(&mut self, elements: &[Self::Tree], tail: Self::Tree, span: Span) -> Self::Tree;

    /// The same term, with brackets around it that take up `span`.
    fn bracketed(&mut self, tree: Self::Tree, span: Span) -> Self::Tree;

    /// The same term, which was written as text in double quotes or back quotes.
    fn quoted(&mut self, tree: Self::Tree, _: Span) -> Self::Tree {
        tree
    }

    fn braced(&mut self, inner: Self::Tree, span: Span) -> Self::Tree {
        self.compound("{}".into(), span, &[inner], span)
    }

    /// The entries are in the order of their keys.
    fn dict(
        &mut self,
        tag: Self::Tree,
        entries: &[(Label<'t>, Self::Tree)],
        span: Span,
    ) -> Self::Tree {
        let mut arguments = vec![tag];
        for (label, value) in entries {
            arguments.extend([self.leaf(label.key.clone().into_node(), label.span), *value]);
        }
        self.compound(DICT.into(), span, &arguments, span)
    }

    /// `{|Syntax||Text|}`, whose text is a string.
    fn quotation(&mut self, syntax: Self::Tree, text: Self::Tree, span: Span) -> Self::Tree {
        self.compound(QUOTATION.into(), span, &[syntax, text], span)
    }
}
