//! Runs programs that define `top/0` on Herbrand and on the other Prologs that are installed.
//!
//! `cargo bench --bench peers -- FOLDER` takes those in a folder, in place of `programs/bench`. Any further
//! words are the names of the programs to take.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use systems::System;

#[path = "support/systems.rs"]
mod systems;
#[path = "support/workloads.rs"]
mod workloads;

const DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers.pl");
/// How many times each system is measured on a program. The best counts.
const RUNS: usize = 3;

/// The CPU time of one call of the program's `top/0`, unless the system cannot run it.
fn time(system: System, program: &Path) -> Option<Duration> {
    let output = system.command(&[program, Path::new(DRIVER)], "measure").output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let seconds = text.lines().find_map(|line| line.strip_prefix("seconds: "))?;
    Duration::try_from_secs_f64(seconds.parse().ok()?).ok()
}

/// The systems take turns, so that a slow spell of the machine falls on them all.
fn best_times(systems: &[System], program: &Path) -> Vec<Option<Duration>> {
    let mut best = vec![None; systems.len()];
    for _ in 0..RUNS {
        for (system, best) in systems.iter().zip(&mut best) {
            *best = time(*system, program).into_iter().chain(*best).min();
        }
    }
    best
}

fn print_row<T: Display>(name: &str, cells: impl IntoIterator<Item = T>) {
    let cells: String = cells.into_iter().map(|cell| format!("{cell:>14}")).collect();
    println!("{name:<22}{cells}");
}

/// The geometric mean of each system's speed relative to the `baseline`, over the programs that both ran.
fn mean_speeds(rows: &[Vec<Option<Duration>>], baseline: usize) -> impl Iterator<Item = String> {
    (0..rows[0].len()).map(move |system| {
        let speeds =
            rows.iter().filter_map(|row| Some(row[baseline]?.div_duration_f64(row[system]?)));
        match Vec::from_iter(speeds.map(f64::ln)) {
            logs if logs.is_empty() => "-".into(),
            logs => format!("{:.2}", (logs.iter().sum::<f64>() / logs.len() as f64).exp()),
        }
    })
}

fn main() -> ExitCode {
    // Cargo adds `--bench`.
    let mut words = std::env::args().skip(1).filter(|it| !it.starts_with("--"));
    let folder = words.next().unwrap_or("programs/bench".into());
    let (names, is_there) = (Vec::from_iter(words), Path::new(&folder).is_dir());
    let mut programs = if is_there { workloads::in_folder(&folder) } else { Vec::new() };
    let missing = names.iter().find(|&name| programs.iter().all(|it| it.0 != *name));
    if programs.is_empty() || missing.is_some() {
        eprintln!("error: there is no file {folder}/{}.pl", missing.map_or("*", String::as_str));
        return ExitCode::from(2);
    }
    programs.retain(|it| names.is_empty() || names.contains(&it.0));

    let (systems, mut rows) = (System::installed(), Vec::new());
    println!("CPU microseconds for one call of top/0; a dash if the system cannot run it\n");
    print_row("", &systems);
    for (name, program) in programs {
        let times = best_times(&systems, &program);
        let cell = |time: Duration| format!("{:.2}", time.as_secs_f64() * 1e6);
        print_row(&name, times.iter().map(|time| time.map_or("-".into(), cell)));
        rows.push(times);
    }
    for (name, rival) in [("mean speed", System::Swi), ("against gplc", System::GnuNative)] {
        if let Some(baseline) = systems.iter().position(|&it| it == rival) {
            print_row(name, mean_speeds(&rows, baseline));
        }
    }
    ExitCode::SUCCESS
}
