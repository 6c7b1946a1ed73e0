//! From steps to instructions, in one forward pass.
//!
//! Values stay in registers for as long as they can. A frame is allocated only on the paths that
//! need one, just before the first call or choice point, and then takes the variables that are used
//! afterwards. Each variable has a slot of its own, because an older choice point may still need
//! the value in it.

use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Label};
use super::registers::{Registers, sequence_moves, wanted_register};
use super::steps::{Chooser, Cut, FlatClause, Fork, Mark, Operand, Step, Test, Var, VarSet};
use super::{Instr, PredId, Reg, Slot, TooLarge};
use crate::arith::Binary;
use crate::store::Functor;

type Emitted<T = ()> = Result<T, TooLarge>;

pub fn emit(clause: FlatClause) -> Emitted<Vec<Instr>> {
    let mut code = Assembler::default();
    let fail = code.label();
    let registers = Registers::on_entry(clause.arity, clause.widest);
    let mut emitter = Emitter { code, registers, slots: FxHashMap::default(), on_false: fail };
    emitter.sequence(&clause.steps, &VarSet::default(), Then::Return)?;
    let Emitter { mut code, slots, .. } = emitter;
    if code.is_used(fail) {
        code.place(fail);
        code.push(Instr::Fail);
    }
    code.set_frame_size(u16::try_from(slots.len()).map_err(|_| TooLarge)?);
    Ok(code.finish())
}

struct Emitter {
    code: Assembler,
    registers: Registers,
    slots: FxHashMap<Stored, Slot>,
    /// Where a test goes if it does not hold.
    on_false: Label,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stored {
    Var(Var),
    Mark(Mark),
}

/// What follows a sequence of steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Then {
    Return,
    GoOn,
}

/// Whether control reaches the end of some code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Continues,
    Ended,
}

/// What comes after a step.
#[derive(Clone, Copy)]
struct After<'a> {
    steps: &'a [Step],
    /// The variables that are still used.
    live: &'a VarSet,
}

impl Emitter {
    fn sequence(&mut self, steps: &[Step], live_out: &VarSet, then: Then) -> Emitted<Flow> {
        let mut live = vec![live_out.clone()];
        for (index, step) in steps.iter().rev().enumerate() {
            live.push(live[index].with_uses(std::slice::from_ref(step)));
        }
        live.reverse();
        for (index, step) in steps.iter().enumerate() {
            self.registers.retain(&live[index]);
            let after = After { steps: &steps[index + 1..], live: &live[index + 1] };
            let then = if after.steps.is_empty() { then } else { Then::GoOn };
            if self.step(step, after, then)? == Flow::Ended {
                return Ok(Flow::Ended);
            }
        }
        self.registers.retain(live_out);
        if then == Then::GoOn {
            return Ok(Flow::Continues);
        }
        self.leave(Instr::Proceed)
    }

