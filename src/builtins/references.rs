//! Terms that stand for single clauses.

use super::arguments::TermArguments;
use super::table;
use crate::compile::{Module, PredId};
use crate::database::{ClauseId, Definition, End};
use crate::engine::Machine;
use crate::load;
use crate::store::{Atom, Cell, Fault, Outcome, Stop, Type};
use crate::syntax::{Ending, read_term};

table! {
    Inline "assertz(:Clause, -Reference)" "As assertz/1, with a reference to the new clause." => assert(End::Back);
    Inline "assert(:Clause, -Reference)" "The same as assertz/2." => assert(End::Back);
    Inline "asserta(:Clause, -Reference)" "As asserta/1, with a reference to the new clause." => assert(End::Front);
    Inline "erase(+Reference)" "Removes a dynamic clause or a record." => erase;
    Inline "$referent(+Reference, -Head, -Body)" "The clause, with its module before the head." => referent;
    Inline "$clause_place(+Reference, -File, -Line)" "The clause was read from here." => |m, [reference, file, line]| {
        let (predicate, id) = reference_argument(m, reference)?;
        let place = m.program.database[predicate].clauses[id].place.ok_or(Stop::Fail)?;
        let name = m.state.store.new_atom(&m.program.sources.name(place.file));
        m.unify(file, name)?;
        m.unify(line, Cell::count(m.program.sources.line(place).ok_or(Stop::Fail)?))
    };
    Inline "$written_rule(+Reference, -Rule)" "The clause was made from this => rule." => |m, [reference, rule]| {
        let (predicate, id) = reference_argument(m, reference)?;
        let own = &m.program.database[predicate];
        let first = m.state.store.rename_apart(own.clauses[id].written().ok_or(Stop::Fail)?);
        m.unify(rule, m.state.store.heap.get(first + own.functor.arity()))
    };
    Inline "$clause_text(+Reference, -Term, -Names)" "Reads the clause's source again." => clause_text;
}

fn assert(end: End) -> impl FnOnce(&mut Machine, [Cell; 2]) -> Outcome {
    move |m, [clause, reference]| {
        if !m.state.store.is_unbound(reference) {
            return Err(Fault::Uninstantiation(reference).into());
        }
        let (predicate, id) = load::assert(m, clause, Module::USER, end)?;
        let term = m.clause_reference(predicate, id);
        m.unify(reference, term)
    }
}

/// Fails if the clause is erased.
pub(super) fn reference_argument(m: &Machine, term: Cell) -> Outcome<(PredId, ClauseId)> {
    m.state
        .store
        .matches::<3>(term, Atom::CLAUSE)
        .ok_or_else(|| m.state.store.wrong_type(Type::Reference, term))?;
    let found = m.referenced_clause(term);
    found
        .filter(|&(predicate, id)| !m.program.database[predicate].clauses[id].is_erased())
        .ok_or(Stop::Fail)
}

fn erase(m: &mut Machine, [reference]: [Cell; 1]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    if m.program.database[predicate].definition != Definition::Dynamic {
        return Err(load::static_procedure(
            m,
            m.program.database[predicate].module,
            m.program.database[predicate].functor,
        ));
    }
    m.program.database.erase_clause(predicate, id);
    m.purge(predicate);
    Ok(())
}

fn referent(m: &mut Machine, [reference, head, body]: [Cell; 3]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    let (plain, goals) = m.renamed_clause(predicate, id);
    let qualified =
        m.state.store.build(Atom::COLON, &[m.program.database[predicate].module.0.into(), plain]);
    m.unify(head, qualified).and_then(|()| m.unify(body, goals))
}

fn clause_text(m: &mut Machine, [reference, term, names]: [Cell; 3]) -> Outcome {
    let (predicate, id) = reference_argument(m, reference)?;
    let place = m.program.database[predicate].clauses[id].place.ok_or(Stop::Fail)?;
    let source = m.program.sources[place.file].source.clone().ok_or(Stop::Fail)?;
    let read = load::in_syntax_of(m, m.program.database[predicate].module, |m| {
        read_term(source.text(), place.extent.span().start, &m.program.syntax, Ending::FullStop)
    });
    let parsed = read.term.ok().flatten().ok_or(Stop::Fail)?;
    let (built, variables) = m.state.store.build_parsed(&parsed);
    let pairs = m.state.store.name_variables(&parsed.variables, &variables, |_| true);
    m.unify(term, built).and_then(|()| m.unify(names, pairs))
}
