//! The long options of `swipl`, in all their spellings, and what each comes to here.
//!
//! Words are joined by `-` or `_`. A switch is `--name`, `--name=false`, `--no-name` or `--noname`.

use super::settings::bytes;

/// What such an option asks for.
#[derive(Clone, PartialEq, Eq)]
pub enum Meaning {
    /// The same as this option of Herbrand's own.
    Option(&'static str, String),
    Flag(&'static str, String),
    NoTerminal,
    NoSignals,
    Traditional,
    /// It holds anyway, or cannot change a result.
    Nothing,
    /// The option as it was written. It draws a warning.
    Unsupported(String),
    /// The same for a limit that is out of range, and has been moved into it.
    NearestLimit(String),
}

/// `None` if `swipl` would refuse the word. Some options are only for a command line that `ships`.
pub fn meaning(word: &str, ships: bool) -> Option<Meaning> {
    let option = word.strip_prefix("--")?;
    let (name, value) = option.split_once('=').map_or((option, None), |it| (it.0, Some(it.1)));
    let name = name.replace('_', "-");
    let unsupported = || Meaning::Unsupported(word.into());
    Some(match (&*name, value) {
        ("on-error", Some(style)) => Meaning::Option("--on-error", style.into()),
        ("on-warning", Some(style)) => Meaning::Option("--on-warning", style.into()),
        ("stack-limit", Some(size)) => Meaning::Option("--stack-limit", size.into()),
        ("time-limit", Some(seconds)) => Meaning::Option("--time-limit", seconds.into()),
        ("inference-limit", Some(count)) => Meaning::Option("--inference-limit", count.into()),
        ("table-space", Some(size)) => Meaning::Flag("table_space", bytes(size)?.to_string()),
        ("shared-table-space", Some(size)) => bytes(size).map(|_| Meaning::Nothing)?,
        ("sigalert", Some(_)) => Meaning::Nothing,
        ("traditional", None) => Meaning::Traditional,
        ("home", Some(_)) | ("pldoc", _) => unsupported(),
        ("goal", Some(goal)) if ships => Meaning::Option("-g", goal.into()),
        ("toplevel", Some(goal)) if ships => Meaning::Option("-t", goal.into()),
        ("include", Some(path)) if ships => Meaning::Option("--include", path.into()),
        ("init-file", Some("none")) | ("stand-alone" | "autoload" | "verbose", _) if ships => {
            Meaning::Nothing
        }
        ("class" | "emulator" | "foreign" | "init-file" | "map" | "obfuscate" | "op", _)
            if ships =>
        {
            unsupported()
        }
        _ => match switch(&name, value)? {
            ("tty", false) => Meaning::NoTerminal,
            ("signals", false) => Meaning::NoSignals,
            ("packs", is_on) => Meaning::Flag("packs", is_on.to_string()),
            ("debug", is_on) => Meaning::Flag("generate_debug_info", is_on.to_string()),
            ("quiet", is_on) => {
                Meaning::Flag("verbose", if is_on { "silent" } else { "normal" }.into())
            }
            ("threads" | "pce" | "debug-on-interrupt", true) => unsupported(),
            ("tty" | "signals" | "threads" | "pce" | "debug-on-interrupt" | "xdg", _) => {
                Meaning::Nothing
            }
            _ => return None,
        },
    })
}

fn switch<'a>(name: &'a str, value: Option<&str>) -> Option<(&'a str, bool)> {
    match (name.strip_prefix("no"), value) {
        (Some(rest), None) => Some((rest.strip_prefix('-').unwrap_or(rest), false)),
        (None, None | Some("true" | "yes" | "on" | "y" | "t")) => Some((name, true)),
        (None, Some("false" | "no" | "off" | "n" | "f")) => Some((name, false)),
        _ => None,
    }
}
