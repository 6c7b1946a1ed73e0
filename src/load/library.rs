//! The libraries that are embedded in the binary, and what their text says about them.

use std::sync::LazyLock;

use crate::syntax::{Dialect, Ending, Syntax, read_term};
use crate::term::{CONS, Integer, Number, Symbol};

pub struct Library {
    /// What `library(Name)` calls it, which is also the name of its file.
    pub name: &'static str,
    pub(super) text: &'static str,
}

/// A name may be followed by further files, from the folder of that name.
macro_rules! libraries {
    ($($name:literal $(+ $part:literal)*),* $(,)?) => {
        &[$(Library {
            name: $name,
            text: concat!(
                include_str!(concat!("../library/", $name, ".pl"))
                $(, "\n", include_str!(concat!("../library/", $name, "/", $part, ".pl")))*
            ),
        }),*]
    };
}

/// The built-ins that are written in Prolog.
static SYSTEM: &[Library] = libraries![
    "system/control",
    "system/bags",
    "system/cleanup",
    "system/expansion" + "dots" + "layouts",
    "system/messages",
    "system/records",
    "system/reflection",
    "system/printing",
    "system/formatting",
    "system/declarations",
    "system/limits",
    "system/depth",
    "system/search",
    "system/tracer",
    "system/streams",
    "system/files",
    "system/search_paths",
    "system/loading",
    "system/hooks",
    "system/events",
    "system/delimited",
    "system/determinism",
    "system/residues",
    "system/module_system",
    "system/utilities",
    "system/wildcards",
    "system/tabling",
];

#[rustfmt::skip]
static OTHERS: &[Library] = libraries![
    "aggregate", "ansi_term", "apply", "arithmetic", "assoc", "backcomp", "charsio",
    "clpfd" + "logic" + "labeling" + "lists" + "scheduling" + "sets" + "residuals", "csv", "ctypes",
    "date", "dcg/basics", "dcg/high_order", "debug", "dif", "edinburgh", "error", "filesex",
    "freeze", "gensym", "heaps", "listing", "lists", "main", "nb_set", "occurs", "option",
    "ordsets", "pairs", "plunit" + "running" + "reporting", "pprint", "prolog_code", "pure_input",
    "quintus", "random", "rbtrees", "readutil", "residuals", "shell", "solution_sequences", "sort",
    "strings", "terms", "time", "tty", "ugraphs", "varnumbers", "when", "writef", "yall",
];

/// Libraries that few programs call. Their exports are read only for a name that no other one has.
#[rustfmt::skip]
static RARE: &[Library] = libraries![
    "base32", "base64", "broadcast", "codesio", "coinduction", "crypto", "dialect/hprolog", "dicts",
    "edit", "hashtable", "http/html_write" + "pages" + "printing", "intercept", "iostream", "json",
    "lazy_lists", "md5", "memfile", "modules", "nb_rbtrees", "operators", "optparse", "oset",
    "pcre", "persistency", "porter_stem", "portray_text", "process", "prolog_evaluable",
    "prolog_format", "prolog_stack", "prolog_trace", "prolog_versions", "prolog_wrap", "qsave",
    "quasi_quotations", "readln", "record", "settings", "sha", "statistics/call_time",
    "streams/capture", "thread", "thread/main", "thread/mutexes", "thread/queues", "uri", "url",
    "utf8", "uuid", "json_convert", "macros", "predicate_options", "prolog_source",
];

/// The order in which the libraries are searched for a predicate.
pub(super) static TIERS: [&[Library]; 3] = [SYSTEM, OTHERS, RARE];

/// Libraries of SWI-Prolog whose predicates are built in here, or live in another library.
const BUILT_IN: &[&str] =
    &["apply_macros", "pio", "prolog_profile", "statistics", "streams", "system", "tabling"];

/// The comment above a predicate, or above a family of them.
pub struct Entry {
    pub modes: Vec<&'static str>,
    pub help: String,
}

impl Library {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        TIERS.into_iter().flatten()
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        let name = name.strip_prefix("http/").filter(|it| it.starts_with("json")).unwrap_or(name);
        OTHERS.iter().chain(RARE).find(|library| library.name == name.trim_start_matches("clp/"))
    }

    /// Whether a plain call loads it. One with names as common as `sum/3` must be asked for.
    pub fn autoloads(&self) -> bool {
        !["clpfd", "dialect/hprolog", "http/html_write", "record"].contains(&self.name)
    }

    pub(super) fn is_built_in(name: &str) -> bool {
        BUILT_IN.contains(&name)
    }

    pub fn is_system(&self) -> bool {
        self.name.starts_with("system/")
    }

    /// The name that programs use for its module.
    pub fn module_name(&self) -> String {
        let plain =
            ["system/", "http/", "dialect/"].iter().find_map(|it| self.name.strip_prefix(it));
        plain.unwrap_or(self.name).replace('/', "_")
    }

    /// Reads the `module/2` directive that opens the library.
    pub(super) fn exports(&self) -> Option<Vec<(String, usize)>> {
        static SYNTAX: LazyLock<Syntax> = LazyLock::new(|| Syntax::new(Dialect::Default));
        let read = read_term(self.text, 0, &SYNTAX, Ending::FullStop);
        let directive = read.term.ok()??.to_term();
        let mut list = directive.arguments().first()?.arguments().get(1)?;
        let mut exports = Vec::new();
        while let Some((CONS, [export, rest])) = list.as_function() {
            if let Some((slashes @ ("/" | "//"), [name, arity])) = export.as_function()
                && let Symbol::Number(Number::Integer(Integer::Small(arity))) = arity.symbol()
            {
                let hidden = if slashes == "//" { 2 } else { 0 };
                exports.push((name.as_function()?.0.to_owned(), *arity as usize + hidden));
            }
            list = rest;
        }
        Some(exports)
    }

    /// The public predicates' comments: `%!` mode lines, then sentences up to any example.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let mut lines = self.text.lines().peekable();
        let entries = std::iter::from_fn(move || {
            while lines.next_if(|line| !line.starts_with("%!")).is_some() {}
            let modes: Vec<&str> =
                std::iter::from_fn(|| lines.next_if(|line| line.starts_with("%!")))
                    .map(|line| line[2..].trim().trim_end_matches('.'))
                    .collect();
            let is_sentence = |line: &&str| line.starts_with("%  ") && !line.starts_with("%    ");
            let help: Vec<&str> = std::iter::from_fn(|| lines.next_if(is_sentence))
                .map(|line| line[1..].trim())
                .collect();
            (!modes.is_empty()).then(|| Entry { modes, help: help.join(" ") })
        });
        entries.filter(|entry| !entry.modes[0].starts_with("'$"))
    }
}
