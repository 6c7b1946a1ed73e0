//! Measuring and sorting lists. The other list predicates are in `library/lists.pl`.

use super::arguments::TermArguments;
use super::dicts::DictArguments;
use super::table;
use crate::compile::Module;
use crate::engine::{Machine, Pc};
use crate::store::{
    Atom, Cell, Domain, Fault, Functor, Keyed, Order, Outcome, Stop, Store, Type, require,
};
use crate::syntax::Extension;
use crate::unifier;

table! {
    Inline "is_list(@Term)" "Term is a list that ends in []." => |m, [term]| require(m.state.store.skip_list(term).1 == Cell::NIL);
    Control "length(?List, ?Length)" "List has Length elements." => length;
    Inline "sort(+List, ?Sorted)" "Sorts in the standard order, and drops duplicates."
        => |m, [list, sorted]| sort(m, list, sorted, |_, element| Ok(element), ASCENDING);
    Inline "msort(+List, ?Sorted)" "Sorts in the standard order."
        => |m, [list, sorted]| sort(m, list, sorted, |_, element| Ok(element), NON_DESCENDING);
    Inline "keysort(+Pairs, ?Sorted)" "Sorts Key-Value pairs by key, keeping equal keys in order."
        => keysort;
    Inline "sort(+Position, +Order, +List, ?Sorted)" "Sorts by an argument or a dict's key (0: the whole; a list: a nested one), in the order @<, @=<, @> or @>=."
        => sort_by_argument;
    Inline "$skip_list(-Length, @List, -Tail)" "List is Length elements, then Tail." => |m, [length, list, tail]| {
        let (count, rest) = m.state.store.skip_list(list);
        m.unify(length, Cell::count(count))?;
        m.unify(tail, rest)
    };
}

fn length(m: &mut Machine, [list, length]: [Cell; 2]) -> Outcome<Pc> {
    let wanted = m.state.store.optional(length, Store::count_argument)?;
    let (known, tail) = m.state.store.skip_list(list);
    match wanted {
        _ if tail == Cell::NIL => {
            unifier::unify_constant(&mut m.state.store, length, Cell::count(known))?
        }
        _ if !tail.is_var() => return Err(Fault::Type(Type::List, list).into()),
        Some(wanted) => extend(m, tail, wanted.checked_sub(known).ok_or(Stop::Fail)?)?,
        // No list is its own length, however long the search for one goes on.
        None if tail == m.state.store.deref(length) => return Err(Stop::Fail),
        None => {
            let arguments = [tail, Cell::count(known), length];
            return m.execute(Module::SYSTEM, Functor::new(Atom::LENGTHS, 3), &arguments);
        }
    }
    m.proceed()
}

/// Binds `tail` to a list of fresh variables.
fn extend(m: &mut Machine, tail: Cell, length: usize) -> Outcome {
    m.state.store.check_room(length.saturating_mul(2 * size_of::<Cell>()))?;
    let fresh = m.state.store.new_list_with(length, Cell::NIL, |_, fresh| fresh);
    m.state.store.bind(tail, fresh);
    Ok(())
}

const ASCENDING: Order = Order { descending: false, unique: true };
const NON_DESCENDING: Order = Order { descending: false, unique: false };

fn pair_key(store: &Store, pair: Cell) -> Outcome<Cell> {
    store
        .matches(pair, Atom::MINUS)
        .map(|[key, _]| key)
        .ok_or_else(|| store.wrong_type(Type::Pair, pair))
}

fn keysort(m: &mut Machine, [list, sorted]: [Cell; 2]) -> Outcome {
    if !m.has(Extension::LooseResults) {
        let cells = std::iter::successors(m.state.store.uncons(sorted), |&(_, it)| {
            m.state.store.uncons(it)
        });
        for (element, _) in cells.take(m.state.store.skip_list(sorted).0) {
            m.state.store.optional(element, pair_key)?;
        }
    }
    sort(m, list, sorted, pair_key, NON_DESCENDING)
}

fn sort_by_argument(m: &mut Machine, [position, order, list, sorted]: [Cell; 4]) -> Outcome {
    // A list of positions leads to an argument of an argument.
    let is_path = m.state.store.uncons(position).is_some();
    let positions = if is_path { m.state.store.list(position)? } else { vec![position] };
    let mut path = Vec::new();
    for position in positions {
        let (store, position) = (&m.state.store, m.state.store.deref(position));
        if position.as_atom().is_none() && !store.is_integer(position) {
            return Err(store.wrong_type(Type::SortKey, position));
        } else if position.as_atom().is_some() || store.count_argument(position)? > 0 {
            path.push(position);
        }
    }
    let order = match m.state.store.name_argument(order)? {
        "@<" | "<" => ASCENDING,
        "@=<" | "=<" => NON_DESCENDING,
        "@>" | ">" => Order { descending: true, unique: true },
        "@>=" | ">=" => Order { descending: true, unique: false },
        _ => return Err(Fault::Domain(Domain::Order, order).into()),
    };
    let key = |store: &Store, element| {
        path.iter().try_fold(element, |term, &position| part_at(store, term, position))
    };
    sort(m, list, sorted, key, order)
}

/// The value of a dict's key, or the argument at a position from 1 up.
#[inline]
fn part_at(store: &Store, term: Cell, position: Cell) -> Outcome<Cell> {
    if position.as_atom().is_some() || store.likely_dict(term).is_some() {
        return store.required_value(position, term);
    }
    let arguments = store.arguments(store.compound_argument(term)?);
    let found = arguments.get(store.count_argument(position)? - 1).copied();
    found.ok_or_else(|| Fault::MissingArgument(position, term).into())
}

fn sort(
    m: &mut Machine,
    list: Cell,
    sorted: Cell,
    key: impl Fn(&Store, Cell) -> Outcome<Cell>,
    order: Order,
) -> Outcome {
    let store = &mut m.state.store;
    let (length, end) = store.skip_list(list);
    // A cyclic list has a finite set of elements, all of which `skip_list` has passed.
    let is_finite_set =
        order.unique && store.uncons(end).is_some() && store.dialect.has(Extension::LooseResults);
    if end != Cell::NIL && !is_finite_set {
        return store.list(list).map(drop);
    }
    let (mut items, mut rest) = (Vec::with_capacity(length), list);
    while let Some((element, tail)) = store.uncons(rest).filter(|_| items.len() < length) {
        let element = store.deref(element);
        items.push(Keyed::new(store.deref(key(store, element)?), element));
        rest = tail;
    }
    if !store.dialect.has(Extension::LooseResults) {
        store.partial_list_argument(sorted)?;
    }
    store.sort(&mut items, order)?;
    let result = store.new_list_with(items.len(), Cell::NIL, |index, _| items[index].term);
    m.unify(sorted, result)
}
