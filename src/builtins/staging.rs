//! Loading a program in order to ship it, and loading it again when the shipped program starts.
//!
//! The second load repeats the first, so what its directives print has been seen, and is dropped. A
//! goal of `initialization/1` is no repetition but the program at work. It is heard, and it sees
//! the files of the place where it runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::arguments::{GoalArguments, TermArguments};
use super::table;
use crate::compile::Module;
use crate::engine::Machine;
use crate::load::warn_once;
use crate::report::{Diagnostic, Messages, Severity};
use crate::store::{Atom, Attributes, Cell, Exception, Outcome, Stop, require};
use crate::stream::Output;

table! {
    Called "$initialize(+Goal)" "Runs a goal of initialization/1, as the program at work." => initialize;
    Inline "$prepare_state(+Goal)" "Has Goal run after the last file, in a program that is shipped." => |m, [goal]| {
        if m.host.attachments.get::<Staging>().stage.is_some() {
            let goal = m.state.store.record(&[goal], Attributes::Keep);
            m.program.sources.occasions.prepare_state.push_back(goal);
        }
        Ok(())
    };
    Inline "$restore_state(+Goal)" "Has Goal run when the shipped program starts." => |m, [goal]| {
        if m.host.attachments.get::<Staging>().stage == Some(Stage::Restoring) {
            let goal = m.state.store.record(&[goal], Attributes::Keep);
            m.program.sources.occasions.restore_state.push_back(goal);
        }
        Ok(())
    };
    Called "$ship(+Words)" "Ships the files that are loaded, with these words on the command line." => ship;
}

/// The command line's way to write an executable. It takes further words, and says whether it could.
#[derive(Default)]
pub struct Shipper(pub Option<Arc<Ship>>);

type Ship = dyn Fn(&mut Machine, Vec<String>) -> bool + Send + Sync;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Building,
    Restoring,
}

/// Tells the host whether it is the load that asks for a file, or the program at work.
#[derive(Clone, Default)]
pub struct Phase(Arc<AtomicBool>);

impl Phase {
    pub fn is_loading(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Default)]
struct Staging {
    stage: Option<Stage>,
    phase: Phase,
    /// Where standard output and standard error really go, while the load is silenced.
    silenced: Option<[Output; 2]>,
    /// How many of the errors still to come were reported by the build.
    known_errors: usize,
}

/// Runs `load`, which consults the program's files. Its first `known_errors` are not shown again.
pub fn in_stage<T>(
    m: &mut Machine,
    stage: Stage,
    phase: &Phase,
    known_errors: usize,
    load: impl FnOnce(&mut Machine) -> T,
) -> T {
    *m.host.attachments.get() =
        Staging { stage: Some(stage), phase: phase.clone(), silenced: None, known_errors };
    enter_load(m);
    let result = load(m);
    leave_load(m);
    m.host.attachments.get::<Staging>().stage = None;
    result
}

fn enter_load(m: &mut Machine) {
    let staging = m.host.attachments.get::<Staging>();
    staging.phase.0.store(true, Ordering::Relaxed);
    if staging.stage == Some(Stage::Restoring) {
        let [output, error] = staging.silenced.insert([Output::null(), Output::null()]);
        m.host.streams.user_output.swap_destination(output);
        m.host.streams.user_error.swap_destination(error);
        m.host.messages.collected = Some(Vec::new());
    }
}

fn leave_load(m: &mut Machine) {
    let staging = m.host.attachments.get::<Staging>();
    staging.phase.0.store(false, Ordering::Relaxed);
    let Some([mut output, mut error]) = staging.silenced.take() else { return };
    m.host.streams.user_output.swap_destination(&mut output);
    m.host.streams.user_error.swap_destination(&mut error);
    let mut errors = m.host.messages.collected.take().unwrap_or_default();
    errors.retain(|it| it.severity() == Severity::Error);
    let known = staging.known_errors.min(errors.len());
    staging.known_errors -= known;
    for error in &errors[known..] {
        Messages::print(&(error.render(m.host.messages.colour) + "\n"), &mut m.host.streams);
    }
}

fn ship(m: &mut Machine, [words]: [Cell; 1]) -> Outcome {
    // The build is a machine of its own, which would be outside any sandbox.
    m.host.files(words)?;
    // A directive that ships would do so again in the build, and in the executable.
    let shipper = m.host.attachments.get::<Shipper>().0.clone();
    let Some(ship) = shipper.filter(|_| m.program.sources.loading.is_empty()) else {
        let error = Diagnostic::error(
            "qsave_program/2 works only in a goal of `herbrand -g` or of its prompt",
        );
        m.report(error.help("write the executable with `herbrand -o tool --goal=main -c main.pl`"));
        return Err(Stop::Fail);
    };
    let store = &m.state.store;
    let words =
        store.list(words)?.into_iter().map(|word| store.name_argument(word).map(String::from));
    let mut words = words.collect::<Outcome<Vec<_>>>()?;
    let files = m.program.sources.ids().map(|id| &m.program.sources[id]);
    let files = files.filter(|it| it.is_loaded && it.host == Some(Module::USER));
    words.extend(
        files.filter_map(|it| Some(it.on_disk.as_ref()?.absolute.to_string_lossy().into())),
    );
    let warning = Diagnostic::warning(
        "qsave_program/2 ships the files that are loaded, and loads them again",
    );
    warn_once(m, warning.note("what other goals have asserted or set is not in the executable"));
    require(ship(m, words))
}

/// What to run for `initialization(Goal)`. A build leaves out `main`, which starts a script.
pub(super) fn staged_goal(m: &mut Machine, goal: Cell) -> Cell {
    let Some(stage) = m.host.attachments.get::<Staging>().stage else { return goal };
    if stage == Stage::Building && m.qualified_argument(goal).0 == m.state.store.new_atom("main") {
        return Cell::TRUE;
    }
    let goal = m.state.store.build_named("$initialize", &[goal]);
    m.state.store.build(Atom::COLON, &[Atom::SYSTEM.into(), goal])
}

fn initialize(m: &mut Machine, [goal]: [Cell; 1]) -> Outcome {
    let was_loading = m.host.attachments.get::<Staging>().phase.is_loading();
    leave_load(m);
    let outcome = m.solve_once(Module::USER, goal, Cell::NIL);
    // After `halt` nothing more is loaded, and the hooks must be heard.
    let has_ended = matches!(&outcome, Err(Stop::Raise(it)) if matches!(**it, Exception::Exit(_)));
    if was_loading && !has_ended {
        enter_load(m);
    }
    // An error is to be reported where it was raised, and not here.
    m.state.backtrace.is_held = matches!(outcome, Err(Stop::Raise(_)));
    outcome.map(drop)
}
