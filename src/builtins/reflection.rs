//! Asking about predicates. `library/system/reflection.pl` builds on this.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::arguments::{GoalArguments, TermArguments};
use super::modules::behind_name;
use super::predicate_properties::{predicate_property, properties};
use super::table;
use crate::compile::Module;
use crate::database::{Database, Definition, Origin, Predicate};
use crate::engine::{Machine, Pc};
use crate::load;
use crate::load::Library;
use crate::store::{Atom, Cell, Fault, Functor, Outcome, Stop, Store, Type, require};
use crate::syntax::Extension;

type FxIndexSet<T> = IndexSet<T, FxBuildHasher>;

table! {
    Control "current_predicate(:Indicator)" "Name/Arity is a predicate that the program defines, or a built-in if Name is given." => current_predicate;
    Inline "$defines(+Module, +Name, +Arity)" "Module itself has clauses for this predicate." => |m, [module, name, arity]| {
        let indicator = m.state.store.build(Atom::SLASH, &[name, arity]);
        let found = m.program.database.find(Module(m.state.store.atom_argument(module)?), m.state.store.indicator_argument(indicator)?);
        require(found.is_some_and(|it| m.program.database[it].clauses.len() > 0))
    };
    Inline "$atoms(-Atoms)" "Lists the atom table." => |m, [atoms]| {
        let found: Vec<Cell> = m.state.store.atoms.all().map(Cell::from).collect();
        let found = m.state.store.new_list(&found);
        m.unify(atoms, found)
    };
    Inline "$functors(?Name, -Indicators)" "Lists Name/Arity for the predicates of all modules." => |m, [name, indicators]| {
        let (database, store) = (&m.program.database, &mut m.state.store);
        let name = store.deref(name).as_atom();
        let functors = database.ids().map(|it| database[it].functor).filter(|it| name.is_none_or(|name| name == it.name()));
        let found: Vec<Cell> = functors.map(|it| store.indicator(it)).collect();
        let found = store.new_list(&found);
        m.unify(indicators, found)
    };
    Control "$internal_predicate(?Name, ?Arity)" "A built-in or a library's export that the manual leaves out." => |m, pattern| {
        let rows: Vec<_> = load::internal_predicates(m).map(|it| [m.state.store.new_atom(&it.name), Cell::count(it.arity)]).collect();
        m.one_of(pattern, rows)
    };
    Control "predicate_property(:Head, ?Property)" "The predicate is defined, visible, built_in, system, static, dynamic, multifile, tabled, exported or discontiguous, or has number_of_clauses/1, number_of_rules/1, imported_from/1, implementation_module/1, meta_predicate/1, file/1 or line_count/1."
        => predicate_property;
    Called "$properties(:Head, -Properties)" "What predicate_property/2 says about Head, but for number_of_rules/1." => properties;
}

/// Whether `current_predicate/1` counts it.
fn is_current(predicate: &Predicate) -> bool {
    !matches!(predicate.definition, Definition::None | Definition::Builtin { .. })
}

/// The built-ins that SWI-Prolog has in a library, or not at all. Programs use these names for their own
/// predicates and ask whether they exist, so `current_predicate/1` does not find ours.
#[rustfmt::skip]
const UNLISTED: &[(&str, usize)] = &[
    ("apropos", 1), ("call_with_time_limit", 2), ("debug", 0), ("debugging", 0), ("encoding", 1),
    ("explain_unify", 2), ("help", 0), ("help", 1), ("make", 0), ("mgu", 3), ("mode", 1), ("module", 2),
    ("nodebug", 0), ("nospy", 1), ("nospyall", 0), ("numbervars", 1), ("otherwise", 0), ("proof", 1),
    ("read_line_to_codes", 2), ("read_line_to_codes", 3), ("read_line_to_string", 2), ("spy", 1),
    ("statistics", 0), ("time", 1), ("tree", 1), ("why_not", 1),
];

