//! What each clause did for a goal that failed.

use crate::compile::Module;
use crate::engine::Machine;
use crate::explain::branch::VisitId;
use crate::explain::classify::program_predicate;
use crate::explain::clause_text::{Renamed, Texts};
use crate::explain::mismatch::{Mismatch, Pair};
use crate::explain::miss::{Finding, Tried, Verdict};
use crate::explain::naming::{Namer, subscripted};
use crate::explain::visits::Visit;
use crate::store::{Cell, Store};
use crate::unifier;

const MAX_COMPARED: usize = 5000;
const MAX_SHOWN: usize = 4;

/// `None` if the goal's failure is told better by those in its clauses' bodies.
pub(super) fn analyse(
    (visits, texts): (&[Visit], &mut Texts),
    m: &mut Machine,
    namer: &mut Namer,
    (module, goal): (Cell, Cell),
    id: VisitId,
) -> Option<Finding> {
    let predicate =
        program_predicate(m, Module(module.as_atom()?), m.state.store.callable(goal)?.functor)?;
    let (depth, resolutions, rejected) =
        visits.get(id.0).map(|it| (it.depth + 1, it.resolutions, &it.rejected))?;
    let (ids, mut matching): (Vec<_>, _) =
        (m.program.database[predicate].clauses.ids().take(MAX_COMPARED).collect(), 0);
    let mut ranked = Vec::new();
    for clause in ids {
        let renamed = Renamed::of(m, predicate, clause);
        let unifies = unifier::can_unify(&mut m.state.store, goal, renamed.head).unwrap_or(true);
        let is_rejected = unifies
            && !rejected.is_empty()
            && rejected.contains(&texts.get(m, predicate, clause).key);
        matching += usize::from(unifies && !is_rejected);
        let (nearness, verdict) = match unifies {
            false => (likeness(&mut m.state.store, goal, renamed.head), None),
            true if is_rejected => (0.9, Some(Verdict::Rejected)),
            true if matching > resolutions => (1.0, Some(Verdict::Pruned)),
            true => (0.0, Some(Verdict::BodyFailed)),
        };
        ranked.push((nearness, verdict, clause, renamed));
    }
    if resolutions > 0 && ranked.len() == resolutions {
        return None;
    }
    ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
    let best = ranked.first().map_or(0.5, |it| it.0);
    let (nearness, verdict) = match (ranked.len(), resolutions) {
        (0, _) => (best, "has no clauses"),
        _ if matching > resolutions => (0.6, "fails after a cut"),
        (_, 0) if !rejected.is_empty() => (best, "matches no clause that its constraints allow"),
        (_, 0) => (best, "matches no clause"),
        _ => (best / 3.0, "fails in every clause"),
    };
    let arity = m.program.database[predicate].functor.arity();
    let describe = |(_, verdict, clause, renamed): (f64, Option<Verdict>, _, Renamed)| {
        let text = texts.get(m, predicate, clause);
        let names = text.names.iter().map(|name| subscripted(name, depth));
        namer.prefer(names.zip(renamed.variables(&mut m.state.store)));
        let (store, syntax) = (&mut m.state.store, &m.program.syntax);
        let verdict = verdict.unwrap_or_else(|| {
            let mismatch = Mismatch::of_head(store, syntax, namer, goal, renamed.head);
            let from_end =
                mismatch.argument.filter(|_| text.grammar.is_some()).map(|it| arity - it);
            let added = from_end.and_then(|it| ["what is left", "the input"].get(it).copied());
            Verdict::Mismatch(Mismatch { added, ..mismatch })
        });
        let derivation = Pair::of(store, namer, [renamed.head, goal]).derive(syntax).0;
        let head = text.rule().unwrap_or_else(|| namer.goal(store, syntax, renamed.head));
        Tried { text, head, verdict, derivation }
    };
    let clauses: Vec<Tried> = ranked.into_iter().take(MAX_SHOWN).map(describe).collect();
    let other_clauses = m.program.database[predicate].clauses.len() - clauses.len();
    Some(Finding {
        nearness,
        verdict: verdict.into(),
        clauses,
        other_clauses,
        ..Finding::default()
    })
}

/// How nearly two terms that do not unify do, from 0 to 1. A misspelt atom comes close.
pub(super) fn likeness(store: &mut Store, left: Cell, right: Cell) -> f64 {
    const MAX_PAIRS: usize = 64;
    /// Spellings that are less alike than this are just different names.
    const TYPO: f64 = 0.6;
    const MAX_NAME: usize = 100;
    let (mut pairs, mut next, mut total) = (vec![(left, right, 1.0)], 0, 0.0);
    while let Some(&(left, right, weight)) = pairs.get(next) {
        next += 1;
        let (one, other) = (store.callable(left), store.callable(right));
        if unifier::can_unify(store, left, right).unwrap_or(true) {
            total += weight * 0.95;
        } else if let Some((one, other)) = one.zip(other) {
            if one.functor == other.functor && pairs.len() < MAX_PAIRS {
                let share = weight / one.functor.arity() as f64;
                let arguments = store.arguments(one).iter().zip(store.arguments(other));
                pairs.extend(arguments.take(MAX_PAIRS).map(|(&left, &right)| (left, right, share)));
            } else if let [one, other] = [one, other].map(|it| store.atoms.name(it.functor.name()))
                && one.len().max(other.len()) < MAX_NAME
            {
                let spelling = strsim::normalized_damerau_levenshtein(one, other);
                total += if spelling >= TYPO { weight * spelling * 0.9 } else { 0.0 };
            }
        }
    }
    total
}
