//! The debugger's controls: which ports `library/system/tracer.pl` shows, and the keys at them.

use std::task::Poll;

use rustc_hash::FxHashMap;

use super::branch::name_of;
use crate::builtins::{GoalArguments, StreamAccess, TermArguments, table};
use crate::engine::Machine;
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Domain, Exit, Fault, Outcome, Pause, require};
use crate::stream::StreamId;
use crate::syntax::{Priority, WriteOptions, atom_text, write_term};
use crate::term::Name;

table! {
    Called "trace" "Shows every port of every goal from now on." => |m, []| set_mode(m, Mode::Creep);
    Called "notrace" "Stops showing ports, except at spy points." => |m, []| set_mode(m, Mode::Leap);
    Called "debug" "Starts to trace at the next spy point." => |m, []| set_mode(m, Mode::Leap);
    Called "nodebug" "Turns the debugger off. The spy points are kept." => |m, []| set_mode(m, Mode::Off);
    Called "tracing" "Every port is being shown." => |m, []| require(m.host.attachments.get::<Tracer>().mode == Mode::Creep);
    Called "spy(:Predicates)" "Starts to trace when a Name or Name/Arity, or one of a list of them, is called." => spy;
    Called "nospy(:Predicates)" "Removes spy points." => |m, [predicates]| {
        let doomed = spy_points(m, predicates)?;
        m.host.attachments.get::<Tracer>().spies.retain(|it| !doomed.iter().any(|spy| spy.covers(&it.name, it.arity)));
        refresh(m)
    };
    Called "nospyall" "Removes every spy point." => |m, []| {
        m.host.attachments.get::<Tracer>().spies.clear();
        refresh(m)
    };
    Called "debugging" "Prints the state of the debugger and its spy points." => describe;
    Called "leash(+Ports)" "Sets the ports at which the tracer waits for a key: +Port, -Port, all, none, or a list." => |m, [ports]| change(m, ports, |it| &mut it.leashed);
    Called "visible(+Ports)" "Sets the ports that the tracer shows, as leash/1 does." => |m, [ports]| change(m, ports, |it| &mut it.visible);
    Called "$watch(:Predicates, +Ports)" "Changes the ports that trace/2 prints for some predicates." => watch;
    Called "$is_tracing" "Calls are going to the tracer." => |m, []| require(m.state.debugger_hook.is_some());
    Called "$port(+Port, +Depth, +Goal, -Action)" "Passes a port. Action is go, fail or retry." => port;
}

const KEYS: &str = "help
    Enter, space, c  creep to the next port     s  skip to this goal's exit or failure
    l  leap to the next spy point               u  skip to the end of the caller
    f  fail this goal                           r  retry it from its call
    +  spy on this predicate                    -  stop spying on it
    n  go on without the debugger               a  abort the query";

/// The debugger's own predicates have no ports.
const UNTRACED: &[&str] = &[
    "trace",
    "notrace",
    "debug",
    "nodebug",
    "tracing",
    "spy",
    "nospy",
    "nospyall",
    "debugging",
    "leash",
    "visible",
    "halt",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Port {
    Call,
    Exit,
    Redo,
    Fail,
    Exception,
}

const PORTS: [(&str, Port); 5] = [
    ("Call", Port::Call),
    ("Exit", Port::Exit),
    ("Redo", Port::Redo),
    ("Fail", Port::Fail),
    ("Exception", Port::Exception),
];

/// Whether something holds, for each port.
type Ports = [bool; PORTS.len()];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Off,
    /// Silent until a spy point.
    Leap,
    Creep,
    /// Silent while the goals are deeper than this.
    Skip(usize),
    /// On the way to the Fail port at this depth, from which the goal starts again.
    Retry(usize),
}

#[derive(PartialEq, Eq)]
struct Spy {
    name: Name,
    arity: Option<usize>,
}

impl Spy {
    fn covers(&self, name: &str, arity: Option<usize>) -> bool {
        *self.name == *name && self.arity.is_none_or(|own| Some(own) == arity)
    }

    fn text(&self) -> String {
        atom_text(&self.name) + &self.arity.map(|it| format!("/{it}")).unwrap_or_default()
    }
}

/// Gives the key for a port, in place of a terminal: `None` if there will be no more, and
/// `Poll::Pending` if it has not come yet.
pub type Controller = fn(&Machine) -> Outcome<Poll<Option<char>>>;

struct Tracer {
    mode: Mode,
    spies: Vec<Spy>,
    /// The predicates of `trace/2`, whose ports are printed without a stop.
    watched: Vec<(Spy, Ports)>,
    leashed: Ports,
    visible: Ports,
    controller: Option<Controller>,
    /// The query has paused for a key, so the line that asks for it has been written.
    has_asked: bool,
}

