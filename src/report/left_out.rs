//! The parts of SWI-Prolog that Herbrand leaves out on purpose, so that messages can say so.

struct Part {
    name: &'static str,
    /// How the names of its libraries start, and those of its predicates.
    libraries: &'static [&'static str],
    predicates: &'static [&'static str],
}

const PARTS: &[Part] = &[
    Part {
        name: "threads are",
        libraries: &["thread_pool", "threadutil", "rwlocks"],
        predicates: &[
            "thread_create",
            "thread_join",
            "thread_exit",
            "thread_detach",
            "thread_wait",
            "thread_update",
            "thread_pool_",
        ],
    },
    Part {
        name: "engines are",
        libraries: &[],
        predicates: &["engine_", "current_engine", "is_engine", "lazy_engine_next"],
    },
    Part {
        name: "xpce is",
        libraries: &["pce", "gui_tracer"],
        predicates: &["pce_", "gtrace", "guitracer", "emacs"],
    },
    Part { name: "most of http is", libraries: &["http"], predicates: &["http_"] },
];

fn note(name: &str, starts: fn(&Part) -> &'static [&'static str]) -> Option<String> {
    let part =
        PARTS.iter().find(|part| starts(part).iter().any(|start| name.starts_with(start)))?;
    Some(format!("{} left out of Herbrand on purpose", part.name))
}

pub fn library(name: &str) -> Option<String> {
    note(name, |part| part.libraries)
}

pub fn predicate(indicator: &str) -> Option<String> {
    note(indicator, |part| part.predicates)
}
