//! The solutions of `herbrand subst`.

use serde_json::json;

use super::Solution;
use super::json::substitution_json;
use crate::options::VARIABLES;
use crate::term::{Names, Term};
use crate::workbench::generalisation::Generalisation;
use crate::workbench::sheet::{Line, Printer, Sheet, math, words};
use crate::workbench::{Comparison, Spelling, Substitution};

/// Which of the substitutions in a composition is applied first.
#[derive(Clone, Copy)]
pub enum Order {
    LeftToRight,
    RightToLeft,
}

fn solution(lines: impl IntoIterator<Item = Line>, json: serde_json::Value) -> Solution {
    let mut sheet = Sheet::default();
    lines.into_iter().for_each(|line| sheet.say(line));
    Solution { sheet, json, holds: true }
}

pub fn of_term(term: &Term, printer: &Printer) -> Solution {
    solution([math(printer.term(term))], json!({ "term": printer.term(term) }))
}

/// Books disagree on which way round a composition is written, so the output says it in words.
pub fn compose(mut parts: Vec<Substitution>, order: Order, printer: &Printer) -> Solution {
    let name = match order {
        Order::LeftToRight => "left_to_right",
        Order::RightToLeft => {
            parts.reverse();
            "right_to_left"
        }
    };
    let composed = parts.iter().fold(Substitution::default(), |first, next| first.then(next));
    let labels = std::iter::once("First ").chain(std::iter::repeat(", then "));
    let order = labels.zip(&parts).fold(Line::default(), |line, (label, part)| {
        line.words(label).math(printer.substitution(part))
    });
    let json = json!({ "substitution": substitution_json(&composed, printer), "order": name });
    solution([order.words(":"), math(printer.substitution(&composed))], json)
}

pub fn compare(first: &Substitution, second: &Substitution, printer: &Printer) -> Solution {
    let comparison = first.compare(second);
    let (relation, phrase, witness) = match &comparison {
        Comparison::MoreGeneral(witness) => {
            ("more_general", " is more general than ", Some((first, witness, second)))
        }
        Comparison::LessGeneral(witness) => {
            ("less_general", " is less general than ", Some((second, witness, first)))
        }
        Comparison::Equivalent(witness) => {
            ("equivalent", " is equal up to a renaming to ", Some((first, witness, second)))
        }
        Comparison::Incomparable => ("incomparable", " is incomparable with ", None),
    };
    let show = |substitution| printer.substitution(substitution);
    let mut json = json!({ "relation": relation });
    let reason = match witness {
        Some((general, witness, instance)) => {
            json["witness"] = substitution_json(witness, printer);
            math(show(general))
                .words(" and then the witness ")
                .math(show(witness))
                .words(" is ")
                .math(show(instance))
                .words(".")
        }
        None => words("No substitution after either one gives the other on every variable."),
    };
    solution([math(show(first)).words(phrase).math(show(second)).words("."), reason], json)
}

pub fn classify(substitution: &Substitution, printer: &Printer) -> Solution {
    let texts = |names: Names| names.iter().map(ToString::to_string).collect::<Vec<_>>();
    let (domain, variables) = (texts(substitution.domain()), texts(substitution.range_variables()));
    let range: indexmap::IndexSet<String> =
        substitution.range().map(|term| printer.term(term)).collect();
    let range: Vec<String> = range.into_iter().collect();
    let set = |members: &[String]| math(printer.set(members, String::clone));
    let idempotent = match substitution.variable_on_both_sides() {
        Some(name) => words("no: ").math(&*name).words(" is in its domain and also in its range"),
        None => words("yes"),
    };
    let renaming =
        if substitution.is_renaming() { "yes" } else { "no: it does not permute its domain" };
    let mut sheet = Sheet::default();
    sheet.fields([
        [words("domain"), set(&domain)],
        [words("range"), set(&range)],
        [words("range variables"), set(&variables)],
        [words("idempotent"), idempotent],
        [words("renaming"), words(renaming)],
    ]);
    let json = json!({
        "domain": domain,
        "range": range,
        "range_variables": variables,
        "idempotent": substitution.is_idempotent(),
        "renaming": substitution.is_renaming(),
    });
    Solution { sheet, json, holds: true }
}

pub fn match_terms(pattern: &Term, term: &Term, printer: &Printer) -> Solution {
    let Some(matcher) = pattern.match_to(term) else {
        let line = math(printer.term(term))
            .words(" is not an instance of ")
            .math(printer.term(pattern))
            .words(".");
        return Solution {
            holds: false,
            ..solution([line], json!({ "matches": false, "variants": false }))
        };
    };
    let renaming = pattern.renaming_to(term);
    let json = json!({ "matches": true, "variants": renaming.is_some(), "substitution": substitution_json(&matcher, printer) });
    let variants = renaming.map(|it| {
        words("The terms are variants, by the renaming ").math(printer.substitution(&it)).words(".")
    });
    solution([math(printer.substitution(&matcher))].into_iter().chain(variants), json)
}

pub fn of_substitution(substitution: &Substitution, printer: &Printer) -> Solution {
    let json = json!({ "substitution": substitution_json(substitution, printer) });
    solution([math(printer.substitution(substitution))], json)
}

pub fn generalise(terms: &[Term], spelling: &Spelling, printer: &Printer) -> Solution {
    let Generalisation { term, instances } = Generalisation::of(terms, spelling);
    let substitutions: Vec<_> = instances.iter().map(|it| substitution_json(it, printer)).collect();
    let json = json!({ "term": printer.term(&term), "substitutions": substitutions });
    let back = instances.iter().zip(terms).map(|(substitution, term)| {
        math(printer.substitution(substitution))
            .words(" turns it into ")
            .math(printer.term(term))
            .words(".")
    });
    let is_unlisted =
        |name: &&str| spelling.variables.as_ref().is_some_and(|it| !it.contains(*name));
    let unlisted: Vec<&str> = term.variables().into_iter().filter(is_unlisted).collect();
    let note = (!unlisted.is_empty()).then(|| {
        words("To read this back, add ").math(unlisted.join(",")).words(format!(" to {VARIABLES}."))
    });
    let first = words("Least general generalisation: ").math(printer.term(&term));
    solution([first].into_iter().chain(back).chain(note), json)
}
