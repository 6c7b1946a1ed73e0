//! Reading a query and running it.

use std::sync::Arc;

use super::{Answer, earlier};
use crate::compile::{Module, SourceMap};
use crate::engine::{Ended, Machine, Query};
use crate::load::Origin;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Exception, Exit, Record, Stop};
use crate::syntax::{Ending, Source, Span, is_blank, read_term};
use crate::{builtins, load};

/// Why a query gave no verdict.
pub enum Stopped {
    Error(Diagnostic),
    Exit(Exit),
}

impl Stopped {
    /// `text` is that of the query, if it has one.
    fn of(ended: Ended, machine: &mut Machine, text: Option<&SourceMap>) -> Self {
        match ended {
            Ended::Exit(exit) => Self::Exit(exit),
            Ended::Uncaught(ball) => {
                let ball = machine.state.store.recall(&ball);
                let origin = text.map(|text| Origin { text, is_query: true });
                let offered = load::offer_exception(machine, ball, origin);
                offered.map_or_else(|stop| Self::of_stop(stop, machine), Self::Error)
            }
        }
    }

    /// For what went wrong outside any query.
    pub fn of_stop(stop: Stop, machine: &mut Machine) -> Self {
        let ball = match stop {
            Stop::Fail => Atom::FAIL.into(),
            Stop::Raise(exception) => match *exception {
                Exception::Exit(exit) => return Self::Exit(exit),
                Exception::Fault(fault) => machine.error_term(&fault, None),
                Exception::Ball(ball) => ball,
            },
        };
        // It has nothing to do with an earlier throw.
        machine.take_backtrace();
        Self::Error(load::explain_exception(machine, ball, None))
    }

    /// A message, for a caller that goes on whatever the query did.
    pub fn into_diagnostic(self) -> Diagnostic {
        match self {
            Self::Error(diagnostic) => diagnostic,
            Self::Exit(Exit::Halt(status)) => {
                Diagnostic::error(format!("the program called halt({status})"))
            }
            Self::Exit(Exit::Interrupt) => Diagnostic::error("the query was interrupted"),
            Self::Exit(Exit::Cancelled) => Diagnostic::error("the query was cancelled"),
            Self::Exit(Exit::TimeLimit) => Diagnostic::error("the time limit was exceeded"),
            Self::Exit(Exit::InferenceLimit) => {
                Diagnostic::error("the inference limit was exceeded")
            }
            Self::Exit(Exit::MemoryLimit) => Diagnostic::error("the memory limit was exceeded"),
            Self::Exit(Exit::Panic) => Diagnostic::error("a host predicate panicked"),
            Self::Exit(Exit::Pause(_)) => Diagnostic::error("the query has paused"),
        }
    }
}

/// A query as it was read.
pub struct ReadQuery {
    pub goal: Cell,
    /// Its `Name = Variable` pairs.
    pub pairs: Cell,
    text: SourceMap,
}

/// Reads one goal. The `?-` before it and the full
/// stop after it are optional.
pub fn read_query(machine: &mut Machine, text: &str) -> Result<ReadQuery, Stopped> {
    let source = Arc::new(Source::new("query", text.to_owned()));
    let read = load::in_syntax_of(machine, load::typein_module(machine), |machine| {
        let read = |m: &mut Machine| read_term(text, 0, &m.program.syntax, Ending::Optional);
        let (first, again) =
            (read(machine), |m: &mut _| Some(read(m)).filter(|it| it.term.is_ok()));
        let second =
            first.term.is_err().then(|| load::with_borrowed_operators(machine, text, again));
        second.flatten().unwrap_or(first)
    });
    let parsed = read.term.map_err(|error| Stopped::Error(Diagnostic::syntax(&source, &error)))?;
    let mut parsed =
        parsed.ok_or_else(|| Stopped::Error(Diagnostic::error("the query is empty")))?;
    if !is_blank(&text[read.end..]) {
        let rest = Span::new(text.len() - text[read.end..].trim_start().len(), text.len());
        let error = Diagnostic::error("there is more text after the query's full stop");
        return Err(Stopped::Error(error.at(&source, rest).help("join goals with a comma")));
    }
    load::warn_of_slips_in_query(machine, &source);
    let earlier = earlier::replace_references(machine, &mut parsed, &source);
    let (term, variables) = machine.state.store.build_parsed(&parsed);
    for (variable, value) in earlier {
        let value = machine.state.store.recall(&value);
        machine
            .unify_new(variables[variable.0], value)
            .map_err(|it| Stopped::of_stop(it, machine))?;
    }
    let [mut goal] = machine.state.store.matches(term, Atom::QUERY).unwrap_or([term]);
    let mut pairs = machine.state.store.name_variables(&parsed.variables, &variables, |_| true);
    let mut text = SourceMap::whole(source, parsed.span());
    if parsed.deferred.is_any() {
        let expanded = load::expand_query(machine, [term, pairs], &parsed.nodes);
        let (parts, places) = expanded.map_err(|stop| Stopped::of_stop(stop, machine))?;
        [goal, pairs] = parts;
        text = text.with_places(&machine.state.store, goal, &places);
    } else {
        text = text.with_text(&machine.state.store, term, &parsed.nodes);
    }
    load::notice_mentions_in(machine, goal, Module::USER);
    Ok(ReadQuery { goal, pairs, text })
}

