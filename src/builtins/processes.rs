//! Other programs, for `library(process)` and for `open/4` on `pipe(Command)`.

use std::io::{self, ErrorKind};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::arguments::TermArguments;
use super::files::file_failure;
use super::options::{Choices, OptionTerms};
use super::stream_access::StreamAccess;
use super::table;
use super::text::{Form, TextArguments, TextTerms};
use crate::engine::Machine;
use crate::host::{Child, Connection, Ending, File, Launch, POLL, Reach, Search, Standard};
use crate::store::{Action, Cell, Domain, Exit, Fault, Object, Outcome, Pause, Stop, Store};
use crate::stream::{Buffering, Input, Mode, Output, Properties, Stream, StreamId};

table! {
    Inline "$process_find(+Name, +IsOnPath, -Program)" "Finds a program, in the folders of PATH or in the working directory." => find;
    Inline "$process_start(+Command, +Streams, +IsWaitedFor, -Process)" "Starts a program. Unless the caller is to wait for it, it must end with status 0." => start;
    Called "$process_wait(+Process, +Seconds, -Status)" "Waits for a program to end, for at most so long if Seconds is a number." => |m, [process, seconds, status]| {
        m.host.processes(process)?;
        let patience = m.state.store.number(seconds).and_then(|it| Duration::try_from_secs_f64(it.to_f64().max(0.0)).ok());
        let id = id_argument(&m.state.store, process)?;
        let ending = match patience {
            Some(_) => wait(m, id, patience)?,
            None => Some(wait_or_give_way(m, id)?),
        };
        let term = status_term(&mut m.state.store, ending);
        m.unify(status, term)
    };
    Inline "$process_signal(+Process, +Reach, +Signal)" "Sends a signal to a process or a group." => signal;
}

const REACHES: Choices<Reach> = &[("process", Reach::Process), ("group", Reach::Group)];

/// The programs that have been started, and whose endings have not been seen.
#[derive(Default)]
struct Children {
    running: FxHashMap<u32, Box<dyn Child>>,
    /// Those whose wait was interrupted, and that the program has no means to wait for again.
    abandoned: Vec<Box<dyn Child>>,
    /// The pipes of the programs that are waited for when the last of their pipes is closed.
    pipes: FxHashMap<StreamId, Owner>,
}

#[derive(Clone)]
struct Owner {
    process: u32,
    /// For the error if its status is not 0. Without a name, any status will do.
    name: Option<String>,
}

/// What a standard stream of a new program is to be.
enum Wish {
    Connection(Connection),
    /// A pipe, whose other end is to be this variable.
    Pipe(Cell),
}

fn id_argument(store: &Store, process: Cell) -> Outcome<u32> {
    let id = store.count_argument(process)?.try_into();
    id.map_err(|_| Fault::Existence(Object::Process, process).into())
}

fn status_term(store: &mut Store, ending: Option<Ending>) -> Cell {
    match ending {
        Some(Ending::Exited(status)) => store.build_named("exit", &[Cell::int(status)]),
        Some(Ending::Killed(signal)) => store.build_named("killed", &[Cell::int(signal)]),
        None => store.new_atom("timeout"),
    }
}

fn start_failure(culprit: Cell) -> impl Fn(io::Error) -> Fault {
    move |error| file_failure(&error, Action::Create, Object::Process, culprit)
}

fn find(m: &mut Machine, [name, is_on_path, program]: [Cell; 3]) -> Outcome {
    let (processes, store) = (m.host.processes(name)?, &m.state.store);
    let search = match m.program.flags.environment.get("PATH") {
        _ if !store.bool_argument(is_on_path)? => Search::WorkingFolder,
        changed => Search::Path(changed.map(|it| it.as_deref().unwrap_or(""))),
    };
    let found = processes.find(&store.atomic_argument(name)?, search).ok_or(Stop::Fail)?;
    m.unify_text(program, &found.to_string_lossy(), Form::Atom)
}

/// `command(Program, Arguments, Folder, ClearsEnvironment, Variables, IsDetached, Priority)`, where
/// a variable is `Name=Value`, and `Folder` and `Priority` may be unbound.
fn launch_argument(m: &Machine, command: Cell) -> Outcome<Launch> {
    let store = &m.state.store;
    let [program, arguments, folder, clears, variables, is_detached, priority] =
        store.settings_argument(command)?;
    let arguments = store.list(arguments)?.into_iter().map(|it| store.atomic_argument(it));
    let mut launch = Launch {
        program: store.name_argument(program)?.into(),
        folder: store.optional(folder, |store, it| Ok(store.name_argument(it)?.into()))?,
        clears_environment: store.bool_argument(clears)?,
        is_detached: store.bool_argument(is_detached)?,
        priority: store
            .optional(priority, Store::word_argument)?
            .map(|it| it.clamp(-20, 19) as i32),
        arguments: arguments.collect::<Outcome<_>>()?,
        ..Launch::default()
    };
    if !launch.clears_environment {
        launch.variables.extend(m.program.flags.environment.clone());
    }
    for variable in store.list(variables)? {
        let [name, value] = store.settings_argument(variable)?.map(|it| store.atomic_argument(it));
        launch.variables.push((name?, Some(value?)));
    }
    Ok(launch)
}

