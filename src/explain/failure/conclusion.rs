//! What is said of a goal once its search is over.
//!
//! **Invariant:** the goal is said to succeed only if Prolog answers it. The search stops at its first
//! loop or bound, and what lies past that is left to compiled code.

use super::culprits::culprits;
use super::misses::Misses;
use crate::explain::diagram::{Citation, Edge, Kind, Node, NodeId};
use crate::explain::explanation::{Ending, Explanation};
use crate::explain::looping::found::Loop;
use crate::explain::looping::lasso::Certainty;
use crate::explain::miss::{MAX_CALLERS, Miss, Verdict};
use crate::explain::naming::clipped;
use crate::explain::recorder::Recorder;
use crate::explain::runs::{Ahead, Runs};

pub fn conclude(
    runs: &mut Runs<'_>,
    recorder: &Recorder,
    mut misses: Misses,
    explanation: &mut Explanation,
) {
    let mut found = recorder.final_loop(runs.m);
    let mut has_failed = explanation.is_complete;
    if let Some(certainty) =
        found.as_ref().map(|it| &it.certainty).filter(|it| !matches!(it, Certainty::Stuck))
    {
        // An infinite tree is seldom worth a long look, and may fill the stack.
        let share = if matches!(certainty, Certainty::Infinite) { 10 } else { 1 };
        match runs.run_ahead(Some(1), recorder.bounds().inferences / share) {
            Some(Ahead::Answer(answer)) => {
                (found, explanation.is_complete) = (None, true);
                explanation.diagram.notes.clear();
                explanation.answers.push(answer);
            }
            Some(Ahead::Fails) => {
                (found, has_failed) = (None, true);
                explanation.diagram.notes.push("Any misses past that point are not known.".into());
            }
            Some(Ahead::Raised(ending)) => (found, explanation.ending) = (None, ending),
            Some(Ahead::Unknown) => {
                explanation
                    .diagram
                    .notes
                    .push("A far longer run of the compiled program had no answer either.".into());
            }
            None => {}
        }
    }
    let outcome = match (explanation.answers.first(), found.as_ref().map(|it| &it.certainty)) {
        (Some(answer), _) if answer == "true" => {
            "succeeds, so there is no failure to explain".into()
        }
        (Some(answer), _) => {
            format!("succeeds with {}, so there is no failure to explain", clipped(answer.clone()))
        }
        (None, Some(Certainty::Stuck)) => "never answers: Prolog loops".into(),
        (None, Some(Certainty::Infinite)) => {
            "found no answer, and its search loops for ever".into()
        }
        (None, Some(_)) => "found no answer, and may loop".into(),
        (None, None) => String::from(if has_failed { "fails" } else { "found no answer" }),
    };
    if explanation.answers.is_empty() {
        let commits = std::mem::take(&mut misses.commits);
        let is_settled = explanation.is_complete && matches!(explanation.ending, Ending::Normal);
        let culprits = if is_settled { culprits(commits, runs, recorder) } else { Vec::new() };
        explanation.misses =
            found.iter().map(loop_miss).chain(misses.nearest()).chain(culprits).collect();
    }
    let diagram = &mut explanation.diagram;
    let order = if explanation.misses.len() > 1 && found.is_none() {
        " The nearest misses come first."
    } else {
        ""
    };
    diagram.verdict = Some(format!("{} {outcome}.{order}", diagram.query));
    diagram.nodes = nodes(&diagram.query, &explanation.misses);
    if let Some(found) = found {
        explanation.endless = Some(found.certainty.endless());
        diagram.notes.extend(found.certainty.doubt().into_iter().chain(found.advice));
    }
}

fn loop_miss(found: &Loop) -> Miss {
    let callers = found.chain.iter().rev().skip(1).take(MAX_CALLERS);
    Miss {
        goal: found.chain.last().map(|it| it.goal.clone()).unwrap_or_default(),
        verdict: format!("{}: {}", found.certainty.kind(), found.reason),
        citation: found.chain.last().and_then(|it| it.citation.clone()),
        callers: callers.map(|it| it.goal.clone()).collect(),
        kind: Some(Kind::Loop),
        count: 1,
        ..Miss::default()
    }
}

/// The query, its misses, and under each of those its clauses.
fn nodes(query: &str, misses: &[Miss]) -> Vec<Node> {
    let mut nodes = vec![Node::new(None, Kind::Goals, vec![query.into()])];
    for miss in misses {
        let edge = Edge {
            label: miss.citation.as_ref().map_or("the query".into(), Citation::address),
            citation: miss.citation.clone(),
            derivation: miss.derivation.clone(),
            ..Edge::from(NodeId(0))
        };
        let parent = NodeId(nodes.len());
        let kind = miss.kind.unwrap_or(Kind::Failure);
        let has_more_to_say = !miss.callers.is_empty() || miss.count > 1;
        nodes.push(Node {
            details: has_more_to_say
                .then(|| miss.place())
                .into_iter()
                .chain(miss.others())
                .collect(),
            warning: miss.warning.clone(),
            ..Node::new(Some(edge), kind, vec![miss.goal.clone()]).remarked(&miss.verdict)
        });
        nodes.extend(miss.clauses.iter().map(|it| {
            let edge = Edge {
                label: it.text.label(),
                citation: it.text.citation.clone(),
                derivation: it.derivation.clone(),
                ..Edge::from(parent)
            };
            let kind =
                if matches!(it.verdict, Verdict::Pruned) { Kind::Pruned } else { Kind::Failure };
            Node::new(Some(edge), kind, vec![it.head.clone()]).remarked(it.verdict.sentence())
        }));
    }
    nodes
}
