//! Turning a term into a clause body (ISO 7.6.2).
//!
//! Every goal must be callable, and a variable goal becomes `call(Goal)`, so that a cut that it is
//! bound to later stays local. The goal `$` becomes a cut, and a check of the goals after it.

use rustc_hash::FxHashMap;

use super::control::Construct;
use crate::store::{Atom, Cell, Fault, Functor, Limit, Outcome, Store, Type};
use crate::syntax::Extension;

/// The body as the database keeps it, and as `clause/2` shows it.
pub fn to_body(store: &mut Store, term: Cell) -> Outcome<Cell> {
    convert(store, term, |_, goal| goal.is_var())
}

/// The body as the interpreter needs it. `Module:Goal` whose module is still unbound is a variable
/// goal too: once the module is bound, the interpreter could not tell that `Goal` was never checked.
pub fn to_interpreted_body(store: &mut Store, term: Cell) -> Outcome<Cell> {
    convert(store, term, |store, goal| {
        let qualified = store.compound_at(goal).filter(|it| it.functor == Functor::QUALIFIED);
        goal.is_var() || qualified.is_some_and(|it| store.is_unbound(store.heap.get(it.first)))
    })
}

/// `is_late` picks the dereferenced goals that must go through `call/1`.
fn convert(
    store: &mut Store,
    term: Cell,
    is_late: impl Fn(&Store, Cell) -> bool + Copy,
) -> Outcome<Cell> {
    Ok(if check(store, term, is_late)? { wrap_late_goals(store, term, is_late) } else { term })
}

#[inline(always)]
fn is_guard(store: &Store, goal: Cell) -> bool {
    goal == Atom::DOLLAR.into() && store.dialect.has(Extension::Operators)
}

/// The operands of a dereferenced control construct. A module that is not an atom is an error for later.
#[inline(always)]
fn operands(store: &Store, goal: Cell) -> Option<[Cell; 2]> {
    let compound = store.compound_at(goal)?;
    let construct = Construct::of(compound.functor)?;
    let operands: [Cell; 2] = store.arguments(compound).try_into().ok()?;
    (construct != Construct::Qualified || store.deref(operands[0]).as_atom().is_some())
        .then_some(operands)
}

/// Raises an error for a goal that is not callable, and says whether any `is_late`.
fn check(store: &mut Store, body: Cell, is_late: impl Fn(&Store, Cell) -> bool) -> Outcome<bool> {
    let (mut pending, mut found, mut is_shared) = (Vec::new(), false, false);
    let mut next = Some(body);
    store.scratch.seen.clear();
    while let Some(goal) = next.map(|goal| store.deref(goal)) {
        match operands(store, goal) {
            Some([left, right]) if store.scratch.seen.insert(goal.address()) => {
                next = Some(left);
                pending.push(right);
                continue;
            }
            Some(_) => is_shared = true,
            None if is_late(store, goal) || is_guard(store, goal) => found = true,
            None if store.callable(goal).is_none() => {
                return Err(Fault::Type(Type::Callable, body).into());
            }
            None => {}
        }
        next = pending.pop();
    }
    if is_shared && store.is_cyclic(body) {
        return Err(Fault::Representation(Limit::AcyclicTerm).into());
    }
    Ok(found)
}

/// Rebuilds the control constructs from the top down, filling in each hole as it is reached.
fn wrap_late_goals(store: &mut Store, body: Cell, is_late: impl Fn(&Store, Cell) -> bool) -> Cell {
    let result = store.heap.new_var();
    let (mut pending, mut rebuilt) = (vec![(result, body)], FxHashMap::default());
    while let Some((hole, goal)) = pending.pop() {
        let goal = store.deref(goal);
        let filling = match store.compound(goal).zip(operands(store, goal)) {
            Some((compound, [first, rest]))
                if compound.functor.name() == Atom::COMMA
                    && is_guard(store, store.deref(first)) =>
            {
                let checked = store.build_named("$guard", &[rest]);
                store.build(Atom::COMMA, &[Atom::CUT.into(), checked])
            }
            None if is_guard(store, goal) => Atom::CUT.into(),
            Some((compound, operands)) => *rebuilt.entry(goal).or_insert_with(|| {
                store.build_with(compound.functor, |index, hole| {
                    pending.push((hole, operands[index]));
                    hole
                })
            }),
            None if is_late(store, goal) => store.build(Atom::CALL, &[goal]),
            None => goal,
        };
        store.bind(hole, filling);
    }
    store.deref(result)
}
