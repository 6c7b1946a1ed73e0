//! Listing the tables of a predicate, and forgetting those whose calls unify with a goal.

use super::call_functor;
use crate::compile::PredId;
use crate::engine::machine::{Machine, State};
use crate::engine::tables::Status;
use crate::store::{Atom, Cell, Compound};
use crate::unifier;

impl Machine {
    /// The list of the calls of `predicate` that have tables, each as `Module:Goal`.
    pub fn tabled_calls(&mut self, predicate: PredId) -> Cell {
        self.drop_stale_tables();
        let calls: Vec<_> = self.state.tables.calls.of(predicate).cloned().collect();
        let goals: Vec<_> =
            calls.iter().map(|it| self.tabled_goal(predicate, it, Cell::NIL)).collect();
        self.state.store.new_list(&goals)
    }

    /// Whether a variant of `goal`, a call of `predicate`, has a table.
    pub fn has_table(&mut self, predicate: PredId, goal: Compound) -> bool {
        self.drop_stale_tables();
        self.state.load_arguments(goal);
        self.key_call(predicate).is_ok()
            && self.state.tables.calls.status(predicate, &self.state.variant_key.cells).is_some()
    }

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
                tables.abolish_call(predicate, &call);
            }
        }
        tables.sweep();
    }
}
