//! Keeping the tails of long variant keys once, however many keys end in them.
//!
//! A tabled grammar has a call or an answer for each suffix of its input. Written out, their keys
//! would take quadratic space. So a long key is cut into *blocks*, counted from its end, and equal
//! blocks with equal successors are one. The key keeps its head, and a *link* to the first block.
//! Equal keys are cut alike, so they are still equal afterwards.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::variant_key::symbols;
use super::{Address, AtomMarks, Cell, Tag, VariantKey};

/// What a block costs besides its cells.
const OVERHEAD: usize = 96;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct BlockId(usize);

/// Whole symbols. A block that is free has none.
#[derive(Default)]
struct Block {
    cells: Box<[Cell]>,
    next: Option<BlockId>,
    /// The block that came before this one in the latest key, and will most likely in the next.
    likely_before: Option<BlockId>,
}

#[derive(Default)]
pub struct Tails {
    blocks: Vec<Block>,
    by_contents: HashTable<BlockId>,
    free: Vec<BlockId>,
    bytes: usize,
}

fn hash(cells: &[Cell], next: Option<BlockId>) -> u64 {
    FxBuildHasher.hash_one((cells, next))
}

/// A link has the one tag that no key has otherwise.
fn as_link(symbol: Cell) -> Option<BlockId> {
    (symbol.tag() == Tag::AttVar).then(|| BlockId(symbol.address().0))
}

impl Tails {
    /// The least length of a block, and of the head of a key that has been cut.
    pub const BLOCK: usize = 64;

    /// Replaces the tail of a finished key by a link, if it is long.
    #[inline]
    pub fn pack(&mut self, key: &mut VariantKey) {
        if key.cells.len() >= 2 * Self::BLOCK {
            self.pack_long(key);
        }
    }

    fn pack_long(&mut self, VariantKey { cells, boxes, .. }: &mut VariantKey) {
        let mut next = None;
        loop {
            let mut cut = cells.len() - Self::BLOCK;
            while let Some(passed) = boxes.pop_if(|it| it.end > cut) {
                cut = cut.min(passed.start);
            }
            if cut < Self::BLOCK {
                break;
            }
            next = Some(self.intern(&cells[cut..], next));
            cells.truncate(cut);
        }
        cells.extend(next.map(|BlockId(index)| Cell::pointer(Tag::AttVar, Address(index))));
    }

    fn intern(&mut self, cells: &[Cell], next: Option<BlockId>) -> BlockId {
        let blocks = &self.blocks;
        let is_it = |id: &BlockId| {
            let block = &blocks[id.0];
            let differences = block.cells.iter().zip(cells).map(|(one, other)| one.0 ^ other.0);
            (block.next, block.cells.len()) == (next, cells.len())
                && differences.fold(0, |all, bits| all | bits) == 0
        };
        if let Some(id) = next.and_then(|it| blocks[it.0].likely_before).filter(is_it) {
            return id;
        }
        let found = self.by_contents.find(hash(cells, next), is_it).copied();
        let id = found.unwrap_or_else(|| self.add(cells, next));
        if let Some(BlockId(next)) = next {
            self.blocks[next].likely_before = Some(id);
        }
        id
    }

    fn add(&mut self, cells: &[Cell], next: Option<BlockId>) -> BlockId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.blocks.push(Block::default());
            BlockId(self.blocks.len() - 1)
        });
        self.blocks[id.0] = Block { cells: cells.into(), next, likely_before: None };
        self.bytes += OVERHEAD + size_of_val(cells);
        let rehash = |id: &BlockId| hash(&self.blocks[id.0].cells, self.blocks[id.0].next);
        self.by_contents.insert_unique(hash(cells, next), id, rehash);
        id
    }

    /// The key as it was before [`Tails::pack`]. That may be written to `room`.
    #[inline]
    pub fn unpack<'a>(&self, key: &'a [Cell], room: &'a mut Vec<Cell>) -> &'a [Cell] {
        if key.len() <= Self::BLOCK {
            return key;
        }
        let link = symbols(key).last().and_then(|(_, last)| as_link(last));
        if link.is_none() {
            return key;
        }
        room.clear();
        room.extend_from_slice(&key[..key.len() - 1]);
        for BlockId(index) in std::iter::successors(link, |id| self.blocks[id.0].next) {
            room.extend_from_slice(&self.blocks[index].cells);
        }
        room
    }

    /// Frees the blocks that are not part of any of the `keys`. Several may lie end to end.
    pub fn retain<'a>(&mut self, keys: impl Iterator<Item = &'a [Cell]>) {
        let mut used = FixedBitSet::with_capacity(self.blocks.len());
        for (_, symbol) in keys.flat_map(symbols) {
            let mut next = as_link(symbol);
            while let Some(BlockId(index)) = next.filter(|id| !used.put(id.0)) {
                next = self.blocks[index].next;
            }
        }
        if used.is_clear() {
            *self = Self::default();
        }
        for id in self.by_contents.extract_if(|id| !used.contains(id.0)) {
            self.bytes -= OVERHEAD + size_of_val(&*std::mem::take(&mut self.blocks[id.0]).cells);
            self.free.push(id);
        }
    }

    pub fn bytes_used(&self) -> usize {
        self.bytes
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.blocks.iter().for_each(|block| marks.mark_cells(&block.cells));
    }
}
