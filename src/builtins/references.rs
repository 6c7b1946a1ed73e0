//! Terms that stand for single clauses.

use super::table;
use crate::compile::{Module, PredId};
use crate::database::{ClauseId, Definition, End};
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Outcome, Stop, Type};
use crate::syntax::{Ending, read_term};

table! {
    Inline "assertz(:Clause, -Reference)" "As assertz/1, with a reference to the new clause." => assert(End::Back);
    Inline "assert(:Clause, -Reference)" "The same as assertz/2." => assert(End::Back);
    Inline "asserta(:Clause, -Reference)" "As asserta/1, with a reference to the new clause." => assert(End::Front);
    Inline "erase(+Reference)" "Removes a dynamic clause or a record." => erase;
    Inline "$referent(+Reference, -Head, -Body)" "The clause, with its module before the head." => referent;
    Inline "$clause_text(+Reference, -Term, -Names)" "Reads the clause's source again." => clause_text;
}

fn assert(end: End) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [clause, reference]| {
        if !m.store.is_unbound(reference) {
            return Err(Fault::Uninstantiation(reference).into());
        }
        let (predicate, id) = m.assert(clause, Module::USER, end)?;
        let term = m.clause_reference(predicate, id);
        m.unify(reference, term)
    }
}

/// Fails if the clause is erased.
fn reference_argument(m: &Machine, term: Cell) -> Outcome<(PredId, ClauseId)> {
    let parts = m
        .store
        .matches(term, Atom::CLAUSE)
        .ok_or_else(|| m.store.wrong_type(Type::Reference, term))?;
    let [predicate, index, born] = parts.map(|part| m.store.count_argument(part));
    let predicate = m.database.ids().nth(predicate?).ok_or(Stop::Fail)?;
    Ok((predicate, m.database[predicate].clauses.referent([index?, born?]).ok_or(Stop::Fail)?))
}

fn erase(m: &mut Machine, [reference]: [Cell; 1]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    if m.database[predicate].definition != Definition::Dynamic {
        return Err(m.static_procedure(m.database[predicate].module, m.database[predicate].functor));
    }
    m.database[predicate].clauses.erase(id);
    m.purge(predicate);
    Ok(())
}

fn referent(m: &mut Machine, [reference, head, body]: [Cell; 3]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    let (predicate, store) = (&m.database[predicate], &mut m.store);
    let (clause, functor) = (&predicate.clauses[id], predicate.functor);
    let first = store.rename_apart(&clause.record);
    let plain = store.build_with(functor, |index, _| Cell::var_at(first + index));
    let qualified = store.build(Atom::COLON, &[predicate.module.0.into(), plain]);
    let goals = if clause.has_body { store.heap.get(first + functor.arity()) } else { Cell::TRUE };
    m.unify(head, qualified).and_then(|()| m.unify(body, goals))
}

fn clause_text(m: &mut Machine, [reference, term, names]: [Cell; 3]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    let place = m.database[predicate].clauses[id].place.ok_or(Stop::Fail)?;
    let source = m.sources[place.file].source.clone().ok_or(Stop::Fail)?;
    let read = read_term(source.text(), place.offset as usize, &m.syntax, Ending::FullStop);
    let parsed = read.term.ok().flatten().ok_or(Stop::Fail)?;
    let (built, variables) = m.store.build_parsed(&parsed);
    let pairs = m.store.name_variables(&parsed, &variables, |_| true);
    m.unify(term, built).and_then(|()| m.unify(names, pairs))
}