impl Default for Tracer {
    fn default() -> Self {
        Self {
            mode: Mode::Off,
            spies: Vec::new(),
            watched: Vec::new(),
            leashed: [true; _],
            visible: [true; _],
            controller: None,
            has_asked: false,
        }
    }
}

/// What the prompt starts with while the debugger is on.
pub fn prompt_prefix(m: &mut Machine) -> &'static str {
    match (m.state.debugger_hook.is_some(), m.host.attachments.get::<Tracer>().mode) {
        (false, _) | (_, Mode::Off) => "",
        (true, Mode::Leap) => "[debug] ",
        (true, _) => "[trace] ",
    }
}

#[cfg(all(feature = "web", target_family = "wasm"))]
pub fn set_controller(m: &mut Machine, controller: Controller) {
    m.host.attachments.get::<Tracer>().controller = Some(controller);
}

/// Does what `trace/0` or `nodebug/0` does.
#[cfg(all(feature = "web", target_family = "wasm"))]
pub fn set_tracing(m: &mut Machine, is_on: bool) {
    set_mode(m, if is_on { Mode::Creep } else { Mode::Off }).ok();
}

/// Whether it is for the controller's key that the query has paused.
#[cfg(all(feature = "web", target_family = "wasm"))]
pub fn is_waiting_at_port(m: &mut Machine) -> bool {
    m.host.attachments.get::<Tracer>().has_asked
}

fn set_mode(m: &mut Machine, mode: Mode) -> Outcome {
    let tracer = m.host.attachments.get::<Tracer>();
    (tracer.mode, tracer.has_asked) = (mode, false);
    refresh(m)
}

fn refresh(m: &mut Machine) -> Outcome {
    let Tracer { mode, spies, watched, .. } = m.host.attachments.get();
    let is_on = *mode != Mode::Off && (*mode != Mode::Leap || !spies.is_empty());
    let is_needed = is_on || !watched.is_empty();
    m.set_debugger_hook(is_needed);
    Ok(())
}

fn one_or_many(m: &Machine, term: Cell) -> Outcome<Vec<Cell>> {
    let term = m.state.store.deref(term);
    if term == Cell::NIL || m.state.store.uncons(term).is_some() {
        m.state.store.list(term)
    } else {
        Ok(vec![term])
    }
}

fn spy_points(m: &Machine, predicates: Cell) -> Outcome<Vec<Spy>> {
    let spy = |term| {
        let (term, _) = m.qualified_argument(term);
        let functor = m
            .state
            .store
            .compound(term)
            .map(|_| m.state.store.indicator_argument(term))
            .transpose()?;
        let name = functor.map_or_else(|| m.state.store.atom_argument(term), |it| Ok(it.name()))?;
        Ok(Spy { name: m.state.store.atoms.shared_name(name), arity: functor.map(|it| it.arity()) })
    };
    one_or_many(m, m.qualified_argument(predicates).0)?.into_iter().map(spy).collect()
}

/// As `spy_points`, with a warning for each that names no predicate to `act` on.
fn checked_points(m: &mut Machine, predicates: Cell, act: &str) -> Outcome<Vec<Spy>> {
    let known = load::known_predicates(m, m.qualified_argument(predicates).1);
    let points = spy_points(m, predicates)?;
    for spy in &points {
        let in_any_module = m.program.database.ids().map(|id| &m.program.database[id]).any(|it| {
            it.has_own_clauses()
                && spy.covers(m.state.store.atoms.name(it.functor.name()), Some(it.functor.arity()))
        });
        if !in_any_module && !known.iter().any(|it| spy.covers(&it.name, Some(it.arity))) {
            m.report(Diagnostic::warning(format!(
                "there is no predicate {} to {act} yet",
                spy.text()
            )));
        }
    }
    Ok(points)
}

fn watch(m: &mut Machine, [predicates, changes]: [Cell; 2]) -> Outcome {
    for point in checked_points(m, predicates, "trace")? {
        let watched = &m.host.attachments.get::<Tracer>().watched;
        let old = watched.iter().find(|it| it.0 == point).map_or([false; _], |it| it.1);
        let ports = changed_ports(m, changes, old)?;
        let names = PORTS.iter().filter(|it| ports[it.1 as usize]).map(|it| it.0.to_lowercase());
        let line = match names.collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => format!("% Not tracing {}\n", point.text()),
            names => format!("% Tracing {}: {names}\n", point.text()),
        };
        m.print(StreamId::USER_ERROR, &line)?;
        let watched = &mut m.host.attachments.get::<Tracer>().watched;
        watched.retain(|it| !point.covers(&it.0.name, it.0.arity));
        watched.extend(ports.contains(&true).then_some((point, ports)));
    }
    refresh(m)
}