/// The terms of an answer.
#[derive(Clone, Copy)]
pub struct Shown {
    /// The list of its `Name = Value` pairs, without attributes.
    pub pairs: Cell,
    /// The list of the goals that wait on them, or that make it undefined.
    pub goals: Cell,
    /// The string that comes before it, or `[]`.
    program: Cell,
}

impl Shown {
    fn plain(pairs: Cell) -> Self {
        Self { pairs, goals: Cell::NIL, program: Cell::NIL }
    }
}

/// An open query, with the names of its variables.
#[must_use = "a query must be closed"]
pub struct TextQuery {
    query: Query,
    text: Option<SourceMap>,
    /// The exception that ended it.
    pub uncaught: Option<Record>,
}

impl TextQuery {
    pub fn open(machine: &mut Machine, text: &str) -> Result<Self, Stopped> {
        read_query(machine, text).map(|read| Self::of_read(machine, read))
    }

    pub fn of_read(machine: &mut Machine, ReadQuery { goal, pairs, text }: ReadQuery) -> Self {
        Self {
            query: machine.state.open_query(load::typein_module(machine), goal, pairs),
            text: Some(text),
            uncaught: None,
        }
    }

    /// Opens a query on a term, whose answers show no variables.
    pub fn of_term(machine: &mut Machine, goal: Cell) -> Self {
        Self {
            query: machine.state.open_query(Module::USER, goal, Cell::NIL),
            text: None,
            uncaught: None,
        }
    }

    /// See [`Query::set_slice`].
    pub fn set_slice(&mut self, inferences: Option<u64>) {
        self.query.set_slice(inferences);
    }

    pub fn is_paused(&self) -> bool {
        self.query.is_paused()
    }

    /// Looks for the next answer, and says whether there is one.
    pub fn advance(&mut self, machine: &mut Machine) -> Result<bool, Stopped> {
        let found = self.query.next(machine);
        if let Err(Ended::Uncaught(ball)) = &found {
            self.uncaught = Some(ball.clone());
        }
        found.map_err(|ended| Stopped::of(ended, machine, self.text.as_ref()))
    }

    pub fn next(&mut self, machine: &mut Machine) -> Result<Option<Answer>, Stopped> {
        self.next_as(machine, answer)
    }

    /// `make` gets what there is to show of the next answer.
    pub fn next_as<T>(
        &mut self,
        machine: &mut Machine,
        make: impl FnOnce(&mut Machine, Shown) -> T,
    ) -> Result<Option<T>, Stopped> {
        if !self.advance(machine)? {
            return Ok(None);
        }
        let pairs = self.query.result(machine);
        if !builtins::has_residue(machine, pairs) {
            return Ok(Some(make(machine, Shown::plain(pairs))));
        }
        let store = &mut machine.state.store;
        let parts = [pairs, store.heap.new_var(), store.heap.new_var(), store.heap.new_var()];
        let (goal, result) =
            (store.build_named("$answer", &parts), store.build(Atom::ANSWER, &parts[1..]));
        let mut inner = Self {
            query: machine.state.open_query(Module::SYSTEM, goal, result),
            text: None,
            uncaught: None,
        };
        let found = inner.advance(machine).map(|found| {
            let shown = match machine.state.store.matches(inner.query.result(machine), Atom::ANSWER)
            {
                Some([pairs, goals, program]) if found => Shown { pairs, goals, program },
                _ => Shown::plain(self.query.result(machine)),
            };
            Some(make(machine, shown))
        });
        self.uncaught = inner.uncaught.take();
        inner.close_after(machine, found)
    }

    pub fn may_have_more(&self, machine: &Machine) -> bool {
        self.query.may_have_more(machine)
    }

    /// Runs the query for its first answer only, and closes it.
    pub fn once(mut self, machine: &mut Machine) -> Result<bool, Stopped> {
        let found = self.advance(machine);
        self.close_after(machine, found)
    }

    /// Closes the query and runs its cleanups. An error in those takes the place of `outcome`, or is
    /// reported if that is an error too. It keeps `halt` from saying that all is well.
    pub fn close_after<T>(
        self,
        machine: &mut Machine,
        outcome: Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        let closed = self.query.close(machine);
        match closed.map_err(|ended| Stopped::of(ended, machine, self.text.as_ref())) {
            Err(stopped) if outcome.is_ok() => Err(stopped),
            Err(Stopped::Error(diagnostic)) => {
                machine.report(diagnostic);
                match outcome {
                    Err(Stopped::Exit(Exit::Halt(0))) => {
                        Err(Stopped::Exit(Exit::Halt(machine.host.messages.exit_status())))
                    }
                    _ => outcome,
                }
            }
            _ => outcome,
        }
    }
}

pub fn answer(machine: &mut Machine, shown: Shown) -> Answer {
    // The options were checked when they were set, so only a warning can come of this.
    builtins::check_answer_options(machine).ok();
    earlier::remember(machine, shown.pairs);
    let Machine { state, program, .. } = machine;
    let mut answer =
        state.store.tentatively(|it| Answer::new(it, &program.syntax, shown.pairs, shown.goals));
    answer.is_undefined = state.delay_list() != Cell::NIL;
    answer.program = state.store.string(shown.program).unwrap_or_default().into();
    answer
}
