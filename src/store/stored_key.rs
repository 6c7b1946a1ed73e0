//! A variant key as a table keeps it. Most are short, and then finding one follows no pointer.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use super::Cell;

/// Enough for a pair of constants.
const SHORT: usize = 3;

#[derive(Clone)]
pub enum StoredKey {
    Short { length: u8, cells: [Cell; SHORT] },
    Long(Arc<[Cell]>),
}

impl From<&[Cell]> for StoredKey {
    #[inline]
    fn from(key: &[Cell]) -> Self {
        if key.len() > SHORT {
            return Self::Long(key.into());
        }
        let cells = std::array::from_fn(|index| key.get(index).copied().unwrap_or(Cell::NIL));
        Self::Short { length: key.len() as u8, cells }
    }
}

impl Deref for StoredKey {
    type Target = [Cell];

    #[inline(always)]
    fn deref(&self) -> &[Cell] {
        match self {
            Self::Short { length, cells } => &cells[..usize::from(*length)],
            Self::Long(cells) => cells,
        }
    }
}

impl Borrow<[Cell]> for StoredKey {
    #[inline(always)]
    fn borrow(&self) -> &[Cell] {
        self
    }
}

impl Hash for StoredKey {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (**self).hash(hasher);
    }
}

impl PartialEq for StoredKey {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for StoredKey {}

/// Keys with the same start lie together.
impl Ord for StoredKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().map(|cell| cell.0).cmp(other.iter().map(|cell| cell.0))
    }
}

impl PartialOrd for StoredKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
