//! Reading the clauses in the database as formulas.

use std::cmp::Ordering::{Equal, Greater, Less};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::arithmetic;
use super::given::Modes;
use super::program::{
    Arithmetic, Body, Clause, Kind, Literal, Negation, Predicate, PredicateId, Program, Query,
};
use super::refusal::Fault;
use crate::compile::{Mode, Module, Places, PredId};
use crate::database::{ClauseId, Origin};
use crate::engine::Machine;
use crate::explain::diagram::Citation;
use crate::load::{Adviser, indicator_text, is_hook, translate_body, typein_module};
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Functor, Store};
use crate::syntax::{Span, atom_text};
use crate::term::Name;
use crate::toplevel::{ReadQuery, Stopped};

/// The most goals and connectives in a body. This bounds the recursions here and in the solver.
const MAX_PARTS: usize = 500;
/// The most literals in a body whose disjunctions have been multiplied out.
const MAX_LITERALS: usize = 20_000;

/// The program's predicates, or those that `query` depends on, with their terms in `store`.
pub fn program(
    m: &mut Machine,
    store: &mut Store,
    query: Option<&ReadQuery>,
) -> Result<Program, Stopped> {
    let mut reader =
        Reader { m, store, found: IndexSet::default(), places: Places::default(), parts: 0 };
    let mut program = Program::default();
    match query {
        Some(query) => program.query = Some(reader.query(query)?),
        None => {
            let m = &*reader.m;
            reader.found.extend(m.program.database.ids().filter(|&it| is_root(m, it)));
        }
    }
    let mut read = Vec::new();
    let mut predicate = 0;
    while let Some(&id) = reader.found.get_index(predicate) {
        for clause in reader.m.program.database[id].clauses.ids().collect::<Vec<_>>() {
            let place = reader.m.program.database[id].clauses[clause].place;
            let sources = &reader.m.program.sources;
            let file = place.and_then(|place| sources.ids().position(|it| it == place.file));
            let order = (file.unwrap_or(usize::MAX), place.map(|it| it.extent.span().start));
            read.push((order, predicate, reader.clause(predicate, clause)?));
        }
        predicate += 1;
    }
    read.sort_by_key(|(order, ..)| *order);
    for (_, predicate, clause) in read {
        match clause {
            Ok(clause) => program.clauses.push(clause),
            Err(fault) => program.faults.push((predicate, fault)),
        }
    }
    program.predicates = reader.predicates();
    let goals =
        |it: &'_ Clause| Vec::from_iter(it.literals().map(|(it, _)| it.goal).chain([it.head]));
    let terms = store.new_list(&program.clauses.iter().flat_map(goals).collect::<Vec<_>>());
    program.has_varying_data = arithmetic::varies(store, terms);
    Ok(program)
}

fn is_own(m: &Machine, id: PredId) -> bool {
    let database = &m.program.database;
    database[id].has_own_clauses() && database.origin(database[id].module) == Origin::Program
}

/// Hooks such as `term_expansion/2` speak to the system, and names with `$` are the libraries' records.
/// A library may also put clauses in a module that is open to programs, as with `error:has_type/2`.
fn is_root(m: &Machine, id: PredId) -> bool {
    let own = &m.program.database[id];
    let mut files = own.clauses.ids().filter_map(|it| own.clauses[it].place).map(|it| it.file);
    is_own(m, id)
        && !files.any(|it| {
            m.program.sources[it].module.is_some_and(|it| m.program.database.is_library(it))
        })
        && own.mode == Mode::GENERAL
        && m.program.database.home(own.module) == own.module
        && !is_hook(own.module, own.functor)
        && !m.state.store.atoms.name(own.functor.name()).starts_with('$')
}

struct Reader<'a> {
    m: &'a mut Machine,
    store: &'a mut Store,
    /// The predicates that have been met. Their positions are their numbers.
    found: IndexSet<PredId, FxBuildHasher>,
    /// Those of the current clause.
    places: Places,
    /// How many parts of the current body have been read.
    parts: usize,
}

/// Why a body was not read.
enum Unread {
    Fault(Fault, Option<Span>),
    /// A library did not load.
    Stopped(Stopped),
}

/// Where a goal stands.
#[derive(Clone, Copy)]
struct Context<'a> {
    module: &'a Name,
    span: Option<Span>,
}

type Read<T = Vec<Body>> = Result<T, Unread>;

/// What a name means in a module.
enum Meaning {
    Own(PredId),
    Provided,
    Undefined(PredId),
}

