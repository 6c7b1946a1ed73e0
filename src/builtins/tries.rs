//! Tries: maps from terms, up to variance, whose changes survive backtracking. One is `'$trie'(N)`.

use super::table;
use crate::engine::{Arrival, Machine, Solutions, TrieId, TrieValue, solutions};
use crate::store::{
    Action, Atom, Attributes, Cell, Fault, Object, Outcome, Stop, Store, Type, require,
};

table! {
    Inline "trie_new(-Trie)" "Makes an empty trie." => |m, [trie]| {
        m.state.check_table_space()?;
        let number = Cell::wide_count(m.state.tables.tries.create().0);
        let term = m.state.store.build(Atom::TRIE, &[number]);
        m.unify(trie, term)
    };
    Inline "is_trie(@Term)" "Term is a trie." => |m, [term]| require(trie_argument(m, term).is_ok());
    Inline "trie_destroy(+Trie)" "Frees Trie." => |m, [trie]| trie_argument(m, trie).map(|id| m.state.tables.tries.destroy(id));
    Inline "trie_insert(+Trie, +Key)" "Adds Key, and fails if a variant of it is there." => |m, [trie, key]| insert(m, [trie, key, Cell::NIL]);
    Inline "trie_insert(+Trie, +Key, +Value)" "Adds Key with Value. If it is there, fails for the same value and is an error for another." => insert;
    Inline "trie_update(+Trie, +Key, +Value)" "Adds Key with Value, or gives it that." => |m, [trie, key, value]| {
        let id = locate(m, trie, key)?;
        set(m, id, key, value)
    };
    Inline "trie_lookup(+Trie, +Key, ?Value)" "A variant of Key has Value." => |m, arguments| look_up(m, arguments).map(drop);
    Inline "trie_delete(+Trie, +Key, ?Value)" "As trie_lookup/3, and removes the entry." => |m, arguments| {
        let id = look_up(m, arguments)?;
        m.state.tables.tries.change(id, |trie| trie.remove(&m.state.variant_key.cells)).ok_or(Stop::Fail)
    };
    Nondeterministic "trie_gen(+Trie, ?Key)" "Each key that unifies, oldest first." => generate::<2>;
    Nondeterministic "trie_gen(+Trie, ?Key, ?Value)" "Each entry that unifies, oldest first." => generate::<3>;
    Nondeterministic "trie_gen_compiled(+Trie, ?Key)" "The same as trie_gen/2." => generate::<2>;
    Nondeterministic "trie_gen_compiled(+Trie, ?Key, ?Value)" "The same as trie_gen/3." => generate::<3>;
}

fn trie_argument(m: &Machine, argument: Cell) -> Outcome<TrieId> {
    let store = &m.state.store;
    let id = store.matches(argument, Atom::TRIE).and_then(|[number]| {
        let id = TrieId(store.deref(number).as_int()?.try_into().ok()?);
        m.state.tables.tries.get(id).map(|_| id)
    });
    id.ok_or_else(|| Fault::Type(Type::Trie, argument).into())
}

/// Makes the machine's variant key that of `key`.
fn locate(m: &mut Machine, trie: Cell, key: Cell) -> Outcome<TrieId> {
    let id = trie_argument(m, trie)?;
    m.state.variant_key.clear();
    m.state.store.append_variant_key(key, &mut m.state.variant_key).map(|()| id)
}

/// Copies of the value, and of the key if they may have variables in common.
fn recall(store: &mut Store, value: &TrieValue) -> (Cell, Option<Cell>) {
    match value {
        TrieValue::Constant(constant) => (*constant, None),
        TrieValue::Term(record) => (store.recall(record), None),
        TrieValue::WithKey(record) => {
            let first = store.rename_apart(record);
            (store.heap.get(first), Some(store.heap.get(first + 1)))
        }
    }
}

