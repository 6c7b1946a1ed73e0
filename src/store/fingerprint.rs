//! Looking into a call or a clause's head without unifying them, for clause indexing.
//!
//! A call lies on the heap and a head in a record, but both have the same layout, so one view serves.

use std::collections::VecDeque;

use super::{Cell, Functor, Key, Record, Store, Tag};

/// The most symbols of one argument that are compared or hashed. It also ends the walk of a cyclic term.
const MAX_SYMBOLS: usize = 1024;
/// How deep a walk goes, not counting last arguments. It bounds the recursion.
const MAX_DEPTH: usize = 32;
/// How many parts of a call an index may be chosen from.
const MAX_PARTS: usize = 256;

/// The arguments of a call or of a head.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    /// They are dereferenced.
    roots: &'a [Cell],
    /// What their addresses refer to.
    cells: &'a [Cell],
}

/// A part of a call that an index looks at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    argument: usize,
    /// The way down from that argument: a field of it, a field of that, and so on.
    fields: Box<[usize]>,
    reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reach {
    /// The principal symbol of the part.
    Symbol,
    /// All its symbols, as for `seen(X-Y)` with both bound.
    Whole,
}

/// A hash of the symbols that some parts hold. Arguments with different ones do not unify.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    #[inline(always)]
    fn add(&mut self, key: Key) {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        self.0 = (self.0.rotate_left(26) ^ key.0.0).wrapping_mul(GOLDEN_RATIO);
    }
}

impl Store {
    /// `roots` must be dereferenced.
    #[inline(always)]
    pub fn call_arguments<'a>(&'a self, roots: &'a [Cell]) -> Arguments<'a> {
        Arguments { roots, cells: self.heap.cells() }
    }
}

impl Record {
    /// The arguments of the clause that this is. Other cells follow them.
    #[inline(always)]
    pub fn head(&self) -> Arguments<'_> {
        Arguments { roots: &self.0, cells: &self.0 }
    }
}

impl<'a> Arguments<'a> {
    #[inline(always)]
    fn deref(self, mut cell: Cell) -> Cell {
        while cell.is_var() && self.cells[cell.address().0] != cell {
            cell = self.cells[cell.address().0];
        }
        cell
    }

    /// The arguments of a dereferenced term, if it has any.
    #[inline(always)]
    fn fields(self, term: Cell) -> &'a [Cell] {
        match term.tag() {
            Tag::List => &self.cells[term.address().0..][..2],
            Tag::Struct => {
                let arity = Functor(self.cells[term.address().0]).arity();
                &self.cells[term.address().0 + 1..][..arity]
            }
            _ => &[],
        }
    }

    /// Whether this call may unify with `head`, as far as their symbols show.
    #[inline(always)]
    pub fn may_match(self, head: Self) -> bool {
        self.roots.iter().zip(head.roots).all(|(&own, &other)| {
            if own.is_var() || other.is_var() {
                true
            } else if own.is_immediate() || own.tag() != other.tag() {
                own == other
            } else {
                self.agrees(own, head, other, &mut { MAX_SYMBOLS }, MAX_DEPTH)
            }
        })
    }

    /// The same by principal symbols alone.
    #[inline(always)]
    pub fn may_match_outwardly(self, head: Self) -> bool {
        self.roots.iter().zip(head.roots).all(|(&own, &other)| {
            let keys = Key::of(own, self.cells).zip(Key::of(other, head.cells));
            keys.is_none_or(|(own, other)| own == other)
        })
    }

    fn agrees(
        self,
        mut own: Cell,
        head: Self,
        mut other: Cell,
        left: &mut usize,
        depth: usize,
    ) -> bool {
        loop {
            let keys = Key::of(own, self.cells).zip(Key::of(other, head.cells));
            let Some((own_key, other_key)) = keys.filter(|_| *left > 0) else { return true };
            *left -= 1;
            if own_key != other_key {
                return false;
            }
            let (Some((&own_last, own_fields)), Some((&other_last, other_fields))) =
                (self.fields(own).split_last(), head.fields(other).split_last())
            else {
                return true;
            };
            for (&own, &other) in own_fields.iter().zip(other_fields) {
                let own = self.deref(own);
                let agree = if own.is_immediate() && other.is_immediate() {
                    own == other
                } else {
                    depth == 0 || self.agrees(own, head, other, left, depth - 1)
                };
                if !agree {
                    return false;
                }
            }
            (own, other) = (self.deref(own_last), other_last);
        }
    }

    /// `None` if a variable stands in a part, or on the way to it.
    #[inline(always)]
    pub fn fingerprint(self, parts: &[Part]) -> Option<Fingerprint> {
        let mut print = Fingerprint::default();
        for part in parts {
            let mut term = self.roots[part.argument];
            for &index in &part.fields {
                print.add(Key::of(term, self.cells)?);
                // A term without that field has shown by its symbol that it differs from those with one.
                let Some(&field) = self.fields(term).get(index) else { break };
                term = self.deref(field);
            }
            match part.reach {
                Reach::Symbol => print.add(Key::of(term, self.cells)?),
                Reach::Whole => {
                    self.add_whole(term, &mut print, &mut { MAX_SYMBOLS }, MAX_DEPTH)?
                }
            }
        }
        Some(print)
    }

    fn add_whole(
        self,
        mut term: Cell,
        print: &mut Fingerprint,
        left: &mut usize,
        depth: usize,
    ) -> Option<()> {
        while *left > 0 {
            *left -= 1;
            print.add(Key::of(term, self.cells)?);
            let Some((&last, fields)) = self.fields(term).split_last() else { break };
            for &field in fields {
                let field = self.deref(field);
                if field.is_immediate() {
                    print.add(Key(field));
                } else if depth > 0 {
                    self.add_whole(field, print, left, depth - 1)?;
                }
            }
            term = self.deref(last);
        }
        Some(())
    }

    /// The parts that this call has symbols for, outermost and leftmost first.
    pub fn parts(self) -> Vec<Part> {
        let roots = self.roots.iter().enumerate();
        let mut waiting: VecDeque<_> = roots.map(|(index, &it)| (index, Vec::new(), it)).collect();
        let (mut parts, mut seen) = (Vec::new(), 0);
        while let Some((argument, path, term)) = waiting.pop_front() {
            let part = |reach| Part { argument, fields: path.as_slice().into(), reach };
            let whole = term.is_compound().then(|| part(Reach::Whole));
            let usable = |it: &Part| self.fingerprint(std::slice::from_ref(it)).is_some();
            parts.extend(whole.into_iter().chain([part(Reach::Symbol)]).filter(usable));
            for (index, &field) in self.fields(term).iter().enumerate().take(MAX_PARTS - seen) {
                waiting.push_back((argument, [&path[..], &[index]].concat(), self.deref(field)));
                seen += 1;
            }
        }
        parts
    }
}
