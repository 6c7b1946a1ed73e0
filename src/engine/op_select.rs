//! The instructions that choose a clause.

use super::pc::malformed_code;
use super::{Machine, Pc};
use crate::compile::{Instr, Jump, Orders, Reg};
use crate::store::{Cell, Key, Outcome, Tag};

impl Pc {
    #[inline(always)]
    pub(super) fn if_ordered(self, orders: Orders, left: Cell, right: Cell, target: Jump) -> Self {
        match left.int_words(right) {
            Some((left, right)) if orders.admit(Some(left.cmp(&right))) => self.branch(target),
            _ => self.next(),
        }
    }

    /// Searches the cases that follow a switch.
    #[inline(always)]
    fn find_case(self, wanted: Option<Key>, mask: u32) -> Self {
        let mut case = self.next();
        if mask != 0 {
            case = case.branch(Jump((wanted.map_or(0, Key::spread) as u32 & mask) as i32));
        }
        loop {
            match *case.instruction() {
                Instr::Case { key, .. } if Some(key) != wanted => case = case.next(),
                Instr::Case { target, .. } | Instr::Default { target } => return case.jump(target),
                _ => malformed_code(),
            }
        }
    }
}

impl Machine {
    /// Also dereferences the register, to save the clause from doing so again.
    #[inline(always)]
    pub(super) fn switch(
        &mut self,
        pc: Pc,
        reg: Reg,
        mask: u32,
        if_var: Jump,
        if_list: Jump,
    ) -> Pc {
        let term = self.value(reg);
        self.registers[reg] = term;
        if term.tag() == Tag::Struct {
            pc.find_case(Some(Key::functor(self.store.heap.functor_of(term))), mask)
        } else if term.is_immediate() {
            pc.find_case(Some(Key::constant(term)), mask)
        } else if term.tag() == Tag::List {
            pc.branch(if_list)
        } else if term.is_var() {
            pc.branch(if_var)
        } else {
            self.switch_on_box(pc, term, mask)
        }
    }

    #[cold]
    #[inline(never)]
    fn switch_on_box(&self, pc: Pc, boxed: Cell, mask: u32) -> Pc {
        pc.find_case(self.store.key(boxed), mask)
    }

    #[inline(always)]
    pub(super) fn if_list(&mut self, pc: Pc, term: Reg, head: Reg, tail: Reg, target: Jump) -> Pc {
        let list = self.value(term);
        if list.tag() != Tag::List {
            self.registers[term] = list;
            return pc.next();
        }
        self.name_arguments(list.address(), [head, tail]);
        pc.jump(target)
    }

    #[inline(always)]
    pub(super) fn peek(&mut self, pc: Pc, to: Reg, term: Reg, index: u16) -> Outcome<Pc> {
        let term = self.value(term);
        let first = term.address() + usize::from(term.tag() == Tag::Struct);
        self.put(pc, to, self.store.heap.get(first + usize::from(index)))
    }

    #[inline(always)]
    pub(super) fn try_clause(&mut self, pc: Pc, arity: u16, clause: Jump) -> Pc {
        self.push_choice(arity.into(), pc.next(), self.continuation);
        pc.jump(clause)
    }

    #[inline(always)]
    pub(super) fn retry_clause(&mut self, pc: Pc, clause: Jump) -> Pc {
        self.choices.newest().alternative = pc.next();
        pc.jump(clause)
    }

    #[inline(always)]
    pub(super) fn trust(&mut self, next: Pc) -> Pc {
        self.pop_choice();
        next
    }
}
