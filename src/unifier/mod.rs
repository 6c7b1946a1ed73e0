//! The general unifier: the Martelli–Montanari rules, over a work list of equations on the heap.
//!
//! | Rule | The equation | What is done |
//! |---|---|---|
//! | Delete | `t = t` | Drop it |
//! | Orient | `t = X` | Turn it round |
//! | Eliminate | `X = t` | Bind `X` |
//! | Decompose | `f(s…) = f(t…)` | Replace it by the equations between the arguments |
//! | Clash | `f(s…) = g(t…)` | Fail |
//! | Occurs-Check | `X = f(…X…)` | Fail, if the flag `occurs_check` asks for that |
//!
//! This departs from the rules on paper in two ways. Eliminate does not rewrite the other
//! equations: it binds the variable, and dereferencing applies the substitution as each equation is
//! taken up. And Occurs-Check waits until the equations are solved, to look at all the bindings in
//! one search (`occurs`).
//!
//! `short_cuts` settles the commonest equations without the work list. The instructions that match
//! a clause's head are these same rules, with one side known: `engine/instructions/unify.rs`.
//!
//! **Invariant:** a failed unification leaves its bindings on the trail. The caller backtracks.

mod occurs;
mod short_cuts;

pub use occurs::check_occurs;
pub use short_cuts::{are_apart, unify_constant};

use crate::store::{Address, Cell, OccursCheck, Outcome, Stop, Store, Tag, require};

/// Solves `left = right`, both dereferenced. With `CHECK`, it notes the bindings that the rule
/// Occurs-Check has to look at.
#[inline(never)]
fn solve<const CHECK: bool>(store: &mut Store, mut left: Cell, mut right: Cell) -> Outcome {
    let mut equations = store.scratch.start_unifying();
    loop {
        if left == right {
            // Delete: t = t says nothing.
        } else if left.is_var() || right.is_var() {
            // Orient, then Eliminate: from here on, the variable stands for the term.
            let (var, value) = orient(left, right);
            store.bind(var, value);
            if CHECK && value.is_compound() {
                store.scratch.variables.push(var);
            }
        } else if let Some(one) = store.compound_at(left)
            && let Some(other) = store.compound_at(right)
            && one.functor == other.functor
        {
            // Decompose: f(s…) = f(t…) gives way to the equations between its arguments.
            store.scratch.decompose(&mut equations, one, other);
        } else if clash(store, left, right) {
            return Err(Stop::Fail);
        }
        let Some((one, other)) = store.scratch.next_pair(&mut equations) else { return Ok(()) };
        (left, right) = (store.deref(store.heap.get(one)), store.deref(store.heap.get(other)));
    }
}

/// Orient: puts the variable of an equation on the left. Of two variables it takes the plain one,
/// which wakes no goal, or else the newer, whose binding is less likely to need trailing.
#[inline(always)]
fn orient(left: Cell, right: Cell) -> (Cell, Cell) {
    if !right.is_var() || (left.is_var() && left.yields_to(right)) {
        (left, right)
    } else {
        (right, left)
    }
}

/// Clash: two cells that no other rule fits are different symbols, unless they are boxes that hold
/// the same float, big integer or string.
#[inline(always)]
fn clash(store: &Store, left: Cell, right: Cell) -> bool {
    left.tag() != Tag::Boxed
        || right.tag() != Tag::Boxed
        || store.box_cells(left) != store.box_cells(right)
}

/// Unifies two terms as the `occurs_check` flag says.
#[inline(never)]
pub fn unify(store: &mut Store, left: Cell, right: Cell) -> Outcome {
    unify_values(store, store.deref(left), store.deref(right))
}

/// The same for two dereferenced terms. An equation that one rule settles needs no work list.
#[inline(always)]
pub fn unify_values(store: &mut Store, left: Cell, right: Cell) -> Outcome {
    if left == right {
        Ok(())
    } else if left.is_var() || right.is_var() {
        let (var, value) = orient(left, right);
        if store.occurs_check != OccursCheck::False && value.is_compound() {
            check_occurs(store, var, value, value)?;
        }
        store.bind(var, value);
        Ok(())
    } else {
        require(!are_apart(store, left, right))?;
        solve_with(store, left, right, store.occurs_check)
    }
}

