//! Finding the clauses that may match a call, and building indexes when that takes too long.
//!
//! No index is built ahead of need. A search counts the clauses that it passes over in vain, and once
//! that *waste* has cost about as much as an index would, the call at hand is used to choose one: the
//! part that tells it from most of the clauses that it rejected is added to those of the index in
//! use. So indexes come to cover one argument, a part inside one, or several together.
//!
//! An index only saves time. Which clauses are tried, and whether a choice point is left, is decided
//! by comparing each candidate with the call.

use super::ClauseId;
use super::chains::{Chain, Index};
use super::clauses::{Clauses, Generation};
use crate::database::End;
use crate::store::{Arguments, Part};

/// A chain this short is not worth a look at another index, nor so few rejections a new one.
const SHORT_CHAIN: u32 = 3;
/// How many rejected clauses a part is tried on.
const SAMPLES: usize = 32;
/// Every change to the predicate has to update each of them.
const MAX_INDEXES: usize = 32;
/// What one clause takes in one index: its links, and at worst a chain of its own.
const BYTES_PER_ENTRY: usize = 40;

/// A search in progress, along the two chains of one index that can hold a match.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    index: usize,
    keyed: Option<ClauseId>,
    unkeyed: Option<ClauseId>,
    pub generation: Generation,
}

/// The work that better indexes might have saved.
#[derive(Default)]
pub(super) struct Waste {
    clauses: usize,
    /// How often in a row no index would have helped. Each time doubles the wait for the next attempt.
    setbacks: u32,
}

impl Clauses {
    /// Starts a search on the index that offers the fewest clauses.
    #[inline(always)]
    pub fn search(&self, call: Arguments<'_>) -> Cursor {
        let Some((all, others)) = self.indexes.split_first() else { return Cursor::default() };
        let (mut best, mut chains) = (0, [Chain::default(), all.unkeyed]);
        let length = |[keyed, unkeyed]: [Chain; 2]| keyed.length + unkeyed.length;
        for (before, index) in others.iter().enumerate().rev() {
            if length(chains) <= SHORT_CHAIN {
                break;
            }
            if let Some(offered) = index.chains(call).filter(|&it| length(it) < length(chains)) {
                (best, chains) = (before + 1, offered);
            }
        }
        self.cursor(best, chains)
    }

    #[inline(always)]
    fn cursor(&self, index: usize, [keyed, unkeyed]: [Chain; 2]) -> Cursor {
        Cursor { index, keyed: keyed.first, unkeyed: unkeyed.first, generation: self.generation() }
    }

    /// The first clause that may match. If it is the only candidate, unification will tell the rest.
    #[inline(always)]
    pub fn first_match(&mut self, cursor: &mut Cursor, call: Arguments<'_>) -> Option<ClauseId> {
        let id = self.next_visible(cursor)?;
        let (head, is_alone) =
            (self[id].pattern().head(), cursor.keyed.or(cursor.unkeyed).is_none());
        let fits = if is_alone { call.may_match_outwardly(head) } else { call.may_match(head) };
        if fits { Some(id) } else { self.next_match(cursor, call) }
    }

    /// The next clause that the search can see and whose head may match.
    #[inline(always)]
    pub fn next_match(&mut self, cursor: &mut Cursor, call: Arguments<'_>) -> Option<ClauseId> {
        let mut rejected: usize = 0;
        let found = loop {
            match self.next_visible(cursor) {
                Some(id) if !call.may_match(self[id].pattern().head()) => rejected += 1,
                found => break found,
            }
        };
        self.waste.clauses += rejected.saturating_sub(SHORT_CHAIN as usize);
        found
    }

    #[inline(always)]
    fn next_visible(&self, cursor: &mut Cursor) -> Option<ClauseId> {
        loop {
            let chain = match (cursor.keyed, cursor.unkeyed) {
                (Some(one), Some(other)) if self[one].position() < self[other].position() => {
                    &mut cursor.keyed
                }
                (_, Some(_)) => &mut cursor.unkeyed,
                (_, None) => &mut cursor.keyed,
            };
            let id = (*chain)?;
            let clause = &self[id];
            // A clause that is too new is at the back of its chain, or was until it was purged.
            if clause.born > cursor.generation {
                *chain = None;
                continue;
            }
            *chain = self.indexes[cursor.index].next(id);
            if clause.died > cursor.generation {
                return Some(id);
            }
        }
    }

    #[inline(always)]
    pub fn wants_index(&self) -> bool {
        self.waste.clauses >> self.waste.setbacks > 2 * self.len() + SAMPLES
    }

    /// The memory that the indexes take, other than the one that every predicate has.
    pub(super) fn index_bytes(&self) -> usize {
        self.indexes.len().saturating_sub(1) * self.places() * BYTES_PER_ENTRY
    }

    /// Builds an index that would serve `call` better, if there is one and it fits in `room` bytes.
    pub(super) fn improve_indexes(&mut self, call: Arguments<'_>, room: usize) {
        let fits = self.indexes.len() <= MAX_INDEXES && self.places() * BYTES_PER_ENTRY <= room;
        let Some(parts) = fits.then(|| self.better_parts(call)).flatten() else {
            self.waste = Waste { clauses: 0, setbacks: (self.waste.setbacks + 1).min(16) };
            return;
        };
        let mut index = Index::on(parts);
        self.ids().for_each(|id| index.insert(id, self[id].pattern(), End::Back));
        self.indexes.push(index);
        self.waste = Waste::default();
    }

    fn better_parts(&self, call: Arguments<'_>) -> Option<Box<[Part]>> {
        let mut cursor = self.search(call);
        let in_use = &self.indexes.get(cursor.index)?.parts;
        let candidates = std::iter::from_fn(|| self.next_visible(&mut cursor));
        let rejected: Vec<_> =
            candidates.filter(|&id| !call.may_match(self[id].pattern().head())).collect();
        let samples = rejected.iter().step_by(rejected.len() / SAMPLES + 1);
        let ruled_out = |parts: &[Part]| {
            let own = call.fingerprint(parts);
            let differs = |id: ClauseId| {
                self[id].pattern().head().fingerprint(parts).is_some_and(|it| Some(it) != own)
            };
            samples.clone().filter(|&&id| differs(id)).count()
        };
        // Of equals the last wins, and the outermost part is the most telling.
        let parts = call.parts().into_iter().rev();
        let alone: Box<[Part]> = parts.map(|it| [it]).max_by_key(|it| ruled_out(it))?.into();
        // Clauses with a variable where the index in use looks are told apart only by an index without it.
        let together: Box<[Part]> = in_use.iter().chain(&alone).cloned().collect();
        let best = if 2 * ruled_out(&together) >= ruled_out(&alone) { together } else { alone };
        let is_new = self.indexes.iter().all(|index| index.parts != best);
        (is_new && 4 * ruled_out(&best) > samples.len()).then_some(best)
    }
}
