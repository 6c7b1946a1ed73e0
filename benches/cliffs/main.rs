//! Looks for cliffs: work that is slower than in SWI-Prolog, or whose time grows too fast.
//!
//! The workloads are in `topics/`, and `driver.pl` says how to write one. Each is timed at two
//! sizes, n and 10n. The run ends with the workloads that were flagged, and with the documented
//! predicates that no workload calls. Its status is 1 if a workload went wrong on Herbrand.

use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use driver::Topic;
use row::Row;
use systems::System;

mod documented;
mod driver;
mod row;
#[path = "../support/systems.rs"]
mod systems;
#[path = "../support/workloads.rs"]
mod workloads;

/// Times workloads at n and 10n on Herbrand, or on the binary $HERBRAND, and on `swipl -O` if it
/// is installed.
#[derive(Parser)]
struct Options {
    /// Run only the workloads whose `topic/name` holds one of these
    filters: Vec<String>,
    /// Also give the share of its speed that Herbrand keeps with the occurs check on
    #[arg(long)]
    occurs_check: bool,
    /// Leave out SWI-Prolog, and look only at growth
    #[arg(long)]
    alone: bool,
    /// Raise the size until Herbrand takes this long at 10n. More finds slower growth
    #[arg(long, default_value_t = 5)]
    milliseconds: u64,
    /// Cargo passes this to every benchmark
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    fn compares_with(&self, system: System) -> bool {
        match system {
            System::HerbrandChecked => self.occurs_check,
            System::Swi => !self.alone,
            System::Herbrand | System::HerbrandBytecode | System::Gnu | System::GnuNative => false,
        }
    }
}

fn main() -> ExitCode {
    let options = Options::parse();
    let mut others = System::installed();
    others.retain(|&system| options.compares_with(system));
    let target = Duration::from_millis(options.milliseconds);
    let topics = Topic::all();

    row::print_heading(&others);
    let mut rows = Vec::new();
    for workload in topics.iter().flat_map(Topic::workloads) {
        if options.selects(&workload.to_string()) {
            let row = Row::measure(workload, target, &others);
            println!("{row}");
            rows.push(row);
        }
    }
    if rows.is_empty() {
        eprintln!("No workload has such a name.");
        return ExitCode::FAILURE;
    }
    row::print_summary(&rows);
    if options.filters.is_empty() {
        documented::print_uncalled(&topics);
    }
    if rows.iter().any(Row::went_wrong) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