    fn step(&mut self, step: &Step, after: After<'_>, then: Then) -> Emitted<Flow> {
        match step {
            Step::Assign { to, value } => self.assign(*to, *value, after)?,
            Step::Unify(left, right) => self.unify(*left, *right, after)?,
            &Step::Match { term, functor, ref arguments, outputs } => {
                let (term, mut data) = self.open_compound(term, arguments, after)?;
                for position in outputs.positions() {
                    if let Instr::Value(reg) = data[position] {
                        data[position] = Instr::Output(reg);
                    }
                }
                self.code.push(if functor == Functor::CONS {
                    Instr::GetList { term }
                } else {
                    Instr::GetStruct { term, functor }
                });
                self.code.extend(data);
            }
            &Step::Write { var, functor, ref arguments } => {
                let (var, data) = self.open_compound(var, arguments, after)?;
                self.code.push(if functor == Functor::CONS {
                    Instr::BindList { var }
                } else {
                    Instr::BindStruct { var, functor }
                });
                self.code.extend(data);
            }
            &Step::Bind(var, value) => {
                let var = self.fetch(var, after)?;
                let instruction = match value {
                    Operand::Constant(constant) => Instr::BindConstant { var, constant },
                    Operand::Var(value) => Instr::Bind { var, value: self.fetch(value, after)? },
                };
                self.code.push(instruction);
            }
            &Step::Symbol { name, arity, term } => {
                let (term, name) = (self.fetch(term, after)?, self.define(name, after)?);
                let arity = self.registers.take(arity, wanted_register(arity, after.steps))?;
                self.code.push(Instr::Symbol { name, arity, term });
            }
            &Step::Argument { to, position, term, callee } => {
                self.argument([position, term, to], callee, after)?
            }
            &Step::Order { to, left, right } => {
                let (left, right) = (self.fetch(left, after)?, self.fetch(right, after)?);
                let to = self.define(to, after)?;
                self.code.push(Instr::Order { to, left, right });
            }
            Step::Build { to, functor, arguments } => {
                self.put_compound(*to, *functor, arguments, after)?;
            }
            Step::Ground { to, record } => {
                let to = self.define(*to, after)?;
                self.code.push(match record.float() {
                    Some(value) => Instr::PutFloat { to, value },
                    None => Instr::PutGround { to, record: record.clone().into() },
                });
            }
            &Step::Unary { to, function, operand } => {
                let (operand, to) = (self.fetch(operand, after)?, self.define(to, after)?);
                self.code.push(Instr::Unary { function, to, operand });
            }
            &Step::Binary { to, function, left, right } => {
                self.binary(to, function, left, right, after)?;
            }
            Step::Test(test) => self.test(*test, after)?,
            Step::Builtin { builtin, arguments: vars } => {
                let mut arguments = [Reg::new(0); Instr::BUILTIN_ARITY];
                for (argument, &var) in arguments.iter_mut().zip(vars) {
                    *argument = self.fetch(var, after)?;
                }
                let (builtin, arity) = (*builtin, vars.len() as u8);
                self.code.push(Instr::Builtin { arity, builtin, arguments });
            }
            &Step::Call { callee, ref arguments, leaves_program } if then == Then::Return => {
                self.pass(arguments, after.live);
                return self.leave(if leaves_program {
                    Instr::ExecuteOutside { callee }
                } else {
                    Instr::Execute { callee }
                });
            }
            Step::Call { callee, arguments, .. } => self.call(*callee, arguments, after.live),
            Step::Wake { callee } => self.wake(*callee, after.live),
            Step::Cut(cut) => self.cut(*cut),
            Step::Fail => {
                self.code.push(Instr::Fail);
                return Ok(Flow::Ended);
            }
            Step::Fork(fork) => return self.fork(fork, after.live, then),
        }
        Ok(Flow::Continues)
    }

    fn slot(&mut self, stored: Stored) -> Slot {
        let next = Slot(self.slots.len() as u16);
        *self.slots.entry(stored).or_insert(next)
    }

    /// The register that holds `var`, after loading it or making it a fresh variable if need be.
    fn fetch(&mut self, var: Var, after: After<'_>) -> Emitted<Reg> {
        if let Some(reg) = self.registers.of(var) {
            return Ok(reg);
        }
        let to = self.registers.take(var, wanted_register(var, after.steps))?;
        self.load_or_create(var, to);
        Ok(to)
    }

    fn load_or_create(&mut self, var: Var, to: Reg) {
        let instruction = if self.registers.saved.contains(var) {
            Instr::Load([(self.slot(Stored::Var(var)), to)])
        } else {
            Instr::PutVariable { to }
        };
        self.code.push(instruction);
    }

    /// A register for a result. Instructions write it last, so it may be that of a dying operand.
    fn define(&mut self, var: Var, after: After<'_>) -> Emitted<Reg> {
        self.registers.retain(after.live);
        self.registers.take(var, wanted_register(var, after.steps))
    }

    fn assign(&mut self, to: Var, value: Operand, after: After<'_>) -> Emitted {
        let instruction = match value {
            Operand::Constant(constant) => {
                Instr::PutConstant { to: self.define(to, after)?, constant }
            }
            Operand::Var(from) => {
                Instr::Move([(self.fetch(from, after)?, self.define(to, after)?)])
            }
        };
        self.code.push(instruction);
        Ok(())
    }

