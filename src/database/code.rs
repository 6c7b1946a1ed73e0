//! Blocks of code, and the way back from an instruction to the clause that it came from.

use std::ops::Range;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::Place;
use crate::compile::{Compiled, Extent, Instr, PredId};
use crate::store::AtomMarks;

/// A block of instructions, which stays at one address for as long as it lives.
#[derive(Debug)]
pub struct Code {
    instructions: Vec<Instr>,
    layout: Option<Box<Layout>>,
}

/// The address of a block's first instruction. It never changes: being atomic only makes it `Send`.
pub struct Entry(AtomicPtr<Instr>);

impl Entry {
    #[inline(always)]
    pub fn address(&self) -> *const Instr {
        self.0.load(Ordering::Relaxed)
    }
}

/// The clauses in a block, with where each was read.
#[derive(Debug)]
struct Layout {
    predicate: PredId,
    clauses: Vec<(Extent, Option<Place>)>,
}

impl Code {
    pub fn new(mut instructions: Vec<Instr>) -> Self {
        instructions.shrink_to_fit();
        Self { instructions, layout: None }
    }

    /// Compiled clauses, after a `prologue`. `place` says where each was read.
    pub fn of_clauses(
        predicate: PredId,
        mut prologue: Vec<Instr>,
        Compiled { instructions, extents }: Compiled,
        place: impl Fn(usize) -> Option<Place>,
    ) -> Self {
        let locate = |mut extent: Extent| {
            let (Range { start, end }, place) = (extent.instructions, place(extent.clause));
            extent.instructions = prologue.len() + start..prologue.len() + end;
            (extent, place)
        };
        let clauses = extents.into_iter().map(locate).collect();
        prologue.extend(instructions);
        Self { layout: Some(Box::new(Layout { predicate, clauses })), ..Self::new(prologue) }
    }

    #[inline(always)]
    pub fn instructions(&self) -> &[Instr] {
        &self.instructions
    }

    pub fn entry(&self) -> Entry {
        Entry(AtomicPtr::new(self.instructions.as_ptr().cast_mut()))
    }

    /// The clause that the instruction at `index` belongs to, and the extent of its code.
    pub fn clause_at(&self, index: usize) -> Option<(PredId, Option<Place>, &Extent)> {
        let layout = self.layout.as_ref()?;
        let (extent, place) =
            layout.clauses.iter().find(|it| it.0.instructions.contains(&index))?;
        Some((layout.predicate, *place, extent))
    }

    /// Marks the atoms that the code can put in a term or match against one.
    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        for instruction in &self.instructions {
            match instruction {
                Instr::GetConstant { constant, .. }
                | Instr::BindConstant { constant, .. }
                | Instr::BindConstantProceed { constant, .. }
                | Instr::PutConstant { constant, .. }
                | Instr::TestIdenticalConstant { right: constant, .. }
                | Instr::Constant(constant) => marks.mark_cells(&[*constant]),
                Instr::GetStruct { functor, .. }
                | Instr::GetStructFresh { functor, .. }
                | Instr::GetStructFreshFresh { functor, .. }
                | Instr::BindStruct { functor, .. }
                | Instr::PutSingle { functor, .. }
                | Instr::PutPair { functor, .. }
                | Instr::BindSingle { functor, .. }
                | Instr::BindPair { functor, .. }
                | Instr::PutStruct { functor, .. } => {
                    marks.mark(functor.name());
                }
                Instr::PutGround { record, .. } => record.mark_atoms(marks),
                Instr::Interpret { record, .. } => record.mark_atoms(marks),
                _ => {}
            }
        }
    }
}
