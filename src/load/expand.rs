//! Handing a term to `library/system/expansion.pl`, and placing what comes back.

use rustc_hash::FxHashSet;

use super::grammar::translate_rule;
use super::modules::typein_module;
use super::written::Written;
use crate::compile::{Module, Places, SourceMap};
use crate::database::{Database, Definition};
use crate::engine::Machine;
use crate::store::{Atom, Attributes, Cell, Functor, Outcome, Record, Stop, Store};
use crate::syntax::Node;

/// The modules whose hooks expand the terms or the goals of `module`, nearest first.
pub fn hook_modules(database: &Database, module: Module) -> impl Iterator<Item = Module> {
    let has_hook = move |&owner: &Module| {
        let names = [Atom::TERM_EXPANSION, Atom::GOAL_EXPANSION].into_iter();
        let mut hooks = names.flat_map(|name| [2, 4].map(|arity| Functor::new(name, arity)));
        hooks.any(|it| database.find(owner, it).is_some_and(|it| database[it].clauses.len() > 0))
    };
    let is_open = !database.is_library(module);
    database.seen_from(module).take_while(move |_| is_open).filter(has_hook)
}

pub fn has_hooks(m: &Machine, module: Module) -> bool {
    m.program.database.may_have_hooks && hook_modules(&m.program.database, module).next().is_some()
}

/// Whether `term` needs more translation than that of grammar rules.
pub fn needs_expansion(m: &mut Machine, module: Module, term: Cell) -> bool {
    let (database, store) = (&m.program.database, &m.state.store);
    let imports_lambdas = || {
        let lambda = database.find(module, Functor::new(Atom::SHIFT_RIGHT, 2));
        lambda.is_some_and(|it| matches!(database[it].definition, Definition::Imported(_)))
    };
    let is_rule =
        [Atom::NECK, Atom::SINGLE_SIDED].iter().any(|&it| store.matches::<2>(term, it).is_some());
    (is_rule && imports_lambdas()) || has_hooks(m, module) || may_call_hooked(m, module, term)
}

/// Whether `term` may have a goal `Owner:Goal`, for an `Owner` that expands goals.
fn may_call_hooked(m: &mut Machine, module: Module, term: Cell) -> bool {
    let (database, store) = (&m.program.database, &mut m.state.store);
    let mut owners = database.goal_hook_owners().filter(|&it| !database.is_library(it)).peekable();
    if owners.peek().is_none() || database.is_library(module) {
        return false;
    }
    let record = store.record(&[term], Attributes::Drop);
    record.mentions([Atom::COLON]) && owners.any(|it| record.mentions([it.0]))
}

/// The terms to load for `term`, by the hooks of `module`. They come as records, because a directive
/// among them would make the cells of the others stale. `whole` gives a map of the text of `term`.
pub fn expand(
    m: &mut Machine,
    module: Module,
    term: Cell,
    written: Written<'_>,
    whole: impl Fn() -> SourceMap,
) -> Outcome<Vec<(Record, SourceMap)>> {
    let results = m.state.store.heap.new_var();
    let goal = m.state.store.build_named("$expand", &[term, module.0.into(), results]);
    // The collector may move the term meanwhile, so it too is part of the result.
    let both = m.state.store.heap.new_cons(term, results);
    let both = m.solve_once(Module::SYSTEM, goal, both)?;

    let store = &mut m.state.store;
    let (term, results) = store.uncons(both).ok_or(Stop::Fail)?;
    let mut places = written.places(store, term);
    let results = store.list(results)?;
    let finish = |result| {
        let loadable = place(store, &mut places, result)?;
        let map = whole().with_places(store, loadable, &places);
        Ok((store.record(&[loadable], Attributes::Drop), map))
    };
    results.into_iter().map(finish).collect()
}

/// Carries `places` through the stages of one result of `'$expand'/3`, and gives the last stage.
fn place(store: &mut Store, places: &mut Places, result: Cell) -> Outcome<Cell> {
    let [expanded, rewritten] = ["expanded", "rewritten"].map(|it| store.atoms.intern(it));
    let [mut given, with_goals, loadable, notes] =
        store.matches(result, expanded).ok_or(Stop::Fail)?;
    if let Some([head, body]) = store.matches_placed(given, Atom::RULE) {
        // The library's own translation of the rule is just like this one, but has no places.
        given = translate_rule(store, head, body, places)?;
    }
    let notes = store.list(notes)?;
    let from_hooks: FxHashSet<Cell> = notes
        .iter()
        .filter_map(|&note| store.matches(note, rewritten))
        .map(|[it]| store.deref(it))
        .collect();
    places.follow(store, given, with_goals, |goal| from_hooks.contains(&goal));
    follow_notes(store, places, &notes);
    Ok(loadable)
}

/// Gives each term of a note `from(Old, New)` the place of `Old`. The newest note comes first.
fn follow_notes(store: &mut Store, places: &mut Places, notes: &[Cell]) {
    let from = store.atoms.intern("from");
    for [old, new] in notes.iter().rev().filter_map(|&note| store.matches(note, from)) {
        // A goal without arguments has its place by the cell that holds it.
        if store.compound(new).is_some() {
            places.follow(store, store.deref(old), store.deref(new), |_| false);
        }
    }
}

/// Parses the quasi quotations in a query that is just as it was built from `nodes`, and expands its dots.
/// Gives the goal, its `Name = Variable` pairs again, and the places of its parts.
pub fn expand_query(
    m: &mut Machine,
    [term, names]: [Cell; 2],
    nodes: &[Node<'_>],
) -> Outcome<([Cell; 2], Places)> {
    let (module, store) = (typein_module(m), &mut m.state.store);
    let [goal] = store.matches(term, Atom::QUERY).unwrap_or([term]);
    let parts = [goal, names, module.0.into(), store.heap.new_var(), store.heap.new_var()];
    let call = store.build_named("$expand_query", &parts);
    // The collector may move the term meanwhile, so it too is part of the result.
    let both = store.heap.new_cons(term, call);
    let both = m.solve_once(Module::SYSTEM, call, both)?;

    let store = &mut m.state.store;
    let (term, call) = store.uncons(both).ok_or(Stop::Fail)?;
    let name = store.atoms.intern("$expand_query");
    let [_, names, _, expanded, notes] = store.matches(call, name).ok_or(Stop::Fail)?;
    let mut places = Places::of_text(store, term, nodes);
    follow_notes(store, &mut places, &store.list(notes)?);
    Ok(([expanded, names], places))
}