    fn unify(&mut self, left: Var, right: Operand, after: After<'_>) -> Emitted {
        let left = self.fetch(left, after)?;
        let instruction = match right {
            Operand::Constant(constant) => Instr::GetConstant { term: left, constant },
            Operand::Var(right) => Instr::GetValue { left, right: self.fetch(right, after)? },
        };
        self.code.push(instruction);
        Ok(())
    }

    /// The register of a term that is matched or written, and the data for its arguments.
    fn open_compound(
        &mut self,
        var: Var,
        arguments: &[Operand],
        after: After<'_>,
    ) -> Emitted<(Reg, Vec<Instr>)> {
        let term = self.fetch(var, after)?;
        self.load_saved(arguments, after)?;
        // The term is read first, so an argument can take over its register.
        if !after.live.contains(var) && !arguments.contains(&Operand::Var(var)) {
            self.registers.release(var);
        }
        Ok((term, self.argument_data(arguments, after)?))
    }

    fn put_compound(
        &mut self,
        var: Var,
        functor: Functor,
        arguments: &[Operand],
        after: After<'_>,
    ) -> Emitted {
        self.load_saved(arguments, after)?;
        let data = self.argument_data(arguments, after)?;
        let (to, is_list) = (self.define(var, after)?, functor == Functor::CONS);
        self.code.push(if is_list {
            Instr::PutList { to }
        } else {
            Instr::PutStruct { to, functor }
        });
        self.code.extend(data);
        Ok(())
    }

    fn load_saved(&mut self, operands: &[Operand], after: After<'_>) -> Emitted {
        for var in operands.iter().filter_map(|operand| operand.as_var()) {
            if self.registers.has_value(var) {
                self.fetch(var, after)?;
            }
        }
        Ok(())
    }

    fn argument_data(&mut self, arguments: &[Operand], after: After<'_>) -> Emitted<Vec<Instr>> {
        let mut data = Vec::new();
        for (index, &argument) in arguments.iter().enumerate() {
            data.push(match argument {
                Operand::Constant(constant) => Instr::Constant(constant),
                Operand::Var(var) => match self.registers.of(var) {
                    Some(reg) => Instr::Value(reg),
                    None if after.live.contains(var)
                        || arguments[index + 1..].contains(&argument) =>
                    {
                        Instr::Fresh(self.registers.take(var, wanted_register(var, after.steps))?)
                    }
                    None => Instr::Fresh(Reg::SCRATCH),
                },
            });
        }
        Ok(data)
    }

    fn binary(
        &mut self,
        to: Var,
        function: Binary,
        left: Var,
        right: Operand,
        after: After<'_>,
    ) -> Emitted {
        let left = self.fetch(left, after)?;
        let instruction = match right {
            Operand::Constant(right) => match (function, self.define(to, after)?) {
                (Binary::Add, to) => Instr::AddConstant { to, left, right },
                (Binary::Subtract, to) => Instr::SubtractConstant { to, left, right },
                (function, to) => Instr::BinaryConstant { function, to, left, right },
            },
            Operand::Var(right) => {
                match (function, self.fetch(right, after)?, self.define(to, after)?) {
                    (Binary::Add, right, to) => Instr::Add { to, left, right },
                    (Binary::Subtract, right, to) => Instr::Subtract { to, left, right },
                    (function, right, to) => Instr::Binary { function, to, left, right },
                }
            }
        };
        self.code.push(instruction);
        Ok(())
    }

    fn test(&mut self, test: Test, after: After<'_>) -> Emitted {
        let otherwise = self.code.jump_to(self.on_false);
        let mut fetch = |var| self.fetch(var, after);
        let instruction = match test {
            Test::Kind(accept, term) => Instr::TestKind { accept, term: fetch(term)?, otherwise },
            Test::Compare(accept, left, Operand::Var(right)) => {
                Instr::Compare { accept, left: fetch(left)?, right: fetch(right)?, otherwise }
            }
            Test::Compare(accept, left, Operand::Constant(right)) => {
                Instr::CompareConstant { accept, left: fetch(left)?, right, otherwise }
            }
            Test::Identical { expect, left, right: Operand::Var(right) } => {
                Instr::TestIdentical { expect, left: fetch(left)?, right: fetch(right)?, otherwise }
            }
            Test::Identical { expect, left, right: Operand::Constant(right) } => {
                Instr::TestIdenticalConstant { expect, left: fetch(left)?, right, otherwise }
            }
            Test::Order(accept, left, right) => {
                Instr::TestOrder { accept, left: fetch(left)?, right: fetch(right)?, otherwise }
            }
            Test::Distinct(left, right) => {
                Instr::TestDistinct { left: fetch(left)?, right: fetch(right)?, otherwise }
            }
        };
        self.code.push(instruction);
        Ok(())
    }

