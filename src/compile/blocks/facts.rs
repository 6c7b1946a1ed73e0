//! What is known about the value in each register, on every path that leads to a block.
//!
//! This is a forward data-flow analysis. Calls and backtracking lose the registers, and with them
//! all that was known; values in slots are not followed.

use smallvec::SmallVec;

use super::{BlockId, Blocks, Operation};
use crate::compile::operands::{Edge, Operand};
use crate::compile::{Instr, Kinds, Reg};
use crate::store::Key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fact {
    /// The kinds that it may be. A variable can be bound at any time, so if it may be one, this is `ANY`.
    pub kinds: Kinds,
    /// The register holds the value itself, and no variable that is bound to it.
    pub is_dereferenced: bool,
    pub is_ground: bool,
    /// It is an unbound variable that nothing else refers to.
    pub is_output: bool,
}

impl Fact {
    const UNKNOWN: Self =
        Self { kinds: Kinds::ANY, is_dereferenced: false, is_ground: false, is_output: false };
    const OUTPUT: Self = Self { is_output: true, ..Self::UNKNOWN };

    fn value(kinds: Kinds) -> Self {
        Self { is_dereferenced: true, ..Self::UNKNOWN.within(kinds) }
    }

    /// After a test has shown that it is one of these `kinds`.
    fn within(self, kinds: Kinds) -> Self {
        let kinds = self.kinds & kinds;
        if kinds.meet(Kinds::VAR) {
            return self;
        }
        Self { kinds, is_ground: self.is_ground || !kinds.meet(Kinds::COMPOUND), ..self }
    }

    fn or(self, other: Self) -> Self {
        Self {
            kinds: self.kinds | other.kinds,
            is_dereferenced: self.is_dereferenced && other.is_dereferenced,
            is_ground: self.is_ground && other.is_ground,
            is_output: self.is_output && other.is_output,
        }
    }
}

/// The registers of which anything is known. They are few.
#[derive(Clone, Debug, Default)]
pub struct Facts(SmallVec<[(Reg, Fact); 8]>);

impl Facts {
    pub fn of(&self, reg: Reg) -> Fact {
        self.0.iter().find(|it| it.0 == reg).map_or(Fact::UNKNOWN, |it| it.1)
    }

    fn set(&mut self, reg: Reg, fact: Fact) {
        if let Some(index) = self.0.iter().position(|it| it.0 == reg) {
            self.0.swap_remove(index);
        }
        if fact != Fact::UNKNOWN {
            self.0.push((reg, fact));
        }
    }

    fn with(&self, regs: &[Reg], learn: impl Fn(Fact) -> Fact) -> Self {
        let mut facts = self.clone();
        regs.iter().for_each(|&reg| facts.set(reg, learn(self.of(reg))));
        facts
    }

    /// Keeps what also holds on another path, and says whether that lost anything.
    fn meet(&mut self, other: &Self) -> bool {
        let mut has_lost = false;
        self.0.retain(|&mut (reg, ref mut fact)| {
            has_lost |= std::mem::replace(fact, fact.or(other.of(reg))) != *fact;
            *fact != Fact::UNKNOWN
        });
        has_lost
    }

    /// Moves past one operation, and says whether it can go on. `reach` gets what holds after each jump.
    pub fn step(&mut self, operation: Operation<'_>, mut reach: impl FnMut(BlockId, Self)) -> bool {
        let (instruction, result) = (operation.instruction, self.result(operation.instruction));
        let mut key = None;
        let goes_on = operation.each_operand(|operand| match operand {
            Operand::Read(reg) => self.set(reg, Fact { is_output: false, ..self.of(reg) }),
            Operand::Write(reg) => self.set(reg, Fact::UNKNOWN),
            Operand::Callee(_) => self.0.clear(),
            // `setarg/3` can change what a reference leads to, and what is inside a term.
            Operand::Builtin(_) => self.0.retain(|(_, fact)| {
                fact.is_ground &= !fact.kinds.meet(Kinds::COMPOUND);
                fact.is_dereferenced
            }),
            Operand::Key(case) => key = Some(case),
            Operand::Jump(_, jump, Edge::Backtracking) => {
                reach(BlockId::of(*jump), Self::default())
            }
            Operand::Jump(_, jump, Edge::Writing(reg)) => {
                reach(BlockId::of(*jump), self.with(&[reg], |_| Fact::UNKNOWN))
            }
            Operand::Jump(name, jump, Edge::Plain) => {
                reach(BlockId::of(*jump), self.after_jump(instruction, name, key.take()))
            }
            _ => {}
        });
        result.into_iter().flatten().for_each(|(reg, fact)| self.set(reg, fact));
        goes_on
    }

