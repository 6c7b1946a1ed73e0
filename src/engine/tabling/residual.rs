//! Tables and delayed literals as goals, and the residual program as clauses.

use rustc_hash::FxHashSet;

use crate::compile::PredId;
use crate::engine::machine::{Machine, State};
use crate::engine::tables::{AnswerId, Delay, TableId};
use crate::store::{Atom, Cell, Outcome, Store};
use crate::unifier;

impl Machine {
    /// The call with this key, as `Module:Goal`. It takes its values from `template`, unless that is `[]`.
    pub(super) fn tabled_goal(&mut self, predicate: PredId, call: &[Cell], template: Cell) -> Cell {
        let State { store, tables, variant_key, .. } = &mut self.state;
        let own = &self.program.database[predicate];
        let call =
            store.term_of_variant_key(tables.calls.tails.unpack(call, &mut variant_key.cells));
        let parts = |store: &Store, term| {
            store.compound(term).map_or(Vec::new(), |it| store.arguments(it).to_vec()).into_iter()
        };
        let (mut keyed, mut values) = (parts(store, call), parts(store, template));
        for (variable, value) in store.variables(call).into_iter().zip(&mut values) {
            unifier::unify(store, variable, value).ok();
        }
        let goal = store.build_with(own.functor, |index, fresh| {
            let is_moded = own.moded_positions().contains(&index);
            if is_moded { values.next() } else { keyed.next() }.unwrap_or(fresh)
        });
        store.build(Atom::COLON, &[own.module.0.into(), goal])
    }

    /// `Module:Goal` or `tnot(Module:Goal)`. Of a table that has been dropped, all that is known is `undefined`.
    fn literal(&mut self, delay: Delay, mut template: Cell) -> Cell {
        let State { store, tables, variant_key, .. } = &mut self.state;
        let Some(table) = tables.tracker.get(delay.table()) else {
            return store.new_atom("undefined");
        };
        if let Delay::Answer(_, answer) = delay
            && let Some(conditional) =
                table.conditional.get(&answer).filter(|_| template == Cell::NIL)
        {
            let key = tables.calls.tails.unpack(&conditional.variant_key, &mut variant_key.cells);
            template = store.term_of_variant_key(key);
        }
        let (predicate, call) = (table.predicate, table.call.clone());
        let goal = self.tabled_goal(predicate, &call, template);
        match delay {
            Delay::Answer(..) => goal,
            Delay::Negation(_) => self.state.store.build_named("tnot", &[goal]),
        }
    }

    /// The literals in a list of delays, oldest first.
    pub fn delayed_literals(&mut self, list: Cell) -> Outcome<Cell> {
        let delays: Vec<_> = self.read_delays(list)?;
        let literals: Vec<Cell> =
            delays.into_iter().map(|(it, template)| self.literal(it, template)).collect();
        Ok(self.state.store.new_list(&literals))
    }

    fn read_delays(&self, list: Cell) -> Outcome<Vec<(Delay, Cell)>> {
        Ok(self
            .state
            .store
            .list(list)?
            .into_iter()
            .rev()
            .filter_map(|it| self.state.read_delay(it))
            .collect())
    }

    /// `Head-Conditions` for the first conditional answers that a list of delays leads to. A condition is a
    /// list of literals.
    pub fn residual_program(&mut self, list: Cell, most: usize) -> Outcome<Cell> {
        let mut pending: Vec<Delay> =
            self.read_delays(list)?.into_iter().rev().map(|it| it.0).collect();
        let (mut seen, mut clauses) = (FxHashSet::default(), Vec::new());
        while let Some(delay) = pending.pop().filter(|_| clauses.len() < most) {
            self.state.store.check_growth()?;
            let Some(table) =
                self.state.tables.tracker.get(delay.table()).filter(|_| seen.insert(delay))
            else {
                continue;
            };
            match delay {
                Delay::Negation(id) => {
                    pending.extend(table.conditional.keys().rev().map(|&it| Delay::Answer(id, it)));
                }
                Delay::Answer(id, answer) => {
                    clauses.extend(self.residual_clause(id, answer, &mut pending))
                }
            }
        }
        Ok(self.state.store.new_list(&clauses))
    }

    /// Adds the literals of its body to `pending`.
    fn residual_clause(
        &mut self,
        id: TableId,
        answer: AnswerId,
        pending: &mut Vec<Delay>,
    ) -> Option<Cell> {
        let conditions = self.state.tables.tracker[id].conditional.get(&answer)?.conditions.clone();
        pending.extend(conditions.iter().flatten().rev());
        let mut bodies = Vec::new();
        for condition in conditions {
            let literals: Vec<Cell> =
                condition.iter().map(|&it| self.literal(it, Cell::NIL)).collect();
            bodies.push(self.state.store.new_list(&literals));
        }
        let parts = [
            self.literal(Delay::Answer(id, answer), Cell::NIL),
            self.state.store.new_list(&bodies),
        ];
        Some(self.state.store.build(Atom::MINUS, &parts))
    }
}
