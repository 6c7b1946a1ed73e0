//! The options that prepare a machine before any file loads: flags, search paths, and what an error
//! does to the run.

use clap::{Args, ValueEnum};

use super::session::call_system;
use super::spellings::Meaning;
use crate::engine::{Convention, Machine};
use crate::report::{Diagnostic, Reaction};
use crate::store::{Atom, Cell, Store};
use crate::syntax::Extension;
use crate::toplevel::Stopped;

#[derive(Clone, Copy, ValueEnum)]
enum Style {
    Print,
    Status,
    Halt,
}

impl From<Style> for Reaction {
    fn from(style: Style) -> Self {
        match style {
            Style::Print => Self::Print,
            Style::Status => Self::Status,
            Style::Halt => Self::Halt,
        }
    }
}

#[derive(Args)]
pub struct Startup {
    /// Consult FILE before all others, unless it is `none`
    #[arg(short = 'f', value_name = "FILE")]
    pub init_file: Option<String>,

    #[arg(short = 'F', hide = true)]
    site_script: Option<String>,

    /// Look for ALIAS(File) in these folders first (repeatable)
    #[arg(short = 'p', value_name = "ALIAS=DIRS")]
    search_paths: Vec<String>,

    /// Set a Prolog flag; FLAG alone means true, and no-FLAG false (repeatable)
    #[arg(short = 'D', value_name = "FLAG=VALUE")]
    flags: Vec<String>,

    /// Set the flag optimise. The compiler always optimises
    #[arg(short = 'O')]
    optimise: bool,

    /// Whether an error is only printed, gives a bad exit status, or ends the run [default: status]
    #[arg(long, value_name = "STYLE")]
    on_error: Option<Style>,

    /// The same for a warning [default: print]
    #[arg(long, value_name = "STYLE")]
    on_warning: Option<Style>,

    #[arg(skip)]
    pub meanings: Vec<Meaning>,

    #[arg(skip)]
    pub convention: Convention,

    /// By swipl's rules, `-l` keeps the program's own goals from running.
    #[arg(skip)]
    pub only_loads: bool,
}

impl Startup {
    pub fn has(&self, meaning: &Meaning) -> bool {
        self.meanings.contains(meaning)
    }

    pub fn is_swipl(&self) -> bool {
        self.convention == Convention::Swipl
    }

    /// Whether `--on-error=print` was given, and is not just the default.
    pub fn forgives_errors(&self) -> bool {
        matches!(self.on_error, Some(Style::Print))
    }

    /// The options among these that bear on how the files load.
    pub fn words(&self) -> Vec<String> {
        let switches =
            [(self.is_swipl(), "--swipl"), (self.has(&Meaning::Traditional), "--traditional")];
        let switches = switches.into_iter().filter(|it| it.0).map(|it| it.1);
        let paths = self.search_paths.iter().flat_map(|it| ["-p", it]);
        let flags = self.flags.iter().flat_map(|it| ["-D", it]);
        switches.chain(paths).chain(flags).map(Into::into).collect()
    }

    pub fn apply(&self, machine: &mut Machine) -> Result<(), Stopped> {
        machine.program.flags.convention = self.convention;
        for meaning in &self.meanings {
            apply_meaning(machine, meaning)?;
        }
        if let Some(script) = self.site_script.as_ref().filter(|it| *it != "none") {
            apply_meaning(machine, &Meaning::Unsupported(format!("-F {script}")))?;
        }
        if self.optimise {
            apply_meaning(machine, &Meaning::Flag("optimise", "true".into()))?;
        }
        // A warning about an option is not one of the program's, so it does not count.
        let messages = &mut machine.host.messages;
        messages.warnings = 0;
        if self.is_swipl() {
            (messages.policy.on_error, messages.policy.bad_status) = (Reaction::Print, 1);
        }
        messages.policy.on_error = self.on_error.map_or(messages.policy.on_error, Into::into);
        messages.policy.on_warning = self.on_warning.map_or(Reaction::Print, Into::into);
        for flag in &self.flags {
            let (name, value) = (flag.split_once('=')).unwrap_or_else(|| {
                flag.strip_prefix("no-").map_or((flag, "true"), |it| (it, "false"))
            });
            set_flag(machine, name, value)?;
        }
        self.search_paths.iter().try_for_each(|option| add_search_path(machine, option))
    }
}

fn apply_meaning(machine: &mut Machine, meaning: &Meaning) -> Result<(), Stopped> {
    let warning = match meaning {
        // The standard has none of these flags, nor anything that looks at them.
        Meaning::Flag(name, value) if machine.has(Extension::Flags) => {
            return set_flag(machine, name, value);
        }
        Meaning::Traditional => {
            machine.program.flags.is_traditional = true;
            return set_flag(machine, "double_quotes", "codes");
        }
        Meaning::Unsupported(option) => format!("the option `{option}` has no effect"),
        Meaning::NearestLimit(option) => {
            format!(
                "`{option}` is out of range, so the limit is {}m",
                machine.state.store.limit >> 20
            )
        }
        _ => return Ok(()),
    };
    machine.report(Diagnostic::warning(warning));
    Ok(())
}

/// The value is a number if it looks like one, and otherwise an atom.
fn set_flag(machine: &mut Machine, name: &str, value: &str) -> Result<(), Stopped> {
    let store = &mut machine.state.store;
    let value = match (value.parse::<i64>(), value.parse::<f64>()) {
        (Ok(integer), _) => store.new_int(integer),
        (_, Ok(float)) if float.is_finite() && value.contains('.') => store.new_float(float),
        _ => store.new_atom(value),
    };
    let name = store.new_atom(name);
    call_system(machine, "set_prolog_flag", &[name, value]).map(drop)
}

/// A later option comes before an earlier one, and the folders of each keep their order.
fn add_search_path(machine: &mut Machine, option: &str) -> Result<(), Stopped> {
    let Some((alias, folders)) = option.split_once('=') else {
        let error = Diagnostic::error(format!("`-p {option}` names no folder"));
        machine.report(error.help("write it as `-p alias=folder`, such as `-p library=lib`"));
        return Ok(());
    };
    for folder in folders.rsplit(if cfg!(windows) { ';' } else { ':' }) {
        let store = &mut machine.state.store;
        let folder = under_alias(store, folder).unwrap_or_else(|| store.new_atom(folder));
        let alias = store.new_atom(alias);
        let fact = store.build_named("file_search_path", &[alias, folder]);
        let fact = store.build(Atom::COLON, &[Atom::USER.into(), fact]);
        call_system(machine, "asserta", &[fact])?;
    }
    Ok(())
}

/// The term for a folder that is written as `alias(path)`.
fn under_alias(store: &mut Store, folder: &str) -> Option<Cell> {
    let (alias, path) = folder.strip_suffix(')')?.split_once('(')?;
    let is_name = alias.starts_with(char::is_lowercase)
        && alias.chars().all(|it| it.is_alphanumeric() || it == '_');
    let path = is_name.then(|| store.new_atom(path.trim_matches('\'')))?;
    Some(store.build_named(alias, &[path]))
}
