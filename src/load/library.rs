//! The libraries that are embedded in the binary, and what their text says about them.

pub struct Library {
    /// What `library(Name)` calls it, which is also the name of its file.
    pub name: &'static str,
    text: &'static str,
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
    "system/compatibility",
    "system/utilities",
    "system/wildcards",
    "system/tabling",
    "system/negation",
];

#[rustfmt::skip]
static OTHERS: &[Library] = libraries![
    "aggregate", "ansi_term", "apply", "arithmetic", "assoc", "backcomp", "base32", "base64",
    "broadcast", "charsio",
    "chr" + "store" + "variables" + "reading" + "rules" + "types" + "plan" + "search" + "firing" + "code",
    "clpb" + "expressions" + "diagrams" + "propagation" + "solutions" + "residuals",
    "clpfd" + "logic" + "labeling" + "lists" + "scheduling" + "sets" + "residuals",
    "clpq", "clpqr/dump",
    "clpqr/solver" + "rows" + "tableau" + "pivots" + "linear" + "nonlinear" + "optimum" + "projection" + "answers",
    "clpr", "clpz", "codesio",
    "coinduction", "crypto", "csv", "ctypes", "date", "dcg/basics", "dcg/high_order", "dcgs", "debug",
    "dialect/hprolog", "dialect/sicstus", "dicts", "dif", "edinburgh", "edit", "error", "filesex",
    "freeze", "gensym",
    "hashtable", "heaps", "http/html_head", "http/html_write" + "pages" + "printing",
    "http/term_html" + "operators", "intercept", "iostream", "json",
    "json_convert", "lazy_lists", "listing", "lists", "macros", "main", "md5", "memfile", "modules",
    "nb_rbtrees", "nb_set", "occurs", "operators", "option", "optparse", "ordsets", "oset", "pairs",
    "pcre", "persistency", "plunit" + "running" + "reporting" + "staging", "porter_stem", "portray_text",
    "pprint", "predicate_options", "process", "prolog_code", "prolog_evaluable", "prolog_format",
    "prolog_jiti", "prolog_source", "prolog_stack", "prolog_trace", "prolog_versions",
    "prolog_wrap", "pure_input", "qsave", "quasi_quotations", "quintus", "random", "rbtrees",
    "readline", "readln", "readutil", "record", "reflection/symbols", "reif", "residuals", "settings",
    "sgml", "sgml_write", "sha", "shell", "si", "simplex" + "transportation",
    "solution_sequences", "sort", "statistics/call_time",
    "streams/capture", "strings", "terms", "thread", "thread/main", "thread/mutexes",
    "thread/queues", "time", "tty", "ugraphs", "uri", "url", "utf8", "uuid", "varnumbers", "wfs", "when",
    "writef", "xpath", "yall",
];

/// The libraries that no plain call loads.
#[rustfmt::skip]
const ASKED_FOR: &[&str] = &[
    "clpb", "clpfd", "clpq", "clpqr/dump", "clpqr/solver", "clpr", "clpz", "dcgs", "http/html_head",
    "http/html_write", "http/term_html", "record", "reif", "si", "simplex",
];

/// Libraries of SWI-Prolog whose predicates are built in here, or live in another library.
const BUILT_IN: &[&str] = &[
    "apply_macros",
    "dialect",
    "help",
    "make",
    "pio",
    "prolog_profile",
    "statistics",
    "streams",
    "system",
    "tabling",
];

/// The libraries under `dialect/sicstus`, which are one here.
const SICSTUS_PARTS: &[&str] = &["block", "lists", "system", "timeout"];

/// The comment above a predicate, or above a family of them.
pub struct Entry {
    pub modes: Vec<&'static str>,
    pub help: String,
}

impl Library {
    /// A library that no program can name, for the layer that loads it.
    pub const fn unlisted(name: &'static str, text: &'static str) -> Self {
        Self { name, text }
    }

    pub(super) fn text(&self) -> &'static str {
        if crate::options::IS_WEB && std::hint::black_box(self.text).starts_with('\0') {
            absent_texts::fetch();
        }
        std::hint::black_box(self.text)
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        SYSTEM.iter().chain(OTHERS)
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        let name = name.strip_prefix("http/").filter(|it| it.starts_with("json")).unwrap_or(name);
        let is_of_sicstus = name == "timeout"
            || name.strip_prefix("dialect/sicstus/").is_some_and(|it| SICSTUS_PARTS.contains(&it));
        let name = if is_of_sicstus { "dialect/sicstus" } else { name };
        let name = name.strip_prefix("clp/").unwrap_or(name);
        OTHERS.iter().find(|library| library.name == name)
    }

    /// Whether a plain call loads it. One with names as common as `sum/3` must be asked for.
    pub fn autoloads(&self) -> bool {
        !ASKED_FOR.contains(&self.name) && !self.name.starts_with("dialect/")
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

    /// The public predicates' comments: `%!` mode lines, then sentences up to any example.
    pub fn entries(&self) -> impl Iterator<Item = Entry> {
        let mut lines = self.text().lines().peekable();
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

/// The first download of the npm package has zeros in place of the texts of some libraries. Those come with
/// the second, which the call of any function here brings: see `playground/tools/split.js`.
mod absent_texts {
    #[inline(never)]
    pub fn fetch() {
        std::hint::black_box(module_path!());
    }
}

#[cfg(test)]
mod tests {
    use super::{BUILT_IN, Library};
    use crate::report::is_absent_library;

    /// A folder is listed as a whole, though Herbrand may have some of its libraries.
    #[test]
    fn no_library_is_both_present_and_absent() {
        let names = Library::all().map(|it| it.name).chain(BUILT_IN.iter().copied());
        let both: Vec<_> = names.filter(|it| !it.contains('/') && is_absent_library(it)).collect();
        assert_eq!(both, [""; 0]);
    }
}
