//! Copying the frames between a consumer and its generator off the stack, and back.
//!
//! The stack map that serves the collector also says what to copy. Choice points are not copied,
//! so a cut in a resumed frame reaches no further back than the resumption.

use crate::compile::Slot;
use crate::engine::choices::Kind;
use crate::engine::height::Height;
use crate::engine::machine::State;
use crate::engine::pc::{self};
use crate::engine::tables::{Continuation, Depth};
use crate::store::{Attributes, Cell};

/// The slots of a generator's frame.
pub const TEMPLATE: Slot = Slot(0);
pub const TABLE: Slot = Slot(1);
/// How many arguments the choice point of a `catch/3` keeps.
const CATCH_ARITY: usize = 3;

impl State {
    /// `None` if a `findall/3` or a nested query lies in between: those cannot be taken up again.
    pub(super) fn capture(&mut self, template: Cell) -> Option<Continuation> {
        let floor = self.tables.floor();
        if self.bags.last().is_some_and(|(opened, _)| *opened >= floor) {
            return None;
        }
        let mut chain = Vec::new();
        let (mut frame, mut goes_on) = (self.frames.current, self.continuation);
        while goes_on != pc::ANSWER.start() {
            chain.push((frame, goes_on));
            if goes_on == pc::NEW_ANSWER.start() || goes_on == pc::BETTER_ANSWER.start() {
                break;
            }
            let header = self.frames.header(frame);
            (frame, goes_on) = (header.caller, header.continuation);
        }
        if goes_on == pc::ANSWER.start() {
            return None;
        }
        chain.reverse();

        let (mut terms, mut points) = (vec![template], self.choices.points[floor.index()..].iter());
        for &(frame, goes_on) in &chain {
            // SAFETY: the code of a continuation on the stacks is never freed.
            unsafe {
                goes_on.read_stack_map(|slot| terms.push(self.frames.word(frame.slot_index(slot))))
            };
            if goes_on == pc::EXIT_CATCH.start() {
                let catch = points.find(|it| it.kind == Kind::Catch && it.frame == frame);
                terms.extend(catch?.arguments().map(|index| self.frames.word(index)));
            }
        }
        Some(Continuation {
            table: Depth::of(self.frames.word(frame.slot_index(TABLE))),
            returns: chain.into_iter().map(|(_, goes_on)| goes_on).collect(),
            terms: self.store.record(&terms, Attributes::Keep),
            delays: self.delays(),
        })
    }

    /// Pushes fresh copies of the frames, ready to be returned to, and gives the template.
    pub(super) fn reinstate(&mut self, continuation: &Continuation) -> Cell {
        self.set_delay_list(Cell::NIL);
        continuation.delays.iter().for_each(|&delay| self.delay(delay, Cell::NIL));
        let first = self.store.rename_apart(&continuation.terms);
        let mut next = first + 1;
        let mut mark = self.push_spent_choice();
        for &goes_on in &continuation.returns {
            self.barrier = mark.above();
            // SAFETY: the code that a table's consumers return to is never freed.
            let slots = unsafe { goes_on.read_stack_map(|_| {}) };
            self.allocate(slots.into());
            // The slots that hold no term may hold the marks of conditions in progress.
            for slot in (0..slots).map(Slot) {
                self.frames.set(slot, mark.to_cell());
            }
            let restore = |slot| {
                self.frames.set(slot, self.store.heap.get(next));
                next = next + 1;
            };
            // SAFETY: as above.
            unsafe { goes_on.read_stack_map(restore) };
            self.continuation = goes_on;
            if goes_on == pc::EXIT_CATCH.start() {
                for index in 0..CATCH_ARITY {
                    self.registers.0[index] = self.store.heap.get(next + index);
                }
                next = next + CATCH_ARITY;
                self.push_own_choice(Kind::Catch, CATCH_ARITY);
                mark = self.push_spent_choice();
            }
        }
        self.store.heap.get(first)
    }

    /// Stands in for the choice points that the conditions in a continuation had.
    fn push_spent_choice(&mut self) -> Height {
        let place = self.choices.height();
        self.push_own_choice(Kind::Spent, 0);
        place
    }
}
