//! The link from the examiner to a submission: the built-ins that `examiner.pl` calls.
//!
//! A call of a stand-in opens a query in the submission, and backtracking asks it for the next answer. The
//! queries nest as the examiner's choice points do. While the submission runs, it has the examiner's limits
//! and reads the examiner's current input, and what it writes goes to the examiner's current output.

use super::loans::{Helpers, Loans, home};
use super::snapshot::Snapshot;
use crate::builtins::{StreamAccess, TermArguments};
use crate::compile::{Module, PredId};
use crate::database::{Clause, Definition, End, Rule};
use crate::engine::{Builtin, Ended, Machine, Query, Solutions};
use crate::host::Time;
use crate::load::{Library, erase_clauses};
use crate::store::{
    Atom, Attributes, Cell, Exception, Exit, Functor, OccursCheck, Outcome, Record, Stop, Tag,
    require,
};
use crate::stream::{Output, StreamId};

/// The examiner holds it while a test runs.
pub struct Link {
    submission: Box<Machine>,
    loaded: Snapshot,
    loans: Loans,
    /// The open queries, oldest first.
    calls: Vec<Call>,
    /// How many there have been in this test.
    opened: u64,
    /// The time limit that the submission was last given.
    deadline: Option<Time>,
    /// What the command line has asked for. If a test asks for another, the submission follows.
    usual_check: OccursCheck,
    /// A query was ended from outside, and may have left anything behind.
    is_spoiled: bool,
    /// A helper of the tests that the submission has called in vain.
    pub missed: Option<String>,
}

struct Call {
    number: u64,
    /// The height of the examiner's choice points. A call from no higher has cut this one's.
    height: i64,
    query: Query,
}

/// The examiner's streams that serve as the submission's standard ones.
#[derive(Clone, Copy)]
struct Streams {
    input: StreamId,
    output: StreamId,
}

impl Streams {
    const STANDARD: Self = Self { input: StreamId::USER_INPUT, output: StreamId::USER_OUTPUT };
}

impl Link {
    pub fn new(
        mut submission: Box<Machine>,
        tests: &Machine,
        helpers: Helpers,
        usual_check: OccursCheck,
    ) -> Self {
        let loans = Loans::new(helpers, tests, &mut submission);
        let loaded = Snapshot::of(&mut submission);
        Self {
            submission,
            loaded,
            loans,
            calls: Vec::new(),
            opened: 0,
            deadline: None,
            usual_check,
            is_spoiled: false,
            missed: None,
        }
    }

    pub fn begin_test(&mut self, context: Module) {
        self.loans.begin_test(context);
        self.opened = 0;
        self.submission.host.streams.user_output = Output::in_memory();
    }

    /// Closes the queries that are left. The test has its mark, whatever their cleanups do.
    pub fn end_test(&mut self, tests: &mut Machine) {
        self.is_spoiled = self.is_spoiled || self.close_from(0, tests, Streams::STANDARD).is_err();
    }

    /// Whether the last test has had anything to do with the submission.
    pub fn was_used(&self) -> bool {
        self.opened > 0
    }

    /// Gets ready for another test, unless the last has left its trace.
    pub fn reset(&mut self) -> bool {
        !self.is_spoiled && self.loaded.restore(&mut self.submission)
    }

    /// Runs `work` in the submission, on the examiner's behalf. What it raises is raised in the examiner.
    fn visit<T>(
        &mut self,
        tests: &mut Machine,
        streams: Streams,
        work: impl FnOnce(&mut Machine) -> Result<T, Ended>,
    ) -> Outcome<T> {
        let (own, deadline) = (&mut *self.submission, tests.state.store.interrupt.next_stop());
        if std::mem::replace(&mut self.deadline, deadline) != deadline {
            own.state.store.interrupt.set_time_limit(deadline);
        }
        own.state.meter.allow(tests.state.meter.left());
        let (count, own_check) = (own.state.meter.count(), own.state.store.occurs_check);
        let is_check_imposed = tests.state.store.occurs_check != self.usual_check;
        if is_check_imposed {
            own.state.store.occurs_check = tests.state.store.occurs_check;
        }
        let column = tests.host.streams.properties(streams.output).map(|it| it.position.column);
        own.host.streams.user_output.properties.position.column = column.unwrap_or_default();
        swap_input(tests, streams.input, own);
        let result = work(own);
        swap_input(tests, streams.input, own);
        if is_check_imposed {
            own.state.store.occurs_check = own_check;
        }

        let (spent, output) =
            (own.state.meter.count() - count, own.host.streams.user_output.take_text());
        if let Err(Ended::Exit(_)) = result {
            self.is_spoiled = true;
            own.state.drop_cleanups();
        }
        tests.state.meter.charge(spent)?;
        if let Err(Ended::Exit(Exit::TimeLimit)) = result {
            // The limit may be one that the test has set, and can catch.
            tests.state.store.interrupt.check_deadlines()?;
        }
        if !output.is_empty() && tests.host.streams.is_open(streams.output) {
            tests.print(streams.output, &output)?;
        }
        result.map_err(|ended| match ended {
            Ended::Exit(exit) => exit.into(),
            Ended::Uncaught(ball) => {
                let store = &mut self.submission.state.store;
                let ball = store.tentatively(|store| {
                    let ball = store.recall(&ball);
                    store.record(&[ball], Attributes::Drop)
                });
                let ball = self.bring_back(&ball, tests);
                self.missed = self.loans.missed_in(tests, ball).or(self.missed.take());
                Exception::Ball(ball).into()
            }
        })
    }

