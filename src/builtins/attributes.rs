//! Attributed variables. A variable's attributes are a chain `att(Module, Value, Rest)`, and
//! binding it calls `Module:attr_unify_hook(Value, Other)` for each.

use super::table;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Outcome, Stop, Store, require};

table! {
    Called "put_attr(-Var, +Module, +Value)" "Sets the attribute that Module keeps on Var." => put_attr;
    Inline "get_attr(@Var, +Module, ?Value)" "Var has this attribute from Module." => get_attr;
    Inline "del_attr(@Var, +Module)" "Removes the attribute that Module keeps on Var, if any." => del_attr;
    Inline "attvar(@Term)" "Term is a variable with attributes."
        => |m, [term]| require(m.store.attributes(m.store.deref(term)).is_some());
}

fn read(store: &Store, var: Cell) -> Vec<(Atom, Cell)> {
    let mut rest = store.attributes(store.deref(var)).unwrap_or(Cell::NIL);
    let next = || {
        let [module, value, more] = store.matches(rest, Atom::ATT)?;
        rest = more;
        Some((module.as_atom()?, value))
    };
    std::iter::from_fn(next).collect()
}

fn write(store: &mut Store, var: Cell, attributes: &[(Atom, Cell)]) {
    let link = |rest, &(module, value): &(Atom, Cell)| {
        store.build(Atom::ATT, &[module.into(), value, rest])
    };
    let chain = attributes.iter().rev().fold(Cell::NIL, link);
    store.set_attributes(store.deref(var), (chain != Cell::NIL).then_some(chain));
}

fn put_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Outcome {
    let module = m.store.atom_argument(module)?;
    if !m.store.is_unbound(var) {
        return Err(Fault::Uninstantiation(var).into());
    }
    m.database.expect_attributes();
    let mut attributes = read(&m.store, var);
    match attributes.iter_mut().find(|(owner, _)| *owner == module) {
        Some(attribute) => attribute.1 = value,
        None => attributes.push((module, value)),
    }
    write(&mut m.store, var, &attributes);
    Ok(())
}

fn get_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Outcome {
    let module = m.store.atom_argument(module)?;
    let (_, found) =
        read(&m.store, var).into_iter().find(|(owner, _)| *owner == module).ok_or(Stop::Fail)?;
    m.unify(value, found)
}

fn del_attr(m: &mut Machine, [var, module]: [Cell; 2]) -> Outcome {
    let module = m.store.atom_argument(module)?;
    let mut attributes = read(&m.store, var);
    attributes.retain(|(owner, _)| *owner != module);
    write(&mut m.store, var, &attributes);
    Ok(())
}
