//! Sorting the words of a command line into Herbrand's options and the script's arguments.

use std::ffi::OsString;
use std::path::Path;

use clap::{Arg, CommandFactory, FromArgMatches};

use super::arguments::Arguments;
use super::spellings::{Meaning, meaning};

/// The words of this process, the program's name first.
///
/// A `#!` line hands over all its options as one word, just before the script. That word is split.
pub fn of_process() -> Vec<OsString> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    if let [_, options, script, ..] = &words[..]
        && let Some(options) = options.to_str().filter(|it| it.starts_with('-') && it.contains(' '))
        && first_line(Path::new(script))
            .is_some_and(|it| it.starts_with("#!") && it.trim_end().ends_with(options))
    {
        let split: Vec<OsString> = options.split_whitespace().map(Into::into).collect();
        words.splice(1..2, split);
    }
    words
}

fn first_line(file: &Path) -> Option<String> {
    use std::io::{BufRead, BufReader, Read};
    /// More than any system reads of a `#!` line.
    const LONGEST: u64 = 4096;
    let file = std::fs::File::open(Some(file).filter(|it| it.is_file())?).ok()?;
    BufReader::new(file.take(LONGEST)).lines().next()?.ok()
}

/// The options that clap is to read, and what has been taken out from among them.
#[derive(Default)]
pub struct Sorted {
    pub own: Vec<OsString>,
    pub meanings: Vec<Meaning>,
}

impl Sorted {
    pub fn add(&mut self, meaning: Meaning) {
        match meaning {
            Meaning::Option(name, value) => self.own.push(format!("{name}={value}").into()),
            Meaning::Nothing => {}
            other => self.meanings.push(other),
        }
    }

    pub fn parse(self, command: clap::Command) -> Result<Arguments, clap::Error> {
        let mut matches = command.try_get_matches_from(self.own)?;
        let mut arguments = Arguments::from_arg_matches_mut(&mut matches)?;
        arguments.startup.meanings = self.meanings;
        Ok(arguments)
    }
}

/// Reads a command line by Herbrand's own rules. The error may also be the help, or the version.
pub fn read(words: &[OsString]) -> Result<Arguments, clap::Error> {
    let command = Arguments::command();
    sort(words, &command).parse(command)
}

fn sort(words: &[OsString], command: &clap::Command) -> Sorted {
    let mut sorted = Sorted { own: words.iter().take(1).cloned().collect(), ..Sorted::default() };
    let (mut index, mut has_file, mut ships) = (1, false, false);
    while let Some(word) = words.get(index).map(|it| it.to_string_lossy()) {
        let (mut length, may_ship) = (1, ships || !has_file);
        if word == "--" {
            break;
        } else if !has_file && command.find_subcommand(&*word).is_some() {
            // A command also takes the options before it.
            let mut own = words.to_vec();
            own[1..=index].rotate_right(1);
            return Sorted { own, ..Sorted::default() };
        } else if let Some(meaning) = meaning(&word, may_ship) {
            sorted.add(meaning);
            index += 1;
            continue;
        } else if word.starts_with('-') {
            match option(command, &word).filter(|it| may_ship || !it.is_for_shipping) {
                Some(option) => length += usize::from(option.takes_next_word),
                None if has_file && !ships => break,
                None => {}
            }
            ships |= word == "-c";
        } else if std::mem::replace(&mut has_file, true)
            && !(ships || word.ends_with(".pl") || word.ends_with(".pro"))
        {
            break;
        }
        sorted.own.extend(words.iter().skip(index).take(length).cloned());
        index += length;
    }
    let script = words.get(index..).unwrap_or_default();
    sorted.own.extend(script.first().filter(|it| *it != "--").map(|_| "--".into()));
    sorted.own.extend_from_slice(script);
    sorted
}

#[derive(Default)]
struct Known {
    takes_next_word: bool,
    is_for_shipping: bool,
}

/// What `word` is, if it is one of Herbrand's own options.
fn option(command: &clap::Command, word: &str) -> Option<Known> {
    let find = |test: &dyn Fn(&Arg) -> bool| command.get_arguments().find(|it| test(it));
    let (option, has_value) = if let Some(long) = word.strip_prefix("--") {
        let name = long.split('=').next().unwrap_or(long);
        if matches!(name, "help" | "version") {
            return Some(Known::default());
        }
        (find(&|it| it.get_long() == Some(name))?, name != long)
    } else {
        // These two switches may lead a group, as in `-qg`.
        let mut letters = word[1..].trim_start_matches(['q', 'O']).chars();
        let (letter, has_value) = (letters.next(), letters.next().is_some());
        match (letter, has_value) {
            (None, _) | (Some('h' | 'V'), false) => return (word != "-").then(Known::default),
            // A script's own `-force` or `-print` is not `-f orce` or `-p rint`.
            (Some('f' | 'F' | 'p' | 'o' | 'c'), true) => return None,
            (Some('s'), _) => (find(&|it| it.get_short() == Some('l'))?, has_value),
            _ => (find(&|it| it.get_short() == letter)?, has_value),
        }
    };
    Some(Known {
        takes_next_word: !has_value
            && option.get_action().takes_values()
            && !option.is_require_equals_set(),
        is_for_shipping: ["ships", "output", "include"].contains(&option.get_id().as_str()),
    })
}
