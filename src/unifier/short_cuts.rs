//! Equations whose outcome shows at a glance, so that they need no work list.

use crate::store::{Cell, Compound, Outcome, Store, Tag, require};

/// Unifies a term with an atom or an immediate integer, in which nothing can occur.
#[inline(always)]
pub fn unify_constant(store: &mut Store, term: Cell, constant: Cell) -> Outcome {
    let mut cell = term;
    while cell != constant {
        require(cell.is_var())?;
        let value = store.heap.get(cell.address());
        if value == cell {
            store.bind(cell, constant);
            break;
        }
        cell = value;
    }
    Ok(())
}

/// Whether a glance shows that two different, dereferenced cells do not unify.
#[inline(always)]
pub fn are_apart(store: &Store, left: Cell, right: Cell) -> bool {
    if left.tag() == right.tag() {
        left.is_immediate() || (left.tag() == Tag::Struct && is_plain_clash(store, left, right))
    } else {
        !left.is_var() && !right.is_var()
    }
}

/// Whether two structures differ in their functors, or in constants that are directly their arguments.
/// Rules may be applied in any order, and this one first saves making bindings only to undo them.
#[inline(never)]
fn is_plain_clash(store: &Store, left: Cell, right: Cell) -> bool {
    let functor = store.heap.functor_of(left);
    let arguments = store.arguments(Compound { functor, first: left.address() + 1 });
    functor != store.heap.functor_of(right)
        || arguments.iter().zip(1..).any(|(&one, index)| {
            let other = || store.heap.get(right.address() + index);
            one.is_immediate() && other() != one && !other().is_var()
        })
}
