//! What `predicate_property/2` says. A question about one property works out only that one.

use super::arguments::GoalArguments;
use super::control::construct_declaration;
use super::modules::module_atom;
use super::reflection::is_built_in;
use crate::compile::{Construct, Module, PredId};
use crate::database::{Definition, Place, Predicate};
use crate::engine::{Builtin, Machine, Pc};
use crate::load::{self, Head};
use crate::store::{Atom, Cell, Functor, Outcome, Stop, Store, require};
use Property::{Plain, Valued};

/// The predicate that a head stands for.
#[derive(Clone, Copy)]
struct Subject {
    asker: Module,
    functor: Functor,
    /// `None` for a control construct.
    id: Option<PredId>,
}

#[derive(Clone, Copy)]
enum Property {
    Plain(fn(&Machine, Subject) -> bool),
    Valued(fn(&mut Machine, Subject) -> Option<Cell>),
}

const IMPLEMENTATION_MODULE: &str = "implementation_module";

static PROPERTIES: &[(&str, Property)] = &[
    ("defined", Plain(|_, _| true)),
    ("visible", Plain(|_, _| true)),
    ("built_in", Plain(is_system)),
    ("system", Plain(is_system)),
    ("dynamic", Plain(is_dynamic)),
    ("static", Plain(|m, it| !is_dynamic(m, it))),
    ("interpreted", Plain(|m, it| it.is(m, Predicate::has_own_clauses))),
    ("foreign", Plain(|m, it| it.is(m, |it| !it.has_own_clauses()))),
    ("multifile", Plain(|m, it| it.is(m, |it| it.is_multifile))),
    ("discontiguous", Plain(|m, it| it.is(m, |it| it.is_discontiguous))),
    ("tabled", Plain(|m, it| it.is(m, |it| it.tabling.is_some()))),
    ("incremental", Plain(|m, it| it.is(m, |it| it.is_incremental))),
    (
        "transparent",
        Plain(|m, it| it.is(m, |it| it.is_transparent || !it.meta_arguments.is_empty())),
    ),
    ("det", Plain(|m, it| it.is(m, |it| it.is_det))),
    ("ssu", Plain(|m, it| it.is(m, |it| it.is_single_sided))),
    ("exported", Plain(is_exported)),
    ("imported_from", Valued(imported_from)),
    ("number_of_clauses", Valued(number_of_clauses)),
    ("meta_predicate", Valued(meta_declaration)),
    ("file", Valued(file)),
    ("line_count", Valued(|m, it| m.program.sources.line(it.place(m)?).map(Cell::count))),
    (IMPLEMENTATION_MODULE, Valued(|m, it| imported_from(m, it).or(Some(it.asker.0.into())))),
];

impl Subject {
    /// Fails if the predicate is undefined. It may load a library, which makes cells stale but for
    /// the built-in's two arguments.
    fn of(m: &mut Machine, head: Head) -> Outcome<Self> {
        let (asker, functor) = (head.module, head.goal.functor);
        if Construct::of(functor).is_some() || (functor.name() == Atom::CALL && functor.arity() > 0)
        {
            return Ok(Self { asker, functor, id: None });
        }
        Ok(Self {
            asker,
            functor,
            id: Some(m.definition_of(asker, functor, 2)?.ok_or(Stop::Fail)?),
        })
    }

    fn is(self, m: &Machine, test: impl FnOnce(&Predicate) -> bool) -> bool {
        self.id.is_some_and(|id| test(&m.program.database[id]))
    }

    /// Where its first clause was written.
    fn place(self, m: &Machine) -> Option<Place> {
        let clauses = &m.program.database[self.id?].clauses;
        clauses[clauses.ids().next()?].place
    }
}

fn is_system(m: &Machine, subject: Subject) -> bool {
    subject.id.is_none() || subject.is(m, |it| is_built_in(m, it.module, it.functor))
}

fn is_dynamic(m: &Machine, subject: Subject) -> bool {
    subject.is(m, |it| it.definition == Definition::Dynamic)
}

fn is_exported(m: &Machine, subject: Subject) -> bool {
    subject.id.is_some_and(|id| {
        let Predicate { module, functor, .. } = m.program.database[id];
        m.program.database.module(module).is_some_and(|it| it.exports.contains(&functor))
    })
}

fn imported_from(m: &mut Machine, subject: Subject) -> Option<Cell> {
    let owner = Some(m.program.database[subject.id?].module).filter(|&it| it != subject.asker)?;
    Some(module_atom(m, owner))
}

