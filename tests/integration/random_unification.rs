//! Every way to unify two terms in the engine agrees with the oracle.

use herbrand::unify::Term;
use proptest::prelude::*;

use crate::oracle::{Bindings, Failure, all_variables, canonical, term};
use crate::support::{answers, machine_with, seeded};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn unification_finds_the_most_general_unifier(a in term(), b in term(), c in term(), d in term()) {
        let (left, right) = (Term::function("t", [a, b]), Term::function("t", [c, d]));
        let mut unifier = Bindings::default();
        let verdict = unifier.unify(&left, &right);
        let instance = canonical(&unifier.apply(&left));
        // The second argument of a head shares the clause's variables with the query.
        let shared = all_variables();
        let mut machine = machine_with(&format!(
            "head({shared}, {left}).
             body({shared}) :- {left} = {right}.
             :- dynamic stored/2.
             stored({shared}, {left})."
        ));
        let goals = [
            format!("{left} = {right}"),
            format!("head({shared}, {right})"),
            format!("body({shared})"),
            format!("stored({shared}, {right})"),
            format!("clause(stored({shared}, {right}), true)"),
        ];
        for check in [false, true] {
            for goal in &goals {
                let goal = format!("set_prolog_flag(occurs_check, {check}), {goal}");
                let (query, count) = match verdict {
                    Ok(()) => (format!("{goal}, {left} == {right}, {left} =@= {instance}"), 1),
                    Err(Failure::Cycle) if !check => (format!("{goal}, acyclic_term({left})"), 0),
                    Err(_) => (goal, 0),
                };
                prop_assert_eq!(answers(&mut machine, &query).len(), count, "{}", query);
            }
        }
        let goal =
            format!("set_prolog_flag(occurs_check, false), unify_with_occurs_check({left}, {right})");
        prop_assert_eq!(answers(&mut machine, &goal).len(), usize::from(verdict.is_ok()));
    }
}
