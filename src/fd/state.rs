//! The attribute of a constrained variable, which is changed in place.
//!
//! It is `fd(Low, High, Inside, OnFixed, OnBounds, OnAny, Reactions, Tests)`. The first three are the
//! domain, in one of three forms:
//!
//! | `Inside` | The values |
//! |---|---|
//! | A mask | `Low + n` for each bit `n`. `Low` never changes again, so a narrowing is one assignment |
//! | `[]` | All from `Low` to `High` |
//! | `ranges(Min, Max, …)` | Those of the ranges, which reach from `Low` to `High` |
//!
//! The next three list the propagators that wait for each [`Event`]. `reactions` explains the last two.

use crate::store::{Address, Atom, Cell, Functor, Store, Tag};

const STATE: Functor = Functor::new(Atom::FD, 8);

/// A change to a domain. Each is also the ones after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Fixed,
    Bounds,
    Any,
}

impl Event {
    pub const ALL: [Self; 3] = [Self::Fixed, Self::Bounds, Self::Any];
}

/// Where the arguments of an `fd/8` start.
#[derive(Clone, Copy)]
pub struct State(Address);

impl State {
    /// Gives an unbound variable, which has no state, one that allows every integer.
    pub fn add_to(store: &mut Store, var: Cell) -> Self {
        let mut arguments = [Cell::NIL; 8];
        (arguments[0], arguments[1]) = (Atom::INF.into(), Atom::SUP.into());
        Self(store.add_attribute(var, Atom::CLPFD, STATE, &arguments))
    }

    /// The state of `term` and the three cells of its domain, in the usual case: it is a constrained
    /// variable, not a reference to one, and has had no other attribute.
    #[inline(always)]
    pub fn beside(store: &Store, term: Cell) -> Option<(Self, [Cell; 3])> {
        store
            .adjacent_attribute(term, Atom::CLPFD, STATE)
            .map(|(first, domain)| (Self(first), domain))
    }

    /// The state of a dereferenced term, if it is a constrained variable.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn of(store: &Store, var: Cell) -> Option<Self> {
        match Self::beside(store, var) {
            Some((state, _)) => Some(state),
            None => Self::among(store, store.attributes(var)?),
        }
    }

    #[inline(never)]
    fn among(store: &Store, mut chain: Cell) -> Option<Self> {
        /// More attributes than this can only be a cycle.
        const MAX_ATTRIBUTES: usize = 10_000;
        for _ in 0..MAX_ATTRIBUTES {
            let [owner, attribute, rest] = store.matches(chain, Atom::ATT)?;
            if store.deref(owner) == Atom::CLPFD.into() {
                return Self::in_attribute(store, attribute);
            }
            chain = rest;
        }
        None
    }

    pub fn in_attribute(store: &Store, attribute: Cell) -> Option<Self> {
        store.compound(attribute).filter(|it| it.functor == STATE).map(|it| Self(it.first))
    }

    pub fn low(self) -> Address {
        self.0
    }

    pub fn high(self) -> Address {
        self.0 + 1
    }

    pub fn inside(self) -> Address {
        self.0 + 2
    }

    pub fn watchers(self, event: Event) -> Address {
        self.0 + (3 + event as usize)
    }

    pub fn reactions(self) -> Address {
        self.0 + 6
    }

    pub fn tests(self) -> Address {
        self.0 + 7
    }
}

/// Goes along one of a state's lists while the store changes.
pub struct Walk {
    rest: Cell,
    /// A list gets no more steps than there are cells, so a cyclic one ends.
    steps: usize,
}

impl Walk {
    #[inline(always)]
    pub fn along(store: &Store, list: Cell) -> Self {
        Self { rest: list, steps: store.heap.top().index() }
    }

    #[inline(always)]
    pub fn next(&mut self, store: &Store) -> Option<Cell> {
        let list = Some(self.rest).filter(|it| it.tag() == Tag::List)?;
        let [first, rest] = store.heap.run(list.address())?;
        (self.rest, self.steps) = (rest, self.steps.checked_sub(1)?);
        Some(first)
    }

    /// The elements of the list that the cell at `place` holds.
    pub fn all(store: &Store, place: Address) -> Vec<Cell> {
        let mut walk = Self::along(store, store.heap.get(place));
        std::iter::from_fn(|| walk.next(store)).collect()
    }
}

/// Puts `element` in front of the list that the cell at `place` holds.
#[inline]
pub fn prepend(store: &mut Store, place: Address, element: Cell) {
    let longer = store.heap.new_cons(element, store.heap.get(place));
    store.assign(place, longer);
}
