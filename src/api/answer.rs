//! The answers to a query.

use std::fmt;

use super::{Error, ErrorKind, FromTerm, Machine};
use crate::engine;
use crate::store::{Exit, Pause, Variables};
use crate::term::{Name, Term};
use crate::toplevel::{self, Shown, Stopped, TextQuery};

/// The answers to a query. An error is the last item.
///
/// Dropping this cuts the search, and runs the cleanups of `setup_call_cleanup/3`.
#[must_use = "a query runs only when its answers are asked for"]
pub struct Answers<'a> {
    pub(super) machine: &'a mut Machine,
    pub(super) query: Option<TextQuery>,
}

/// How far [`Answers::run_for`] has come.
#[derive(Clone, Debug)]
pub enum Step {
    /// The next answer.
    Answer(Answer),
    /// The inferences are spent.
    Paused,
    /// A read needs input that has not arrived. It has consumed nothing.
    NeedsInput,
    /// There are no more answers.
    Done,
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.run(None) {
            Ok(Step::Answer(answer)) => Some(Ok(answer)),
            // Without a slice it does not pause.
            Ok(_) => None,
            Err(error) => Some(Err(error)),
        }
    }
}

impl std::iter::FusedIterator for Answers<'_> {}

impl Answers<'_> {
    /// Looks for the next answer, but pauses after about so many inferences, and at least one. It also
    /// pauses at a read whose input has not arrived. The next call goes on from there, and the answers,
    /// the output and the count of inferences are as if it had never paused.
    ///
    /// ```
    /// use herbrand::{Machine, MemoryHost, Step};
    ///
    /// let host = MemoryHost::new();
    /// let mut machine = Machine::builder().host(&host).build();
    /// let mut answers = machine.query("read(X)")?;
    /// assert!(matches!(answers.run_for(1000)?, Step::NeedsInput));
    /// host.feed("ann.\n");
    /// assert!(matches!(answers.run_for(1000)?, Step::Answer(it) if it.to_string() == "X = ann."));
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// A load does not pause: the slice waits for its end, and a directive that needs input which has
    /// not arrived gets an I/O error.
    ///
    /// # Errors
    ///
    /// Those of the iterator. After one, the query is [`Step::Done`].
    pub fn run_for(&mut self, inferences: u64) -> Result<Step, Error> {
        self.run(Some(inferences))
    }

    fn run(&mut self, slice: Option<u64>) -> Result<Step, Error> {
        let Some(query) = &mut self.query else { return Ok(Step::Done) };
        let Machine { engine, limits, .. } = &mut *self.machine;
        query.set_slice(slice);
        let found = limits.timed(engine, |engine| query.next_as(engine, Answer::new));
        engine.host.streams.show_pending_output();
        match found {
            Ok(answer) => Ok(answer.map_or(Step::Done, Step::Answer)),
            Err(Stopped::Exit(Exit::Pause(Pause::SliceSpent))) => Ok(Step::Paused),
            Err(Stopped::Exit(Exit::Pause(Pause::NeedsInput))) => Ok(Step::NeedsInput),
            Err(Stopped::Exit(exit)) => {
                self.query = None;
                Err(self.machine.recover(exit))
            }
            Err(Stopped::Error(diagnostic)) => {
                let error = Error::of_uncaught(&mut engine.state.store, query, diagnostic);
                self.close();
                Err(error)
            }
        }
    }

    fn close(&mut self) {
        let Some(query) = self.query.take() else { return };
        if query.is_paused() {
            // It has stopped in the middle of anything, as one that is cancelled has.
            self.machine.recover(Exit::Cancelled);
        } else {
            let Machine { engine, limits, .. } = self.machine;
            engine.state.abandon_queries();
            if engine.state.has_cleanups() {
                limits.renew(engine);
                self.machine.clean_up();
            }
        }
    }
}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        self.close();
    }
}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Answers").finish_non_exhaustive()
    }
}

/// The values of a query's variables, except those whose names start with `_`. It owns them, and
/// displays as the prompt would show it.
///
/// ```
/// let mut machine = herbrand::Machine::new();
/// let answer = machine.query("numlist(1, 3, List), dif(X, a)")?.next().unwrap()?;
/// assert_eq!(answer.get::<Vec<u8>>("List")?, [1, 2, 3]);
/// assert_eq!(answer.residuals()[0].to_string(), "dif(X,a)");
/// assert_eq!(answer.to_string(), "List = [1, 2, 3], dif(X, a).");
/// # Ok::<(), herbrand::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    /// A cyclic value is `None`.
    pub(crate) values: Vec<(Name, Option<Term>)>,
    residuals: Vec<Term>,
    pub(crate) text: toplevel::Answer,
}

impl Answer {
    pub(crate) fn new(
        engine: &mut engine::Machine,
        shown @ Shown { pairs, goals, .. }: Shown,
    ) -> Self {
        let (store, mut variables) = (&engine.state.store, Variables::default());
        let mut named = store.named_variables(pairs);
        for (name, var) in named.iter().rev().filter(|(_, value)| value.is_var()) {
            variables.name(*var, name.clone());
        }
        named.retain(|(name, _)| !name.starts_with('_'));
        let values = named
            .into_iter()
            .map(|(name, value)| (name, store.export(value, &mut variables)))
            .collect();
        let waiting = store.list(goals).unwrap_or_default().into_iter();
        let residuals = waiting.filter_map(|goal| store.export(goal, &mut variables)).collect();
        Self { values, residuals, text: toplevel::answer(engine, shown) }
    }

    /// The value of a variable, as a [`Term`] or as any other type that converts from one.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Name`] if there is no such variable. [`ErrorKind::Conversion`] if its value does
    /// not convert, or is cyclic.
    pub fn get<T: FromTerm>(&self, variable: &str) -> Result<T, Error> {
        let wrong =
            |problem| Error::saying(ErrorKind::Conversion, format!("{variable}: {problem}"));
        match self.values.iter().find(|(name, _)| **name == *variable) {
            Some((_, Some(value))) => value.to().map_err(|mismatch| wrong(mismatch.to_string())),
            Some((_, None)) => Err(wrong("the value is cyclic".into())),
            None => Err(Error::saying(
                ErrorKind::Name,
                format!("the answer has no variable `{variable}`"),
            )),
        }
    }

    /// The names of the variables, in the order of the query.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.values.iter().map(|(name, _)| &**name)
    }

    /// The goals that still wait on the variables, such as constraints. Cyclic ones are left out.
    pub fn residuals(&self) -> &[Term] {
        &self.residuals
    }

    /// Whether it is neither true nor false in the well-founded model. The last of the
    /// [`residuals`](Self::residuals) are then the literals that make it so.
    ///
    /// ```
    /// let mut machine = herbrand::Machine::new();
    /// machine.consult_text("liar.pl", ":- table liar/0.\nliar :- tnot(liar).")?;
    /// assert!(machine.query("liar")?.next().unwrap()?.is_undefined());
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    pub fn is_undefined(&self) -> bool {
        self.text.is_undefined
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(formatter)
    }
}
