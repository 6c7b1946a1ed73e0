//! Blocks of code, and the way back from an instruction to the clause that it came from.

use std::ops::Range;

use super::Place;
use crate::compile::{Instr, PredId};
use crate::store::AtomMarks;

/// A block of instructions, which stays at one address for as long as it lives.
#[derive(Debug)]
pub struct Code {
    instructions: Vec<Instr>,
    layout: Option<Box<Layout>>,
}

/// The clauses of a predicate, whose code ends the block: the length and the source of each.
#[derive(Debug)]
pub struct Layout {
    pub predicate: PredId,
    pub clauses: Vec<(usize, Option<Place>)>,
}

impl Code {
    pub fn new(mut instructions: Vec<Instr>, layout: Option<Layout>) -> Self {
        instructions.shrink_to_fit();
        Self { instructions, layout: layout.map(Box::new) }
    }

    #[inline(always)]
    pub fn instructions(&self) -> &[Instr] {
        &self.instructions
    }

    /// The clause that the instruction at `index` belongs to, and the extent of its code.
    pub fn clause_at(&self, index: usize) -> Option<(PredId, Option<Place>, Range<usize>)> {
        let (layout, mut end) = (self.layout.as_ref()?, self.instructions.len());
        layout.clauses.iter().rev().find_map(|&(length, place)| {
            let extent = end - length..end;
            end = extent.start;
            extent.contains(&index).then_some((layout.predicate, place, extent))
        })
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
                Instr::PutGround { record, .. } | Instr::Interpret { record, .. } => {
                    record.mark_atoms(marks);
                }
                _ => {}
            }
        }
    }
}