/// `std`, `null`, `pipe(Stream)` or `stream(Stream)`, for the program's standard stream `own`.
fn wish_argument(m: &mut Machine, wish: Cell, own: StreamId) -> Outcome<Wish> {
    let store = &m.state.store;
    let term = store.callable(wish).ok_or(Stop::Fail)?;
    let id = match (store.atoms.name(term.functor.name()), store.arguments(term)) {
        ("pipe", &[end]) if store.is_unbound(end) => return Ok(Wish::Pipe(store.deref(end))),
        ("pipe", &[end]) => return Err(Fault::Uninstantiation(end).into()),
        ("null", []) => return Ok(Wish::Connection(Connection::Null)),
        ("stream", &[stream]) if own == StreamId::USER_INPUT => m.source(Some(stream))?,
        ("stream", &[stream]) => m.sink(Some(stream))?,
        _ => own,
    };
    Ok(Wish::Connection(match id {
        _ if id == own => Connection::Inherited,
        StreamId::USER_OUTPUT => Connection::Standard(Standard::Output),
        StreamId::USER_ERROR => Connection::Standard(Standard::Error),
        _ => share(m, id)?,
    }))
}

/// The file of a stream, at the place that the stream has reached.
fn share(m: &mut Machine, id: StreamId) -> Outcome<Connection> {
    let stream = m.state.store.stream_term(id);
    let shared = match m.host.streams.input(id) {
        Some(input) => input.share(),
        None => m.host.streams.output(id).ok_or(Stop::Fail)?.share(),
    };
    shared.map_err(|error| match error.kind() {
        ErrorKind::Unsupported => Fault::Domain(Domain::FileStream, stream).into(),
        _ => m.state.io_failure(Action::Access, id, error),
    })
}

struct Pipe {
    /// How this process uses its own end.
    mode: Mode,
    near: Box<dyn File>,
    /// The other program's end.
    far: Box<dyn File>,
}

impl Pipe {
    fn new(m: &Machine, mode: Mode, culprit: Cell) -> Outcome<Self> {
        m.state.store.check_room(m.host.streams.bytes_held())?;
        let [reader, writer] = m.host.processes(culprit)?.pipe().map_err(start_failure(culprit))?;
        let (near, far) = if mode == Mode::Read { (reader, writer) } else { (writer, reader) };
        Ok(Self { mode, near, far })
    }
}

fn open_end(m: &mut Machine, end: Box<dyn File>, properties: Properties) -> StreamId {
    m.host.streams.open(match properties.mode {
        Mode::Read => Stream::Input(Input::of_file(end, properties)),
        _ => Stream::Output(Output::of_file(end, properties, Buffering::Full)),
    })
}

fn spawn(m: &mut Machine, launch: Launch, culprit: Cell) -> Outcome<u32> {
    m.host.streams.show_pending_output();
    let child = m.host.processes(culprit)?.start(launch).map_err(start_failure(culprit))?;
    let (children, id) = (m.host.attachments.get::<Children>(), child.id());
    children.abandoned.retain_mut(|it| matches!(it.ending(), Ok(None)));
    children.running.insert(id, child);
    Ok(id)
}

fn start(m: &mut Machine, [command, streams, is_waited_for, process]: [Cell; 4]) -> Outcome {
    let mut launch = launch_argument(m, command)?;
    let name = launch.program.to_string_lossy().into_owned();
    let culprit = m.state.store.new_atom(&name);
    let is_waited_for = m.state.store.bool_argument(is_waited_for)?;
    let mut pipes: Vec<(Cell, Pipe)> = Vec::new();
    for (place, wish) in m.state.store.settings_argument::<3>(streams)?.into_iter().enumerate() {
        launch.connections[place] = match wish_argument(m, wish, StreamId(place))? {
            Wish::Connection(connection) => connection,
            Wish::Pipe(variable) => {
                let mode = if place == 0 { Mode::Write } else { Mode::Read };
                // The output and the errors may go down one pipe.
                match pipes.iter().find(|(own, _)| *own == variable) {
                    None => pipes.push((variable, Pipe::new(m, mode, culprit)?)),
                    Some((_, Pipe { mode: Mode::Read, .. })) => {}
                    Some(_) => return Err(Fault::Domain(Domain::ProcessStream, wish).into()),
                }
                let (_, Pipe { far, .. }) = pipes.last().ok_or(Stop::Fail)?;
                far.share().map_err(start_failure(culprit))?
            }
        };
    }
    let owner = Owner { process: spawn(m, launch, culprit)?, name: Some(name) };
    if !is_waited_for && pipes.is_empty() {
        see_out(m, owner.clone())?;
    }
    for (variable, Pipe { mode, near, .. }) in pipes {
        let encoding = m.host.streams.default_encoding;
        let id = open_end(m, near, Properties { mode, encoding, ..Properties::default() });
        if !is_waited_for {
            m.host.attachments.get::<Children>().pipes.insert(id, owner.clone());
        }
        m.unify_stream(variable, id)?;
    }
    m.unify(process, Cell::wide_count(owner.process.into()))
}

