//! Sorting terms in the standard order.
//!
//! Comparing two terms follows pointers. So where all the keys begin alike, each is first given a
//! number that rises with it, and only the keys that share a number are compared.

use std::cmp::Ordering;

use super::{Cell, Functor, Outcome, Shape, Store};

/// A term, and the part of it that it is sorted by.
#[derive(Clone, Copy)]
pub struct Keyed {
    key: Cell,
    pub term: Cell,
    digest: u64,
}

impl Keyed {
    pub fn new(key: Cell, term: Cell) -> Self {
        Self { key, term, digest: 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Order {
    pub descending: bool,
    /// Of the terms with one key, only the first stays.
    pub unique: bool,
}

/// What the keys must have in common for their digests to be comparable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Integer,
    Float,
    Atom,
    String,
}

/// So few terms are sorted sooner without digests.
const FEW: usize = 8;
/// How far down its first arguments a key is followed.
const MAX_DEPTH: usize = 4;
const SIGN: u64 = 1 << 63;

impl Store {
    /// Terms with equal keys stay in their order.
    pub fn sort(&mut self, items: &mut Vec<Keyed>, order: Order) -> Outcome {
        if items.len() > FEW && self.add_digests(items).is_some() {
            let flip = if order.descending { u64::MAX } else { 0 };
            items.sort_by_key(|it| it.digest ^ flip);
        } else {
            items.iter_mut().for_each(|it| it.digest = 0);
        }
        let out_of_order = if order.descending { Ordering::Less } else { Ordering::Greater };
        let mut spare = Vec::new();
        for run in items.chunk_by_mut(|one, other| one.digest == other.digest) {
            merge_sort(run, &mut spare, |left, right| {
                self.interrupt.check().map(|()| self.compare(left.key, right.key) == out_of_order)
            })?;
        }
        if order.unique {
            items.dedup_by(|later, earlier| {
                later.digest == earlier.digest && self.identical(earlier.key, later.key)
            });
        }
        Ok(())
    }

    /// `None` unless all keys have the same functors on the way to their first constants, and those are of one kind.
    fn add_digests(&self, items: &mut [Keyed]) -> Option<()> {
        let (mut path, mut part) = (Vec::<Functor>::new(), items.first()?.key);
        while let Some(compound) = self.compound(part).filter(|_| path.len() < MAX_DEPTH) {
            path.push(compound.functor);
            part = self.heap.get(compound.first);
        }
        let (start, _) = self.digest(part)?;
        items.iter_mut().try_for_each(|item| {
            let part = path.iter().try_fold(item.key, |part, &functor| {
                Some(self.heap.get(self.compound(part).filter(|it| it.functor == functor)?.first))
            })?;
            item.digest = self.digest(part).filter(|&(own, _)| own == start)?.1;
            Some(())
        })
    }

    #[inline(always)]
    fn digest(&self, constant: Cell) -> Option<(Start, u64)> {
        let of_text = |text: &str| {
            let bytes = text.bytes().chain(std::iter::repeat(0)).take(size_of::<u64>());
            bytes.fold(0, |digest, byte| digest << u8::BITS | u64::from(byte))
        };
        Some(match self.shape(constant) {
            Shape::Int(value) => (Start::Integer, value.cast_unsigned() ^ SIGN),
            Shape::Atom(atom) => (Start::Atom, of_text(self.atoms.name(atom))),
            Shape::Boxed(boxed) => match self.float(boxed).filter(|it| !it.is_nan()) {
                Some(value) if value.is_sign_negative() => (Start::Float, !value.to_bits()),
                Some(value) => (Start::Float, value.to_bits() | SIGN),
                None => (Start::String, of_text(self.string(boxed)?)),
            },
            Shape::Var(_) | Shape::Compound(_) => return None,
        })
    }
}

/// A stable sort. The standard library's may panic unless the order is total, and the standard
/// order is not total on cyclic terms.
#[inline]
fn merge_sort<T: Copy>(
    items: &mut [T],
    front: &mut Vec<T>,
    mut is_after: impl FnMut(T, T) -> Outcome<bool>,
) -> Outcome {
    let mut width = 1;
    while width < items.len() {
        for run in items.chunks_mut(2 * width).filter(|run| run.len() > width) {
            if !is_after(run[width - 1], run[width])? {
                continue;
            } else if width == 1 {
                run.swap(0, 1);
                continue;
            }
            front.clear();
            front.extend_from_slice(&run[..width]);
            let mut back = width;
            for (taken, &item) in front.iter().enumerate() {
                while back < run.len() && is_after(item, run[back])? {
                    run[taken + back - width] = run[back];
                    back += 1;
                }
                run[taken + back - width] = item;
            }
        }
        width *= 2;
    }
    Ok(())
}