/// Whether `functor` means a built-in in `module`. This loads nothing.
pub(super) fn is_built_in(m: &Machine, module: Module, functor: Functor) -> bool {
    let name = m.state.store.atoms.name(functor.name());
    match m
        .program
        .database
        .resolve(module, functor)
        .map(|it| m.program.database.origin(m.program.database[it].module))
    {
        Some(Origin::System) => true,
        Some(Origin::Program) => false,
        Some(Origin::Library) | None => {
            Database::is_core(functor, &m.state.store.atoms)
                || Library::has_built_in(name, functor.arity())
        }
    }
}

fn current_predicate(m: &mut Machine, [argument]: [Cell; 1]) -> Outcome<Pc> {
    /// No built-in has more arguments.
    const MAX_BUILT_IN_ARITY: usize = 11;
    let (indicator, module) = m.qualified_argument(argument);
    let finds_built_in = |m: &Machine, functor: Functor| {
        let indicator = (m.state.store.atoms.name(functor.name()), functor.arity());
        m.has(Extension::VisibleBuiltIns)
            && is_built_in(m, module, functor)
            && !UNLISTED.contains(&indicator)
    };
    let malformed = |_| Stop::from(Fault::Type(Type::PredicateIndicator, indicator));
    let [owner, plain] =
        m.state.store.matches(indicator, Atom::COLON).unwrap_or([module.0.into(), indicator]);
    if m.state.store.is_ground(indicator) {
        let functor = m.state.store.indicator_argument(indicator).map_err(malformed)?;
        if finds_built_in(m, functor) {
            return m.proceed();
        }
        let found = m.program.database.resolve(module, functor);
        let is_imported = |it: &Predicate| {
            m.program
                .database
                .find(module, it.functor)
                .is_some_and(|own| is_current(&m.program.database[own]))
        };
        let is_visible = found.map(|it| &m.program.database[it]).is_some_and(|it| {
            is_current(it) && (!m.program.database.is_library(it.module) || is_imported(it))
        });
        if !is_visible {
            let library =
                Some(module).filter(|&it| it != Module::USER).map(|it| behind_name(m, it));
            let own = library.and_then(|it| m.program.database.find(it, functor));
            require(own.is_some_and(|it| is_current(&m.program.database[it])))?;
        }
        return m.proceed();
    }
    let [name, arity] = [m.state.store.heap.new_var(), m.state.store.heap.new_var()];
    let pattern = m.state.store.build(Atom::SLASH, &[name, arity]);
    m.unify(plain, pattern).map_err(malformed)?;
    let wanted = m.state.store.optional(name, Store::atom_argument).map_err(malformed)?;
    m.state.store.optional(arity, Store::count_argument).map_err(malformed)?;

    let is_wanted = |it: &&Predicate| {
        let is_there = if m.state.store.is_unbound(owner) {
            !m.program.database.is_library(it.module)
                && m.program.database.home(it.module) == it.module
        } else {
            it.module == module
        };
        is_there && is_current(it) && wanted.is_none_or(|name| name == it.functor.name())
    };
    let database = &m.program.database;
    let current = |id| Some(&database[id]).filter(is_wanted).map(|it| (it.module, it.functor));
    let mut found = FxIndexSet::default();
    if let Some(name) = wanted.filter(|_| !m.state.store.is_unbound(owner)) {
        let functors = |most| (0..=most).map(move |arity| Functor::new(name, arity));
        let mut ids: Vec<_> =
            functors(database.widest).filter_map(|it| database.find(module, it)).collect();
        ids.sort_unstable_by_key(|id| id.0);
        found.extend(ids.into_iter().filter_map(current));
        let built_in = functors(MAX_BUILT_IN_ARITY).filter(|&it| finds_built_in(m, it));
        found.extend(built_in.map(|it| (module, it)));
    } else {
        found.extend(database.ids().filter_map(current));
    }
    let row = |(module, functor): (Module, Functor)| {
        [module.0.into(), functor.name().into(), Cell::count(functor.arity())]
    };
    m.one_of([owner, name, arity], found.into_iter().map(row))
}
