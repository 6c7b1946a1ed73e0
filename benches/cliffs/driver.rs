//! Running `driver.pl`. Each run has a process and a temporary working directory of its own.

use std::fmt::{self, Display};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::systems::System;
use crate::workloads;

const DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/cliffs/driver.pl");
const TIME_LIMIT: Duration = Duration::from_secs(20);

/// Why a run gave no result.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("took over {TIME_LIMIT:?}")]
    TimeLimit,
    #[error("ended without a report")]
    NoReport,
    #[error("{0}")]
    Reported(String),
}

/// The driver's report on `request`.
fn ask(system: System, topic: &Path, request: &str) -> Result<String, Failure> {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut child = system
        .command(&[Path::new(DRIVER), topic], &format!("report({request})"))
        .current_dir(&folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .expect("the system starts");
    if child.wait_timeout(TIME_LIMIT).expect("a child to wait for").is_none() {
        child.kill().and_then(|()| child.wait()).expect("a child to end");
        return Err(Failure::TimeLimit);
    }
    let report = fs::read_to_string(folder.path().join("report")).map_err(|_| Failure::NoReport)?;
    match report.strip_prefix("error ") {
        Some(error) => Err(Failure::Reported(error.trim().into())),
        None => Ok(report),
    }
}

/// A file of workloads.
pub struct Topic {
    name: String,
    file: PathBuf,
    /// A line `workload NAME` for each, and `calls NAME/ARITY` for each predicate that they time.
    contents: String,
}

impl Topic {
    pub fn all() -> Vec<Self> {
        let read = |(name, file): (String, PathBuf)| {
            let contents = ask(System::Herbrand, &file, "contents")
                .unwrap_or_else(|failure| panic!("{}: {failure}", file.display()));
            Self { name, file, contents }
        };
        workloads::in_folder("benches/cliffs/topics").into_iter().map(read).collect()
    }

    pub fn workloads(&self) -> impl Iterator<Item = Workload<'_>> {
        self.lines("workload ").map(|name| Workload { topic: self, name })
    }

    /// The predicates that the timed goals call, as `name/arity`.
    pub fn calls(&self) -> impl Iterator<Item = &str> {
        self.lines("calls ")
    }

    fn lines(&self, prefix: &'static str) -> impl Iterator<Item = &str> {
        self.contents.lines().filter_map(move |line| line.strip_prefix(prefix))
    }
}

/// The seconds of CPU time that a workload takes at the sizes n and 10n.
#[derive(Clone, Copy)]
pub struct Times {
    pub n: u32,
    pub small: f64,
    pub large: f64,
}

#[derive(Clone, Copy)]
pub struct Workload<'a> {
    topic: &'a Topic,
    name: &'a str,
}

impl Workload<'_> {
    /// Herbrand's times, at the first n for which 10n takes as long as `target`.
    pub fn calibrate(self, target: Duration) -> Result<Times, Failure> {
        self.times(System::Herbrand, &format!("reaching({:.3})", target.as_secs_f64()))
    }

    pub fn time(self, system: System, n: u32) -> Result<Times, Failure> {
        self.times(system, &format!("exactly({n})"))
    }

    fn times(self, system: System, size: &str) -> Result<Times, Failure> {
        let report = ask(system, &self.topic.file, &format!("times({}, {size})", self.name))?;
        let mut words = report.split_whitespace();
        let mut parse = || {
            let n = words.next()?.parse().ok()?;
            Some(Times {
                n,
                small: words.next()?.parse().ok()?,
                large: words.next()?.parse().ok()?,
            })
        };
        parse().ok_or(Failure::NoReport)
    }
}

impl Display for Workload<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!("{}/{}", self.topic.name, self.name))
    }
}
