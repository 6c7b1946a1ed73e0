//! The instruction set: the compiler's output and the engine's input.
//!
//! A predicate of arity n starts with its arguments in registers 0 to n-1. Instructions work on
//! registers only. A call destroys them all, so a clause that needs a value after a call allocates
//! a frame and saves the value in one of its slots.
//!
//! Code is a run of 16-byte instructions that jump by distance, so it can be placed anywhere. Some
//! instructions are followed by *data*, which is read but never run. `operands` describes what each
//! one reads and writes, and `verify` has the rules that the engine trusts.

use std::sync::Arc;

use super::{Kinds, Landing, Orders};
use crate::arith::{Binary, Unary};
use crate::store::{Atom, Cell, Functor, Key, Record};

/// A register. Its number is less than [`Reg::COUNT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reg(u16);

impl Reg {
    pub const COUNT: usize = 2048;
    /// The most arguments that a predicate can have.
    pub const MAX_ARITY: usize = 1024;
    /// Holds no variable: it takes values that nothing reads, and breaks cycles of moves.
    pub const SCRATCH: Self = Self::new(Self::COUNT - 1);

    pub const fn new(index: usize) -> Self {
        assert!(index < Self::COUNT);
        Self(index as u16)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place in the current frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(pub u16);

impl Slot {
    /// How many slots one word of a stack map covers.
    pub const PER_MAP_WORD: usize = u64::BITS as usize;

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// Visits the slots that one word of a stack map lists.
    #[inline]
    pub fn each_in(word: u8, mut mask: u64, mut visit: impl FnMut(Self)) {
        let first = u16::from(word) * Self::PER_MAP_WORD as u16;
        while mask != 0 {
            visit(Self(first + mask.trailing_zeros() as u16));
            mask &= mask - 1;
        }
    }
}

/// The distance to another instruction, from the one that holds the jump. It is in bytes. A count of
/// instructions would have to be multiplied by their size, at every jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jump(pub i32);

impl Jump {
    #[inline(always)]
    pub const fn over(instructions: i32) -> Self {
        Self(instructions * size_of::<Instr>() as i32)
    }

    /// The distance in instructions, unless it lands inside one.
    pub fn instructions(self) -> Option<isize> {
        let size = size_of::<Instr>() as i32;
        (self.0 % size == 0).then_some((self.0 / size) as isize)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Module(pub Atom);

impl Module {
    pub const USER: Self = Self(Atom::USER);
    pub const SYSTEM: Self = Self(Atom::SYSTEM);
}

/// A predicate's place in the database.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PredId(pub u32);

/// The mode of a call: which of its first sixteen arguments are outputs. See `modes`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Mode(u16);

impl Mode {
    /// Nothing is known about any argument.
    pub const GENERAL: Self = Self(0);

    pub fn is_output(self, position: usize) -> bool {
        position < u16::BITS as usize && self.0 >> position & 1 == 1
    }

    pub fn outputs(self) -> impl Iterator<Item = usize> {
        (0..u16::BITS as usize).filter(move |&position| self.is_output(position))
    }

    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// The same arguments, once `call/N` has replaced the closure by its `count` own.
    #[inline]
    pub fn after_closure(self, count: usize) -> Self {
        Self((self.0 >> 1).unbounded_shl(count as u32))
    }
}

impl FromIterator<bool> for Mode {
    fn from_iter<I: IntoIterator<Item = bool>>(flags: I) -> Self {
        Self(
            flags
                .into_iter()
                .zip(0..u16::BITS)
                .map(|(flag, position)| u16::from(flag) << position)
                .sum(),
        )
    }
}

/// Which arguments of a small structure are `Fresh`. The others are each a `Value`.
#[derive(Clone, Copy, Debug)]
pub struct FreshParts(pub(super) u8);

impl FreshParts {
    #[inline(always)]
    pub fn contains(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }
}

/// A built-in's place in the table of built-ins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BuiltinId(pub u16);

/// How many arguments an inline built-in has, and whether the last is an output, in the one byte that
/// its instruction has left.
#[derive(Clone, Copy, Debug)]
pub struct Signature(u8);

impl Signature {
    pub fn new(arity: usize, ends_in_output: bool) -> Self {
        Self((arity as u8) << 1 | u8::from(ends_in_output))
    }

    #[inline(always)]
    pub fn arity(self) -> usize {
        usize::from(self.0 >> 1)
    }

    #[inline(always)]
    pub fn ends_in_output(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The number under which coverage counts a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probe(pub u32);

impl Probe {
    pub fn to_cell(self) -> Cell {
        Cell::count(self.0 as usize)
    }

    pub fn from_cell(cell: Cell) -> Option<Self> {
        cell.as_int().map(|number| Self(number as u32))
    }
}

/// Copies of values, each `(from, to)`, made in order.
type Copies<From, To, const N: usize> = [(From, To); N];

#[derive(Clone, Debug)]
#[cfg_attr(test, derive(strum::IntoStaticStr, strum::VariantNames))]
#[repr(u8)]
#[rustfmt::skip]
pub enum Instr {
    // Unification: the Martelli–Montanari rules, specialised to the side that is known.

    /// Delete, Eliminate or Clash, against an atom or a small integer.
    GetConstant { term: Reg, constant: Cell },
    /// Both sides are unknown: call the general unifier.
    GetValue { left: Reg, right: Reg },
    /// Decompose or Clash; if `term` is unbound, Eliminate. A data word follows for each argument.
    GetStruct { term: Reg, functor: Functor },
    GetList { term: Reg },
    /// Data: the first occurrence of a variable, which simply names the argument.
    Fresh(Reg),
    /// Data: a later occurrence.
    Value(Reg),
    /// Data: an atom or a small integer.
    Constant(Cell),
    /// Data: an output, which is bound to the argument with no test and no occurs check.
    Output(Reg),

    // Eliminate alone, where `var` is an output.

    Bind { var: Reg, value: Reg },
    BindConstant { var: Reg, constant: Cell },
    /// The arguments follow, as for `GetStruct`.
    BindStruct { var: Reg, functor: Functor },
    BindList { var: Reg },

    // Building terms.

    PutConstant { to: Reg, constant: Cell },
    PutVariable { to: Reg },
    /// The arguments follow, as for `GetStruct`.
    PutStruct { to: Reg, functor: Functor },
    PutList { to: Reg },
    PutFloat { to: Reg, value: f64 },
    /// Copies a ground term to the heap.
    PutGround { to: Reg, record: Arc<Record> },

    // Looking at terms.

    /// The name and the arity of a term.
    Symbol { name: Reg, arity: Reg, term: Reg },
    /// If `term` has an argument at `position`, fetches it and jumps.
    Argument { to: Reg, position: Reg, term: Reg, target: Jump },
    /// `<`, `=` or `>`, by the standard order.
    Order { to: Reg, left: Reg, right: Reg },

    // Moving values.

    Move(Copies<Reg, Reg, 1>),
    Save(Copies<Reg, Slot, 1>),
    Load(Copies<Slot, Reg, 1>),

    // Arithmetic. Operands may be any term, and are evaluated; the result is a number.

    Add { to: Reg, left: Reg, right: Reg },
    Subtract { to: Reg, left: Reg, right: Reg },
    AddConstant { to: Reg, left: Reg, right: Cell },
    SubtractConstant { to: Reg, left: Reg, right: Cell },
    Binary { function: Binary, to: Reg, left: Reg, right: Reg },
    BinaryConstant { function: Binary, to: Reg, left: Reg, right: Cell },
    Unary { function: Unary, to: Reg, operand: Reg },

    // Tests. They bind nothing, and jump when they do not hold.

    Compare { accept: Orders, left: Reg, right: Reg, otherwise: Jump },
    CompareConstant { accept: Orders, left: Reg, otherwise: Jump, right: Cell },
    TestKind { accept: Kinds, term: Reg, otherwise: Jump },
    /// Whether a term is unbound or has this functor.
    TestSymbol { term: Reg, otherwise: Jump, functor: Functor },
    TestIdentical { expect: bool, left: Reg, right: Reg, otherwise: Jump },
    TestIdenticalConstant { expect: bool, left: Reg, otherwise: Jump, right: Cell },
    /// `=` if `expect`, and otherwise `\=`. Only an `=` that holds keeps its bindings. If it holds it
    /// jumps to `target`, and it goes on only if it would wake goals.
    TestUnifies { expect: bool, left: Reg, right: Reg, target: Jump, otherwise: Jump },
    TestOrder { accept: Orders, left: Reg, right: Reg, otherwise: Jump },
    /// Holds if a goal is waiting to run: one that a binding woke, or a cleanup.
    TestWoken { otherwise: Jump },

    // Calls.

    Allocate { slots: u16 },
    Deallocate,
    /// That many words of `StackMap` follow, and the callee returns to the instruction after them.
    Call { callee: PredId, map_words: u8 },
    /// Data: which of 64 slots hold terms that the code after it will use, and so are roots for the
    /// collector. The words come in rising order, from `word` 0. The frame has `slots` in all. The last
    /// word has the `landing` of the continuation that follows it.
    StackMap { word: u8, slots: u16, landing: Landing, mask: u64 },
    /// A last call, from a clause that has no frame.
    Execute { callee: PredId },
    /// The same, into the system. It notes its place, since an error there would find no frame.
    ExecuteOutside { callee: PredId },
    /// Returns, from a clause that has no frame.
    Proceed,
    /// Runs a deterministic built-in, which leaves the registers as they are.
    Builtin { signature: Signature, builtin: BuiltinId, arguments: [Reg; Instr::BUILTIN_ARITY] },
    Goto(Jump),
    Fail,

    // Choosing a clause.

    /// Goes by the principal symbol of `term`: to `if_var`, to `if_list`, or else through the `Case`
    /// data that follows. The search starts at the key's hash under `mask` and ends at a `Default`.
    Switch { term: Reg, mask: u32, if_var: Jump, if_list: Jump },
    Case { target: Jump, key: Key },
    Default { target: Jump },
    /// Goes on if `term` is a list cell, and names its fields.
    IfList { term: Reg, head: Reg, tail: Reg, if_nil: Jump, otherwise: Jump },
    /// Fetches an argument of a term that is known to be compound.
    Peek { to: Reg, term: Reg, index: u8 },
    /// Goes on if both are small integers in an order to `accept`. Of other terms nothing is known.
    IfOrdered { accept: Orders, left: Reg, right: Reg, otherwise: Jump, if_unknown: Jump },
    IfOrderedConstant { accept: Orders, left: Reg, right: i32, otherwise: Jump, if_unknown: Jump },
    /// Goes on if a glance shows that the terms Clash. `if_same` is for one and the same cell: Delete.
    IfApart { left: Reg, right: Reg, if_same: Jump, if_unknown: Jump },
    /// Pushes a choice point that keeps the arguments.
    Try { arity: u16, alternative: Jump },
    /// Makes the next instruction the choice point's alternative.
    Retry { landing: Landing, clause: Jump },
    /// Pops the choice point, for the last clause.
    Trust { landing: Landing, clause: Jump },

    // Choices within a clause, and cuts.

    /// Pushes a choice point that keeps no register, and notes its place in `mark`.
    TryElse { mark: Slot, alternative: Jump },
    /// Pops the choice point of a `TryElse`.
    TrustElse { landing: Landing },
    /// The cut, in a clause that has no frame.
    NeckCut,
    /// The cut, in a clause that has one.
    Cut,
    /// Removes the marked choice point and all after it: `->`.
    Commit { mark: Slot },
    /// Removes the choice points after the marked one: a cut inside a condition.
    CutAfter { mark: Slot },
    /// Disables the marked choice point alone: `*->`.
    SoftCut { mark: Slot },

    // Superinstructions, each the same as the run that `superinstructions::fuse` makes it from.

    Move2(Copies<Reg, Reg, 2>),
    Move3(Copies<Reg, Reg, 3>),
    Save2(Copies<Reg, Slot, 2>),
    Save3(Copies<Reg, Slot, 3>),
    Load2(Copies<Slot, Reg, 2>),
    Load3(Copies<Slot, Reg, 3>),
    AllocateSave { slots: u16, saves: Copies<Reg, Slot, 1> },
    AllocateSave2 { slots: u16, saves: Copies<Reg, Slot, 2> },
    AllocateSave3 { slots: u16, saves: Copies<Reg, Slot, 3> },
    PutVariableSave { to: Reg, slot: Slot },
    GetListFreshFresh { term: Reg, head: Reg, tail: Reg },
    GetListValueFresh { term: Reg, head: Reg, tail: Reg },
    GetListOutputFresh { term: Reg, head: Reg, tail: Reg },
    GetStructFresh { term: Reg, only: Reg, functor: Functor },
    GetStructFreshFresh { term: Reg, first: Reg, second: Reg, functor: Functor },
    BindListValueFresh { var: Reg, head: Reg, tail: Reg },
    BindListValueValue { var: Reg, head: Reg, tail: Reg },
    PutSingle { fresh: FreshParts, to: Reg, parts: [Reg; 1], functor: Functor },
    PutPair { fresh: FreshParts, to: Reg, parts: [Reg; 2], functor: Functor },
    BindSingle { fresh: FreshParts, var: Reg, parts: [Reg; 1], functor: Functor },
    BindPair { fresh: FreshParts, var: Reg, parts: [Reg; 2], functor: Functor },
    PutListValueValue { to: Reg, head: Reg, tail: Reg },
    DeallocateExecute { callee: PredId },
    MoveExecute { moves: Copies<Reg, Reg, 1>, callee: PredId },
    Move2Execute { moves: Copies<Reg, Reg, 2>, callee: PredId },
    BindListValueFreshExecute { var: Reg, head: Reg, tail: Reg, callee: PredId },
    BindListValueFreshMoveExecute { var: Reg, head: Reg, tail: Reg, moves: Copies<Reg, Reg, 1>, callee: PredId },
    LoadDeallocateExecute { loads: Copies<Slot, Reg, 1>, callee: PredId },
    Load2DeallocateExecute { loads: Copies<Slot, Reg, 2>, callee: PredId },
    /// The slots go to the first three registers.
    Load3DeallocateExecute { slots: [Slot; 3], callee: PredId },
    PutVariableSaveCall { to: Reg, slot: Slot, callee: PredId, map_words: u8 },
    MoveCall { map_words: u8, moves: Copies<Reg, Reg, 1>, callee: PredId },
    Move2Call { map_words: u8, moves: Copies<Reg, Reg, 2>, callee: PredId },
    LoadCall { map_words: u8, loads: Copies<Slot, Reg, 1>, callee: PredId },
    Load2Call { map_words: u8, loads: Copies<Slot, Reg, 2>, callee: PredId },
    BindProceed { var: Reg, value: Reg },
    BindConstantProceed { var: Reg, constant: Cell },
    DeallocateProceed,

    // Code for predicates that have no compiled clauses of their own. The test `reach` asks the
    // random programs to use every instruction above this.

    /// Renames a clause apart, unifies its head and interprets its body. The record holds the
    /// head's arguments, the body, and then the number of the clause's probe or `[]`.
    Interpret { arity: u16, module: Module, record: Arc<Record> },
    /// Finds out what the predicate means, gives it code, and runs that.
    Link { predicate: PredId },
    /// Goes on in the predicate that this one stands for.
    Forward { predicate: PredId },
    /// Wraps a meta-argument as `Module:Argument`.
    Qualify { argument: Reg, module: Module },
    /// `call/N`: the goal is in register 0, and `extra` more arguments follow it.
    CallGoal { extra: u16, mode: Mode, module: Module },
    /// Runs a built-in of any kind on the argument registers.
    RunBuiltin { builtin: BuiltinId, mode: Mode },
    /// Looks for clauses in a dynamic predicate or a large table.
    SearchClauses { predicate: PredId },
    /// Answers the call from its table. The code that follows runs only to fill a new one. If the
    /// predicate is only incremental, this notes the call for the table that makes it.
    Tabled { predicate: PredId },
    /// Has the call checked for succeeding exactly once, as `det/1` asks.
    StartCheck { predicate: PredId },
    /// For coverage: the head of a clause has unified. It has no frame yet, and may be made to return to
    /// `ExitProbed`.
    EnterProbed { probe: Probe },
    /// Comes last in the code of clauses. Calls enter here, and not at its `start`, once that is hot.
    EnterNative { landing: Landing, start: Jump },

    // The engine's own continuations and alternatives.

    /// Leaves a frame of the interpreter, for the goal that it has kept.
    InterpretSlot { goal: Slot },
    /// The clauses of a tabled call have an answer.
    NewAnswer { replaces: bool },
    /// They have no more.
    Complete,
    /// Backtracks into a search for clauses, a table, or a built-in with more solutions.
    Resume,
    /// Backtracks into `between/3`.
    NextInteger,
    /// The goal of a `catch/3` has succeeded, or a frame that was resumed.
    ExitCatch,
    /// A goal that is checked has ended.
    EndCheck { has_succeeded: bool },
    /// A search has found no `=>` rule that matches.
    NoMatchingRule,
    /// A clause with a probe has succeeded.
    ExitProbed,
    /// The goal of a `setup_call_cleanup/3` has failed.
    FailThroughCleanup,
    /// The woken goals have run: make the call that they held up.
    ResumeCall,
    /// A return has found that its continuation has a landing.
    ReturnToNative,
    /// A call or a return has failed or raised, out of line.
    Stop,
    /// The query has an answer.
    Answer,
    /// The query has no more answers.
    Exhausted,
}

const _: () = assert!(size_of::<Instr>() == 16);

impl Instr {
    /// The most arguments that an inline built-in can have.
    pub const BUILTIN_ARITY: usize = 6;

    /// One word of a stack map.
    pub const fn stack_map(word: u8, slots: u16, mask: u64) -> Self {
        Self::StackMap { word, slots, landing: Landing::none(), mask }
    }

    pub const fn trust_else() -> Self {
        Self::TrustElse { landing: Landing::none() }
    }

    /// Whether it is read by the instruction before it, and never run.
    pub fn is_data(&self) -> bool {
        matches!(
            self,
            Self::Fresh(_)
                | Self::Value(_)
                | Self::Constant(_)
                | Self::Output(_)
                | Self::StackMap { .. }
                | Self::Case { .. }
                | Self::Default { .. }
        )
    }
}
