//! An explanation as one JSON object. `docs/explain.md` lists the keys, which are a promise to users.
//!
//! The nodes are a flat list with parents' indexes, so that no reader has to recurse on the depth.

use serde_json::{Value, json};

use crate::explain::diagram::{Citation, Kind, Node, View};
use crate::explain::explanation::Explanation;
use crate::explain::failure::{Miss, Tried, Verdict};
use crate::explain::mismatch::Cause;

pub fn render(explanation: &Explanation) -> String {
    let diagram = &explanation.diagram;
    let mut object = json!({
        "query": diagram.query,
        "answers": explanation.answers,
        "complete": explanation.is_complete,
        "notes": diagram.notes,
    });
    match diagram.view {
        View::Failure | View::Loop => {
            object["misses"] = explanation.misses.iter().map(miss).collect()
        }
        View::Tree | View::Proof => object["nodes"] = diagram.nodes.iter().map(node).collect(),
    }
    format!("{object}\n")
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
    if let Some(remark) = &node.remark {
        object["remark"] = remark.as_str().into();
    }
    if let Some(edge) = &node.edge {
        object["step"] = edge.label.as_str().into();
        object["mgu"] = edge.bindings.clone().into();
        object["negation"] = edge.aside.is_some().into();
    }
    cited(object, node.edge.as_ref().and_then(|it| it.citation.as_ref()))
}

fn miss(miss: &Miss) -> Value {
    let clauses: Value = miss.clauses.iter().map(tried).collect();
    let object = json!({ "goal": miss.goal, "reason": miss.verdict, "callers": miss.callers, "count": miss.count, "clauses": clauses });
    cited(object, miss.citation.as_ref())
}

fn tried(tried: &Tried) -> Value {
    let (outcome, argument) = match &tried.verdict {
        Verdict::Mismatch(mismatch) => match mismatch.cause {
            Cause::Clash => ("clash", mismatch.argument),
            Cause::OccursCheck => ("occurs_check", mismatch.argument),
            Cause::Unknown => ("mismatch", mismatch.argument),
        },
        Verdict::BodyFailed => ("body_failed", None),
        Verdict::Pruned => ("pruned", None),
    };
    let object = json!({ "head": tried.head, "outcome": outcome, "argument": argument, "reason": tried.verdict.sentence() });
    cited(object, tried.text.citation.as_ref())
}
