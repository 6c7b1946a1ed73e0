//! Noticing a negation that *flounders*: it is called with an unbound variable that matters elsewhere.
//!
//! `\+ r(X)` asks whether no X at all has r. That is what the clause means only if X is the
//! negation's own, as `_` is. If a later goal or the answer has X too, the order of the goals decides.

use rustc_hash::FxHashSet;

use super::branch::{self, Pending, Purpose, name_of};
use super::naming::Namer;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Store};
use crate::unifier;

/// So many bodies after the negation are searched for its variables.
const MAX_BODIES: usize = 200;

/// The warning for `goal`, if it flounders. `rest` is the resolvent after it.
pub fn warning(m: &mut Machine, namer: &mut Namer, goal: Cell, rest: Cell) -> Option<String> {
    let store = &mut m.state.store;
    let is_negation = |store: &Store, it| {
        matches!(name_of(store, it), "\\+" | "not") && branch::parts::<1>(store, it).is_ok()
    };
    if is_negation(store, goal) {
        // `\+ \+ Goal` is meant to leave its variables unbound.
        (!is_negation(store, branch::parts::<1>(store, goal).ok()?[0])).then_some(())?;
    } else {
        let [left, right] =
            branch::parts(store, goal).ok().filter(|_| name_of(store, goal) == "\\=")?;
        let is_undecided =
            !store.identical(left, right) && unifier::can_unify(store, left, right).ok()?;
        is_undecided.then_some(())?;
    }
    let own = store.variables(goal);
    own.first()?;
    let later = later_terms(store, rest);
    let later = store.new_list(&later);
    let later: FxHashSet<Cell> = store.variables(later).into_iter().collect();
    let name = namer.name(own.into_iter().find(|it| later.contains(it))?);
    Some(format!(
        "flounders: {name} is still unbound, so this holds only if it holds for every {name}"
    ))
}

/// The goals that are still to run, and what is shown or collected after them.
fn later_terms(store: &Store, rest: Cell) -> Vec<Cell> {
    let mut terms = Vec::new();
    for pending in branch::pending(store, rest).take(MAX_BODIES) {
        match pending {
            Pending::Goal(body, _) => terms.push(body),
            Pending::Commit(_) => {}
            Pending::Aside(Purpose::Negation | Purpose::Forall, ..) => break,
            Pending::Aside(.., seen) => terms.push(seen),
            Pending::Answer(bindings) => {
                let is_shown = |&pair: &Cell| {
                    store
                        .matches(pair, Atom::EQUALS)
                        .is_some_and(|[name, _]| !name_of(store, name).starts_with('_'))
                };
                terms.extend(store.list(bindings).unwrap_or_default().into_iter().filter(is_shown));
            }
        }
    }
    terms
}
