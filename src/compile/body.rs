//! Turning a term into a clause body (ISO 7.6.2).
//!
//! Every goal must be callable, and a variable goal becomes `call(Goal)`, so that a cut that it is
//! bound to later stays local.

use rustc_hash::FxHashMap;

use crate::store::{Atom, Cell, Fault, Functor, Limit, Outcome, Store, Type};

/// Whether a goal's meaning depends on the body around it, so that it is no ordinary predicate.
#[inline]
pub fn is_control(functor: Functor) -> bool {
    const CUT: Functor = Functor::new(Atom::CUT, 0);
    functor == CUT || is_connective(functor)
}

#[inline]
fn is_connective(functor: Functor) -> bool {
    const BAR: Functor = Functor::new(Atom::BAR, 2);
    matches!(
        functor,
        Functor::CONJUNCTION
            | Functor::DISJUNCTION
            | Functor::IF_THEN
            | Functor::SOFT_IF_THEN
            | BAR
    )
}

/// The functor and operands of a control construct whose operands are goals.
fn operands(store: &Store, goal: Cell) -> Option<(Functor, [Cell; 2])> {
    let compound = store.compound(goal)?;
    let operands: [Cell; 2] = store.arguments(compound).try_into().ok()?;
    let names_module = || store.deref(operands[0]).as_atom().is_some();
    (is_connective(compound.functor) || (compound.functor == Functor::QUALIFIED && names_module()))
        .then_some((compound.functor, operands))
}

pub fn to_body(store: &mut Store, term: Cell) -> Outcome<Cell> {
    Ok(if has_variable_goal(store, term)? { wrap_variable_goals(store, term) } else { term })
}

fn has_variable_goal(store: &mut Store, body: Cell) -> Outcome<bool> {
    let (mut pending, mut found, mut is_shared) = (Vec::new(), false, false);
    let mut next = Some(body);
    store.scratch.seen.clear();
    while let Some(goal) = next.map(|goal| store.deref(goal)) {
        match operands(store, goal) {
            Some((_, [left, right])) if store.scratch.seen.insert(goal.address()) => {
                next = Some(left);
                pending.push(right);
                continue;
            }
            Some(_) => is_shared = true,
            None if goal.is_var() => found = true,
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
fn wrap_variable_goals(store: &mut Store, body: Cell) -> Cell {
    let result = store.heap.new_var();
    let (mut pending, mut rebuilt) = (vec![(result, body)], FxHashMap::default());
    while let Some((hole, goal)) = pending.pop() {
        let filling = match operands(store, goal) {
            Some((functor, operands)) => *rebuilt.entry(store.deref(goal)).or_insert_with(|| {
                store.build_with(functor, |index, hole| {
                    pending.push((hole, operands[index]));
                    hole
                })
            }),
            None if store.is_unbound(goal) => store.build(Atom::CALL, &[goal]),
            None => goal,
        };
        store.bind(hole, filling);
    }
    store.deref(result)
}
