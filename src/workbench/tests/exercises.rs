//! Generated exercises are what they are said to be.

use proptest::prelude::*;

use super::{derive, order, rules, seeded};
use crate::term::Term;
use crate::workbench::exercises::{Outcome, generate};
use crate::workbench::{Derivation, Failure, Spelling};

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn exercises_are_graded_and_distinct_and_end_alike_in_any_order(count in 3..30_u32, seed: u64, rules in rules(), order in order()) {
        let spelling = Spelling::with_variables(["x", "a", "f"]);
        let exercises = generate(count, seed, &spelling).unwrap();
        prop_assert_eq!(exercises.len(), count as usize);
        prop_assert!(exercises.is_sorted_by_key(|it| it.level));
        for outcome in [Outcome::Solvable, Outcome::Clash, Outcome::Occurs] {
            prop_assert!(exercises.iter().any(|it| it.outcome == outcome));
        }
        let as_term = |index: usize| Term::function("t", exercises[index].problem.terms().cloned());
        for (index, exercise) in exercises.iter().enumerate() {
            let outcome = match derive(Derivation::new(&exercise.problem, rules), &order).result().unwrap() {
                Ok(_) => Outcome::Solvable,
                Err(Failure::Clash(..)) => Outcome::Clash,
                Err(Failure::Occurs { .. }) => Outcome::Occurs,
            };
            prop_assert_eq!(outcome, exercise.outcome);
            prop_assert_eq!(&spelling.problem(&exercise.problem.to_string())?, &exercise.problem);
            prop_assert!((0..index).all(|earlier| as_term(earlier).renaming_to(&as_term(index)).is_none()));
        }
    }
}
