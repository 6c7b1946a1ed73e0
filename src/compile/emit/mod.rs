//! From steps to instructions, in one forward pass.
//!
//! Values stay in registers for as long as they can. A frame is allocated only on the paths that
//! need one, just before the first call or choice point, and then takes the variables that are used
//! afterwards. Each variable has a slot of its own, because an older choice point may still need
//! the value in it.

mod calls;
mod data;
mod forks;

use rustc_hash::FxHashMap;

use super::blocks::Origin;
use super::blocks::builder::{Builder, Label};
use super::registers::{Registers, wanted_register};
use super::source_map::Extent;
use super::steps::{Mark, Operand, Placed, Step, Var, VarSet};
use super::{Instr, Reg, Signature, Slot};
use crate::store::Functor;

/// How a clause is entered.
#[derive(Default)]
pub struct Start<'a> {
    pub arity: usize,
    /// The variables that are in registers already, besides the arguments.
    pub given: &'a [(Var, Reg)],
    /// The lowest register that holds nothing, and that no call needs for an argument.
    pub first_spare: usize,
    /// How many of the first steps leave the arguments alone, and where their tests go if they fail.
    pub shallow_tests: Option<(usize, Label)>,
    /// What pushes a choice point for other clauses, after those steps.
    pub choice: Option<Instr>,
}

pub fn emit(code: &mut Builder, steps: &[Placed], start: Start<'_>) {
    let (first, fail) = (code.position(), code.label());
    let (count, on_false) = start.shallow_tests.unwrap_or((0, fail));
    let (shallow_tests, rest) = steps.split_at(count);
    let registers = Registers::on_entry(start.arity, start.given, start.first_spare);
    let mut emitter = Emitter { code, registers, slots: FxHashMap::default(), on_false, fail };
    if !shallow_tests.is_empty() {
        let mut kept = VarSet::default().with_uses(rest);
        (0..start.arity).for_each(|index| kept.insert(Var(index)));
        emitter.sequence(shallow_tests, &kept, Then::GoOn);
    }
    emitter.code.extend(start.choice);
    emitter.on_false = fail;
    emitter.sequence(rest, &VarSet::default(), Then::Return);
    let Emitter { code, slots, .. } = emitter;
    if code.is_used(fail) {
        code.place(fail);
        code.push(Instr::Fail);
    }
    code.set_frame_size(first, slots.len() as u16);
}

struct Emitter<'a> {
    code: &'a mut Builder,
    registers: Registers,
    slots: FxHashMap<Stored, Slot>,
    /// Where a test goes if it does not hold.
    on_false: Label,
    /// The clause's one `Fail`, where a test goes unless it is part of a guard.
    fail: Label,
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
    steps: &'a [Placed],
    /// The variables that are still used.
    live: &'a VarSet,
}

