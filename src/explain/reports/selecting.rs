//! A goal is selected: whether it may run, and whether it repeats an ancestor.

use super::give;
use crate::compile::{Linker, Module, PredId};
use crate::engine::Machine;
use crate::explain::branch::{Frame, Position, Purpose, name_of, parts};
use crate::explain::classify::program_predicate;
use crate::explain::diagram::Kind;
use crate::explain::mismatch::Pair;
use crate::explain::naming::Namer;
use crate::explain::purity::{Purity, purity};
use crate::explain::recorder::{Drawing, Recorder};
use crate::explain::selected::{Callee, Fingerprint, Selected, endless_after};
use crate::explain::trial::{Point, Trial, site};
use crate::explain::visits::{Shortfall, callers};
use crate::explain::{flounder, resolvent};
use crate::store::{Cell, Outcome, Stop, require};

/// How many ancestors a goal is compared with.
const MAX_ANCESTORS: usize = 100;

pub fn select(
    recorder: &mut Recorder,
    m: &mut Machine,
    [natural, goal, frame, rest, at, class]: [Cell; 6],
) -> Outcome {
    let store = &m.state.store;
    let (frame, at) = (Frame::read(store, frame)?, Position::read(store, at)?);
    if let Some(trial) = &recorder.trial {
        require(trial.allows(Point::Call(site(&recorder.visits, frame.origin))))?;
    }
    recorder.pair = None;
    let (purity, mut treatment) = match name_of(store, natural) {
        "program" => {
            let [module, called] = parts(store, natural)?;
            let functor = store.callable(called).ok_or(Stop::Fail)?.functor;
            let module = Module(module.as_atom().ok_or(Stop::Fail)?);
            let predicate = program_predicate(m, module, functor).ok_or(Stop::Fail)?;
            select_clauses(recorder, m, (predicate, called), (goal, frame), rest, at)?;
            return give(m, class, natural);
        }
        "builtin" if m.program.database.has_attributes() => (purity(store, goal), Some("library")),
        "builtin" | "library" => (purity(store, goal), None),
        "tabled" => (Purity::Effect, None),
        "opaque" => (Purity::Effect, Some("library")),
        // A proof shows nothing of solutions that have been collected.
        "higher_order" | "forall" if is_whole_in_a_proof(recorder, m, natural) => {
            (Purity::Effect, Some("library"))
        }
        _ => (Purity::Logical, None),
    };
    if recorder.is_hypothetical() && purity == Purity::Effect {
        if let Drawing::Tree(tree) = &mut recorder.drawing {
            tree.mark(at.visit, Kind::Unexplored, "not run, since it may have an effect".into());
        }
        return Err(recorder.give_up(m, at.visit, rest, Shortfall::Effect));
    } else if recorder.is_hypothetical() && purity == Purity::Output {
        treatment = Some("skipped");
    }
    let callee = Callee::Builtin { purity, endless_after: endless_after(store, goal) };
    let selected = Selected::new(store, goal, frame.origin, callee, recorder.effects);
    recorder.visit(at.visit)?.selected = Some(Box::new(selected));
    if recorder.wants_derivations() {
        let mut namer = Namer::of_recent(&mut m.state.store, at.names);
        recorder.pair = Pair::of_goal(&m.state.store, &mut namer, goal);
    }
    if let Drawing::Tree(tree) = &mut recorder.drawing {
        let mut namer = Namer::of_list(&m.state.store, at.names);
        tree.warn(at.visit, flounder::warning(m, &mut namer, goal, rest));
    }
    let treatment = treatment.map_or(natural, |it| m.state.store.new_atom(it));
    give(m, class, treatment)
}

fn is_whole_in_a_proof(recorder: &Recorder, m: &Machine, class: Cell) -> bool {
    let store = &m.state.store;
    let purpose = parts::<5>(store, class).and_then(|[purpose, ..]| Purpose::read(store, purpose));
    matches!(recorder.drawing, Drawing::Proof(_))
        && !matches!(purpose, Ok(Purpose::Apply | Purpose::Test))
}

fn select_clauses(
    recorder: &mut Recorder,
    m: &mut Machine,
    (predicate, called): (PredId, Cell),
    (written, frame): (Cell, Frame),
    rest: Cell,
    at: Position,
) -> Outcome {
    let (store, effects) = (&m.state.store, recorder.effects);
    let fingerprint = Fingerprint::of(store, called, &mut recorder.symbols);
    let repeated = callers(&recorder.visits, frame.origin).take(MAX_ANCESTORS).enumerate().find(
        |(_, (_, it))| {
            it.effects == effects
                && it
                    .fingerprint_for(predicate)
                    .is_some_and(|it| it.matches(&fingerprint, |_| false))
        },
    );
    let repeated = repeated.and_then(|(distance, (id, earlier))| {
        let (call, _) = frame.ancestors(store).nth(distance)?;
        Some((id, recorder.visits[id.0].has_exited, call.goal, earlier.origin))
    });
    let is_unchanged = |it| Fingerprint::of(store, it, &mut 0).matches(&fingerprint, |_| false);
    // One that has had solutions, and has bound something since, is going somewhere: `nat(s(N))`.
    let marked = repeated.filter(|&(_, has_exited, goal, _)| !has_exited || is_unchanged(goal));
    if let (Drawing::Tree(tree), Some((.., goal, origin))) = (&mut recorder.drawing, marked) {
        let mut namer = Namer::of_list(store, at.names);
        let words = match is_unchanged(goal) {
            true => format!(
                "repeats {}",
                resolvent::goal(m, &recorder.visits, &mut namer, goal, origin)
            ),
            false => "repeats a goal above it".into(),
        };
        tree.mark(at.visit, Kind::Loop, words);
    }
    let selected = Selected::new(
        store,
        if name_of(store, written) == "phrase" { written } else { called },
        frame.origin,
        Callee::Program(predicate, fingerprint),
        effects,
    );
    recorder.visit(at.visit)?.selected = Some(Box::new(selected));
    // If the ancestor came here without a solution, so will this goal, and the next, for ever.
    // In a slice, an infinite branch is all that is looked for.
    let is_slice = matches!(recorder.trial, Some(Trial::Slice(_) | Trial::Without(_)));
    if let Some((ancestor, ..)) = repeated.filter(|it| !it.1 || is_slice) {
        return Err(recorder.give_up(m, at.visit, rest, Shortfall::Loop(ancestor)));
    }
    if let Drawing::Tree(tree) = &mut recorder.drawing {
        tree.offer_clauses(m, &mut recorder.texts, at.visit, (predicate, called))?;
    }
    Ok(())
}
