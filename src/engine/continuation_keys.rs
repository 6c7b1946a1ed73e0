//! The places that a captured frame may go on at, each under a key that a program cannot guess.

use rustc_hash::FxHashMap;

use super::pc::Pc;
use crate::store::Cell;

/// The code of these places is never freed.
#[derive(Default)]
pub struct Keys {
    by_place: FxHashMap<Pc, Cell>,
    places: FxHashMap<Cell, Pc>,
}

impl Keys {
    pub fn key_of(&mut self, place: Pc, entropy: impl FnOnce() -> u64) -> Cell {
        *self.by_place.entry(place).or_insert_with(|| {
            let mut random = fastrand::Rng::with_seed(entropy());
            loop {
                let key = Cell::wide_count(random.u64(..Cell::MAX_INT as u64));
                if *self.places.entry(key).or_insert(place) == place {
                    return key;
                }
            }
        })
    }

    pub fn place_of(&self, key: Cell) -> Option<Pc> {
        self.places.get(&key).copied()
    }

    pub fn places(&self) -> impl Iterator<Item = Pc> {
        self.by_place.keys().copied()
    }

    /// With an allowance for the code that each key keeps alive.
    pub fn bytes_used(&self) -> usize {
        self.places.len() * 1024
    }
}
