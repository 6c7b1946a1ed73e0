//! The instructions that unify and build terms.
//!
//! A `Get` instruction is the unifier with one side known. If the other side is a term with the
//! same symbol, it *reads* the arguments: Decompose. If it is unbound, it *writes* the known side
//! on the heap and binds the variable: Eliminate. Anything else is a Clash.
//!
//! A variable's first occurrence cannot close a cycle, so the occurs check runs only when the term
//! that is written holds a later occurrence, a `Value`.

use super::pc::malformed_code;
use super::{Machine, Pc, Registers};
use crate::compile::{Instr, Jump, Reg, Slot};
use crate::store::{Address, Cell, Functor, OccursCheck, Outcome, Record, Stop, Tag, require};

impl Machine {
    /// The dereferenced contents of a register.
    #[inline(always)]
    pub(super) fn value(&self, reg: Reg) -> Cell {
        self.store.deref(self.registers[reg])
    }

    #[inline(always)]
    pub(super) fn get_constant(&mut self, pc: Pc, term: Reg, constant: Cell) -> Outcome<Pc> {
        self.store.unify_constant(self.registers[term], constant)?;
        Ok(pc.next())
    }

    #[inline(always)]
    pub(super) fn get_value(&mut self, pc: Pc, left: Reg, right: Reg) -> Outcome<Pc> {
        self.unify_inline(self.registers[left], self.registers[right])?;
        Ok(pc.next())
    }

    #[inline(always)]
    fn unify_inline(&mut self, left: Cell, right: Cell) -> Outcome {
        match self.store.occurs_check {
            OccursCheck::False => require(self.store.unify_unchecked(left, right)),
            check => self.store.unify_checked(left, right, check),
        }
    }

    #[inline(always)]
    pub(super) fn get_struct(&mut self, pc: Pc, term: Reg, functor: Functor) -> Outcome<Pc> {
        let term = self.value(term);
        if term.tag() == Tag::Struct && self.store.heap.functor_of(term) == functor {
            self.decompose(pc, term.address() + 1, functor.arity())
        } else if term.is_var() {
            let structure = self.write_struct(pc, functor);
            self.eliminate(pc, term, structure, functor.arity())
        } else {
            Err(Stop::Fail)
        }
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, pc: Pc, term: Reg) -> Outcome<Pc> {
        let term = self.value(term);
        if term.tag() == Tag::List {
            self.decompose(pc, term.address(), 2)
        } else if term.is_var() {
            let list = self.write_list(pc);
            self.eliminate(pc, term, list, 2)
        } else {
            Err(Stop::Fail)
        }
    }

    /// Unifies the arguments at `first` with those that follow `pc`.
    #[inline(always)]
    fn decompose(&mut self, mut pc: Pc, first: Address, arity: usize) -> Outcome<Pc> {
        for index in 0..arity {
            pc = pc.next();
            let argument = self.store.heap.get(first + index);
            match *pc.instruction() {
                Instr::Fresh(reg) => self.registers[reg] = argument,
                Instr::Value(reg) => self.unify_inline(self.registers[reg], argument)?,
                Instr::Constant(constant) => self.store.unify_constant(argument, constant)?,
                _ => malformed_code(),
            }
        }
        Ok(pc.next())
    }

    /// Binds `var` to the term that was written from the arguments that follow `pc`.
    #[inline(always)]
    fn eliminate(&mut self, pc: Pc, var: Cell, term: Cell, arity: usize) -> Outcome<Pc> {
        let has_value =
            || (1..=arity).any(|index| matches!(pc.skip(index).instruction(), Instr::Value(_)));
        if self.store.occurs_check != OccursCheck::False && has_value() {
            self.bind_checked(var, term)?;
        } else {
            self.store.bind(var, term);
        }
        Ok(pc.skip(arity + 1))
    }

    #[inline(never)]
    fn bind_checked(&mut self, var: Cell, term: Cell) -> Outcome {
        self.store.bind_checked(var, term, self.store.occurs_check)
    }

    #[inline(always)]
    fn write_struct(&mut self, pc: Pc, functor: Functor) -> Cell {
        let registers = &mut self.registers;
        self.store
            .heap
            .new_struct_with(functor, |index, fresh| write(registers, pc.skip(index + 1), fresh))
    }

    #[inline(always)]
    fn write_list(&mut self, pc: Pc) -> Cell {
        let registers = &mut self.registers;
        self.store.heap.new_cons_with(|index, fresh| write(registers, pc.skip(index + 1), fresh))
    }

