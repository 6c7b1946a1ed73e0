//! Choosing the variable that `labeling/2` tries next.

use super::words::Seen;
use super::{Solver, Value};
use crate::store::{Atom, Cell, Outcome};

impl Solver<'_> {
    /// The first variable in `list` that ranks best by `strategy`, unless all are known. Also gives the
    /// list without the known values at its front.
    pub fn select(&self, strategy: Atom, list: Cell) -> Outcome<(Option<Cell>, Cell)> {
        let mut rest = list;
        let first = self.next_open(&mut rest, &mut self.store.heap.top().index());
        let Some((first, from_first)) = first else { return Ok((None, Cell::NIL)) };
        let best = match strategy {
            Atom::LEFTMOST => first,
            Atom::MIN => self.lowest(first, rest, None, |var| Ok(self.bounds(var)?.min))?,
            Atom::MAX => self.lowest(first, rest, None, |var| Ok(-self.bounds(var)?.max))?,
            Atom::MOST_CONSTRAINED => {
                let fewest = self.size(self.with_fewest_values(first, rest)?)?;
                let rank = |var| Ok((self.size(var)? == fewest).then(|| self.degree(var)));
                self.lowest(first, rest, None, |var| rank(var).map(std::cmp::Reverse))?
            }
            _ => self.with_fewest_values(first, rest)?,
        };
        Ok((Some(best), from_first))
    }

    #[inline(always)]
    pub fn size(&self, term: Cell) -> Outcome<Value> {
        match Seen::of(self.store, term) {
            Seen::Narrow(narrow) => Ok(Value::Small(narrow.mask.count_ones().into())),
            _ => self.domain(term).map(|it| it.size()),
        }
    }

    fn with_fewest_values(&self, first: Cell, rest: Cell) -> Outcome<Cell> {
        self.lowest(
            first,
            rest,
            Some(Value::TWO),
            #[inline(always)]
            |var| self.size(var),
        )
    }

    /// The search stops at a rank that is `unbeatable`.
    #[inline(always)]
    fn lowest<T: Ord>(
        &self,
        first: Cell,
        mut rest: Cell,
        unbeatable: Option<T>,
        rank: impl Fn(Cell) -> Outcome<T>,
    ) -> Outcome<Cell> {
        let (mut best, mut lowest, mut steps) =
            (first, rank(first)?, self.store.heap.top().index());
        while unbeatable.as_ref().is_none_or(|it| lowest > *it)
            && let Some((var, _)) = self.next_open(&mut rest, &mut steps)
        {
            let own = rank(var)?;
            if own < lowest {
                (best, lowest) = (var, own);
            }
        }
        Ok(best)
    }

    /// The next variable in `list`, which moves past it, and the part of the list that starts with it.
    /// No list needs more `steps` than the heap has cells, unless it is cyclic.
    #[inline(always)]
    fn next_open(&self, list: &mut Cell, steps: &mut usize) -> Option<(Cell, Cell)> {
        loop {
            let (first, rest) = self.store.uncons(*list)?;
            let (first, from_first) = (self.store.deref(first), std::mem::replace(list, rest));
            *steps = steps.checked_sub(1)?;
            if first.is_var() {
                return Some((first, from_first));
            }
        }
    }
}