fn number_of_clauses(m: &mut Machine, subject: Subject) -> Option<Cell> {
    let predicate = &m.program.database[subject.id?];
    predicate.has_own_clauses().then(|| Cell::count(predicate.clauses.len()))
}

fn meta_declaration(m: &mut Machine, subject: Subject) -> Option<Cell> {
    let (store, functor) = (&mut m.state.store, subject.functor);
    match subject.id.map(|id| &m.program.database[id]) {
        Some(Predicate { meta_declaration: Some(declared), .. }) => Some(store.recall(declared)),
        Some(&Predicate { definition: Definition::Builtin { builtin, .. }, .. }) => {
            let row = m.builtin_rows().nth(builtin.0.into())?;
            builtin_declaration(&mut m.state.store, functor, row)
        }
        Some(_) => None,
        None if functor.name() == Atom::CALL => {
            let (added, other) = (Cell::count(functor.arity() - 1), store.new_atom("?"));
            Some(store.build_with(functor, |index, _| if index == 0 { added } else { other }))
        }
        None if functor.arity() == 0 => None,
        None => construct_declaration(store, functor),
    }
}

/// Reads it off the mode line, where `:` marks the arguments that depend on the caller's module.
fn builtin_declaration(store: &mut Store, functor: Functor, row: &Builtin) -> Option<Cell> {
    let (name, words) = row.signature();
    words.clone().find(|word| word.starts_with(':'))?;
    let mode = |word: &str| match (name, &word[..1]) {
        ("catch" | "initialization" | "profile" | "reset" | "@", ":") => Cell::int(0),
        ("phrase", ":") => Atom::SLASHES.into(),
        (_, "@") => store.new_atom("?"),
        (_, mode) => store.new_atom(mode),
    };
    let modes: Vec<Cell> = words.map(mode).collect();
    Some(store.build(functor.name(), &modes))
}

fn file(m: &mut Machine, subject: Subject) -> Option<Cell> {
    let name = m.program.sources.name(subject.place(m)?.file);
    Some(m.state.store.new_atom(&name))
}

/// Answers a question with at most one answer, and leaves the others to `library/system/reflection.pl`.
pub fn predicate_property(m: &mut Machine, [head, property]: [Cell; 2]) -> Outcome<Pc> {
    let (store, (plain, _)) = (&m.state.store, m.qualified_argument(head));
    let is_given = store.callable(plain).is_some_and(|it| it.functor != Functor::QUALIFIED);
    let asked = store.callable(property).filter(|_| is_given).and_then(|term| {
        let (name, arity) = (store.atoms.name(term.functor.name()), term.functor.arity());
        let (name, asked) = *PROPERTIES.iter().find(|(own, _)| *own == name)?;
        matches!((asked, arity), (Plain(_), 0) | (Valued(_), 1)).then_some((name, asked))
    });
    let Some((name, asked)) = asked else {
        let name = Functor::new(m.state.store.atoms.intern("$predicate_property"), 2);
        return m.execute(Module::SYSTEM, name, &[head, property]);
    };
    let head = load::head_of(m, head, Module::USER)?;
    let subject = match Subject::of(m, head) {
        // This one property is had by an undefined predicate too: it is where that would be defined.
        Err(Stop::Fail) if name == IMPLEMENTATION_MODULE => {
            Subject { asker: head.module, functor: head.goal.functor, id: None }
        }
        subject => subject?,
    };
    match asked {
        Plain(holds) => require(holds(m, subject))?,
        Valued(value) => {
            let ([_, property], found) = (m.state.kept_arguments(), value(m, subject));
            let wanted = m.state.store.compound(property).map(|it| m.state.store.arguments(it)[0]);
            let (wanted, found) = wanted.zip(found).ok_or(Stop::Fail)?;
            m.unify(wanted, found)?;
        }
    }
    m.proceed()
}

pub fn properties(m: &mut Machine, [head, _]: [Cell; 2]) -> Outcome {
    let head = load::head_of(m, head, Module::USER)?;
    let subject = Subject::of(m, head)?;
    let [_, result] = m.state.kept_arguments();
    let term = |&(name, property)| match property {
        Plain(holds) => holds(m, subject).then(|| m.state.store.new_atom(name)),
        Valued(value) => value(m, subject).map(|it| m.state.store.build_named(name, &[it])),
    };
    let all: Vec<Cell> = PROPERTIES.iter().filter_map(term).collect();
    let all = m.state.store.new_list(&all);
    m.unify(result, all)
}
