//! Bytes that a host in memory keeps for a program, within a bound on them all.

use std::io::{self, ErrorKind};
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// The most bytes in the files and the output of one host. A write past it fails as on a full disk.
const CAPACITY: usize = 256 << 20;

/// How much of the capacity is in use.
#[derive(Clone, Default)]
pub struct Space(Arc<AtomicUsize>);

impl Space {
    pub fn claim(&self, bytes: usize) -> io::Result<()> {
        let add = |used: usize| used.checked_add(bytes).filter(|&total| total <= CAPACITY);
        let claimed = self.0.fetch_update(Relaxed, Relaxed, add);
        claimed.map(drop).map_err(|_| ErrorKind::StorageFull.into())
    }

    pub fn release(&self, bytes: usize) {
        self.0.fetch_sub(bytes, Relaxed);
    }
}

/// **Invariant:** the length of `bytes` is claimed from `space`.
pub struct Contents {
    bytes: Vec<u8>,
    space: Space,
}

impl Contents {
    pub fn new(space: &Space) -> Self {
        Self { bytes: Vec::new(), space: space.clone() }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Any gap before `offset` is filled with zeros.
    pub fn write_at(&mut self, offset: usize, bytes: &[u8]) -> io::Result<()> {
        let end = offset.saturating_add(bytes.len());
        if end > self.bytes.len() {
            self.space.claim(end - self.bytes.len())?;
            self.bytes.resize(end, 0);
        }
        self.bytes[offset..end].copy_from_slice(bytes);
        Ok(())
    }

    pub fn set_length(&mut self, length: usize) -> io::Result<()> {
        self.write_at(length, &[])?;
        self.space.release(self.bytes.len() - length);
        self.bytes.truncate(length);
        self.bytes.shrink_to_fit();
        Ok(())
    }

    pub fn take(&mut self) -> Vec<u8> {
        self.space.release(self.bytes.len());
        std::mem::take(&mut self.bytes)
    }
}

impl Drop for Contents {
    fn drop(&mut self) {
        self.space.release(self.bytes.len());
    }
}
