//! What someone who calls an unknown procedure may have meant.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Library;
use super::exports::Export;
use crate::compile::{Module, PredId};
use crate::database::{Definition, Origin};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::Functor;
use crate::syntax::atom_text;

const MAX_SUGGESTIONS: usize = 4;

/// A predicate that a goal could reach.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Known {
    /// False sorts first, so the program's own predicates come before the system's.
    pub is_provided: bool,
    pub name: String,
    pub arity: usize,
}

/// `Name/Arity`, with the module in front unless it is `user`.
pub fn indicator_text(m: &Machine, id: PredId) -> String {
    let (predicate, name) =
        (&m.program.database[id], |atom| atom_text(m.state.store.atoms.name(atom)));
    let module = m.program.database.home(predicate.module);
    let module = if module == Module::USER { String::new() } else { name(module.0) + ":" };
    format!("{module}{}/{}", name(predicate.functor.name()), predicate.functor.arity())
}

/// The predicates of `module` and of `user`, the built-ins, and what the libraries export.
pub fn known_predicates(m: &Machine, module: Module) -> BTreeSet<Known> {
    reachable(m, module, |name| !name.starts_with('$'))
}

/// The built-ins and exports that those leave out, because their names start with `$`.
pub fn internal_predicates(m: &Machine) -> impl Iterator<Item = Known> + use<> {
    reachable(m, Module::SYSTEM, |name| name.starts_with('$'))
        .into_iter()
        .filter(|it| it.is_provided)
}

fn reachable(m: &Machine, module: Module, is_wanted: fn(&str) -> bool) -> BTreeSet<Known> {
    let predicates = m.program.database.ids().map(|id| &m.program.database[id]);
    let visible = predicates.filter(|it| {
        it.definition != Definition::None
            && [module, Module::USER, Module::SYSTEM].contains(&it.module)
    });
    let defined = visible.map(|it| {
        let is_provided = !it.has_own_clauses();
        (is_provided, m.state.store.atoms.name(it.functor.name()), it.functor.arity())
    });
    let exported = Export::all().filter(|it| it.library.autoloads());
    let exported = exported.map(|it| (true, it.name, it.arity));
    let wanted = defined.chain(exported).filter(|&(_, name, _)| is_wanted(name));
    wanted
        .map(|(is_provided, name, arity)| Known { is_provided, name: name.into(), arity })
        .collect()
}

/// `was_typed` says that the goal came straight from a query.
pub(super) fn advise_on_unknown(
    m: &Machine,
    diagnostic: Diagnostic,
    module: Module,
    functor: Functor,
    was_typed: bool,
) -> Diagnostic {
    let name = m.state.store.atoms.name(functor.name());
    if was_typed && matches!((name, functor.arity()), (":-" | "-->" | "=>", 2)) {
        return diagnostic.help("this is a clause, and `?-` takes queries").help(ADDING_CLAUSES);
    }
    let advice = Adviser::default().advice(m, module, functor);
    let is_new = was_typed && advice.is_empty() && !diagnostic.has_help();
    advice
        .into_iter()
        .chain(is_new.then(|| ADDING_CLAUSES.into()))
        .fold(diagnostic, Diagnostic::help)
}

/// Gives advice on any number of unknown procedures. It keeps what it has learnt of the program, which
/// must not change meanwhile.
#[derive(Default)]
pub struct Adviser {
    known: FxHashMap<Module, BTreeSet<Known>>,
    /// The first predicate of the program, in any module, that has each name and arity.
    defined: Option<FxHashMap<Functor, PredId>>,
}

impl Adviser {
    pub fn advice(&mut self, m: &Machine, module: Module, functor: Functor) -> Vec<String> {
        let (name, arity) = (m.state.store.atoms.name(functor.name()), functor.arity());
        let known = self.known.entry(module).or_insert_with(|| known_predicates(m, module));
        // Where the intention is plain, a built-in with a similar name is only a distraction.
        let habit = foreign_habit(name, arity);
        let near =
            near(known, name, arity).into_iter().filter(|it| habit.is_none() || !it.is_provided);
        let hidden = self.defined.get_or_insert_with(|| program_predicates(m)).get(&functor);
        let exporter = Library::exporting(name, arity).filter(|it| !it.autoloads());
        let advice = [
            habit.map(String::from),
            exporter.map(|it| format!("it needs `:- use_module(library({})).`", it.name)),
            alternatives(known.iter().filter(|it| it.name == name && it.arity != arity))
                .map(|it| format!("there is {it}; check the number of arguments")),
            alternatives(near).map(|it| format!("did you mean {it}?")),
            hidden.map(|&id| {
                format!("there is {}, which is not imported here", indicator_text(m, id))
            }),
        ];
        advice.into_iter().flatten().collect()
    }
}

/// Advice on a name that other languages have, and Prolog has not.
fn foreign_habit(name: &str, arity: usize) -> Option<&'static str> {
    Some(match (name, arity) {
        ("exit" | "quit" | "bye", 0) => "to leave Prolog, write `halt.`",
        ("exit" | "quit", 1) => "to leave Prolog with a status, write `halt(Status)`",
        ("domains" | "predicates" | "clauses", 0) => {
            "this is a section of Turbo Prolog; a standard program has only its clauses, with no declarations"
        }
        ("=>", 2) => {
            "`=>` only joins a rule's head to its body; if-then is `->`, and greater or equal is `>=`"
        }
        _ => return None,
    })
}

fn program_predicates(m: &Machine) -> FxHashMap<Functor, PredId> {
    let (database, mut found) = (&m.program.database, FxHashMap::default());
    for id in database.ids() {
        if database[id].has_own_clauses() && database.origin(database[id].module) == Origin::Program
        {
            found.entry(database[id].functor).or_insert(id);
        }
    }
    found
}

/// Those whose names are a few slips away from `name`: the program's own first, then the nearest.
fn near<'k>(known: &'k BTreeSet<Known>, name: &str, arity: usize) -> Vec<&'k Known> {
    let (length, lowercase) = (name.chars().count(), name.to_lowercase());
    let distance = |it: &Known| strsim::osa_distance(&it.name.to_lowercase(), &lowercase);
    let is_near = |it: &&Known| {
        let allowed = if it.is_provided || it.arity != arity {
            length.min(12) / 4
        } else {
            length.clamp(3, 9) / 3
        };
        (it.arity == arity || !it.is_provided)
            && it.name != name
            && it.name.chars().count().abs_diff(length) <= allowed
            && distance(it) <= allowed.min(length.saturating_sub(1))
    };
    let mut near: Vec<&Known> = known.iter().filter(is_near).collect();
    near.sort_by_key(|it| (it.is_provided, distance(it)));
    near
}

fn alternatives<'k>(found: impl IntoIterator<Item = &'k Known>) -> Option<String> {
    let first = found.into_iter().take(MAX_SUGGESTIONS);
    let names: Vec<_> = first.map(|it| format!("{}/{}", atom_text(&it.name), it.arity)).collect();
    (!names.is_empty()).then(|| names.join(" or "))
}

const ADDING_CLAUSES: &str = "to add a fact or a rule, put it in a file and load that with `[file].`, or type it after `[user].`";
