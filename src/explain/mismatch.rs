//! Two terms under the Martelli–Montanari rules: the steps, and the rule on which they fail.

use super::branch::{name_of, parts};
use super::diagram::{self, DerivationStep};
use super::naming::{Beside, Namer, at_most, shortened, shows_a_cycle, text};
use crate::store::{Cell, OccursCheck, Store};
use crate::syntax::Syntax;
use crate::term::{Symbol, Term};
use crate::unifier;
use crate::workbench::worked::{Steps, Worked};
use crate::workbench::{Derivation, Equation, Failure, Problem, Rules, Substitution};

/// Larger terms get no derivation.
const MAX_DERIVED_SYMBOLS: usize = 1000;
/// A side of an equation is cut short past this many symbols.
const SHOWN_SYMBOLS: usize = 30;
/// Larger terms get no reason.
const MAX_ANALYSED_SYMBOLS: usize = 20_000;
const MAX_SHOWN_STEPS: usize = 60;

/// Why two terms do not unify.
pub struct Mismatch {
    /// The argument of the goal, from 1, at which a unification from left to right fails.
    pub argument: Option<usize>,
    /// What that argument is called, if a grammar rule added it.
    pub added: Option<&'static str>,
    pub cause: Cause,
    /// A sentence without its full stop.
    pub words: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Clash,
    OccursCheck,
    /// The terms are too large to say, or they unify and a constraint fails.
    Unknown,
}

/// Two terms as they were just before they were unified.
#[derive(Clone)]
pub enum Pair {
    Terms([Term; 2], OccursCheck),
    Cyclic,
    TooLarge,
}

fn work([left, right]: [Term; 2], check: OccursCheck) -> Option<Worked> {
    let problem = Problem::of_terms(&[left, right]);
    let mut derivation = Derivation::new(&problem, Rules::Named);
    if check == OccursCheck::False {
        derivation = derivation.without_occurs_check();
    }
    Worked::by_rules(problem, derivation).ok()
}

impl Pair {
    /// A head goes on the left. That way round, the rules eliminate the clause's variables, as books do.
    pub fn of(store: &Store, namer: &mut Namer, sides: [Cell; 2]) -> Self {
        if sides.iter().any(|&it| shows_a_cycle(store, it)) {
            return Self::Cyclic;
        }
        match sides.map(|it| namer.whole(store, it, MAX_DERIVED_SYMBOLS)) {
            [Some(left), Some(right)] => Self::Terms([left, right], store.occurs_check),
            _ => Self::TooLarge,
        }
    }

    /// For a goal that unifies its two arguments.
    pub fn of_goal(store: &Store, namer: &mut Namer, goal: Cell) -> Option<Self> {
        let (name, sides) = (name_of(store, goal), parts(store, goal).ok()?);
        match (
            name,
            matches!(name, "=" | "unify_with_occurs_check")
                .then(|| Self::of(store, namer, sides))?,
        ) {
            ("unify_with_occurs_check", Self::Terms(sides, _)) => {
                Some(Self::Terms(sides, OccursCheck::True))
            }
            (_, pair) => Some(pair),
        }
    }

    /// The steps as text, and the unifier if they come to one.
    pub fn derive(&self, syntax: &Syntax) -> (diagram::Derivation, Option<Substitution>) {
        let only =
            |note: &str| diagram::Derivation::Steps { steps: Vec::new(), note: Some(note.into()) };
        match self {
            Self::TooLarge => (diagram::Derivation::TooLarge, None),
            Self::Cyclic => {
                (only("One of the terms is cyclic, and the rules work on finite terms."), None)
            }
            Self::Terms(sides, check) => match work(sides.clone(), *check) {
                Some(worked) => (steps(&worked, syntax), worked.result.ok()),
                None => (only(MAKES_A_CYCLE), None),
            },
        }
    }
}

pub const MAKES_A_CYCLE: &str = "Without the occurs check, this makes a cyclic term.";

fn steps(worked: &Worked, syntax: &Syntax) -> diagram::Derivation {
    let Steps::Rules(derivation) = &worked.steps else { return diagram::Derivation::None };
    let equation = |it: &Equation| {
        it.sides().map(|it| text(&shortened(it, SHOWN_SYMBOLS), syntax, Beside::Equals)).join(" = ")
    };
    let set = |all: &[Equation]| format!("{{{}}}", at_most(all.iter().map(equation)).join(", "));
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
    let is_whole = worked.is_complete && derivation.steps().len() <= MAX_SHOWN_STEPS;
    let more = (!is_whole).then(|| format!("Only the first {} steps are shown.", steps.len() - 1));
    let notes: Vec<String> =
        more.into_iter().chain((!worked.is_sound()).then(|| MAKES_A_CYCLE.into())).collect();
    diagram::Derivation::Steps { steps, note: notes.first().map(|_| notes.join(" ")) }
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
        let worked = left.zip(right).and_then(|sides| work(sides.into(), store.occurs_check));
        let is_solvable = worked.as_ref().is_some_and(|it| it.result.is_ok());
        let failure = worked.and_then(|it| it.result.err());
        let (cause, words) = match failure {
            Some(Failure::Clash(left, right)) => (Cause::Clash, clash(&left, &right, syntax)),
            Some(Failure::Occurs { variable, term }) => (
                Cause::OccursCheck,
                format!("{} occurs in {}", brief(&variable, syntax), brief(&term, syntax)),
            ),
            None if is_solvable => (Cause::Unknown, "a constraint forbids the binding".into()),
            None => (Cause::Unknown, "the terms differ, too far down to show".into()),
        };
        Self { argument: None, added: None, cause, words }
    }

    /// The words, unless the terms were too large to find any, or only a constraint keeps them apart.
    pub fn known(self) -> Option<String> {
        (self.cause != Cause::Unknown).then_some(self.words)
    }

    pub fn sentence(&self) -> String {
        match (self.added, self.argument) {
            (Some(name), _) => format!("{name}: {}", self.words),
            (None, Some(number)) => format!("argument {number}: {}", self.words),
            (None, None) => self.words.clone(),
        }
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
