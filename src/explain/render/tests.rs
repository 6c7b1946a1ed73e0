//! Every drawing shows every text of a diagram.

use std::sync::Arc;

use super::{dot, html, latex, svg};
use crate::explain::diagram::{
    Citation, Diagram, Edge, Excerpt, Kind, Node, NodeId, NumberedClause, Piece, Role, View,
};
use crate::syntax::{Source, Span};

/// Each text is one word, so that no format breaks or escapes it.
fn diagram() -> Diagram {
    let source = Arc::new(Source::new("Filename", "\n".repeat(41) + "Program"));
    let citation = Some(Citation { source: Arc::clone(&source), span: Span::new(41, 48) });
    let edge = Edge {
        label: "Label".into(),
        rule: Some("Rule".into()),
        bindings: vec!["Mgu".into()],
        ..NodeId(0).into()
    };
    let child = Node {
        details: vec!["Caller".into(), "Others".into()],
        warning: Some("Flounders".into()),
        is_reached: false,
        ..Node::new(Some(edge), Kind::Failure, vec!["Child".into()]).remarked("Remark")
    };
    let nodes = vec![Node::new(None, Kind::Goals, vec!["Root".into()]), child];
    let pieces = [("    Kept ", Role::Kept), ("Added", Role::Inserted), (" Struck", Role::Struck)];
    let line = pieces.map(|(text, role)| Piece { text: text.into(), role });
    Diagram {
        verdict: Some("Verdict".into()),
        notes: vec!["Advice".into()],
        slice: vec![Excerpt { citation: citation.clone(), lines: vec![line.into()] }],
        key: vec![NumberedClause { number: 77, text: "Numbered".into(), citation }],
        sources: vec![source],
        ..Diagram::new(View::Loop, "Query".into(), nodes)
    }
}

#[test]
fn each_drawing_has_all_the_words_and_strikes_what_a_slice_drops() {
    let words = "Verdict Root Label Rule Mgu Child Remark Caller Others Flounders never reached \
                 Filename 42 Kept Added (77) Numbered Advice";
    let diagram = diagram();
    for (drawing, flag, struck) in [
        (html::render(&diagram), "⚑ </tspan>Flounders", "<del>Struck</del>"),
        (svg::render(&diagram), "⚑", "\"line-through\" class=\"faint\" fill=\"#7D848D\">Struck<"),
        (dot::render(&diagram), "⚑", "<s>Struck</s>"),
        (latex::render(&diagram), "\\mbox{\\floundermark}", "\\hbox{Struck}\\rlap{\\rule"),
    ] {
        // A page repeats most of its words in the data for its scripts.
        let drawn = drawing.split("<script").next().unwrap();
        for text in words.split(' ').chain([flag, struck]) {
            assert!(drawn.contains(text), "no {text} in {drawn}");
        }
    }
}

#[test]
fn a_slice_keeps_its_indentation() {
    assert!(svg::render(&diagram()).contains("42 </tspan>    Kept <"));
}
