//! The documented predicates that no workload times.

use std::collections::BTreeSet;

use crate::driver::Topic;

const PAGES: [&str; 2] =
    [include_str!("../../docs/builtins.md"), include_str!("../../docs/libraries.md")];

/// The predicates that cannot be timed, by reason.
const UNTIMED: &[(&str, &str)] = &[
    ("End the run", "halt/0 halt/1 abort/0"),
    ("Wait for a person or a process", "get_single_char/1 sleep/1 shell/1 shell/2"),
    (
        "Print for a person to read",
        "help/0 help/1 apropos/1 statistics/0 explain_unify/2 tree/1 proof/1 why_not/1 \
         argv_usage/1 list_debug_topics/0 list_debug_topics/1 tty_clear/0 profile/1 profile/2",
    ),
    (
        "Steer the debugger",
        "trace/0 notrace/0 debug/0 nodebug/0 spy/1 nospy/1 nospyall/0 debugging/0 leash/1 visible/1",
    ),
    ("Run once in a program", "main/0 cd/0 arithmetic_function/1 module_transparent/1 det/1"),
    ("Only warns that it has no effect", "set_prolog_stack/2"),
];

/// `name/arity` for a mode line, such as `succ(?X, ?Y) is det`, `blanks//` or `?X \= ?Y`.
fn indicator(modes: &str) -> String {
    let head = modes.rsplit_once(" is ").map_or(modes, |(head, _)| head);
    let (head, hidden) = head.strip_suffix("//").map_or((head, 0), |head| (head, 2));
    let (name, arity) = match (head.split_once('('), head.split(' ').nth(1)) {
        (Some((name, arguments)), _) => {
            (name, arguments.split(", ").filter(|it| *it != "...)").count())
        }
        (None, Some(operator)) => (operator, 2),
        (None, None) => (head, 0),
    };
    format!("{}/{}", name.trim_matches('\''), arity + hidden)
}

fn documented() -> BTreeSet<String> {
    let rows = PAGES.iter().flat_map(|page| page.lines());
    let first_cells = rows.filter_map(|row| Some(row.strip_prefix("| `")?.split_once("` | ")?.0));
    first_cells.flat_map(|cell| cell.split("`<br>`")).map(indicator).collect()
}

pub fn print_uncalled(topics: &[Topic]) {
    let mut left = documented();
    let total = left.len();
    for called in topics.iter().flat_map(Topic::calls) {
        left.remove(called);
    }
    println!("\nThe timed goals call {} of the {total} documented predicates.", total - left.len());
    for (reason, predicates) in UNTIMED {
        println!("{reason}: {predicates}");
        left.retain(|it| !predicates.split(' ').any(|untimed| untimed == it));
    }
    if !left.is_empty() {
        println!("In need of a workload: {}", Vec::from_iter(left).join(" "));
    }
}