    #[inline(always)]
    pub(super) fn get_list_fresh_fresh(
        &mut self,
        pc: Pc,
        term: Reg,
        head: Reg,
        tail: Reg,
    ) -> Outcome<Pc> {
        let mut list = self.value(term);
        if list.tag() != Tag::List {
            require(list.is_var())?;
            let var = std::mem::replace(&mut list, self.store.heap.new_cons_with(|_, fresh| fresh));
            self.store.bind(var, list);
        }
        self.name_head_and_tail(list, head, tail);
        Ok(pc.next())
    }

    #[inline(always)]
    pub(super) fn name_head_and_tail(&mut self, list: Cell, head: Reg, tail: Reg) {
        let parts = [0, 1].map(|index| self.store.heap.get(list.address() + index));
        [self.registers[head], self.registers[tail]] = parts;
    }

    #[inline(always)]
    pub(super) fn get_list_value_fresh(
        &mut self,
        pc: Pc,
        term: Reg,
        head: Reg,
        tail: Reg,
    ) -> Outcome<Pc> {
        let (term, head) = (self.value(term), self.registers[head]);
        if term.is_var() {
            let list =
                self.store.heap.new_cons_with(|index, fresh| if index == 0 { head } else { fresh });
            self.registers[tail] = Cell::var_at(list.address() + 1);
            if self.store.occurs_check == OccursCheck::False || head.is_immediate() {
                self.store.bind(term, list);
            } else {
                self.bind_checked(term, list)?;
            }
        } else {
            require(term.tag() == Tag::List)?;
            self.registers[tail] = self.store.heap.get(term.address() + 1);
            self.unify_inline(head, self.store.heap.get(term.address()))?;
        }
        Ok(pc.next())
    }

    #[inline(always)]
    pub(super) fn put(&mut self, pc: Pc, to: Reg, value: Cell) -> Outcome<Pc> {
        self.registers[to] = value;
        Ok(pc.next())
    }

    #[inline(always)]
    pub(super) fn put_variable(&mut self, pc: Pc, to: Reg) -> Outcome<Pc> {
        let var = self.store.heap.new_var();
        self.put(pc, to, var)
    }

    #[inline(always)]
    pub(super) fn put_variable_save(&mut self, pc: Pc, to: Reg, slot: Slot) -> Outcome<Pc> {
        let var = self.store.heap.new_var();
        self.frames.set(slot, var);
        self.put(pc, to, var)
    }

    #[inline(always)]
    pub(super) fn put_struct(&mut self, pc: Pc, to: Reg, functor: Functor) -> Outcome<Pc> {
        let structure = self.write_struct(pc, functor);
        self.put(pc.skip(functor.arity()), to, structure)
    }

    #[inline(always)]
    pub(super) fn put_list(&mut self, pc: Pc, to: Reg) -> Outcome<Pc> {
        let list = self.write_list(pc);
        self.put(pc.skip(2), to, list)
    }

    #[inline(always)]
    pub(super) fn put_list_value_value(
        &mut self,
        pc: Pc,
        to: Reg,
        head: Reg,
        tail: Reg,
    ) -> Outcome<Pc> {
        let list = self.store.heap.new_cons(self.registers[head], self.registers[tail]);
        self.put(pc, to, list)
    }

    #[inline(always)]
    pub(super) fn put_ground(&mut self, pc: Pc, to: Reg, record: &Record) -> Outcome<Pc> {
        let term = self.store.recall(record);
        self.put(pc, to, term)
    }

    #[inline(always)]
    pub(super) fn identical(&mut self, left: Reg, right: Reg) -> bool {
        self.store.identical(self.registers[left], self.registers[right])
    }

    /// `\=/2`, where no goal can be woken.
    #[inline(always)]
    pub(super) fn test_distinct(
        &mut self,
        pc: Pc,
        left: Reg,
        right: Reg,
        otherwise: Jump,
    ) -> Outcome<Pc> {
        let (left, right) = (self.value(left), self.value(right));
        let are_constants = left.is_immediate() && right.is_immediate();
        pc.unless(
            if are_constants { left != right } else { !self.store.can_unify(left, right)? },
            otherwise,
        )
    }
}

/// The cell for one argument of a term that is being written.
#[inline(always)]
fn write(registers: &mut Registers, argument: Pc, fresh: Cell) -> Cell {
    match *argument.instruction() {
        Instr::Value(reg) => registers[reg],
        Instr::Fresh(reg) => {
            registers[reg] = fresh;
            fresh
        }
        Instr::Constant(constant) => constant,
        _ => malformed_code(),
    }
}
