//! Forgetting the tables whose calls unify with a goal.

use super::call_functor;
use crate::compile::PredId;
use crate::engine::machine::{Machine, State};
use crate::engine::tables::Status;
use crate::store::{Atom, Compound};
use crate::unifier;

impl Machine {
    /// Forgets the complete tables of `predicate` that `goal` covers, whatever its arguments with modes are.
    pub fn abolish_subgoals(&mut self, predicate: PredId, goal: Compound) {
        let State { store, tables, variant_key, .. } = &mut self.state;
        let (declared, mut keyed) = (&self.program.database[predicate], Vec::new());
        for (index, &argument) in store.arguments(goal).iter().enumerate() {
            keyed.extend((!declared.moded_positions().contains(&index)).then_some(argument));
        }
        variant_key.restart_with(call_functor(declared));
        let has_key = keyed.iter().all(|&it| store.append_variant_key(it, variant_key).is_ok());
        // A goal with constraints or cycles has no key, but may still unify with some calls.
        let start = if has_key { variant_key.ground_start() } else { &[] };
        let pattern = store.build(Atom::CALL, &keyed);
        for call in tables.calls.candidates(predicate, start) {
            let cells = tables.calls.tails.unpack(&call, &mut variant_key.cells);
            let is_covered = store.tentatively(|store| {
                let called = store.term_of_variant_key(cells);
                unifier::can_unify(store, pattern, called).unwrap_or(false)
            });
            if is_covered
                && matches!(tables.calls.status(predicate, &call), Some(Status::Complete(_)))
            {
                tables.calls.remove(predicate, &call);
            }
        }
        tables.sweep();
    }
}
