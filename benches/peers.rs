//! Runs each program in `programs/bench` on Herbrand and on the other Prologs that are installed.

use std::fmt::Display;
use std::path::Path;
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
    println!("{name:<16}{cells}");
}

fn main() {
    let systems = System::installed();
    println!("CPU milliseconds for one call of top/0; a dash if the system cannot run it\n");
    print_row("", &systems);
    for (name, program) in workloads::in_folder("programs/bench") {
        let cells = best_times(&systems, &program).into_iter().map(|time| match time {
            Some(time) => format!("{:.2}", time.as_secs_f64() * 1e3),
            None => "-".into(),
        });
        print_row(&name, cells);
    }
}
