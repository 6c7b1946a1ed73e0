//! Marking one submission. Every test finds the tests and the submission as they were when they had loaded,
//! so no test depends on another, and no mark on the order in which the class is marked.

use std::sync::Arc;
use std::time::Duration;

use super::class::Entry;
use super::exam::{Doubt, Exam};
use super::examiner::{Examiner, LOADING_TIME};
use super::link::Link;
use super::submission::{self, LOADING_FACTOR, Loaded, Runaways};
use crate::host::lock;
use crate::report::Diagnostic;
use crate::testing::marks::{Mark, Verdict};

/// Hears how the marking of a submission goes.
pub trait Observer {
    /// Work begins that is to end within `time`. `is_load` says that it is the submission's load.
    fn begin(&self, time: Duration, is_load: bool);
    fn note(&self, notes: Vec<Diagnostic>);
    /// Takes the next test's mark, and says whether to go on.
    fn mark(&self, mark: Mark) -> bool;
}

pub struct Marker {
    exam: Arc<Exam>,
    /// It serves one submission after another.
    examiner: Option<Examiner>,
}

/// What is known of the submission that is being marked.
struct Case<'c> {
    entry: &'c Entry,
    observer: &'c dyn Observer,
    link: Option<Link>,
    runaways: Runaways,
    /// The mark for every test, if it does not load.
    fault: Option<Mark>,
}

impl Marker {
    pub fn new(exam: Arc<Exam>) -> Self {
        Self { exam, examiner: None }
    }

    /// Runs the tests from the one at `first`.
    pub fn mark(&mut self, entry: &Entry, first: usize, observer: &dyn Observer) {
        let mut case = Case { entry, observer, link: None, runaways: Runaways::new(), fault: None };
        for index in first..self.exam.questions.len() {
            let mark = case.fault.clone().map_or_else(|| self.run(index, &mut case), Err);
            case.fault = mark.as_ref().err().cloned();
            if !observer.mark(mark.unwrap_or_else(|it| it)) {
                return;
            }
        }
    }

    /// The error is the mark for this test and all that follow.
    fn run(&mut self, index: usize, case: &mut Case<'_>) -> Result<Mark, Mark> {
        let exam = &*self.exam;
        let mut examiner = match self.examiner.take() {
            Some(examiner) => examiner,
            None => {
                // The link knows the predicates and the atoms of the examiner that it was made for.
                case.link = None;
                case.observer.begin(LOADING_TIME, false);
                load_examiner(exam)?
            }
        };
        let link = case.link.take().map_or_else(|| case.load(exam, &examiner), Ok);
        let mark = link.map(|link| {
            case.observer.begin(exam.time(), false);
            let (mark, mut link) = examiner.put(&exam.questions[index], link, exam.allowance);
            if mark.verdict == Verdict::Passed && !link.was_used() {
                lock(&exam.doubts).insert(Doubt::Free(index));
            }
            let missed = link.unknown.take().filter(|it| it.is_helper);
            lock(&exam.doubts).extend(missed.map(|it| Doubt::Missed(it.name)));
            case.link = link.reset().then_some(link);
            mark
        });
        self.examiner = examiner.reset().then_some(examiner);
        mark
    }
}

fn load_examiner(exam: &Exam) -> Result<Examiner, Mark> {
    match Examiner::load(&exam.sources, &exam.settings, &mut Vec::new()) {
        Ok((examiner, questions)) if questions == exam.questions => Ok(examiner),
        Ok(_) => Err(Mark::saying(
            Verdict::Error,
            "error: the tests have changed since they were first loaded".into(),
        )),
        Err(stopped) => Err(Mark::of_stop(&stopped)),
    }
}

impl Case<'_> {
    fn load(&mut self, exam: &Exam, examiner: &Examiner) -> Result<Link, Mark> {
        let known = self.runaways.len();
        let mut load = || {
            self.observer.begin(exam.time().saturating_mul(LOADING_FACTOR), true);
            let Loaded { machine, notes } = submission::load(self.entry, exam, &mut self.runaways);
            self.observer.note(notes);
            (machine, self.runaways.len())
        };
        let mut loaded = load();
        // How far a new runaway has got is a matter of chance, and it may have filled the memory.
        if loaded.1 > known && loaded.0.is_ok() {
            drop(loaded);
            loaded = load();
        }
        let (tests, helpers) = (&examiner.machine, examiner.helpers.clone());
        let mut submission = loaded.0?;
        exam.look_over(&mut submission);
        Ok(Link::new(submission, tests, helpers, exam.settings.occurs_check()))
    }
}