impl Reader<'_> {
    fn query(&mut self, query: &ReadQuery) -> Result<Query, Stopped> {
        let refusal = Diagnostic::error("with `explain model`, -e takes one atom of the program")
            .help("write a pattern such as `path(a, X)`, to see the atoms that match it");
        let (goal, module) = self.m.state.strip_module(query.goal, typein_module(self.m));
        let both = self.m.state.store.heap.new_cons(goal, query.pairs);
        let both = self.store.import_from(&self.m.state.store, both);
        let parts =
            both.and_then(|it| self.store.uncons(it)).zip(self.m.state.store.callable(goal));
        let Some(((atom, pairs), called)) = parts else { return Err(Stopped::Error(refusal)) };
        let (name, arity) = (called.functor.name(), called.functor.arity());
        let [module_name, name] =
            [module.0, name].map(|it| self.m.state.store.atoms.shared_name(it));
        match self.meaning(&module_name, &name, arity)? {
            Meaning::Own(id) => {
                let names = self.store.named_variables(pairs);
                Ok(Query { predicate: self.found.insert_full(id).0, atom, names })
            }
            Meaning::Undefined(id) if !matches!(&*name, "," | ";" | "->" | "\\+" | "/") => {
                let message = format!("{} is not defined", indicator_text(self.m, id));
                let advice = Adviser::default().advice(self.m, module, called.functor);
                Err(Stopped::Error(
                    advice.into_iter().fold(Diagnostic::error(message), Diagnostic::help),
                ))
            }
            _ => Err(Stopped::Error(refusal)),
        }
    }

    fn meaning(&mut self, module: &str, name: &str, arity: usize) -> Result<Meaning, Stopped> {
        let atoms = &mut self.m.state.store.atoms;
        let (module, functor) =
            (Module(atoms.intern(module)), Functor::new(atoms.intern(name), arity));
        // Naming the predicate keeps its atoms alive while a library loads.
        let named = self.m.program.database.predicate(module, functor);
        match self.m.definition_of(module, functor, 0) {
            Ok(Some(id)) if is_own(self.m, id) => Ok(Meaning::Own(id)),
            Ok(Some(_)) => Ok(Meaning::Provided),
            Ok(None) => Ok(Meaning::Undefined(named)),
            Err(stop) => Err(Stopped::of_stop(stop, self.m)),
        }
    }

    fn predicates(&self) -> Vec<Predicate> {
        let (database, atoms) = (&self.m.program.database, &self.m.state.store.atoms);
        let modules: FxHashSet<Module> = self.found.iter().map(|&it| database[it].module).collect();
        let predicate = |&id: &PredId| {
            let (module, functor) = (database[id].module, database[id].functor);
            let qualifier = match module {
                Module::USER => String::new(),
                _ => atom_text(atoms.name(module.0)) + ":",
            };
            let name = atom_text(atoms.name(functor.name()));
            let call = match functor.arity() {
                0 => format!("{qualifier}{name}"),
                arity => format!("{qualifier}{name}({})", vec!["_"; arity].join(", ")),
            };
            let prefix = if modules.len() > 1 { qualifier } else { String::new() };
            let indicator = format!("{prefix}{name}/{}", functor.arity());
            Predicate { id, indicator, prefix, call, is_undefined: !database[id].has_own_clauses() }
        };
        self.found.iter().map(predicate).collect()
    }

    /// The clause, or the message that says why it has no logical reading.
    fn clause(
        &mut self,
        predicate: PredicateId,
        id: ClauseId,
    ) -> Result<Result<Clause, Diagnostic>, Stopped> {
        let owner = self.found[predicate];
        let text = self.m.program.database[owner].clauses[id].text();
        let whole = text.whole(&self.m.program.sources);
        let citation = whole.map(|it| Citation { source: it.source.clone(), span: it.span });
        let (head, body) = self.m.renamed_clause(owner, id);
        let both = self.m.state.store.heap.new_cons(head, body);
        let both = self.store.import_from(&self.m.state.store, both);
        let mut clause =
            Clause { predicate, id, citation, head: Cell::NIL, variables: vec![], bodies: vec![] };

        let own = &self.m.program.database[owner];
        let module = self.m.state.store.atoms.shared_name(own.module.0);
        let read = match both.and_then(|it| self.store.compound(it)) {
            _ if own.is_single_sided => Err(Unread::Fault(Fault::SingleSided, None)),
            _ if !own.moded_positions().is_empty() => Err(Unread::Fault(Fault::ModedTable, None)),
            None => Err(Unread::Fault(Fault::Cyclic, None)),
            Some(parts) => {
                let [head, body] = [0, 1].map(|index| self.store.placed(parts, index));
                clause.head = head;
                clause.variables = self.store.variables(both.unwrap_or(head));
                self.places = text.map.map(|it| it.places(self.store, body)).unwrap_or_default();
                self.parts = 0;
                self.bodies(body, Context { module: &module, span: None }).and_then(|mut bodies| {
                    let outer = self.store.variables(head).into_iter().collect();
                    bodies.iter_mut().try_for_each(|body| settle_variables(body, &outer))?;
                    Ok(bodies)
                })
            }
        };
        match read {
            Ok(bodies) => Ok(Ok(Clause { bodies, ..clause })),
            Err(Unread::Stopped(stopped)) => Err(stopped),
            Err(Unread::Fault(fault, span)) => {
                Ok(Err(fault.diagnostic(&indicator_text(self.m, owner), clause.cite(span))))
            }
        }
    }

    /// The goal in disjunctive normal form.
    fn bodies(&mut self, goal: Cell, context: Context<'_>) -> Read {
        let span = self.places.of(self.store, goal).map(|it| it.span()).or(context.span);
        let (context, refuse) =
            (Context { span, ..context }, |fault| Err(Unread::Fault(fault, span)));
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(Unread::Fault(Fault::TooLong, None));
        }
        let Some(called) = self.store.callable(goal) else { return refuse(Fault::UnknownGoal) };
        let name = self.store.atoms.shared_name(called.functor.name());
        let arguments: Vec<Cell> =
            (0..called.functor.arity()).map(|index| self.store.placed(called, index)).collect();
        match (&*name, &arguments[..]) {
            ("true", []) => Ok(vec![Vec::new()]),
            ("!", []) => refuse(Fault::Cut),
            (",", &[left, right]) => {
                both(self.bodies(left, context)?, self.bodies(right, context)?)
            }
            (";" | "|", &[left, right]) => {
                let arrow = |name| self.store.matches_placed::<2>(left, name);
                let mut bodies = match arrow(Atom::ARROW).or(arrow(Atom::SOFT_ARROW)) {
                    Some([condition, then]) => {
                        return self.branches([condition, then, right], context);
                    }
                    None => self.bodies(left, context)?,
                };
                bodies.extend(self.bodies(right, context)?);
                Ok(bodies)
            }
            ("->" | "*->", &[condition, then]) => {
                self.branches([condition, then, Atom::FAIL.into()], context)
            }
            (":", &[module, inner]) => match self.store.deref(module).as_atom() {
                Some(module) => self
                    .bodies(inner, Context { module: &self.store.atoms.shared_name(module), span }),
                None => refuse(Fault::UnknownGoal),
            },
            ("call", &[closure, ref extra @ ..]) => match self.extended(closure, extra) {
                Some(goal) => self.bodies(goal, context),
                None => refuse(Fault::UnknownGoal),
            },
            _ => match self
                .meaning(context.module, &name, arguments.len())
                .map_err(Unread::Stopped)?
            {
                Meaning::Own(id) | Meaning::Undefined(id) => {
                    let predicate = self.found.insert_full(id).0;
                    Ok(self.only(goal, Kind::Atom(predicate), span))
                }
                Meaning::Provided => self.provided(goal, &name, &arguments, context),
            },
        }
    }

    /// The same for a call of a built-in or library predicate.
    fn provided(
        &mut self,
        goal: Cell,
        name: &str,
        arguments: &[Cell],
        context: Context<'_>,
    ) -> Read {
        let span = context.span;
        let kind = match (name, arguments) {
            ("otherwise", []) => return Ok(vec![Vec::new()]),
            ("fail" | "false", []) => return Ok(Vec::new()),
            ("phrase", &[body, list, ref rest @ ..]) if rest.len() < 2 => {
                let rest = rest.first().copied().unwrap_or(Cell::NIL);
                let is_known = !self.store.is_unbound(body);
                let goal = translate_body(self.store, body, list, rest).ok().filter(|_| is_known);
                return self.bodies(goal.ok_or(Unread::Fault(Fault::UnknownGoal, span))?, context);
            }
            ("undefined", []) => Kind::Undefined,
            ("\\+" | "not" | "tnot" | "not_exists", &[inner]) => {
                Kind::Not(Negation::Plain, self.bodies(inner, context)?)
            }
            ("forall", &[condition, action]) => {
                let fails = self.store.build(Atom::NOT, &[action]);
                let fails_once = self.store.build(Atom::COMMA, &[condition, fails]);
                Kind::Not(Negation::Plain, self.bodies(fails_once, context)?)
            }
            ("=" | "unify_with_occurs_check", &[left, right]) => Kind::Unify([left, right]),
            ("\\=", &[left, right]) => {
                Kind::Not(Negation::NotUnifiable, self.only(goal, Kind::Unify([left, right]), span))
            }
            ("dif" | "\\==" | "==", &[left, right]) => {
                let equal = self.only(goal, Kind::Unify([left, right]), span);
                let differ = Kind::Not(Negation::Identity, equal);
                match name {
                    "==" => Kind::Not(Negation::Identity, self.only(goal, differ, span)),
                    _ => differ,
                }
            }
            (_, &[left, right]) if let Some(relation) = arithmetic_named(name) => {
                if arithmetic::varies(self.store, goal) {
                    return Err(Unread::Fault(Fault::Varies, span));
                }
                Kind::Arithmetic(relation, [left, right])
            }
            _ => {
                let impure = || Unread::Fault(Fault::of_call(name, arguments.len()), span);
                Kind::Given(
                    Modes::of(name, arguments.len()).ok_or_else(impure)?,
                    context.module.clone(),
                )
            }
        };
        Ok(self.only(goal, kind, span))
    }

    /// `(C -> T ; E)` is `(\+ \+ C, T ; \+ C, E)`, so long as `C` binds nothing that is used later.
    fn branches(&mut self, [condition, then, otherwise]: [Cell; 3], context: Context<'_>) -> Read {
        let span = self.places.of(self.store, condition).map(|it| it.span()).or(context.span);
        let negated = self.store.build(Atom::NOT, &[condition]);
        let fails = Kind::Not(Negation::Condition, self.bodies(condition, context)?);
        let fails = self.only(negated, fails, span);
        let holds = self.only(condition, Kind::Not(Negation::Condition, fails.clone()), span);
        let mut bodies = both(holds, self.bodies(then, context)?)?;
        bodies.extend(both(fails, self.bodies(otherwise, context)?)?);
        Ok(bodies)
    }

    fn only(&mut self, goal: Cell, kind: Kind, span: Option<Span>) -> Vec<Body> {
        vec![vec![Literal { goal, kind, span, variables: self.store.variables(goal) }]]
    }

    /// The goal that `call/N` runs.
    fn extended(&mut self, closure: Cell, extra: &[Cell]) -> Option<Cell> {
        if extra.is_empty() {
            return Some(closure);
        }
        let qualified = self.store.matches::<2>(closure, Atom::COLON);
        let called = self.store.callable(qualified.map_or(closure, |[_, plain]| plain))?;
        let arguments = [self.store.arguments(called), extra].concat();
        (arguments.len() <= Functor::MAX_ARITY && called.functor.name() != Atom::COLON)
            .then_some(())?;
        let goal = self.store.build(called.functor.name(), &arguments);
        Some(qualified.map_or(goal, |[module, _]| self.store.build(Atom::COLON, &[module, goal])))
    }
}

