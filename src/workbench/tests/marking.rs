//! Right work is marked right, and in wrong work the first fault is the one that is named.

use proptest::prelude::*;
use proptest::sample::Index;

use super::{any_problem, derive, order, plain_term, problem_of, rules, seeded, spelling};
use crate::workbench::marking::{End, Review, Verdict};
use crate::workbench::sheet::{Printer, Sheet};
use crate::workbench::system::System;
use crate::workbench::worked::Worked;
use crate::workbench::{
    Algorithm, Comparison, Derivation, Equation, Problem, Rule, Rules, Scheme, Spelling,
    Substitution,
};

const SCHEME: Scheme<'_> = Scheme {
    algorithm: Algorithm::Rules,
    rules: None,
    occurs_check: true,
    commutative: &[],
    is_triangular: false,
};

#[track_caller]
fn review(scheme: &Scheme<'_>, problem: &Problem, text: &str, spelling: &Spelling) -> Review {
    scheme.review(problem, None, text, spelling).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[track_caller]
fn assert_right(scheme: &Scheme<'_>, problem: &Problem, text: &str, spelling: &Spelling) {
    let review = review(scheme, problem, text, spelling);
    let report = || Sheet::of_review(&review, &Printer::new(spelling)).to_text();
    assert!(review.is_right() && review.unread.is_empty(), "{text}\n{}", report());
}

/// The number of the step that is named as wrong.
fn wrong_step(review: &Review) -> Option<usize> {
    match &review.verdict {
        Verdict::Derivation(it) if matches!(it.end, End::WrongStep { .. }) => {
            Some(it.right_steps + 1)
        }
        _ => None,
    }
}

fn is_equivalent(one: &System, other: &System) -> bool {
    let mgu = |system: &System| system.all().cloned().collect::<Problem>().mgu();
    match (mgu(one), mgu(other)) {
        (Ok(one), Ok(other)) => matches!(one.compare(&other), Comparison::Equivalent(_)),
        (one, other) => one.is_err() && other.is_err(),
    }
}

/// Each rule, and what it left unless it failed.
type Steps = Vec<(Rule, Option<System>)>;

fn steps(problem: &Problem, rules: Rules, order: &[Index]) -> Steps {
    let derivation = derive(Derivation::new(problem, rules), order);
    derivation
        .steps()
        .iter()
        .map(|it| (it.rule(), it.after.clone().map(|(system, _)| system)))
        .collect()
}

/// Ways to write a step: `N` is its number, `R` its rule, `S` its set and `B` that without braces.
const STYLES: &[&str] = &[
    "\nS",
    " ⇒ S",
    "\n=> (R) S",
    "\nN. S  by R",
    "\nN) rule R: S",
    "\n  ↓ R\nS",
    "\n| N | R | S |",
    "\nStep N: B  (R)",
];

/// A derivation as a student might write it, with the equations of each set in another order.
fn by_hand(problem: &Problem, steps: &Steps, rules: Rules, style: &str) -> String {
    let printer = Printer::new(&Spelling::prolog());
    let mut text = printer.system(&System::start(problem, rules), rules);
    for ((rule, system), number) in steps.iter().zip(1..) {
        let reversed = system.clone().map(|mut system| {
            system.equations.reverse();
            system
        });
        let set = reversed.map_or("⊥".into(), |it| printer.system(&it, rules).replace("{}", "∅"));
        text.extend(style.chars().map(|part| match part {
            'N' => format!("{number}"),
            'R' => rules.name(*rule).into(),
            'S' if !style.contains("Step") => set.clone(),
            'B' if rules == Rules::System => set.clone(),
            'B' => set.replace(['{', '}'], ""),
            other => other.into(),
        }));
    }
    text
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_printed_derivation_passes(problem in any_problem(), rules in rules(), order in order(), spelling in spelling()) {
        let by_rules = |derivation| Worked::by_rules(problem.clone(), derive(derivation, &order)).unwrap();
        let start = Derivation::new(&problem, rules);
        for (worked, scheme) in [
            (by_rules(start.clone()), SCHEME),
            (by_rules(start.clone()), Scheme { rules: Some(rules), ..SCHEME }),
            (by_rules(start.without_occurs_check()), Scheme { occurs_check: false, ..SCHEME }),
            (Worked::by_robinson(problem.clone()), SCHEME),
            (Worked::by_multiequations(problem.clone()), SCHEME),
        ] {
            let printer = Printer::new(&spelling);
            let text = Sheet::of_worked(&worked, &printer).to_text();
            prop_assume!(!printer.has_abridged());
            assert_right(&scheme, &problem, &text, &spelling);
        }
    }

    #[test]
    fn a_derivation_by_hand_passes_and_is_unfinished_before_its_end(
        problem in problem_of(plain_term()), rules in rules(), order in order(), style in prop::sample::select(STYLES),
    ) {
        let (mut steps, spelling) = (steps(&problem, rules, &order), Spelling::prolog());
        assert_right(&SCHEME, &problem, &by_hand(&problem, &steps, rules, style), &spelling);
        if steps.pop().is_some() && !steps.is_empty() {
            let text = by_hand(&problem, &steps, rules, style);
            let verdict = review(&SCHEME, &problem, &text, &spelling).verdict;
            prop_assert!(matches!(verdict, Verdict::Derivation(it) if matches!(it.end, End::Unfinished(_))), "{}", text);
        }
    }

    #[test]
    fn a_step_that_is_changed_is_the_one_named(
        problem in problem_of(plain_term()), rules in rules(), order in order(), style in prop::sample::select(STYLES),
        [step, place] in any::<[Index; 2]>(), term in plain_term(), change in 0..5,
    ) {
        let mut steps = steps(&problem, rules, &order);
        prop_assume!(!steps.is_empty());
        let index = step.index(steps.len());
        let before = index.checked_sub(1).and_then(|it| steps[it].1.clone()).unwrap_or(System::start(&problem, rules));
        let (rule, written) = &mut steps[index];
        let is_wrong = match (written.as_mut().filter(|it| !it.equations.is_empty()), change) {
            (Some(system), 0..3) => {
                let at = place.index(system.equations.len());
                match change {
                    0 => system.equations[at].right = term,
                    1 => drop(system.equations.remove(at)),
                    _ => system.equations.push(Equation { left: "c".parse()?, right: term }),
                }
                change == 2 || !is_equivalent(system, &before)
            }
            (Some(_), 3) => written.take().is_some() && problem.mgu().is_ok(),
            _ => {
                *rule = if *rule == Rule::Orient { Rule::Decompose } else { Rule::Orient };
                style.contains('R') && written.as_ref().is_none_or(|it| it.all().count() != before.all().count() || *rule == Rule::Decompose && !it.is_same(&before))
            }
        };
        let text = by_hand(&problem, &steps, rules, style);
        let named = wrong_step(&review(&SCHEME, &problem, &text, &Spelling::prolog()));
        prop_assert!(!is_wrong || named == Some(index + 1), "{}\n{:?}", text, named);
    }

    #[test]
    fn a_round_that_is_changed_is_the_one_named(problem in problem_of(plain_term()), place in any::<Index>()) {
        let spelling = Spelling::prolog();
        for worked in [Worked::by_robinson(problem.clone()), Worked::by_multiequations(problem.clone())] {
            let mut text = Sheet::of_worked(&worked, &Printer::new(&spelling)).to_text();
            let start = text.find("\n1 ").or(text.find("Step 1:")).unwrap_or(text.len());
            let end = text.rfind("\n\n").unwrap().max(start);
            let is_constant = |at: &usize| text[*at..].starts_with(['a', 'b']) && !text[at + 1..].starts_with(char::is_alphabetic);
            let constants: Vec<usize> = (start..end).filter(|&at| text.is_char_boundary(at)).filter(is_constant).collect();
            let Some(&at) = constants.get(place.index(constants.len().max(1))).filter(|&&at| !text[at..].starts_with("a cycle")) else { continue };
            text.replace_range(at..=at, "c");
            let is_round = |line: &&str| line.starts_with(|it: char| ('1'..='9').contains(&it)) || line.contains(": select");
            let round = text[..at].lines().filter(is_round).count();
            prop_assert_eq!(wrong_step(&review(&SCHEME, &problem, &text, &spelling)), Some(round), "{}", text);
        }
    }

    #[test]
    fn an_answer_is_marked_alike_in_each_form(problem in any_problem(), other in any_problem(), spelling in spelling()) {
        let printer = Printer::new(&spelling);
        prop_assert_eq!(review(&SCHEME, &problem, "fail", &spelling).is_right(), problem.mgu().is_err());
        for answer in [problem.mgu(), other.mgu()].into_iter().flatten() {
            let is_mgu = problem.mark(&answer).most_general.is_ok();
            for text in [printer.substitution(&answer), printer.equations(&answer.equations())] {
                prop_assert_eq!(review(&SCHEME, &problem, &text, &spelling).is_right(), is_mgu, "{}", text);
            }
        }
    }

    #[test]
    fn a_commutative_set_passes_only_if_it_is_complete_and_minimal([left, right] in [plain_term(), plain_term()], pairs in problem_of(plain_term())) {
        let sides = |it: &Equation| [("g", &it.left, &left), ("g", &right, &it.right)].map(|(name, a, b)| crate::term::Term::function(name, [a.clone(), b.clone()]));
        let problem = Problem::of_terms(&sides(&pairs.equations()[0]));
        let (scheme, spelling) = (Scheme { commutative: &["g"], ..SCHEME }, Spelling::prolog());
        let (printer, unifiers) = (Printer::new(&spelling), problem.commutative_unifiers(&["g"]));
        let text = Sheet::of_unifiers(&unifiers, "Unifiers, none an instance of another", &printer).to_text();
        assert_right(&scheme, &problem, &text, &spelling);
        let is_right = |set: &[Substitution]| review(&scheme, &problem, &printer.set(set, |it| printer.substitution(it)), &spelling).is_right();
        if let [first, rest @ ..] = &unifiers.found[..] {
            prop_assert!(is_right(&unifiers.found));
            prop_assert!(rest.is_empty() || !is_right(rest));
            prop_assert!(!is_right(&[&unifiers.found[..], &unifiers.found[..1]].concat()));
            let too_special = first.then(&"{Q/a}".parse()?);
            prop_assert!(!is_right(&[&[too_special], rest].concat()));
        }
    }

    #[test]
    fn the_reason_that_any_order_gives_is_accepted(problem in problem_of(plain_term()), rules in rules(), order in order()) {
        if let Some(Err(failure)) = derive(Derivation::new(&problem, rules), &order).result() {
            prop_assert!(problem.can_fail_by(failure.rule()));
        }
    }
}

const WORDS: &[&str] = &[
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "{}",
    "∅",
    "X",
    "a",
    "f",
    "=",
    "≈",
    "/",
    ",",
    ";",
    ":",
    ".",
    "1",
    "5",
    "\n",
    "=>",
    "==>",
    "->",
    "-",
    "|",
    "%",
    "'",
    "fail",
    "no",
    "mgu",
    "Dec",
    "clash",
    "on",
    "Step",
    "U",
    "select",
    "(1, 2, 3)",
    "{X = a}",
    "{X/a}",
    "X = a",
    "⟨",
    "⟩",
    "?-",
    "é",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gets_a_verdict_or_an_error(words in prop::collection::vec((prop::sample::select(WORDS), any::<bool>()), 0..9)) {
        let text: String = words.iter().flat_map(|&(word, is_spaced)| [word, if is_spaced { " " } else { "" }]).collect();
        let (problem, spelling) = ("f(X, b) = f(c, Y)".parse()?, Spelling::prolog());
        for scheme in [
            SCHEME,
            Scheme { rules: Some(Rules::System), ..SCHEME },
            Scheme { algorithm: Algorithm::Robinson, ..SCHEME },
            Scheme { algorithm: Algorithm::Multiequations, ..SCHEME },
            Scheme { commutative: &["f"], ..SCHEME },
        ] {
            // None of the words can give X its value.
            let review = scheme.review(&problem, None, &text, &spelling);
            prop_assert!(!review.is_ok_and(|it| it.is_right()), "{}", text);
        }
    }
}
