//! What `findall/3`, `bagof/3` and `setof/3` are made of.

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Functor, Limit, Outcome};

table! {
    Inline "$open_bag(?List)" "Starts to collect the solutions for List." => |m, [list]| {
        check_result(m, list, Atom::FINDALL)?;
        m.state.open_bag();
        Ok(())
    };
    Inline "$add_to_bag(+Term)" "Collects a copy of Term." => |m, [term]| m.state.add_to_bag(term);
    Inline "$close_bag(?List, ?Tail)" "List is what was collected, then Tail." => |m, [list, tail]| {
        let collected = m.state.close_bag(tail);
        if tail != Cell::NIL {
            return m.unify(list, collected);
        }
        m.state.store.note_built(collected);
        m.unify_new(list, collected)
    };
    Inline "$list_or_partial_list(?List, +Caller)" "Raises a type error unless List can be a list."
        => |m, [list, caller]| check_result(m, list, m.state.store.atom_argument(caller)?);
    Inline "$free_variables(+Template, +Quantified, -Goal, -Free)" "The variables that bagof/3 groups by."
        => free_variables;
}

fn check_result(m: &mut Machine, list: Cell, caller: Atom) -> Outcome {
    m.state.store.partial_list_argument(list).map_err(|stop| m.blame(stop, Functor::new(caller, 3)))
}

fn free_variables(m: &mut Machine, [template, quantified, goal, free]: [Cell; 4]) -> Outcome {
    const MAX_QUANTIFIERS: usize = 100_000;
    let (mut inner, mut module) = m.qualified_argument(quantified);
    let mut bound = vec![template];
    while let Some([variables, rest]) = m.state.store.matches(inner, Atom::CARET) {
        if bound.len() > MAX_QUANTIFIERS {
            return Err(Fault::Representation(Limit::AcyclicTerm).into());
        }
        bound.push(variables);
        (inner, module) = m.state.strip_module(rest, module);
    }
    let bound = m.state.store.new_list(&bound);
    let both = m.state.store.heap.new_cons(bound, inner);
    let (skipped, variables) =
        (m.state.store.variables(bound).len(), m.state.store.variables(both));
    let (inner, variables) = (
        m.state.store.build(Atom::COLON, &[module.0.into(), inner]),
        m.state.store.new_list(&variables[skipped..]),
    );
    m.unify(goal, inner)?;
    m.unify(free, variables)
}