fn spy(m: &mut Machine, [predicates]: [Cell; 1]) -> Outcome {
    for spy in checked_points(m, predicates, "spy on")? {
        m.print(StreamId::USER_ERROR, &format!("% Spy point on {}\n", spy.text()))?;
        let spies = &mut m.host.attachments.get::<Tracer>().spies;
        spies.retain(|it| *it != spy);
        spies.push(spy);
    }
    let mode = m.host.attachments.get::<Tracer>().mode;
    set_mode(m, if mode == Mode::Off { Mode::Leap } else { mode })
}

fn describe(m: &mut Machine, []: [Cell; 0]) -> Outcome {
    let Tracer { mode, spies, .. } = m.host.attachments.get();
    let spies: String = spies.iter().map(|it| format!("% Spy point on {}\n", it.text())).collect();
    let text =
        format!("% The debugger is {}.\n{spies}", if *mode == Mode::Off { "off" } else { "on" });
    m.print(m.host.streams.current_output, &text)
}

fn ports_named(name: &str) -> Option<Ports> {
    let members: &[Port] = match name {
        "all" | "full" => return Some([true; _]),
        "none" | "off" | "unify" => &[],
        "tight" => &[Port::Call, Port::Redo, Port::Fail, Port::Exception],
        "half" => &[Port::Call, Port::Redo],
        "loose" => &[Port::Call],
        _ => &[PORTS.iter().find(|it| it.0.to_lowercase() == name)?.1],
    };
    Some(PORTS.map(|(_, port)| members.contains(&port)))
}

fn change(m: &mut Machine, argument: Cell, field: fn(&mut Tracer) -> &mut Ports) -> Outcome {
    let old = *field(m.host.attachments.get());
    *field(m.host.attachments.get()) = changed_ports(m, argument, old)?;
    Ok(())
}

/// `+Ports` adds and `-Ports` removes. Names without a sign replace the set.
fn changed_ports(m: &Machine, argument: Cell, old: Ports) -> Outcome<Ports> {
    let items = one_or_many(m, argument)?;
    let is_signed = items.iter().any(|&it| m.state.store.compound(it).is_some());
    let mut ports = if is_signed { old } else { [false; _] };
    for item in items {
        let signed = super::branch::parts(&m.state.store, item)
            .ok()
            .filter(|_| ["+", "-"].contains(&name_of(&m.state.store, item)));
        let [name] = signed.unwrap_or([item]);
        let named = ports_named(m.state.store.name_argument(name)?)
            .ok_or(Fault::Domain(Domain::Port, name))?;
        let value = m.state.store.matches::<1>(item, Atom::MINUS).is_none();
        ports
            .iter_mut()
            .zip(named)
            .filter(|(_, is_named)| *is_named)
            .for_each(|(port, _)| *port = value);
    }
    Ok(ports)
}

/// Where the goal goes from a port.
#[derive(Clone, Copy)]
enum Next {
    Go,
    Fail,
    Retry,
}

fn port(m: &mut Machine, [name, depth, goal, action]: [Cell; 4]) -> Outcome {
    let (name, depth) = (m.state.store.name_argument(name)?, m.state.store.count_argument(depth)?);
    let port =
        PORTS.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map_or(Port::Call, |it| it.1);
    let functor = load::head_of(m, goal, crate::compile::Module::USER)?.goal.functor;
    let own =
        Spy { name: m.state.store.atoms.shared_name(functor.name()), arity: Some(functor.arity()) };
    let tracer = m.host.attachments.get::<Tracer>();
    let is_spied = tracer.spies.iter().any(|it| it.covers(&own.name, own.arity));
    let is_watched = tracer
        .watched
        .iter()
        .any(|(it, ports)| ports[port as usize] && it.covers(&own.name, own.arity));
    let is_retry = tracer.mode == Mode::Retry(depth) && port == Port::Fail;
    tracer.mode = match tracer.mode {
        Mode::Skip(until) | Mode::Retry(until) if depth <= until => Mode::Creep,
        Mode::Leap if is_spied => Mode::Creep,
        mode => mode,
    };
    let is_hidden =
        own.name.starts_with('$') || (UNTRACED.contains(&&*own.name) && functor.arity() < 2);
    let mut next = if is_retry { Next::Retry } else { Next::Go };
    if tracer.mode == Mode::Creep && tracer.visible[port as usize] && !is_hidden && !is_retry {
        let has_keys = tracer.controller.is_some() || m.host.streams.terminal.is_some();
        let waits = tracer.leashed[port as usize] && has_keys;
        let line = format!(
            " {} {}: ({depth}) {}",
            if is_spied { '*' } else { ' ' },
            PORTS[port as usize].0,
            goal_text(m, goal)
        );

        next = if waits {
            ask(m, &line, port, depth, own)?
        } else {
            m.print(StreamId::USER_ERROR, &(line + "\n")).map(|()| Next::Go)?
        };
    } else if is_watched {
        let line = format!(" T {}: ({depth}) {}\n", PORTS[port as usize].0, goal_text(m, goal));
        m.print(StreamId::USER_ERROR, &line)?;
    }
    let next = m.state.store.new_atom(match next {
        Next::Retry if port == Port::Fail => "retry",
        Next::Go => "go",
        Next::Fail | Next::Retry => "fail",
    });
    m.unify(action, next)
}

