//! A diagram in Graphviz's DOT language, with the same lines of text as the other pictures.

use super::layout::{
    BINDING_INK, Block, Border, Card, EDGE_INK, FRAME_INK, FRAME_PAPER, Font, LABEL_INK, Line,
    Look, Stroke, is_printable,
};
use super::svg;
use crate::explain::diagram::{Diagram, NodeId};

const NOTE_WIDTH: i64 = 640;
const MONOSPACE: &str = "DejaVu Sans Mono,Menlo,Courier";

pub fn render(diagram: &Diagram) -> String {
    let mut dot = format!(
        "digraph explanation {{\n  \
         graph [ordering=out, nodesep=0.3, ranksep=0.25, pad=0.2, labeljust=l];\n  \
         node [shape=box, width=0.3, height=0.3, margin=\"0.12,0.08\", fontname=\"{MONOSPACE}\"];\n  \
         edge [dir=none, color=\"#{EDGE_INK}\", fontname=\"{MONOSPACE}\"];\n"
    );
    let cards = Card::all(diagram, is_printable);
    for (index, (node, card)) in diagram.nodes.iter().zip(&cards).enumerate() {
        dot += &node_statement(index, card);
        dot.extend(node.edge.as_ref().map(|edge| edge_statement(edge.parent, index, card)));
    }
    dot.extend(side_trees(diagram).iter().filter_map(|members| cluster(members)));
    // A label that is set before the clusters is inherited by each of them.
    let notes = Block::notes(&diagram.notes, NOTE_WIDTH, is_printable);
    if !notes.lines.is_empty() {
        dot += &format!("  label={};\n", label(&notes, "left"));
    }
    dot + "}\n"
}

fn node_statement(index: usize, card: &Card) -> String {
    let Look { ink, paper, border, .. } = card.look;
    let style = match border {
        Border::Thin => "solid",
        Border::Thick => "bold",
        Border::Dashed => "dashed",
        Border::Dotted => "dotted",
    };
    format!(
        "  n{index} [style=\"rounded,filled,{style}\", color=\"#{ink}\", fontcolor=\"#{ink}\", \
         fillcolor=\"#{paper}\", label={}];\n",
        label(&card.body, "center")
    )
}

fn edge_statement(NodeId(parent): NodeId, child: usize, card: &Card) -> String {
    let style = match card.stroke {
        Stroke::Step => "",
        Stroke::Cut => "style=dashed, dir=forward, arrowhead=teetee, ",
        Stroke::Aside => "style=dotted, penwidth=2, ",
    };
    format!("  n{parent} -> n{child} [{style}label={}];\n", label(&card.label, "left"))
}

/// The nodes of each outermost side tree, under the index of its root.
fn side_trees(diagram: &Diagram) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); diagram.nodes.len()];
    let mut roots: Vec<Option<usize>> = Vec::new();
    for (index, node) in diagram.nodes.iter().enumerate() {
        let edge = node.edge.as_ref();
        let root =
            edge.and_then(|edge| roots[edge.parent.0].or(edge.aside.is_some().then_some(index)));
        roots.push(root);
        if let Some(root) = root {
            members[root].push(index);
        }
    }
    members
}

fn cluster(members: &[usize]) -> Option<String> {
    let root = members.first()?;
    let names: String = members.iter().map(|index| format!(" n{index};")).collect();
    Some(format!(
        "  subgraph cluster_{root} {{ style=\"rounded,filled\"; color=\"#{FRAME_INK}\"; \
         fillcolor=\"#{FRAME_PAPER}\";{names} }}\n"
    ))
}

/// An HTML-like label. It is a table because Graphviz spaces lines of mixed fonts unevenly.
fn label(block: &Block, align: &str) -> String {
    if block.lines.is_empty() {
        return "\"\"".into();
    }
    let row = |it| format!("<tr><td align=\"{align}\">{}</td></tr>", line(it));
    let rows: String = block.lines.iter().map(row).collect();
    format!("<<table border=\"0\" cellspacing=\"0\" cellpadding=\"1\">{rows}</table>>")
}

fn line(Line { font, selected, rest }: &Line) -> String {
    let style = match font {
        Font::Goal => String::new(),
        Font::Binding => format!(" color=\"#{BINDING_INK}\""),
        Font::Remark => " face=\"Helvetica-Oblique\"".into(),
        Font::Label | Font::Note => format!(" face=\"Helvetica\" color=\"#{LABEL_INK}\""),
    };
    let indent = if matches!(font, Font::Label | Font::Binding) { " " } else { "" };
    let text = match (escape(selected), escape(rest)) {
        // An element with nothing in it is a syntax error.
        (selected, rest) if selected.is_empty() && rest.is_empty() => " ".into(),
        (selected, rest) if selected.is_empty() => rest,
        (selected, rest) => format!("<b>{selected}</b>{rest}"),
    };
    format!("<font point-size=\"{}\"{style}>{indent}{text}</font>", font.size())
}

/// Graphviz expands `\N` and its like even in HTML-like labels.
fn escape(text: &str) -> String {
    svg::escape(text).replace('\\', "\\\\")
}