fn arithmetic_named(name: &str) -> Option<Arithmetic> {
    Some(match name {
        "is" => Arithmetic::Is,
        "=:=" | "#=" => Arithmetic::Equal,
        "=\\=" | "#\\=" => Arithmetic::Compare(|order| order != Some(Equal)),
        "<" | "#<" => Arithmetic::Compare(|order| order == Some(Less)),
        ">" | "#>" => Arithmetic::Compare(|order| order == Some(Greater)),
        "=<" | "#=<" => Arithmetic::Compare(|order| matches!(order, Some(Less | Equal))),
        ">=" | "#>=" => Arithmetic::Compare(|order| matches!(order, Some(Greater | Equal))),
        _ => return None,
    })
}

/// The conjunction of two disjunctions, multiplied out.
fn both(left: Vec<Body>, right: Vec<Body>) -> Read {
    if size(&left) * right.len() + size(&right) * left.len() > MAX_LITERALS {
        return Err(Unread::Fault(Fault::TooLong, None));
    }
    let pairs = left.iter().flat_map(|one| right.iter().map(move |other| (one, other)));
    Ok(pairs.map(|(one, other)| [&one[..], other].concat()).collect())
}

fn size(bodies: &[Body]) -> usize {
    let inside = |literal: &Literal| match &literal.kind {
        Kind::Not(_, inner) => size(inner),
        _ => 0,
    };
    bodies.len() + bodies.iter().flatten().map(|it| 1 + inside(it)).sum::<usize>()
}

/// Takes the local variables out of each negation's list. `outer` has those of the head, and of the
/// goals around `body` that are not negated.
fn settle_variables(body: &mut Body, outer: &FxHashSet<Cell>) -> Read<()> {
    let has_locals =
        |it: &Literal| matches!(it.kind, Kind::Not(how, _) if how != Negation::Identity);
    let (mut shared, mut earlier) = (outer.clone(), outer.clone());
    shared.extend(body.iter().filter(|it| !has_locals(it)).flat_map(|it| &it.variables));
    for literal in body {
        if has_locals(literal) {
            literal.variables.retain(|it| shared.contains(it));
        }
        if let Kind::Not(how, bodies) = &mut literal.kind {
            if *how == Negation::Condition
                && !literal.variables.iter().all(|it| earlier.contains(it))
            {
                return Err(Unread::Fault(Fault::Commits, literal.span));
            }
            bodies.iter_mut().try_for_each(|inner| settle_variables(inner, &shared))?;
        } else {
            earlier.extend(&literal.variables);
        }
    }
    Ok(())
}
