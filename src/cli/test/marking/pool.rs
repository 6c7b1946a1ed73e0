//! Marking the submissions on all cores, and giving their sheets in the order of the class.
//!
//! Each core has two threads. One runs the machines. The other waits for it, and takes on a new one if it
//! is stuck where no limit reaches, or has panicked. So that too costs one mark of one student.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::class::Entry;
use super::exam::Exam;
use super::marker::{Marker, Observer};
use super::progress::Progress;
use crate::host::{self, lock};
use crate::report::Diagnostic;
use crate::store::Exit;
use crate::testing::marks::{Mark, Sheet, Test, Verdict};
use crate::toplevel::Stopped;

/// How many sheets may wait for a slow one before them.
const WINDOW: usize = 256;
/// How often a waiting thread looks up.
const TICK: Duration = Duration::from_millis(100);
/// How long after its limit a machine is taken to be stuck. It may have much memory to free.
const GRACE: Duration = Duration::from_secs(5);
/// As much as a main thread has, which is what the limits on nesting are made for.
const STACK: usize = 8 << 20;

pub fn mark_all(
    exam: &Arc<Exam>,
    entries: &[Entry],
    mut take: impl FnMut(&Sheet) -> io::Result<()>,
) -> io::Result<()> {
    let (promise, promised) = mpsc::sync_channel(WINDOW);
    let (queue, done) = (Arc::new(Mutex::new((entries.iter(), promise))), &AtomicUsize::new(0));
    thread::scope(|scope| {
        for queue in vec![queue; host::native().processors().clamp(1, entries.len())] {
            // A sheet is promised under the lock, so the promises are in the order of the entries.
            let next = move || {
                let ((entries, promise), (sheet, awaited)) = (&mut *lock(&queue), mpsc::channel());
                let entry = entries.next()?;
                promise.send(awaited).ok().map(|()| (entry, sheet))
            };
            scope.spawn(move || {
                let (mut runner, start) = (None, || start_runner(exam));
                for (entry, sheet) in std::iter::from_fn(next) {
                    let marked = supervise(&exam.tests, entry, &mut runner, start);
                    done.fetch_add(1, Ordering::Relaxed);
                    sheet.send(marked).ok();
                }
            });
        }
        let mut progress = Progress::new(entries.len());
        promised.into_iter().try_for_each(|awaited: Receiver<Sheet>| {
            loop {
                progress.show(done.load(Ordering::Relaxed));
                match awaited.recv_timeout(TICK) {
                    Err(RecvTimeoutError::Timeout) => {}
                    sheet => {
                        progress.make_way();
                        return take(&sheet.map_err(io::Error::other)?);
                    }
                }
            }
        })
    })
}

/// How far the marking of a submission has got.
#[derive(Default)]
struct Record {
    notes: Option<Vec<Diagnostic>>,
    marks: Vec<Mark>,
    /// When the runner is taken to be stuck.
    deadline: Option<Instant>,
    is_loading: bool,
    is_abandoned: bool,
}

impl Observer for Mutex<Record> {
    fn begin(&self, time: Duration, is_load: bool) {
        let mut record = lock(self);
        (record.deadline, record.is_loading) =
            (Instant::now().checked_add(time.saturating_add(GRACE)), is_load);
    }

    fn note(&self, notes: Vec<Diagnostic>) {
        lock(self).notes.get_or_insert(notes);
    }

    fn mark(&self, mark: Mark) -> bool {
        let mut record = lock(self);
        record.marks.push(mark);
        !record.is_abandoned
    }
}

struct Job {
    entry: Entry,
    first: usize,
    record: Arc<Mutex<Record>>,
    /// It is dropped when the job has ended, in whatever way.
    _running: Sender<()>,
}

