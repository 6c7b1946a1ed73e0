//! Changing and inspecting the clauses of predicates.

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::compile::{Module, PredId};
use crate::database::{Database, Definition, End, Origin};
use crate::engine::{Machine, Pc, Purpose};
use crate::load;
use crate::load::Head;
use crate::store::{Action, Atom, Cell, Fault, Functor, Object, Outcome, Stop, Tag, Type};
use crate::syntax::Extension;

table! {
    Inline "assertz(:Clause)" "Adds Clause after the others of its predicate." => |m, [clause]| load::assert(m, clause, Module::USER, End::Back).map(drop);
    Inline "assert(:Clause)" "The same as assertz/1." => |m, [clause]| load::assert(m, clause, Module::USER, End::Back).map(drop);
    Inline "asserta(:Clause)" "Adds Clause before the others of its predicate." => |m, [clause]| load::assert(m, clause, Module::USER, End::Front).map(drop);
    Control "retract(:Clause)" "Removes a clause that unifies with Clause." => retract;
    Control "retractall(:Head)" "Removes every clause whose head unifies with Head." => retractall;
    Control "clause(:Head, ?Body)" "Head :- Body is a clause of the program." => clause;
    Inline "abolish(:Indicator)" "Removes a predicate altogether." => abolish;
    Inline "abolish(:Name, +Arity)" "The same as abolish(Name/Arity)." => |m, [name, arity]| {
        let (name, module) = m.qualified_argument(name);
        let indicator = m.state.store.build(Atom::SLASH, &[name, arity]);
        let indicator = m.state.store.build(Atom::COLON, &[module.0.into(), indicator]);
        abolish(m, [indicator])
    };
    Inline "$replace_clauses(:Head, +Clauses)" "Replaces the clauses of a dynamic predicate, in a step that no limit or interrupt can split." => replace_clauses;
    Inline "$revision(-Number)" "Number changes whenever the program does, but for the clauses of dynamic predicates." => |m, [number]| {
        m.unify(number, Cell::wide_count(m.program.database.revision))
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
        Some(predicate) if m.program.database[predicate].has_own_clauses() => Ok(predicate),
        None if !Database::is_core(head.goal.functor, &m.state.store.atoms) => Err(Stop::Fail),
        _ => Err(refuse(m)),
    }
}

fn retract(m: &mut Machine, [qualified]: [Cell; 1]) -> Outcome<Pc> {
    let (clause, module) = m.qualified_argument(qualified);
    if m.state.store.matches::<2>(clause, Atom::SINGLE_SIDED).is_some() {
        let name = m.state.store.atoms.intern("$retract_rule");
        return m.execute(Module::SYSTEM, Functor::new(name, 1), &[qualified]);
    }
    let [head, body] = m.state.store.matches(clause, Atom::NECK).unwrap_or([clause, Cell::TRUE]);
    let head = load::head_of(m, head, module)?;
    let refuse = |m: &mut Machine| load::static_procedure(m, head.module, head.goal.functor);
    let mut found = m.program.database.resolve(head.module, head.goal.functor);
    if found.is_none() && m.has(Extension::RetractDeclares) {
        found = Some(load::dynamic_predicate(m, head.module, head.goal.functor)?);
    }
    let predicate = with_clauses(m, found, head, refuse)?;
    if m.program.database[predicate].definition != Definition::Dynamic {
        return Err(refuse(m));
    }
    m.search_clauses(predicate, head.goal, body, Purpose::Retract)
}

fn retractall(m: &mut Machine, [term]: [Cell; 1]) -> Outcome<Pc> {
    let head = load::head_of(m, term, Module::USER)?;
    let predicate = load::dynamic_predicate(m, head.module, head.goal.functor)?;
    let has_attributes = |var: Cell| var.tag() == Tag::AttVar;
    if !m.state.store.any_variable(term, has_attributes) {
        return m.retract_all(predicate, head.goal).and_then(|()| m.proceed());
    }
    // The goals that each clause wakes have their say.
    let body = m.state.store.heap.new_var();
    let clause = m.state.store.build(Atom::NECK, &[term, body]);
    m.execute(Module::SYSTEM, Functor::new(Atom::RETRACT_EACH, 1), &[clause])
}

fn replace_clauses(m: &mut Machine, [head, clauses]: [Cell; 2]) -> Outcome {
    let Head { module, goal } = load::head_of(m, head, Module::USER)?;
    let predicate = load::dynamic_predicate(m, module, goal.functor)?;
    let (clauses, old) =
        (m.state.store.list(clauses)?, m.program.database[predicate].clauses.generation());
    let added =
        clauses.into_iter().try_for_each(|it| load::assert(m, it, module, End::Back).map(drop));
    load::erase_clauses(m, predicate, |clause| clause.is_older_than(old) == added.is_ok());
    added
}

fn clause(m: &mut Machine, [head, body]: [Cell; 2]) -> Outcome<Pc> {
    load::head_of(m, head, Module::USER)?;
    let is_goal = m.state.store.is_unbound(body) || m.state.store.callable(body).is_some();
    if !is_goal && !m.has(Extension::LooseResults) {
        return Err(Fault::Type(Type::Callable, body).into());
    }
    inspect(m, head, Purpose::Inspect)
}

/// Searches the clauses of `head`, for the built-in's second argument.
fn inspect(m: &mut Machine, head: Cell, purpose: Purpose) -> Outcome<Pc> {
    let Head { module, goal } = load::head_of(m, head, Module::USER)?;
    let is_output = purpose == Purpose::Inspect && m.state.builtin_mode.is_output(1);
    let mut found = m.program.database.resolve(module, goal.functor);
    let is_open = m.has(Extension::OpenClauses) || purpose == Purpose::Refer;
    if found.is_none() && is_open {
        found = m.definition_of(module, goal.functor, 2)?;
    }
    let [term, body] = m.state.kept_arguments();
    let head = load::head_of(m, term, Module::USER)?;
    let refuse = |m: &mut Machine| {
        let indicator = m.indicator_in(head.module, head.goal.functor);
        Fault::Permission(Action::Access, Object::PrivateProcedure, indicator).into()
    };
    let predicate = with_clauses(m, found, head, refuse)?;
    if m.program.database[predicate].definition != Definition::Dynamic {
        match m.program.database.origin(m.program.database[predicate].module) {
            Origin::Library if is_open && purpose == Purpose::Inspect => {
                let name = m.state.store.atoms.intern("$library_clause");
                return m.execute(Module::SYSTEM, Functor::new(name, 2), &[term, body]);
            }
            Origin::Library | Origin::Program if is_open => {}
            _ => return Err(refuse(m)),
        }
    }
    m.search_clauses(predicate, head.goal, body, if is_output { Purpose::Output } else { purpose })
}

fn abolish(m: &mut Machine, [indicator]: [Cell; 1]) -> Outcome {
    let (indicator, module) = m.qualified_argument(indicator);
    let functor = m.state.store.indicator_argument(indicator)?;
    let predicate = m.program.database.predicate(module, functor);
    load::check_definable(m, functor)?;
    load::check_own(m, predicate)?;
    if !m.has(Extension::OpenClauses)
        && m.program.database[predicate].definition == Definition::Static
    {
        return Err(load::static_procedure(m, module, functor));
    }
    load::erase_clauses(m, predicate, |_| true);
    if m.program.database.abolish(predicate) {
        m.free_abolished();
    }
    Ok(())
}
