//! Two terms under the Martelli–Montanari rules: the steps, and the rule on which they fail.

use super::diagram::{self, DerivationStep};
use super::naming::{Beside, Namer, text};
use crate::store::{Cell, OccursCheck, Store};
use crate::syntax::Syntax;
use crate::term::{Symbol, Term};
use crate::unifier;
use crate::workbench::worked::{Steps, Worked};
use crate::workbench::{Derivation, Equation, Failure, Problem, Rules};

/// Larger terms get no derivation.
const MAX_DERIVED_SYMBOLS: usize = 150;
/// Larger terms get no reason.
const MAX_ANALYSED_SYMBOLS: usize = 20_000;
const MAX_SHOWN_STEPS: usize = 60;

/// Why two terms do not unify.
pub struct Mismatch {
    /// The argument of the goal, from 1, at which a unification from left to right fails.
    pub argument: Option<usize>,
    pub cause: Cause,
    /// A sentence without its full stop.
    pub words: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Clash,
    OccursCheck,
    /// The terms are too large to say.
    Unknown,
}

fn work(store: &Store, left: Term, right: Term) -> Option<Worked> {
    let problem = Problem::of_terms(&[left, right]);
    let mut derivation = Derivation::new(&problem, Rules::Named);
    if store.occurs_check == OccursCheck::False {
        derivation = derivation.without_occurs_check();
    }
    Worked::by_rules(problem, derivation).ok()
}

/// Works `head = goal`. That way round, the rules eliminate the clause's variables, as books do.
pub fn derive(store: &Store, namer: &mut Namer, head: Cell, goal: Cell) -> Option<Worked> {
    let [head, goal] = [head, goal].map(|it| namer.whole(store, it, MAX_DERIVED_SYMBOLS));
    work(store, head?, goal?)
}

pub fn steps(worked: &Worked, syntax: &Syntax) -> diagram::Derivation {
    let Steps::Rules(derivation) = &worked.steps else { return diagram::Derivation::None };
    let equation =
        |it: &Equation| it.sides().map(|side| text(side, syntax, Beside::Equals)).join(" = ");
    let set = |all: &[Equation]| {
        let text = all.iter().map(equation).collect::<Vec<_>>().join(", ");
        format!("{{{}}}", super::naming::clipped(text))
    };
    let first = DerivationStep {
        rule: "",
        chosen: String::new(),
        equations: set(worked.problem.equations()),
    };
    let mut steps = vec![first];
    steps.extend(derivation.steps().iter().take(MAX_SHOWN_STEPS).map(|step| DerivationStep {
        rule: Rules::Named.name(step.rule()),
        chosen: equation(step.equation()),
        equations: step.after.as_ref().map_or("fail".into(), |(system, _)| set(&system.equations)),
    }));
    if derivation.steps().len() > MAX_SHOWN_STEPS {
        steps.push(DerivationStep {
            rule: "…",
            chosen: String::new(),
            equations: "and so on".into(),
        });
    }
    diagram::Derivation::Steps { steps, note: None }
}

impl Mismatch {
    /// Between a goal and a head with the same functor.
    pub fn of_head(
        store: &mut Store,
        syntax: &Syntax,
        namer: &mut Namer,
        goal: Cell,
        head: Cell,
    ) -> Self {
        let [ours, theirs] = [goal, head]
            .map(|it| store.compound(it).map_or(Vec::new(), |it| store.arguments(it).to_vec()));
        let failing = store.tentatively(|store| {
            ours.iter().zip(&theirs).position(|(&a, &b)| unifier::unify(store, a, b).is_err())
        });
        // The later arguments are left out, so that the reason is about the one that is named.
        let [goal, head] =
            [ours, theirs].map(|it| store.new_list(&it[..failing.map_or(0, |last| last + 1)]));
        Self {
            argument: failing.map(|index| index + 1),
            ..Self::of_terms(store, syntax, namer, goal, head)
        }
    }

    pub fn of_terms(
        store: &Store,
        syntax: &Syntax,
        namer: &mut Namer,
        left: Cell,
        right: Cell,
    ) -> Self {
        let [left, right] = [left, right].map(|it| namer.whole(store, it, MAX_ANALYSED_SYMBOLS));
        let failure =
            left.zip(right).and_then(|(left, right)| work(store, left, right)?.result.err());
        let (cause, words) = match failure {
            Some(Failure::Clash(left, right)) => (Cause::Clash, clash(&left, &right, syntax)),
            Some(Failure::Occurs { variable, term }) => (
                Cause::OccursCheck,
                format!("{} occurs in {}", brief(&variable, syntax), brief(&term, syntax)),
            ),
            None => (Cause::Unknown, "the terms differ, too far down to show".into()),
        };
        Self { argument: None, cause, words }
    }

    pub fn sentence(&self) -> String {
        self.argument.map_or(self.words.clone(), |it| format!("argument {it}: {}", self.words))
    }
}

/// A small term whole, and otherwise its outermost symbol.
fn brief(term: &Term, syntax: &Syntax) -> String {
    const SMALL: u64 = 12;
    let holes = term.arguments().iter().take(SMALL as usize).map(|_| Term::variable("…"));
    let outline = Term::new(term.symbol().clone(), holes.collect());
    text(if term.size() <= SMALL { term } else { &outline }, syntax, Beside::Equals)
}

fn clash(left: &Term, right: &Term, syntax: &Syntax) -> String {
    let is_sum_and_number = |sum: &Term, number: &Term| {
        matches!(sum.as_function(), Some(("+" | "-" | "*" | "/", [_, _])))
            && matches!(number.symbol(), Symbol::Number(_))
    };
    let hint = if is_sum_and_number(left, right) || is_sum_and_number(right, left) {
        " (only is/2 evaluates)"
    } else if left.symbol() == right.symbol() {
        " (the arities differ)"
    } else {
        ""
    };
    format!("{} and {} clash{hint}", brief(left, syntax), brief(right, syntax))
}
