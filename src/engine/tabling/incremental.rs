//! Tables that follow changes to the clauses that they were computed from.
//!
//! While an incremental table is filled, its calls of incremental predicates are noted. The database logs
//! the changes to their clauses. The next tabled call drops the tables that these concern, and those that
//! rest on them, and each is filled again when it is next called.

use crate::compile::PredId;
use crate::database::{Changes, Definition};
use crate::engine::machine::{Machine, State};
use crate::engine::tables::{Depth, Sign};
use crate::store::Cell;

impl Machine {
    /// For a tabled predicate, or for a dynamic one that such tables depend on.
    pub fn make_incremental(&mut self, predicate: PredId) {
        let database = &mut self.program.database;
        if !std::mem::replace(&mut database[predicate].is_incremental, true) {
            database.redeclare(predicate);
            // Its calls have not been noted so far.
            self.state.tables.abolish(|it| database[it].is_incremental);
        }
    }

    /// Notes that the running table, if it is incremental, reads the clauses that match the registers.
    #[inline(never)]
    pub(in crate::engine) fn note_reading(&mut self, predicate: PredId) {
        let State { store, registers, tables, .. } = &mut self.state;
        if let Some(reader) = tables.running(|it| self.program.database[it].is_incremental) {
            let arguments = &registers.0[..self.program.database[predicate].functor.arity()];
            tables.tracker.add_reader(reader, predicate, store, arguments);
        }
    }

    /// Notes that it has made the call in the variant key, which has a table.
    #[inline]
    pub(super) fn note_call(&mut self, predicate: PredId) {
        let (State { tables, variant_key, .. }, database) =
            (&mut self.state, &self.program.database);
        if database[predicate].is_incremental
            && let Some(caller) = tables.running(|it| database[it].is_incremental)
            && let Some(callee) = tables.tracker.find(predicate, &variant_key.cells)
        {
            tables.tracker.add_dependency(caller, callee);
        }
    }

    /// Starts the table for the call in the variant key, and tracks it if it is incremental.
    pub(super) fn open_table(&mut self, predicate: PredId, sign: Sign) -> Depth {
        let (State { tables, variant_key, choices, .. }, database) =
            (&mut self.state, &self.program.database);
        let caller = tables.running(|it| database[it].is_incremental);
        let table = tables.open(predicate, &variant_key.cells, choices.height(), sign);
        if database[predicate].is_incremental {
            let callee = tables.track(table);
            caller.into_iter().for_each(|caller| tables.tracker.add_dependency(caller, callee));
            if database[predicate].definition == Definition::Dynamic {
                self.note_reading(predicate);
            }
        }
        table
    }

    #[inline]
    pub fn drop_stale_tables(&mut self) {
        if !(self.program.database.changes.is_empty() && self.state.tables.stale.is_empty()) {
            self.follow_changes();
        }
    }

    #[inline(never)]
    fn follow_changes(&mut self) {
        let State { store, tables, .. } = &mut self.state;
        let mut stale = std::mem::take(&mut tables.stale);
        for (predicate, changes) in std::mem::take(&mut self.program.database.changes) {
            let Some(readers) = tables.tracker.readers.get_mut(&predicate) else { continue };
            let Changes::Heads(heads) = changes else {
                readers.take_all(&mut stale);
                continue;
            };
            let arity = self.program.database[predicate].functor.arity();
            for head in &heads {
                store.tentatively(|store| {
                    let first = store.rename_apart(head);
                    let arguments: Vec<_> = (0..arity).map(|it| Cell::var_at(first + it)).collect();
                    readers.take(store, &arguments, &mut stale);
                });
            }
        }
        tables.forget(stale);
        tables.sweep();
    }
}
