//! A machine, and what can be asked of it.

use std::path::Path;
use std::sync::Arc;
use std::{fmt, io};

use super::host::{self, Inputs, Outputs, Panic, Throw};
use super::limits::Limits;
use super::{Answers, Bounds, Builder, Canceller, Diagnostic, Error, ErrorKind, Explanation};
use crate::compile::Module;
use crate::engine::{self, MAX_ARITY};
use crate::explain::{self, View};
use crate::host::Host;
use crate::load::{self, Reload};
use crate::report::{self, Severity};
use crate::store::{Cell, Exception, Exit, Functor, Outcome, Stop, Variables};
use crate::stream::StreamId;
use crate::syntax::{Source, atom_text};
use crate::term::Term;
use crate::toplevel::{ReadQuery, Stopped, TextQuery, read_query};

/// A Prolog system with a program of its own.
///
/// Machines share nothing, and can be sent to other threads. By default a program can reach nothing
/// outside its machine but standard output and standard error.
pub struct Machine {
    pub(crate) engine: Box<engine::Machine>,
    pub(crate) limits: Limits,
    /// The host without its sandbox, for what the embedding program itself asks for.
    pub(crate) host: Arc<dyn Host>,
}

impl Machine {
    /// A machine with the default settings.
    pub fn new() -> Self {
        Self::builder().build()
    }

    /// Starts to set up a machine with other settings.
    pub fn builder() -> Builder {
        Builder::new()
    }

