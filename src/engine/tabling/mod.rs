//! Tabling: SLG resolution, which answers a call from the table of its variants.
//!
//! The first call of a variant is its *generator*. It runs the clauses under a frame that adds each
//! answer to the table and fails. A call that finds its table incomplete is a *consumer*: what was
//! left to do, up to that frame, is put aside, and the call fails.
//!
//! When a generator's clauses are exhausted, the engine backtracks to its choice point, `Complete`.
//! The oldest of a group of tables that depend on each other, their *leader*, then resumes each
//! consumer with each answer until no new one comes. Only then does its own caller get any.
//!
//! A `tnot/1` of an incomplete table is put aside too. When nothing else is left, the leader resumes it
//! with the negation *delayed*, which makes the answers that follow conditional (Chen and Warren, 1996).
//!
//! An answer is an instance of the call's *template*, `answer(V…)`, which holds the call's variables
//! and then its arguments that have modes.

mod abolish;
mod continuation;
mod incremental;
mod negation;
mod residual;

use std::sync::Arc;

use super::choices::Kind;
use super::height::Height;
use super::machine::{Machine, State, Suspended};
use super::pc::{self, Pc};
use super::suspended::Remaining;
use super::tables::{Added, AnswerId, Continuation, Cue, Delay, Depth, Derived, Sign, Status};
use crate::compile::{Module, PredId, Reg};
use crate::database::Predicate;
use crate::store::{
    Action, Atom, Cell, Fault, Functor, Object, Outcome, Resource, Stop, VariantKey, require,
};
use crate::unifier;
use continuation::{TABLE, TEMPLATE};

/// Where a choice point keeps the template of the caller.
const WANTED: Reg = Reg::new(0);

/// A call is known by the variant key of a term with this functor: the arguments that have no mode.
fn call_functor(predicate: &Predicate) -> Functor {
    Functor::new(Atom::CALL, predicate.functor.arity() - predicate.moded_positions().len())
}

impl State {
    /// Makes the goal that runs next return to a frame that takes `template` as an answer.
    fn await_answer(&mut self, template: Cell, table: Depth, then: Pc) {
        self.allocate(2);
        self.frames.set(TEMPLATE, template);
        self.frames.set(TABLE, table.to_cell());
        self.continuation = then;
    }

    /// Tables can grow in a loop that makes no garbage, and so never meets the collector's check.
    pub fn check_table_space(&self) -> Outcome {
        if self.tables.bytes_used() > self.store.limit / 8 * 7 {
            return Err(Fault::Resource(Resource::Tables).into());
        }
        Ok(())
    }
}

impl Machine {
    /// Starts a predicate that is tabled or incremental, and whose clauses follow `pc`.
    #[inline(never)]
    pub(super) fn call_tabled(&mut self, pc: Pc, predicate: PredId) -> Outcome<Pc> {
        if self.program.database[predicate].tabling.is_some() {
            return self.look_up(pc, predicate, Sign::Positive);
        }
        self.note_reading(predicate);
        Ok(pc.next())
    }

    /// Serves the call in the registers from its table, or starts to fill that.
    fn look_up(&mut self, pc: Pc, predicate: PredId, sign: Sign) -> Outcome<Pc> {
        self.drop_stale_tables();
        let [wanted, template] = self.key_call(predicate)?;
        let State { tables, variant_key, .. } = &mut self.state;
        if let Some(status) = tables.calls.status(predicate, &variant_key.cells).cloned() {
            self.note_call(predicate);
            self.state.registers[WANTED] = wanted;
            return self.serve(status, sign);
        }
        self.state.check_table_space()?;
        let table = self.open_table(predicate, sign);
        let first_argument = std::mem::replace(&mut self.state.registers[WANTED], wanted);
        self.state.push_own_choice(Kind::Generator, 1);
        self.state.registers[WANTED] = first_argument;
        self.state.barrier = self.state.choices.height();
        self.state.set_delay_list(Cell::NIL);
        self.state.await_answer(template, table, pc::NEW_ANSWER.start());
        Ok(pc.next())
    }

