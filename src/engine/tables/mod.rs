//! Every table, and the schedule of those that are incomplete.
//!
//! Incomplete tables lie on a stack, in the order of their first calls. It is cut into *components*,
//! each of tables that may depend on one another. A call to an incomplete table merges all components
//! from that table's up, as in Gabow's path-based search, so running code always belongs to the top one.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

mod answers;
mod calls;
mod tries;

pub use answers::Added;
pub use calls::{Depth, Status};
pub use tries::{Arrival, TrieId, TrieValue};

use super::height::Height;
use super::pc::Pc;
use crate::compile::PredId;
use crate::database::Generation;
use crate::store::{AtomMarks, Cell, Record, StoredKey};
use answers::{AnswerId, Answers};
use calls::Calls;
use tries::Tries;

struct Incomplete {
    predicate: PredId,
    call: StoredKey,
    answers: Answers,
    /// The consumers that have had every answer so far.
    idle: Vec<Consumer>,
}

/// What a consumer had left to do.
pub struct Continuation {
    /// The table that it finds answers for.
    pub table: Depth,
    /// Where each frame goes on, outermost first.
    pub returns: Vec<Pc>,
    /// The consumer's template, then for each frame its live slots, or the arguments of its catch.
    pub terms: Record,
}

impl Continuation {
    pub fn bytes_used(&self) -> usize {
        2 * size_of::<Self>() + size_of_val(&*self.returns) + self.terms.bytes_used()
    }
}

struct Consumer {
    table: Depth,
    next: AnswerId,
    continuation: Arc<Continuation>,
}

struct Component {
    leader: Depth,
    /// The consumers for which there may be answers.
    busy: VecDeque<Consumer>,
}

#[derive(Default)]
pub struct Tables {
    pub(super) calls: Calls,
    /// The program's own tables, which are never abolished.
    pub tries: Tries,
    incomplete: Vec<Incomplete>,
    components: Vec<Component>,
    /// The tables whose generators still have their choice points, with the places of those.
    generators: Vec<(Height, Depth)>,
    /// The memory that is freed as the incomplete tables are completed.
    bytes: usize,
    /// The incremental predicates, each with the generation of its clauses that the tables reflect.
    pub(super) incremental: FxHashMap<PredId, Generation>,
}

impl Tables {
    pub(super) fn predicate(&self, table: Depth) -> PredId {
        self.incomplete[table.0].predicate
    }

    pub(super) fn answer(&self, table: Depth, answer: AnswerId) -> &[Cell] {
        self.incomplete[table.0].answers.get(answer)
    }

    /// The height just above the newest generator's choice point, which no cut may pass.
    pub(super) fn floor(&self) -> Height {
        self.generators.last().map_or(Height::BOTTOM, |(place, _)| place.above())
    }

    /// Starts a table, whose generator will have the choice point at `place`.
    pub(super) fn open(&mut self, predicate: PredId, call: &[Cell], place: Height) -> Depth {
        let (table, call) = (Depth(self.incomplete.len()), StoredKey::from(call));
        self.bytes += size_of::<Incomplete>();
        self.calls.open(predicate, call.clone(), table);
        let (answers, idle) = Default::default();
        self.incomplete.push(Incomplete { predicate, call, answers, idle });
        self.components.push(Component { leader: table, busy: VecDeque::new() });
        self.generators.push((place, table));
        table
    }

    pub(super) fn add_consumer(&mut self, table: Depth, continuation: Continuation) {
        let mut busy = VecDeque::new();
        while let Some(mut newer) = self.components.pop_if(|it| it.leader > table) {
            // Moving the shorter queue keeps a long chain of merges near-linear.
            if newer.busy.len() > busy.len() {
                std::mem::swap(&mut newer.busy, &mut busy);
            }
            busy.extend(newer.busy);
        }
        self.bytes += continuation.bytes_used();
        let continuation = Arc::new(continuation);
        busy.push_back(Consumer { table, next: AnswerId::default(), continuation });
        if let Some(component) = self.components.last_mut() {
            if component.busy.len() < busy.len() {
                std::mem::swap(&mut component.busy, &mut busy);
            }
            component.busy.extend(busy);
        }
    }

