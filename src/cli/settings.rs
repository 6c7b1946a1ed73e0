//! The options that every command with a machine takes, and the machine that they describe.

use std::sync::Arc;

use clap::{Args, ValueEnum};

use super::output::wants_colour;
use super::signals;
use crate::engine::{Collection, Machine};
use crate::host::{self, Host};
use crate::setup::{DEFAULT_STACK_LIMIT, new_machine_on};
use crate::store::{OccursCheck, Store};
use crate::syntax::{Dialect, Encoding};

#[derive(Clone, Copy, ValueEnum)]
enum Check {
    False,
    True,
    Error,
}

/// How to set up a machine.
#[derive(Args)]
pub struct Settings {
    /// Refuse to bind a variable to a term that contains it
    #[arg(long, value_name = "MODE", num_args = 0..=1, require_equals = true)]
    #[arg(default_value = "false", default_missing_value = "true")]
    occurs_check: Check,

    /// Follow the ISO standard strictly
    #[arg(long)]
    iso: bool,

    /// The most memory for terms and stacks, such as 64m or 2g
    #[arg(long, value_name = "SIZE", default_value = "1g", value_parser = size)]
    stack_limit: usize,

    /// The encoding of source files that state none, such as windows-1251 [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<Encoding>,

    /// For the project's tests: collect garbage at every call
    #[arg(long, hide = true)]
    stress_collector: bool,
}

impl Settings {
    pub fn machine(&self) -> Box<Machine> {
        let mut machine = self.unwatched_machine(host::native());
        signals::watch(&mut machine);
        machine
    }

    /// The options that ask for these settings, where they are not the usual ones.
    pub fn words(&self) -> impl Iterator<Item = String> {
        let check = self.occurs_check.to_possible_value().filter(|it| it.get_name() != "false");
        let words = [
            check.map(|it| format!("--occurs-check={}", it.get_name())),
            self.iso.then(|| "--iso".into()),
            (self.stack_limit != DEFAULT_STACK_LIMIT)
                .then(|| format!("--stack-limit={}", self.stack_limit)),
            self.encoding.map(|it| format!("--encoding={}", it.name())),
        ];
        words.into_iter().flatten()
    }

    /// A machine that leaves signals their usual effect.
    pub fn unwatched_machine(&self, host: Arc<dyn Host>) -> Box<Machine> {
        let dialect = if self.iso { Dialect::Iso } else { Dialect::Default };
        let mut machine = new_machine_on(host, dialect, self.stack_limit);
        machine.state.store.occurs_check = match self.occurs_check {
            Check::False => OccursCheck::False,
            Check::True => OccursCheck::True,
            Check::Error => OccursCheck::Error,
        };
        machine.program.sources.encoding = self.encoding;
        machine.host.messages.colour = wants_colour(&std::io::stderr());
        if self.stress_collector {
            machine.state.memory.collection = Collection::Always;
            machine.state.arm_interrupt();
        }
        machine
    }
}

fn encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(&name.to_lowercase())
        .ok_or("expected a name such as utf-8, utf-16le, iso-8859-2 or windows-1252")
}

fn size(text: &str) -> Result<usize, &'static str> {
    bytes(text).filter(|it| Store::LIMITS.contains(it)).ok_or("expected a size from 1m to 24g")
}

/// The number of bytes in a size such as `64m`.
pub fn bytes(text: &str) -> Option<usize> {
    let text = text.to_lowercase();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = match &text[digits.len()..] {
        "" | "b" => Some(1),
        "k" | "kb" => Some(1 << 10),
        "m" | "mb" => Some(1 << 20),
        "g" | "gb" => Some(1 << 30),
        _ => None,
    };
    digits.parse::<usize>().ok()?.checked_mul(unit?)
}