    /// What an instruction that goes on has made, or has found out.
    fn result(&self, instruction: &Instr) -> [Option<(Reg, Fact)>; 2] {
        let number = Fact::value(Kinds::NUMBER);
        let sum = |parts: &[Reg]| {
            let are_integers = parts.iter().all(|&it| self.of(it).kinds == Kinds::INTEGER);
            if are_integers { Fact::value(Kinds::INTEGER) } else { number }
        };
        let found = |reg, kinds| (reg, Fact { is_output: false, ..self.of(reg).within(kinds) });
        let one = match *instruction {
            Instr::Move([(from, to)]) => (to, self.of(from)),
            Instr::PutVariable { to } => (to, Fact::OUTPUT),
            Instr::PutConstant { to, constant } => {
                (to, Fact::value(Kinds::with_key(Key::constant(constant))))
            }
            Instr::PutStruct { to, .. } | Instr::PutList { to } => {
                (to, Fact::value(Kinds::COMPOUND))
            }
            Instr::PutFloat { to, .. } => (to, Fact::value(Kinds::FLOAT)),
            Instr::PutGround { to, .. } => {
                (to, Fact { is_ground: true, ..Fact::value(!Kinds::VAR) })
            }
            Instr::Order { to, .. } => (to, Fact::value(Kinds::ATOM)),
            Instr::Symbol { arity, .. } => (arity, Fact::value(Kinds::INTEGER)),
            Instr::Add { to, left, right } | Instr::Subtract { to, left, right } => {
                (to, sum(&[left, right]))
            }
            Instr::AddConstant { to, left, .. } | Instr::SubtractConstant { to, left, .. } => {
                (to, sum(&[left]))
            }
            Instr::Binary { to, .. }
            | Instr::BinaryConstant { to, .. }
            | Instr::Unary { to, .. } => (to, number),
            Instr::TestKind { accept, term, .. } => found(term, accept),
            Instr::IfList { term, .. } => found(term, Kinds::COMPOUND),
            Instr::IfOrderedConstant { left, .. } => found(left, Kinds::INTEGER),
            Instr::IfOrdered { left, right, .. } => {
                return [left, right].map(|it| Some(found(it, Kinds::INTEGER)));
            }
            _ => return [None; 2],
        };
        [Some(one), None]
    }

    /// What holds where the jump of this `name` leads. A case of a switch has a `key`.
    fn after_jump(&self, instruction: &Instr, name: &str, key: Option<Key>) -> Self {
        let narrowed = |regs: &[Reg], kinds| self.with(regs, |fact| fact.within(kinds));
        match (instruction, name) {
            (Instr::Switch { .. }, "if_var") => self.clone(),
            (&Instr::Switch { term, .. }, _) => {
                let key = if name == "if_list" { Some(Key::LIST) } else { key };
                self.with(&[term], |_| Fact::value(key.map_or(!Kinds::VAR, Kinds::with_key)))
            }
            (&Instr::TestKind { accept, term, .. }, _) => narrowed(&[term], !accept),
            (&Instr::IfList { term, .. }, "if_nil") => narrowed(&[term], Kinds::ATOM),
            (&Instr::IfOrdered { left, right, .. }, "otherwise") => {
                narrowed(&[left, right], Kinds::INTEGER)
            }
            (&Instr::IfOrderedConstant { left, .. }, "otherwise") => {
                narrowed(&[left], Kinds::INTEGER)
            }
            _ => self.clone(),
        }
    }
}

/// What holds at the start of each block; `None` for one that no path reaches.
pub fn facts(blocks: &Blocks) -> Vec<Option<Facts>> {
    let mut known: Vec<Option<Facts>> = vec![None; blocks.ids().len()];
    let outputs = blocks.mode.outputs().map(|position| (Reg::new(position), Fact::OUTPUT));
    let mut arrivals = vec![(BlockId::ENTRY, Facts(outputs.collect()))];
    while let Some((block, arriving)) = arrivals.pop() {
        let mut facts = match &mut known[block.0] {
            Some(facts) => match facts.meet(&arriving) {
                true => facts.clone(),
                false => continue,
            },
            unreached => unreached.insert(arriving).clone(),
        };
        let mut goes_on = true;
        for operation in blocks.operations(block) {
            goes_on = facts.step(operation, |target, facts| arrivals.push((target, facts)));
            if let Instr::Retry { .. } = operation.instruction {
                arrivals.push((block.next(), Facts::default()));
            }
        }
        arrivals.extend(goes_on.then_some((block.next(), facts)));
    }
    known
}
