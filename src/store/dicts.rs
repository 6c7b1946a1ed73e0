//! Dicts on the heap.
//!
//! A dict is the compound term `'$dict'(Tag, Key1, Value1, Key2, Value2, ...)`. Its keys are small
//! integers and atoms, in the standard order and each only once. So equal dicts are equal terms, and
//! unification, copying and the collector need to know nothing about them.
//!
//! A program can build such a term with any arguments. Whatever visits all the keys checks them all.
//! A look-up, or a change at one key, must not compare them all, so it checks only those that it meets.

use std::cmp::Ordering;
use std::ops::Range;

use super::{Atom, Cell, Compound, Fault, Functor, Keyed, Limit, Order, Outcome, Store, Type};

/// In a dict of up to so many keys, a look at each is faster than a binary search by their names.
const SMALL: usize = 12;

/// A term with the functor of a dict.
#[derive(Clone, Copy)]
pub struct Dict {
    pub term: Cell,
    compound: Compound,
}

impl Dict {
    /// The number of keys.
    pub fn size(self) -> usize {
        self.compound.functor.arity() / 2
    }

    /// Which argument, counted from 1, holds the value of the entry at `index`.
    pub fn value_position(index: usize) -> usize {
        2 * index + 3
    }
}

/// A key and its value.
pub type Entry = [Cell; 2];

impl Store {
    /// The dict that `term` is, if it is one.
    pub fn dict(&self, term: Cell) -> Option<Dict> {
        self.unchecked_dict(term).filter(|&dict| self.has_ordered_keys(dict, usize::MAX))
    }

    /// The same in constant time, by the first few keys.
    pub fn likely_dict(&self, term: Cell) -> Option<Dict> {
        self.unchecked_dict(term).filter(|&dict| self.has_ordered_keys(dict, SMALL))
    }

    /// The same by the functor alone, for a look-up.
    #[inline]
    pub fn unchecked_dict(&self, term: Cell) -> Option<Dict> {
        let compound = self.compound(term)?;
        let is_dict = compound.functor.name() == Atom::DICT && compound.functor.arity() % 2 == 1;
        is_dict.then_some(Dict { term, compound })
    }

    fn has_ordered_keys(&self, dict: Dict, most: usize) -> bool {
        let mut previous = None;
        self.dict_entries(dict).take(most).all(|[key, _]| {
            key.is_immediate()
                && previous.replace(key).is_none_or(|it| self.compare_leaves(it, key).is_lt())
        })
    }

    pub fn dict_tag(&self, dict: Dict) -> Cell {
        self.arguments(dict.compound)[0]
    }

    /// The entry at `index`, with its key dereferenced.
    #[inline]
    pub fn dict_entry(&self, dict: Dict, index: usize) -> Entry {
        let entry = &self.arguments(dict.compound)[2 * index + 1..];
        [self.deref(entry[0]), entry[1]]
    }

    /// The entries, in the order of their keys.
    pub fn dict_entries(&self, dict: Dict) -> impl DoubleEndedIterator<Item = Entry> {
        (0..dict.size()).map(move |index| self.dict_entry(dict, index))
    }

    /// The index of the entry for `key`, which is a dereferenced atom or small integer.
    #[inline]
    pub fn find_key(&self, dict: Dict, key: Cell) -> Outcome<Option<usize>> {
        Ok(self.search_key(dict, key)?.next())
    }

    /// The entries that have `key`: one, or else none, at the place where it belongs.
    fn search_key(&self, dict: Dict, key: Cell) -> Outcome<Range<usize>> {
        let malformed = || Err(Fault::Type(Type::Dict, dict.term).into());
        if dict.size() <= SMALL {
            if let Some(index) = self.dict_entries(dict).position(|[own, _]| own == key) {
                return Ok(index..index + 1);
            } else if !self.has_ordered_keys(dict, SMALL) {
                return malformed();
            }
        }
        let (mut low, mut high) = (0, dict.size());
        while low < high {
            let middle = low.midpoint(high);
            let [own, _] = self.dict_entry(dict, middle);
            match self.compare_leaves(own, key) {
                _ if !own.is_immediate() => return malformed(),
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Ok(middle..middle + 1),
            }
        }
        Ok(low..low)
    }

    /// `dict` with `value` at `key`, or with `None` without that key.
    pub fn dict_changed(&mut self, dict: Dict, key: Cell, value: Option<Cell>) -> Outcome<Cell> {
        let key = self.dict_key(key)?;
        let replaced = self.search_key(dict, key)?;
        let (old, _) = self.arguments(dict.compound)[1..].as_chunks();
        let new = value.map(|value| [key, value]);
        let entries = [&old[..replaced.start], new.as_slice(), &old[replaced.end..]].concat();
        self.new_ordered_dict(self.dict_tag(dict), &entries)
    }

    /// Checks that `term` can be a key, and dereferences it.
    #[inline]
    pub fn dict_key(&self, term: Cell) -> Outcome<Cell> {
        match self.deref(term) {
            key if key.is_immediate() => Ok(key),
            key if key.is_var() => Err(Fault::Instantiation.into()),
            key => Err(Fault::Type(Type::DictKey, key).into()),
        }
    }

    /// Builds a dict from entries in any order. A key that comes twice is an error.
    pub fn new_dict(&mut self, tag: Cell, entries: &[Entry]) -> Outcome<Cell> {
        let keyed = |(index, &[key, _]): (usize, &Entry)| {
            Ok(Keyed::new(self.dict_key(key)?, Cell::count(index)))
        };
        let mut order = entries.iter().enumerate().map(keyed).collect::<Outcome<Vec<_>>>()?;
        self.sort(&mut order, Order { descending: false, unique: false })?;
        let indexes = order.iter().filter_map(|it| it.term.as_int());
        let entry = |index| entries[index as usize].map(|part: Cell| self.deref(part));
        let entries: Vec<Entry> = indexes.map(entry).collect();
        match entries.windows(2).find(|pair| pair[0][0] == pair[1][0]) {
            Some(pair) => Err(Fault::DuplicateKey(pair[0][0]).into()),
            None => self.new_ordered_dict(tag, &entries),
        }
    }

    /// Builds a dict from entries that are in the order of their keys.
    pub fn new_ordered_dict(&mut self, tag: Cell, entries: &[Entry]) -> Outcome<Cell> {
        let parts = entries.as_flattened();
        if parts.len() >= Functor::MAX_ARITY {
            return Err(Fault::Representation(Limit::MaxArity).into());
        }
        let functor = Functor::new(Atom::DICT, parts.len() + 1);
        Ok(self.build_with(functor, |index, _| if index == 0 { tag } else { parts[index - 1] }))
    }

    /// `dict` with the entries `new`, which are in order and replace any with the same keys.
    pub fn dict_with(&mut self, dict: Dict, new: &[Entry]) -> Outcome<Cell> {
        let mut merged = Vec::with_capacity(dict.size() + new.len());
        let mut new = new.iter().copied().peekable();
        for old in self.dict_entries(dict) {
            let comes_first = |[key, _]: &Entry| self.compare_leaves(*key, old[0]).is_lt();
            merged.extend(std::iter::from_fn(|| new.next_if(comes_first)));
            merged.push(new.next_if(|[key, _]| *key == old[0]).unwrap_or(old));
        }
        merged.extend(new);
        self.new_ordered_dict(self.dict_tag(dict), &merged)
    }
}
