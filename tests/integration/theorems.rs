//! The theorems of unification, on random problems.

use herbrand::unify::{
    Algorithm, Comparison, Derivation, Equation, Problem, Rule, Rules, Substitution, Term,
};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::oracle::{Bindings, VARIABLES, all_variables, canonical, term};
use crate::support::{answers, machine_with, seeded};

const NOTATIONS: [Rules; 5] =
    [Rules::Named, Rules::Numbered, Rules::Short, Rules::System, Rules::Cases];
const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::Rules, Algorithm::Robinson, Algorithm::Multiequations];

/// The most general instance of the variables that solves the equations. Two sets of equations have
/// the same unifiers exactly when this is the same.
fn solutions<'a>(equations: impl IntoIterator<Item = &'a Equation>) -> Option<Term> {
    let mut bindings = Bindings::default();
    equations.into_iter().try_for_each(|it| bindings.unify(&it.left, &it.right)).ok()?;
    Some(canonical(&bindings.apply(&all_variables())))
}

fn instance(substitution: &Substitution) -> Term {
    canonical(&substitution.apply(&all_variables()))
}

fn under(substitution: &Substitution, problem: &Problem) -> Problem {
    let apply = |it: &Equation| Equation {
        left: substitution.apply(&it.left),
        right: substitution.apply(&it.right),
    };
    problem.equations().iter().map(apply).collect()
}

/// The left sides as one term, and the right sides as another.
fn sides(problem: &Problem) -> [Term; 2] {
    let (left, right): (Vec<_>, Vec<_>) =
        problem.equations().iter().map(|it| (it.left.clone(), it.right.clone())).unzip();
    [left, right].map(|side| Term::function("t", side))
}

fn problem() -> impl Strategy<Value = Problem> {
    let equation = (term(), term()).prop_map(|(left, right)| Equation { left, right });
    prop::collection::vec(equation, 1..4).prop_map(Problem::from_iter)
}

fn substitution() -> impl Strategy<Value = Substitution> {
    prop::collection::vec((prop::sample::select(&VARIABLES), term()), 0..4)
        .prop_map(Substitution::new)
}

fn order() -> impl Strategy<Value = Vec<Index>> {
    prop::collection::vec(any::<Index>(), 16)
}

