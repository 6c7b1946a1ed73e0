//! Single-sided rules: `Head, Guard => Body` matches a call without binding it, and then commits.
//!
//! Such a rule becomes an ordinary clause with a most general head, whose body tests the arguments:
//!
//! ```text
//! size([_|T], N), N > 0 => Body.      size(A, N) :- nonvar(A), A = [_|T], N > 0, !, Body.
//! ```

use rustc_hash::FxHashSet;

use crate::store::{Atom, Attributes, Cell, Compound, Fault, Limit, Outcome, Record, Store, Type};

struct Matcher<'s> {
    store: &'s mut Store,
    /// The variables that stand for a part of the call by now.
    seen: FxHashSet<Cell>,
    /// Each pattern that is still to be matched, with the variable that holds its part. The next is last.
    pending: Vec<(Cell, Cell)>,
    goals: Vec<Cell>,
}

impl Matcher<'_> {
    /// A term like `pattern` whose arguments are all new variables.
    fn shape(&mut self, pattern: Compound) -> Cell {
        let (first, mut parts) = (self.pending.len(), self.store.arguments(pattern).to_vec());
        for part in &mut parts {
            let argument = self.store.deref(*part);
            if !(argument.is_var() && self.seen.insert(argument)) {
                *part = self.store.heap.new_var();
                self.pending.push((argument, *part));
            }
        }
        self.pending[first..].reverse();
        self.store.build(pattern.functor.name(), &parts)
    }

    fn match_pending(&mut self) -> Outcome {
        while let Some((pattern, variable)) = self.pending.pop() {
            self.store.check_growth()?;
            let Some(compound) = self.store.compound(pattern) else {
                self.goals.push(self.store.build(Atom::IDENTICAL, &[variable, pattern]));
                continue;
            };
            let shape = self.shape(compound);
            self.goals.push(self.store.build(Atom::NONVAR, &[variable]));
            self.goals.push(self.store.build(Atom::EQUALS, &[variable, shape]));
        }
        Ok(())
    }

    /// Unifications that open the guard are part of the pattern, and so bind nothing either. Gives the rest.
    fn match_opening(&mut self, mut guard: Cell) -> Outcome<Cell> {
        loop {
            let [first, rest] =
                self.store.matches_placed(guard, Atom::COMMA).unwrap_or([guard, Cell::TRUE]);
            let sides = self.store.matches(first, Atom::EQUALS);
            match sides.map(|sides| sides.map(|it| self.store.deref(it))) {
                Some([variable, pattern]) if self.seen.contains(&variable) && !pattern.is_var() => {
                    self.pending.push((pattern, variable));
                    self.match_pending()?;
                    guard = rest;
                }
                _ => return Ok(guard),
            }
        }
    }
}

/// The clause for `Left => Body`, and what to keep as [`Rule::written`](crate::database::Rule::written).
/// The goals of the guard and the body keep their places.
pub fn translate_single_sided(
    store: &mut Store,
    [left, body]: [Cell; 2],
) -> Outcome<(Cell, Record)> {
    if store.is_cyclic(left) {
        return Err(Fault::Representation(Limit::AcyclicTerm).into());
    }
    let [mut head, guard] = store.matches_placed(left, Atom::COMMA).unwrap_or([left, Cell::TRUE]);
    let mut module = None;
    while let Some([name, plain]) = store.matches(head, Atom::COLON) {
        (module, head) = (Some(name), plain);
    }
    let pattern = store.callable(head).ok_or(match store.is_unbound(head) {
        true => Fault::Instantiation,
        false => Fault::Type(Type::Callable, head),
    })?;
    let mut roots = store.arguments(pattern).to_vec();
    roots.push(store.build(Atom::SINGLE_SIDED, &[left, body]));
    let written = store.record(&roots, Attributes::Drop);
    let mut matcher =
        Matcher { store, seen: FxHashSet::default(), pending: Vec::new(), goals: Vec::new() };
    let general = matcher.shape(pattern);
    matcher.match_pending()?;
    let guard = matcher.match_opening(guard)?;
    let Matcher { store, mut goals, .. } = matcher;
    goals.extend([guard, Atom::CUT.into()]);
    let body = goals.iter().rev().fold(body, |rest, &goal| store.build(Atom::COMMA, &[goal, rest]));
    let head = module.map_or(general, |name| store.build(Atom::COLON, &[name, general]));
    Ok((store.build(Atom::NECK, &[head, body]), written))
}
