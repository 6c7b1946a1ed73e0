//! The open queries, and running the newest in slices.
//!
//! A query may be opened between two answers of another, so they form a stack, as their choice points do.

use std::time::Duration;

use serde_json::Value;

use super::bridge::{self, Reason};
use super::reply::{Failure, Reply, object};
use super::request::{Request, each};
use super::session::Session;
use super::terms;
use crate::api::{Answer, Error, Limits, Machine};
use crate::engine;
use crate::explain::{is_waiting_at_port, set_tracing};
use crate::load::locate_interrupt;
use crate::report::Diagnostic;
use crate::store::{Exit, Pause};
use crate::term::Term;
use crate::toplevel::{self, Shown, Stopped, TextQuery};

/// A slice starts small, and grows for as long as it is quick. JavaScript engines optimise a function
/// only between two calls of it, so even one that can suspend the engine needs slices.
const FIRST_SLICE: u64 = 16;
/// One that ends in a sleep is quick whatever its size, so the growth needs a bound.
const LARGEST_SLICE: u64 = 1 << 20;
const QUICK: Duration = Duration::from_millis(2);

#[derive(Default)]
pub struct Queries(Vec<Open>);

struct Open {
    id: u64,
    query: TextQuery,
    limits: Limits,
    is_traced: bool,
    is_text_only: bool,
}

impl Queries {
    pub fn open(&mut self, session: &mut Session, mut request: Request) -> Result<Reply, Failure> {
        let (id, goal) = (id(&mut request)?, request.text("goal")?);
        let parameter =
            |pair: Value| Some((pair[0].as_str()?.to_owned(), terms::decode(&pair[1])?));
        let parameters = request.required("parameters", "terms", each(parameter))?;
        let is_traced = request.flag("trace")? == Some(true);
        let is_text_only = request.flag("textOnly")? == Some(true);
        session.begin(&mut request)?;
        request.end()?;

        let machine = &mut session.machine;
        let mut limits = machine.limits;
        limits.renew(&mut machine.engine);
        // Reading may run the program's own expansions.
        limits.start(&mut machine.engine);
        if self.0.is_empty() {
            machine.engine.state.abandon_queries();
            // What is left of a line was typed for an earlier query.
            machine.engine.host.streams.user_input.take_unread();
        }
        let query =
            machine.open(&goal, parameters.iter().map(|(name, value)| (&**name, value.clone())));
        let query = query.inspect_err(|_| limits.stop(&mut machine.engine))?;
        if is_traced {
            set_tracing(&mut machine.engine, true);
        }
        self.0.push(Open { id, query, limits, is_traced, is_text_only });
        self.run(session)
    }

    pub fn next(&mut self, session: &mut Session, mut request: Request) -> Result<Reply, Failure> {
        let id = id(&mut request)?;
        if let Some(place) = self.0.iter().position(|it| it.id == id) {
            self.close_from(place + 1, &mut session.machine)?;
            self.0[place].limits.start(&mut session.machine.engine);
            session.start_line();
            return self.run(session);
        }
        let error = Diagnostic::error("another call has ended this query")
            .help("finish one query before you go on with an earlier one, consult or explain");
        Err(Failure::new("cancelled", &error))
    }

    pub fn close(&mut self, session: &mut Session, mut request: Request) -> Result<Value, Failure> {
        let id = id(&mut request)?;
        let place = self.0.iter().position(|it| it.id == id).unwrap_or(self.0.len());
        self.close_from(place, &mut session.machine).map(|()| Value::Null)
    }

    /// Nobody is left to take an error of a cleanup, so it is reported.
    pub fn close_all(&mut self, machine: &mut Machine) {
        while let Some(mut open) = self.0.pop() {
            open.limits.grant_grace(&mut machine.engine);
            if let Err(stopped) = close(&mut machine.engine, open) {
                machine.engine.report(stopped.into_diagnostic());
            }
        }
    }

    fn close_from(&mut self, place: usize, machine: &mut Machine) -> Result<(), Failure> {
        while self.0.len() > place
            && let Some(mut open) = self.0.pop()
        {
            open.limits.renew(&mut machine.engine);
            match close(&mut machine.engine, open) {
                Err(Stopped::Exit(exit)) => return Err(self.recover(machine, exit)),
                Err(Stopped::Error(diagnostic)) => machine.engine.report(diagnostic),
                Ok(()) => {}
            }
        }
        Ok(())
    }

