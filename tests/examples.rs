//! Runs the `%?-` examples of each Prolog file as a named test, again as machine code from the
//! start, and again with a garbage collection at every call. `cargo test --test examples control` runs those with `control` in their path.

use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use libtest_mimic::{Arguments, Failed, Trial};
use wait_timeout::ChildExt;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Turns a file that hangs into a failure. The slowest needs a few seconds.
const PATIENCE: Duration = Duration::from_secs(60);

/// A collection takes time in proportion to the live data, so one at every call is too slow here.
const TOO_HEAVY_TO_STRESS: &[&str] = &[
    // Workloads of millions of calls.
    "programs/bench",
    "programs/solvers",
    // Terms and stacks of millions of cells.
    "tests/prolog/large",
];

fn main() {
    let mut trials = Vec::new();
    for file in ["programs", "tests/prolog"].into_iter().flat_map(|it| prolog_files(it.as_ref())) {
        trials.push(trial("examples", &file, &[]));
        if herbrand::Native::IS_AVAILABLE {
            trials.push(trial("native", &file, &["--native=always"]));
        }
        if !TOO_HEAVY_TO_STRESS.iter().any(|heavy| file.starts_with(heavy)) {
            trials.push(trial("stress_collector", &file, &["--stress-collector"]));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// The `.pl` files at or under `path`, in order. All paths are relative to the crate's root.
fn prolog_files(path: &Path) -> Vec<PathBuf> {
    let absolute = Path::new(ROOT).join(path);
    // The files there have no examples; other tests load them, or mark them.
    if path.ends_with("support") || path.ends_with("marking/class") {
        return Vec::new();
    } else if absolute.is_file() {
        return Vec::from_iter(path.extension().filter(|&it| it == "pl").map(|_| path.into()));
    }
    let entries = absolute.read_dir().expect("a folder of examples");
    let mut names: Vec<_> = entries.map(|it| it.expect("a readable entry").file_name()).collect();
    names.sort();
    names.iter().flat_map(|name| prolog_files(&path.join(name))).collect()
}

fn trial(group: &str, file: &Path, options: &[&str]) -> Trial {
    let mut command = Command::new(env!("CARGO_BIN_EXE_herbrand"));
    command.current_dir(ROOT).arg("test").args(options).arg(file);
    command.args(file.starts_with("tests/prolog/iso").then_some("--iso"));
    Trial::test(format!("{group}::{}", file.display()), move || run(command))
}

fn run(mut command: Command) -> Result<(), Failed> {
    let mut log = tempfile::tempfile()?;
    let mut child = command.stdout(log.try_clone()?).stderr(log.try_clone()?).spawn()?;
    let ending = match child.wait_timeout(PATIENCE)? {
        Some(status) if status.success() => return Ok(()),
        Some(status) => status.to_string(),
        None => {
            child.kill()?;
            child.wait()?;
            format!("still running after {PATIENCE:?}")
        }
    };
    log.rewind()?;
    Err((io::read_to_string(log)? + &ending).into())
}
