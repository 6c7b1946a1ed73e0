//! Why a built-in failed, with the values that it was given.

use super::clauses::likeness;
use crate::compile::Orders;
use crate::engine::Machine;
use crate::explain::branch::{name_of, parts};
use crate::explain::mismatch::{Mismatch, Pair};
use crate::explain::miss::Finding;
use crate::explain::naming::Namer;
use crate::explain::purity::{Purity, purity};
use crate::store::Cell;

pub(super) fn analyse(m: &mut Machine, namer: &mut Namer, goal: Cell) -> Finding {
    let name = name_of(&m.state.store, goal).to_owned();
    let compares =
        m.state.store.callable(goal).and_then(|it| Orders::accepted_by(it.functor)).is_some();
    // Evaluating again must give the value that failed.
    let is_steady = purity(&m.state.store, goal) != Purity::Effect;
    let (nearness, verdict) = match (&*name, parts(&m.state.store, goal).ok()) {
        ("fail" | "false", _) => (0.3, "always fails".into()),
        ("=", Some([left, right])) => {
            let mismatch =
                Mismatch::of_terms(&m.state.store, &m.program.syntax, namer, left, right);
            (
                likeness(&mut m.state.store, left, right).max(0.6),
                format!("is false: {}", mismatch.words),
            )
        }
        ("is", Some([_, right])) if is_steady => match value(m, namer, right) {
            Some(value) => (0.8, format!("is false: the right side is {value}")),
            None => (0.8, "is false".into()),
        },
        (_, Some(sides))
            if compares && is_steady && !sides.iter().all(|&it| m.state.store.is_number(it)) =>
        {
            let [left, right] = sides.map(|it| value(m, namer, it).unwrap_or("?".into()));
            (0.8, format!("is false: it compares {left} with {right}"))
        }
        _ if compares || !name.starts_with(char::is_alphabetic) => (0.8, "is false".into()),
        _ => (0.7, "has no solution".into()),
    };
    let pair = Pair::of_goal(&m.state.store, namer, goal);
    let derivation = pair.map(|it| it.derive(&m.program.syntax).0).unwrap_or_default();
    Finding { nearness, verdict, derivation, ..Finding::default() }
}

fn value(m: &mut Machine, namer: &mut Namer, expression: Cell) -> Option<String> {
    let number = m.state.evaluator.evaluate(&mut m.state.store, expression).ok()?;
    let number = m.state.store.new_number(&number);
    Some(namer.goal(&m.state.store, &m.program.syntax, number))
}
