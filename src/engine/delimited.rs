//! Delimited continuations: `reset/3` and `shift/1`, after Schrijvers, Demoen, Desouter and Wielemaker,
//! "Delimited continuations for Prolog" (2013).
//!
//! `reset/3` leaves a frame. `shift/1` returns to it at once, and hands over the frames in between as a
//! list. Each is `'$cont'(Key, Conditions, Slot, ...)`, with the slots that its stack map lists. Choice
//! points are not captured, so a cut in a resumed frame reaches no further back than the resumption.
//! For `Conditions`, see `captured_conditions.rs`.
//!
//! **Invariant:** no term can make the engine run at an address of the program's choosing. A key is a
//! random number that stands for a place where a frame was really captured, and the code there assumes
//! nothing about the terms in its slots. For that, a program with `reset/3` is compiled without outputs.

use smallvec::SmallVec;

use super::choices::Kind;
use super::determinism;
use super::frames::Frame;
use super::machine::{Machine, State};
use super::pc::{self, Pc, Stub, live_of};
use crate::compile::{Instr, Module, Reg, Slot};
use crate::store::{Atom, Cell, Fault, Object, Outcome, Type};
use crate::unifier;

/// The slots of the frame of a `reset/3`.
const BALL: Slot = Slot(0);
const CONTINUATION: Slot = Slot(1);
/// The number of the current output.
const OUTPUT: Slot = Slot(2);

/// The goal has ended with no shift, so the continuation is 0.
static EXIT_RESET: Stub<4> = Stub([
    live_of(2, 3),
    Instr::Load([(CONTINUATION, Reg::new(0))]),
    Instr::GetConstant { term: Reg::new(0), constant: Cell::int(0) },
    Instr::DeallocateProceed,
]);
/// A resumed frame has ended. Its choice point goes as that of a catch does.
static EXIT_RESUMED: Stub<2> = Stub([live_of(0, 0), Instr::ExitCatch]);

impl State {
    /// The next frame of a `reset/3`, `from` a frame outwards. `chain` gets those before it. `None` if the query, a table's
    /// generator or a cleanup comes first.
    fn frames_to_reset(&self, from: (Frame, Pc), chain: &mut Vec<(Frame, Pc)>) -> Option<Frame> {
        let ends = [&pc::ANSWER, &pc::NEW_ANSWER, &pc::BETTER_ANSWER].map(Stub::start);
        let (mut frame, mut place) = from;
        while place != EXIT_RESET.start() {
            if ends.contains(&place) || place == pc::SPENT.start() {
                return None;
            }
            chain.push((frame, place));
            let header = self.frames.header(frame);
            (frame, place) = (header.caller, header.continuation);
        }
        Some(frame)
    }

    fn slot(&self, frame: Frame, slot: Slot) -> Cell {
        self.frames.word(frame.slot_index(slot))
    }
}

impl Machine {
    /// Runs `reset/3`.
    pub fn reset(&mut self, goal: Cell, ball: Cell, continuation: Cell) -> Outcome<Pc> {
        self.program.database.expect_links();
        self.state.allocate(3);
        self.state.frames.set(BALL, ball);
        self.state.frames.set(CONTINUATION, continuation);
        self.state.frames.set(OUTPUT, Cell::count(self.host.streams.current_output.0));
        self.state.continuation = EXIT_RESET.start();
        self.call_goal(goal, Module::USER)
    }

    /// Runs `shift/1`.
    pub fn shift(&mut self, ball: Cell) -> Outcome<Pc> {
        let unmatched = |why: &str| {
            Fault::Detailed(Box::new(Fault::Existence(Object::Reset, ball)), why.into())
        };
        let (mut chain, mut from) =
            (Vec::new(), (self.state.frames.current, self.state.continuation));
        let reset = loop {
            let found = self.state.frames_to_reset(from, &mut chain);
            let frame = found.ok_or_else(|| unmatched("no reset/3 around it takes this ball"))?;
            let (wanted, header) = (self.state.slot(frame, BALL), self.state.frames.header(frame));
            if unifier::can_unify(&mut self.state.store, wanted, ball)? {
                break frame;
            }
            chain.push((frame, EXIT_RESET.start()));
            from = (header.caller, header.continuation);
        };
        let start = self.state.frames.header(reset).barrier;
        if self.state.bags.last().is_some_and(|(opened, _)| *opened >= start) {
            return Err(unmatched("a continuation cannot lead out of findall/3").into());
        }
        let output = self.host.streams.current_output;
        if self.state.slot(reset, OUTPUT) != Cell::count(output.0)
            && self.host.streams.output(output).is_some_and(|it| it.is_in_memory())
        {
            return Err(unmatched("a continuation cannot lead out of with_output_to/2").into());
        }
        let mut parts = Vec::new();
        for (frame, place) in chain {
            self.capture_frame(frame, place, &mut parts)?;
        }
        let captured = self.continuation_of(&parts);
        let [wanted, continuation] = [BALL, CONTINUATION].map(|it| self.state.slot(reset, it));
        self.state.frames.current = reset;
        self.state.pop_frame();
        self.unify(wanted, ball)?;
        self.unify(continuation, captured)?;
        self.proceed()
    }

