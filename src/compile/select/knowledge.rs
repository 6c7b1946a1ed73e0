//! What a decision tree has learnt about a call, and what follows for the demands of a clause.

use std::borrow::Cow;

use super::demands::{Demand, Effect, Opening, Origin, Path, Place};
use crate::compile::{Kinds, Orders};
use crate::store::{Cell, Key};

/// One thing that is known about a call.
#[derive(Clone, Copy)]
pub enum Fact {
    /// The part has this principal symbol, or with `None`, one that no candidate asks for.
    Key(Path, Option<Key>),
    Kind(Path, Kinds),
    /// Both sides are small integers, in one of these orders.
    Order(Path, Place, Orders),
    /// The parts are one and the same term, or else they do not unify.
    Same(Path, Path, bool),
}

impl Fact {
    fn looks_inside(self, part: Path) -> bool {
        match self {
            Self::Order(one, Place::Part(other), _) | Self::Same(one, other, true) => {
                one.is_inside(part) || other.is_inside(part)
            }
            Self::Same(one, other, false) => {
                [one, other].iter().any(|&path| path == part || path.is_inside(part))
            }
            Self::Key(path, _) | Self::Kind(path, _) | Self::Order(path, ..) => {
                path.is_inside(part)
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    /// The demand is met already, and its step would do nothing.
    Met,
    Fails,
    Open(Effect),
}

#[derive(Clone, Default)]
pub struct Knowledge(Vec<Fact>);

impl Knowledge {
    pub fn with(&self, fact: Fact) -> Self {
        Self([&self.0[..], &[fact]].concat())
    }

    pub fn key(&self, path: Path) -> Option<Option<Key>> {
        self.0.iter().find_map(|fact| match *fact {
            Fact::Key(known, key) if known == path => Some(key),
            _ => None,
        })
    }

    /// Whether the call is certain to have this part.
    pub fn can_read(&self, path: Path) -> bool {
        path.parent().is_none_or(|(parent, index)| {
            let functor = self.key(parent).flatten().and_then(Key::as_functor);
            functor.is_some_and(|functor| usize::from(index) < functor.arity())
        })
    }

    /// The kinds that a part may be.
    pub fn kinds(&self, path: Path) -> Kinds {
        let kinds = self.0.iter().map(|fact| match *fact {
            Fact::Key(known, key) if known == path => key.map_or(!Kinds::VAR, Kinds::with_key),
            Fact::Kind(known, kinds) if known == path => kinds,
            Fact::Order(left, right, _) if left == path || right == Place::Part(path) => {
                Kinds::INTEGER
            }
            _ => Kinds::ANY,
        });
        kinds.fold(Kinds::ANY, |one, other| one & other)
    }

    fn key_at(&self, place: Place) -> Option<Key> {
        match place {
            Place::Constant(constant) => Some(Key::constant(constant)),
            Place::Part(path) => self.key(path)?,
        }
    }

    fn constants(&self, left: Path, right: Place) -> Option<(Cell, Cell)> {
        Some((self.key(left)??.as_constant()?, self.key_at(right)?.as_constant()?))
    }

    /// The orders that two places may be in, if both are known to be small integers.
    pub fn orders(&self, left: Path, right: Place) -> Option<Orders> {
        if let Some((left, right)) = self.constants(left, right).and_then(|(a, b)| a.int_words(b)) {
            let all = [Orders::LESS, Orders::EQUAL, Orders::GREATER];
            return all.into_iter().find(|order| order.admit(Some(left.cmp(&right))));
        }
        let known = self.0.iter().filter_map(|fact| match *fact {
            Fact::Order(a, b, orders) if (a, b) == (left, right) => Some(orders),
            Fact::Order(a, b, orders) if (b, Place::Part(a)) == (Place::Part(left), right) => {
                Some(orders.mirrored())
            }
            _ => None,
        });
        known.reduce(|one, other| one & other)
    }

    /// `true` if the two are identical, and `false` if no binding can make them so.
    pub fn same(&self, left: Path, right: Place) -> Option<bool> {
        let told = self.0.iter().find_map(|fact| match (*fact, right) {
            (Fact::Same(a, b, same), Place::Part(right))
                if [(a, b), (b, a)].contains(&(left, right)) =>
            {
                Some(same)
            }
            _ => None,
        });
        let by_order = || {
            let orders = self.orders(left, right)?;
            settle(orders.meet(Orders::EQUAL), orders.meet(!Orders::EQUAL))
        };
        let by_key = || {
            let (one, other) = (self.key(left)??, self.key_at(right)?);
            (one != other || one.as_constant().is_some()).then_some(one == other)
        };
        told.or_else(by_order).or_else(by_key)
    }

    /// Whether the part has this principal symbol.
    fn has_key(&self, path: Path, key: Key) -> Option<bool> {
        if let Some(known) = self.key(path) {
            return Some(known == Some(key));
        }
        match self.kinds(path) {
            kinds if kinds.meet(Kinds::VAR) => None,
            kinds if !kinds.meet(Kinds::with_key(key)) => Some(false),
            _ => self.same(path, Place::Constant(key.as_constant()?)),
        }
    }

    /// Whether a demand is certain to be met without a binding, or certain to fail. `has_bound` says
    /// that earlier steps may have bound variables.
    fn decide(&self, demand: Demand, has_bound: bool) -> Option<bool> {
        match demand {
            Demand::Symbol(path, key) => self.has_key(path, key),
            Demand::Unify(left, right) => self.same(left, Place::Part(right)),
            Demand::Same { expect, left, right } => Some(self.same(left, right)? == expect),
            Demand::Kind(path, accept) => {
                let kinds = self.kinds(path);
                let kinds = if has_bound && kinds.meet(Kinds::VAR) { Kinds::ANY } else { kinds };
                settle(kinds.meet(accept), kinds.meet(!accept))
            }
            Demand::Order(left, right, accept) => {
                let orders = self.orders(left, right)?;
                settle(orders.meet(accept), orders.meet(!accept))
            }
            Demand::Wake => (!has_bound).then_some(true),
            Demand::Cut | Demand::Other(_) => None,
        }
    }

    /// Whether a unification has an unbound variable on one side, and no room for it on the other.
    fn cannot_fail(&self, demand: Demand) -> bool {
        let is_unbound = |path| self.kinds(path) == Kinds::VAR;
        let is_flat = |path| !self.kinds(path).meet(Kinds::COMPOUND);
        match demand {
            Demand::Symbol(path, _) => is_unbound(path),
            Demand::Unify(one, other) => {
                (is_unbound(one) && is_flat(other)) || (is_unbound(other) && is_flat(one))
            }
            _ => false,
        }
    }

    /// The demands of a clause, each with what will become of it.
    pub fn judge(&self, clause: &Opening) -> impl Iterator<Item = (Origin, Demand, Prospect)> {
        clause.demands.iter().scan(false, |has_bound, &(origin, demand)| {
            let prospect = match self.decide(demand, *has_bound) {
                Some(true) => Prospect::Met,
                Some(false) => Prospect::Fails,
                None if !*has_bound && self.cannot_fail(demand) => Prospect::Open(Effect::Bind),
                None => Prospect::Open(demand.effect()),
            };
            *has_bound |= matches!(prospect, Prospect::Open(Effect::Bind | Effect::Unify));
            Some((origin, demand, prospect))
        })
    }

    /// The clauses among `candidates` that a call may still need, in order.
    pub fn narrow(&self, openings: &[Opening], candidates: &[usize]) -> Vec<usize> {
        let (mut remaining, mut known) =
            (Vec::with_capacity(candidates.len()), Cow::Borrowed(self));
        for &candidate in candidates {
            let verdict = known.verdict(&openings[candidate]);
            if verdict != Some(false) {
                remaining.push(candidate);
                let lent = &openings[candidate].lent;
                let is_lost = |fact: &Fact| lent.iter().any(|&part| fact.looks_inside(part));
                if known.0.iter().any(is_lost) {
                    known.to_mut().0.retain(|fact| !is_lost(fact));
                }
            }
            if verdict == Some(true) {
                break;
            }
        }
        remaining
    }

    /// `false` if the clause must fail, `true` if it cannot fail before its cut.
    fn verdict(&self, clause: &Opening) -> Option<bool> {
        if clause.keys.iter().any(|&(path, key)| self.key(path).is_some_and(|it| it != Some(key))) {
            return Some(false);
        }
        let (mut may_fail, mut may_raise) = (false, false);
        for (_, demand, prospect) in self.judge(clause) {
            match prospect {
                _ if matches!(demand, Demand::Cut) => return (!may_fail).then_some(true),
                // A later failure must not hide an error, or what a woken goal does.
                Prospect::Fails => return (!may_raise).then_some(false),
                Prospect::Open(_) if matches!(demand, Demand::Wake) => {
                    (may_fail, may_raise) = (true, true)
                }
                Prospect::Met | Prospect::Open(Effect::None | Effect::Output | Effect::Bind) => {}
                Prospect::Open(Effect::Compute) => may_raise = true,
                Prospect::Open(Effect::Compare) => (may_fail, may_raise) = (true, true),
                Prospect::Open(Effect::Test | Effect::Unify) => may_fail = true,
            }
        }
        None
    }
}

fn settle(may_hold: bool, may_fail: bool) -> Option<bool> {
    (!(may_hold && may_fail)).then_some(may_hold)
}
