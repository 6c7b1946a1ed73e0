//! An explanation as one JSON object. `docs/explain.md` lists the keys, which are a promise to users.
//!
//! The nodes are a flat list with parents' indexes, so that no reader has to recurse on the depth.

use serde_json::{Value, json};

use crate::explain::diagram::{Aside, Citation, Excerpt, Kind, Node, NumberedClause, View};
use crate::explain::explanation::{Endless, Explanation};
use crate::explain::mismatch::Cause;
use crate::explain::miss::{Miss, Tried, Verdict};

pub fn render(explanation: &Explanation) -> String {
    let diagram = &explanation.diagram;
    let mut object = json!({
        "query": diagram.query,
        "answers": explanation.answers,
        "complete": explanation.is_complete,
        "notes": diagram.notes,
    });
    match diagram.view {
        View::Failure => object["misses"] = explanation.misses.iter().map(miss).collect(),
        _ => object["nodes"] = diagram.nodes.iter().map(node).collect(),
    }
    if let Some(verdict) = &diagram.verdict {
        object["verdict"] = verdict.as_str().into();
        object["loop"] = json!(explanation.endless.map(|it| match it {
            Endless::Certain => "certain",
            Endless::Suspected => "suspected",
        }));
    }
    if diagram.view == View::Loop {
        object["slice"] = diagram.slice.iter().map(excerpt).collect();
    }
    if explanation.unreached_answers > 0 {
        object["unreached_answers"] = explanation.unreached_answers.into();
    }
    if !diagram.key.is_empty() {
        let clause = |it: &NumberedClause| {
            cited(json!({ "number": it.number, "text": it.text }), it.citation.as_ref())
        };
        object["clauses"] = diagram.key.iter().map(clause).collect();
    }
    format!("{object}\n")
}

fn excerpt(excerpt: &Excerpt) -> Value {
    let lines =
        excerpt.lines.iter().map(|line| line.iter().map(|it| &*it.text).collect::<String>());
    cited(json!({ "text": lines.collect::<Vec<_>>().join("\n") }), excerpt.citation.as_ref())
}

fn cited(mut object: Value, citation: Option<&Citation>) -> Value {
    if let Some(citation) = citation {
        object["file"] = citation.source.name().into();
        object["line"] = citation.line().into();
    }
    object
}

fn node(node: &Node) -> Value {
    let kind = match node.kind {
        Kind::Goals => "goals",
        Kind::Success => "success",
        Kind::Failure => "failure",
        Kind::Pruned => "pruned",
        Kind::Loop => "loop",
        Kind::Unexplored => "unexplored",
        Kind::Error => "error",
    };
    let mut object = json!({ "parent": node.edge.as_ref().map(|it| it.parent.0), "kind": kind });
    object[if node.kind == Kind::Success { "answer" } else { "goals" }] = node.parts.clone().into();
    let mut optional = vec![
        ("remark", json!(node.remark)),
        ("details", json!(node.details.first().map(|_| &node.details))),
        ("flounders", json!(node.warning)),
        ("reached", json!((!node.is_reached).then_some(false))),
        ("pruned_at", json!(node.cause.as_ref().map(|it| cited(json!({}), Some(it))))),
    ];
    if let Some(edge) = &node.edge {
        optional.extend([
            ("step", json!(edge.label)),
            ("rule", json!(edge.rule)),
            ("mgu", json!(edge.bindings)),
            ("negation", json!(edge.aside.is_some())),
            ("called", json!((edge.aside == Some(Aside::Call)).then_some(true))),
        ]);
    }
    for (key, value) in optional.into_iter().filter(|it| !it.1.is_null()) {
        object[key] = value;
    }
    cited(object, node.edge.as_ref().and_then(|it| it.citation.as_ref()))
}

fn miss(miss: &Miss) -> Value {
    let clauses: Value = miss.clauses.iter().map(tried).collect();
    let mut object = json!({
        "goal": miss.goal,
        "reason": miss.verdict,
        "callers": miss.callers,
        "count": miss.count,
        "clauses": clauses,
        "other_clauses": miss.other_clauses,
    });
    if let Some(warning) = &miss.warning {
        object["flounders"] = warning.as_str().into();
    }
    cited(object, miss.citation.as_ref())
}

fn tried(tried: &Tried) -> Value {
    let (outcome, argument) = match &tried.verdict {
        Verdict::Mismatch(mismatch) => match mismatch.cause {
            Cause::Clash => ("clash", mismatch.argument),
            Cause::OccursCheck => ("occurs_check", mismatch.argument),
            Cause::Unknown => ("mismatch", mismatch.argument),
        },
        Verdict::Rejected => ("mismatch", None),
        Verdict::BodyFailed => ("body_failed", None),
        Verdict::Pruned => ("pruned", None),
    };
    let object = json!({ "head": tried.head, "outcome": outcome, "argument": argument, "reason": tried.verdict.sentence() });
    cited(object, tried.text.citation.as_ref())
}