/// The value of a `key` that has been located.
fn value_of(m: &mut Machine, id: TrieId, key: Cell) -> Outcome<Option<Cell>> {
    let entry = m.state.tables.tries.get(id).and_then(|it| it.get(&m.state.variant_key.cells));
    let Some((value, own_key)) = entry.map(|it| recall(&mut m.state.store, it)) else {
        return Ok(None);
    };
    own_key.map_or(Ok(()), |own| m.unify(own, key)).map(|()| Some(value))
}

/// Gives a value to a `key` that has been located.
fn set(m: &mut Machine, id: TrieId, key: Cell, value: Cell) -> Outcome {
    m.state.check_table_space()?;
    let (store, cells) = (&mut m.state.store, &m.state.variant_key.cells);
    let value = match store.deref(value) {
        constant if constant.is_immediate() => TrieValue::Constant(constant),
        _ if m.state.variant_key.variables.is_empty() => {
            TrieValue::Term(store.record(&[value], Attributes::Keep))
        }
        _ => TrieValue::WithKey(store.record(&[value, key], Attributes::Keep)),
    };
    m.state.tables.tries.change(id, |trie| trie.set(cells, value)).ok_or(Stop::Fail)
}

fn insert(m: &mut Machine, [trie, key, value]: [Cell; 3]) -> Outcome {
    let id = locate(m, trie, key)?;
    match value_of(m, id, key)? {
        None => set(m, id, key, value),
        Some(old) if m.state.store.are_variants(old, value) => Err(Stop::Fail),
        Some(_) => Err(Fault::Permission(Action::Modify, Object::TrieKey, key).into()),
    }
}

fn look_up(m: &mut Machine, [trie, key, value]: [Cell; 3]) -> Outcome<TrieId> {
    let id = locate(m, trie, key)?;
    let found = value_of(m, id, key)?.ok_or(Stop::Fail)?;
    m.unify(value, found).map(|()| id)
}

/// The arguments are the trie, a key, and perhaps a value. Entries that arrive meanwhile are left out.
fn generate<const N: usize>(m: &mut Machine, arguments: [Cell; N]) -> Outcome<Option<Solutions>> {
    let id = trie_argument(m, arguments[0])?;
    // A key with constraints or cycles has no variant key, but may still unify with some.
    let has_key = locate(m, arguments[0], arguments[1]).is_ok();
    let is_ground = m.state.tables.tries.get(id).is_some_and(|it| it.is_ground());
    if has_key && is_ground && m.state.variant_key.variables.is_empty() {
        let value = value_of(m, id, arguments[1])?.ok_or(Stop::Fail)?;
        return arguments[2..].iter().try_for_each(|&it| m.unify(it, value)).map(|()| None);
    }
    let start = if has_key { m.state.variant_key.ground_start() } else { &[] };
    if !start.is_empty() {
        let entries = m.state.tables.tries.change(id, |trie| trie.candidates(start));
        return solutions(entries.into_iter().flatten(), move |m, arguments: [Cell; N], entry| {
            give_entry(m, id, entry, &arguments)
        });
    }
    let mut rest = m.state.tables.tries.get(id).ok_or(Stop::Fail)?.all();
    Ok(Some(Solutions(Box::new(move |m, arguments| {
        let Some(trie) = m.state.tables.tries.get(id) else { return (Err(Stop::Fail), false) };
        let (entry, has_more) =
            (trie.advance(&mut rest), trie.advance(&mut rest.clone()).is_some());
        (entry.ok_or(Stop::Fail).and_then(|it| give_entry(m, id, it, arguments)), has_more)
    }))))
}

fn give_entry(m: &mut Machine, id: TrieId, entry: Arrival, arguments: &[Cell]) -> Outcome {
    let (store, trie) = (&mut m.state.store, m.state.tables.tries.get(id).ok_or(Stop::Fail)?);
    let cells = trie.key(entry).ok_or(Stop::Fail)?;
    let (value, key) = recall(store, trie.get(cells).ok_or(Stop::Fail)?);
    let key = key.unwrap_or_else(|| store.term_of_variant_key(cells));
    arguments[1..].iter().zip([key, value]).try_for_each(|(&wanted, found)| m.unify(wanted, found))
}
