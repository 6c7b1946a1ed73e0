//! A goal succeeds, fails or raises an exception.

use super::stepping::count_effect;
use crate::engine::Machine;
use crate::explain::branch::{Frame, Position, Purpose, Step, VisitId, name_of, parts};
use crate::explain::diagram::Kind;
use crate::explain::failure::misses::Failed;
use crate::explain::mismatch::Mismatch;
use crate::explain::naming::{Namer, clipped};
use crate::explain::recorder::{Drawing, Recorder};
use crate::explain::resolvent;
use crate::explain::survey::Blemish;
use crate::explain::tree::pruner;
use crate::explain::trial::{Point, Trial, site};
use crate::explain::visits::{Shortfall, cite};
use crate::report::describe_exception;
use crate::store::{Atom, Cell, Outcome, Stop, require};
use crate::toplevel::Answer;
use crate::unifier;

/// A search for a loop keeps so many answers as text.
const KEPT_ANSWERS: usize = 10;

pub fn exit(recorder: &mut Recorder, m: &mut Machine, [frame, at]: [Cell; 2]) -> Outcome {
    /// A solution passes out through every open call, which makes a deep search quadratic.
    const EXITS_PER_NODE: usize = 10;
    if let Some(trial) = &recorder.trial {
        let origin = Frame::read(&m.state.store, frame)?.origin;
        require(origin.is_inside || trial.allows(Point::Exit(site(&recorder.visits, origin))))?;
    }
    recorder.visit(Position::read(&m.state.store, at)?.visit)?.has_exited = true;
    recorder.exits += 1;
    let is_drawn_whole = matches!(recorder.drawing, Drawing::Tree(_));
    if !is_drawn_whole && recorder.exits / EXITS_PER_NODE > recorder.bounds().nodes {
        return Err(recorder.give_up(m, recorder.newest(), Cell::NIL, Shortfall::Nodes));
    }
    Ok(())
}

pub fn refuted(
    recorder: &mut Recorder,
    m: &mut Machine,
    [step, witness, at]: [Cell; 3],
) -> Outcome {
    let store = &m.state.store;
    let (step, at) = (Step::read(store, step)?, Position::read(store, at)?);
    let Step::Aside { purpose, frame, owner, .. } = step else { return Err(Stop::Fail) };
    match (&mut recorder.drawing, pruner(store, &recorder.visits, step)) {
        (Drawing::Tree(tree), Some(by)) => {
            tree.prune_up_to(&recorder.visits, at.visit, owner.visit, &by)
        }
        (Drawing::Failure(_), _)
            if recorder
                .visits
                .get(owner.visit.0)
                .is_some_and(|it| it.setting.aside != Some(Purpose::Negation)) => {}
        _ => return Err(Stop::Fail),
    }
    let origin = crate::explain::branch::Origin { is_inside: true, ..frame.origin };
    let goal =
        resolvent::goal(m, &recorder.visits, &mut Namer::of_list(store, at.names), witness, origin);
    let outcome = if purpose == Purpose::Negation { "succeeds" } else { "fails" };
    recorder.give_reason(owner.visit, format!("{goal} {outcome}"))
}

pub fn checked(recorder: &mut Recorder, m: &mut Machine, [goal, frame, at]: [Cell; 3]) -> Outcome {
    let store = &m.state.store;
    let (frame, at) = (Frame::read(store, frame)?, Position::read(store, at)?);
    if let Drawing::Tree(tree) = &mut recorder.drawing {
        let by = Blemish {
            name: "forall/2".into(),
            citation: cite(&recorder.visits, store, frame.origin, goal),
        };
        tree.prune_up_to(&recorder.visits, at.visit, frame.owner, &by);
    }
    Ok(())
}

pub fn rejected(recorder: &mut Recorder, m: &mut Machine, [goal, head, at]: [Cell; 3]) -> Outcome {
    let (id, text) = (Position::read(&m.state.store, at)?.visit, recorder.attempt.take());
    let visit = recorder.visit(id)?;
    if let Some(text) = text.filter(|_| !visit.is_unfinished)
        && unifier::can_unify(&mut m.state.store, goal, head).unwrap_or(false)
    {
        visit.rejected.push(text.key);
        if let Drawing::Tree(tree) = &mut recorder.drawing {
            tree.reject(id, &text);
        }
    }
    Err(Stop::Fail)
}

pub fn undelivered(recorder: &mut Recorder, m: &mut Machine, [result, at]: [Cell; 2]) -> Outcome {
    let (store, at) = (&m.state.store, Position::read(&m.state.store, at)?);
    // bagof/3 has a result for each value of its free variables.
    let is_another = recorder.undelivered.as_ref().is_some_and(|it| it.0 == at.visit);
    let result = Namer::of_list(store, at.names).goal(store, &m.program.syntax, result);
    let which = if is_another { "its last result" } else { "its result" };
    recorder.undelivered = Some((at.visit, format!("{which} is {result}")));
    Err(Stop::Fail)
}

