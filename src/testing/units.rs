//! Running the tests of library(plunit) one at a time. `library/plunit/staging.pl` is the other side.

use std::path::Path;

use super::marks::{Mark, Test, Verdict};
use crate::builtins::TermArguments;
use crate::compile::Module;
use crate::engine::Machine;
use crate::report::abridge;
use crate::store::{Cell, Outcome, Stop, Store};
use crate::syntax::Source;
use crate::term::Name;
use crate::toplevel::Stopped;

/// What becomes of the details of a failure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// plunit writes them to the current output.
    Report,
    /// They are in the mark.
    Describe,
}

#[derive(Clone, PartialEq, Eq)]
pub struct UnitTest {
    pub test: Test,
    pub unit: Name,
    pub module: Name,
    pub number: usize,
    /// It is neither blocked nor marked `fixme`.
    pub counts: bool,
}

#[derive(Clone, Copy)]
pub enum Stage {
    /// It gives a mark only if the unit's tests are not to run.
    Setup,
    Test(usize),
    Cleanup,
}

impl Manner {
    fn term(self, store: &mut Store) -> Cell {
        store.new_atom(if self == Self::Report { "report" } else { "describe" })
    }
}

/// Calls a predicate of the libraries whose last argument is a list, and reads the arguments of each item.
pub fn ask_for_list<T>(
    machine: &mut Machine,
    name: &str,
    arguments: impl FnOnce(&mut Store) -> Vec<Cell>,
    read: impl Fn(&Machine, &[Cell]) -> Outcome<T>,
) -> Result<Vec<T>, Stopped> {
    let items = machine.scoped(|m| {
        let store = &mut m.state.store;
        let (mut arguments, list) = (arguments(store), store.heap.new_var());
        arguments.push(list);
        let goal = store.build_named(name, &arguments);
        let list = m.solve_once(Module::SYSTEM, goal, list)?;
        let store = &m.state.store;
        let read = |item| read(m, store.arguments(store.compound(item).ok_or(Stop::Fail)?));
        store.list(list)?.into_iter().map(read).collect()
    });
    items.map_err(|stop| {
        let stopped = Stopped::of_stop(stop, machine);
        machine.state.abandon_queries();
        stopped
    })
}

fn text(store: &Store, term: Cell) -> Option<String> {
    let mut text = store.string(term)?.to_owned();
    abridge(&mut text);
    Some(text)
}

/// Whether the text may have unit tests, as far as can be told without loading it.
pub fn opens_unit(source: &Source) -> bool {
    source.text().contains("begin_tests(")
}

/// The tests of all units, in the order in which they run.
pub fn list(machine: &mut Machine, manner: Manner) -> Result<Vec<UnitTest>, Stopped> {
    let read = |m: &Machine, parts: &[Cell]| {
        let &[unit, module, number, name, file, line, counts, expected] = parts else {
            return Err(Stop::Fail);
        };
        let store = &m.state.store;
        let test = Test {
            name: text(store, name).unwrap_or_default(),
            file: as_named(m, store.name_argument(file)?),
            line: store.count_argument(line)?,
            expected: text(store, expected).unwrap_or_default(),
        };
        Ok(UnitTest {
            test,
            unit: store.name_argument(unit)?.into(),
            module: store.name_argument(module)?.into(),
            number: store.count_argument(number)?,
            counts: store.deref(counts) == Cell::TRUE,
        })
    };
    ask_for_list(machine, "$tests", |store| vec![manner.term(store)], read)
}

/// Whether the options or the body of `test` hold a term with this name.
pub fn mentions(machine: &mut Machine, test: &UnitTest, name: &str) -> bool {
    let arguments = |store: &mut Store| {
        vec![store.new_atom(&test.module), Cell::count(test.number), store.new_atom(name)]
    };
    ask_for_list(machine, "$terms_named", arguments, |_, _| Ok(())).is_ok_and(|it| !it.is_empty())
}

/// The path by which the file with this absolute path was loaded.
fn as_named(machine: &Machine, file: &str) -> String {
    let sources = &machine.program.sources;
    let mut loaded = sources.ids().filter_map(|it| sources[it].on_disk.as_ref());
    let found = loaded.find(|it| it.absolute == Path::new(file));
    found.map_or(file.into(), |it| it.path.to_string_lossy().into())
}

/// Takes one unit through its setup, its tests and its cleanup. `run_stage` says how many marks a stage
/// gave. After an error, `rest` has the tests that may still be tried on a new machine.
pub fn run_unit<E>(
    rest: &mut std::slice::Iter<'_, UnitTest>,
    mut run_stage: impl FnMut(&str, Stage, &Test) -> Result<usize, E>,
) -> Result<(), E> {
    let Some(UnitTest { unit, test, .. }) = rest.as_slice().first() else { return Ok(()) };
    let (name, expected) = (format!("{unit}:(unit)"), "success".into());
    let whole = Test { name, expected, ..test.clone() };
    let mut pending = std::mem::take(rest);
    if run_stage(unit, Stage::Setup, &whole)? > 0 {
        return Ok(());
    }
    while let Some(UnitTest { test, number, .. }) = pending.next() {
        *rest = pending.clone();
        run_stage(unit, Stage::Test(*number), test)?;
    }
    run_stage(unit, Stage::Cleanup, &whole).map(drop)
}

pub fn run(
    machine: &mut Machine,
    manner: Manner,
    unit: &str,
    stage: Stage,
) -> Result<Vec<Mark>, Stopped> {
    let arguments = |store: &mut Store| {
        let stage = match stage {
            Stage::Setup => store.new_atom("setup"),
            Stage::Test(number) => store.build_named("test", &[Cell::count(number)]),
            Stage::Cleanup => store.new_atom("cleanup"),
        };
        vec![manner.term(store), store.new_atom(unit), stage]
    };
    ask_for_list(machine, "$run_stage", arguments, read_mark)
}

fn read_mark(machine: &Machine, parts: &[Cell]) -> Outcome<Mark> {
    let &[kind, instance, expected, got] = parts else { return Err(Stop::Fail) };
    let store = &machine.state.store;
    let mark = match (store.name_argument(kind)?, store.compound(got)) {
        ("passed", _) => Mark::of(Verdict::Passed),
        ("skipped", _) => Mark::of(Verdict::Skipped),
        (_, Some(raised)) => Mark::of_ball(machine, store.arguments(raised)[0]),
        (_, None) => Mark { actual: text(store, got), ..Mark::of(Verdict::Failed) },
    };
    Ok(Mark { instance: text(store, instance), expected: text(store, expected), ..mark })
}
