//! What can be told about a clause from a call's arguments alone, before anything is bound.
//!
//! A [`Summary`] lists the clause's head symbols and the tests that open its body. [`Knowledge`] is
//! what a decision tree has learnt about the arguments. Together they say whether the clause is
//! certain to fail, or certain to reach its cut.

use rustc_hash::FxHashMap;

use super::{Clause, Instr, Kinds, Linker, Module, Orders, Reg};
use crate::store::{Atom, Cell, Key, Shape, Store};

/// A part of a call, or a number to compare one with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Argument(usize),
    /// An argument of an argument. It can be read once the latter is known to be compound.
    Field(usize, u16),
    Integer(Cell),
}

/// A test on a call. It is also the form of a question that a decision tree asks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guard {
    Kind(Place, Kinds),
    Order(Place, Place, Orders),
}

pub struct Summary {
    /// The principal symbol of each argument of the head.
    pub keys: Vec<Option<Key>>,
    pub guards: Vec<Guard>,
    /// Whether matching keys are all that the head asks: it has no nesting and no repeated variable.
    is_shallow: bool,
    /// Whether a cut comes straight after the guards.
    commits: bool,
}

impl Summary {
    pub fn of(store: &Store, linker: &mut impl Linker, module: Module, clause: &Clause) -> Self {
        let key =
            |(index, &argument)| store.key(argument).filter(|_| !clause.outputs.contains(index));
        let keys = clause.arguments.iter().enumerate().map(key).collect();
        let (places, is_shallow) = head_places(store, clause);
        let place = |term: Cell| match store.shape(term) {
            Shape::Int(_) => Some(Place::Integer(store.deref(term))),
            _ => places.get(&store.deref(term)).copied(),
        };
        let mut guard = |goal: Cell| {
            let compound = store.compound(goal)?;
            let guard = match *store.arguments(compound) {
                [term] => Guard::Kind(place(term)?, Kinds::accepted_by(compound.functor)?),
                [left, right] => Guard::Order(
                    place(left)?,
                    place(right)?,
                    Orders::accepted_by(compound.functor)?,
                ),
                _ => return None,
            };
            linker.means_system(module, compound.functor).then_some(guard)
        };
        const MAX_GUARDS: usize = 4;
        let (mut guards, mut rest) = (Vec::new(), clause.body);
        loop {
            let [goal, next] = store.matches(rest, Atom::COMMA).unwrap_or([rest, Cell::TRUE]);
            match guard(goal).filter(|_| guards.len() < MAX_GUARDS) {
                Some(guard) => guards.push(guard),
                None => {
                    let commits = store.deref(goal) == Atom::CUT.into();
                    return Self { keys, guards, is_shallow, commits };
                }
            }
            rest = next;
        }
    }
}

/// Where each variable first shows in the top two levels of a head, and whether that is all of it.
fn head_places(store: &Store, clause: &Clause) -> (FxHashMap<Cell, Place>, bool) {
    let (mut places, mut is_shallow) = (FxHashMap::default(), true);
    let mut note = |term: Cell, place: Place| {
        let term = store.deref(term);
        is_shallow &= term.is_var() && *places.entry(term).or_insert(place) == place;
    };
    for (index, &argument) in clause.arguments.iter().enumerate() {
        match store.shape(argument) {
            _ if clause.outputs.contains(index) => {}
            Shape::Int(_) | Shape::Atom(_) => {}
            Shape::Compound(compound) if compound.functor.arity() <= usize::from(u16::MAX) => {
                let fields = store.arguments(compound).iter().zip(0..u16::MAX);
                fields.for_each(|(&field, position)| note(field, Place::Field(index, position)));
            }
            _ => note(argument, Place::Argument(index)),
        }
    }
    (places, is_shallow)
}

/// One thing that is known about a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    /// The argument has this principal symbol, or with `None`, one that no candidate has.
    Key(usize, Option<Key>),
    /// The guard holds; for an order, also that both sides are small integers.
    Holds(Guard),
}

#[derive(Clone, Default)]
pub struct Knowledge(Vec<Fact>);

impl Knowledge {
    pub fn with(&self, fact: Fact) -> Self {
        Self([&self.0[..], &[fact]].concat())
    }

    pub fn key(&self, argument: usize) -> Option<Option<Key>> {
        self.0.iter().find_map(|fact| match *fact {
            Fact::Key(known, key) if known == argument => Some(key),
            _ => None,
        })
    }

    pub fn can_read(&self, place: Place) -> bool {
        match place {
            Place::Field(argument, _) => self.key(argument).flatten().is_some_and(Key::is_functor),
            _ => true,
        }
    }

