//! Binding variables, and undoing it.
//!
//! The trail records a cell's address and old value, so it undoes an assignment as readily as a
//! binding. Cells newer than the newest choice point need no record: backtracking drops them.

use super::{Address, Cell, Store, Tag};

/// The first cell of the heap. It holds no term, and is never dropped.
pub(super) const SPARE: Address = Address::BOTTOM;

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub address: Address,
    pub old: Cell,
}

impl Entry {
    /// Whether the cell was an unbound variable. Otherwise it was assigned to.
    pub fn is_binding(self) -> bool {
        self.old.is_var() && self.old.address() == self.address
    }
}

/// A state of the store that it can return to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Snapshot {
    pub(super) heap_top: Address,
    pub(super) trail_top: usize,
}

impl Snapshot {
    /// Whether the cell at `address` is older.
    pub fn covers(self, address: Address) -> bool {
        address < self.heap_top
    }
}

impl Store {
    /// Binds an unbound variable: the rule Eliminate.
    #[inline(always)]
    pub fn bind(&mut self, var: Cell, value: Cell) {
        self.wake_if_attributed(var);
        self.heap.set(var.address(), value);
        self.trail_change(var.address(), var);
    }

    #[inline(always)]
    pub(super) fn wake_if_attributed(&mut self, var: Cell) {
        debug_assert!(var.is_var() && self.heap.get(var.address()) == var);
        if var.tag() == Tag::AttVar {
            self.wake(var.address());
        }
    }

    /// Changes a cell until the next backtracking.
    #[inline]
    pub fn assign(&mut self, address: Address, value: Cell) {
        self.trail_change(address, self.heap.get(address));
        self.heap.set(address, value);
        if self.is_trail_full() {
            self.interrupt.raise();
        }
    }

    /// Keeps backtracking from making the cell at `address` an unbound variable again, if it was one
    /// and has been bound since `snapshot`.
    pub fn forget_binding(&mut self, address: Address, snapshot: Snapshot) {
        let mut entries = self.trail[snapshot.trail_top..].iter_mut().rev();
        if let Some(entry) = entries
            .find(|entry| entry.old == Cell::var_at(entry.address) && entry.address == address)
        {
            // The snapshots count entries, so this one cannot be removed. It is made harmless.
            *entry = Entry { address: SPARE, old: Cell::count(0) };
        }
    }

    /// Whether a change to this cell goes on the trail.
    #[inline(always)]
    pub fn is_trailed(&self, address: Address) -> bool {
        address < self.boundary
    }

    /// Notes the `old` value of a cell, unless backtracking would drop the cell anyway.
    #[inline(always)]
    pub(super) fn trail_change(&mut self, address: Address, old: Cell) {
        if self.is_trailed(address) {
            if self.trail.len() == self.trail.capacity() {
                std::hint::cold_path();
            }
            self.trail.push(Entry { address, old });
        }
    }

    /// Takes a snapshot and starts to record what a return to it must undo.
    #[inline(always)]
    pub fn snapshot(&mut self) -> Snapshot {
        self.boundary = self.heap.top();
        Snapshot { heap_top: self.heap.top(), trail_top: self.trail.len() }
    }

    /// Makes `snapshot` the newest one that the store may return to. Changes to old cells are trailed
    /// whatever their age: the collector must hear of them, and frozen ones outlive backtracking.
    #[inline(always)]
    pub fn protect(&mut self, snapshot: Snapshot) {
        self.boundary = snapshot.heap_top.max(self.tenured);
    }

    /// Undoes everything since `snapshot`.
    #[inline(always)]
    pub fn restore(&mut self, snapshot: Snapshot) {
        let top = self.give_up_to(snapshot);
        while let Some(Entry { address, old }) = self.pop_change(snapshot) {
            self.heap.set(address, old);
        }
        self.heap.truncate(top);
        self.woken.clear();
    }

    /// Prepares for a return to `snapshot`, and gives the heap top that it leaves.
    #[inline(always)]
    pub(super) fn give_up_to(&mut self, snapshot: Snapshot) -> Address {
        if snapshot.heap_top >= self.watched {
            snapshot.heap_top
        } else {
            self.give_up_watched(snapshot)
        }
    }

    #[cold]
    #[inline(never)]
    fn give_up_watched(&mut self, snapshot: Snapshot) -> Address {
        let top = snapshot.heap_top.max(self.frozen);
        if top < self.tenured {
            (self.tenured, self.boundary) = (top, top);
        }
        self.watched =
            self.take_findings_back(Snapshot { heap_top: top, ..snapshot }).max(self.tenured);
        top
    }

    /// Takes the newest change since `snapshot` off the trail.
    #[inline(always)]
    pub(super) fn pop_change(&mut self, snapshot: Snapshot) -> Option<Entry> {
        if self.trail.len() > snapshot.trail_top { self.trail.pop() } else { None }
    }

    /// Runs `attempt` and undoes its bindings. Its result must not refer to cells that it made.
    pub fn tentatively<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.provisionally(|store| (attempt(store), false))
    }

    /// The same, but `attempt` also says whether its bindings stay. Those must wake no goal.
    #[inline(always)]
    pub fn provisionally<T>(&mut self, attempt: impl FnOnce(&mut Self) -> (T, bool)) -> T {
        let (boundary, woken) = (self.boundary, std::mem::take(&mut self.woken));
        let snapshot = self.snapshot();
        let (result, stays) = attempt(self);
        if !stays {
            self.restore(snapshot);
        }
        (self.boundary, self.woken) = (boundary.max(self.tenured), woken);
        result
    }

    /// Runs `attempt` and undoes its bindings. Gives them, oldest first; it must make no cells.
    pub fn bindings_of(
        &mut self,
        attempt: impl FnOnce(&mut Self) -> bool,
    ) -> Option<Vec<(Cell, Cell)>> {
        self.tentatively(|store| {
            let start = store.trail.len();
            let binding = |store: &Self, entry: &Entry| (entry.old, store.heap.get(entry.address));
            attempt(store)
                .then(|| store.trail[start..].iter().map(|entry| binding(store, entry)).collect())
        })
    }

    /// Takes back a binding that was just made, ahead of the backtracking that would.
    pub fn unbind(&mut self, var: Cell) {
        self.heap.set(var.address(), var);
    }

    /// Puts back the binding that [`Store::unbind`] took.
    pub fn rebind(&mut self, var: Cell, value: Cell) {
        self.heap.set(var.address(), value);
    }
}
