//! Every built-in, called with seeded awkward arguments in a scratch folder.

use crate::support::Folder;

/// These end the run or the query, as they should.
const FINAL: [&str; 2] = ["halt", "abort"];

/// The name and arity of each predicate in the manual, which a test keeps current.
fn built_ins() -> impl Iterator<Item = (String, usize)> {
    let rows =
        include_str!("../../docs/builtins.md").lines().filter_map(|line| line.strip_prefix("| `"));
    let heads = rows.flat_map(|row| row.split("` |").next().unwrap().split("`<br>`"));
    heads.map(|head| head.rsplit_once(" is ").map_or(head, |(head, _)| head)).map(|head| {
        match (head.split_once('('), &head.split(' ').collect::<Vec<_>>()[..]) {
            (Some((name, arguments)), _) => (name.into(), arguments.split(',').count()),
            (None, [_, operator, _]) => (operator.to_string(), 2),
            _ => (head.into(), 0),
        }
    })
}

#[test]
fn no_built_in_panics_or_hangs() {
    let (mut count, mut faults) = (0, Vec::new());
    for (name, arity) in built_ins().filter(|(name, _)| !FINAL.contains(&&**name)) {
        let goal = format!("try('{}', {arity})", name.replace('\\', "\\\\"));
        let run = Folder::with("awkward.pl", include_str!("awkward.pl")).run(&[
            "--stack-limit",
            "1m",
            "awkward.pl",
            "-g",
            &goal,
        ]);
        if run.status != Some(0) {
            faults.push(format!(
                "{name}/{arity}: {:?} {:?}",
                run.status,
                run.stderr.lines().rev().take(3).collect::<Vec<_>>()
            ));
        }
        count += 1;
    }
    assert!(count > 300 && faults.is_empty(), "{count} built-ins:\n{}", faults.join("\n"));
}
