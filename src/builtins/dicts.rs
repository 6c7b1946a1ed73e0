//! The predicates on dicts. `store/dicts.rs` says how one is laid out.

use easy_ext::ext;

use super::arguments::TermArguments;
use super::assignment::{Change, change_argument};
use super::table;
use crate::engine::{Machine, Solutions, solutions};
use crate::store::{Atom, Cell, Dict, Entry, Fault, Object, Outcome, Stop, Store, Type, require};

table! {
    Inline "is_dict(@Term)" "Term is a dict." => |m, [term]| require(m.state.store.likely_dict(term).is_some());
    Inline "is_dict(@Term, ?Tag)" "Term is a dict with this tag." => |m, [term, tag]| {
        m.unify(tag, m.state.store.dict_tag(m.state.store.likely_dict(term).ok_or(Stop::Fail)?))
    };
    Nondeterministic "get_dict(?Key, +Dict, ?Value)" "Dict has Value at Key." => get_dict;
    Inline "get_dict_ex(+Key, +Dict, ?Value)" "As get_dict/3, but a missing key is an error." => |m, [key, dict, value]| {
        m.unify(value, m.state.store.required_value(key, dict)?)
    };
    Called "get_dict(+Key, +Dict, ?Value, -NewDict, ?NewValue)" "Dict has Value at Key, and NewDict has NewValue there instead." => |m, [key, dict, value, new_dict, new_value]| {
        let dict = m.state.store.searched_argument(dict)?.term;
        m.unify(value, m.state.store.value_at(key, dict)?.ok_or(Stop::Fail)?)?;
        put_one(m, [key, dict, new_value, new_dict])
    };
    Inline "put_dict(+New, +Dict, -NewDict)" "NewDict is Dict with the entries of New, a dict or a list of pairs." => put_all;
    Inline "put_dict(+Key, +Dict, ?Value, -NewDict)" "NewDict is Dict with Value at Key." => put_one;
    Inline "del_dict(+Key, +Dict, ?Value, -NewDict)" "Dict has Value at Key, and NewDict is Dict without that key." => del_dict;
    Inline "dict_pairs(?Dict, ?Tag, ?Pairs)" "Dict has this tag, and Pairs are its entries as Key-Value, in order." => dict_pairs;
    Inline "dict_create(-Dict, ?Tag, +Pairs)" "Dict has this tag and these entries, each Key-Value, Key=Value, Key:Value or Key(Value)." => |m, [dict, tag, pairs]| {
        let made = m.state.store.dict_of(tag, pairs)?;
        m.unify(dict, made.term)
    };
    Inline ":<(+Part, +Dict)" "Each key of the dict Part is in Dict. Their values unify, and so do the tags." => |m, [part, dict]| select(m, part, dict).map(drop);
    Inline "select_dict(+Part, +Dict, -Rest)" "As `:<`, and Rest has the other entries of Dict." => |m, [part, dict, rest]| {
        let [part, dict] = select(m, part, dict)?;
        let others = m.state.store.dict_without(dict, part)?;
        m.unify(rest, others)
    };
    Inline ">:<(+Dict1, +Dict2)" "The tags unify, and so do the values at the keys that both dicts have." => |m, [one, other]| {
        let (one, other) = (m.state.store.dict_data_argument(one)?, m.state.store.searched_argument(other)?);
        unify_common(m, one, other).map(drop)
    };
    Inline "b_set_dict(+Key, +Dict, ?Value)" "Replaces the value at Key, as setarg/3 does." => set(Change::Undoable);
    Inline "nb_set_dict(+Key, +Dict, ?Value)" "Replaces the value at Key, as nb_setarg/3 does." => set(Change::Copy);
    Inline "nb_link_dict(+Key, +Dict, ?Value)" "Replaces the value at Key, as nb_linkarg/3 does." => set(Change::Link);
}

#[ext(DictArguments)]
pub impl Store {
    fn dict_argument(&self, argument: Cell) -> Outcome<Dict> {
        self.dict(argument).ok_or_else(|| self.wrong_type(Type::Dict, argument))
    }

    /// A dict, or a list of pairs, which stands for a dict with no tag.
    fn dict_data_argument(&mut self, argument: Cell) -> Outcome<Dict> {
        if self.unchecked_dict(argument).is_some() {
            return self.dict_argument(argument);
        }
        let tag = self.heap.new_var();
        self.dict_of(tag, argument)
    }

    /// The same for a dict that is only searched, and so need not be checked whole.
    fn searched_argument(&mut self, argument: Cell) -> Outcome<Dict> {
        self.unchecked_dict(argument).map_or_else(|| self.dict_data_argument(argument), Ok)
    }

    /// The dict with `tag` and a list of `pairs`. A dict stands for itself.
    fn dict_of(&mut self, tag: Cell, pairs: Cell) -> Outcome<Dict> {
        if self.unchecked_dict(pairs).is_some() {
            return self.dict_argument(pairs);
        } else if self.deref(pairs) != Cell::NIL && self.uncons(pairs).is_none() {
            return Err(self.wrong_type(Type::DictData, pairs));
        }
        let entries = self.list(pairs)?.into_iter().map(|pair| self.entry_argument(pair));
        let dict = self.new_dict(tag, &entries.collect::<Outcome<Vec<_>>>()?)?;
        self.unchecked_dict(dict).ok_or(Stop::Fail)
    }

