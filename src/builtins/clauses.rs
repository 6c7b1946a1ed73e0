//! Changing and inspecting the clauses of predicates.

use super::table;
use crate::compile::{Module, PredId};
use crate::database::{Database, Definition, End, Origin};
use crate::engine::{Machine, Pc, Purpose};
use crate::load::Head;
use crate::store::{Action, Atom, Cell, Fault, Functor, Object, Outcome, Stop, Type};
use crate::syntax::Extension;

table! {
    Inline "assertz(:Clause)" "Adds Clause after the others of its predicate." => |m, [clause]| m.assert(clause, Module::USER, End::Back).map(drop);
    Inline "assert(:Clause)" "The same as assertz/1." => |m, [clause]| m.assert(clause, Module::USER, End::Back).map(drop);
    Inline "asserta(:Clause)" "Adds Clause before the others of its predicate." => |m, [clause]| m.assert(clause, Module::USER, End::Front).map(drop);
    Control "retract(:Clause)" "Removes a clause that unifies with Clause." => retract;
    Control "retractall(:Head)" "Removes every clause whose head unifies with Head." => retractall;
    Control "clause(:Head, ?Body)" "Head :- Body is a clause of the program." => clause;
    Inline "abolish(:Indicator)" "Removes a predicate altogether." => abolish;
    Inline "abolish(:Name, +Arity)" "The same as abolish(Name/Arity)." => |m, [name, arity]| {
        let (name, module) = m.qualified_argument(name);
        let indicator = m.store.build(Atom::SLASH, &[name, arity]);
        let indicator = m.store.build(Atom::COLON, &[module.0.into(), indicator]);
        abolish(m, [indicator])
    };
    Control "$clause_and_reference(:Head, ?Pair)" "As clause/2, for Body-Reference." => |m, [head, _]| inspect(m, head, Purpose::Refer);
}

/// `found`, which `head` refers to, if it has clauses. Fails if nothing has that name.
fn with_clauses(
    m: &mut Machine,
    found: Option<PredId>,
    head: Head,
    refuse: impl FnOnce(&mut Machine) -> Stop,
) -> Outcome<PredId> {
    match found {
        Some(predicate) if m.database[predicate].has_own_clauses() => Ok(predicate),
        None if !Database::is_core(head.goal.functor, &m.store.atoms) => Err(Stop::Fail),
        _ => Err(refuse(m)),
    }
}

fn retract(m: &mut Machine, [clause]: [Cell; 1]) -> Outcome<Pc> {
    let (clause, module) = m.qualified_argument(clause);
    let [head, body] = m.store.matches(clause, Atom::NECK).unwrap_or([clause, Cell::TRUE]);
    let head = m.head(head, module)?;
    let refuse = |m: &mut Machine| m.static_procedure(head.module, head.goal.functor);
    if m.has(Extension::RetractDeclares)
        && m.database.resolve(head.module, head.goal.functor).is_none()
    {
        m.dynamic_predicate(head.module, head.goal.functor)?;
    }
    let found = m.database.resolve(head.module, head.goal.functor);
    let predicate = with_clauses(m, found, head, refuse)?;
    if m.database[predicate].definition != Definition::Dynamic {
        return Err(refuse(m));
    }
    m.search_clauses(predicate, head.goal, body, Purpose::Retract)
}

fn retractall(m: &mut Machine, [term]: [Cell; 1]) -> Outcome<Pc> {
    let head = m.head(term, Module::USER)?;
    m.dynamic_predicate(head.module, head.goal.functor)?;
    let body = m.store.heap.new_var();
    let clause = m.store.build(Atom::NECK, &[term, body]);
    m.execute(Module::SYSTEM, Functor::new(Atom::RETRACT_EACH, 1), &[clause])
}

fn clause(m: &mut Machine, [head, body]: [Cell; 2]) -> Outcome<Pc> {
    m.head(head, Module::USER)?;
    let is_goal = m.store.is_unbound(body) || m.store.callable(body).is_some();
    if !is_goal && !m.has(Extension::LooseResults) {
        return Err(Fault::Type(Type::Callable, body).into());
    }
    inspect(m, head, Purpose::Inspect)
}

/// Searches the clauses of `head`, for the built-in's second argument.
fn inspect(m: &mut Machine, head: Cell, purpose: Purpose) -> Outcome<Pc> {
    let Head { module, goal } = m.head(head, Module::USER)?;
    let mut found = m.database.resolve(module, goal.functor);
    let is_open = m.has(Extension::OpenClauses) || purpose == Purpose::Refer;
    if found.is_none() && is_open {
        found = m.definition_of(module, goal.functor, 2)?;
    }
    let [term, body] = m.kept_arguments();
    let head = m.head(term, Module::USER)?;
    let refuse = |m: &mut Machine| {
        let indicator = m.indicator_in(head.module, head.goal.functor);
        Fault::Permission(Action::Access, Object::PrivateProcedure, indicator).into()
    };
    let predicate = with_clauses(m, found, head, refuse)?;
    if m.database[predicate].definition != Definition::Dynamic {
        match m.database.origin(m.database[predicate].module) {
            Origin::Library if is_open && purpose == Purpose::Inspect => {
                let name = m.store.atoms.intern("$library_clause");
                return m.execute(Module::SYSTEM, Functor::new(name, 2), &[term, body]);
            }
            Origin::Library | Origin::Program if is_open => {}
            _ => return Err(refuse(m)),
        }
    }
    m.search_clauses(predicate, head.goal, body, purpose)
}

fn abolish(m: &mut Machine, [indicator]: [Cell; 1]) -> Outcome {
    let (indicator, module) = m.qualified_argument(indicator);
    let functor = m.store.indicator_argument(indicator)?;
    let predicate = m.database.predicate(module, functor);
    m.check_definable(functor)?;
    m.check_own(predicate)?;
    if !m.has(Extension::OpenClauses) && m.database[predicate].definition == Definition::Static {
        return Err(m.static_procedure(module, functor));
    }
    m.erase_clauses(predicate, |_| true);
    m.database[predicate].file = None;
    m.database.define(predicate, Definition::None);
    Ok(())
}
