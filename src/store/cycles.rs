//! Writing a cyclic term as finite equations, so that it can be printed.

use std::ops::ControlFlow;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{Cell, Store};

/// A subterm that contains itself.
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
        let mut names = IndexMap::new();
        self.find_cycles(&[term], |_, _, knot| {
            names.insert(knot, Cell::NIL);
            ControlFlow::<()>::Continue(())
        });
        if names.is_empty() {
            return (term, Vec::new());
        }
        names.values_mut().for_each(|name| *name = self.heap.new_var());

        let mut copies: FxHashMap<Cell, Cell> =
            names.iter().map(|(&knot, &name)| (knot, name)).collect();
        let result = self.heap.new_var();
        let mut holes = vec![(result, term)];
        let knot = |(original, name)| Knot {
            original,
            name,
            definition: self.hollow(original, &mut holes),
        };
        let knots = names.into_iter().map(knot).collect();
        while let Some((hole, part)) = holes.pop() {
            let part = self.deref(part);
            let copy = *copies.entry(part).or_insert_with(|| self.hollow(part, &mut holes));
            self.bind(hole, copy);
        }
        (result, knots)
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
