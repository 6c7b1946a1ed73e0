//! A diagram as one page that needs no network, for stepping through the search.
//!
//! The boxes and labels are those of the SVG picture. The scripts in `html/` place them, so that
//! the space closes when a subtree is folded, and read all else from one JSON value.

use std::sync::Arc;

use serde_json::{Value, json};

use super::layout::{Card, Point, is_printable};
use super::svg::{edge_label, escape, node_box};
use crate::explain::diagram::{Citation, Diagram, Edge, Node, View};
use crate::syntax::Source;

const SCRIPTS: [&str; 5] = [
    include_str!("html/layout.js"),
    include_str!("html/drawing.js"),
    include_str!("html/camera.js"),
    include_str!("html/panes.js"),
    include_str!("html/controls.js"),
];

pub fn render(diagram: &Diagram) -> String {
    let cards = Card::all(diagram, is_printable);
    let notes = diagram.notes.iter().map(|note| format!("<p>{}</p>", escape(note)));
    format!(
        include_str!("html/page.html"),
        heading = match diagram.view {
            View::Tree => "Search tree of",
            View::Proof => "Proofs of",
            View::Failure => "Failure of",
            View::Loop => "Loop of",
        },
        query = escape(&diagram.query),
        style = include_str!("html/page.css"),
        figures = cards.iter().map(figure).collect::<String>(),
        notes = notes.collect::<String>(),
        // Without `<`, no text can end the script element or open a comment in it.
        data = data(diagram, &cards).to_string().replace('<', "\\u003c"),
        script = SCRIPTS.join("\n"),
    )
}

fn figure(card: &Card) -> String {
    let origin = Point::default();
    format!(
        "<g class=\"node\"><g class=\"edge {}\"><g class=\"label\">{}</g></g>{}</g>\n",
        card.stroke.name(),
        edge_label(card, origin),
        node_box(card, origin)
    )
}

fn data(diagram: &Diagram, cards: &[Card]) -> Value {
    let mut sources = Sources::default();
    let nodes = diagram.nodes.iter().zip(cards).map(|(it, card)| node(it, card, &mut sources));
    let nodes: Vec<Value> = nodes.collect();
    let sources = sources.0.iter().map(|it| json!({ "name": it.name(), "text": it.text() }));
    let sources: Vec<Value> = sources.collect();
    json!({ "isProof": diagram.view == View::Proof, "nodes": nodes, "sources": sources })
}

fn node(node: &Node, card: &Card, sources: &mut Sources) -> Value {
    json!({
        "kind": card.look.name,
        "parts": node.parts,
        "remark": node.remark.as_deref().unwrap_or(card.look.verdict),
        "width": card.width(),
        "height": card.height(),
        "edge": node.edge.as_ref().map(|it| edge(it, card, sources)),
    })
}

fn edge(edge: &Edge, card: &Card, sources: &mut Sources) -> Value {
    let steps =
        edge.derivation.steps().iter().map(|step| json!([step.rule, step.chosen, step.equations]));
    json!({
        "parent": edge.parent.0,
        "isAside": edge.aside.is_some(),
        "label": edge.label,
        "bindings": edge.bindings,
        "labelWidth": card.label.width(),
        "stemHeight": card.stem_height(),
        "citation": edge.citation.as_ref().map(|it| sources.cite(it)),
        "derivation": steps.collect::<Value>(),
    })
}

/// The texts that are cited, each once.
#[derive(Default)]
struct Sources(Vec<Arc<Source>>);

impl Sources {
    /// The offsets count bytes of UTF-8.
    fn cite(&mut self, Citation { source, span }: &Citation) -> Value {
        let index = self.0.iter().position(|it| Arc::ptr_eq(it, source)).unwrap_or_else(|| {
            self.0.push(Arc::clone(source));
            self.0.len() - 1
        });
        let [start, end] = [span.start, span.end].map(|offset| source.boundary(offset));
        json!({ "source": index, "start": start, "end": end })
    }
}
