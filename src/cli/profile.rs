//! `--profile`: the profile of a whole run, and its flame graph.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use inferno::flamegraph;

use super::output::cannot_write;
use super::signals;
use super::status::Status;
use crate::builtins::{Layout, Profile};
use crate::engine::{Machine, Sampling};
use crate::store::Exit;
use crate::toplevel::Stopped;

/// Runs a session, and reports its profile however it ends.
pub fn run(
    machine: &mut Machine,
    graph: Option<&Path>,
    session: impl FnOnce(&mut Machine) -> Result<Status, Stopped>,
) -> Result<Status, Stopped> {
    // A wrong name should not cost a long run, and the program may change its folder.
    let create = |path| File::create(path).map_err(|it| Stopped::Error(cannot_write(path, &it)));
    let file = graph.map(create).transpose()?;
    // A program that never ends is one to profile, so Ctrl-C must leave time for the report.
    signals::interrupt_queries(Arc::clone(&machine.state.store.interrupt));
    let sampling = Sampling::default();
    let (outcome, tree) = machine.profiling(sampling, session);
    let profile = Profile::new(machine, &tree, sampling.clock);
    profile.print(machine, Layout::default());
    if let Some((path, file)) = graph.zip(file)
        && let Err(error) = draw(&profile, BufWriter::new(file))
    {
        machine.report(cannot_write(path, &error));
        if let Err(Stopped::Exit(Exit::Halt(0))) = outcome {
            return Ok(Status::Error);
        }
    }
    outcome
}

fn draw(profile: &Profile, mut svg: impl Write) -> io::Result<()> {
    let line = |(names, time): (Vec<&str>, Duration)| {
        // A semicolon would end the name, so it is written as in a quoted atom.
        let names: Vec<_> = names.iter().map(|name| name.replace(';', "\\x3B\\")).collect();
        let stack = if names.is_empty() { "(no predicate)".into() } else { names.join(";") };
        format!("{stack} {}", time.as_micros().max(1))
    };
    let mut lines: Vec<String> = profile.stacks().map(line).collect();
    // On a coarse clock no time at all may have passed, and a graph needs a box.
    lines.extend(lines.is_empty().then(|| line(Default::default())));
    let mut options = flamegraph::Options::default();
    options.title = "CPU time by predicate".into();
    options.count_name = "µs".into();
    options.name_type = "Predicate:".into();
    options.text_truncate_direction = flamegraph::TextTruncateDirection::Right;
    options.deterministic = true;
    flamegraph::from_lines(&mut options, lines.iter().map(String::as_str), &mut svg)?;
    svg.flush()
}
