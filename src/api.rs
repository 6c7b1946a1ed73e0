//! The public API: a machine, its answers and its errors.

use std::fmt;

use crate::compile::Module;
use crate::report::{Diagnostic, Severity};
use crate::setup::{DEFAULT_STACK_LIMIT, new_machine};
use crate::store::{Exception, Stop};
use crate::syntax::{Dialect, Source};
use crate::toplevel::{self, Stopped, TextQuery};

/// A Prolog system with a program of its own.
///
/// Run only Prolog code that you trust: it can read and write files as the process can.
pub struct Machine(Box<crate::engine::Machine>);

impl Machine {
    /// A machine with the built-ins and libraries, and no program.
    pub fn new() -> Self {
        Self(new_machine(Dialect::Default, DEFAULT_STACK_LIMIT))
    }

    /// Loads a program and runs its directives. Messages call the text `name`, and loading another
    /// text of the same name replaces it.
    ///
    /// # Errors
    ///
    /// The first error in the text. The clauses without errors are loaded all the same.
    pub fn consult_text(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let machine = &mut self.0;
        let file = machine.sources.register(name.into());
        machine.messages.collected = Some(Vec::new());
        let loaded = machine.load_source(Source::new(name, text.to_owned()), file, Module::USER);
        let messages = machine.messages.collected.take().unwrap_or_default();
        machine.abandon_queries();
        if let Err(Stop::Raise(exception)) = loaded
            && let Exception::Exit(exit) = *exception
        {
            return Err(Error::new(Stopped::Exit(exit)));
        }
        messages
            .into_iter()
            .find(|message| message.severity() == Severity::Error)
            .map_or(Ok(()), |it| Err(Error(it)))
    }

    /// Starts a query. Its answers are found one at a time, as they are asked for.
    ///
    /// # Errors
    ///
    /// A syntax error in `goal`.
    pub fn query(&mut self, goal: &str) -> Result<Answers<'_>, Error> {
        let query = Some(TextQuery::open(&mut self.0, goal).map_err(Error::new)?);
        Ok(Answers { machine: &mut self.0, query })
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self::new()
    }
}

/// The answers to a query. An uncaught exception is the last item. Dropping this ends the query.
pub struct Answers<'a> {
    machine: &'a mut crate::engine::Machine,
    query: Option<TextQuery>,
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = self.query.as_mut()?.next(self.machine);
        self.machine.streams.show_pending_output();
        found.map(|answer| answer.map(Answer)).map_err(Error::new).transpose()
    }
}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        if let Some(query) = self.query.take() {
            query.close(self.machine);
        }
    }
}

/// One answer. It displays as a line such as `X = 1, Y = [a, b].`
#[derive(Clone, Debug)]
pub struct Answer(toplevel::Answer);

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A fault in a program or a query. It displays as the message that the command line would print.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(Diagnostic);

impl Error {
    fn new(stopped: Stopped) -> Self {
        Self(stopped.into_diagnostic())
    }
}
