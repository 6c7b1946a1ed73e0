//! Every table, and the schedule of those that are incomplete.
//!
//! Incomplete tables lie on a stack, in the order of their first calls. It is cut into *components*,
//! each of tables that may depend on one another. A call to an incomplete table merges all components
//! from that table's up, as in Gabow's path-based search, so running code always belongs to the top one.
//!
//! | File | Has |
//! |---|---|
//! | `calls`, `answers`, `answering` | The tables by their calls, the answers of one, and how they get there |
//! | `delays`, `conditions`, `well_founded` | Answers that rest on delayed negations, and how they are decided |
//! | `tracking`, `patterns` | What a table rests on, so that it is dropped with that |
//! | `tries` | The program's own tables |

use std::collections::VecDeque;
use std::sync::Arc;

mod answering;
mod answers;
mod calls;
mod conditions;
mod delays;
mod patterns;
mod tracking;
mod tries;
mod well_founded;

pub use answers::{Added, AnswerId};
pub use calls::{Depth, Status};
pub use delays::{Delay, TableId};
pub use tries::{Arrival, TrieId, TrieValue};

use super::height::Height;
use super::pc::Pc;
use crate::compile::PredId;
use crate::store::{AtomMarks, Cell, Record, StoredKey};
use answers::Answers;
use calls::Calls;
use tracking::{Stage, Tracker};
use tries::Tries;

struct Incomplete {
    predicate: PredId,
    call: StoredKey,
    answers: Answers,
    /// The consumers that have had every answer so far.
    idle: Vec<Consumer>,
    /// It has an answer without a condition.
    is_true: bool,
    /// Its number, if it is tracked.
    id: Option<TableId>,
}

/// What a consumer had left to do.
pub struct Continuation {
    /// The table that it finds answers for.
    pub table: Depth,
    /// Where each frame goes on, outermost first.
    pub returns: Vec<Pc>,
    /// The consumer's template, then for each frame its live slots, or the arguments of its catch.
    pub terms: Record,
    /// The literals that it had delayed by then.
    pub delays: Vec<Delay>,
}

impl Continuation {
    pub fn bytes_used(&self) -> usize {
        2 * size_of::<Self>()
            + size_of_val(&*self.returns)
            + size_of_val(&*self.delays)
            + self.terms.bytes_used()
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

/// An answer, as it has just been derived.
pub struct Derived<'a> {
    pub variant_key: &'a [Cell],
    /// How many of those cells tell it from others. The rest are its arguments with modes.
    pub identifying: usize,
    /// It is known to be better than any that it cannot be told from.
    pub replaces: bool,
    pub condition: &'a [Delay],
}

/// Whether a caller wants the answers of a table, or that it has none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Positive,
    Negative,
}

/// A first call that still has its choice point.
struct Generator {
    place: Height,
    table: Depth,
    sign: Sign,
    /// The table that the code above it finds answers for: its own, or that of a resumed consumer.
    running: Depth,
}

/// What a consumer is resumed with.
pub enum Cue {
    Answer(Depth, AnswerId),
    /// The table that it negates has no true answer, and nothing else is left to do.
    Delay(TableId),
}

