//! Looking up what a predicate does.

use super::arguments::TermArguments;
use super::stream_access::StreamAccess;
use super::table;
use super::text::TextTerms;
use crate::engine::Machine;
use crate::load::Library;
use crate::store::{Atom, Cell, Outcome};

table! {
    Inline "help" "Says how to use the prompt." => |m, []| m.print(m.host.streams.current_output, OVERVIEW);
    Inline "help(+Topic)" "Describes the predicates called Name or Name/Arity, or those of a library." => help;
    Inline "apropos(+Word)" "Lists the predicates that have Word in their name or description." => apropos;
}

const OVERVIEW: &str = "\
Type a query and end it with a full stop. Press ; for the next answer, and Enter to stop.

  [file].          load file.pl            make.           load the files that have changed
  [user].          type clauses, to Ctrl-D listing(name).  show a predicate's clauses
  help(append).    describe a predicate    apropos(list).  search the descriptions
  Tab              complete a name         Ctrl-C          stop a query
  tree(Goal).      draw the search         why_not(Goal).  explain a failure
  proof(Goal).     show the proofs         trace, Goal.    go step by step
  halt.            leave, as does Ctrl-D
";

/// What the manual says about one predicate, or a family of them.
pub struct Topic {
    pub modes: Vec<&'static str>,
    pub help: String,
    pub library: Option<&'static str>,
}

pub fn topics(m: &Machine) -> impl Iterator<Item = Topic> {
    let rows = m.builtin_rows().filter(|row| !row.modes.starts_with('$'));
    let built_in =
        rows.map(|row| Topic { modes: vec![row.modes], help: row.help.into(), library: None });
    built_in.chain(Library::all().flat_map(|library| {
        let name = (!library.is_system()).then_some(library.name);
        library.entries().map(move |entry| Topic {
            modes: entry.modes,
            help: entry.help,
            library: name,
        })
    }))
}

fn head(modes: &str) -> &str {
    modes.rsplit_once(" is ").map_or(modes, |(head, _)| head)
}

/// Whether the mode line is that of a non-terminal, whose predicate has two more arguments.
#[cfg(all(feature = "web", target_family = "wasm"))]
pub fn is_non_terminal(modes: &str) -> bool {
    head(modes).ends_with("//")
}

/// The name and the arity in a mode line such as `append(?A, ?B) is det` or `?X \= ?Y is semidet`.
pub fn signature(modes: &str) -> (&str, usize) {
    let head = head(modes).trim_end_matches("//");
    match (head.split_once('('), &head.split(' ').collect::<Vec<_>>()[..]) {
        (Some((name, arguments)), _) => (name, arguments.split(',').count()),
        (None, &[_, operator, _]) => (operator, 2),
        _ => (head, 0),
    }
}

fn help(m: &mut Machine, [topic]: [Cell; 1]) -> Outcome {
    let (name, arity) = m
        .state
        .store
        .matches(topic, Atom::SLASH)
        .map_or((topic, None), |[name, arity]| (name, Some(arity)));
    let (name, arity) = (
        m.state.store.name_argument(name)?,
        arity.map(|it| m.state.store.count_argument(it)).transpose()?,
    );
    let is_wanted = |modes: &&str| {
        signature(modes).0 == name && arity.is_none_or(|it| it == signature(modes).1)
    };
    let describe = |it: Topic| {
        let origin =
            it.library.map(|name| format!("    From library({name}).\n")).unwrap_or_default();
        format!("{}\n    {}\n{origin}", it.modes.join("\n"), it.help)
    };
    let mut text: String =
        topics(m).filter(|it| it.modes.iter().any(is_wanted)).map(describe).collect();
    if text.is_empty() {
        text = summary(topics(m).filter(|it| it.library == Some(name)));
    }
    if text.is_empty() {
        text =
            format!("There is no help on that. Try apropos({}).\n", crate::syntax::atom_text(name));
    }
    m.print(m.host.streams.current_output, &text)
}

fn apropos(m: &mut Machine, [word]: [Cell; 1]) -> Outcome {
    let word = m.state.store.atomic_argument(word)?.to_lowercase();
    let (named, others): (Vec<_>, Vec<_>) =
        topics(m).partition(|it| it.modes.iter().any(|modes| signature(modes).0.contains(&word)));
    let text = summary(
        named
            .into_iter()
            .chain(others.into_iter().filter(|it| it.help.to_lowercase().contains(&word))),
    );
    m.print(
        m.host.streams.current_output,
        if text.is_empty() { "Nothing has that word.\n" } else { &text },
    )
}

/// A line for each topic, with the first sentence of its help.
fn summary(topics: impl Iterator<Item = Topic>) -> String {
    let line = |topic: Topic| {
        let (name, arity) = signature(topic.modes[0]);
        format!(
            "{:<28} {}\n",
            format!("{name}/{arity}"),
            topic.help.split_inclusive(". ").next().unwrap_or_default().trim_end()
        )
    };
    topics.map(line).collect()
}