impl Emitter<'_> {
    fn sequence(&mut self, steps: &[Placed], live_out: &VarSet, then: Then) -> Flow {
        let mut live = vec![live_out.clone()];
        for (index, step) in steps.iter().rev().enumerate() {
            live.push(live[index].with_uses(std::slice::from_ref(step)));
        }
        live.reverse();
        for (index, Placed { step, extent }) in steps.iter().enumerate() {
            self.compile_from(*extent);
            self.registers.retain(&live[index]);
            let after = After { steps: &steps[index + 1..], live: &live[index + 1] };
            let then = if after.steps.is_empty() { then } else { Then::GoOn };
            if self.step(step, after, then) == Flow::Ended {
                return Flow::Ended;
            }
        }
        self.compile_from(None);
        self.registers.retain(live_out);
        if then == Then::GoOn {
            return Flow::Continues;
        }
        self.leave(Instr::Proceed)
    }

    fn step(&mut self, step: &Step, after: After<'_>, then: Then) -> Flow {
        match step {
            Step::Assign { to, value } => self.assign(*to, *value, after),
            Step::Unify(left, right) => self.unify(*left, *right, after),
            &Step::Match { term, functor, ref arguments, mode } => {
                let (term, mut data) = self.open_compound(term, arguments, after);
                for position in mode.outputs() {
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
                let (var, data) = self.open_compound(var, arguments, after);
                self.code.push(if functor == Functor::CONS {
                    Instr::BindList { var }
                } else {
                    Instr::BindStruct { var, functor }
                });
                self.code.extend(data);
            }
            &Step::Bind(var, value) => {
                let var = self.fetch(var, after);
                let instruction = match value {
                    Operand::Constant(constant) => Instr::BindConstant { var, constant },
                    Operand::Var(value) => Instr::Bind { var, value: self.fetch(value, after) },
                };
                self.code.push(instruction);
            }
            &Step::Symbol { name, arity, term } => {
                let (term, name) = (self.fetch(term, after), self.define(name, after));
                let arity = self.registers.take(arity, wanted_register(arity, after.steps));
                self.code.push(Instr::Symbol { name, arity, term });
            }
            &Step::Argument { to, position, term, callee } => {
                self.argument([position, term, to], callee, after)
            }
            &Step::Order { to, left, right } => {
                let (left, right) = (self.fetch(left, after), self.fetch(right, after));
                let to = self.define(to, after);
                self.code.push(Instr::Order { to, left, right });
            }
            Step::Build { to, functor, arguments } => {
                self.put_compound(*to, *functor, arguments, after);
            }
            Step::Ground { to, record } => {
                let to = self.define(*to, after);
                self.code.push(match record.float() {
                    Some(value) => Instr::PutFloat { to, value },
                    None => Instr::PutGround { to, record: record.clone() },
                });
            }
            &Step::Unary { to, function, operand } => {
                let (operand, to) = (self.fetch(operand, after), self.define(to, after));
                self.code.push(Instr::Unary { function, to, operand });
            }
            &Step::Binary { to, function, left, right } => {
                self.binary(to, function, left, right, after);
            }
            Step::Test(test) => self.test(*test, after),
            Step::Builtin { builtin, arguments: vars, ends_in_output } => {
                let mut arguments = [Reg::new(0); Instr::BUILTIN_ARITY];
                for (argument, &var) in arguments.iter_mut().zip(vars) {
                    *argument = self.fetch(var, after);
                }
                let signature = Signature::new(vars.len(), *ends_in_output);
                self.code.push(Instr::Builtin { signature, builtin: *builtin, arguments });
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
            &Step::Probe(probe) => self.code.push(Instr::EnterProbed { probe }),
            Step::Cut(cut) => self.cut(*cut),
            Step::Fail => {
                let jump = (self.on_false != self.fail).then(|| self.code.jump_to(self.on_false));
                self.code.push(jump.map_or(Instr::Fail, Instr::Goto));
                return Flow::Ended;
            }
            Step::Fork(fork) => return self.fork(fork, after.live, then),
        }
        Flow::Continues
    }

    /// Notes the goal that the next instructions come from.
    fn compile_from(&mut self, goal: Option<Extent>) {
        self.code.origin = self.code.origin.map(|origin| Origin { goal, ..origin });
    }

    fn slot(&mut self, stored: Stored) -> Slot {
        let next = Slot(self.slots.len() as u16);
        *self.slots.entry(stored).or_insert(next)
    }

    /// The register that holds `var`, after loading it or making it a fresh variable if need be.
    fn fetch(&mut self, var: Var, after: After<'_>) -> Reg {
        if let Some(reg) = self.registers.of(var) {
            return reg;
        }
        let to = self.registers.take(var, wanted_register(var, after.steps));
        self.load_or_create(var, to);
        to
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
    fn define(&mut self, var: Var, after: After<'_>) -> Reg {
        self.registers.retain(after.live);
        self.registers.take(var, wanted_register(var, after.steps))
    }
}
