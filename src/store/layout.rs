//! The *layout* of a term: where each part of it was written, as `subterm_positions/1` gives it.

use std::borrow::Cow;

use super::{Atom, Cell, OnHeap, Store};
use crate::syntax::{Ending, Label, NodeKind, Source, Span, Syntax, Target, read_into};

impl Store {
    /// Reads the term at `span` again, for its layout. That counts characters, from `base` at the start
    /// of `source`. A layout can hold terms, which have these `variables` or else new ones.
    pub fn layout_of(
        &mut self,
        (source, span): (&Source, Span),
        base: usize,
        syntax: &Syntax,
        variables: &[Cell],
    ) -> Option<Cell> {
        let mut terms = OnHeap::new(self);
        terms.variables.extend_from_slice(variables);
        let (mut target, text) = (Layouts { terms, source, base }, &source.text()[..span.end]);
        let found =
            read_into(&mut target, text, span.start, syntax, Ending::Optional).term.ok()??;
        Some(found.tree.layout)
    }
}

/// Builds each term with its layout.
struct Layouts<'s> {
    terms: OnHeap<'s>,
    source: &'s Source,
    base: usize,
}

#[derive(Clone, Copy)]
struct Laid {
    term: Cell,
    layout: Cell,
    /// With any brackets around it.
    span: Span,
}

impl Layouts<'_> {
    /// `name(From, To, ..., Parts...)`, with the two ends of each of the `spans`.
    fn layout(&mut self, name: &str, spans: &[Span], parts: &[Cell]) -> Cell {
        let ends = spans.iter().flat_map(|span| [span.start, span.end]);
        let ends =
            ends.map(|it| Cell::count(self.base.wrapping_add(self.source.characters_before(it))));
        let arguments: Vec<_> = ends.chain(parts.iter().copied()).collect();
        self.terms.store.build_named(name, &arguments)
    }

    fn laid(&mut self, term: Cell, name: &str, spans: &[Span], parts: &[Cell]) -> Laid {
        Laid { term, layout: self.layout(name, spans, parts), span: spans[0] }
    }

    /// The terms, and the list of their layouts.
    fn apart(&mut self, parts: &[Laid]) -> (Vec<Cell>, Cell) {
        let layouts =
            self.terms.store.new_list_with(parts.len(), Cell::NIL, |at, _| parts[at].layout);
        (parts.iter().map(|it| it.term).collect(), layouts)
    }
}

impl<'t> Target<'t> for Layouts<'_> {
    type Tree = Laid;

    fn leaf(&mut self, kind: NodeKind<'t>, span: Span) -> Laid {
        let term = self.terms.leaf(kind, span);
        self.laid(term, "-", &[span], &[])
    }

    fn compound(&mut self, name: Cow<'t, str>, at: Span, arguments: &[Laid], span: Span) -> Laid {
        let (arguments, layouts) = self.apart(arguments);
        let term = self.terms.compound(name, at, &arguments, span);
        self.laid(term, "term_position", &[span, at], &[layouts])
    }

    fn list(&mut self, elements: &[Laid], tail: Laid, span: Span) -> Laid {
        let (elements, layouts) = self.apart(elements);
        let term = self.terms.list(&elements, tail.term, span);
        let end = if tail.span == span { self.terms.store.new_atom("none") } else { tail.layout };
        self.laid(term, "list_position", &[span], &[layouts, end])
    }

    fn bracketed(&mut self, inner: Laid, span: Span) -> Laid {
        self.laid(inner.term, "parentheses_term_position", &[span], &[inner.layout])
    }

    fn quoted(&mut self, text: Laid, span: Span) -> Laid {
        self.laid(text.term, "string_position", &[span], &[])
    }

    fn braced(&mut self, inner: Laid, span: Span) -> Laid {
        let term = self.terms.store.build(Atom::CURLY, &[inner.term]);
        self.laid(term, "brace_term_position", &[span], &[inner.layout])
    }

    fn dict(&mut self, tag: Laid, entries: &[(Label<'t>, Laid)], span: Span) -> Laid {
        let (mut arguments, mut pairs) = (vec![tag.term], Vec::new());
        for (label, value) in entries {
            let key = self.leaf(label.key.clone().into_node(), label.span);
            let spans = [label.span.to(value.span), label.colon];
            let parts = [key.term, key.layout, value.layout];
            pairs.push(self.laid(key.term, "key_value_position", &spans, &parts));
            arguments.extend([key.term, value.term]);
        }
        pairs.sort_by_key(|pair| pair.span.start);
        let (term, (_, layouts)) =
            (self.terms.store.build(Atom::DICT, &arguments), self.apart(&pairs));
        self.laid(term, "dict_position", &[span, tag.span], &[layouts])
    }

    fn quotation(&mut self, syntax: Laid, text: Laid, span: Span) -> Laid {
        let term = self.terms.quotation(syntax.term, text.term, span);
        let parts = [syntax.term, syntax.layout, self.layout("-", &[text.span], &[])];
        self.laid(term, "quasi_quotation_position", &[span], &parts)
    }
}
