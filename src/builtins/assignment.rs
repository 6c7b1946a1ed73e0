//! Destructive assignment: to the arguments of terms, and to global variables.

use super::table;
use crate::engine::Machine;
use crate::store::{Address, Atom, Cell, Fault, Object, Outcome, Stop, Store};

table! {
    Inline "setarg(+Position, +Term, ?Value)" "Replaces an argument, until backtracking." => change_argument(undoably);
    Inline "nb_setarg(+Position, +Term, ?Value)" "Replaces an argument for good, by a copy of Value." => change_argument(Store::keep_copy);
    Inline "nb_linkarg(+Position, +Term, ?Value)" "As nb_setarg/3, without the copy." => change_argument(Store::keep);
    Inline "b_setval(+Name, ?Value)" "Sets a global variable, until backtracking." => change_global(Store::undoable_global, undoably);
    Inline "nb_setval(+Name, ?Value)" "Sets a global variable for good, to a copy of Value." => change_global(Store::lasting_global, Store::keep_copy);
    Inline "nb_linkval(+Name, ?Value)" "As nb_setval/2, without the copy." => change_global(Store::lasting_global, Store::keep);
    Inline "b_getval(+Name, ?Value)" "Value is that of a global variable." => get;
    Inline "nb_getval(+Name, ?Value)" "The same as b_getval/2." => get;
    Control "nb_current(?Name, ?Value)" "A global variable has Value." => |m, pattern| {
        let rows: Vec<_> = m.store.globals().map(|(name, value)| [name.into(), value]).collect();
        m.one_of(pattern, rows)
    };
    Inline "nb_delete(+Name)" "Removes a global variable." => |m, [name]| m.store.atom_argument(name).map(|it| m.store.delete_global(it));
}

type Change = fn(&mut Store, Address, Cell);

fn undoably(store: &mut Store, address: Address, value: Cell) {
    store.assign(address, store.deref(value));
}

fn change_argument(change: Change) -> impl FnOnce(&mut Machine, [Cell; 3]) -> Outcome {
    move |m, [position, term, value]| {
        let (position, compound) =
            (m.store.count_argument(position)?, m.store.compound_argument(term)?);
        let index = position.checked_sub(1).filter(|&index| index < compound.functor.arity());
        m.store.prepare_assignment(value);
        change(&mut m.store, compound.first + index.ok_or(Stop::Fail)?, value);
        Ok(())
    }
}

fn change_global(
    find: fn(&mut Store, Atom) -> Address,
    change: Change,
) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [name, value]| {
        let name = m.store.atom_argument(name)?;
        let cell = find(&mut m.store, name);
        change(&mut m.store, cell, value);
        Ok(())
    }
}

fn get(m: &mut Machine, [name, value]: [Cell; 2]) -> Outcome {
    let found = m.store.global(m.store.atom_argument(name)?);
    m.unify(value, found.ok_or(Fault::Existence(Object::Variable, name))?)
}
