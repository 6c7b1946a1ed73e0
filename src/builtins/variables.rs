//! The variables of a term: listing, numbering and renaming them.

use super::arguments::TermArguments;
use super::options::OptionTerms;
use super::table;
use crate::engine::Machine;
use crate::store::{
    Atom, Attributes, Cell, Domain, Fault, GroundParts, Limit, Outcome, Stop, Store, Tag, Type,
    require,
};

table! {
    Inline "copy_term(+Term, ?Copy)" "Copy is Term with fresh variables." => copy(Attributes::Keep);
    Inline "duplicate_term(+Term, ?Copy)" "As copy_term/2, but Copy never shares a ground part with Term." => |m, [term, copy]| {
        let fresh = m.state.store.copy(term, Attributes::Keep);
        m.unify_new(copy, fresh)
    };
    Inline "copy_term_nat(+Term, ?Copy)" "As copy_term/2, without attributes." => copy(Attributes::Drop);
    Inline "$replace_variables(+Variables, +Values, @Term, -Copy)" "Copy is Term with Values for Variables. It shares the parts that have none." => |m, [variables, values, term, copy]| {
        let store = &mut m.state.store;
        let pairs = store.list(variables)?.into_iter().zip(store.list(values)?);
        let replaced = store.replace_variables(term, pairs.collect())?;
        m.unify(copy, replaced)
    };
    Inline "$factorize_term(@Term, -Skeleton, -Equations)" "Skeleton has a variable for each part that Term shares in memory, and Equations give those." => |m, [term, skeleton, equations]| {
        let store = &mut m.state.store;
        let (top, parts) = store.factorize(term)?;
        let parts: Vec<Cell> = parts.iter().map(|it| store.build(Atom::EQUALS, &[it.name, it.definition])).collect();
        let parts = store.new_list(&parts);
        m.unify(skeleton, top).and_then(|()| m.unify(equations, parts))
    };
    Inline "term_variables(@Term, ?Variables)" "Variables are those of Term, from left to right." => |m, [term, list]| {
        m.state.store.partial_list_argument(list)?;
        term_variables(m, [term, list, Cell::NIL])
    };
    Inline "term_variables(@Term, ?Variables, ?Tail)" "As term_variables/2, ending in Tail." => term_variables;
    Inline "term_singletons(@Term, ?Variables)" "Variables are those that occur once in Term." => |m, [term, list]| {
        let once: Vec<Cell> = repeated_variables(&mut m.state.store, term)?.into_iter().filter_map(|(var, repeats)| (!repeats).then_some(var)).collect();
        let once = m.state.store.new_list(&once);
        m.unify(list, once)
    };
    Inline "nonground(@Term, -Variable)" "Variable is the first in Term." => |m, [term, variable]| {
        let mut first = None;
        m.state.store.any_variable(term, |var| first.replace(var).is_none());
        m.unify(variable, first.ok_or(Stop::Fail)?)
    };
    Inline "$distinct_variables(@Term)" "The elements of Term, or its arguments if it is no list, are distinct plain variables." => distinct_variables;
    Inline "numbervars(?Term)" "As numbervars/3, from 0." => |m, [term]| {
        let end = m.state.store.heap.new_var();
        numbervars(m, [term, Cell::int(0), end, Cell::NIL])
    };
    Inline "numbervars(?Term, +Start, -End)" "Binds the variables of Term to '$VAR'(N), from Start up." => |m, [term, start, end]| numbervars(m, [term, start, end, Cell::NIL]);
    Inline "numbervars(?Term, +Start, -End, +Options)" "With singletons(true), binds those to '$VAR'('_'); with attvar(skip), leaves those; functor_name/1 replaces '$VAR'." => numbervars;
}

/// Each variable of `term`, with whether it occurs more than once. A table of variables is
/// many times as large as they are, so one that cannot fit the limit is refused.
pub(super) fn repeated_variables(store: &mut Store, term: Cell) -> Outcome<Vec<(Cell, bool)>> {
    const BYTES_FOR_EACH: usize = 48;
    if store.bytes_used() / size_of::<Cell>() > store.limit / BYTES_FOR_EACH {
        let count = store.variables(term).len();
        store.check_room(count * BYTES_FOR_EACH)?;
    }
    Ok(store.occurrences(&[term]))
}

fn copy(attributes: Attributes) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [term, copy]| {
        let is_visible = m.program.database.may_change_terms();
        let ground = if is_visible { GroundParts::Copy } else { GroundParts::Share };
        let fresh = m.state.store.copy_with(term, attributes, ground);
        m.unify_new(copy, fresh)
    }
}

fn term_variables(m: &mut Machine, [term, list, tail]: [Cell; 3]) -> Outcome {
    let variables = m.state.store.variables(term);
    let variables = m.state.store.new_list_with(variables.len(), tail, |index, _| variables[index]);
    m.unify(list, variables)
}

fn distinct_variables(m: &mut Machine, [term]: [Cell; 1]) -> Outcome {
    let store = &mut m.state.store;
    let mut parts = match store.compound(term) {
        None => Vec::new(),
        Some(_) if store.deref(term).tag() == Tag::List => {
            store.list(term).map_err(|_| Stop::Fail)?
        }
        Some(compound) => store.arguments(compound).to_vec(),
    };
    parts.iter_mut().for_each(|part| *part = store.deref(*part));
    let seen = &mut store.scratch.seen;
    seen.clear();
    require(parts.iter().all(|part| part.tag() == Tag::Var && seen.insert(part.address())))
}

#[derive(Clone, Copy)]
enum Attributed {
    Skip,
    Refuse,
}

fn numbervars(m: &mut Machine, [term, start, end, options]: [Cell; 4]) -> Outcome {
    let (mut next, mut marks_singletons, mut attributed) =
        (m.state.store.word_argument(start)?, false, Some(Attributed::Refuse));
    let mut functor = Atom::NUMBERED_VAR;
    for option in m.state.store.list(options)? {
        let setting = m.state.store.setting_argument(option, Domain::WriteOption)?;
        match setting.name(&m.state.store) {
            "singletons" => marks_singletons |= m.state.store.bool_argument(setting.value)?,
            "functor_name" => functor = m.state.store.atom_argument(setting.value)?,
            "attvar" => {
                attributed = setting.choice(
                    &m.state.store,
                    &[
                        ("skip", Some(Attributed::Skip)),
                        ("error", Some(Attributed::Refuse)),
                        ("bind", None),
                    ],
                )?
            }
            _ => {}
        }
    }
    let variables = if marks_singletons {
        repeated_variables(&mut m.state.store, term)?
    } else {
        m.state.store.variables(term).into_iter().map(|var| (var, true)).collect()
    };
    for (var, is_numbered) in variables {
        match attributed.filter(|_| m.state.store.attributes(var).is_some()) {
            Some(Attributed::Skip) => continue,
            Some(Attributed::Refuse) => {
                return Err(Fault::Type(Type::FreeOfAttributes, term).into());
            }
            None => {}
        }
        let label = if is_numbered {
            next = next.checked_add(1).ok_or(Fault::Representation(Limit::MaxInteger))?;
            m.state.store.new_int(next - 1)
        } else {
            Atom::UNDERSCORE.into()
        };
        let name = m.state.store.build(functor, &[label]);
        m.state.store.bind(var, name);
    }
    let next = m.state.store.new_int(next);
    m.unify(end, next)
}