    /// The kinds that the term at `place` may be.
    pub fn kinds(&self, place: Place) -> Kinds {
        let start = if matches!(place, Place::Integer(_)) { Kinds::INTEGER } else { Kinds::ANY };
        self.0.iter().fold(start, |kinds, fact| {
            kinds
                & match *fact {
                    Fact::Key(argument, key) if place == Place::Argument(argument) => {
                        key_kinds(key)
                    }
                    Fact::Holds(Guard::Kind(known, kinds)) if known == place => kinds,
                    _ => Kinds::ANY,
                }
        })
    }

    fn integer(&self, place: Place) -> Option<Cell> {
        match place {
            Place::Integer(value) => Some(value),
            Place::Argument(argument) => self.key(argument)??.as_constant(),
            Place::Field(..) => None,
        }
    }

    /// The orders that two places may be in, if both are known to be small integers.
    fn orders(&self, left: Place, right: Place) -> Option<Orders> {
        let constants = self.integer(left).zip(self.integer(right));
        if let Some((left, right)) = constants.and_then(|(left, right)| left.int_words(right)) {
            let all = [Orders::LESS, Orders::EQUAL, Orders::GREATER];
            return all.into_iter().find(|order| order.admit(Some(left.cmp(&right))));
        }
        let known = self.0.iter().filter_map(|fact| match *fact {
            Fact::Holds(Guard::Order(a, b, orders)) if (a, b) == (left, right) => Some(orders),
            Fact::Holds(Guard::Order(a, b, orders)) if (b, a) == (left, right) => {
                Some(orders.mirrored())
            }
            _ => None,
        });
        known.reduce(|one, other| one & other)
    }

    /// Whether the guard is certain to hold or to fail. `binds` says that the head may bind variables.
    fn decide(&self, guard: Guard, binds: bool) -> Option<bool> {
        let (may_hold, may_fail) = match guard {
            Guard::Kind(place, accept) => {
                let kinds = self.kinds(place);
                let kinds = if binds && kinds.meet(Kinds::VAR) { Kinds::ANY } else { kinds };
                (kinds.meet(accept), kinds.meet(!accept))
            }
            Guard::Order(left, right, accept) => {
                let orders = self.orders(left, right)?;
                (orders.meet(accept), orders.meet(!accept))
            }
        };
        (!(may_hold && may_fail)).then_some(may_hold)
    }

    /// Whether a clause's first instruction is certain to do nothing.
    pub fn settles(&self, instruction: &Instr) -> bool {
        let argument = |reg: Reg| Place::Argument(reg.index());
        let holds = |guard| self.decide(guard, false) == Some(true);
        match *instruction {
            Instr::GetConstant { term, constant } => {
                self.key(term.index()) == Some(Some(Key::constant(constant)))
            }
            Instr::TestKind { accept, term, .. } => holds(Guard::Kind(argument(term), accept)),
            Instr::Compare { accept, left, right, .. } => {
                holds(Guard::Order(argument(left), argument(right), accept))
            }
            Instr::CompareConstant { accept, left, right, .. } => {
                holds(Guard::Order(argument(left), Place::Integer(right), accept))
            }
            _ => false,
        }
    }

    /// The clauses among `candidates` that a call may still need, in order.
    pub fn narrow(&self, summaries: &[Summary], candidates: &[usize]) -> Vec<usize> {
        let mut remaining = Vec::new();
        for &candidate in candidates {
            match self.verdict(&summaries[candidate]) {
                Some(false) => {}
                None => remaining.push(candidate),
                Some(true) => return [remaining, vec![candidate]].concat(),
            }
        }
        remaining
    }

    /// `false` if the clause must fail, `true` if it must reach its cut.
    fn verdict(&self, clause: &Summary) -> Option<bool> {
        let mut binds = !clause.is_shallow;
        for (argument, key) in clause.keys.iter().enumerate().filter(|(_, key)| key.is_some()) {
            match self.key(argument) {
                Some(known) if known != *key => return Some(false),
                Some(_) => {}
                None => binds = true,
            }
        }
        let mut is_certain = !binds && clause.commits;
        for &guard in &clause.guards {
            match self.decide(guard, binds) {
                Some(false) => return Some(false),
                Some(true) => {}
                // The comparison may raise an error, which a later guard must not hide.
                None if matches!(guard, Guard::Order(..)) => return None,
                None => is_certain = false,
            }
        }
        is_certain.then_some(true)
    }
}

fn key_kinds(key: Option<Key>) -> Kinds {
    match key.map(|key| (key.is_functor(), key.as_constant())) {
        Some((true, _)) => Kinds::COMPOUND,
        Some((_, Some(constant))) if constant.as_atom().is_some() => Kinds::ATOM,
        Some((_, Some(_))) => Kinds::INTEGER,
        _ => !Kinds::VAR,
    }
}
