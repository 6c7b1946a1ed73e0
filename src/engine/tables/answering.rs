//! Adding answers to the incomplete tables, and completing a component.

use std::sync::Arc;

use super::answers::{Added, AnswerId, Fate};
use super::conditions::Model;
use super::delays::{Conditional, Delay, TableId};
use super::tracking::Stage;
use super::well_founded::Truth;
use super::{Depth, Derived, Incomplete, Tables};
use crate::store::Cell;

impl Tables {
    #[inline]
    pub(in crate::engine) fn add_answer(&mut self, table: Depth, answer: Derived<'_>) -> Added {
        let Incomplete { answers, idle, is_true, id, .. } = &mut self.incomplete[table.0];
        let before = answers.bytes_used();
        let added = answers.add(answer.variant_key, answer.identifying, answer.replaces);
        *is_true |= answer.condition.is_empty();
        if let (Added::New(_), Some(component)) = (added, self.components.last_mut()) {
            self.bytes += answers.bytes_used() - before;
            while let Some(consumer) = idle.pop() {
                component.busy.push_back(consumer);
            }
        }
        if id.is_some() || !answer.condition.is_empty() {
            self.note_condition(table, added, answer);
        }
        added
    }

    /// An answer goes to the consumers only once, whatever conditions it gets later.
    #[inline(never)]
    fn note_condition(&mut self, table: Depth, added: Added, answer: Derived<'_>) {
        let (id, Derived { variant_key, condition, replaces, .. }) = (self.track(table), answer);
        let conditional = &mut self.tracker[id].conditional;
        match added {
            Added::New(_) if condition.is_empty() => return,
            Added::New(new) => {
                let conditions = vec![condition.into()];
                let own = Conditional {
                    variant_key: variant_key.into(),
                    conditions,
                    has_displaced: replaces,
                };
                conditional.insert(new, own);
                self.tracker.charge(id, 2 * size_of::<Conditional>() + size_of_val(variant_key));
            }
            Added::Rival(old) => match conditional.get_mut(&old) {
                Some(old) if *old.variant_key == *variant_key => old.add(condition),
                Some(old) => return old.has_displaced = true,
                None => return,
            },
        }
        self.tracker.charge(id, 4 * size_of::<usize>() + size_of_val(condition));
    }

    /// The delay that a consumer of this answer must carry, if any.
    #[inline]
    pub(in crate::engine) fn delay_for(&self, table: Depth, answer: AnswerId) -> Option<Delay> {
        let id = self.incomplete[table.0].id?;
        let conditional = self.tracker[id].conditional.get(&answer)?;
        (!conditional.is_true()).then_some(Delay::Answer(id, answer))
    }

    /// Completes the tables from `leader` up, and gives the answers of that one.
    ///
    /// The error is a table with modes whose best answer has turned out false. The next best is lost.
    pub(super) fn complete_from(&mut self, leader: Depth) -> Result<Arc<[Cell]>, Depth> {
        let model = self.model_from(leader)?;
        let mut answers = None;
        for finished in self.incomplete.drain(leader.0..).rev() {
            self.bytes -= finished.bytes_used();
            let Incomplete { predicate, call, answers: found, id, is_true, .. } = finished;
            let complete = match id.zip(model.as_ref()) {
                Some((id, model)) => {
                    model.simplify(&mut self.tracker, id);
                    found.finish_with(|answer| fate(model, id, answer))
                }
                None => found.finish(),
            };
            if let Some(id) = id {
                let tracked = &mut self.tracker[id];
                tracked.is_true |= is_true;
                if std::mem::replace(&mut tracked.stage, Stage::Complete) == Stage::FillingInVain {
                    self.stale.push(id);
                }
            }
            self.calls.complete(predicate, &call, Arc::clone(&complete));
            answers = Some(complete);
        }
        Ok(answers.unwrap_or_default())
    }

    /// `None` if no table from `leader` up has a conditional answer.
    fn model_from(&mut self, leader: Depth) -> Result<Option<Model>, Depth> {
        let tracked = self.incomplete.iter().enumerate().skip(leader.0);
        let tracked = tracked.filter_map(|(depth, table)| Some((Depth(depth), table.id?, table)));
        if !self.tracker.is_used()
            || tracked.clone().all(|(_, id, _)| self.tracker[id].conditional.is_empty())
        {
            return Ok(None);
        }
        tracked.clone().for_each(|(_, id, table)| self.tracker[id].is_true = table.is_true);
        let model = Model::of(&self.tracker, &Vec::from_iter(tracked.clone().map(|(_, id, _)| id)));
        for (depth, id, table) in tracked {
            let displacers = self.tracker[id].conditional.iter().filter(|(_, it)| it.has_displaced);
            let mut best = displacers.filter(|&(&answer, _)| table.answers.stands(answer));
            if best.any(|(&answer, _)| matches!(fate(&model, id, answer), Fate::Dropped)) {
                return Err(depth);
            }
        }
        Ok(Some(model))
    }
}

fn fate(model: &Model, table: TableId, answer: AnswerId) -> Fate {
    match model.truth(Delay::Answer(table, answer)) {
        None | Some(Truth::True) => Fate::Kept,
        Some(Truth::False) => Fate::Dropped,
        Some(Truth::Undefined) => Fate::Marked(Delay::marker(table, answer)),
    }
}
