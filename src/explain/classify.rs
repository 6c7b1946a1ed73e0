//! What the hooks of the interpreter ask about a goal: whether to look inside it, and what its clauses are.

use super::higher_order::{is_lambda, unquantified, use_of};
use super::{bodies, branch};
use crate::builtins::{TermArguments, table};
use crate::compile::{Module, PredId, Reg, to_interpreted_body};
use crate::database::Definition;
use crate::engine::{Machine, Pc, Purpose};
use crate::load;
use crate::load::{Library, translate_body};
use crate::store::{Atom, Cell, Compound, Functor, Outcome, Stop, Store, require};

table! {
    Called "$classify(+Goal, +Module, -Class)" "How a search treats Goal." => |m, [goal, module, class]| {
        let module = Module(m.state.store.atom_argument(module)?);
        let found = classify(m, goal, module).unwrap_or_else(|| m.state.store.new_atom("builtin"));
        m.unify(class, found)
    };
    Called "$extended(+Closure, +Arguments, -Body)" "Body is what call/N would run." => |m, [closure, arguments, body]| {
        let arguments = m.state.store.list(arguments)?;
        let found = extended(m, closure, &arguments)
            .unwrap_or_else(|| m.state.store.build(Atom::CALL, &[&[closure], &arguments[..]].concat()));
        m.unify(body, found)
    };
    Inline "$count_goals(+Body, -Count)" "How many goals and cuts the control constructs of Body hold." => |m, [body, count]| {
        m.unify(count, Cell::count(bodies::count(&m.state.store, body)))
    };
    Inline "$is_shallow(+Goal, +Module)" "Goal is a short conjunction of goals that call no others: facts and plain built-ins." => |m, [goal, module]| {
        require(is_shallow(m, goal, Module(m.state.store.atom_argument(module)?)))
    };
    Called "$single_sided_goal(+Goal, +Module, -Class)" "Goal calls `=>` rules of the program." => single_sided_goal;
    Control "$renamed_clause(:Goal, -Clause)" "Each clause(Head, Body, Reference) that may match Goal, renamed apart." => renamed_clause;
    Control "$call_untraced(+Goal, +Module)" "Calls Goal, past the tracer."
        => |m, [goal, module]| m.call_untraced(goal, Module(m.state.store.atom_argument(module)?));
}

/// The program's own predicate that a goal reaches, if it reaches one.
pub fn program_predicate(m: &Machine, module: Module, functor: Functor) -> Option<PredId> {
    let found = m
        .program
        .database
        .resolve(module, functor)
        .filter(|&it| m.program.database[it].has_own_clauses())?;
    let owner = m.program.database[found].module;
    let means_library =
        owner != module && Library::named(m.state.store.atoms.name(module.0)).is_some();
    (!m.program.database.is_library(owner) && !means_library).then_some(found)
}

fn is_shallow(m: &Machine, mut body: Cell, mut module: Module) -> bool {
    const MAX_GOALS: usize = 64;
    let is_leaf = |goal, module| {
        let (goal, module) = m.state.strip_module(goal, module);
        let found = m
            .state
            .store
            .callable(goal)
            .and_then(|it| m.program.database.resolve(module, it.functor));
        found.map(|it| &m.program.database[it]).is_some_and(|own| match own.definition {
            Definition::Builtin { inline, .. } => inline,
            _ => own.has_own_clauses() && own.wrapper.is_none() && !own.clauses.has_rules(),
        })
    };
    for _ in 0..MAX_GOALS {
        (body, module) = m.state.strip_module(body, module);
        match m.state.store.matches(body, Atom::COMMA) {
            Some([first, rest]) if is_leaf(first, module) => body = rest,
            Some(_) => break,
            None => return is_leaf(body, module),
        }
    }
    false
}

