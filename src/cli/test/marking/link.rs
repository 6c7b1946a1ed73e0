//! The link from the examiner to a submission.
//!
//! A call of a stand-in opens a query in the submission, and backtracking asks it for the next answer. The
//! queries nest as the examiner's choice points do. While the submission runs, it has the examiner's limits
//! and reads the examiner's current input, and what it writes goes to the examiner's current output.

use super::loans::{Helpers, Loans};
use super::snapshot::Snapshot;
use crate::builtins::StreamAccess;
use crate::compile::Module;
use crate::engine::{Ended, Machine, Query};
use crate::host::Time;
use crate::load::{indicator, unknown_procedure_in};
use crate::store::{
    Atom, Attributes, Cell, Exception, Exit, OccursCheck, Outcome, Record, Stop, Tag,
};
use crate::stream::{Output, StreamId};

/// The examiner holds it while a test runs.
pub struct Link {
    pub submission: Box<Machine>,
    loaded: Snapshot,
    pub loans: Loans,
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
    /// The last predicate that was called in vain in this test, by the submission or through a stand-in.
    pub unknown: Option<Unknown>,
}

pub struct Unknown {
    /// As `Name/Arity`.
    pub name: String,
    pub is_under_test: bool,
    /// The tests define it for themselves.
    pub is_helper: bool,
}

struct Call {
    number: u64,
    /// The height of the examiner's choice points. A call from no higher has cut this one's.
    height: i64,
    query: Query,
}

/// The examiner's streams that serve as the submission's standard ones.
#[derive(Clone, Copy)]
pub struct Streams {
    pub input: StreamId,
    pub output: StreamId,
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
            unknown: None,
        }
    }

    pub fn begin_test(&mut self, context: Module) {
        self.loans.begin_test(context);
        (self.opened, self.unknown) = (0, None);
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
                if let Some((_, functor)) = unknown_procedure_in(tests, ball) {
                    self.unknown = Some(Unknown {
                        name: indicator(functor, &tests.state.store.atoms),
                        is_under_test: tests.program.database.required().contains(&functor),
                        is_helper: self.loans.is_helper(tests, functor),
                    });
                }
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
    pub fn open(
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
    pub fn next(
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
