//! A diagram in Graphviz's DOT language, with the same lines of text as the other pictures.
//!
//! It has no clusters, because Graphviz does not keep the branches in order if there are any. The
//! nodes of a side tree have a double border instead of a frame.

use super::layout::{
    Block, Border, Card, Font, Ink, Line, Look, Run, Stroke, Style, captions, in_side_trees,
    is_printable,
};
use super::svg;
use crate::explain::diagram::{Diagram, NodeId};

const PROSE_WIDTH: i64 = 640;
const MONOSPACE: &str = "DejaVu Sans Mono,Menlo,Courier";

pub fn render(diagram: &Diagram) -> String {
    let mut dot = format!(
        "digraph explanation {{\n  \
         graph [ordering=out, nodesep=0.3, ranksep=0.25, pad=0.2, labeljust=l];\n  \
         node [shape=box, width=0.3, height=0.3, margin=\"0.12,0.08\", fontname=\"{MONOSPACE}\"];\n  \
         edge [dir=none, fontname=\"{MONOSPACE}\"];\n"
    );
    let mut above = captions::heading(diagram, PROSE_WIDTH, is_printable);
    let mut below = Block::default();
    let listing = captions::listing(diagram, is_printable);
    append(if diagram.slice.is_empty() { &mut below } else { &mut above }, listing);
    append(&mut below, captions::notes(&diagram.notes, PROSE_WIDTH, is_printable));
    if !above.is_empty() {
        // A graph has one label, so this is a node. Its edges also keep the trees in order.
        dot += &format!("  heading [shape=plaintext, label={}];\n", label(&above, "left"));
        dot.extend(
            diagram.roots().map(|NodeId(it)| format!("  heading -> n{it} [style=invis];\n")),
        );
    }
    let (cards, side_trees) = (Card::all(diagram, is_printable), in_side_trees(diagram));
    for (index, (node, card)) in diagram.nodes.iter().zip(&cards).enumerate() {
        dot += &node_statement(index, card, side_trees[index]);
        dot.extend(node.edge.as_ref().map(|edge| edge_statement(edge.parent, index, card)));
    }
    if !below.is_empty() {
        below.lines.insert(0, Line::new(Font::Note));
    }
    dot + &format!("  label={};\n}}\n", label(&below, "left"))
}

/// Leaves an empty line between the two.
fn append(block: &mut Block, next: Block) {
    if !block.is_empty() && !next.is_empty() {
        block.lines.push(Line::new(Font::Note));
    }
    block.lines.extend(next.lines);
}

fn node_statement(index: usize, card: &Card, is_in_side_tree: bool) -> String {
    let Look { ink, paper, border, .. } = card.look;
    let style = match border {
        Border::None => "setlinewidth(0)",
        Border::Thin => "solid",
        Border::Thick => "bold",
        Border::Dashed => "dashed",
        Border::Dotted => "dotted",
    };
    format!(
        "  n{index} [style=\"rounded,filled,{style}\", color=\"#{ink}\", fontcolor=\"#{ink}\", \
         fillcolor=\"#{paper}\", peripheries={}, label={}];\n",
        if is_in_side_tree { 2 } else { 1 },
        label(&card.body, "center")
    )
}

fn edge_statement(NodeId(parent): NodeId, child: usize, card: &Card) -> String {
    let style = match card.stroke {
        Stroke::Step => "",
        Stroke::Cut => "style=dashed, dir=forward, arrowhead=teetee, ",
        Stroke::Aside => "style=dotted, penwidth=2, ",
    };
    let (ink, label) = (card.edge_ink.hex, label(&card.label, "left"));
    format!("  n{parent} -> n{child} [{style}color=\"#{ink}\", label={label}];\n")
}

/// An HTML-like label. It is a table because Graphviz spaces lines of mixed fonts unevenly.
fn label(block: &Block, align: &str) -> String {
    if block.is_empty() {
        return "\"\"".into();
    }
    let row = |it| format!("<tr><td align=\"{align}\">{}</td></tr>\n", line(it));
    let rows: String = block.lines.iter().map(row).collect();
    format!("<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">{rows}</table>>")
}

fn line(Line { font, ink, runs }: &Line) -> String {
    let face = match font {
        Font::Goal => String::new(),
        Font::Binding | Font::Listing => format!(" face=\"{MONOSPACE}\""),
        Font::Remark => " face=\"Helvetica-Oblique\"".into(),
        Font::Detail | Font::Label | Font::Heading | Font::Note => " face=\"Helvetica\"".into(),
    };
    // An element with nothing in it is a syntax error.
    let indent =
        if matches!(font, Font::Label | Font::Binding) || runs.is_empty() { " " } else { "" };
    let text: String = runs.iter().map(run).collect();
    format!("<font point-size=\"{}\"{face}{}>{indent}{text}</font>", font.size(), colour(*ink))
}

fn run(Run { style, text }: &Run) -> String {
    let text = match style {
        Style::Plain | Style::Mark | Style::Margin => escape(text),
        Style::Selected | Style::Inserted => format!("<b>{}</b>", escape(text)),
        Style::Struck => format!("<s>{}</s>", escape(text)),
    };
    match style.ink() {
        None => text,
        ink => format!("<font{}>{text}</font>", colour(ink)),
    }
}

fn colour(ink: Option<Ink>) -> String {
    ink.map_or(String::new(), |ink| format!(" color=\"#{}\"", ink.hex))
}

/// Graphviz expands `\N` and its like even in HTML-like labels.
fn escape(text: &str) -> String {
    svg::escape(text).replace('\\', "\\\\")
}