    fn serve(&mut self, status: Status, sign: Sign) -> Outcome<Pc> {
        match (status, sign) {
            (Status::Complete(answers), Sign::Positive) => self.give_answers(answers),
            (Status::Complete(answers), Sign::Negative) => self.negate_complete(&answers),
            (Status::Incomplete(table), Sign::Positive) => self.consume(table),
            (Status::Incomplete(table), Sign::Negative) => self.negate_incomplete(table),
        }
    }

    /// Makes the variant key of the call in the registers, and puts fresh variables there for the arguments with modes.
    /// Gives the template with the caller's arguments, and the one with those variables.
    fn key_call(&mut self, predicate: PredId) -> Outcome<[Cell; 2]> {
        let call = &mut self.state.variant_key;
        let (mut wanted, mut fresh) = (Vec::new(), Vec::new());
        call.restart_with(call_functor(&self.program.database[predicate]));
        for index in 0..self.program.database[predicate].functor.arity() {
            let argument = self.state.registers[Reg::new(index)];
            if self.program.database[predicate].moded_positions().contains(&index) {
                wanted.push(argument);
                self.state.registers[Reg::new(index)] = self.state.store.heap.new_var();
                fresh.push(self.state.registers[Reg::new(index)]);
            } else {
                self.state.store.append_variant_key(argument, call)?;
            }
        }
        let count = call.variables.len();
        let mut template = |moded: &[Cell]| {
            self.state.store.build_with(
                Functor::new(Atom::ANSWER, count + moded.len()),
                |index, _| {
                    call.variables.get_index(index).copied().unwrap_or_else(|| moded[index - count])
                },
            )
        };
        let first = template(&wanted);
        let second = if fresh.is_empty() { first } else { template(&fresh) };
        self.state.tables.calls.tails.pack(&mut self.state.variant_key);
        Ok([first, second])
    }

    /// Puts the current call aside until `table` has answers for it.
    fn consume(&mut self, table: Depth) -> Outcome<Pc> {
        let continuation = self.put_aside(table, self.state.registers[WANTED])?;
        self.state.tables.add_consumer(table, continuation);
        Err(Stop::Fail)
    }

    fn put_aside(&mut self, table: Depth, template: Cell) -> Outcome<Continuation> {
        self.state.check_table_space()?;
        self.state.capture(template).ok_or_else(|| self.refusal(Action::Access, table).into())
    }

    fn refusal(&mut self, action: Action, table: Depth) -> Fault {
        let predicate = &self.program.database[self.state.tables.predicate(table)];
        let name = self.indicator_in(predicate.module, predicate.functor);
        Fault::Permission(action, Object::IncompleteTable, name)
    }

    /// Takes the answer in the current frame. With `replaces`, it is known to be the best so far.
    #[inline(never)]
    pub(super) fn new_answer(&mut self, replaces: bool) -> Outcome<Pc> {
        self.state.check_table_space()?;
        let (template, table) =
            (self.state.frames.get(TEMPLATE), Depth::of(self.state.frames.get(TABLE)));
        let answer = self.state.store.callable(template).ok_or(Stop::Fail)?;
        let predicate = self.state.tables.predicate(table);
        let keys =
            answer.functor.arity() - self.program.database[predicate].moded_positions().len();
        self.state.variant_key.restart_with(answer.functor);
        let mut identifying = 1;
        for index in 0..answer.functor.arity() {
            self.state.store.append_variant_key(
                self.state.store.heap.get(answer.first + index),
                &mut self.state.variant_key,
            )?;
            identifying =
                if index < keys { self.state.variant_key.cells.len() } else { identifying };
        }
        if keys == answer.functor.arity() {
            self.state.tables.calls.tails.pack(&mut self.state.variant_key);
            identifying = self.state.variant_key.cells.len();
        }
        let condition = &self.state.delays();
        let variant_key = &self.state.variant_key.cells;
        match self
            .state
            .tables
            .add_answer(table, Derived { variant_key, identifying, replaces, condition })
        {
            Added::Rival(old) if keys < answer.functor.arity() => {
                return self.improve(table, old, template);
            }
            // A ground call that is true has no other answer to look for.
            _ if answer.functor.arity() == 0 && condition.is_empty() => {
                self.state.cut_to_fail(self.state.tables.floor(), None)
            }
            _ => {}
        }
        Err(Stop::Fail)
    }

