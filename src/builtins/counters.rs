//! Counters that outlast backtracking: `flag/3`.

use super::table;
use crate::engine::Machine;
use crate::store::{Attributes, Cell, Fault, Outcome, Shape, Store};

table! {
    Inline "flag(+Key, ?Old, +New)" "Old is the value of the counter Key, at first 0. It becomes New, an atom or an expression." => flag;
    Inline "get_flag(+Key, ?Value)" "Value is that of the counter Key." => get_flag;
    Inline "set_flag(+Key, +Value)" "Gives the counter Key a value." => set_flag;
    Inline "$counters(-Keys)" "Lists the keys that have been given a value." => |m, [keys]| {
        let found: Vec<Cell> = m.program.flags.counters.keys().map(|it| m.state.store.new_from_symbol(it)).collect();
        let found = m.state.store.new_list(&found);
        m.unify(keys, found)
    };
}

/// What a counter costs besides its key and its value.
const OVERHEAD: usize = 96;

/// The cells that spell a key. Of a compound one, only the name and the arity count.
fn symbol<'a>(store: &'a Store, key: Cell, room: &'a mut Cell) -> Outcome<&'a [Cell]> {
    *room = match store.shape(key) {
        Shape::Var(_) => return Err(Fault::Instantiation.into()),
        Shape::Boxed(boxed) => return Ok(store.box_cells(boxed)),
        Shape::Compound(compound) => compound.functor.into(),
        Shape::Atom(_) | Shape::Int(_) => store.deref(key),
    };
    Ok(std::slice::from_ref(room))
}

fn flag(m: &mut Machine, [key, old, new]: [Cell; 3]) -> Outcome {
    get_flag(m, [key, old])?;
    if m.state.store.deref(new).as_atom().is_some() {
        return set_flag(m, [key, new]);
    }
    let number = m.state.evaluator.evaluate(&mut m.state.store, new)?;
    let number = m.state.store.new_number(&number);
    set_flag(m, [key, number])
}

fn get_flag(m: &mut Machine, [key, value]: [Cell; 2]) -> Outcome {
    let mut room = Cell::NIL;
    let kept = m.program.flags.counters.get(symbol(&m.state.store, key, &mut room)?);
    let found = kept.map_or(Cell::int(0), |it| m.state.store.recall(it));
    m.unify(value, found)
}

fn set_flag(m: &mut Machine, [key, value]: [Cell; 2]) -> Outcome {
    let (value, mut room) = (m.state.store.record(&[value], Attributes::Drop), Cell::NIL);
    let (flags, symbol) = (&mut m.program.flags, symbol(&m.state.store, key, &mut room)?);
    let (old, bytes) = (flags.counters.get_mut(symbol), flags.kept_bytes + value.bytes_used());
    let bytes = match &old {
        Some(old) => bytes - old.bytes_used(),
        None => bytes + OVERHEAD + size_of_val(symbol),
    };
    m.state.store.check_room(bytes)?;
    match old {
        Some(old) => *old = value,
        None => drop(flags.counters.insert(symbol.into(), value)),
    }
    flags.kept_bytes = bytes;
    Ok(())
}
