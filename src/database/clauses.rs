//! The clauses of one predicate, under the logical update view.
//!
//! Every change advances a generation. A search sees the clauses that were alive in the generation
//! when it began, so an erased clause stays until no open search can see it, and is then purged.

use std::sync::Arc;

use super::chains::Index;
use super::indexing::Waste;
use super::{ClauseId, Code, Place, Text};
use crate::compile::{Probe, Source, SourceMap};
use crate::store::{AtomMarks, Record};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Generation(i64);

impl Generation {
    const NEVER: Self = Self(i64::MAX);
}

pub struct Clause {
    /// The head's arguments, then the body if there is one.
    pub record: Record,
    /// `None` for a fact, so that a large table of facts stays small.
    pub rule: Option<Box<Rule>>,
    /// Where it was read from.
    pub place: Option<Place>,
    end: End,
    pub(super) born: Generation,
    pub(super) died: Generation,
}

/// What only a clause with a body needs.
#[derive(Default)]
pub struct Rule {
    pub map: Option<Arc<SourceMap>>,
    /// The `=>` rule that it was made from: the arguments of its head, and then the whole rule.
    pub written: Option<Record>,
    /// The code of this clause alone, once a search has run it.
    pub code: Option<Code>,
    /// How often it has been interpreted, for want of that code.
    pub runs: u32,
    /// Set while coverage is measured. A fact is then stored as a rule whose body is `true`.
    pub probe: Option<Probe>,
}

impl Clause {
    pub fn new(record: Record, rule: Option<Rule>, place: Option<Place>) -> Self {
        let (born, died) = (Generation::NEVER, Generation::NEVER);
        Self { record, rule: rule.map(Box::new), place, end: End::Back, born, died }
    }

    /// The same clause, to be added somewhere else.
    pub fn copy(&self) -> Self {
        let (map, written) = (self.map().cloned(), self.written().cloned());
        let rule = Rule { map, written, probe: self.probe(), ..Rule::default() };
        Self::new(self.record.clone(), self.has_body().then_some(rule), self.place)
    }

    #[inline(always)]
    pub fn has_body(&self) -> bool {
        self.rule.is_some()
    }

    pub fn map(&self) -> Option<&Arc<SourceMap>> {
        self.rule.as_ref()?.map.as_ref()
    }

    pub fn written(&self) -> Option<&Record> {
        self.rule.as_ref()?.written.as_ref()
    }

    /// The record that starts with the arguments by which it is found. The clause for a `=>` rule has the
    /// most general head, which would tell an index nothing.
    #[inline(always)]
    pub fn pattern(&self) -> &Record {
        self.written().unwrap_or(&self.record)
    }

    pub fn probe(&self) -> Option<Probe> {
        self.rule.as_ref()?.probe
    }

    pub fn source(&self) -> Source {
        let (record, map) = (self.record.clone(), self.map().cloned());
        Source { record, has_body: self.has_body(), map, probe: self.probe() }
    }

    pub fn text(&self) -> Text {
        Text { place: self.place, map: self.map().cloned() }
    }

    /// With an allowance for its links in the indexes, and for the allocator.
    pub fn bytes_used(&self) -> usize {
        size_of::<Self>()
            + self.record.bytes_used()
            + self.rule.as_ref().map_or(0, |it| size_of_val(&**it))
            + self.written().map_or(0, Record::bytes_used)
            + 32
    }

    /// Rises along every chain.
    #[inline(always)]
    pub(super) fn position(&self) -> i64 {
        if self.end == End::Front { -self.born.0 } else { self.born.0 }
    }

    /// Whether it was added by `asserta/1`.
    pub fn is_leading(&self) -> bool {
        self.end == End::Front && self.place.is_none()
    }

    /// Whether it was there in that generation.
    pub fn is_older_than(&self, generation: Generation) -> bool {
        self.born <= generation
    }

    pub fn is_erased(&self) -> bool {
        self.died != Generation::NEVER
    }
}

#[derive(Default)]
pub struct Clauses {
    clauses: Vec<Clause>,
    /// The first holds every clause. `indexing` adds the others.
    pub(super) indexes: Vec<Index>,
    pub(super) waste: Waste,
    erased: Vec<ClauseId>,
    free: Vec<ClauseId>,
    generation: Generation,
    /// How many of those that are not erased have a body.
    rules: u32,
}

/// A predicate that is emptied gives its memory back, unless it had room for no more clauses than this.
const FEW_PLACES: usize = 8;

impl Clauses {
    pub fn len(&self) -> usize {
        self.indexes.first().map_or(0, |all| all.unkeyed.length as usize)
    }

    /// How many clauses it has room for: the erased ones, and the places that purged ones left, count too.
    pub(super) fn places(&self) -> usize {
        self.clauses.len()
    }