/// Notes a predicate that has been called in vain, so that a slice can show that it exists.
fn note_unmatched(recorder: &mut Recorder, m: &mut Machine, id: VisitId) -> Option<()> {
    let visit = recorder.visits.get_mut(id.0)?;
    let predicate = visit.selected.as_ref()?.predicate()?;
    let first = m.program.database[predicate].clauses.ids().next()?;
    visit.unmatched = Some(recorder.texts.get(m, predicate, first));
    Some(())
}

pub fn no_proof(
    recorder: &mut Recorder,
    m: &mut Machine,
    [class, goal, frame, rest, at]: [Cell; 5],
) -> Outcome {
    let store = &m.state.store;
    let (frame, at) = (Frame::read(store, frame)?, Position::read(store, at)?);
    let called = parts(store, class).ok().filter(|_| name_of(store, class) == "program");
    count_effect(recorder, at.visit);
    let visit = recorder.visit(at.visit)?;
    require(!visit.is_unfinished)?;
    let (aside, is_unmatched) =
        (visit.setting.aside, visit.resolutions + visit.rejected.len() == 0);
    if let Some((id, reason)) = recorder.undelivered.take_if(|it| it.0 == at.visit) {
        recorder.give_reason(id, reason).ok();
    }
    let is_told_inside = ["opened", "catch", "once", "lambda"].contains(&name_of(store, class));
    match &mut recorder.drawing {
        Drawing::Tree(tree) if called.is_some() && is_unmatched => {
            tree.mark(at.visit, Kind::Failure, "no clause matches".into());
        }
        Drawing::Tree(tree) if let Some([left, right]) = store.matches(goal, Atom::EQUALS) => {
            let mut namer = Namer::of_list(store, at.names);
            let mismatch = Mismatch::of_terms(store, &m.program.syntax, &mut namer, left, right);
            mismatch
                .known()
                .into_iter()
                .for_each(|words| tree.mark(at.visit, Kind::Failure, words));
        }
        Drawing::Failure(misses) if aside != Some(Purpose::Negation) && !is_told_inside => {
            let has_side_tree =
                name_of(store, class) == "higher_order" && at.visit.0 + 1 < recorder.visits.len();
            let failed = Failed { goal, called, frame, rest, at, has_side_tree };
            misses.note_miss(m, (&recorder.visits, &mut recorder.texts), failed);
        }
        Drawing::Nothing => _ = note_unmatched(recorder, m, at.visit),
        _ => {}
    }
    Err(Stop::Fail)
}

pub fn raised(
    recorder: &mut Recorder,
    m: &mut Machine,
    [ball, goal, frame, at]: [Cell; 4],
) -> Outcome {
    // The owner of a side tree only passes on what was raised in there.
    if std::mem::replace(&mut recorder.is_unwinding, true) {
        return Ok(());
    }
    let store = &m.state.store;
    let at = Position::read(store, at)?;
    recorder.raiser = cite(&recorder.visits, store, Frame::read(store, frame)?.origin, goal);
    count_effect(recorder, at.visit);
    if let Drawing::Tree(tree) = &mut recorder.drawing {
        let message = describe_exception(store, ball, &m.program.syntax)
            .message()
            .replace("uncaught exception:", "throws");
        tree.mark(at.visit, Kind::Error, clipped(message));
    }
    Ok(())
}

pub fn success(
    recorder: &mut Recorder,
    m: &mut Machine,
    [bindings, residuals, at]: [Cell; 3],
) -> Outcome {
    let at = Position::read(&m.state.store, at)?;
    recorder.answer_count += 1;
    let mut is_enough = recorder.answer_count >= recorder.bounds().answers;
    if !matches!(recorder.drawing, Drawing::Nothing) || recorder.answers.len() < KEPT_ANSWERS {
        let answer = m
            .state
            .store
            .tentatively(|store| Answer::new(store, &m.program.syntax, bindings, residuals));
        recorder.answers.push(answer.joined(", "));
        let shown = answer.parts().into_iter().map(clipped).collect();
        let is_reached = recorder.reached_answers.is_none();
        match (&mut recorder.drawing, &recorder.trial) {
            (Drawing::Tree(tree), _) => tree.answer(at.visit, shown),
            (Drawing::Proof(proofs), _) => {
                let steps = proofs.add(m, &recorder.visits, at, shown, is_reached);
                is_enough |= steps >= recorder.request.bounds.proof_steps;
            }
            (Drawing::Failure(_), _) | (_, Some(Trial::Sparing(_))) => {
                return m.state.cut_to_cell(recorder.bottom);
            }
            (Drawing::Nothing, _) => {}
        }
    }
    if is_enough && m.state.choice_height() != recorder.bottom {
        return Err(recorder.give_up(m, at.visit, Cell::NIL, Shortfall::Answers));
    }
    Ok(())
}
