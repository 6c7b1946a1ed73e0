//! The search makes a node.

use super::give;
use crate::engine::Machine;
use crate::explain::branch::{self, Pending, Position, Step, VisitId};
use crate::explain::clause_text::Renamed;
use crate::explain::looping::found::is_infinite;
use crate::explain::mismatch::Pair;
use crate::explain::naming::{Namer, prepend, subscripted};
use crate::explain::purity::Purity;
use crate::explain::recorder::{Drawing, Recorder};
use crate::explain::selected::Callee;
use crate::explain::trial::Point;
use crate::explain::visits::{Setting, Shortfall, Visit};
use crate::explain::{bodies, proof, resolvent};
use crate::store::{Cell, Outcome, Stop, Store, require};

fn give_position(m: &mut Machine, result: Cell, position: Position) -> Outcome {
    let position = position.build(&mut m.state.store);
    give(m, result, position)
}

pub fn root(
    recorder: &mut Recorder,
    m: &mut Machine,
    [goals, bindings, result]: [Cell; 3],
) -> Outcome {
    let store = &m.state.store;
    let Some(Pending::Goal(body, frame)) = branch::pending(store, goals).next() else {
        return Err(Stop::Fail);
    };
    let mut namer = Namer::of_list(store, bindings);
    let counted = |it| (namer.goal(store, &m.program.syntax, it), bodies::count(store, it));
    (recorder.bottom, recorder.query) =
        (frame.height, bodies::conjuncts(store, body).map(counted).collect());
    recorder.start = m.state.meter.count();
    recorder.visits.push(Visit::default());
    if let Drawing::Tree(tree) = &mut recorder.drawing {
        tree.plant(resolvent::parts(
            m,
            &recorder.visits,
            &mut namer,
            goals,
            recorder.request.selection,
        ));
    }
    let names = prepend(&mut m.state.store, &namer.coined, bindings);
    give_position(m, result, Position { visit: VisitId::ROOT, names, steps: Cell::NIL })
}

pub fn name_clause(
    recorder: &mut Recorder,
    m: &mut Machine,
    [goal, head, body, reference, at, result]: [Cell; 6],
) -> Outcome {
    let position = Position::read(&m.state.store, at)?;
    let (predicate, id) = m.referenced_clause(reference).ok_or(Stop::Fail)?;
    let (text, depth) =
        (recorder.texts.get(m, predicate, id), recorder.visit(position.visit)?.depth + 1);
    require(recorder.trial.as_ref().is_none_or(|it| it.allows(Point::Clause(text.key))))?;
    let variables = Renamed { head, body }.variables(&mut m.state.store);
    let pairs: Vec<_> =
        text.names.iter().map(|name| subscripted(name, depth)).zip(variables).collect();
    let store = &mut m.state.store;
    let names = prepend(store, &pairs, position.names);
    recorder.pair = recorder.wants_derivations().then(|| {
        let mut namer = match recorder.drawing {
            Drawing::Tree(_) => Namer::of_list(store, names),
            _ => Namer::of_recent(store, names),
        };
        Pair::of(store, &mut namer, [head, goal])
    });
    recorder.attempt = Some(text);
    give_position(m, result, Position { names, ..position })
}

pub fn step(
    recorder: &mut Recorder,
    m: &mut Machine,
    [step, goals, at, result]: [Cell; 4],
) -> Outcome {
    let (step, mut position) =
        (Step::read(&m.state.store, step)?, Position::read(&m.state.store, at)?);
    let (before, id) = (position.visit, VisitId(recorder.visits.len()));
    let from = step.owner().map_or(before, |it| it.visit);
    recorder.visit(before)?;
    recorder.return_to(before);
    recorder.is_unwinding = false;
    let visit = next_visit(recorder, &m.state.store, (before, from), step)?;
    let has_more = match step {
        Step::Clause(inner) => m.state.choice_height() != inner.height,
        Step::Builtin { has_more, .. } => has_more,
        _ => matches!(step, Step::Either),
    };
    if let Some(shortfall) =
        bound_met(recorder, from, visit.depth).or_else(|| futility(recorder, m, before))
    {
        if let Step::Clause(inner) = step {
            m.state.cut_before_failing(inner.height);
        }
        return Err(recorder.give_up(m, before, goals, shortfall));
    }
    if let Step::Clause(inner) = step {
        m.unify(inner.call.visit, id.to_cell())?;
    }
    if !matches!(step, Step::Aside { .. }) {
        let owner = recorder.visit(from)?;
        (owner.resolutions, owner.has_more) = (owner.resolutions + 1, has_more);
    }
    if matches!(step, Step::Builtin { .. }) {
        count_effect(recorder, from);
    }
    recorder.visits.push(visit);
    position.visit = id;
    match &mut recorder.drawing {
        Drawing::Tree(tree) => {
            // The edge shows all that the goal has bound, in however many side trees.
            if let Step::Builtin { owner: Some(owner), .. } = step {
                position.names = owner.names;
            }
            position.names = tree.grow(m, &recorder.visits, position, goals, step);
        }
        Drawing::Proof(_) => {
            recorder.visits[id.0].proved = proof::as_it_is(m, &recorder.visits, position, step);
            position.steps = proof::with_step(&mut m.state.store, position, step)?;
        }
        Drawing::Failure(misses) => misses.advance(m, &mut recorder.visits, position, step),
        Drawing::Nothing => {}
    }
    give_position(m, result, position)
}

