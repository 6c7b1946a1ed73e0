//! The standard order of terms: variables, numbers, strings, atoms, compound terms.

use std::cmp::Ordering;

use super::{Cell, Run, Shape, Store, Tag};
use crate::syntax::Extension;
use crate::term::Number;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Var,
    Number,
    String,
    Atom,
    Compound,
}

impl Store {
    #[inline]
    pub fn compare(&mut self, left: Cell, right: Cell) -> Ordering {
        let (left, right) = (self.deref(left), self.deref(right));
        match left.int_words(right) {
            Some((left, right)) => left.cmp(&right),
            None => self.compare_terms(left, right),
        }
    }

    /// Most terms differ in a constant near the top, and then need no work list.
    #[inline(never)]
    fn compare_terms(&mut self, left: Cell, right: Cell) -> Ordering {
        let (one, other) = match (self.compound_at(left), self.compound_at(right)) {
            (Some(one), Some(other)) if one.functor == other.functor => (one, other),
            _ if left == right => return Ordering::Equal,
            _ => return self.compare_leaves(left, right),
        };
        for index in 0..one.functor.arity() {
            let [x, y] =
                [one.first, other.first].map(|first| self.deref(self.heap.get(first + index)));
            if x == y {
                continue;
            } else if let Some((x, y)) = x.int_words(y) {
                return x.cmp(&y);
            } else if x.is_immediate() || x.is_var() {
                return self.compare_leaves(x, y);
            }
            return self.first_difference(left, right, Self::compare_leaves);
        }
        Ordering::Equal
    }

    /// Whether two terms are the same, as `==/2` asks.
    #[inline(always)]
    pub fn identical(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        left == right
            || (left.tag() == right.tag()
                && matches!(left.tag(), Tag::Struct | Tag::List | Tag::Boxed)
                && self.compare_terms(left, right).is_eq())
    }

    /// Walks two terms in step. `leaves` orders each pair that does not share a functor.
    pub(super) fn first_difference(
        &mut self,
        mut left: Cell,
        mut right: Cell,
        mut leaves: impl FnMut(&Self, Cell, Cell) -> Ordering,
    ) -> Ordering {
        self.scratch.runs.clear();
        self.scratch.merged.reset();
        let mut pairs = Run::EMPTY;
        loop {
            (left, right) = (self.deref(left), self.deref(right));
            if left != right {
                if let (Some(one), Some(other)) = (self.compound_at(left), self.compound_at(right))
                    && one.functor == other.functor
                {
                    self.scratch.decompose(&mut pairs, one, other);
                } else if let order @ (Ordering::Less | Ordering::Greater) =
                    leaves(self, left, right)
                {
                    return order;
                }
            }
            let Some(pair) = self.scratch.next_pair(&mut pairs) else { return Ordering::Equal };
            (left, right) = (self.heap.get(pair.0), self.heap.get(pair.1));
        }
    }

    #[inline]
    pub(super) fn compare_leaves(&self, left: Cell, right: Cell) -> Ordering {
        let name = |atom| self.atoms.name(atom);
        match (self.shape(left), self.shape(right)) {
            (Shape::Int(left), Shape::Int(right)) => left.cmp(&right),
            (Shape::Atom(left), Shape::Atom(right)) => name(left).cmp(name(right)),
            (Shape::Var(left), Shape::Var(right)) => left.address().cmp(&right.address()),
            (Shape::Compound(left), Shape::Compound(right)) => {
                let [left, right] = [left.functor, right.functor];
                (left.arity(), name(left.name())).cmp(&(right.arity(), name(right.name())))
            }
            _ if let Some((left, right)) = self.string(left).zip(self.string(right)) => {
                left.cmp(right)
            }
            _ => self.rank(left).cmp(&self.rank(right)).then_with(|| {
                let floats_first = !self.dialect.has(Extension::NumbersByValue);
                match (self.number(left), self.number(right)) {
                    (Some(left), Some(right)) if floats_first => {
                        by_type(&left, &right).then_with(|| compare_numbers(&left, &right))
                    }
                    (Some(left), Some(right)) => compare_numbers(&left, &right),
                    _ => Ordering::Equal,
                }
            }),
        }
    }

    fn rank(&self, cell: Cell) -> Rank {
        match self.shape(cell) {
            Shape::Var(_) => Rank::Var,
            Shape::Atom(_) => Rank::Atom,
            Shape::Compound(_) => Rank::Compound,
            _ if self.is_number(cell) => Rank::Number,
            _ => Rank::String,
        }
    }
}

/// By value, with a float before an equal rational, and NaN before every other number.
fn compare_numbers(left: &Number, right: &Number) -> Ordering {
    let is_nan = |number: &Number| matches!(number, Number::Float(value) if value.is_nan());
    let by_value = left.compare_value(right).unwrap_or_else(|| is_nan(right).cmp(&is_nan(left)));
    by_value.then(match (left, right) {
        (Number::Float(left), Number::Float(right)) => left.total_cmp(right),
        _ => by_type(left, right),
    })
}

/// Puts a float before any other number.
fn by_type(left: &Number, right: &Number) -> Ordering {
    matches!(right, Number::Float(_)).cmp(&matches!(left, Number::Float(_)))
}
