//! Writing a cyclic term as finite equations, so that it can be printed.

use std::ops::ControlFlow;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Cell, Store};

/// A subterm that contains itself, or that occurs twice.
pub struct Knot {
    /// The subterm as it was.
    pub original: Cell,
    /// The fresh variable that stands for it.
    pub name: Cell,
    /// The subterm, with those variables in place of the knots inside it.
    pub definition: Cell,
}

impl Store {
    /// A finite version of `term`, in which a variable stands for each knot.
    pub fn untie(&mut self, term: Cell) -> (Cell, Vec<Knot>) {
        let mut knots = IndexSet::new();
        self.find_cycles(&[term], |_, _, knot| {
            knots.insert(knot);
            ControlFlow::<()>::Continue(())
        });
        self.name_parts(term, knots.into_iter().collect())
    }

    /// A version of `term` in which a variable stands for each of these compound `parts`.
    pub(super) fn name_parts(&mut self, term: Cell, parts: Vec<Cell>) -> (Cell, Vec<Knot>) {
        if parts.is_empty() {
            return (term, Vec::new());
        }
        let names: Vec<_> = parts.into_iter().map(|part| (part, self.heap.new_var())).collect();
        let copies = names.iter().copied().collect();
        let result = self.heap.new_var();
        let mut holes = vec![(result, term)];
        let knot = |(original, name)| Knot {
            original,
            name,
            definition: self.hollow(original, &mut holes),
        };
        let knots = names.into_iter().map(knot).collect();
        self.fill(holes, copies, |_| true);
        (result, knots)
    }

    /// Binds each hole to a version of its term: the one in `copies`, or a new one if it `is_copied`,
    /// or else the term itself.
    pub(super) fn fill(
        &mut self,
        mut holes: Vec<(Cell, Cell)>,
        mut copies: FxHashMap<Cell, Cell>,
        is_copied: impl Fn(Cell) -> bool,
    ) {
        while let Some((hole, part)) = holes.pop() {
            let part = self.deref(part);
            let version = || if is_copied(part) { self.hollow(part, &mut holes) } else { part };
            let copy = *copies.entry(part).or_insert_with(version);
            self.bind(hole, copy);
        }
    }

    /// Copies the top of `term`, and notes what belongs in each of the copy's unbound arguments.
    fn hollow(&mut self, term: Cell, holes: &mut Vec<(Cell, Cell)>) -> Cell {
        let Some(compound) = self.compound_at(term) else { return term };
        self.build_with(compound.functor, |index, hole| {
            holes.push((hole, Cell::var_at(compound.first + index)));
            hole
        })
    }
}
