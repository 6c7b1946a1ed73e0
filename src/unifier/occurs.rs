//! The rule Occurs-Check: no binding may put a variable inside its own value.
//!
//! Checking each binding as it is made can scan the same subterms again and again. After the
//! equations are solved, a variable occurs in its value exactly when its binding lies on a cycle,
//! and one depth-first search over all the new bindings finds that in linear time.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use crate::store::{Address, Cell, Fault, OccursCheck, Outcome, Stop, Store};

/// So few are checked one by one, which can use what is known about ground terms.
const FEW_BINDINGS: usize = 8;

/// Checks that `var`, which is to be bound to `whole`, does not occur in this `part` of it.
#[inline(always)]
pub fn check_occurs(store: &mut Store, var: Cell, part: Cell, whole: Cell) -> Outcome {
    if store.occurs(var, part) { Err(violation(var, whole, store.occurs_check)) } else { Ok(()) }
}

/// Checks the bindings that the solver has just noted.
#[inline(never)]
pub(super) fn check_bindings(store: &mut Store, check: OccursCheck) -> Outcome {
    let bound = std::mem::take(&mut store.scratch.variables);
    let culprit = if bound.len() <= FEW_BINDINGS {
        bound.iter().copied().find(|&var| occurs_in_value(store, var))
    } else {
        binding_on_cycle(store, &bound)
    };
    store.scratch.variables = bound;
    let Some(var) = culprit else { return Ok(()) };
    let value = store.deref(var);
    store.unbind(var);
    Err(violation(var, value, check))
}

/// The same after unifying with a head that was renamed apart from `first` up. The call's terms lead
/// into the head only by a binding of one of their own variables, so a cycle that passes from the head
/// into the call must come back by such a binding. Only those need a look, and the head's own.
pub(super) fn check_renamed(store: &mut Store, first: Address) -> Outcome {
    let Store { heap, scratch, .. } = store;
    scratch
        .variables
        .retain(|var| var.address() < first || heap.get(var.address()).address() >= first);
    if scratch.variables.is_empty() { Ok(()) } else { check_bindings(store, store.occurs_check) }
}

fn occurs_in_value(store: &mut Store, var: Cell) -> bool {
    let value = store.deref(var);
    store.unbind(var);
    let occurs = store.occurs(var, value);
    store.rebind(var, value);
    occurs
}

fn binding_on_cycle(store: &mut Store, bound: &[Cell]) -> Option<Cell> {
    let on_first_cycle = store.find_cycles(bound, |store, path, start| {
        let bound: FxHashSet<Cell> = bound.iter().copied().collect();
        let mut cycle = path.iter().skip_while(|step| step.term != start);
        ControlFlow::Break(cycle.find_map(|step| {
            let argument = store.arguments(step.compound)[step.entered - 1];
            // The variable may be the argument's own cell, or any link in its chain of bindings.
            let own = Cell::var_at(step.compound.first + (step.entered - 1));
            let link = |cell: &Cell| cell.is_var().then(|| store.heap.get(cell.address()));
            std::iter::successors(Some(argument), link).chain([own]).find(|it| bound.contains(it))
        }))
    })?;
    // A cycle without a new binding was made earlier, with the check off. It is no fault of
    // this unification, but it may hide one from the search.
    on_first_cycle.or_else(|| bound.iter().copied().find(|&var| occurs_in_value(store, var)))
}

#[cold]
fn violation(var: Cell, term: Cell, check: OccursCheck) -> Stop {
    match check {
        OccursCheck::Error => Fault::OccursCheck { var, term }.into(),
        _ => Stop::Fail,
    }
}
