//! The stand-ins for a submission's predicates, and the built-ins that `examiner.pl` needs to run them.

use super::link::{Link, Streams};
use super::loans::home;
use crate::builtins::{StreamAccess, TermArguments};
use crate::compile::{Module, PredId};
use crate::database::{Clause, Definition, End, Rule};
use crate::engine::{Builtin, Machine, Solutions};
use crate::load::{Library, erase_clauses};
use crate::store::{Atom, Attributes, Cell, Functor, Outcome, Stop, require};

/// Runs `work` with the examiner's link, which is taken out of the machine meanwhile.
fn with_link<T>(
    tests: &mut Machine,
    work: impl FnOnce(&mut Link, &mut Machine) -> Outcome<T>,
) -> Outcome<T> {
    let mut link = tests.host.attachments.get::<Option<Link>>().take().ok_or(Stop::Fail)?;
    let result = work(&mut link, tests);
    *tests.host.attachments.get() = Some(link);
    result
}

pub fn add_built_ins(m: &mut Machine) {
    type Found = Outcome<Option<Solutions>>;
    fn add<const N: usize>(m: &mut Machine, name: &str, run: fn(&mut Machine, [Cell; N]) -> Found) {
        let functor = Functor::new(m.state.store.atoms.intern(name), N);
        m.register_host(
            functor,
            Box::new(move |m, arguments| run(m, Builtin::arguments(arguments))),
        );
    }
    add(m, "$ask", ask);
    add(m, "$home", |m, arguments| find_home(m, arguments).map(|()| None));
    add(m, "$library_meant", |m, arguments| library_meant(m, arguments).map(|()| None));
    add(m, "$changes_terms", |m, []| {
        with_link(m, |link, _| require(link.submission.program.database.may_change_terms()))
            .map(|()| None)
    });
    add(m, "$belongs_to_submission", |m, arguments| {
        belongs_to_submission(m, arguments).map(|()| None)
    });
    add(m, "$add_stand_in", |m, [name, arity]| {
        // There it hides nothing, and is no change to the tests.
        let functor = functor_of(m, name, arity)?;
        add_stand_in(m, Module::SYSTEM, functor);
        m.host.attachments.get::<Unclaimed>().0.push(functor);
        Ok(None)
    });
}

/// What has a stand-in only because nothing else defines it. Its predicate keeps each name alive.
#[derive(Default)]
struct Unclaimed(Vec<Functor>);

fn functor_of(m: &Machine, name: Cell, arity: Cell) -> Outcome<Functor> {
    let arity = m.state.store.count_argument(arity)?;
    require(arity <= Functor::MAX_ARITY)?;
    Ok(Functor::new(m.state.store.atom_argument(name)?, arity))
}

/// Defines `Head :- '$examiner':stand_in(Head)`, in place of whatever `module` has.
pub fn add_stand_in(m: &mut Machine, module: Module, functor: Functor) -> PredId {
    let record = m.state.store.tentatively(|store| {
        let mut roots: Vec<_> = (0..functor.arity()).map(|_| store.heap.new_var()).collect();
        let head = store.build(functor.name(), &roots);
        let parts = [store.new_atom("$examiner"), store.build_named("stand_in", &[head])];
        roots.push(store.build(Atom::COLON, &parts));
        store.record(&roots, Attributes::Drop)
    });
    let id = m.program.database.predicate(module, functor);
    erase_clauses(m, id, |_| true);
    let own = &mut m.program.database[id];
    (own.tabling, own.meta_arguments, own.is_single_sided, own.is_det) = Default::default();
    m.program.database.define(id, Definition::Static);
    m.program.database.add_clause(id, Clause::new(record, Some(Rule::default()), None), End::Back);
    id
}

/// `'$ask'(+Goal, +Variables, +Input-Output, -Answer)`: the answer is `Values-Waiting`.
fn ask(m: &mut Machine, [goal, variables, streams, _]: [Cell; 4]) -> Outcome<Option<Solutions>> {
    let [input, output] = m.state.store.matches(streams, Atom::MINUS).ok_or(Stop::Fail)?;
    let streams = Streams { input: m.stream_argument(input)?, output: m.stream_argument(output)? };
    let number = with_link(m, |link, m| link.open(m, goal, variables, streams))?;
    Ok(Some(Solutions(Box::new(move |m, arguments| {
        match with_link(m, |link, m| link.next(m, number, streams)) {
            Ok((answer, has_more)) => (m.unify_new(arguments[3], answer), has_more),
            Err(stop) => (Err(stop), false),
        }
    }))))
}

/// `'$home'(+Name, +Arity, -Module)`
fn find_home(m: &mut Machine, [name, arity, module]: [Cell; 3]) -> Outcome {
    let functor = functor_of(m, name, arity)?;
    let found = with_link(m, |link, m| {
        // A call of `reverse/2` must not get the submission the tests' own `reverse/3`.
        link.loans.withhold(functor.name());
        let own = &mut *link.submission;
        let name = own.state.store.atoms.intern(m.state.store.atoms.name(functor.name()));
        let found = home(own, Functor::new(name, functor.arity())).ok_or(Stop::Fail)?;
        let name = m.state.store.atoms.intern(own.state.store.atoms.name(found.0));
        link.loans.withhold(name);
        Ok(name)
    })?;
    m.unify(module, found.into())
}

/// `'$library_meant'(+Name, +Arity, -File, -Module)`: the tests call a predicate, such as `label/1`, whose
/// library they leave to the program to import. If they do not say what is under test, it must do so.
fn library_meant(m: &mut Machine, [name, arity, file, module]: [Cell; 4]) -> Outcome {
    let functor = functor_of(m, name, arity)?;
    let required = m.program.database.required();
    require(!required.contains(&functor))?;
    let (name, is_named) = (m.state.store.atoms.shared_name(functor.name()), !required.is_empty());
    let library = Library::exporting(&name, functor.arity()).ok_or(Stop::Fail)?;
    with_link(m, |link, _| {
        let own = &mut *link.submission;
        let functor = Functor::new(own.state.store.atoms.intern(&name), functor.arity());
        let is_seen = own.program.database.resolve(Module::USER, functor).is_some();
        require(is_named || is_seen && home(own, functor).is_none())
    })?;
    let (name, own) = (m.state.store.new_atom(library.name), library.module(m));
    m.unify(file, name)?;
    m.unify(module, own.0.into())
}

/// `'$belongs_to_submission'(+Purpose, +Module, +Name, +Arity)`: the predicate is under test, or nobody's.
/// What a unit asserts without saying `user:` is its own, as it is when it tests a program directly.
fn belongs_to_submission(m: &mut Machine, [purpose, module, name, arity]: [Cell; 4]) -> Outcome {
    let functor = functor_of(m, name, arity)?;
    let is_unclaimed = m.host.attachments.get::<Unclaimed>().0.contains(&functor);
    let (store, database) = (&m.state.store, &m.program.database);
    let module = Module(store.atom_argument(module)?);
    let is_nobodys = match database.resolve(module, functor) {
        Some(found) => is_unclaimed && database[found].module == Module::SYSTEM,
        None => Library::exporting(store.atoms.name(functor.name()), functor.arity()).is_none(),
    };
    let reaches_user = module == Module::USER || store.name_argument(purpose)? == "look";
    require(database.required().contains(&functor) || (is_nobodys && reaches_user))
}