    fn continuation_of(&mut self, parts: &[Cell]) -> Cell {
        let list = self.state.store.new_list(parts);
        self.state.store.build(Atom::CALL_CONTINUATION, &[list])
    }

    /// Adds to `parts` what is left to do in `frame`. A catch or a reset goes round those before it.
    fn capture_frame(&mut self, frame: Frame, place: Pc, parts: &mut Vec<Cell>) -> Outcome {
        let goal = if place == pc::EXIT_CATCH.start() {
            let Some(point) = self.state.withdraw(Kind::Catch, frame) else { return Ok(()) };
            let saved = |index| self.state.frames.word(point.arguments().start + index);
            let (catcher, recovery) = (saved(1), saved(2));
            let inner = self.continuation_of(&std::mem::take(parts));
            self.state.store.build_named("catch", &[inner, catcher, recovery])
        } else if place == EXIT_RESET.start() {
            let [ball, continuation] = [BALL, CONTINUATION].map(|it| self.state.slot(frame, it));
            let inner = self.continuation_of(&std::mem::take(parts));
            self.state.store.build_named("reset", &[inner, ball, continuation])
        } else if let Some(goal) = self.held_goal(frame, place) {
            goal
        } else {
            if place == EXIT_RESUMED.start() {
                self.state.withdraw(Kind::Resumption, frame);
            } else if place == determinism::EXIT.start() {
                self.state.withdraw(Kind::Check, frame);
            } else if place != pc::EXIT_PROBED.start()
                && self.state.interpreted_rule(frame, place).is_none()
            {
                parts.push(self.frame_term(frame, place)?);
            }
            return Ok(());
        };
        parts.push(self.state.store.build(Atom::CALL, &[goal]));
        Ok(())
    }

    fn frame_term(&mut self, frame: Frame, place: Pc) -> Outcome<Cell> {
        let keys = &mut self.state.continuation_keys;
        self.state.store.check_room(keys.bytes_used())?;
        let key = keys.key_of(place, || self.host.outside.entropy());
        let mut cells = SmallVec::<[Cell; 16]>::from_slice(&[key, Cell::NIL]);
        // SAFETY: the code of a continuation on the stacks is never freed.
        let slots = unsafe { place.read_stack_map(|it| cells.push(self.state.slot(frame, it))) };
        for slot in (0..slots).map(Slot) {
            if let Some(condition) = self.state.open_condition(frame, slot, key) {
                cells[1] = self.state.store.heap.new_cons(condition, cells[1]);
            }
        }
        Ok(self.state.store.build(Atom::FRAME, &cells))
    }

    /// Goes on with one part of a continuation.
    pub fn resume_part(&mut self, part: Cell) -> Outcome<Pc> {
        let store = &self.state.store;
        if let Some([goal]) = store.matches(part, Atom::CALL) {
            return self.call_goal(goal, Module::SYSTEM);
        }
        let terms = store.compound(part).filter(|it| it.functor.name() == Atom::FRAME);
        let found = terms.and_then(|terms| {
            let key = store.deref(store.heap.get(terms.first));
            let (place, mut live) = (self.state.continuation_keys.place_of(key)?, 0);
            // SAFETY: the code that a key stands for is never freed.
            let slots = unsafe { place.read_stack_map(|_| live += 1) };
            (live + 2 == terms.functor.arity()).then_some((key, place, slots, terms.first + 1))
        });
        let (key, place, slots, mut next) = found.ok_or(Fault::Type(Type::Continuation, part))?;
        let state = &mut self.state;
        let conditions = state.store.list(state.store.heap.get(next))?;
        state.allocate(0);
        (state.continuation, state.barrier) = (EXIT_RESUMED.start(), state.choices.height());
        state.push_own_choice(Kind::Resumption, 0);
        state.allocate(slots.into());
        // The slots that hold no term may hold the marks of conditions in progress.
        (0..slots).for_each(|slot| state.frames.set(Slot(slot), state.barrier.to_cell()));
        for condition in conditions {
            let reopened = state.reopen_condition(condition, key).filter(|(it, _)| it.0 < slots);
            reopened.into_iter().for_each(|(slot, mark)| state.frames.set(slot, mark.to_cell()));
        }
        let restore = |slot| {
            next = next + 1;
            state.frames.set(slot, state.store.heap.get(next));
        };
        // SAFETY: as above.
        unsafe { place.read_stack_map(restore) };
        state.continuation = place;
        self.proceed()
    }
}