#[derive(Default)]
pub struct Tables {
    pub(super) calls: Calls,
    /// The program's own tables, which are never abolished.
    pub tries: Tries,
    incomplete: Vec<Incomplete>,
    components: Vec<Component>,
    generators: Vec<Generator>,
    /// The calls of `tnot/1` that wait, each with the table that it negates. Those of the top component come last.
    negations: Vec<Consumer>,
    pub(super) tracker: Tracker,
    /// Complete tables that are to be dropped before the next call.
    pub(super) stale: Vec<TableId>,
    /// The memory that is freed as the incomplete tables are completed.
    bytes: usize,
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
        self.generators.last().map_or(Height::BOTTOM, |it| it.place.above())
    }

    pub(super) fn is_true(&self, table: Depth) -> bool {
        self.incomplete[table.0].is_true
    }

    /// The number of an incomplete table, which is tracked from now on.
    pub(super) fn track(&mut self, table: Depth) -> TableId {
        let Incomplete { predicate, call, id, .. } = &mut self.incomplete[table.0];
        *id.get_or_insert_with(|| self.tracker.track(*predicate, call.clone()))
    }

    /// The table that the running code finds answers for, if it is tracked and its predicate `is_wanted`.
    pub(super) fn running(&self, is_wanted: impl FnOnce(PredId) -> bool) -> Option<TableId> {
        let table = self.incomplete.get(self.generators.last()?.running.0)?;
        table.id.filter(|_| is_wanted(table.predicate))
    }

    /// Starts a table, whose generator will have the choice point at `place`.
    pub(super) fn open(
        &mut self,
        predicate: PredId,
        call: &[Cell],
        place: Height,
        sign: Sign,
    ) -> Depth {
        let (table, call) = (Depth(self.incomplete.len()), StoredKey::from(call));
        self.bytes += size_of::<Incomplete>();
        self.calls.open(predicate, call.clone(), table);
        let (answers, idle, is_true, id) = Default::default();
        self.incomplete.push(Incomplete { predicate, call, answers, idle, is_true, id });
        self.components.push(Component { leader: table, busy: VecDeque::new() });
        self.generators.push(Generator { place, table, sign, running: table });
        table
    }

    pub(super) fn add_consumer(&mut self, table: Depth, continuation: Continuation) {
        let consumer = self.new_consumer(table, continuation);
        if let Some(component) = self.components.last_mut() {
            component.busy.push_back(consumer);
        }
    }

    pub(super) fn add_negation(&mut self, table: Depth, continuation: Continuation) {
        let consumer = self.new_consumer(table, continuation);
        self.negations.push(consumer);
    }

    /// Makes one component of all from that of `table` up.
    fn new_consumer(&mut self, table: Depth, continuation: Continuation) -> Consumer {
        let mut busy = VecDeque::new();
        while let Some(mut newer) = self.components.pop_if(|it| it.leader > table) {
            // Moving the shorter queue keeps a long chain of merges near-linear.
            if newer.busy.len() > busy.len() {
                std::mem::swap(&mut newer.busy, &mut busy);
            }
            busy.extend(newer.busy);
        }
        if let Some(component) = self.components.last_mut() {
            if component.busy.len() < busy.len() {
                std::mem::swap(&mut component.busy, &mut busy);
            }
            component.busy.extend(busy);
        }
        self.bytes += continuation.bytes_used();
        Consumer { table, next: AnswerId::default(), continuation: Arc::new(continuation) }
    }

    /// If the newest generator is a leader: a consumer that can go on. Negations come last, one at a time.
    pub(super) fn next_resumption(&mut self) -> Option<(Arc<Continuation>, Cue)> {
        let generator = self.generators.last_mut()?;
        let busy = &mut self.components.last_mut().filter(|it| it.leader == generator.table)?.busy;
        while let Some(consumer) = busy.front_mut() {
            let Depth(table) = consumer.table;
            if let Some(answer) = self.incomplete[table].answers.advance(&mut consumer.next) {
                generator.running = consumer.continuation.table;
                return Some((
                    Arc::clone(&consumer.continuation),
                    Cue::Answer(consumer.table, answer),
                ));
            }
            self.incomplete[table].idle.extend(busy.pop_front());
        }
        loop {
            let Consumer { table, continuation, .. } =
                self.negations.pop_if(|it| it.table >= generator.table)?;
            self.bytes -= continuation.bytes_used();
            if !self.incomplete[table.0].is_true {
                generator.running = continuation.table;
                return Some((continuation, Cue::Delay(self.track(table))));
            }
        }
    }

    /// Ends the newest generator. If it is a leader, its whole component is complete. After an error,
    /// which is that of [`Tables::complete_from`], the generator is still there.
    pub(super) fn close_generator(&mut self) -> Result<(Status, Sign), Depth> {
        let &Generator { table, sign, .. } =
            self.generators.last().expect("a generator's choice point has its entry");
        let mut status = Status::Incomplete(table);
        if self.components.last().is_some_and(|it| it.leader == table) {
            status = Status::Complete(self.complete_from(table)?);
            self.components.pop();
        }
        self.generators.pop();
        Ok((status, sign))
    }

    /// Forgets the tables whose generators have lost their choice points, those above `place`.
    pub(super) fn abandon_above(&mut self, place: Height) {
        let lost = std::iter::from_fn(|| self.generators.pop_if(|it| it.place > place));
        let Some(Generator { table: first, .. }) = lost.last() else { return };
        // Unless they have become part of an older component, no table that stays has to do with them.
        let affected =
            self.components.iter().rfind(|it| it.leader <= first).map_or(first, |it| it.leader);
        let (bytes, mut dependents) = (&mut self.bytes, Vec::new());
        let mut survives = |it: &Consumer| {
            let survives = it.table < first && it.continuation.table < first;
            *bytes -= if survives { 0 } else { it.continuation.bytes_used() };
            survives
        };
        let newer = self.components.iter_mut().rev().take_while(|it| it.leader >= affected);
        newer.for_each(|component| component.busy.retain(&mut survives));
        self.incomplete[affected.0..].iter_mut().for_each(|table| table.idle.retain(&mut survives));
        let older =
            self.negations.iter().rposition(|it| it.table < affected).map_or(0, |it| it + 1);
        self.negations.extract_if(older.., |it| !survives(it)).for_each(drop);
        while self.components.pop_if(|it| it.leader >= first).is_some() {}
        for table in self.incomplete.drain(first.0..) {
            self.bytes -= table.bytes_used();
            self.calls.remove(table.predicate, &table.call);
            table.id.into_iter().for_each(|id| _ = self.tracker.remove(id, &mut dependents));
        }
        self.forget(dependents);
        self.sweep();
    }

    /// Forgets the complete tables of the predicates that `is_doomed` picks.
    pub fn abolish(&mut self, is_doomed: impl Fn(PredId) -> bool) {
        self.forget(self.tracker.complete(&is_doomed));
        let doomed: Vec<PredId> = self.calls.predicates().filter(|&it| is_doomed(it)).collect();
        doomed.into_iter().for_each(|predicate| self.calls.remove_complete(predicate));
        self.sweep();
    }

    /// Forgets one complete table.
    pub(super) fn abolish_call(&mut self, predicate: PredId, call: &[Cell]) {
        self.forget(Vec::from_iter(self.tracker.find(predicate, call)));
        self.calls.remove(predicate, call);
    }

    /// Forgets tracked tables, and all that rest on them. One that is incomplete goes when it is complete.
    pub(super) fn forget(&mut self, mut doomed: Vec<TableId>) {
        while let Some(id) = doomed.pop() {
            if self.tracker.get(id).is_some_and(|it| it.stage != Stage::Complete) {
                self.tracker[id].stage = Stage::FillingInVain;
            } else if let Some(table) = self.tracker.remove(id, &mut doomed) {
                self.calls.remove(table.predicate, &table.call);
            }
        }
    }

    /// Frees what the tables that were forgotten have left behind.
    pub(super) fn sweep(&mut self) {
        self.calls.sweep(self.incomplete.iter().map(|table| &*table.answers.variant_keys));
    }

    /// Whether no table is being filled.
    pub fn is_idle(&self) -> bool {
        self.generators.is_empty()
    }

    pub fn is_filling(&self, predicate: PredId) -> bool {
        self.incomplete.iter().any(|table| table.predicate == predicate)
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes + self.calls.bytes_used() + self.tracker.bytes_used() + self.tries.bytes_used()
    }

    fn continuations(&self) -> impl Iterator<Item = &Continuation> {
        let idle = self.incomplete.iter().flat_map(|table| &table.idle);
        idle.chain(self.components.iter().flat_map(|it| &it.busy))
            .chain(&self.negations)
            .map(|it| &*it.continuation)
    }

    /// The places in code that consumers will return to.
    pub(super) fn return_addresses(&self) -> impl Iterator<Item = Pc> {
        self.continuations().flat_map(|it| it.returns.iter().copied())
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.calls.mark_atoms(marks);
        self.tracker.mark_atoms(marks);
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
