//! The shape of the crate: which module may use which, and where a type's methods live.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Within these layers, no file imports another that leads back to it.
const WITHOUT_CIRCLES: &[&str] =
    &["host", "unifier", "engine", "explain", "analysis", "web", "cli"];

/// `Term` is public, and 0.1 gave it methods that need the reader, the writer and the workbench.
const SPREAD_TYPES: &[&str] = &["Term"];

/// The code of each file, without comments or unit tests, by the path of its module.
type Modules = BTreeMap<Vec<String>, String>;

pub fn modules() -> Modules {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut found) = (vec![root.clone()], Modules::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs") {
            let relative = path.strip_prefix(&root).unwrap().with_extension("");
            let names = relative.iter().map(|it| it.to_str().unwrap().to_owned());
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(names.filter(|it| it != "mod").collect(), code.join("\n"));
        }
    }
    let layers = layers();
    found.retain(|path, _| layers.contains(&&*path[0]) && !path.contains(&"tests".into()));
    found
}

/// The modules in the order in which `lib.rs` declares them.
fn layers() -> Vec<&'static str> {
    let lines = include_str!("../lib.rs").lines().map(|line| line.trim_start_matches("pub "));
    let names = lines.filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    names.filter(|&name| name != "tests").collect()
}

fn word(text: &str) -> &str {
    &text[..text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len())]
}

/// The paths that `text` starts with: one, or one for each item of a `{…}` list.
fn paths(text: &str) -> Vec<Vec<&str>> {
    let (mut path, mut rest) = (Vec::new(), text);
    while let Some(more) = rest[word(rest).len()..].strip_prefix("::") {
        path.push(word(rest));
        rest = more;
    }
    let items = match rest.strip_prefix('{') {
        Some(list) => list.split(';').take(1).flat_map(|it| it.split(',')).map(str::trim).collect(),
        None => vec![rest],
    };
    items.into_iter().map(|item| [&path[..], &[word(item)]].concat()).collect()
}

/// The modules that the code of the module at `own` names.
fn imports(modules: &Modules, own: &[String]) -> BTreeSet<Vec<String>> {
    let code = &modules[own];
    let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root));
    let starts = starts.map(|(at, _)| at);
    let starts = starts.filter(|&at| !code[..at].ends_with(':') && !code[..at].ends_with("(in "));
    let children = code.match_indices("use ").map(|(at, _)| at + "use ".len());
    let resolve = |path: Vec<&str>| {
        let mut full = own.to_vec();
        for name in path {
            match name {
                "crate" => full.clear(),
                "super" => drop(full.pop()),
                _ => full.push(name.into()),
            }
        }
        (1..=full.len()).rev().map(|end| full[..end].to_vec()).find(|it| modules.contains_key(it))
    };
    let found = starts.chain(children).flat_map(|at| paths(&code[at..])).filter_map(resolve);
    found.filter(|it| it != own).collect()
}

#[test]
fn a_layer_uses_only_those_above_it() {
    let (modules, layers) = (modules(), layers());
    let rank = |path: &[String]| layers.iter().position(|&it| it == path[0]);
    let mut faults = Vec::new();
    for own in modules.keys() {
        let below = imports(&modules, own).into_iter().filter(|it| rank(it) > rank(own));
        faults.extend(below.map(|it| format!("{} uses {}", own.join("/"), it.join("/"))));
    }
    assert!(modules.len() > 100 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_imports_go_round_in_a_circle() {
    let modules = modules();
    let checked = modules.keys().filter(|it| WITHOUT_CIRCLES.contains(&&*it[0]));
    let mut graph: BTreeMap<_, _> = checked.map(|it| (it.clone(), imports(&modules, it))).collect();
    // What is left when no more sources or sinks can be removed lies on a circle.
    loop {
        let is_end = |&own: &&Vec<String>| {
            graph[own].iter().all(|it| !graph.contains_key(it))
                || graph.values().all(|it| !it.contains(own))
        };
        let Some(end) = graph.keys().find(is_end).cloned() else { break };
        graph.remove(&end);
    }
    assert_eq!(graph.keys().map(|it| it.join("/")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_methods_of_a_type_live_in_its_own_layer() {
    let (modules, layers) = (modules(), layers());
    let defines = |layer: &str, name: &str| {
        let code = modules.iter().filter(|(path, _)| path[0] == layer).map(|(_, code)| code);
        let mut after = code.flat_map(|it| it.split("struct ").chain(it.split("enum ")));
        after.any(|rest| word(rest) == name)
    };
    let mut faults = Vec::new();
    for (path, code) in &modules {
        let heads = code.lines().filter(|it| it.starts_with("impl") && !it.contains(" for "));
        for head in heads {
            let generics = head.strip_prefix("impl<").and_then(|it| it.split_once("> "));
            let name = word(generics.map_or(&head["impl ".len()..], |(_, rest)| rest));
            let is_foreign = !defines(&path[0], name) && layers.iter().any(|it| defines(it, name));
            if is_foreign && !SPREAD_TYPES.contains(&name) {
                faults.push(format!("{}: {head}", path.join("/")));
            }
        }
    }
    assert_eq!(faults, [""; 0], "use a function or an extension trait");
}
