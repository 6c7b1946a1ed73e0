//! The instructions that choose a clause.

use crate::compile::{Instr, Jump, Orders, Reg};
use crate::engine::choices::Kind;
use crate::engine::machine::State;
use crate::engine::pc::{Pc, malformed_code};
use crate::store::{Cell, Key, Outcome, Tag, short_loop};
use crate::unifier;

impl Pc {
    #[inline(always)]
    pub(in crate::engine) fn if_ordered(
        self,
        accept: Orders,
        [left, right]: [Cell; 2],
        [otherwise, if_unknown]: [Jump; 2],
    ) -> Outcome<Self> {
        match left.int_words(right) {
            Some((left, right)) => self.unless(accept.admit(Some(left.cmp(&right))), otherwise),
            None => Ok(self.branch(if_unknown)),
        }
    }

    /// Searches the cases that follow a switch.
    #[inline(always)]
    unsafe fn find_case(self, wanted: Option<Key>, mask: u32) -> Self {
        let mut case = self.next();
        if mask != 0 {
            case = case.branch(Jump::over((wanted.map_or(0, Key::spread) as u32 & mask) as i32));
        }
        short_loop! {
            match *case.instruction() {
                Instr::Case { key, .. } if Some(key) != wanted => case = case.next(),
                Instr::Case { target, .. } | Instr::Default { target } => return case.jump(target),
                _ => malformed_code(),
            }
        }
    }
}

impl State {
    /// Also dereferences the register, to save the clause from doing so again.
    #[inline(always)]
    pub(in crate::engine) unsafe fn switch(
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
            pc.find_case(Some(Key::functor(self.store.functor_unchecked(term))), mask)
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
    unsafe fn switch_on_box(&self, pc: Pc, boxed: Cell, mask: u32) -> Pc {
        pc.find_case(self.store.key(boxed), mask)
    }

    #[inline(always)]
    pub(in crate::engine) unsafe fn if_list(
        &mut self,
        pc: Pc,
        term: Reg,
        fields: [Reg; 2],
        [if_nil, otherwise]: [&Jump; 2],
    ) -> Pc {
        let mut cell = self.registers[term];
        short_loop! {
            if cell.tag() == Tag::List {
                self.name_arguments(cell.address(), fields);
                return pc.next();
            } else if cell == Cell::NIL {
                return pc.branch(*if_nil);
            }
            let Some(value) = self.store.binding_unchecked(cell) else {
                return pc.branch(*otherwise);
            };
            cell = value;
        }
    }

    #[inline(always)]
    pub(in crate::engine) unsafe fn if_apart(
        &self,
        pc: Pc,
        left: Reg,
        right: Reg,
        [if_same, if_unknown]: [Jump; 2],
    ) -> Pc {
        let (left, right) = (self.value(left), self.value(right));
        if left == right {
            pc.branch(if_same)
        } else if unifier::are_apart(&self.store, left, right) {
            pc.next()
        } else {
            pc.branch(if_unknown)
        }
    }

    #[inline(always)]
    pub(in crate::engine) unsafe fn peek(
        &mut self,
        pc: Pc,
        to: Reg,
        term: Reg,
        index: u8,
    ) -> Outcome<Pc> {
        let term = self.value(term);
        let first = term.address() + usize::from(term.tag() == Tag::Struct);
        self.put(pc, to, self.store.get_unchecked(first + usize::from(index)))
    }

    #[inline(always)]
    pub(in crate::engine) fn try_clause(&mut self, pc: Pc, arity: u16, alternative: Jump) -> Pc {
        self.push_choice(Kind::Clause, arity.into(), pc.jump(alternative), self.continuation);
        pc.next()
    }

    #[inline(always)]
    pub(in crate::engine) fn retry_clause(&mut self, pc: Pc, clause: Jump) -> Pc {
        self.choices.newest().alternative = pc.next();
        pc.jump(clause)
    }

    #[inline(always)]
    pub(in crate::engine) fn trust(&mut self, next: Pc) -> Pc {
        self.pop_choice();
        next
    }
}