    /// Goes on with the newest query, whose limits have been started.
    pub fn run(&mut self, session: &mut Session) -> Result<Reply, Failure> {
        let (machine, mut slice) = (&mut session.machine, FIRST_SLICE);
        let (engine, newest) = (&mut *machine.engine, self.0.len().saturating_sub(1));
        let open = self.0.last_mut().ok_or_else(|| Failure::usage("no query is open".into()))?;
        let describe = if open.is_text_only { describe_text } else { describe_values };
        let found = loop {
            // A built-in that the query has paused before would run, and only then notice.
            if bridge::give_way().is_break() {
                break Err(Stopped::Exit(Exit::Cancelled));
            }
            let start = bridge::time_run();
            open.query.set_slice(Some(slice));
            match open.query.next_as(engine, describe) {
                Err(Stopped::Exit(Exit::Pause(Pause::NeedsInput))) => {
                    return Ok(Reply::Paused(if is_waiting_at_port(engine) {
                        Reason::Trace
                    } else {
                        Reason::Line
                    }));
                }
                Err(Stopped::Exit(Exit::Pause(_))) if bridge::owes_turn() => {
                    return Ok(Reply::Paused(Reason::Breath));
                }
                Err(Stopped::Exit(Exit::Pause(_))) if bridge::time_run() - start < QUICK => {
                    slice = LARGEST_SLICE.min(2 * slice)
                }
                Err(Stopped::Exit(Exit::Pause(_))) => {}
                found => break found,
            }
        };
        open.limits.stop(engine);
        let outcome = match found {
            Ok(Some(mut answer)) => {
                let has_more = open.query.may_have_more(engine);
                answer["mayHaveMore"] = has_more.into();
                if has_more {
                    return Ok(Reply::Value(answer));
                }
                Ok(Reply::Value(answer))
            }
            Ok(None) => Ok(Reply::Value(Value::Null)),
            Err(Stopped::Exit(exit)) => return Err(self.recover(machine, exit)),
            Err(Stopped::Error(diagnostic)) => {
                Err(Error::of_uncaught(&mut engine.state.store, &open.query, diagnostic).into())
            }
        };
        self.close_from(newest, machine)?;
        outcome
    }

    /// An exit ends every query, and the tracing.
    fn recover(&mut self, machine: &mut Machine, exit: Exit) -> Failure {
        self.0.clear();
        let located = locate_interrupt(&mut machine.engine, Stopped::Exit(exit).into_diagnostic());
        set_tracing(&mut machine.engine, false);
        machine.engine.host.streams.user_input.take_unread();
        Failure::from(machine.recover(exit)).saying(&located)
    }
}

fn id(request: &mut Request) -> Result<u64, Failure> {
    request.required("query", "a number", |it| it.as_u64())
}

fn close(engine: &mut engine::Machine, mut open: Open) -> Result<(), Stopped> {
    if open.is_traced {
        set_tracing(engine, false);
    }
    open.limits.timed(engine, |engine| open.query.close_after(engine, Ok(())))
}

fn describe_text(engine: &mut engine::Machine, shown: Shown) -> Value {
    describe(&toplevel::answer(engine, shown), Vec::new(), &[])
}

fn describe_values(engine: &mut engine::Machine, shown: Shown) -> Value {
    let answer = Answer::new(engine, shown);
    let bindings = answer.values.iter().map(|(name, value)| {
        Value::Array(vec![name.as_str().into(), value.as_ref().map(terms::encode).into()])
    });
    describe(&answer.text, bindings.collect(), answer.residuals())
}

fn describe(text: &toplevel::Answer, bindings: Vec<Value>, residuals: &[Term]) -> Value {
    let mut parts = text.parts();
    parts[0].insert_str(0, &text.program);
    object([
        ("text", text.to_string().into()),
        ("parts", parts.into()),
        ("bindings", bindings.into()),
        ("residuals", residuals.iter().map(terms::encode).collect()),
    ])
}
