//! Reading a command line as `swipl` does, so that Herbrand can stand in for it.
//!
//! The options come first. Then come the files, and every other word is the script's.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap::error::ErrorKind;

use super::arguments::Arguments;
use super::output::after_writing;
use super::settings::bytes;
use super::spellings::{Meaning, meaning};
use super::status::Status;
use super::words::Sorted;
use crate::builtins::VERSION;
use crate::engine::Convention;
use crate::store::Store;

const USAGE: &str = "\
Herbrand, standing in for swipl.

Usage: swipl [OPTIONS] [FILE...] [--] [ARG...]
       swipl [OPTIONS] [-o EXECUTABLE] -c FILE...

Options: -g GOAL, -t GOAL, -f FILE, -l FILE, -s FILE, -p ALIAS=DIRS, -D FLAG=VALUE, -O, -q,
  --on-error=STYLE, --on-warning=STYLE, --stack-limit=SIZE, --traditional, --no-tty, --no-signals,
  --no-packs, and Herbrand's own --sandbox, --time-limit=SECONDS and --inference-limit=N.
  `herbrand --help` describes them.
";

/// The words after the program's name, if they are to be read in this way.
pub fn words_for_swipl(words: &[OsString]) -> Option<Vec<String>> {
    let rest = match words.split_first()? {
        (_, [first, rest @ ..]) if first == "--swipl" => rest,
        (program, rest) if Path::new(program).file_stem()? == "swipl" => rest,
        _ => return None,
    };
    Some(rest.iter().map(|word| word.to_string_lossy().into()).collect())
}

/// Answers an option that only asks for information. It must be the only one.
pub fn inform(words: &[String]) -> Option<Status> {
    let arch = [std::env::consts::ARCH, std::env::consts::OS].join("-");
    let written = match words {
        [word] if word == "--help" => write!(io::stderr(), "{USAGE}"),
        [word] if word == "--arch" => writeln!(io::stdout(), "{arch}"),
        [word] if word == "--version" => {
            // Scripts look for the number in the third word.
            let ([major, minor, patch], own) = (VERSION, env!("CARGO_PKG_VERSION"));
            writeln!(
                io::stdout(),
                "SWI-Prolog version {major}.{minor}.{patch} for {arch} (Herbrand {own} standing in)"
            )
        }
        _ => return None,
    };
    Some(after_writing(written, Status::Success))
}

pub fn read(words: &[String]) -> Result<Arguments, clap::Error> {
    let mut line = Line::default();
    line.sorted.own.push("swipl".into());
    let ships = words.iter().take_while(|it| *it != "--").any(|it| it == "-c");
    let mut words = words.iter().peekable();
    loop {
        while let Some(word) = words.next_if(|it| it.starts_with('-') && *it != "--") {
            match word.strip_prefix("--") {
                Some(_) => line.long_option(word, ships)?,
                None => line.short_options(word, &mut words)?,
            }
        }
        let Some(file) = words.next_if(|it| *it != "--") else { break };
        line.files.push(file.clone());
        // After `-c`, files and options come in any order.
        if !line.ships {
            break;
        }
    }
    // A script without the extension of Prolog is the only file, and even a `--` is its argument.
    if line.files.first().is_none_or(|first| is_prolog(first)) {
        let has_file = !line.files.is_empty();
        line.files
            .extend(std::iter::from_fn(|| words.next_if(|it| has_file && is_prolog(it))).cloned());
        words.next_if(|it| *it == "--");
    }
    line.into_arguments(words.cloned().collect())
}

pub fn is_prolog(file: &str) -> bool {
    [".pl", ".prolog", ".qlf"].iter().any(|extension| file.ends_with(extension))
}

fn refusal(message: String) -> clap::Error {
    clap::Error::raw(ErrorKind::UnknownArgument, format!("{message}\n\n{USAGE}"))
}

#[derive(Default)]
struct Line {
    sorted: Sorted,
    files: Vec<String>,
    ships: bool,
    only_loads: bool,
}

impl Line {
    fn long_option(&mut self, word: &str, ships: bool) -> Result<(), clap::Error> {
        if word == "--sandbox" {
            self.sorted.own.push(word.into());
            return Ok(());
        }
        let meaning = meaning(word, ships)
            .ok_or_else(|| refusal(format!("cannot take the option `{word}`")))?;
        if let Meaning::Option(name @ "--stack-limit", size) = &meaning
            && let Some(size) = bytes(size).filter(|it| !Store::LIMITS.contains(it))
        {
            let nearest = size.clamp(*Store::LIMITS.start(), *Store::LIMITS.end());
            self.sorted.add(Meaning::Option(name, nearest.to_string()));
            self.sorted.add(Meaning::NearestLimit(word.into()));
        } else {
            self.sorted.add(meaning);
        }
        Ok(())
    }

    /// In a group such as `-qg`, each letter that needs a value takes the next word.
    fn short_options<'w>(
        &mut self,
        word: &str,
        rest: &mut impl Iterator<Item = &'w String>,
    ) -> Result<(), clap::Error> {
        if word.len() > 2 && word.starts_with("-D") {
            self.sorted.own.push(word.into());
            return Ok(());
        }
        for letter in word.chars().skip(1) {
            let option = match letter {
                'q' => {
                    self.long_option("--quiet", false)?;
                    continue;
                }
                'O' | 'c' => format!("-{letter}"),
                'g' | 't' | 'f' | 'F' | 'l' | 's' | 'p' | 'D' | 'o' => {
                    let value =
                        rest.next().ok_or_else(|| refusal(format!("`-{letter}` needs a value")))?;
                    format!("-{letter}={value}")
                }
                _ => return Err(refusal(format!("cannot take the option `-{letter}`"))),
            };
            self.sorted.own.push(option.into());
            self.ships |= letter == 'c';
            self.only_loads |= letter == 'l';
        }
        Ok(())
    }

    fn into_arguments(mut self, script_arguments: Vec<String>) -> Result<Arguments, clap::Error> {
        // A file may have the name of a command, so clap sees only that there is one.
        self.sorted.own.extend(self.files.first().map(|_| "file".into()));
        let mut arguments = self.sorted.parse(Arguments::command())?;
        (arguments.files, arguments.script_arguments) = (self.files, script_arguments);
        arguments.startup.convention = Convention::Swipl;
        arguments.startup.only_loads = self.only_loads;
        Ok(arguments)
    }
}
