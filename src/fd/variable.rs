//! Constrained variables: reading their domains, and narrowing them.
//!
//! Wherever a variable is expected, an integer will do. The usual cases go to `words`.

use super::range::Range;
use super::reactions::Lost;
use super::state::{Event, State};
use super::words::Seen;
use super::{Domain, Solver, Value};
use crate::store::{Atom, Cell, Fault, Outcome, Stop, Type, require};

impl Solver<'_> {
    #[inline]
    pub(super) fn state(&self, var: Cell) -> Option<State> {
        State::of(self.store, self.store.deref(var))
    }

    /// The state of an unbound variable, which is made if need be.
    #[inline]
    pub(super) fn constrain(&mut self, var: Cell) -> Outcome<State> {
        let var = self.store.deref(var);
        require(var.is_var())?;
        Ok(State::of(self.store, var).unwrap_or_else(|| State::add_to(self.store, var)))
    }

    #[inline]
    pub(super) fn value(&self, term: Cell) -> Option<Value> {
        Value::integer(self.store, term)
    }

    /// The bounds of a term that has no state.
    fn plain_bounds(&self, term: Cell) -> Outcome<Range> {
        match self.value(term) {
            Some(value) => Ok(Range::only(value)),
            None if self.store.is_unbound(term) => Ok(Range::ALL),
            None => Err(Fault::Type(Type::Integer, term).into()),
        }
    }

    /// For a domain that is not a mask.
    fn bounds_in(&self, state: State) -> Outcome<Range> {
        let end = |place| Value::read(self.store, self.store.heap.get(place)).ok_or(Stop::Fail);
        Ok(Range::new(end(state.low())?, end(state.high())?))
    }

    #[inline]
    pub fn bounds(&self, var: Cell) -> Outcome<Range> {
        match Seen::of(self.store, var).bounds() {
            Some((min, max)) => Ok(Range::new(Value::Small(min), Value::Small(max))),
            None => self.state(var).map_or_else(|| self.plain_bounds(var), |it| self.bounds_in(it)),
        }
    }

    #[inline]
    pub fn domain(&self, var: Cell) -> Outcome<Domain> {
        match (self.state(var), self.store.deref(var).as_int()) {
            (Some(state), _) => self.domain_in(state),
            (None, Some(min)) => Ok(Domain::Bits { min, mask: 1 }),
            (None, None) => self.plain_bounds(var).map(Domain::from),
        }
    }

    #[inline]
    fn domain_in(&self, state: State) -> Outcome<Domain> {
        let [base, inside] = [state.low(), state.inside()].map(|it| self.store.heap.get(it));
        if let (Some(base), Some(mask @ 1..)) = (base.as_int(), inside.as_int()) {
            return Ok(Domain::bits(base, mask as u64));
        }
        let Some(ends) = self.store.compound(inside) else {
            return Ok(self.bounds_in(state)?.into());
        };
        let ranges = self.store.arguments(ends).chunks_exact(2).filter_map(|pair| {
            Some(Range::new(Value::read(self.store, pair[0])?, Value::read(self.store, pair[1])?))
        });
        Ok(Domain::of(ranges))
    }

    /// Keeps only the values of `var` that are in `range`.
    #[inline]
    pub(super) fn clip(&mut self, var: Cell, range: &Range) -> Outcome {
        match Seen::of(self.store, var) {
            Seen::Other => self.clip_any(var, range),
            _ => self.clip_to_words(var, range.min.saturated(), range.max.saturated()),
        }
    }

    #[inline(never)]
    pub(super) fn clip_any(&mut self, var: Cell, range: &Range) -> Outcome {
        let bounds = self.bounds(var)?;
        if range.min <= bounds.min && bounds.max <= range.max {
            return Ok(());
        }
        self.narrow(var, &bounds, &self.domain(var)?.clipped(range))
    }

    pub fn exclude(&mut self, var: Cell, value: &Value) -> Outcome {
        match *value {
            Value::Small(value) => self.exclude_word(var, value),
            _ => self.exclude_from_any(var, value),
        }
    }

    #[inline(never)]
    pub(super) fn exclude_from_any(&mut self, var: Cell, value: &Value) -> Outcome {
        let old = self.domain(var)?;
        if old.contains(value) {
            self.narrow(var, &old.bounds(), &old.without(value))
        } else {
            Ok(())
        }
    }

    /// Keeps only the values of `var` that are in `domain`.
    pub fn restrict(&mut self, var: Cell, domain: &Domain) -> Outcome {
        let term = self.store.deref(var);
        match (Seen::of(self.store, term), domain) {
            (Seen::Known(known), _) => return require(domain.contains(&Value::Small(known))),
            (Seen::Narrow(narrow), _) => return self.keep(narrow, domain.mask_from(narrow.base)),
            // The first domain of a variable has nobody to tell.
            (Seen::Other, &Domain::Bits { min, mask: mask @ 2.. })
                if term.is_var() && self.state(term).is_none() =>
            {
                let (state, base) = (State::add_to(self.store, term), self.store.new_int(min));
                self.set_domain(state, [base, Cell::NIL, Cell::wide_count(mask)]);
                return Ok(());
            }
            _ => {}
        }
        let old = self.domain(var)?;
        let new = old.meet(domain);
        if new != old {
            self.narrow(var, &old.bounds(), &new)
        } else if term.is_var() {
            self.constrain(var).map(drop)
        } else {
            Ok(())
        }
    }

    pub fn fix(&mut self, var: Cell, value: Value) -> Outcome {
        match value {
            Value::Small(value) => self.clip_to_words(var, value, value),
            _ => self.clip_any(var, &Range::only(value)),
        }
    }

    fn narrow(&mut self, var: Cell, old_bounds: &Range, new: &Domain) -> Outcome {
        require(!new.is_empty() && self.store.is_unbound(var))?;
        let bounds = new.bounds();
        if let Some(value) = bounds.single() {
            let (var, value) = (self.store.deref(var), value.write(self.store));
            match self.state(var) {
                Some(state) => self.settle(var, state, value, Lost::Any),
                None => self.store.bind(var, value),
            }
            return Ok(());
        }
        let state = self.constrain(var)?;
        let cells = [bounds.min.write(self.store), bounds.max.write(self.store), self.inside(new)];
        self.set_domain(state, cells);
        if (bounds.min.is_finite() && bounds.max.is_finite()) || self.may_chase(var) {
            self.announce(state, if bounds == *old_bounds { Event::Any } else { Event::Bounds });
        }
        Ok(())
    }

    fn inside(&mut self, domain: &Domain) -> Cell {
        match domain {
            &Domain::Bits { mask, .. } => Cell::wide_count(mask),
            Domain::Ranges(ranges) if ranges.len() == 1 => Cell::NIL,
            Domain::Ranges(ranges) => {
                let ends = ranges.iter().flat_map(|it| [&it.min, &it.max]);
                let ends: Vec<Cell> = ends.map(|end| end.write(self.store)).collect();
                self.store.build(Atom::RANGES, &ends)
            }
        }
    }

    /// The `cells` are the first three arguments of the state.
    #[inline]
    pub(super) fn set_domain(&mut self, state: State, cells: [Cell; 3]) {
        for (place, cell) in [state.low(), state.high(), state.inside()].into_iter().zip(cells) {
            if self.store.heap.get(place) != cell {
                self.store.assign(place, cell);
            }
        }
        self.retest(state, Lost::Any);
    }

    /// Binds a dereferenced variable to the one value that it has left.
    #[inline(always)]
    pub(super) fn settle(&mut self, var: Cell, state: State, value: Cell, lost: Lost) {
        self.bind(var, value);
        self.announce_value(state, value, lost);
    }

    #[inline(always)]
    fn announce_value(&mut self, state: State, value: Cell, lost: Lost) {
        let reactions = self.store.heap.get(state.reactions());
        if reactions != Cell::NIL {
            self.agenda.reactions.push_back((reactions, value));
        }
        self.announce(state, Event::Fixed);
        self.retest(state, lost);
    }

    /// Binds a variable whose constraints are taken care of. Only other attributes need their hooks.
    #[inline(always)]
    fn bind(&mut self, var: Cell, value: Cell) {
        let first = self.store.attributes(var).and_then(|it| self.store.matches(it, Atom::ATT));
        if first.is_some_and(|[_, _, others]| others == Cell::NIL) {
            self.store.assign(var.address(), value);
        } else {
            self.store.bind(var, value);
        }
    }

    /// Makes two variables one.
    pub(super) fn equate(&mut self, left: Cell, right: Cell) -> Outcome {
        let (left, right) = (self.store.deref(left), self.store.deref(right));
        match (self.value(left), self.value(right)) {
            (Some(value), _) => self.fix(right, value),
            (_, Some(value)) => self.fix(left, value),
            _ if left == right => Ok(()),
            _ => {
                self.constrain(left).and(self.constrain(right))?;
                let (left, right) = (self.store.deref(left), self.store.deref(right));
                let (older, newer) =
                    if left.address() < right.address() { (left, right) } else { (right, left) };
                let state = self.constrain(newer)?;
                self.bind(newer, older);
                self.pass_on(state, older)
            }
        }
    }

    /// The hook: a variable with this attribute has been bound to `other`.
    pub fn unified(&mut self, attribute: Cell, other: Cell) -> Outcome {
        match State::in_attribute(self.store, attribute) {
            Some(state) => self.pass_on(state, other),
            None => self.resume(attribute),
        }
    }

    fn pass_on(&mut self, state: State, other: Cell) -> Outcome {
        self.restrict(other, &self.domain_in(state)?)?;
        if !self.store.is_unbound(other) {
            self.announce_value(state, self.store.deref(other), Lost::Any);
            return Ok(());
        }
        self.pass_reactions_on(state, other)?;
        for event in Event::ALL {
            for propagator in self.watchers(state, event) {
                if !self.merge_terms(propagator)? {
                    self.watch(other, event, propagator)?;
                    self.schedule(propagator);
                }
            }
        }
        Ok(())
    }

    /// How many constraints wait on a variable.
    pub fn degree(&self, var: Cell) -> usize {
        let (var, Some(state)) = (self.store.deref(var), self.state(var)) else { return 0 };
        let propagators: usize = Event::ALL.iter().map(|&it| self.watchers(state, it).len()).sum();
        let others = [state.reactions(), state.tests()].map(|it| self.count_reactions(var, it));
        propagators + others[0] + others[1]
    }
}
