//! Every way to unify two terms agrees with Robinson's algorithm.

use std::collections::HashMap;
use std::fmt;

use proptest::prelude::*;

use crate::support::{answers, machine_with, seeded};

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Variable(u8),
    Apply(&'static str, Vec<Term>),
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(number) => write!(formatter, "_V{number}"),
            Self::Apply(name, arguments) => match (*name, &arguments[..]) {
                (_, []) => formatter.write_str(name),
                (".", [head, tail]) => write!(formatter, "[{head}|{tail}]"),
                _ => {
                    let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                    write!(formatter, "{name}({})", arguments.join(", "))
                }
            },
        }
    }
}

#[derive(Debug)]
enum Failure {
    Clash,
    Cycle,
}

#[derive(Default)]
struct Substitution(HashMap<u8, Term>);

impl Substitution {
    fn apply(&self, term: &Term) -> Term {
        match term {
            Term::Variable(number) => self.0.get(number).map_or(term.clone(), |it| self.apply(it)),
            Term::Apply(name, arguments) => {
                Term::Apply(name, arguments.iter().map(|it| self.apply(it)).collect())
            }
        }
    }

    fn unify(&mut self, left: &Term, right: &Term) -> Result<(), Failure> {
        match (self.apply(left), self.apply(right)) {
            (left, right) if left == right => Ok(()),
            (Term::Variable(number), term) | (term, Term::Variable(number)) => {
                if occurs(number, &term) {
                    return Err(Failure::Cycle);
                }
                self.0.insert(number, term);
                Ok(())
            }
            (Term::Apply(f, these), Term::Apply(g, those)) => {
                if (f, these.len()) != (g, those.len()) {
                    return Err(Failure::Clash);
                }
                these.iter().zip(&those).try_for_each(|(this, that)| self.unify(this, that))
            }
        }
    }
}

fn occurs(variable: u8, term: &Term) -> bool {
    match term {
        Term::Variable(number) => *number == variable,
        Term::Apply(_, arguments) => arguments.iter().any(|it| occurs(variable, it)),
    }
}

fn term() -> impl Strategy<Value = Term> {
    let constant = prop::sample::select(&["a", "a", "1", "1.0", "\"a\"", "36893488147419103232"]);
    let leaf = prop_oneof![
        6 => (0..6u8).prop_map(Term::Variable),
        1 => constant.prop_map(|name| Term::Apply(name, Vec::new())),
    ];
    leaf.prop_recursive(3, 8, 2, |part| {
        prop_oneof![
            1 => part.clone().prop_map(|only| Term::Apply("f", vec![only])),
            1 => [part.clone(), part.clone()].prop_map(|parts| Term::Apply("f", parts.into())),
            3 => [part.clone(), part].prop_map(|parts| Term::Apply(".", parts.into())),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn unification_finds_the_most_general_unifier(a in term(), b in term(), c in term(), d in term()) {
        let (left, right) = (Term::Apply("t", vec![a, b]), Term::Apply("t", vec![c, d]));
        let mut unifier = Substitution::default();
        let verdict = unifier.unify(&left, &right);
        let instance = unifier.apply(&left).to_string().replace("_V", "_W");
        // The second argument of a head shares the clause's variables with the query.
        let shared = "v(_V0, _V1, _V2, _V3, _V4, _V5)";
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