    /// Loads a program, runs its directives, and gives the warnings. Messages call the text `name`,
    /// and loading another text of the same name replaces it.
    ///
    /// ```
    /// let mut machine = herbrand::Machine::new();
    /// let warnings = machine.consult_text("rules", "likes(Who, tea).")?;
    /// assert_eq!(warnings[0].message(), "singleton variable `Who`");
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Load`], with every message. The clauses without errors are loaded all the same.
    /// A limit or `halt` ends the load where it is.
    pub fn consult_text(&mut self, name: &str, text: &str) -> Result<Vec<Diagnostic>, Error> {
        self.consult(|engine| {
            let file = engine.program.sources.register(name.into());
            load::load_source(engine, Source::new(name, text.to_owned()), file, Module::USER)?;
            load::import_all(engine, Module::USER, file);
            Ok(())
        })
    }

    /// As [`Machine::consult_text`], for a file. This needs no permission, but the directives in the
    /// file need [`Permission::Files`](crate::Permission::Files) to load others.
    ///
    /// # Errors
    ///
    /// Also [`ErrorKind::Io`], if the file cannot be opened.
    pub fn consult_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>, Error> {
        let path = path.as_ref();
        let files = self.host.files().ok_or(io::ErrorKind::Unsupported.into());
        let files =
            files.and_then(|files| files.metadata(path).map(|_| files)).map_err(|error| {
                let message = format!("cannot read {}: {error}", path.display());
                Error::saying(ErrorKind::Io(error.kind()), message)
            })?;
        self.consult(|engine| {
            let file = load::load_file(engine, &*files, path, None, Module::USER, Reload::Always)?;
            load::import_all(engine, Module::USER, file);
            Ok(())
        })
    }

    fn consult(
        &mut self,
        load: impl FnOnce(&mut engine::Machine) -> Outcome,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.begin();
        self.engine.host.messages.collected = Some(Vec::new());
        let loaded = self.limits.timed(&mut self.engine, load);
        let mut messages = self.engine.host.messages.collected.take().unwrap_or_default();
        self.engine.host.streams.show_pending_output();
        if let Err(Stop::Raise(exception)) = loaded {
            let ball = match *exception {
                Exception::Exit(exit) => return Err(self.recover(exit).after(messages)),
                Exception::Fault(fault) => self.engine.error_term(&fault, None),
                Exception::Ball(ball) => ball,
            };
            messages.push(report::describe_exception(
                &self.engine.state.store,
                ball,
                &self.engine.program.syntax,
            ));
        }
        match messages.iter().position(|it| it.severity() == Severity::Error) {
            Some(first) => Err(Error::among(ErrorKind::Load, messages, first)),
            None => Ok(messages.into_iter().map(Diagnostic).collect()),
        }
    }

    /// Starts a query. Its answers are found one at a time, as they are asked for.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Syntax`].
    pub fn query(&mut self, goal: &str) -> Result<Answers<'_>, Error> {
        self.query_with(goal, [])
    }

    /// Starts a query in which some variables have values. They are bound as terms and never read as
    /// text, so nothing in them can change the goal.
    ///
    /// ```
    /// let mut machine = herbrand::Machine::new();
    /// let mut answers = machine.query_with("string_length(Text, N)", [("Text", "), halt(".into())])?;
    /// assert_eq!(answers.next().unwrap()?.get::<usize>("N")?, 8);
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also [`ErrorKind::Name`], if `goal` has no variable of a name or if a name is given twice.
    pub fn query_with<'p>(
        &mut self,
        goal: &str,
        parameters: impl IntoIterator<Item = (&'p str, Term)>,
    ) -> Result<Answers<'_>, Error> {
        self.begin();
        let query = Some(self.open(goal, parameters)?);
        Ok(Answers { machine: self, query })
    }

    /// Opens a query inside those that are open.
    pub(crate) fn open<'p>(
        &mut self,
        goal: &str,
        parameters: impl IntoIterator<Item = (&'p str, Term)>,
    ) -> Result<TextQuery, Error> {
        let read = self.read(goal)?;
        let engine = &mut *self.engine;
        let (mut unbound, mut variables) = (None, Variables::default());
        for (name, value) in parameters {
            let unbound =
                unbound.get_or_insert_with(|| engine.state.store.named_variables(read.pairs));
            let Some(place) = unbound.iter().position(|(own, _)| **own == *name) else {
                return Err(Error::saying(
                    ErrorKind::Name,
                    format!("the query has no variable `{name}` to bind"),
                ));
            };
            let value = engine.state.store.import(&value, &mut variables);
            engine.state.store.bind(unbound.swap_remove(place).1, value);
        }
        Ok(TextQuery::of_read(engine, read))
    }

    fn read(&mut self, goal: &str) -> Result<ReadQuery, Error> {
        read_query(&mut self.engine, goal)
            .map_err(|it| Error::new(ErrorKind::Syntax, it.into_diagnostic()))
    }

    /// Runs a goal step by step, and shows its search tree, its proofs, or why it fails or loops, as
    /// `herbrand explain` does.
    ///
    /// ```
    /// use herbrand::{Machine, View};
    ///
    /// let mut machine = Machine::new();
    /// machine.consult_text("family", "parent(ann, bea).")?;
    /// let tree = machine.explain(View::Tree, "parent(ann, Who)")?;
    /// assert_eq!(tree.answers(), ["Who = bea"]);
    /// assert!(tree.to_string().contains("family:1 {Who/bea}"));
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Syntax`], a limit, or `halt`. An exception is a part of the explanation.
    pub fn explain(&mut self, view: View, goal: &str) -> Result<Explanation, Error> {
        self.explain_within(view, goal, Bounds::default())
    }

    /// As [`Machine::explain`], with other bounds on the search.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn explain_within(
        &mut self,
        view: View,
        goal: &str,
        bounds: Bounds,
    ) -> Result<Explanation, Error> {
        self.explain_as(bounds.request(view), goal)
    }

    pub(crate) fn explain_as(
        &mut self,
        request: explain::Request,
        goal: &str,
    ) -> Result<Explanation, Error> {
        self.begin();
        let ReadQuery { goal, pairs, .. } = self.read(goal)?;
        let search =
            |it: &mut engine::Machine| explain::explain(it, (goal, Module::USER), pairs, request);
        let explained = self.limits.timed(&mut self.engine, search);
        self.engine.host.streams.show_pending_output();
        let explanation = explained.map_err(|it| Error::new(ErrorKind::Syntax, it))?;
        Explanation::new(explanation).map_err(|exit| self.recover(exit))
    }

    /// Makes a closure the predicate `name` in the module `user`, in place of an earlier closure.
    ///
    /// The closure takes the first arguments as a tuple. It returns its solutions, each a tuple that is
    /// unified with the other arguments: an `Option` for at most one, or any iterator, which is advanced
    /// on backtracking. There may be eight arguments in all.
    ///
    /// ```
    /// let mut machine = herbrand::Machine::new();
    /// machine.define("half", |(n,): (i64,)| Ok((n % 2 == 0).then_some((n / 2,))))?;
    /// machine.define("below", |(n,): (i64,)| Ok((0..n).map(|each| (each,))))?;
    ///
    /// let halves = machine.query("below(5, N), half(N, Half)")?.map(|answer| answer?.get("Half"));
    /// assert_eq!(halves.collect::<Result<Vec<i64>, _>>()?, [0, 1, 2]);
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// An argument that does not convert raises an instantiation error or a type error. A panic ends the
    /// query with [`ErrorKind::Panic`].
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Name`], if the program or the ISO standard defines the predicate.
    pub fn define<In, Out, Solutions>(
        &mut self,
        name: &str,
        predicate: impl FnMut(In) -> Result<Solutions, Throw> + Send + 'static,
    ) -> Result<(), Error>
    where
        In: Inputs,
        Out: Outputs,
        Solutions: IntoIterator<Item = Out, IntoIter: Send + 'static>,
    {
        const {
            assert!(
                In::COUNT + Out::COUNT <= MAX_ARITY,
                "a host predicate has at most eight arguments"
            )
        };
        let functor =
            Functor::new(self.engine.state.store.atoms.intern(name), In::COUNT + Out::COUNT);
        self.engine.register_host(functor, Box::new(host::as_builtin(predicate))).ok_or_else(|| {
            Error::saying(
                ErrorKind::Name,
                format!("{}/{} is already defined", atom_text(name), functor.arity()),
            )
        })
    }

    /// A handle with which another thread can end this machine's queries.
    pub fn canceller(&self) -> Canceller {
        Canceller(Arc::downgrade(&self.engine.state.store.interrupt))
    }

    fn begin(&mut self) {
        self.engine.state.abandon_queries();
        self.limits.renew(&mut self.engine);
    }

    /// Makes the machine usable after an exit, and gives the error for it.
    pub(crate) fn recover(&mut self, exit: Exit) -> Error {
        self.engine.state.abandon_queries();
        if exit == Exit::MemoryLimit {
            self.engine.state.tables.abolish(|_| true);
            self.engine.state.shrink();
        }
        self.limits.grant_grace(&mut self.engine);
        self.clean_up();
        let streams = &mut self.engine.host.streams;
        (streams.current_input, streams.current_output) =
            (StreamId::USER_INPUT, StreamId::USER_OUTPUT);
        let engine = &mut *self.engine;
        match exit {
            Exit::Halt(status) if let Some(exit) = engine.host.outside.exit() => {
                engine.host.messages.flush_streams(&mut engine.host.streams);
                engine.host.streams.remains.remove_temporary_files();
                exit(status)
            }
            Exit::Panic => {
                let words = std::mem::take(&mut engine.host.attachments.get::<Panic>().0);
                Error::new(ErrorKind::Panic, Stopped::Exit(exit).into_diagnostic().note(words))
            }
            _ => Error::of_exit(exit),
        }
    }

    /// Runs the cleanups of the queries that were abandoned, as far as the limits allow.
    pub(super) fn clean_up(&mut self) {
        if self.engine.state.has_cleanups() {
            // Any goal starts by running them. Nobody is left to take an error, so it is printed.
            let run =
                |engine: &mut engine::Machine| TextQuery::of_term(engine, Cell::TRUE).once(engine);
            if let Err(Stopped::Error(diagnostic)) = self.limits.timed(&mut self.engine, run) {
                self.engine.report(diagnostic);
            }
            self.engine.state.drop_cleanups();
        }
        self.engine.host.streams.show_pending_output();
    }
}

impl Drop for Machine {
    fn drop(&mut self) {
        let engine = &mut *self.engine;
        engine.host.messages.flush_streams(&mut engine.host.streams);
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Machine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Machine").finish_non_exhaustive()
    }
}
