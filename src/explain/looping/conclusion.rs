//! What `explain loop` says of a goal once its search is over.

use super::found::{Link, Loop};
use super::lasso::Certainty;
use super::listing;
use super::slicer::Slicer;
use crate::explain::diagram::{Citation, Edge, Kind, Node, NodeId};
use crate::explain::explanation::{Ending, Endless, Explanation};
use crate::explain::recorder::Recorder;
use crate::explain::runs::{Ahead, Runs};
use crate::explain::visits::Shortfall;
use crate::options::worded;

pub fn conclude(runs: &mut Runs<'_>, recorder: &Recorder, explanation: &mut Explanation) {
    let answers = match recorder.answer_count {
        0 => "no answer".into(),
        1 => "1 answer".into(),
        count => format!("{count} answers"),
    };
    let found = recorder.final_loop(runs.m);
    let outcome = match found.map(|it| look_ahead(runs, recorder, it, explanation)) {
        Some(Ok(found)) => {
            let outcome = match found.certainty {
                Certainty::Stuck if recorder.answer_count == 0 => {
                    "never ends: Prolog loops before any answer".into()
                }
                Certainty::Stuck => format!("never ends: Prolog loops after {answers}"),
                Certainty::Infinite => {
                    format!("never ends: its search tree is infinite, {}", so_far(runs, recorder))
                }
                _ => format!(
                    "may never end: it outran the bounds of the search, {}",
                    so_far(runs, recorder)
                ),
            };
            describe(runs, recorder, found, explanation);
            outcome
        }
        Some(Err(outcome)) => outcome.into(),
        None => match explanation.ending {
            Ending::Raised(_) => format!("ends in an exception, after {answers}"),
            Ending::Exit(_) => format!("was stopped, after {answers}"),
            Ending::Normal if recorder.shortfalls.iter().any(|it| it.0 == Shortfall::Answers) => {
                format!("gives {answers} without a loop")
            }
            Ending::Normal => format!("ends, with {answers}, so there is no loop to explain"),
        },
    };
    let diagram = &mut explanation.diagram;
    diagram.verdict = Some(format!("{} {outcome}.", diagram.query));
    if diagram.nodes.is_empty() {
        diagram.nodes.push(Node::new(None, Kind::Goals, vec![diagram.query.clone()]));
    }
}

/// What is known of the answers. The search stops once it has seen the loop, which may be before the first.
fn so_far(runs: &mut Runs<'_>, recorder: &Recorder) -> String {
    let mut count = recorder.answer_count;
    if count == 0 {
        match runs.run_ahead(Some(1), recorder.bounds().inferences / 100) {
            Some(Ahead::Answer(_)) => count = 1,
            Some(Ahead::Raised(Ending::Exit(exit))) => runs.exit = Some(exit),
            _ => {}
        }
    }
    match count {
        0 => "with no answer in the part that was searched".into(),
        1 => "with at least 1 answer".into(),
        count => format!("with at least {count} answers"),
    }
}

/// Gives the loop back, unless compiled code comes to an end. Then it gives the words for that.
fn look_ahead(
    runs: &mut Runs<'_>,
    recorder: &Recorder,
    found: Loop,
    explanation: &mut Explanation,
) -> Result<Loop, &'static str> {
    let (bounds, notes) = (recorder.bounds(), &mut explanation.diagram.notes);
    let limit = Some(bounds.answers).filter(|it| *it < usize::MAX);
    // In an infinite tree there may still be an exception, or as many answers as were asked for.
    let ahead = match (&found.certainty, limit) {
        (Certainty::Stuck, _) => None,
        (Certainty::Infinite, None) => runs.run_ahead(None, bounds.inferences / 100),
        _ => runs.run_ahead(limit, bounds.inferences),
    };
    let outcome =
        match ahead {
            Some(Ahead::Unknown) | None if found.certainty.endless() == Endless::Certain => {
                notes.clear();
                explanation.is_complete = true;
                return Ok(found);
            }
            Some(Ahead::Answer(_)) => worded(
                "gives its --limit of answers without a loop",
                "gives its limit of answers without a loop",
            ),
            Some(Ahead::Fails) => "ends, after a long search, so there is no loop to explain",
            Some(Ahead::Raised(ending)) => {
                let outcome = if matches!(ending, Ending::Raised(_)) {
                    "ends in an exception"
                } else {
                    "was stopped"
                };
                explanation.ending = ending;
                outcome
            }
            Some(Ahead::Unknown) => {
                notes.push("A far longer run of the compiled program did not end either.".into());
                return Ok(found);
            }
            None => {
                let effect = runs.survey.effect.as_ref().filter(|_| bounds.runs_ahead);
                notes.extend(effect.map(|it| {
                    format!("It was not run any further, because {it} may have an effect.")
                }));
                return Ok(found);
            }
        };
    notes.clear();
    explanation.is_complete = true;
    Err(outcome)
}

fn describe(
    runs: &mut Runs<'_>,
    recorder: &Recorder,
    mut found: Loop,
    explanation: &mut Explanation,
) {
    let (endless, control) = (found.certainty.endless(), runs.survey.control.clone());
    if endless == Endless::Certain && control.is_none() {
        let mut slicer = Slicer::new(runs, recorder.bounds());
        found = slicer.shrink(found);
        if let Some(smaller) = slicer.smaller_than(&found) {
            let place = |it: &Loop| it.chain.last()?.citation.as_ref().map(Citation::address);
            let other = place(&found).filter(|it| Some(it) != place(&smaller).as_ref());
            found = Loop { certainty: found.certainty, ..smaller };
            found
                .advice
                .extend(other.map(|it| format!("There is a larger loop too, through {it}.")));
        }
    }
    let scope = match (endless, control) {
        (Endless::Certain, None) => {
            "This slice loops whatever the rest of the program does, so it is what must change."
                .into()
        }
        (Endless::Certain, Some(blemish)) => format!(
            "The loop goes through this slice. The program is not pure, because of {blemish}, so a \
             change outside the slice may end it too."
        ),
        (Endless::Suspected, _) => {
            "This slice is the part of the program that the search was in.".into()
        }
    };
    let diagram = &mut explanation.diagram;
    diagram.slice = listing::excerpts(&recorder.query, &runs.texts, &runs.sources(), &found.points);
    diagram.nodes = nodes(&found);
    diagram.notes = [vec![scope], std::mem::take(&mut diagram.notes)].concat();
    diagram.notes.extend(found.certainty.doubt().into_iter().chain(found.advice));
    explanation.endless = Some(endless);
}

/// Each call under the one that makes it.
fn nodes(found: &Loop) -> Vec<Node> {
    let node = |(index, Link { goal, citation }): (usize, &Link)| {
        let edge = index.checked_sub(1).map(|above| Edge {
            label: citation.as_ref().map(Citation::address).unwrap_or_default(),
            citation: citation.clone(),
            ..Edge::from(NodeId(above))
        });
        let kind = match found.certainty.endless() {
            _ if index + 1 < found.chain.len() => {
                return Node::new(edge, Kind::Goals, vec![goal.clone()]);
            }
            Endless::Certain => Kind::Loop,
            Endless::Suspected => Kind::Unexplored,
        };
        Node::new(edge, kind, vec![goal.clone()]).remarked(&found.reason)
    };
    found.chain.iter().enumerate().map(node).collect()
}