/// Has the shell run a line, and gives a pipe to read its output or to write its input.
pub fn open_shell(m: &mut Machine, line: Cell, properties: Properties) -> Outcome<StreamId> {
    let mut launch = shell_launch(m, line)?;
    let Pipe { near, far, .. } = Pipe::new(m, properties.mode, line)?;
    launch.connections[usize::from(properties.mode == Mode::Read)] =
        far.share().map_err(start_failure(line))?;
    let owner = Owner { process: spawn(m, launch, line)?, name: None };
    let id = open_end(m, near, properties);
    m.host.attachments.get::<Children>().pipes.insert(id, owner);
    Ok(id)
}

/// How to have the shell run a line, with the variables that the program has set.
pub fn shell_launch(m: &Machine, line: Cell) -> Outcome<Launch> {
    let variables = Vec::from_iter(m.program.flags.environment.clone());
    Ok(Launch { variables, ..Launch::of_shell(m.state.store.text_argument(line)?) })
}

/// If the stream that has been closed was the last pipe of a program that nothing else waits for,
/// waits for that.
pub fn after_close(m: &mut Machine, id: StreamId, is_forced: bool) -> Outcome {
    let pipes = &mut m.host.attachments.get::<Children>().pipes;
    match pipes.remove(&id) {
        Some(Owner { process, name }) if pipes.values().all(|it| it.process != process) => {
            see_out(m, Owner { process, name: name.filter(|_| !is_forced) })
        }
        _ => Ok(()),
    }
}

/// Waits for a program whose number the caller does not have.
fn see_out(m: &mut Machine, Owner { process, name }: Owner) -> Outcome {
    let ending = wait(m, process, None);
    let children = m.host.attachments.get::<Children>();
    children.abandoned.extend(children.running.remove(&process));
    let (ending, store) = (ending?, &mut m.state.store);
    let Some(name) = name.filter(|_| ending != Some(Ending::Exited(0))) else { return Ok(()) };
    let parts = [store.new_atom(&name), status_term(store, ending)];
    Err(Fault::Formal(store.build_named("process_error", &parts)).into())
}

/// Waits for a program to end, unless an alarm or a signal is to be handled first.
fn wait_or_give_way(m: &mut Machine, id: u32) -> Outcome<Ending> {
    loop {
        if let Some(ending) = wait(m, id, Some(2 * POLL))? {
            return Ok(ending);
        } else if m.state.has_due_events() {
            return Err(Exit::Pause(Pause::EventsDue).into());
        }
    }
}

/// Looks at the program again and again, so that an interrupt or a time limit can end the wait.
fn wait(m: &mut Machine, id: u32, patience: Option<Duration>) -> Outcome<Option<Ending>> {
    const SHORTEST: Duration = Duration::from_micros(50);
    m.host.streams.show_pending_output();
    let (interrupt, culprit) = (&m.state.store.interrupt, Cell::wide_count(id.into()));
    let (running, start) = (&mut m.host.attachments.get::<Children>().running, interrupt.now());
    loop {
        let child = running.get_mut(&id).ok_or(Fault::Existence(Object::Process, culprit))?;
        let failure = |error| file_failure(&error, Action::Access, Object::Process, culprit);
        if let Some(ending) = child.ending().map_err(failure)? {
            running.remove(&id);
            return Ok(Some(ending));
        }
        let waited = interrupt.now().since(start);
        if patience.is_some_and(|it| waited >= it) {
            return Ok(None);
        }
        // The pauses grow with the wait, so they add at most an eighth to it.
        interrupt.sleep((waited / 8).clamp(SHORTEST, POLL))?;
    }
}

fn signal(m: &mut Machine, [process, reach, signal]: [Cell; 3]) -> Outcome {
    let (processes, store) = (m.host.processes(process)?, &m.state.store);
    let number = match store.deref(signal).as_int() {
        Some(number) => number.try_into().ok(),
        None => {
            let name = store.name_argument(signal)?.to_lowercase();
            processes.signal_number(name.strip_prefix("sig").unwrap_or(&name))
        }
    };
    let unknown = || Fault::Domain(Domain::Signal, signal);
    let (id, number) = (id_argument(store, process)?, number.ok_or_else(unknown)?);
    let sent = processes.signal(id, store.choice_argument(reach, REACHES, Domain::Signal)?, number);
    Ok(sent.map_err(|error| match error.kind() {
        ErrorKind::InvalidInput => unknown(),
        _ => file_failure(&error, Action::Kill, Object::Process, process),
    })?)
}
