//! Every built-in, called with seeded awkward arguments.
//!
//! Those in the manual run in a scratch folder. The `$` ones can lift any limit that a program sets, so
//! they run under the limits of an embedding program.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{io, thread};

use herbrand::{Machine, Permission, Term};

use crate::support::{Folder, answers};

/// These end the run or the query, as they should.
const FINAL: [&str; 2] = ["halt", "abort"];

/// The name and arity of each predicate in the manual, which a test keeps current.
fn built_ins() -> impl Iterator<Item = (String, usize)> {
    let rows =
        include_str!("../../docs/builtins.md").lines().filter_map(|line| line.strip_prefix("| `"));
    let heads = rows.flat_map(|row| row.split("` |").next().unwrap().split("`<br>`"));
    heads.map(|head| head.rsplit_once(" is ").map_or(head, |(head, _)| head)).map(|head| {
        match (head.split_once('('), &head.split(' ').collect::<Vec<_>>()[..]) {
            (Some((name, arguments)), _) => (name.into(), arguments.split(',').count()),
            (None, [_, operator, _]) => (operator.to_string(), 2),
            _ => (head.into(), 0),
        }
    })
}

#[test]
fn no_built_in_panics_or_hangs() {
    let (mut count, mut faults) = (0, Vec::new());
    for (name, arity) in built_ins().filter(|(name, _)| !FINAL.contains(&&**name)) {
        let goal = format!("try('{}', {arity})", name.replace('\\', "\\\\"));
        let run = Folder::with("awkward.pl", include_str!("awkward.pl")).run(&[
            "--stack-limit",
            "1m",
            "awkward.pl",
            "-g",
            &goal,
        ]);
        if run.status != Some(0) {
            faults.push(format!(
                "{name}/{arity}: {:?} {:?}",
                run.status,
                run.stderr.lines().rev().take(3).collect::<Vec<_>>()
            ));
        }
        count += 1;
    }
    assert!(count > 300 && faults.is_empty(), "{count} built-ins:\n{}", faults.join("\n"));
}

/// How many sequences are run for each `$` built-in. `AWKWARD_SEQUENCES` in the environment asks for more.
const SEQUENCES: i64 = 60;

/// A machine that sends the text of each sequence to `announcements` before it runs it.
fn forger(announcements: Sender<String>) -> Machine {
    let builder = Machine::builder().memory_limit(8 << 20).inference_limit(20_000);
    let builder = builder.allow(Permission::Files).output(io::sink()).error_output(io::sink());
    let mut machine = builder.build();
    let announce = move |(text,): (String,)| Ok(announcements.send(text).ok());
    machine.define("announce", announce).unwrap();
    let program = concat!(include_str!("awkward.pl"), include_str!("awkward_internals.pl"));
    machine.consult_text("awkward", program).unwrap();
    assert_eq!(answers(&mut machine, "prepare(Stale)"), ["Stale = []."]);
    machine
}

fn run_sequences(announcements: &Sender<String>) {
    let count = std::env::var("AWKWARD_SEQUENCES").map_or(SEQUENCES, |it| it.parse().unwrap());
    let mut lister = Machine::new();
    let internals = lister.query("'$internal_predicate'(Name, Arity)").unwrap().map(Result::unwrap);
    let internals: Vec<[Term; 2]> =
        internals.map(|it| ["Name", "Arity"].map(|name| it.get(name).unwrap())).collect();
    assert!(internals.len() > 80);
    for [name, arity] in internals {
        let mut machine = forger(announcements.clone());
        for seed in 0..count {
            let parameters = [("N", name.clone()), ("A", arity.clone()), ("S", seed.into())];
            let outcomes = machine.query_with("sequence(N, A, S)", parameters).unwrap();
            // Any answers, failure or error will do.
            outcomes.take(3).for_each(drop);
            assert_eq!(answers(&mut machine, "user:once(is_sound)"), ["true."]);
        }
    }
}

#[test]
fn no_sequence_of_internal_built_ins_harms_the_engine() {
    /// A sequence takes a millisecond. This only turns a hang into a failure that names it.
    const PATIENCE: Duration = Duration::from_secs(120);
    let (sender, announcements) = mpsc::channel();
    let worker = thread::spawn(move || run_sequences(&sender));
    let (mut last, mut count) = (String::new(), 0);
    loop {
        match announcements.recv_timeout(PATIENCE) {
            Ok(text) => (last, count) = (text, count + 1),
            Err(RecvTimeoutError::Timeout) => panic!("this hangs: {last}"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    assert!(worker.join().is_ok(), "the last sequence was {last}");
    assert!(count > 80 * SEQUENCES, "only {count} sequences were made");
}
