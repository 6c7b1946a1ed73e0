//! Finding the terms that a computation can still reach, for the collectors.

use super::choices::Choices;
use super::frames::{Frame, Frames};
use super::machine::State;
use super::pc::Pc;
use crate::store::{Cell, Generations, Roots, Snapshot};
use fixedbitset::FixedBitSet;

impl State {
    pub(super) fn roots(&mut self, arity: usize) -> (MachineRoots<'_>, &mut crate::store::Store) {
        let Self { frames, choices, registers, continuation, store, .. } = self;
        let mut words = FixedBitSet::with_capacity(frames.top().index());
        each_continuation(frames, choices, *continuation, |frame, continuation| {
            // SAFETY: the code of a continuation on the stacks is never freed.
            unsafe { continuation.read_stack_map(|slot| words.insert(frame.slot_index(slot))) };
        });
        choices.points.iter().for_each(|point| words.insert_range(point.arguments()));
        (MachineRoots { registers: &mut registers.0[..arity], frames, words, choices }, store)
    }

    pub(super) fn collect_heap(&mut self, arity: usize, generations: Generations) -> usize {
        let (start, before) = (self.store.interrupt.now(), self.store.bytes_used());
        let (mut roots, store) = self.roots(arity);
        let work = store.collect(&mut roots, generations);
        self.memory.collections += 1;
        self.memory.bytes_freed += (before - self.store.bytes_used()) as u64;
        self.memory.collection_time += self.store.interrupt.now().since(start);
        work
    }
}

/// Visits each place that execution can return to, with the frame that it would run in.
pub fn each_continuation(
    frames: &Frames,
    choices: &Choices,
    current: Pc,
    mut visit: impl FnMut(Frame, Pc),
) {
    let mut visited = FixedBitSet::with_capacity(frames.top().index() + 1);
    let kept = choices.points.iter().map(|point| (point.frame, point.continuation));
    for (mut frame, mut continuation) in kept.chain([(frames.current, current)]) {
        loop {
            visit(frame, continuation);
            // Chains share their older frames, though each may enter them at a different place.
            if frame == Frame::ROOT || visited.put(frame.index()) {
                break;
            }
            let header = frames.header(frame);
            (frame, continuation) = (header.caller, header.continuation);
        }
    }
}

pub struct MachineRoots<'a> {
    registers: &'a mut [Cell],
    frames: &'a mut Frames,
    /// The words of the frame stack that hold terms.
    words: FixedBitSet,
    choices: &'a mut Choices,
}

impl Roots for MachineRoots<'_> {
    fn visit_cells(&mut self, mut visit: impl FnMut(&mut Cell)) {
        self.registers.iter_mut().for_each(&mut visit);
        for index in self.words.ones() {
            let mut cell = self.frames.word(index);
            visit(&mut cell);
            self.frames.set_word(index, cell);
        }
    }

    fn visit_snapshots(&mut self, mut visit: impl FnMut(&mut Snapshot)) {
        self.choices.points.iter_mut().for_each(|point| visit(&mut point.snapshot));
    }
}
