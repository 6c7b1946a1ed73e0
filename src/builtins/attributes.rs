//! Attributed variables. A variable's attributes are a chain `att(Module, Value, Rest)`, and
//! binding it calls `Module:attr_unify_hook(Value, Other)` for each.

use smallvec::SmallVec;

use super::arguments::TermArguments;
use super::table;
use crate::compile::{Linker, Module};
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Functor, Outcome, Stop, Store, Tag, require};

table! {
    Called "put_attr(-Var, +Module, +Value)" "Sets the attribute that Module keeps on Var." => put_attr;
    Inline "get_attr(@Var, +Module, ?Value)" "Var has this attribute from Module." => get_attr;
    Inline "del_attr(@Var, +Module)" "Removes the attribute that Module keeps on Var, if any." => del_attr;
    Inline "get_attrs(@Var, -Attributes)" "Attributes are all those of Var, as a chain of att/3." => |m, [var, chain]| {
        m.unify(chain, m.state.store.attributes(m.state.store.deref(var)).ok_or(Stop::Fail)?)
    };
    Called "put_attrs(-Var, +Attributes)" "Sets all the attributes of Var." => |m, [var, chain]| {
        expect_attributes(m, var)?;
        let attributes: Attributes = links(&m.state.store, chain).collect();
        write(&mut m.state.store, var, &attributes);
        Ok(())
    };
    Inline "del_attrs(@Var)" "Removes all the attributes of Var." => |m, [var]| {
        write(&mut m.state.store, var, &[]);
        Ok(())
    };
    Inline "term_attvars(@Term, -Variables)" "Variables are those with attributes in Term, and in their attributes." => |m, [term, list]| {
        let found = m.state.store.attributed_variables(term);
        let found = m.state.store.new_list(&found);
        m.unify(list, found)
    };
    Inline "$note_attributes" "Has the variables that get attributes listed in the global variable '$residues'." => |m, []| {
        m.state.store.start_noting_attributes();
        Ok(())
    };
    Inline "$has_residue(@Bindings)" "An answer may have more to show than these." => |m, [pairs]| require(has_residue(m, pairs));
    Inline "attvar(@Term)" "Term is a variable with attributes."
        => |m, [term]| require(m.state.store.attributes(m.state.store.deref(term)).is_some());
}

type Attributes = SmallVec<[(Atom, Cell); 4]>;

fn read(store: &Store, var: Cell) -> impl Iterator<Item = (Atom, Cell)> {
    links(store, store.attributes(store.deref(var)).unwrap_or(Cell::NIL))
}

fn links(store: &Store, mut rest: Cell) -> impl Iterator<Item = (Atom, Cell)> {
    /// More attributes than this can only be a cycle.
    const MAX_ATTRIBUTES: usize = 10_000;
    let next = move || {
        let [module, value, more] = store.matches(rest, Atom::ATT)?;
        rest = more;
        Some((store.deref(module).as_atom()?, value))
    };
    std::iter::from_fn(next).take(MAX_ATTRIBUTES)
}

fn write(store: &mut Store, var: Cell, attributes: &[(Atom, Cell)]) {
    let link = |rest, &(module, value): &(Atom, Cell)| {
        store.build(Atom::ATT, &[module.into(), value, rest])
    };
    let chain = attributes.iter().rev().fold(Cell::NIL, link);
    store.set_attributes(store.deref(var), (chain != Cell::NIL).then_some(chain));
}

fn expect_attributes(m: &mut Machine, var: Cell) -> Outcome {
    if !m.state.store.is_unbound(var) {
        return Err(Fault::Uninstantiation(var).into());
    }
    m.program.database.expect_attributes();
    Ok(())
}

fn put_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Outcome {
    let module = m.state.store.atom_argument(module)?;
    expect_attributes(m, var)?;
    let mut attributes: Attributes = read(&m.state.store, var).collect();
    match attributes.iter_mut().find(|(owner, _)| *owner == module) {
        Some(attribute) => attribute.1 = value,
        None => attributes.push((module, value)),
    }
    write(&mut m.state.store, var, &attributes);
    Ok(())
}

fn get_attr(m: &mut Machine, [var, module, value]: [Cell; 3]) -> Outcome {
    let module = m.state.store.atom_argument(module)?;
    let (_, found) =
        read(&m.state.store, var).find(|(owner, _)| *owner == module).ok_or(Stop::Fail)?;
    m.unify(value, found)
}

fn del_attr(m: &mut Machine, [var, module]: [Cell; 2]) -> Outcome {
    let module = m.state.store.atom_argument(module)?;
    let attributes: Attributes =
        read(&m.state.store, var).filter(|(owner, _)| *owner != module).collect();
    write(&mut m.state.store, var, &attributes);
    Ok(())
}

/// Whether an answer may have more to show than its `pairs`: constraints, delays, or a hook's goals.
pub fn has_residue(machine: &mut Machine, pairs: Cell) -> bool {
    let (state, database) = (&mut machine.state, &machine.program.database);
    let hook = database.find(Module(Atom::PROLOG), Functor::new(Atom::RESIDUAL_GOALS, 2));
    hook.is_some_and(|it| database[it].clauses.len() > 0)
        || state.delay_list() != Cell::NIL
        || (database.has_attributes()
            && state.store.any_variable(pairs, |var| var.tag() == Tag::AttVar))
}