    pub(super) fn add_answer(
        &mut self,
        table: Depth,
        variant_key: &[Cell],
        identifying: usize,
        replaces: bool,
    ) -> Added {
        let Incomplete { answers, idle, .. } = &mut self.incomplete[table.0];
        let (before, added) =
            (answers.bytes_used(), answers.add(variant_key, identifying, replaces));
        if let (Added::New, Some(component)) = (&added, self.components.last_mut()) {
            self.bytes += answers.bytes_used() - before;
            while let Some(consumer) = idle.pop() {
                component.busy.push_back(consumer);
            }
        }
        added
    }

    /// If the newest generator is a leader: a consumer, and an answer that it has not had.
    pub(super) fn next_resumption(&mut self) -> Option<(Arc<Continuation>, Depth, AnswerId)> {
        let &(_, generator) = self.generators.last()?;
        let busy = &mut self.components.last_mut().filter(|it| it.leader == generator)?.busy;
        loop {
            let consumer = busy.front_mut()?;
            let Depth(table) = consumer.table;
            if let Some(answer) = self.incomplete[table].answers.advance(&mut consumer.next) {
                return Some((Arc::clone(&consumer.continuation), consumer.table, answer));
            }
            self.incomplete[table].idle.extend(busy.pop_front());
        }
    }

    /// Ends the newest generator. If it is a leader, its whole component is complete.
    pub(super) fn close_generator(&mut self) -> Status {
        let (_, table) = self.generators.pop().expect("a generator's choice point has its entry");
        let mut status = Status::Incomplete(table);
        if self.components.pop_if(|it| it.leader == table).is_some() {
            for finished in self.incomplete.drain(table.0..).rev() {
                self.bytes -= finished.bytes_used();
                let answers = finished.answers.finish();
                self.calls.complete(finished.predicate, &finished.call, Arc::clone(&answers));
                status = Status::Complete(answers);
            }
        }
        status
    }

    /// Forgets the tables whose generators have lost their choice points, those above `place`.
    pub(super) fn abandon_above(&mut self, place: Height) {
        let lost = std::iter::from_fn(|| self.generators.pop_if(|(own, _)| *own > place));
        let Some((_, first)) = lost.last() else { return };
        for table in self.incomplete.drain(first.0..) {
            self.calls.remove(table.predicate, &table.call);
        }
        self.components.retain(|it| it.leader < first);
        let survives = |it: &Consumer| it.table < first && it.continuation.table < first;
        self.incomplete.iter_mut().for_each(|table| table.idle.retain(survives));
        self.components.iter_mut().for_each(|component| component.busy.retain(survives));
        let busy = self.components.iter().flat_map(|it| &it.busy);
        let work = self.incomplete.iter().map(Incomplete::bytes_used);
        self.bytes = work.chain(busy.map(|it| it.continuation.bytes_used())).sum();
        self.sweep();
    }

    /// Forgets the complete tables of the predicates that `is_doomed` picks.
    pub fn abolish(&mut self, is_doomed: impl Fn(PredId) -> bool) {
        let doomed: Vec<PredId> = self.calls.predicates().filter(|&it| is_doomed(it)).collect();
        doomed.into_iter().for_each(|predicate| self.calls.remove_complete(predicate));
        self.sweep();
    }

    /// Frees what the tables that were forgotten have left behind.
    pub(super) fn sweep(&mut self) {
        self.calls.sweep(self.incomplete.iter().map(|table| &*table.answers.variant_keys));
    }

    pub fn is_filling(&self, predicate: PredId) -> bool {
        self.incomplete.iter().any(|table| table.predicate == predicate)
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes + self.calls.bytes_used() + self.tries.bytes_used()
    }

    fn continuations(&self) -> impl Iterator<Item = &Continuation> {
        let idle = self.incomplete.iter().flat_map(|table| &table.idle);
        idle.chain(self.components.iter().flat_map(|it| &it.busy)).map(|it| &*it.continuation)
    }

    /// The places in code that consumers will return to.
    pub(super) fn return_addresses(&self) -> impl Iterator<Item = Pc> {
        self.continuations().flat_map(|it| it.returns.iter().copied())
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.calls.mark_atoms(marks);
        self.tries.mark_atoms(marks);
        self.incomplete.iter().for_each(|table| marks.mark_cells(&table.answers.variant_keys));
        self.continuations().for_each(|it| it.terms.mark_atoms(marks));
    }
}

impl Incomplete {
    /// What is freed when the table is complete.
    fn bytes_used(&self) -> usize {
        let consumers: usize = self.idle.iter().map(|it| it.continuation.bytes_used()).sum();
        size_of::<Self>() + self.answers.bytes_used() + consumers
    }
}
