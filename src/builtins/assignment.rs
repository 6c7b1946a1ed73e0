//! Destructive assignment: to the arguments of terms, and to global variables.

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::compile::Module;
use crate::engine::Machine;
use crate::store::{Address, Atom, Cell, Fault, Functor, Object, Outcome, Stop, Store, Tag};

table! {
    Inline "setarg(+Position, +Term, ?Value)" "Replaces an argument, until backtracking. One that is a plain variable is bound." => change_argument(Change::Undoable);
    Inline "nb_setarg(+Position, +Term, ?Value)" "Replaces an argument for good, by a copy of Value." => change_argument(Change::Copy);
    Inline "nb_linkarg(+Position, +Term, ?Value)" "As nb_setarg/3, without the copy." => change_argument(Change::Link);
    Inline "b_setval(+Name, ?Value)" "Sets a global variable, until backtracking." => change_global(Change::Undoable);
    Inline "nb_setval(+Name, ?Value)" "Sets a global variable for good, to a copy of Value." => change_global(Change::Copy);
    Inline "nb_linkval(+Name, ?Value)" "As nb_setval/2, without the copy." => change_global(Change::Link);
    Inline "b_getval(+Name, ?Value)" "Value is that of a global variable." => get;
    Inline "nb_getval(+Name, ?Value)" "The same as b_getval/2." => get;
    Control "$getval_or_ask(+Name, ?Value)" "What those two become in a program that has exception/3." => |m, [name, value]| {
        match m.state.store.global(m.state.store.atom_argument(name)?) {
            Some(found) => m.unify(value, found).and_then(|()| m.proceed()),
            None => {
                let hook = Functor::new(m.state.store.atoms.intern("$undefined_global"), 2);
                m.execute(Module::SYSTEM, hook, &[name, value])
            }
        }
    };
    Control "nb_current(?Name, ?Value)" "A global variable has Value." => |m, pattern @ [name, _]| {
        let store = &m.state.store;
        let rows: Vec<_> = match store.deref(name).as_atom() {
            Some(known) => store.global(known).map(|value| [name, value]).into_iter().collect(),
            None => store.globals().filter(|&(name, _)| name != Atom::DELAYS).map(|(name, value)| [name.into(), value]).collect(),
        };
        m.one_of(pattern, rows)
    };
    Inline "nb_delete(+Name)" "Removes a global variable." => |m, [name]| m.state.store.atom_argument(name).map(|it| m.state.store.delete_global(it));
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Undoable,
    /// For good, to a copy of the value.
    Copy,
    /// For good, to the value itself.
    Link,
}

impl Change {
    #[inline(always)]
    fn apply(self, m: &mut Machine, address: Address, value: Cell) {
        match self {
            Self::Undoable => m.state.store.assign(address, m.state.store.deref(value)),
            Self::Copy => m.state.store.keep_copy(address, value),
            Self::Link => {
                m.program.database.expect_links();
                m.state.store.keep_link(address, value);
            }
        }
    }
}

pub(super) fn change_argument(change: Change) -> impl FnOnce(&mut Machine, [Cell; 3]) -> Outcome {
    move |m, [position, term, value]| {
        let (position, compound) =
            (m.state.store.count_argument(position)?, m.state.store.compound_argument(term)?);
        let index = position.checked_sub(1).filter(|&index| index < compound.functor.arity());
        let address = compound.first + index.ok_or(Stop::Fail)?;
        // A variable may lie in this very cell, and then all its occurrences change. Binding it
        // wherever it lies gives the same result however the term was built.
        let old = m.state.store.deref(Cell::var_at(address));
        if change == Change::Undoable && old.tag() == Tag::Var {
            return m.unify(old, value);
        }
        // The argument may be a variable that has been bound to another. Undoing that binding would
        // undo the assignment too.
        if change != Change::Undoable
            && refers_to_variable(&m.state.store, address)
            && let Some(snapshot) = m.state.first_snapshot_with(address)
        {
            m.state.store.forget_binding(address, snapshot);
        }
        m.state.store.prepare_assignment(term, address, value);
        change.apply(m, address, value);
        Ok(())
    }
}

/// Whether the cell at `address` stands for an unbound variable that lies elsewhere.
#[inline(always)]
fn refers_to_variable(store: &Store, address: Address) -> bool {
    store.heap.binding(Cell::var_at(address)).is_some_and(|it| store.is_unbound(it))
}

fn change_global(change: Change) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [name, value]| {
        let name = m.state.store.atom_argument(name)?;
        let address = match change {
            Change::Undoable => m.state.store.undoable_global(name),
            Change::Copy | Change::Link => m.state.store.lasting_global(name),
        };
        change.apply(m, address, value);
        Ok(())
    }
}

fn get(m: &mut Machine, [name, value]: [Cell; 2]) -> Outcome {
    let found = m.state.store.global(m.state.store.atom_argument(name)?);
    m.unify(value, found.ok_or(Fault::Existence(Object::Variable, name))?)
}