    /// `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`.
    fn entry_argument(&self, pair: Cell) -> Outcome<Entry> {
        match self.compound(pair).map(|it| (it.functor.name(), self.arguments(it))) {
            Some((Atom::MINUS | Atom::EQUALS | Atom::COLON, &[key, value])) => Ok([key, value]),
            Some((key, &[value])) => Ok([key.into(), value]),
            _ => Err(self.wrong_type(Type::KeyValue, pair)),
        }
    }

    /// The dict that an argument is, and the index of `key` in it.
    #[inline]
    fn locate_key(&self, key: Cell, dict: Cell) -> Outcome<(Dict, Option<usize>)> {
        let dict = self.unchecked_dict(dict).ok_or_else(|| self.wrong_type(Type::Dict, dict))?;
        Ok((dict, self.find_key(dict, self.dict_key(key)?)?))
    }

    #[inline]
    fn value_at(&self, key: Cell, dict: Cell) -> Outcome<Option<Cell>> {
        let (dict, index) = self.locate_key(key, dict)?;
        Ok(index.map(|index| self.dict_entry(dict, index)[1]))
    }

    #[inline]
    fn required_value(&self, key: Cell, dict: Cell) -> Outcome<Cell> {
        self.value_at(key, dict)?.ok_or_else(|| Fault::Missing(Object::Key, key, dict).into())
    }

    /// A dict with no tag, and those entries of `dict` whose keys are not in `other`.
    fn dict_without(&mut self, dict: Dict, other: Dict) -> Outcome<Cell> {
        let mut kept = Vec::with_capacity(dict.size());
        for entry in self.dict_entries(self.dict_argument(dict.term)?) {
            if self.find_key(other, entry[0])?.is_none() {
                kept.push(entry);
            }
        }
        let tag = self.heap.new_var();
        self.new_ordered_dict(tag, &kept)
    }
}

fn get_dict(m: &mut Machine, [key, dict, value]: [Cell; 3]) -> Outcome<Option<Solutions>> {
    let store = &m.state.store;
    if !store.is_unbound(key) {
        return m.unify(value, store.value_at(key, dict)?.ok_or(Stop::Fail)?).map(|()| None);
    }
    solutions(0..store.dict_argument(dict)?.size(), |m, [key, dict, value], index| {
        let dict = m.state.store.unchecked_dict(dict).ok_or(Stop::Fail)?;
        let [own_key, own_value] = m.state.store.dict_entry(dict, index);
        m.unify(key, own_key)?;
        m.unify(value, own_value)
    })
}

pub(super) fn put_all(m: &mut Machine, [new, dict, result]: [Cell; 3]) -> Outcome {
    let store = &mut m.state.store;
    let (new, dict) = (store.dict_data_argument(new)?, store.dict_data_argument(dict)?);
    let merged = store.dict_with(dict, &store.dict_entries(new).collect::<Vec<_>>())?;
    m.unify(result, merged)
}

fn put_one(m: &mut Machine, [key, dict, value, result]: [Cell; 4]) -> Outcome {
    let dict = m.state.store.searched_argument(dict)?;
    let changed = m.state.store.dict_changed(dict, key, Some(value))?;
    m.unify(result, changed)
}

fn del_dict(m: &mut Machine, [key, dict, value, result]: [Cell; 4]) -> Outcome {
    let dict = m.state.store.searched_argument(dict)?;
    m.unify(value, m.state.store.value_at(key, dict.term)?.ok_or(Stop::Fail)?)?;
    let rest = m.state.store.dict_changed(dict, key, None)?;
    m.unify(result, rest)
}

fn dict_pairs(m: &mut Machine, [dict, tag, pairs]: [Cell; 3]) -> Outcome {
    let store = &mut m.state.store;
    if store.is_unbound(dict) {
        let made = store.dict_of(tag, pairs)?;
        return m.unify(dict, made.term);
    }
    let dict = store.dict_data_argument(dict)?;
    let pair = |index| store.build(Atom::MINUS, &store.dict_entry(dict, index));
    let found: Vec<Cell> = (0..dict.size()).map(pair).collect();
    let (found, own_tag) = (store.new_list(&found), store.dict_tag(dict));
    m.unify(tag, own_tag)?;
    m.unify(pairs, found)
}

/// Does `part :< whole`, and gives the two as dicts.
fn select(m: &mut Machine, part: Cell, whole: Cell) -> Outcome<[Dict; 2]> {
    let store = &mut m.state.store;
    let (part, whole) = (store.dict_data_argument(part)?, store.searched_argument(whole)?);
    require(unify_common(m, part, whole)? == part.size())?;
    Ok([part, whole])
}

/// Unifies the tags, and the values at the keys that both dicts have. Gives the number of those.
fn unify_common(m: &mut Machine, one: Dict, other: Dict) -> Outcome<usize> {
    m.unify(m.state.store.dict_tag(one), m.state.store.dict_tag(other))?;
    let mut common = 0;
    for index in 0..one.size() {
        let [key, value] = m.state.store.dict_entry(one, index);
        if let Some(other_value) = m.state.store.value_at(key, other.term)? {
            m.unify(value, other_value)?;
            common += 1;
        }
    }
    Ok(common)
}

fn set(change: Change) -> impl FnOnce(&mut Machine, [Cell; 3]) -> Outcome {
    move |m, [key, dict, value]| {
        let (_, index) = m.state.store.locate_key(key, dict)?;
        let position = Dict::value_position(index.ok_or(Fault::Missing(Object::Key, key, dict))?);
        change_argument(change)(m, [Cell::count(position), dict, value])
    }
}
