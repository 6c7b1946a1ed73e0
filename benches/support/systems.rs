//! The Prolog systems that the benchmarks run, each as a process.

use std::env;
use std::ffi::OsString;
use std::fmt::{self, Display};
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

/// GNU Prolog has no garbage collector, and its stacks do not grow.
const GNU_STACKS: [(&str, &str); 3] =
    [("GLOBALSZ", "1000000"), ("LOCALSZ", "200000"), ("TRAILSZ", "200000")];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Herbrand,
    HerbrandChecked,
    HerbrandBytecode,
    Swi,
    Gnu,
    /// GNU Prolog's compiler to machine code.
    GnuNative,
}

impl System {
    /// Those that can be started here.
    pub fn installed() -> Vec<Self> {
        let starts = |system: &Self| {
            Command::new(system.executable()).arg("--version").stdin(Stdio::null()).output().is_ok()
        };
        let all = [
            Self::Herbrand,
            Self::HerbrandChecked,
            Self::HerbrandBytecode,
            Self::Swi,
            Self::Gnu,
            Self::GnuNative,
        ];
        all.into_iter().filter(starts).collect()
    }

    /// Herbrand is the file that `$HERBRAND` names, or else the one that Cargo has just built.
    fn executable(self) -> OsString {
        match self {
            Self::Herbrand | Self::HerbrandChecked | Self::HerbrandBytecode => {
                env::var_os("HERBRAND")
                    .and_then(|file| path::absolute(file).ok())
                    .map_or_else(|| env!("CARGO_BIN_EXE_herbrand").into(), Into::into)
            }
            Self::Swi => "swipl".into(),
            Self::Gnu => "gprolog".into(),
            Self::GnuNative => "gplc".into(),
        }
    }

    /// Loads `files` and calls `goal`, which must halt.
    pub fn command(self, files: &[&Path], goal: &str) -> Command {
        let mut command = Command::new(self.executable());
        match self {
            Self::Herbrand => command.args(["-g", goal]).args(files),
            Self::HerbrandChecked => command.args(["--occurs-check", "-g", goal]).args(files),
            Self::HerbrandBytecode => command.args(["--native=never", "-g", goal]).args(files),
            Self::Swi => command.args(["-O", "-g", goal]).args(files),
            Self::GnuNative => {
                command = Command::new(compiled(command, files, goal));
                command.envs(GNU_STACKS)
            }
            Self::Gnu => command
                .envs(GNU_STACKS)
                .args(files.iter().flat_map(|&file| [Path::new("--consult-file"), file]))
                .args(["--entry-goal", goal]),
        };
        command.stdin(Stdio::null());
        command
    }
}

/// Has `gplc` make a program that calls `goal`. If it cannot, the file is not there.
fn compiled(mut gplc: Command, files: &[&Path], goal: &str) -> PathBuf {
    let [source, program] =
        ["main.pl", "main"].map(|it| Path::new(env!("CARGO_TARGET_TMPDIR")).join(it));
    let include = |file: &&Path| {
        format!(":- include('{}').\n", file.display().to_string().replace('\'', "''"))
    };
    let text =
        String::from_iter(files.iter().map(include)) + &format!(":- initialization(({goal})).\n");
    fs::remove_file(&program).ok();
    fs::write(&source, text).expect("a folder for temporary files");
    gplc.args(["--no-top-level", "-o"]).args([&program, &source]).output().ok();
    program
}

impl Display for System {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Herbrand => "herbrand",
            Self::HerbrandChecked => "occurs check",
            Self::HerbrandBytecode => "bytecode",
            Self::Swi => "swipl -O",
            Self::Gnu => "gprolog",
            Self::GnuNative => "gplc",
        })
    }
}
