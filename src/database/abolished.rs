//! Giving the places of abolished predicates to new ones.
//!
//! Code names a predicate by its number, and must find it again if it is defined anew. So a place
//! becomes vacant only when nothing has that number any more.

use fixedbitset::FixedBitSet;

use super::{Database, Definition, Predicate};
use crate::compile::{Instr, Mode, Module, PredId};
use crate::store::{Atom, Functor};

/// The fewest predicates that are worth a look through all the code.
const MIN_ABOLISHED: usize = 1024;
/// Each is charged for the look at this many instructions, or other holders of a number.
const SCANNED_PER_PREDICATE: usize = 32;

#[derive(Default)]
pub(super) struct Abolished {
    /// Some may have been defined again, and some are here twice.
    waiting: Vec<PredId>,
    /// How many more than the fewest must be waiting.
    threshold: usize,
    pub vacant: Vec<PredId>,
}

impl Predicate {
    /// Whether it is as it would be if it had only been mentioned.
    fn is_blank(&self) -> bool {
        self.definition == Definition::None
            && self.clauses.len() == 0
            && !self.clauses.has_erased()
            && self.meta_declaration.is_none()
            && self.tabling.is_none()
            && !self.is_incremental
            && !(self.is_multifile || self.is_discontiguous || self.is_transparent || self.is_det)
            && self.wrapper.is_none()
    }
}

impl Database {
    /// Undefines a predicate whose clauses are erased. Says whether [`Database::free_abolished`] is due.
    pub fn abolish(&mut self, predicate: PredId) -> bool {
        self[predicate].file = None;
        self.define(predicate, Definition::None);
        self.abolished.waiting.push(predicate);
        self.abolished.waiting.len() > MIN_ABOLISHED + self.abolished.threshold
    }

    /// Frees the abolished predicates that neither the program names, nor any other holder. `held` has
    /// an item for each one that was looked at.
    pub fn free_abolished(&mut self, held: impl Iterator<Item = Option<PredId>>) {
        let (mut named, mut scanned) = (FixedBitSet::with_capacity(self.predicates.len()), 0);
        let mut name = |predicate: Option<PredId>| {
            named.extend(predicate.map(|it| it.0 as usize));
            scanned += 1;
        };
        held.for_each(&mut name);
        for code in self.all_code().filter(|it| !matches!(it.instructions(), [Instr::Link { .. }]))
        {
            name(code.predicate());
            code.instructions().iter().map(Instr::callee).for_each(&mut name);
        }
        for predicate in &self.predicates {
            name(
                if let Definition::Imported(it) | Definition::Unwrapped(it) = predicate.definition {
                    Some(it)
                } else {
                    None
                },
            );
            predicate.copies.iter().chain(&predicate.wrapper).for_each(|&it| name(Some(it)));
        }

        let mut waiting = std::mem::take(&mut self.abolished.waiting);
        waiting.sort_unstable_by_key(|it| it.0);
        waiting.dedup();
        for predicate in waiting {
            let specialisations = self[predicate].specialisations.iter().map(|&(_, it)| it);
            let family: Vec<_> = specialisations.chain([predicate]).collect();
            if self[predicate].is_blank() && !family.iter().any(|it| named.contains(it.0 as usize))
            {
                family.into_iter().for_each(|it| self.vacate(it));
            } else if self[predicate].definition == Definition::None {
                self.abolished.waiting.push(predicate);
            }
        }
        self.abolished.threshold =
            2 * self.abolished.waiting.len() + scanned / SCANNED_PER_PREDICATE;
    }

    fn vacate(&mut self, predicate: PredId) {
        // Machine code for a meta-call may name it.
        self.is_native_stale = true;
        self.unlink_alone(predicate);
        self.bytes_used -= self[predicate].clauses.index_bytes();
        let Predicate { module, functor, mode, .. } = self[predicate];
        self.numbers.remove(&(module, functor, mode));
        self.charge(module, -size_of::<Predicate>().cast_signed());
        self[predicate].rename(Module::SYSTEM, Functor::new(Atom::NIL, 0), Mode::GENERAL);
        self.abolished.vacant.push(predicate);
    }
}