    /// Makes sure that there is a frame, and that it has the `live` values.
    fn spill(&mut self, live: &VarSet) {
        if !std::mem::replace(&mut self.registers.has_frame, true) {
            self.code.push(Instr::Allocate { slots: 0 });
        }
        for (var, reg) in self.registers.held().to_vec() {
            self.save_if_live(var, reg, live);
        }
    }

    fn save_if_live(&mut self, var: Var, from: Reg, live: &VarSet) {
        if live.contains(var) && !self.registers.saved.contains(var) {
            let slot = self.slot(Stored::Var(var));
            self.code.push(Instr::Save([(from, slot)]));
            self.registers.saved.insert(var);
        }
    }

    /// Puts each value in its register, all at once. Fresh variables that are `live` are saved.
    fn arrange(&mut self, targets: &[(Operand, Reg)], live: &VarSet) {
        let source = |operand: Operand| operand.as_var().and_then(|var| self.registers.of(var));
        let moves = targets.iter().filter_map(|&(operand, to)| Some((source(operand)?, to)));
        let mut rest: Vec<_> =
            targets.iter().filter(|it| source(it.0).is_none()).copied().collect();
        self.code.extend(sequence_moves(moves.collect()).into_iter().map(|it| Instr::Move([it])));
        // Loads go together, so that they fuse.
        rest.sort_by_key(|it| !it.0.as_var().is_some_and(|var| self.registers.saved.contains(var)));
        for (index, &(operand, to)) in rest.iter().enumerate() {
            match (operand, rest[..index].iter().find(|earlier| earlier.0 == operand)) {
                (Operand::Constant(constant), _) => {
                    self.code.push(Instr::PutConstant { to, constant })
                }
                (_, Some(&(_, from))) => self.code.push(Instr::Move([(from, to)])),
                (Operand::Var(var), None) => {
                    self.load_or_create(var, to);
                    self.save_if_live(var, to, live);
                }
            }
        }
        self.registers.clear();
    }

    /// Moves and loads the variables to where `target` has them.
    fn conform_to(&mut self, target: &Registers) {
        let places: Vec<_> =
            target.held().iter().map(|&(var, reg)| (Operand::Var(var), reg)).collect();
        self.arrange(&places, &VarSet::default());
        self.registers = target.clone();
    }

    fn pass(&mut self, arguments: &[Operand], live: &VarSet) {
        let targets: Vec<_> = arguments.iter().copied().zip((0..).map(Reg::new)).collect();
        self.arrange(&targets, live);
    }

    fn call(&mut self, callee: PredId, arguments: &[Operand], live: &VarSet) {
        self.spill(live);
        self.pass(arguments, live);
        let data = self.live_data(live);
        self.code.push(Instr::Call { callee, live_words: data.len() as u8 });
        self.code.extend(data);
    }

    /// Tells the collector which slots hold the `live` variables.
    fn live_data(&mut self, live: &VarSet) -> Vec<Instr> {
        let mut masks = vec![0_u64];
        for var in live.iter() {
            if self.registers.saved.contains(var) {
                let slot = usize::from(self.slot(Stored::Var(var)).0);
                masks.resize(masks.len().max(slot / 64 + 1), 0);
                masks[slot / 64] |= 1 << (slot % 64);
            }
        }
        let firsts = (0..).step_by(64).map(Slot);
        masks
            .into_iter()
            .zip(firsts)
            .map(|(mask, first)| Instr::Live { first, slots: 0, mask })
            .collect()
    }

    fn leave(&mut self, exit: Instr) -> Emitted<Flow> {
        if self.registers.has_frame {
            self.code.push(Instr::Deallocate);
        }
        self.code.push(exit);
        Ok(Flow::Ended)
    }