/// The search is at `before`, and the step is drawn from `from`.
fn next_visit(
    recorder: &mut Recorder,
    store: &Store,
    (before, from): (VisitId, VisitId),
    step: Step,
) -> Outcome<Visit> {
    let clause = recorder.attempt.take().filter(|_| matches!(step, Step::Clause(_)));
    let unified =
        recorder.pair.take().filter(|_| matches!(step, Step::Clause(_) | Step::Builtin { .. }));
    let &mut Visit { depth, setting, .. } = recorder.visit(from)?;
    let setting = match step {
        Step::Aside { purpose, .. } => setting.inside(purpose),
        Step::If | Step::Once(_) => Setting { pruners: setting.pruners + 1, ..setting },
        Step::Then(_) => Setting { pruners: setting.pruners.saturating_sub(1), ..setting },
        _ => setting,
    };
    let passed = match step {
        Step::Cut(frame) => Some((frame.origin, 1)),
        Step::Else { frame, condition } => Some((frame.origin, bodies::count(store, condition))),
        _ => None,
    };
    Ok(Visit {
        parent: Some(before),
        depth: depth + usize::from(clause.is_some()),
        opens: matches!(step, Step::If | Step::Aside { .. }),
        clause,
        passed,
        setting,
        unified,
        ..Visit::default()
    })
}

/// The solutions of a built-in that has no end of them count as depth, as they would in Prolog text.
fn bound_met(recorder: &Recorder, from: VisitId, depth: usize) -> Option<Shortfall> {
    let (bounds, owner) = (recorder.bounds(), &recorder.visits[from.0]);
    let drawn = if let Drawing::Tree(tree) = &recorder.drawing {
        tree.len()
    } else {
        recorder.visits.len()
    };
    let is_endless = owner.selected.as_ref().is_some_and(|it| it.is_endless(owner.resolutions));
    if drawn >= bounds.nodes {
        Some(Shortfall::Nodes)
    } else if depth > bounds.depth
        || is_endless && !recorder.goes_past_shortfalls() && owner.resolutions > bounds.depth
    {
        Some(Shortfall::Depth)
    } else {
        None
    }
}

/// Why a search that draws nothing had better stop at `id`, though it has nodes left.
fn futility(recorder: &mut Recorder, m: &Machine, id: VisitId) -> Option<Shortfall> {
    let (bounds, work) = (recorder.bounds(), recorder.visits.len() + recorder.exits);
    if recorder.goes_past_shortfalls() {
        return None;
    } else if m.state.meter.count().saturating_sub(recorder.start) > bounds.inferences {
        return Some(Shortfall::Work);
    }
    // Compiled code finds any further answers of an infinite tree far sooner.
    (work >= recorder.next_look && bounds.runs_ahead).then_some(())?;
    recorder.next_look *= 4;
    is_infinite(&recorder.branch(id)).then_some(Shortfall::Infinite)
}

/// The built-in that is selected at `id` has run.
pub fn count_effect(recorder: &mut Recorder, id: VisitId) {
    let callee = recorder.visits.get(id.0).and_then(|it| it.selected.as_ref()).map(|it| &it.callee);
    if matches!(callee, Some(Callee::Builtin { purity: Purity::Effect, .. })) {
        (recorder.effects, recorder.has_had_effect) = (recorder.effects + 1, true);
    }
}