/// The query's variables go by their names.
fn goal_text(m: &Machine, goal: Cell) -> String {
    let named = m.state.store.named_variables(m.state.query_result()).into_iter().rev();
    let names: FxHashMap<_, _> =
        named.filter(|it| it.1.is_var()).map(|(name, it)| (it.var_id(), name)).collect();
    let options = WriteOptions {
        quoted: true,
        spaced: true,
        number_vars: true,
        priority: Some(Priority::ARGUMENT),
        max_depth: Some(12),
        max_length: Some(2000),
        variable_names: Some(&names),
        ..Default::default()
    };
    let mut text = String::new();
    write_term(&mut text, &m.state.store, goal, &m.program.syntax, options);
    text
}

fn next_key(m: &mut Machine) -> Outcome<Option<char>> {
    let Some(controller) = m.host.attachments.get::<Tracer>().controller else {
        return m.with_reader(StreamId::USER_INPUT, |reader, _| reader.next_key());
    };
    match controller(m)? {
        Poll::Ready(key) => Ok(key),
        // Nobody can be waited for here, so the port is only shown.
        Poll::Pending if !m.state.meter.may_pause() => Ok(Some('c')),
        Poll::Pending => {
            m.host.attachments.get::<Tracer>().has_asked = true;
            Err(Exit::Pause(Pause::NeedsInput).into())
        }
    }
}

fn ask(m: &mut Machine, line: &str, port: Port, depth: usize, own: Spy) -> Outcome<Next> {
    let is_entry = matches!(port, Port::Call | Port::Redo);
    loop {
        if !std::mem::take(&mut m.host.attachments.get::<Tracer>().has_asked) {
            m.print(StreamId::USER_ERROR, &format!("{line} ? "))?;
        }
        let key = next_key(m)
            .or_else(|stop| if stop.is_interrupt() { Ok(Some('a')) } else { Err(stop) })?;
        let spies = &mut m.host.attachments.get::<Tracer>().spies;
        let (word, choice) = match key {
            Some('\r' | '\n' | ' ' | 'c') => ("creep", Some((Mode::Creep, Next::Go))),
            Some('s') => {
                ("skip", Some((if is_entry { Mode::Skip(depth) } else { Mode::Creep }, Next::Go)))
            }
            Some('u') => ("up", Some((Mode::Skip(depth.max(2) - 1), Next::Go))),
            Some('l') => ("leap", Some((Mode::Leap, Next::Go))),
            Some('f') => ("fail", Some((Mode::Creep, Next::Fail))),
            Some('r') if port == Port::Fail => ("retry", Some((Mode::Creep, Next::Retry))),
            Some('r') if port != Port::Exception => {
                ("retry", Some((Mode::Retry(depth), Next::Retry)))
            }
            Some('n') | None => ("no debug", Some((Mode::Off, Next::Go))),
            Some('a') => {
                m.print(StreamId::USER_ERROR, "abort\n")?;
                return set_mode(m, Mode::Off).and(Err(Exit::Interrupt.into()));
            }
            Some(sign @ ('+' | '-')) => {
                spies.retain(|it| !it.covers(&own.name, own.arity));
                spies.extend((sign == '+').then(|| Spy { name: own.name.clone(), ..own }));
                (if sign == '+' { "spy" } else { "no spy" }, None)
            }
            Some(_) => (KEYS, None),
        };
        m.print(StreamId::USER_ERROR, &format!("{word}\n"))?;
        if let Some((mode, next)) = choice {
            return set_mode(m, mode).map(|()| next);
        }
    }
}
