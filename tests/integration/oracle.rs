//! The plainest recursive unifier, which shares nothing with the ones under test but their terms.

use std::collections::HashMap;

use herbrand::unify::Term;
use proptest::prelude::*;

#[derive(Debug)]
pub enum Failure {
    Clash,
    Cycle,
}

#[derive(Default)]
pub struct Bindings(HashMap<String, Term>);

impl Bindings {
    pub fn apply(&self, term: &Term) -> Term {
        match (term.as_variable().and_then(|name| self.0.get(name)), term.as_function()) {
            (Some(value), _) => self.apply(value),
            (_, Some((name, parts))) => Term::function(name, parts.iter().map(|it| self.apply(it))),
            _ => term.clone(),
        }
    }

    pub fn unify(&mut self, left: &Term, right: &Term) -> Result<(), Failure> {
        let (left, right) = (self.apply(left), self.apply(right));
        let (one, other) =
            if right.as_variable().is_some() { (right, left) } else { (left, right) };
        match (one.as_variable(), one.as_function().zip(other.as_function())) {
            _ if one == other => Ok(()),
            (Some(name), _) if other.variables().contains(&name) => Err(Failure::Cycle),
            (Some(name), _) => {
                self.0.insert(name.into(), other.clone());
                Ok(())
            }
            (_, Some(((f, these), (g, those)))) if (f, these.len()) == (g, those.len()) => {
                these.iter().zip(those).try_for_each(|(this, that)| self.unify(this, that))
            }
            _ => Err(Failure::Clash),
        }
    }
}

pub const VARIABLES: [&str; 6] = ["_V0", "_V1", "_V2", "_V3", "_V4", "_V5"];

/// A term that holds every variable.
pub fn all_variables() -> Term {
    Term::function("v", VARIABLES.map(Term::variable))
}

/// A term with its variables numbered in order, which is the same for all its variants.
pub fn canonical(term: &Term) -> Term {
    let renamed =
        |(index, name): (usize, &str)| (name.into(), Term::variable(&format!("_W{index}")));
    Bindings(term.variables().into_iter().enumerate().map(renamed).collect()).apply(term)
}

/// Small terms with few symbols, so that many pairs of them unify.
pub fn term() -> impl Strategy<Value = Term> {
    let constant = prop::sample::select(&["a", "a", "1", "1.0", "\"a\"", "36893488147419103232"]);
    let leaf = prop_oneof![
        6 => prop::sample::select(&VARIABLES).prop_map(Term::variable),
        1 => constant.prop_map(|text| text.parse::<Term>().unwrap()),
    ];
    leaf.prop_recursive(3, 8, 2, |part| {
        prop_oneof![
            1 => part.clone().prop_map(|only| Term::function("f", [only])),
            1 => [part.clone(), part.clone()].prop_map(|parts| Term::function("f", parts)),
            3 => [part.clone(), part].prop_map(|parts| Term::function(".", parts)),
        ]
    })
}