/// The terms are those that `prove/5` takes in `search.pl`, and `opaque` for an untabled predicate of the
/// program's that is one step. `None` is a built-in. So is a malformed goal, which then raises the
/// engine's own error.
fn classify(m: &mut Machine, goal: Cell, module: Module) -> Option<Cell> {
    let goal = m.state.store.callable(goal)?;
    if let Some(predicate) = program_predicate(m, module, goal.functor) {
        let own = &m.program.database[predicate];
        let is_open = !own.is_single_sided && own.is_plain();
        return Some(if is_open {
            program(m, predicate, goal, module)
        } else {
            m.state.store.new_atom(if own.tabling.is_some() { "tabled" } else { "opaque" })
        });
    }
    let (name, arguments) = (
        m.state.store.atoms.shared_name(goal.functor.name()),
        m.state.store.arguments(goal).to_vec(),
    );
    let (class, parts) = match (&*name, &arguments[..]) {
        ("call", &[closure, ref extra @ ..]) => ("opened", vec![extended(m, closure, extra)?]),
        ("once", &[goal]) => ("once", vec![extended(m, goal, &[])?]),
        ("phrase", &[body, list]) => return phrase(m, body, [list, Cell::NIL], module),
        ("phrase", &[body, list, rest]) => return phrase(m, body, [list, rest], module),
        ("\\+" | "not", &[goal]) => ("negation", vec![extended(m, goal, &[])?]),
        ("catch", &[goal, catcher, recovery]) => {
            let recovery = extended(m, recovery, &[])
                .unwrap_or_else(|| m.state.store.build(Atom::CALL, &[recovery]));
            ("catch", vec![extended(m, goal, &[])?, catcher, recovery])
        }
        ("forall", &[condition, action]) => {
            let action = extended(m, action, &[])
                .unwrap_or_else(|| m.state.store.build(Atom::CALL, &[action]));
            ("forall", vec![extended(m, condition, &[])?, action])
        }
        _ if is_lambda(&name, arguments.len()) => ("lambda", Vec::new()),
        _ if let Some(parts) = higher_order(m, &name, goal) => ("higher_order", parts),
        _ => {
            let found =
                m.program.database.resolve(module, goal.functor).map(|it| &m.program.database[it]);
            found
                .is_none_or(|it| !matches!(it.definition, Definition::Builtin { .. }))
                .then_some(())?;
            ("library", Vec::new())
        }
    };
    Some(m.state.store.build_named(class, &parts))
}

/// The purpose, the closure, the other arguments, a variable, and the goal with that for its closure.
fn higher_order(m: &mut Machine, name: &str, goal: Compound) -> Option<Vec<Cell>> {
    let usage = use_of(name, goal.functor.arity())?;
    let mut arguments = m.state.store.arguments(goal).to_vec();
    let given = arguments.remove(usage.position);
    let (prefixes, closure) = unquantified(&m.state.store, given)?;
    // The library has its own words for a bad goal, and its own reading of a `^` behind a module.
    let plain = m.state.strip_module(closure, Module::USER).0;
    let is_quantified = m.state.store.matches::<2>(plain, Atom::CARET).is_some();
    let (prefixes, closure) = match usage.is_quantified {
        true if !is_quantified => (prefixes, closure),
        false if usage.extra > 0 || prefixes.is_empty() && !is_quantified => (Vec::new(), given),
        _ => return None,
    };
    let unknown = m.state.store.heap.new_var();
    extended(m, closure, &vec![unknown; usage.extra])?;

    let store = &mut m.state.store;
    let (seen, hole) = (store.new_list(&arguments), store.heap.new_var());
    let quantified =
        prefixes.iter().rev().fold(hole, |inner, &it| store.build(Atom::CARET, &[it, inner]));
    arguments.insert(usage.position, quantified);
    let ends_in_result =
        usage.purpose == branch::Purpose::Collect && arguments.len() == usage.position + 2;
    let delivery =
        arguments.last_mut().filter(|_| ends_in_result).and_then(|it| take_result(store, name, it));
    let call = store.build(goal.functor.name(), &arguments);
    let call = delivery.map_or(call, |it| store.build(Atom::COMMA, &[call, it]));
    Some(vec![store.new_atom(usage.purpose.name()), closure, seen, hole, call])
}

