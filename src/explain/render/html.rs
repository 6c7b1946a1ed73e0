//! A diagram as one page that needs no network, for stepping through the search.
//!
//! The boxes and labels are those of the SVG picture. The scripts in `html/` place them, so that
//! the space closes when a subtree is folded, and read all else from one JSON value.

mod legend;

use std::sync::Arc;

use serde_json::{Value, json};

use super::layout::captions::{self, Row};
use super::layout::{Card, Point, Run, Style, in_side_trees, is_printable};
use super::marks::Remark;
use super::svg::{edge_label, escape, node_box};
use crate::explain::diagram::{Citation, Derivation, Diagram, Edge, Kind, Node, View};
use crate::syntax::Source;

/// ES modules, each after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("html/dom.js"),
    include_str!("html/tree.js"),
    include_str!("html/layout.js"),
    include_str!("html/drawing.js"),
    include_str!("html/camera.js"),
    include_str!("html/panes.js"),
    include_str!("html/source.js"),
    include_str!("html/answers.js"),
    include_str!("html/controls.js"),
];

pub fn render(diagram: &Diagram) -> String {
    let cards = Card::all(diagram, is_printable);
    let mut sources = Sources(diagram.sources.clone());
    let listing: String = captions::rows(diagram).iter().map(|it| row(it, &mut sources)).collect();
    let paragraphs = |texts: &[String]| -> String {
        texts.iter().flat_map(|it| it.lines()).map(|it| format!("<p>{}</p>", escape(it))).collect()
    };
    let (view, heading) = match diagram.view {
        View::Tree => ("tree", "Search tree of"),
        View::Proof => ("proof", "Proofs of"),
        View::Failure => ("failure", "Nearest misses of"),
        View::Loop if diagram.slice.is_empty() => ("loop", "Search for a loop in"),
        View::Loop => ("loop", "Failure slice of"),
    };
    format!(
        include_str!("html/page.html"),
        view = view,
        heading = heading,
        query = escape(&diagram.query),
        verdict = paragraphs(diagram.verdict.as_slice()),
        style = include_str!("html/page.css"),
        listing_name = if diagram.slice.is_empty() { "Clauses" } else { "Slice" },
        listing = listing,
        figures = diagram.nodes.iter().zip(&cards).map(figure).collect::<String>(),
        notes = paragraphs(&diagram.notes),
        short_legend = legend::of(diagram),
        legend = legend::whole(),
        // Without `<`, no text can end the script element or open a comment in it.
        data = data(diagram, &cards, sources).to_string().replace('<', "\\u003c"),
        script = script(),
    )
}

/// The modules as one, since the page is one file. Each `import` stands on a line of its own.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

fn row(Row { margin, runs, citation }: &Row, sources: &mut Sources) -> String {
    let run = |Run { style, text }: &Run| match style {
        Style::Struck => format!("<del>{}</del>", escape(text)),
        Style::Inserted => format!("<ins>{}</ins>", escape(text)),
        Style::Margin => format!("<span class=\"margin\">{}</span>", escape(text)),
        Style::Plain | Style::Selected | Style::Mark => escape(text),
    };
    let runs: String = runs.iter().map(run).collect();
    let citation = escape(&json!(citation.map(|it| sources.cite(it))).to_string());
    format!(
        "<div data-citation=\"{citation}\"><span class=\"margin\">{margin}</span><span>{runs}</span></div>"
    )
}

fn figure((node, card): (&Node, &Card)) -> String {
    let origin = Point::default();
    format!(
        "<g class=\"node\"><g class=\"edge {}{}\"><g class=\"label\">{}</g></g>{}</g>\n",
        card.stroke.name(),
        if node.is_reached { "" } else { " unreached" },
        edge_label(card, origin),
        node_box(card, origin)
    )
}

/// `html/tree.js` has the types of this value.
fn data(diagram: &Diagram, cards: &[Card], mut sources: Sources) -> Value {
    let all = diagram.nodes.iter().zip(cards).zip(answers(diagram));
    let nodes = all.map(|((node, card), is_answer)| {
        let remark =
            |Remark { mark, text }| json!({ "mark": mark.map(|it| it.sign), "text": text });
        json!({
            "kind": card.look.name,
            "isAnswer": is_answer,
            "goals": goals(node, diagram.view),
            "remarks": Remark::all(node, diagram).into_iter().map(remark).collect::<Value>(),
            "width": card.width(),
            "height": card.height(),
            "edge": node.edge.as_ref().map(|it| edge(it, node, card, &mut sources)),
            "cause": node.cause.as_ref().map(|it| sources.cite(it)),
        })
    });
    let nodes: Value = nodes.collect();
    let sources = sources.0.iter().map(|it| json!({ "name": it.name(), "text": it.text() }));
    json!({ "nodes": nodes, "sources": sources.collect::<Value>() })
}

/// For each node, whether it is an answer that Prolog gives to the query.
fn answers(diagram: &Diagram) -> Vec<bool> {
    let is_answer = |(node, is_aside): (&Node, bool)| {
        node.kind == Kind::Success && node.is_reached && !is_aside
    };
    diagram.nodes.iter().zip(in_side_trees(diagram)).map(is_answer).collect()
}

fn goals(node: &Node, view: View) -> String {
    let goals = node.parts.join(", ");
    match Card::opening_mark(node, view) {
        Some(mark) => format!("{mark} {goals}"),
        None => goals,
    }
}

fn edge(edge: &Edge, node: &Node, card: &Card, sources: &mut Sources) -> Value {
    let steps = edge.derivation.steps().iter();
    let steps = steps.map(|step| json!([step.rule, step.chosen, step.equations]));
    let is_untried =
        node.kind == Kind::Pruned || (node.kind == Kind::Unexplored && node.parts.is_empty());
    let note = match &edge.derivation {
        Derivation::None if is_untried => Some("This branch is not taken, so it unifies nothing."),
        Derivation::None => Some("This step unifies neither a clause's head nor the sides of =."),
        Derivation::TooLarge => {
            Some("The terms of this unification are too large to show its steps.")
        }
        Derivation::Steps { note, .. } => note.as_deref(),
    };
    json!({
        "parent": edge.parent.0,
        "isAside": edge.aside.is_some(),
        "label": edge.label,
        "rule": edge.rule,
        "bindings": edge.bindings,
        "labelWidth": card.label.width(),
        "stemHeight": card.stem_height(),
        "citation": edge.citation.as_ref().map(|it| sources.cite(it)),
        "derivation": { "steps": steps.collect::<Value>(), "note": note },
    })
}

/// The program's files and any other text that is cited, each once.
struct Sources(Vec<Arc<Source>>);

impl Sources {
    /// The offsets count bytes of UTF-8.
    fn cite(&mut self, citation: &Citation) -> Value {
        let Citation { source, span } = citation;
        let index = self.0.iter().position(|it| Arc::ptr_eq(it, source)).unwrap_or_else(|| {
            self.0.push(Arc::clone(source));
            self.0.len() - 1
        });
        let [start, end] = [span.start, span.end].map(|offset| source.boundary(offset));
        json!({ "source": index, "start": start, "end": end, "line": citation.line() })
    }
}
