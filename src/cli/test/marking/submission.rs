//! Loading a submission into a sandboxed machine, whatever its directives do.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::class::{self, Entry, words};
use super::exam::Exam;
use super::loans::home;
use super::snapshot::Snapshot;
use crate::cli::limits::{self, Allowance};
use crate::cli::sandbox::Loadable;
use crate::cli::test::files::{self, cannot_read};
use crate::compile::{Module, SourceMap};
use crate::engine::Machine;
use crate::host::{Files, Time};
use crate::load::{self, Reload, Supervisor};
use crate::report::Diagnostic;
use crate::store::{Cell, Exception, Exit, Functor, InterruptFlag, Outcome, Stop};
use crate::stream::Input;
use crate::syntax::OperatorDefinition;
use crate::testing::marks::{Mark, Verdict};
use crate::toplevel::Stopped;

/// A whole load may take this many times the limit of one directive, so that several can be stopped.
pub const LOADING_FACTOR: u32 = 4;
/// What a directive that has passed a limit gets in later loads: enough for what it does before its loop.
const SECOND_CHANCE_INFERENCES: u64 = 100_000;
const MOST_NOTES: usize = 20;
const LARGEST_FILE: u64 = 16 << 20;
/// Work on a larger integer would go on for long after a time limit, and slow the other submissions.
const MOST_BITS: usize = 1 << 23;

/// The directives that have passed a limit, each by its file and its offset.
pub type Runaways = BTreeSet<(String, usize)>;

/// A submission that has been loaded.
pub struct Loaded {
    /// The error is the mark for every test, if the load itself has passed a limit.
    pub machine: Result<Box<Machine>, Mark>,
    pub notes: Vec<Diagnostic>,
}

/// The state of the supervisor.
#[derive(Default)]
struct Watch {
    /// For the next directive. Each that runs out of time leaves less for the others.
    allowance: Allowance,
    least_time: Duration,
    /// When the whole load must end.
    end: Option<Time>,
    /// How many directives are running, one inside another.
    depth: usize,
    runaways: Runaways,
}

/// Standard input while a submission loads. To read it ends the directive.
struct Tripwire(Arc<InterruptFlag>);

impl Read for Tripwire {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.end_query(Exit::Cancelled);
        Err(ErrorKind::Other.into())
    }
}

/// Loads a submission. The `runaways` are stopped early, and any new ones are added to them.
pub fn load(entry: &Entry, exam: &Exam, runaways: &mut Runaways) -> Loaded {
    let loadable = Arc::new(Loadable::without(Arc::clone(&exam.secrets)));
    if entry.path.is_dir() {
        loadable.admit_folder(&entry.path)
    } else {
        loadable.admit_file(&entry.path)
    }
    let mut machine = exam.settings.bare_machine(loadable.host());
    let m = &mut *machine;
    Snapshot::prepare(m);
    m.state.evaluator.max_bits = m.state.evaluator.max_bits.min(MOST_BITS);
    m.host.streams.user_input = Input::standard(Tripwire(Arc::clone(&m.state.store.interrupt)));
    (m.host.messages.collected, m.host.messages.most_collected) =
        (Some(Vec::new()), Some(MOST_NOTES));
    for (name, arity) in &exam.required {
        let functor = Functor::new(m.state.store.atoms.intern(name), *arity);
        m.program.database.require(functor);
    }
    for OperatorDefinition { priority, specifier, name } in &exam.operators {
        // The tests' machine has accepted it.
        m.program.syntax.operators.define(name, *specifier, *priority).ok();
    }
    *m.host.attachments.get() = Watch {
        allowance: exam.allowance,
        least_time: exam.time() / 16,
        end: m.host.outside.now().checked_add(exam.time().saturating_mul(LOADING_FACTOR)),
        depth: 0,
        runaways: std::mem::take(runaways),
    };
    Supervisor(run_directive).install(m);
    let loaded =
        in_order(m, &entry.path, exam).iter().try_for_each(|it| load_file(m, &*loadable, it));
    *m.host.attachments.get::<Option<Supervisor>>() = None;
    *runaways = std::mem::take(&mut m.host.attachments.get::<Watch>().runaways);
    Allowance::default().grant(m);

    let mut notes = m.host.messages.collected.take().unwrap_or_default();
    if let Err(exit) = loaded {
        let error = Diagnostic::error(format!("the submission did not load: {}", reason(exit)));
        let machine = Err(Mark::of_error(Verdict::of_exit(exit), &error));
        notes.push(error);
        return Loaded { machine, notes };
    }
    for (name, arity) in &exam.required {
        let functor = Functor::new(m.state.store.atoms.intern(name), *arity);
        if home(m, functor).is_none() {
            let name = load::indicator(functor, &m.state.store.atoms);
            notes.push(Diagnostic::error(format!("the submission does not define {name}")));
        }
    }
    Loaded { machine: Ok(machine), notes }
}

