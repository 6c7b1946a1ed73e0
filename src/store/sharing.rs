//! Copies that depend on which subterms are shared in memory.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::cycles::Knot;
use super::{Cell, Outcome, Store};

/// The compound terms that hold each variable or compound term as an argument, once for each place.
type Holders = IndexMap<Cell, SmallVec<[Cell; 2]>, rustc_hash::FxBuildHasher>;

impl Store {
    /// A version of `term` in which a variable stands for each compound term that is reached twice.
    pub fn factorize(&mut self, term: Cell) -> Outcome<(Cell, Vec<Knot>)> {
        let root = self.deref(term);
        let shared = self.holders(root)?.into_iter().filter(|(part, holders)| {
            part.is_compound() && holders.len() + usize::from(*part == root) > 1
        });
        Ok(self.name_parts(term, shared.map(|(part, _)| part).collect()))
    }

    /// `term` with other terms in place of some of its variables. A subterm that holds none of
    /// those is shared, not copied.
    pub fn replace_variables(
        &mut self,
        term: Cell,
        replacements: FxHashMap<Cell, Cell>,
    ) -> Outcome<Cell> {
        let holders = self.holders(self.deref(term))?;
        let (mut changed, mut pending) =
            (FxHashSet::default(), Vec::from_iter(replacements.keys()));
        while let Some(part) = pending.pop() {
            pending
                .extend(holders.get(part).into_iter().flatten().filter(|&&it| changed.insert(it)));
        }
        let result = self.heap.new_var();
        self.fill(vec![(result, term)], replacements, |part| changed.contains(&part));
        Ok(result)
    }

    /// `root` is dereferenced, and has an entry even if nothing holds it.
    fn holders(&self, root: Cell) -> Outcome<Holders> {
        const BYTES_FOR_EACH: usize = 64;
        let mut holders = Holders::from_iter([(root, SmallVec::new())]);
        // The map is its own work list, since it keeps the order in which the parts were found.
        for next in 0.. {
            let Some((&whole, _)) = holders.get_index(next) else { break };
            for &part in self.compound_at(whole).map_or(&[][..], |it| self.arguments(it)) {
                let part = self.deref(part);
                if part.is_compound() || part.is_var() {
                    holders.entry(part).or_default().push(whole);
                }
            }
            self.check_room(holders.len() * BYTES_FOR_EACH)?;
        }
        Ok(holders)
    }
}
