//! Properties of what the workbench prints, reads and marks, on seeded random problems.

mod exercises;
mod marking;
mod reading;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use super::{Derivation, Equation, Problem, Rules, Spelling, Term};

const VARIABLES: [&str; 4] = ["X", "Y", "Z", "X₁"];

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1982), failure_persistence: None, ..Config::default() }
}

/// Terms whose symbols are `constants`, which are Prolog text, and `functions`.
fn term_of(constants: &'static [&str], functions: &'static [&str]) -> BoxedStrategy<Term> {
    let constant = select(constants).prop_map(|text| text.parse::<Term>().unwrap());
    let leaf = prop_oneof![3 => select(&VARIABLES).prop_map(Term::variable), 2 => constant];
    let compound = move |part| {
        (select(functions), prop::collection::vec(part, 1..3))
            .prop_map(|(name, parts)| Term::function(name, parts))
    };
    leaf.prop_recursive(2, 6, 2, compound).boxed()
}

/// A term of the kind that a course would set.
fn plain_term() -> BoxedStrategy<Term> {
    term_of(&["a", "b"], &["f", "g"])
}

/// A term whose symbols look like signs, rules, or other things that the workbench prints.
fn awkward_term() -> BoxedStrategy<Term> {
    const CONSTANTS: &[&str] = &[
        "a", "'A'", "'a b'", "''", "\"a, b\"", "1", "5", "-1", "1.0e10", "[]", "{}", "fail", "no",
        "check", "delete", "mgu", "'Or'", "∅", "⊥", "≈", "⇒", "'=>'", "'='", "'-'", "';'", "','",
        "'|'", "'%'", "')'", "'@\\\\'", "'@.'", "'a''b'", "'a₁'", "mod", "ёж",
    ];
    const FUNCTIONS: &[&str] = &[
        "f", "F", "-", "+", "/", "->", "=", ":", ",", ";", ".", "{}", "mod", "\\+", "=>", "⋅", "¬",
        "≈", "a b", "or", "delete", "clash",
    ];
    term_of(CONSTANTS, FUNCTIONS)
}

/// The sides of most equations share their roots, so that derivations do not fail at once.
fn problem_of(term: BoxedStrategy<Term>) -> BoxedStrategy<Problem> {
    let variable = select(&VARIABLES).prop_map(Term::variable);
    let pair = prop_oneof![
        3 => (variable.clone(), term.clone()),
        3 => (term.clone(), variable),
        1 => (term.clone(), term.clone()),
        1 => term.prop_map(|both| (both.clone(), both)),
    ];
    let applied = prop::collection::vec(pair.clone(), 1..4).prop_map(|pairs| {
        let (left, right): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
        (Term::function("p", left), Term::function("p", right))
    });
    let equation = prop_oneof![pair, applied].prop_map(|(left, right)| Equation { left, right });
    prop::collection::vec(equation, 1..3).prop_map(Problem::from_iter).boxed()
}

fn any_problem() -> impl Strategy<Value = Problem> {
    prop_oneof![problem_of(plain_term()), problem_of(awkward_term())]
}

fn spelling() -> impl Strategy<Value = Spelling> {
    let plain = [Spelling::prolog(), Spelling::with_variables(VARIABLES)];
    select([plain.clone(), plain.map(Spelling::term_first)].concat())
}

fn order() -> impl Strategy<Value = Vec<Index>> {
    prop::collection::vec(any::<Index>(), 8)
}

/// Takes a derivation to its end in the given order.
fn derive(mut derivation: Derivation, order: &[Index]) -> Derivation {
    for choice in order.iter().cycle() {
        let choices = derivation.choices();
        if choices.is_empty() {
            break;
        }
        derivation.choose(*choice.get(&choices)).unwrap();
    }
    derivation
}

fn rules() -> impl Strategy<Value = Rules> {
    select(&Rules::ALL)
}
