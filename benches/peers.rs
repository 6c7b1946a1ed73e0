//! Runs each program in `programs/bench` on Herbrand and on the other Prologs that are installed.

use std::fmt::{self, Display};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

#[path = "support/workloads.rs"]
mod workloads;

const DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers.pl");
/// How many times each system is measured on a program. The best counts.
const RUNS: usize = 3;

#[derive(Clone, Copy)]
enum System {
    Herbrand,
    HerbrandChecked,
    Swi,
    Gnu,
}

impl System {
    const ALL: [Self; 4] = [Self::Herbrand, Self::HerbrandChecked, Self::Swi, Self::Gnu];

    fn executable(self) -> &'static str {
        match self {
            Self::Herbrand | Self::HerbrandChecked => env!("CARGO_BIN_EXE_herbrand"),
            Self::Swi => "swipl",
            Self::Gnu => "gprolog",
        }
    }

    fn is_installed(self) -> bool {
        Command::new(self.executable()).arg("--version").stdin(Stdio::null()).output().is_ok()
    }

    /// The CPU time of one call of the program's `top/0`, unless this system cannot run it.
    fn time(self, program: &Path) -> Option<Duration> {
        let mut command = Command::new(self.executable());
        match self {
            Self::Herbrand => command.args(["-g", "measure"]).arg(program).arg(DRIVER),
            Self::HerbrandChecked => {
                command.args(["--occurs-check", "-g", "measure"]).arg(program).arg(DRIVER)
            }
            Self::Swi => command.args(["-O", "-g", "measure"]).arg(program).arg(DRIVER),
            // GNU Prolog has no garbage collector, and its stacks do not grow.
            Self::Gnu => command
                .envs([("GLOBALSZ", "1000000"), ("LOCALSZ", "200000"), ("TRAILSZ", "200000")])
                .arg("--consult-file")
                .arg(program)
                .args(["--consult-file", DRIVER, "--entry-goal", "measure"]),
        };
        let output = command.stdin(Stdio::null()).output().ok()?;
        let text = String::from_utf8_lossy(&output.stdout);
        let seconds = text.lines().find_map(|line| line.strip_prefix("seconds: "))?;
        Duration::try_from_secs_f64(seconds.parse().ok()?).ok()
    }
}

impl Display for System {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Herbrand => "herbrand",
            Self::HerbrandChecked => "occurs check",
            Self::Swi => "swipl -O",
            Self::Gnu => "gprolog",
        })
    }
}

/// The systems take turns, so that a slow spell of the machine falls on them all.
fn best_times(systems: &[System], program: &Path) -> Vec<Option<Duration>> {
    let mut best = vec![None; systems.len()];
    for _ in 0..RUNS {
        for (system, best) in systems.iter().zip(&mut best) {
            *best = system.time(program).into_iter().chain(*best).min();
        }
    }
    best
}

fn print_row<T: Display>(name: &str, cells: impl IntoIterator<Item = T>) {
    let cells: String = cells.into_iter().map(|cell| format!("{cell:>14}")).collect();
    println!("{name:<16}{cells}");
}

fn main() {
    let systems: Vec<_> = System::ALL.into_iter().filter(|it| it.is_installed()).collect();
    println!("CPU milliseconds for one call of top/0; a dash if the system cannot run it\n");
    print_row("", &systems);
    for (name, program) in workloads::all() {
        let cells = best_times(&systems, &program).into_iter().map(|time| match time {
            Some(time) => format!("{:.2}", time.as_secs_f64() * 1e3),
            None => "-".into(),
        });
        print_row(&name, cells);
    }
}