/// Puts a variable in the place of a bound result, and gives the goal that unifies the two afterwards.
/// A result that the predicate would refuse stays, so that it does.
fn take_result(store: &mut Store, name: &str, result: &mut Cell) -> Option<Cell> {
    let is_taken = name.starts_with("aggregate") || store.partial_list_argument(*result).is_ok();
    (is_taken && !store.is_unbound(*result)).then_some(())?;
    let wanted = std::mem::replace(result, store.heap.new_var());
    let parts = [store.new_atom("$search"), store.build_named("deliver", &[*result, wanted])];
    Some(store.build(Atom::COLON, &parts))
}

fn single_sided_goal(m: &mut Machine, [goal, module, class]: [Cell; 3]) -> Outcome {
    let module = Module(m.state.store.atom_argument(module)?);
    let goal = m.state.store.callable(goal).ok_or(Stop::Fail)?;
    let found = program_predicate(m, module, goal.functor)
        .filter(|&it| m.program.database[it].is_single_sided && m.program.database[it].is_plain());
    let found = program(m, found.ok_or(Stop::Fail)?, goal, module);
    m.unify(class, found)
}

/// `program(Owner, Called)`, where the goal's meta-arguments carry the caller's module.
fn program(m: &mut Machine, predicate: PredId, goal: Compound, module: Module) -> Cell {
    let mut arguments = m.state.store.arguments(goal).to_vec();
    for position in m.program.database[predicate].meta_arguments.positions() {
        if m.state.store.matches::<2>(arguments[position], Atom::COLON).is_none() {
            arguments[position] =
                m.state.store.build(Atom::COLON, &[module.0.into(), arguments[position]]);
        }
    }
    let called = m.state.store.build(goal.functor.name(), &arguments);
    m.state.store.build_named("program", &[m.program.database[predicate].module.0.into(), called])
}

/// The body that `call/N` runs.
pub fn extended(m: &mut Machine, closure: Cell, extra: &[Cell]) -> Option<Cell> {
    let (plain, module) = m.state.strip_module(closure, Module::SYSTEM);
    let head = m
        .state
        .store
        .callable(plain)
        .filter(|it| it.functor.arity() + extra.len() <= Reg::MAX_ARITY)?;
    let mut goal = closure;
    if !extra.is_empty() {
        goal = m
            .state
            .store
            .build(head.functor.name(), &[m.state.store.arguments(head), extra].concat());
        if plain != m.state.store.deref(closure) {
            goal = m.state.store.build(Atom::COLON, &[module.0.into(), goal]);
        }
    }
    to_interpreted_body(&mut m.state.store, goal).ok()
}

/// A lone non-terminal of the program is resolved at once, since its goal is shown as a `phrase` too.
fn phrase(m: &mut Machine, body: Cell, [list, rest]: [Cell; 2], module: Module) -> Option<Cell> {
    let is_list =
        |it| m.state.store.uncons(it).is_some() || m.state.store.partial_list_argument(it).is_ok();
    if m.state.store.is_unbound(m.state.strip_module(body, Module::USER).0)
        || !is_list(list)
        || !is_list(rest)
    {
        return None;
    }
    let goal = translate_body(&mut m.state.store, body, list, rest).ok()?;
    let own = m.state.store.callable(goal).and_then(|it| program_predicate(m, module, it.functor));
    if own.is_some() {
        return classify(m, goal, module);
    }
    let body = to_interpreted_body(&mut m.state.store, goal).ok()?;
    Some(m.state.store.build_named("opened", &[body]))
}

fn renamed_clause(m: &mut Machine, [goal, clause]: [Cell; 2]) -> Outcome<Pc> {
    let head = load::head_of(m, goal, Module::USER)?;
    let predicate = program_predicate(m, head.module, head.goal.functor).ok_or(Stop::Fail)?;
    m.search_clauses(predicate, head.goal, clause, Purpose::Rename)
}
