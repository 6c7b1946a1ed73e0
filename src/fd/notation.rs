//! Domains as programs write them: `1..3 \/ 5 \/ 7..sup`.

use super::range::Range;
use super::{Domain, Value};
use crate::store::{self, Atom, Cell, Fault, Outcome, Stop, Store};

impl Domain {
    pub fn read(store: &mut Store, term: Cell) -> Outcome<Self> {
        let malformed = || Stop::from(Fault::Domain(store::Domain::IntegerSet, term));
        if !store.is_ground(term) {
            return Err(Fault::Instantiation.into());
        }
        let (mut pending, mut ranges) = (vec![term], Vec::new());
        let mut unions = rustc_hash::FxHashSet::default();
        while let Some(part) = pending.pop().map(|part| store.deref(part)) {
            if let Some([left, right]) = store.matches(part, Atom::UNION) {
                if unions.insert(part) {
                    pending.extend([right, left]);
                }
            } else if let Some([min, max]) = store.matches(part, Atom::DOTS) {
                let ends = Value::read(store, min).zip(Value::read(store, max));
                ranges.push(ends.map(|(min, max)| Range::new(min, max)).ok_or_else(malformed)?);
            } else {
                ranges.push(Range::only(Value::integer(store, part).ok_or_else(malformed)?));
            }
        }
        Ok(Self::of(ranges))
    }

    pub fn write(&self, store: &mut Store) -> Cell {
        let ranges = self.ranges();
        let mut term = None;
        for range in &ranges {
            let ends = [range.min.write(store), range.max.write(store)];
            let is_bare = range.single().is_some() && ranges.len() > 1;
            let part = if is_bare { ends[0] } else { store.build(Atom::DOTS, &ends) };
            term = Some(term.map_or(part, |before| store.build(Atom::UNION, &[before, part])));
        }
        term.unwrap_or_else(|| store.build(Atom::DOTS, &[Cell::int(1), Cell::int(0)]))
    }
}