    pub fn has_rules(&self) -> bool {
        self.rules > 0
    }

    pub fn generation(&self) -> Generation {
        self.generation
    }

    /// The clauses that are not erased, in order.
    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        let first = self.indexes.first().and_then(|all| all.unkeyed.first);
        std::iter::successors(first, |&clause| self.indexes[0].next(clause))
            .filter(|&clause| !self[clause].is_erased())
    }

    pub(super) fn add(&mut self, clause: Clause, end: End) -> ClauseId {
        if self.indexes.is_empty() {
            self.indexes.push(Index::default());
        }
        self.generation.0 += 1;
        self.rules += u32::from(clause.has_body());
        let clause = Clause { end, born: self.generation, ..clause };
        let id = self.free.pop().unwrap_or(ClauseId::new(self.clauses.len()));
        self.indexes.iter_mut().for_each(|index| index.insert(id, clause.pattern(), end));
        match self.clauses.get_mut(id.index()) {
            Some(place) => *place = clause,
            None => self.clauses.push(clause),
        }
        id
    }

    /// Two numbers that name a clause, and no other that takes its place later.
    pub fn reference(&self, id: ClauseId) -> [usize; 2] {
        [id.index(), self[id].born.0 as usize]
    }

    /// The clause that a reference names, until it is purged.
    pub fn referent(&self, reference @ [index, _]: [usize; 2]) -> Option<ClauseId> {
        let id = self.clauses.get(index).map(|_| ClauseId::new(index));
        id.filter(|&id| self.reference(id) == reference)
    }

    pub(super) fn erase(&mut self, id: ClauseId) {
        self.generation.0 += 1;
        self[id].died = self.generation;
        self.rules -= u32::from(self[id].has_body());
        self.erased.push(id);
        for index in &mut self.indexes {
            let clauses = &self.clauses;
            index.erase(clauses[id.index()].pattern(), |other| clauses[other.index()].is_erased());
        }
    }

    #[inline]
    pub fn has_erased(&self) -> bool {
        !self.erased.is_empty()
    }

    /// Frees the latest erased clauses, as far as they are too new for the `newest` open search.
    /// Returns the bytes that those from no file took.
    pub(super) fn purge(&mut self, newest: Option<Generation>, retired: &mut Vec<Code>) -> usize {
        let mut freed = 0;
        while let Some(id) = self.erased.pop_if(|id| Some(self.clauses[id.index()].born) > newest) {
            let clause = &mut self.clauses[id.index()];
            freed += if clause.place.is_none() { clause.bytes_used() } else { 0 };
            self.indexes.iter_mut().for_each(|index| index.remove(id, clause.pattern()));
            (clause.record, clause.born) = (Record::default(), Generation::NEVER);
            if let Some(rule) = clause.rule.take() {
                retired.extend(rule.code);
            }
            self.free.push(id);
        }
        if self.free.len() == self.clauses.len() && self.free.len() > FEW_PLACES {
            self.reset();
        }
        freed
    }

    /// Drops everything, but goes on counting generations, so that no old reference comes true again.
    pub(super) fn reset(&mut self) {
        *self = Self { generation: self.generation, ..Self::default() };
    }

    pub(super) fn code(&self) -> impl Iterator<Item = &Code> {
        self.clauses.iter().filter_map(|clause| clause.rule.as_ref()?.code.as_ref())
    }

    /// The code of the rule that has this place, if the place is still in use.
    #[cfg(native)]
    pub(super) fn code_at(&self, id: ClauseId) -> Option<&Code> {
        self.clauses.get(id.index())?.rule.as_ref()?.code.as_ref()
    }

    #[cfg(native)]
    pub(super) fn code_mut(&mut self) -> impl Iterator<Item = &mut Code> {
        // A large table of facts is not worth a look.
        let count = if self.has_rules() || self.has_erased() { self.clauses.len() } else { 0 };
        self.clauses[..count].iter_mut().filter_map(|clause| clause.rule.as_mut()?.code.as_mut())
    }

    pub(super) fn take_code(&mut self) -> impl Iterator<Item = Code> {
        self.clauses.iter_mut().filter_map(|clause| clause.rule.as_mut()?.code.take())
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) -> usize {
        let records = self
            .clauses
            .iter()
            .flat_map(|clause| clause.written().into_iter().chain([&clause.record]));
        records.for_each(|record| record.mark_atoms(marks));
        self.bytes_used()
    }

    pub(super) fn bytes_used(&self) -> usize {
        self.clauses.iter().map(Clause::bytes_used).sum()
    }
}

impl std::ops::Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline(always)]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.index()]
    }
}

impl std::ops::IndexMut<ClauseId> for Clauses {
    #[inline(always)]
    fn index_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.clauses[id.index()]
    }
}