    /// Puts a term of the submission's on the examiner's heap. It must have no attributes, which hold goals.
    fn bring_back(&mut self, term: &Record, tests: &mut Machine) -> Cell {
        let term =
            term.translated(&self.submission.state.store.atoms, &mut tests.state.store.atoms);
        self.loans.hear(&term);
        tests.state.store.recall(&term)
    }

    /// Closes the queries from this place up, the newest first.
    fn close_from(&mut self, place: usize, tests: &mut Machine, streams: Streams) -> Outcome {
        let mut closed = Ok(());
        while self.calls.len() > place
            && let Some(Call { query, .. }) = self.calls.pop()
        {
            closed = closed.and(self.visit(tests, streams, |own| query.close(own)));
        }
        closed
    }

    /// Opens a query whose answers are the values of `variables`, and gives its number.
    fn open(
        &mut self,
        tests: &mut Machine,
        goal: Cell,
        variables: Cell,
        streams: Streams,
    ) -> Outcome<u64> {
        let height = tests.state.choice_height().as_int().unwrap_or_default();
        self.close_from(self.calls.partition_point(|it| it.height < height), tests, streams)?;
        let request = tests.state.store.record(&[goal, variables], Attributes::Drop);
        let own = &mut *self.submission;
        self.loans.serve(&request, tests, own);
        let request = request.translated(&tests.state.store.atoms, &mut own.state.store.atoms);
        let start = own.state.store.rename_apart(&request);
        let [goal, variables] = [start, start + 1].map(|it| own.state.store.heap.get(it));
        self.opened += 1;
        let query = own.state.open_query(Module::SYSTEM, goal, variables);
        self.calls.push(Call { number: self.opened, height, query });
        Ok(self.opened)
    }

    /// The next answer to a query, as `Values-Waiting`, and whether there may be another.
    fn next(
        &mut self,
        tests: &mut Machine,
        number: u64,
        streams: Streams,
    ) -> Outcome<(Cell, bool)> {
        let place = self.calls.binary_search_by_key(&number, |it| it.number).or(Err(Stop::Fail))?;
        self.close_from(place + 1, tests, streams)?;
        let mut call = self.calls.pop().ok_or(Stop::Fail)?;
        let answer = self.visit(tests, streams, |own| next_answer(own, &mut call.query));
        let answer = answer.and_then(|it| Ok(self.bring_back(&it.ok_or(Stop::Fail)?, tests)));
        let has_more = answer.is_ok() && call.query.may_have_more(&self.submission);
        self.calls.push(call);
        let closed = if has_more { Ok(()) } else { self.close_from(place, tests, streams) };
        answer.and_then(|it| closed.map(|()| (it, has_more)))
    }
}

fn swap_input(tests: &mut Machine, id: StreamId, submission: &mut Machine) {
    if let Some(input) = tests.host.streams.input(id) {
        std::mem::swap(input, &mut submission.host.streams.user_input);
    }
}

/// The values of the query's variables, and the goals that wait on them, without attributes.
fn next_answer(own: &mut Machine, query: &mut Query) -> Result<Option<Record>, Ended> {
    if !query.next(own)? {
        return Ok(None);
    }
    let (values, store) = (query.result(own), &mut own.state.store);
    if !store.any_variable(values, |it| it.tag() == Tag::AttVar) {
        let answer = store.build(Atom::MINUS, &[values, Cell::NIL]);
        return Ok(Some(store.record(&[answer], Attributes::Drop)));
    }
    let parts = [store.heap.new_var(), store.heap.new_var()];
    let goal = store.build_named("copy_term", &[values, parts[0], parts[1]]);
    let answer = store.build(Atom::MINUS, &parts);
    let mut inner = own.state.open_query(Module::SYSTEM, goal, answer);
    let found = inner.next(own);
    let answer = inner.result(own);
    let found = found.map(|it| it.then(|| own.state.store.record(&[answer], Attributes::Drop)));
    inner.close(own).and(found)
}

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

/// `'$ask'(+Goal, +Variables, +Input-Output, -Waiting)`
fn ask(m: &mut Machine, [goal, variables, streams, _]: [Cell; 4]) -> Outcome<Option<Solutions>> {
    let [input, output] = m.state.store.matches(streams, Atom::MINUS).ok_or(Stop::Fail)?;
    let streams = Streams { input: m.stream_argument(input)?, output: m.stream_argument(output)? };
    let number = with_link(m, |link, m| link.open(m, goal, variables, streams))?;
    Ok(Some(Solutions(Box::new(move |m, arguments| {
        match with_link(m, |link, m| link.next(m, number, streams)) {
            Ok((answer, has_more)) => {
                let wanted = m.state.store.build(Atom::MINUS, &[arguments[1], arguments[3]]);
                (m.unify_new(wanted, answer), has_more)
            }
            Err(stop) => (Err(stop), false),
        }
    }))))
}

/// `'$home'(+Name, +Arity, -Module)`
fn find_home(m: &mut Machine, [name, arity, module]: [Cell; 3]) -> Outcome {
    let functor = functor_of(m, name, arity)?;
    let found = with_link(m, |link, m| {
        link.opened += 1;
        let own = &mut *link.submission;
        let name = own.state.store.atoms.intern(m.state.store.atoms.name(functor.name()));
        let found = home(own, Functor::new(name, functor.arity())).ok_or(Stop::Fail)?;
        let name = m.state.store.atoms.intern(own.state.store.atoms.name(found.0));
        link.loans.hear(&m.state.store.record(&[name.into()], Attributes::Drop));
        Ok(name)
    })?;
    m.unify(module, found.into())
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