/// Takes a derivation to its end in the given order, and shows `watch` the state after each step.
fn derive(
    mut derivation: Derivation,
    order: &[Index],
    mut watch: impl FnMut(&Derivation),
) -> Derivation {
    for choice in order.iter().cycle().take(10_000) {
        let choices = derivation.choices();
        if choices.is_empty() {
            return derivation;
        }
        derivation.choose(*choice.get(&choices)).unwrap();
        watch(&derivation);
    }
    panic!("the derivation does not end");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_rule_keeps_the_unifiers_and_lowers_the_measure(problem in problem(), order in order()) {
        let expected = solutions(problem.equations());
        for rules in NOTATIONS {
            let start = Derivation::new(&problem, rules);
            let mut measure = start.measure();
            derive(start, &order, |derivation| {
                let rule = derivation.steps().last().unwrap().rule();
                if matches!(rule, Rule::Clash | Rule::OccursCheck) {
                    return assert_eq!(expected, None, "{rule:?} failed");
                }
                assert_eq!(solutions(derivation.equations()), expected, "{rules:?} {rule:?}");
                assert!(derivation.measure() < measure, "{rules:?} {rule:?}");
                measure = derivation.measure();
            });
        }
    }

    #[test]
    fn a_result_is_an_idempotent_relevant_mgu_and_unique_up_to_renaming(problem in problem(), order in order()) {
        let [left, right] = sides(&problem);
        let own = [left.variables(), right.variables()].concat();
        for rules in NOTATIONS {
            let result = derive(Derivation::new(&problem, rules), &order, |_| {}).result().unwrap();
            prop_assert_eq!(result.as_ref().ok().map(instance), solutions(problem.equations()));
            let (Ok(mgu), Ok(other)) = (result, problem.mgu()) else { continue };
            prop_assert_eq!(mgu.apply(&left), mgu.apply(&right));
            prop_assert_eq!(&mgu.then(&mgu), &mgu);
            let mut mentioned = mgu.iter().flat_map(|(name, term)| term.variables().into_iter().chain([name]));
            prop_assert!(mentioned.all(|name| own.contains(&name)));
            let Comparison::Equivalent(renaming) = mgu.compare(&other) else { panic!("{mgu} {other}") };
            prop_assert!(renaming.is_renaming());
            prop_assert_eq!(mgu.then(&renaming), other);
        }
    }

    #[test]
    fn the_algorithms_the_solver_and_a_compiled_head_agree(problem in problem()) {
        let expected = solutions(problem.equations());
        for algorithm in ALGORITHMS {
            let found = problem.mgu_by(algorithm).ok();
            prop_assert_eq!(&found.as_ref().map(instance), &expected, "{:?}", algorithm);
        }
        let ([left, right], variables) = (sides(&problem), all_variables());
        let program = format!(":- set_prolog_flag(occurs_check, true).\nhead({variables}, {left}).");
        let mut machine = machine_with(&program);
        let check = expected.as_ref().map_or("true".into(), |it| format!("{variables} =@= {it}"));
        for goal in [format!("{left} = {right}"), format!("head({variables}, {right})")] {
            let count = answers(&mut machine, &format!("{goal}, {check}")).len();
            prop_assert_eq!(count, usize::from(expected.is_some()), "{}", goal);
        }
    }

    #[test]
    fn composition_is_associative_and_applies_its_parts_in_turn(
        [a, b, c] in [substitution(), substitution(), substitution()],
        term in term(),
    ) {
        prop_assert_eq!(a.then(&b).then(&c), a.then(&b.then(&c)));
        prop_assert_eq!(a.then(&b).apply(&term), b.apply(&a.apply(&term)));
    }

    #[test]
    fn solving_in_two_parts_in_either_order_solves_the_whole(one in problem(), other in problem()) {
        let expected = solutions(one.equations().iter().chain(other.equations()));
        for algorithm in ALGORITHMS {
            let in_turn = |first: &Problem, second| {
                let mgu = first.mgu_by(algorithm).ok()?;
                Some(mgu.then(&under(&mgu, second).mgu_by(algorithm).ok()?))
            };
            let (forwards, backwards) = (in_turn(&one, &other), in_turn(&other, &one));
            prop_assert_eq!(&forwards.as_ref().map(instance), &expected);
            prop_assert_eq!(&backwards.as_ref().map(instance), &expected);
            if let Some((forwards, backwards)) = forwards.zip(backwards) {
                prop_assert!(matches!(forwards.compare(&backwards), Comparison::Equivalent(_)));
            }
        }
    }

    #[test]
    fn without_the_occurs_check_the_rules_end_as_the_engine_does(problem in problem(), order in order()) {
        let [left, right] = sides(&problem);
        let unifies = !answers(&mut machine_with(""), &format!("{left} = {right}")).is_empty();
        for rules in NOTATIONS {
            let derivation = Derivation::new(&problem, rules).without_occurs_check();
            let result = derive(derivation, &order, |_| {}).result().unwrap();
            prop_assert_eq!(result.is_ok(), unifies, "{:?}: {:?}", rules, result);
        }
    }

    #[test]
    fn every_order_reaches_one_of_all_the_mgus(problem in problem(), order in order()) {
        for rules in NOTATIONS {
            let all = problem.all_mgus(rules);
            match derive(Derivation::new(&problem, rules), &order, |_| {}).result().unwrap() {
                Ok(mgu) => prop_assert!(all.found.contains(&mgu), "{:?}: {}", rules, mgu),
                Err(_) => prop_assert!(all.found.is_empty()),
            }
        }
    }

    #[test]
    fn a_commutative_symbol_unifies_with_its_mirror_image(pattern in term(), values in substitution()) {
        // Fixed values make the mirror image an instance, so there is a unifier.
        let fixed = values.then(&Substitution::new(VARIABLES.map(|name| (name, Term::function(&name[1..], [])))));
        let image = sorted(&fixed.apply(&pattern));
        let unifiers = Problem::of_terms(&[pattern.clone(), image.clone()]).commutative_unifiers(&["."]);
        let normal = |unifier: &Substitution| sorted(&unifier.restrict(pattern.variables()).apply(&all_variables()));
        let found: Vec<Term> = unifiers.found.iter().map(normal).collect();
        prop_assert_eq!(found.iter().filter(|it| **it == normal(&fixed)).count(), 1);
        prop_assert!(unifiers.found.iter().all(|unifier| sorted(&unifier.apply(&pattern)) == image));
    }

    #[test]
    fn what_is_printed_reads_back(problem in problem(), substitution in substitution()) {
        prop_assert_eq!(problem.to_string().parse::<Problem>().unwrap(), problem);
        prop_assert_eq!(substitution.to_string().parse::<Substitution>().unwrap(), substitution);
    }
}

/// The normal form of a term when `'.'/2` is commutative.
fn sorted(term: &Term) -> Term {
    let Some((name, arguments)) = term.as_function() else { return term.clone() };
    let mut arguments: Vec<Term> = arguments.iter().map(sorted).collect();
    if name == "." {
        arguments.sort_by_key(Term::to_string);
    }
    Term::function(name, arguments)
}