/// Unifies the `arguments` of a call with those of a head that has just been renamed apart, which lie
/// from `first` up.
#[inline]
pub fn unify_renamed(store: &mut Store, arguments: &[Cell], first: Address) -> Outcome {
    let mut pairs = arguments.iter().enumerate();
    let pair = |store: &Store, index, argument| {
        (store.deref(argument), store.deref(store.heap.get(first + index)))
    };
    if store.occurs_check == OccursCheck::False {
        return pairs.try_for_each(|(index, &argument)| {
            let (left, right) = pair(store, index, argument);
            unify_values(store, left, right)
        });
    }
    store.scratch.variables.clear();
    for (index, &argument) in pairs {
        let (left, right) = pair(store, index, argument);
        solve::<true>(store, left, right)?;
    }
    occurs::check_renamed(store, first)
}

/// Unifies `term` with a `new` one that has no variable in common with it. If `term` is a variable,
/// as for most results, that needs no occurs check.
#[inline]
pub fn unify_new(store: &mut Store, term: Cell, new: Cell) -> Outcome {
    let (term, new) = (store.deref(term), store.deref(new));
    if term.is_var() && !new.is_var() {
        store.bind(term, new);
        return Ok(());
    }
    unify_values(store, term, new)
}

/// Unifies two terms as `check` says, whatever the flag is.
pub fn unify_with(store: &mut Store, left: Cell, right: Cell, check: OccursCheck) -> Outcome {
    solve_with(store, store.deref(left), store.deref(right), check)
}

#[inline(always)]
fn solve_with(store: &mut Store, left: Cell, right: Cell, check: OccursCheck) -> Outcome {
    if check == OccursCheck::False {
        return solve::<false>(store, left, right);
    }
    store.scratch.variables.clear();
    solve::<true>(store, left, right)?;
    // Occurs-Check, for each variable that was bound to a compound term.
    if store.scratch.variables.is_empty() { Ok(()) } else { occurs::check_bindings(store, check) }
}

/// Whether two terms unify. It binds nothing, and so wakes no goal.
#[inline(never)]
pub fn can_unify(store: &mut Store, left: Cell, right: Cell) -> Outcome<bool> {
    match store.tentatively(|store| unify(store, left, right)) {
        Ok(()) => Ok(true),
        Err(Stop::Fail) => Ok(false),
        Err(raise) => Err(raise),
    }
}

/// Whether two dereferenced terms unify, or `None` if that would wake a goal, which could still fail. Bindings
/// stay only if `keep` asks for that, and the terms unify or raise an error.
#[inline(never)]
pub fn attempt_to_unify(
    store: &mut Store,
    left: Cell,
    right: Cell,
    keep: bool,
) -> Outcome<Option<bool>> {
    store.provisionally(|store| {
        let unifies = match unify_values(store, left, right) {
            Ok(()) => Ok((!store.has_woken()).then_some(true)),
            Err(Stop::Fail) => Ok(Some(false)),
            Err(raise) => Err(raise),
        };
        let stays = keep && matches!(unifies, Ok(Some(true)) | Err(_));
        (unifies, stays)
    })
}

/// Unifies a term with the one whose variant key is `cells`. One with constant arguments is not built.
#[inline]
pub fn unify_variant_key(store: &mut Store, term: Cell, cells: &[Cell]) -> Outcome {
    if let Some(compound) = store.compound(term)
        && let [functor, arguments @ ..] = cells
        && *functor == compound.functor.into()
        && arguments.iter().all(|cell| cell.is_immediate())
    {
        return (0..).zip(arguments).try_for_each(|(index, &constant)| {
            unify_constant(store, store.heap.get(compound.first + index), constant)
        });
    }
    let other = store.term_of_variant_key(cells);
    store.note_built(other);
    unify(store, term, other)
}
