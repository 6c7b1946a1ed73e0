//! The predicates that the directives of `library(record)`, `library(persistency)` and CHR define.
//!
//! Those directives are expanded by hooks, whose results the analysis does not see.

use super::definitions::Head;
use super::goals::Goal;
use super::subterm::Subterm;
use super::value::{Indicator, Kind};

/// Whether the goal of a directive is a declaration of CHR's, which is no predicate.
pub fn is_chr_declaration(goal: &Goal<'_>) -> bool {
    let unary =
        ["chr_constraint", "chr_type", "chr_declaration", "chr_preprocessor", "constraints"];
    (goal.arity == 1 && unary.contains(&goal.name)) || (goal.name, goal.arity) == ("chr_option", 2)
}

pub fn generated_by(goal: &Goal<'_>) -> Vec<Head> {
    let predicates = match (goal.name, goal.arity) {
        ("record", 1) => record_predicates,
        ("persistent", 1) => persistent_predicates,
        ("chr_constraint" | "constraints", 1) => constraint_predicate,
        _ => return Vec::new(),
    };
    let (mut pending, mut found) = (goal.term.arguments(), Vec::new());
    while let Some(term) = pending.pop() {
        if let Some([first, rest]) = term.matches(",") {
            pending.extend([rest, first]);
        } else if let Some((name, _)) = term.functor() {
            found.extend(predicates(name, &term.arguments()).into_iter().map(|(name, arity)| {
                let predicate = Indicator { module: goal.module.into(), name: name.into(), arity };
                Head { predicate, kind: Kind::Assertion, span: term.span() }
            }));
        }
    }
    found
}

/// A constraint is given as `Name/Arity`, or with its modes.
fn constraint_predicate(name: &str, arguments: &[Subterm<'_>]) -> Vec<(String, usize)> {
    match arguments {
        [own, arity]
            if name == "/"
                && let Some((own, arity)) = own.atom().zip(arity.count()) =>
        {
            vec![(own.into(), arity)]
        }
        _ => vec![(name.into(), arguments.len())],
    }
}

fn record_predicates(record: &str, fields: &[Subterm<'_>]) -> Vec<(String, usize)> {
    let mut found = vec![
        (format!("is_{record}"), 1),
        (format!("default_{record}"), 1),
        (format!("make_{record}"), 2),
        (format!("make_{record}"), 3),
        (format!("{record}_data"), 3),
        (format!("set_{record}_field"), 3),
        (format!("set_{record}_fields"), 3),
        (format!("set_{record}_fields"), 4),
    ];
    for &field in fields {
        let typed = field.matches("=").map_or(field, |[typed, _default]| typed);
        let Some(name) = typed.matches(":").map_or(typed, |[name, _type]| name).atom() else {
            continue;
        };
        found.extend([
            (format!("{record}_{name}"), 2),
            (format!("set_{name}_of_{record}"), 2),
            (format!("set_{name}_of_{record}"), 3),
            (format!("nb_set_{name}_of_{record}"), 2),
        ]);
    }
    found
}

fn persistent_predicates(name: &str, fields: &[Subterm<'_>]) -> Vec<(String, usize)> {
    let prefixes = ["", "assert_", "asserta_", "retract_", "retractall_"];
    prefixes.map(|prefix| (format!("{prefix}{name}"), fields.len())).into()
}
