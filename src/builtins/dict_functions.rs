//! What `Dict.key` and `Dict.function(...)` come to when a clause runs.
//!
//! `library/system/expansion/dots.pl` turns each of them into a call of `'.'/3`.

use super::arguments::{GoalArguments, TermArguments};
use super::dicts::{DictArguments, put_all};
use super::table;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{Atom, Cell, Dict, Fault, Functor, Object, Outcome, Store, Type};

table! {
    Control ".(+Dict, +Function, ?Value)" "Value is `Dict.Function`: the value at a key, or the result of get/1,2, put/1,2 or a function of the program." => evaluate;
}

fn evaluate(m: &mut Machine, [dict, function, value]: [Cell; 3]) -> Outcome<Pc> {
    let store = &mut m.state.store;
    let (dict, function) = (subject(store, dict)?, store.deref(function));
    let Some(call) = store.compound_at(function) else {
        if function.is_var() {
            return get(m, dict, function, None, value);
        }
        if is_function(m, dict, function)? {
            return call_function(m, dict, function, value);
        }
        m.unify(value, m.state.store.required_value(function, dict.term)?)?;
        return m.proceed();
    };
    match (store.atoms.name(call.functor.name()), store.arguments(call)) {
        ("get", &[path]) => get(m, dict, path, None, value),
        ("get", &[path, default]) => get(m, dict, path, Some(default), value),
        ("put", &[new]) => put_all(m, [new, dict.term, value]).and_then(|()| m.proceed()),
        ("put", &[path, new]) => {
            let changed = put(store, dict, path, new)?;
            m.unify(value, changed).and_then(|()| m.proceed())
        }
        _ => call_function(m, dict, function, value),
    }
}

/// Whether an atom stands for `name()`, which is the same term unless it is written right after the dot.
fn is_function(m: &mut Machine, dict: Dict, name: Cell) -> Outcome<bool> {
    let tag = m.state.store.deref(m.state.store.dict_tag(dict)).as_atom();
    let Some((module, name)) = tag.map(Module).zip(name.as_atom()) else { return Ok(false) };
    let database = &m.program.database;
    Ok(database
        .find(module, Functor::new(name, 2))
        .is_some_and(|it| database[it].has_own_clauses())
        && m.state.store.value_at(name.into(), dict.term)?.is_none())
}

/// What stands before the dot: a dict, or a list of pairs.
fn subject(store: &mut Store, term: Cell) -> Outcome<Dict> {
    match store.unchecked_dict(term) {
        Some(dict) => Ok(dict),
        None if store.skip_list(term).1 == Cell::NIL => store.dict_data_argument(term),
        None => Err(store.wrong_type(Type::Dict, term)),
    }
}

/// The keys of `Key1/Key2/...`, from the left.
fn keys_of(store: &mut Store, mut path: Cell) -> Outcome<Vec<Cell>> {
    if store.is_cyclic(path) {
        return Err(Fault::Type(Type::AcyclicTerm, path).into());
    }
    let mut keys = Vec::new();
    while let Some([rest, key]) = store.matches(path, Atom::SLASH) {
        keys.push(key);
        path = rest;
    }
    keys.push(path);
    keys.reverse();
    Ok(keys)
}

/// Gives each value at `path`, whose keys may be unbound, or else the `default`.
fn get(m: &mut Machine, dict: Dict, path: Cell, default: Option<Cell>, value: Cell) -> Outcome<Pc> {
    let store = &mut m.state.store;
    // Each row has the keys that were chosen so far, last first, and the value that they lead to.
    let (mut unbound, mut rows) = (Cell::NIL, vec![[Cell::NIL, dict.term]]);
    for key in keys_of(store, path)? {
        for [chosen, inner] in std::mem::take(&mut rows) {
            if !store.is_unbound(key) {
                rows.extend(store.value_at(key, inner)?.map(|found| [chosen, found]));
                continue;
            }
            let inner = store.dict_argument(inner)?;
            for index in 0..inner.size() {
                let [key, found] = store.dict_entry(inner, index);
                rows.push([store.heap.new_cons(key, chosen), found]);
            }
            store.check_growth()?;
        }
        if store.is_unbound(key) {
            unbound = store.heap.new_cons(key, unbound);
        }
    }
    if rows.is_empty() {
        rows.extend(default.map(|default| [unbound, default]));
    }
    m.one_of([unbound, value], rows)
}

/// `dict` with `value` at `path`. A step of the path that leads to no dict gets a new one.
fn put(store: &mut Store, mut dict: Dict, path: Cell, value: Cell) -> Outcome<Cell> {
    let mut steps = Vec::new();
    let mut keys = keys_of(store, path)?.into_iter().peekable();
    while let Some(key) = keys.next() {
        steps.push((key, dict));
        if keys.peek().is_some() {
            let inner = store.value_at(key, dict.term)?.and_then(|it| store.unchecked_dict(it));
            dict = inner.map_or_else(|| store.dict_data_argument(Cell::NIL), Ok)?;
        }
    }
    let mut outwards = steps.into_iter().rev();
    outwards.try_fold(value, |inner, (key, outer)| store.dict_changed(outer, key, Some(inner)))
}

/// `Dict.name(Arguments...)` calls `Tag:name(Arguments..., Dict, Value)`.
fn call_function(m: &mut Machine, dict: Dict, function: Cell, value: Cell) -> Outcome<Pc> {
    let store = &mut m.state.store;
    let [function] = store.matches(function, Atom::NO_ARGUMENTS).unwrap_or([function]);
    let tag = store.dict_tag(dict);
    if store.is_unbound(tag) {
        let call = store.callable(function).ok_or(Fault::Type(Type::Callable, function))?;
        let name = store.indicator(call.functor);
        return Err(Fault::Missing(Object::DictFunction, name, dict.term).into());
    }
    let module = store.atom_argument(tag)?;
    let closure = store.build(Atom::COLON, &[module.into(), function]);
    m.execute(Module::SYSTEM, Functor::new(Atom::CALL, 3), &[closure, dict.term, value])
}
