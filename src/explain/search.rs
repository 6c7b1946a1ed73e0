//! Running a search under a recorder, for the command line and for `tree/1` and its like.

use super::diagram::{Diagram, Selection, View};
use super::explanation::{Ending, Explanation, Labels, Request};
use super::naming::clipped;
use super::recorder::Drawing;
use super::runs::Runs;
use super::{failure, looping, numbering, render};
use crate::builtins::{GoalArguments, StreamAccess, table};
use crate::compile::Module;
use crate::engine::Machine;
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Outcome, Stop};

table! {
    Called "tree(:Goal)" "Prints the SLD tree of Goal. Binds nothing, and succeeds." => |m, [goal]| print(m, goal, View::Tree);
    Called "proof(:Goal)" "Prints the proof of each answer to Goal. Binds nothing, and succeeds." => |m, [goal]| print(m, goal, View::Proof);
    Called "why_not(:Goal)" "Prints where the search for Goal came closest, and why it stopped." => |m, [goal]| print(m, goal, View::Failure);
}

/// Searches for the answers to `goal`, whose variables are named by the `Name = Variable` pairs of
/// `bindings`. Afterwards all cells are stale.
pub fn explain(
    m: &mut Machine,
    goal: (Cell, Module),
    bindings: Cell,
    request: Request,
) -> Result<Explanation, Diagnostic> {
    let mut runs = Runs::new(m, goal, bindings, request);
    if let Some(blemish) =
        runs.survey.ordered.as_ref().filter(|_| request.selection == Selection::Rightmost)
    {
        let error = Diagnostic::error("only a pure program can have its rightmost goal selected")
            .note(format!("what {} does depends on the order of the goals", blemish.name));
        return Err(blemish.citation.iter().fold(error, |error, it| error.at(&it.source, it.span)));
    }
    let (mut recorder, ending) = runs.watch();
    let (query, was_stopped) = (recorder.query_text(), !matches!(ending, Ending::Normal));
    let mut explanation = Explanation {
        diagram: Diagram::new(request.view, query.clone(), Vec::new()),
        answers: std::mem::take(&mut recorder.answers),
        unreached_answers: recorder.reached_answers.map_or(0, |it| recorder.answer_count - it),
        endless: None,
        is_complete: recorder.shortfalls.is_empty() && !was_stopped,
        misses: Vec::new(),
        ending,
    };
    explanation.diagram.notes = [recorder.bound_notes(), recorder.reach_notes()].concat();
    match std::mem::replace(&mut recorder.drawing, Drawing::Nothing) {
        Drawing::Tree(tree) => {
            explanation.diagram.nodes = tree.finish(&recorder.visits, was_stopped)
        }
        Drawing::Proof(proofs) => explanation.diagram.nodes = proofs.finish(&query),
        Drawing::Failure(misses) => {
            failure::conclusion::conclude(&mut runs, &recorder, misses, &mut explanation)
        }
        Drawing::Nothing => looping::conclusion::conclude(&mut runs, &recorder, &mut explanation),
    }
    if let Some(exit) = runs.exit {
        explanation.ending = Ending::Exit(exit);
    }
    let note = match &explanation.ending {
        Ending::Normal => None,
        Ending::Raised(error) => {
            let place = recorder.raiser.as_ref().map(|it| format!(" at {}", it.address()));
            let (place, words) = (place.unwrap_or_default(), clipped(error.message().into()));
            Some(if recorder.reached_answers.is_some() {
                explanation.ending = Ending::Normal;
                format!("An exception{place}, which is never reached, ended the drawing: {words}.")
            } else {
                format!("An exception{place} ended the search: {words}.")
            })
        }
        Ending::Exit(_) => Some("The program was stopped during the search.".into()),
    };
    let diagram = &mut explanation.diagram;
    diagram.notes.extend(note);
    (diagram.sources, diagram.selection) = (runs.sources(), request.selection);
    if request.labels == Labels::Number {
        numbering::number_clauses(runs.m, &mut runs.texts, diagram);
    }
    Ok(explanation)
}

fn print(m: &mut Machine, goal: Cell, view: View) -> Outcome {
    let (goal, module) = m.qualified_argument(goal);
    load::head_of(m, goal, module)?;
    let own = m.state.store.variables(goal);
    let pairs = m.state.store.list(m.state.query_result()).unwrap_or_default();
    let is_own = |&pair: &Cell| {
        m.state
            .store
            .matches(pair, Atom::EQUALS)
            .is_some_and(|[_, it]| own.contains(&m.state.store.deref(it)))
    };
    let pairs: Vec<Cell> = pairs.into_iter().filter(is_own).collect();
    let bindings = m.state.store.new_list(&pairs);
    let explanation = explain(m, (goal, module), bindings, view.into()).or(Err(Stop::Fail))?;
    let output = m.host.streams.current_output;
    m.write_to(output, |it| it.fresh_line())?;
    m.print(output, &render::text(&explanation))?;
    match explanation.ending {
        Ending::Normal => {}
        Ending::Raised(diagnostic) => m.report(diagnostic),
        Ending::Exit(exit) => return Err(exit.into()),
    }
    Ok(())
}