/// Starts a thread that runs machines. Nothing waits for it to end.
fn start_runner(exam: &Arc<Exam>) -> Sender<Job> {
    let (exam, (sender, jobs)) = (Arc::clone(exam), mpsc::channel::<Job>());
    let run = move || {
        let mut marker = Marker::new(exam);
        jobs.into_iter().for_each(|job| marker.mark(&job.entry, job.first, &*job.record));
    };
    // If this fails the jobs are dropped, which their supervisor sees.
    thread::Builder::new().stack_size(STACK).spawn(run).ok();
    sender
}

/// Has `runner` mark one submission, and calls `start` for another whenever it is lost.
fn supervise(
    tests: &[Arc<Test>],
    entry: &Entry,
    runner: &mut Option<Sender<Job>>,
    start: impl Fn() -> Sender<Job>,
) -> Sheet {
    let (mut marks, mut notes, count) = (Vec::new(), None, tests.len());
    while marks.len() < count {
        let (record, (_running, ended)) = (Arc::<Mutex<Record>>::default(), mpsc::channel());
        let job =
            Job { entry: entry.clone(), first: marks.len(), record: record.clone(), _running };
        runner.get_or_insert_with(&start).send(job).ok();
        let is_late = || lock(&record).deadline.is_some_and(|it| it < Instant::now());
        let is_stuck = loop {
            match ended.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) if !is_late() => {}
                ending => break ending == Err(RecvTimeoutError::Timeout),
            }
        };
        let abandoned = Record { is_abandoned: true, ..Record::default() };
        let record = std::mem::replace(&mut *lock(&record), abandoned);
        marks.extend(record.marks);
        notes = notes.or(record.notes);
        if marks.len() < count {
            let mark = match is_stuck {
                true => Mark::of_stop(&Stopped::Exit(Exit::TimeLimit)),
                false => Mark::saying(Verdict::Error, "error: Herbrand itself has failed".into()),
            };
            marks.resize(if record.is_loading { count } else { marks.len() + 1 }, mark);
            *runner = None;
        } else if is_stuck {
            *runner = None;
        }
    }
    let marks = tests.iter().cloned().zip(marks).collect();
    Sheet { name: entry.name.clone(), notes: notes.unwrap_or_default(), marks }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What a mock runner does at a test.
    #[derive(Clone, Copy)]
    enum Act {
        Pass,
        Panic,
        Stick,
        StickInLoad,
    }

    fn mock_runner(acts: &'static [Act]) -> Sender<Job> {
        let (sender, jobs) = mpsc::channel::<Job>();
        thread::spawn(move || {
            for job in &jobs {
                for &act in &acts[job.first..] {
                    match act {
                        Act::Pass => {}
                        Act::Panic => panic!("as the test asks"),
                        Act::Stick | Act::StickInLoad => {
                            job.record.begin(Duration::ZERO, matches!(act, Act::StickInLoad));
                            lock(&job.record).deadline = Some(Instant::now());
                            // It wakes once it has been given up, and its late mark must not count.
                            jobs.recv().ok();
                        }
                    }
                    if !job.record.mark(Mark::of(Verdict::Passed)) {
                        break;
                    }
                }
            }
        });
        sender
    }

    fn verdicts(acts: &'static [Act]) -> Vec<&'static str> {
        let test = Test { name: "t".into(), file: "t".into(), line: 1, expected: "".into() };
        let entry = Entry { name: "a".into(), path: "a".into() };
        let tests: Vec<_> = std::iter::repeat_n(Arc::new(test), acts.len()).collect();
        let sheet = supervise(&tests, &entry, &mut None, || mock_runner(acts));
        sheet.marks.iter().map(|(_, mark)| mark.verdict.name()).collect()
    }

    #[test]
    fn a_runner_that_is_lost_costs_one_mark() {
        let acts = &[Act::Pass, Act::Panic, Act::Pass, Act::Stick, Act::Pass, Act::Stick];
        let expected = ["passed", "error", "passed", "time_limit", "passed", "time_limit"];
        assert_eq!(verdicts(acts), expected);
    }

    #[test]
    fn a_load_that_is_stuck_is_not_tried_again() {
        assert_eq!(verdicts(&[Act::StickInLoad, Act::Pass]), ["time_limit"; 2]);
    }
}