    /// Lets the modes decide between two answers that differ in no other argument.
    fn improve(&mut self, table: Depth, rival: AnswerId, new: Cell) -> Outcome<Pc> {
        let tabling = self.program.database[self.state.tables.predicate(table)].tabling.as_ref();
        let State { store, tables, .. } = &mut self.state;
        let modes = store.recall(&tabling.ok_or(Stop::Fail)?.modes);
        let (old, best) =
            (store.term_of_variant_key(tables.answer(table, rival)), store.heap.new_var());
        self.state.await_answer(best, table, pc::BETTER_ANSWER.start());
        let Some(delay) = self.state.tables.delay_for(table, rival) else {
            return self.execute(
                Module::SYSTEM,
                Functor::new(Atom::IMPROVE, 4),
                &[modes, old, new, best],
            );
        };
        let own_delays = self.state.delay_list();
        self.state.delay(delay, old);
        self.execute(
            Module::SYSTEM,
            Functor::new(Atom::IMPROVE, 5),
            &[modes, old, new, best, own_delays],
        )
    }

    /// The newest generator's clauses have failed, or the consumer that it resumed has.
    #[inline(never)]
    pub(super) fn complete(&mut self) -> Outcome<Pc> {
        self.state.meter.pause_if_spent()?;
        if let Some((continuation, cue)) = self.state.tables.next_resumption() {
            self.state.meter.spend()?;
            return self.resume_consumer(&continuation, cue);
        }
        let closed = self.state.tables.close_generator();
        let (status, sign) = closed.map_err(|table| {
            let why =
                "its best answer has turned out false, and its modes have discarded the next best";
            Fault::Detailed(self.refusal(Action::Modify, table).into(), why.into())
        })?;
        self.state.pop_choice();
        self.serve(status, sign)
    }

    fn resume_consumer(&mut self, continuation: &Continuation, cue: Cue) -> Outcome<Pc> {
        let template = self.state.reinstate(continuation);
        let State { store, tables, variant_key, .. } = &mut self.state;
        let delay = match cue {
            Cue::Answer(table, answer) => {
                let key =
                    tables.calls.tails.unpack(tables.answer(table, answer), &mut variant_key.cells);
                unifier::unify_variant_key(store, template, key)?;
                tables.delay_for(table, answer)
            }
            Cue::Delay(table) => Some(Delay::Negation(table)),
        };
        delay.into_iter().for_each(|delay| self.state.delay(delay, template));
        self.proceed()
    }

    fn give_answers(&mut self, variant_keys: Arc<[Cell]>) -> Outcome<Pc> {
        require(!variant_keys.is_empty())?;
        let place = self.state.choices.height();
        self.state.drop_suspended_from(place);
        self.state.push_own_choice(Kind::Suspended, 1);
        self.resume_answers(place, Remaining { variant_keys, next: 0 })
    }

    pub(super) fn resume_answers(&mut self, place: Height, mut rest: Remaining) -> Outcome<Pc> {
        if let Some(delay) = Delay::marked(&rest.variant_keys[rest.next..]) {
            self.state.delay(delay, self.state.registers[WANTED]);
            rest.next += Delay::MARKER_LENGTH;
        }
        let answer = &rest.variant_keys[rest.next..];
        let length = VariantKey::length(answer);
        let is_last = length == answer.len();
        if is_last {
            self.state.pop_choice();
        }
        let State { store, tables, variant_key, registers, .. } = &mut self.state;
        let answer = tables.calls.tails.unpack(&answer[..length], &mut variant_key.cells);
        let unified = unifier::unify_variant_key(store, registers[WANTED], answer);
        if !is_last {
            rest.next += length;
            self.state.suspended.push((place, Suspended::Answers(rest)));
        }
        unified.and_then(|()| self.proceed())
    }
}