    /// A call, rarely made, after which everything is put where `target` has it.
    fn detour(&mut self, callee: PredId, arguments: &[Operand], live: &VarSet, target: &Registers) {
        self.call(callee, arguments, live);
        self.conform_to(target);
        if !target.has_frame {
            self.code.push(Instr::Deallocate);
        }
    }

    fn wake(&mut self, callee: PredId, live: &VarSet) {
        let skip = self.code.label();
        let otherwise = self.code.jump_to(skip);
        self.code.push(Instr::TestWoken { otherwise });
        self.detour(callee, &[], live, &self.registers.clone());
        self.code.place(skip);
    }

    fn argument(
        &mut self,
        variables @ [position, term, result]: [Var; 3],
        callee: PredId,
        after: After<'_>,
    ) -> Emitted {
        let (position, term) = (self.fetch(position, after)?, self.fetch(term, after)?);
        let (before, to, found) =
            (self.registers.clone(), self.define(result, after)?, self.code.label());
        let target = self.code.jump_to(found);
        self.code.push(Instr::Argument { to, position, term, target });
        let afterwards = std::mem::replace(&mut self.registers, before);
        self.detour(callee, &variables.map(Operand::Var), after.live, &afterwards);
        self.code.place(found);
        Ok(())
    }

    fn cut(&mut self, cut: Cut) {
        let instruction = match cut {
            Cut::Clause if self.registers.has_frame => Instr::Cut,
            Cut::Clause => Instr::NeckCut,
            Cut::Commit(mark) => Instr::Commit { mark: self.slot(Stored::Mark(mark)) },
            Cut::After(mark) => Instr::CutAfter { mark: self.slot(Stored::Mark(mark)) },
            Cut::Soft(mark) => Instr::SoftCut { mark: self.slot(Stored::Mark(mark)) },
        };
        self.code.push(instruction);
    }

    fn fork(&mut self, fork: &Fork, live: &VarSet, then: Then) -> Emitted<Flow> {
        let (alternative, join) = (self.code.label(), self.code.label());
        let [first, second] = &fork.branches;
        let live_in_second = live.with_uses(second);
        let mut at_alternative = self.registers.clone();
        match &fork.chooser {
            Chooser::Tests(tests) => {
                let outer = std::mem::replace(&mut self.on_false, alternative);
                self.sequence(tests, &live_in_second.with_uses(first), Then::GoOn)?;
                self.on_false = outer;
            }
            Chooser::ChoicePoint(mark) => {
                self.spill(&live_in_second);
                let (mark, alternative) =
                    (self.slot(Stored::Mark(*mark)), self.code.jump_to(alternative));
                self.code.push(Instr::TryElse { mark, alternative });
                at_alternative = self.registers.clone();
                at_alternative.clear();
            }
        }

        let mut at_join = None;
        if self.sequence(first, live, then)? == Flow::Continues {
            self.join(fork, live, &mut at_join)?;
            let jump = self.code.jump_to(join);
            self.code.push(Instr::Goto(jump));
        }

        self.registers = at_alternative;
        if let Chooser::ChoicePoint(_) = fork.chooser {
            let data = self.live_data(&live_in_second);
            self.code.extend(data);
            self.code.place(alternative);
            self.code.push(Instr::TrustElse);
        } else {
            self.code.place(alternative);
        }
        if self.sequence(second, live, then)? == Flow::Continues {
            self.join(fork, live, &mut at_join)?;
        }

        self.code.place(join);
        let Some(registers) = at_join else { return Ok(Flow::Ended) };
        self.registers = registers;
        Ok(Flow::Continues)
    }

    /// Ends a branch with the `live` variables where the first branch to end left them.
    fn join(&mut self, fork: &Fork, live: &VarSet, at_join: &mut Option<Registers>) -> Emitted {
        for var in fork.introduced.iter().filter(|&var| live.contains(var)) {
            if !self.registers.has_value(var) {
                self.fetch(var, After { steps: &[], live })?;
            }
        }
        if fork.needs_frame() {
            self.spill(live);
            self.registers.clear();
        }
        match at_join {
            Some(target) => self.conform_to(target),
            None => *at_join = Some(self.registers.clone()),
        }
        Ok(())
    }
}
