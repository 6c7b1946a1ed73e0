//! Running an example, and comparing what it prints with what it should.

use std::num::NonZeroUsize;

use super::examples::Example;
use super::marks::{Mark, Verdict};
use crate::engine::Machine;
use crate::store::Exit;
use crate::stream::Output;
use crate::toplevel::{Stopped, TextQuery, print_answers_as_text};

/// How many answers past the expected ones are shown. A query may have no end of them.
const EXTRA_ANSWERS: usize = 5;
/// The same for lines of output.
const EXTRA_LINES: usize = 1000;

/// What a query has printed: its own output, its answers, and the headline of an error.
pub struct Transcript {
    pub lines: Vec<String>,
    answers: usize,
    pub exit: Option<Exit>,
    /// The verdict, if the lines are not those that were expected.
    if_wrong: Verdict,
}

impl Transcript {
    pub fn of(machine: &mut Machine, example: &Example) -> Self {
        machine.host.streams.user_output = Output::in_memory();
        let limit = example.answers_asked().unwrap_or(example.expected.len() + EXTRA_ANSWERS);
        let (limit, mut answers, mut ball) = (NonZeroUsize::new(limit), 0, None);
        let outcome = TextQuery::open(machine, &example.query).and_then(|mut query| {
            let printed = print_answers_as_text(machine, &mut query, limit, &mut answers);
            ball = query.uncaught.take().map(|record| {
                let ball = machine.state.store.recall(&record);
                Verdict::of_ball(machine, ball)
            });
            query.close_after(machine, printed)
        });
        let (exit, if_wrong) = match outcome {
            Ok(()) => (None, Verdict::Failed),
            Err(Stopped::Exit(exit)) => (Some(exit), Verdict::of_exit(exit)),
            Err(Stopped::Error(_)) => (None, ball.unwrap_or(Verdict::Error)),
        };
        let output = machine.host.streams.user_output.take_text();
        let error = outcome.err().map(|it| it.into_diagnostic().to_string());
        let headline = error.as_deref().and_then(|message| message.lines().next());
        let lines = output.lines().take(example.expected.len() + EXTRA_LINES).chain(headline);
        Self { lines: lines.map(|it| it.trim_end().to_owned()).collect(), answers, exit, if_wrong }
    }

    pub fn mark(&self, example: &Example) -> Mark {
        if self.lines == example.expected || self.lines == example.expected_like(&self.lines) {
            Mark::of(Verdict::Passed)
        } else {
            Mark::saying(self.if_wrong, self.lines.join("\n"))
        }
    }

    /// Whether the program has itself written a line that reads as an answer to the query.
    pub fn has_forged_answer(&self, example: &Example) -> bool {
        let words = || example.query.split(|it: char| !it.is_alphanumeric() && it != '_');
        let is_variable =
            |name: &str| name.starts_with(char::is_uppercase) && words().any(|it| it == name);
        let is_answer = |line: &&String| {
            *line == "true." || line.split_once(" = ").is_some_and(|(name, _)| is_variable(name))
        };
        let ended = self.lines.iter().filter(|it| it.ends_with(['.', ';', ',']));
        ended.filter(is_answer).count() > self.answers
    }
}