/// The files of a submission. Those that a directive of another names come last, since that one may have
/// to declare their operators, or include them.
fn in_order(m: &mut Machine, path: &Path, exam: &Exam) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for found in class::sources(path, exam) {
        match found.and_then(check_size) {
            Ok(path) => paths.push(path),
            Err(error) => m.report(error),
        }
    }
    if paths.is_empty() && m.host.messages.errors == 0 {
        m.report(Diagnostic::error(format!("{} holds no .pl file", path.display())));
    } else if paths.len() > 1 {
        let stem =
            |path: &Path| path.file_prefix().unwrap_or_default().to_string_lossy().into_owned();
        let mut named = BTreeSet::new();
        for (path, source) in paths.iter().filter_map(|it| Some((it, files::read(it, None).ok()?)))
        {
            let directives = source.text().lines().filter(|it| it.trim_start().starts_with(":-"));
            let own = stem(path);
            named.extend(directives.flat_map(words).filter(|&it| it != own).map(String::from));
        }
        paths.sort_by_cached_key(|path| words(&stem(path)).all(|it| named.contains(it)));
    }
    paths
}

fn check_size(path: PathBuf) -> Result<PathBuf, Diagnostic> {
    let metadata = path.metadata().map_err(|error| cannot_read(&path, &error))?;
    let fault = match metadata.len() {
        _ if !metadata.is_file() => "it is not a regular file".into(),
        0..=LARGEST_FILE => return Ok(path),
        _ => format!("it is larger than {} MB", LARGEST_FILE >> 20),
    };
    Err(cannot_read(&path, &io::Error::other(fault)))
}

/// Loads a file, unless another has loaded or included it.
fn load_file(m: &mut Machine, files: &dyn Files, path: &Path) -> Result<(), Exit> {
    let (sources, canonical) = (&m.program.sources, files.canonical(path).ok());
    let mut read = sources.ids().filter_map(|it| sources[it].on_disk.as_ref());
    if read.any(|it| Some(&it.absolute) == canonical.as_ref()) {
        return Ok(());
    }
    allow_next(m, Allowance::default());
    let loaded = m.scoped(|m| {
        let file = load::load_file(m, files, path, None, Module::USER, Reload::Always)?;
        load::import_all(m, Module::USER, file);
        Ok(())
    });
    match loaded.map_err(|stop| Stopped::of_stop(stop, m)) {
        Err(Stopped::Exit(exit)) => return Err(exit),
        Err(Stopped::Error(error)) => m.report(error),
        Ok(()) => {}
    }
    m.state.abandon_queries();
    Ok(())
}

/// Grants an `allowance`, within what is left for the whole load.
fn allow_next(m: &mut Machine, allowance: Allowance) {
    let (now, end) = (m.host.outside.now(), m.host.attachments.get::<Watch>().end);
    let time = end.map(|it| it.since(now)).into_iter().chain(allowance.time).min();
    Allowance { time, ..allowance }.grant(m);
}

fn run_directive(m: &mut Machine, module: Module, goal: Cell, text: &SourceMap) -> Outcome {
    let place = (text.source.name().to_owned(), text.span.start);
    let watch = m.host.attachments.get::<Watch>();
    let mut allowance = watch.allowance;
    if watch.runaways.contains(&place) {
        let inferences = allowance.inferences.unwrap_or(u64::MAX).min(SECOND_CHANCE_INFERENCES);
        allowance = Allowance { time: Some(watch.least_time), inferences: Some(inferences) };
    }
    watch.depth += 1;
    allow_next(m, allowance);
    let mut outcome = m.solve_once(module, goal, Cell::NIL).map(drop);
    let exit = m.state.store.interrupt.ending_of_query().or(match &outcome {
        Err(Stop::Raise(exception)) if let Exception::Exit(exit) = **exception => Some(exit),
        _ => None,
    });
    // Neither `on_error` nor `trace` is to stop the clauses that follow.
    m.host.messages.policy = Default::default();
    m.set_debugger_hook(false);
    if let Some(exit) = exit {
        m.state.store.interrupt.reset();
        limits::recover(m);
        let note = Diagnostic::error(format!("the directive was stopped: {}", reason(exit)));
        m.report(note.at(&text.source, text.span));
        outcome = Ok(());
    }
    let watch = m.host.attachments.get::<Watch>();
    watch.depth -= 1;
    if let Some(Exit::TimeLimit | Exit::InferenceLimit | Exit::MemoryLimit) = exit {
        watch.runaways.insert(place);
        watch.allowance.time = watch.allowance.time.map(|it| (it / 2).max(watch.least_time));
    }
    // A directive that is loading this file starts anew, and the reading of clauses is not counted.
    let next = if watch.depth > 0 { watch.allowance } else { Allowance::default() };
    allow_next(m, next);
    outcome
}

fn reason(exit: Exit) -> String {
    match exit {
        Exit::Cancelled => "it reads from standard input".into(),
        Exit::Halt(_) => "it calls halt".into(),
        Exit::Interrupt => "it calls abort".into(),
        _ => Stopped::Exit(exit).into_diagnostic().message().into(),
    }
}
