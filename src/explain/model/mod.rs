//! The least Herbrand model of a program, step by step through its operator T_P.
//!
//! `translate` reads the clauses into a `program`, and `strata` orders its predicates so that a
//! negation asks only about earlier ones. `runs` has `steps` apply T_P to each stratum, with `solver` to find the
//! instances of a body that hold in the `relation`s so far. What no stratum can hold comes last, and
//! `alternation` finds its well-founded model. `account` puts the result into words and terms, for
//! `render`. No clause of the program runs on the engine.
//!
//! An atom with variables stands for all its ground instances, so a step is a finite set even where
//! it makes infinitely many ground atoms true.
//!
//! **Invariant:** a step is exactly T_P of the one before, or it is not shown. A goal that cannot be
//! decided gives a `refusal`, and a step that passes a bound is dropped whole.
//!
//! **Invariant:** all cells here belong to a store of the model's own, which is never collected. So they
//! stay good while the machine loads a library, or answers one of the `given` predicates.

mod account;
mod alternation;
mod arithmetic;
mod given;
mod program;
mod refusal;
mod relation;
pub mod render;
mod runs;
mod solver;
mod steps;
mod strata;
mod translate;
mod writing;

use std::sync::Arc;

pub use account::{Model, Room};
pub use steps::Bounds;

use crate::engine::Machine;
use crate::store::{OccursCheck, Store};
use crate::toplevel::{ReadQuery, Stopped};
use refusal::Refusal;
use solver::Solver;
use strata::Dependencies;

/// The most bytes that the atoms may take, however high the stack limit is.
const MAX_BYTES: usize = 512 << 20;

/// The model of the program in `m`. With a `query`, which must be one atom, it takes only the predicates
/// that this depends on, and shows only the atoms that unify with it. This makes cells stale.
pub fn model(
    m: &mut Machine,
    query: Option<&ReadQuery>,
    bounds: Bounds,
    room: Room,
) -> Result<Model, Stopped> {
    let mut store = Store::new(m.state.store.limit.min(MAX_BYTES), Arc::clone(&m.host.outside));
    (store.occurs_check, store.dialect) = (OccursCheck::True, m.state.store.dialect);
    let program = translate::program(m, &mut store, query)?;
    let dependencies = Dependencies::of(&program);
    let refused = |refusal: Refusal| refusal.into_stopped(&program, &dependencies);
    if let Some(refusal) = Refusal::of_faults(&program) {
        return Err(refused(refusal));
    }
    let strata = dependencies.strata(&program);
    let mut solver = Solver::new(m, store, &program);
    let runs = runs::run(&mut solver, &dependencies, &strata, bounds).map_err(refused)?;
    Ok(account::of(&mut solver, &runs, strata.cause, room))
}
