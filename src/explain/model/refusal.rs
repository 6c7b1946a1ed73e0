//! The messages that name a clause which T_P cannot take, and say why.

use rustc_hash::FxHashSet;

use super::program::{Clause, Kind, Negation, PredicateId, Program};
use super::solver::{Solver, Undecided};
use super::strata::Dependencies;
use super::writing::Writer;
use crate::explain::clause_text::Texts;
use crate::explain::diagram::Citation;
use crate::report::Diagnostic;
use crate::store::{Cell, Exit};
use crate::syntax::atom_text;
use crate::term::Name;
use crate::toplevel::Stopped;

/// The most other faulty predicates that a message lists.
const MAX_LISTED: usize = 8;

pub enum Refusal {
    Clause {
        diagnostic: Diagnostic,
        /// The predicates that are known to have no model.
        culprits: Vec<PredicateId>,
    },
    Exit(Exit),
}

impl Refusal {
    /// For the first clause that has no logical reading.
    pub fn of_faults(program: &Program) -> Option<Self> {
        let (first, diagnostic) = program.faults.first()?.clone();
        let mut seen = FxHashSet::default();
        let culprits: Vec<_> =
            program.faults.iter().map(|it| it.0).filter(|&it| seen.insert(it)).collect();
        let others = culprits.iter().filter(|&&it| it != first);
        let others: Vec<&str> = others.map(|&it| &*program.predicates[it].indicator).collect();
        let diagnostic = match others.len() {
            0 => diagnostic,
            1..=MAX_LISTED => diagnostic.note(format!("nor can it take {}", others.join(", "))),
            count => diagnostic.note(format!("nor can it take {count} other predicates")),
        };
        Some(Self::Clause { diagnostic, culprits })
    }

    /// Adds how to see the model of another part of the program, if there is one.
    pub fn into_stopped(self, program: &Program, dependencies: &Dependencies) -> Stopped {
        let (diagnostic, culprits) = match self {
            Self::Exit(exit) => return Stopped::Exit(exit),
            Self::Clause { diagnostic, culprits } => (diagnostic, culprits),
        };
        let mut marks = vec![None; program.predicates.len()];
        dependencies.spread(culprits, &mut marks);
        let sound = program.clauses.iter().filter(|it| marks[it.predicate].is_none());
        let help = sound.min_by_key(|it| it.is_fact()).map(|clause| {
            let call = &program.predicates[clause.predicate].call;
            format!(
                "to take only one predicate and those that it calls, name it, as in `-e \"{call}\"`"
            )
        });
        Stopped::Error(help.into_iter().fold(diagnostic, Diagnostic::help))
    }
}

/// Why a clause has no logical reading.
pub enum Fault {
    Cut,
    /// A condition binds a variable that is used after it.
    Commits,
    SingleSided,
    ModedTable,
    /// A goal is a variable.
    UnknownGoal,
    /// An expression has a function such as `random/1`.
    Varies,
    TooLong,
    Cyclic,
    /// A call of a predicate of the system, by its indicator.
    Call(String, Impurity),
}

pub enum Impurity {
    SideEffect,
    AllSolutions,
    FirstSolution,
    Instantiation,
    Unknown,
}

impl Fault {
    pub fn of_call(name: &str, arity: usize) -> Self {
        /// How the names of the predicates with side effects start.
        const EFFECTS: &str = "write print nl put_char get_char get_single_char read assert retract \
            abolish record erase halt consult see tell told open close listing nb_ b_ random shell";
        let impurity = match name {
            "findall" | "bagof" | "setof" | "aggregate" | "aggregate_all" => Impurity::AllSolutions,
            "once" | "ignore" => Impurity::FirstSolution,
            "var" | "nonvar" | "ground" | "copy_term" => Impurity::Instantiation,
            "format" | "tab" if arity < 3 => Impurity::SideEffect,
            _ if EFFECTS.split(' ').any(|it| name.starts_with(it)) => Impurity::SideEffect,
            _ => Impurity::Unknown,
        };
        Self::Call(format!("{}/{arity}", atom_text(name)), impurity)
    }

    /// `owner` is the predicate of the clause, and `place` that of the goal.
    pub fn diagnostic(&self, owner: &str, place: Option<Citation>) -> Diagnostic {
        let call;
        let (what, why, help) = match self {
            Self::Cut => (
                "has a cut",
                "what a cut does depends on the order of the search, and T_P has none",
                Some("remove it, and give each later clause the condition under which it applies"),
            ),
            Self::Commits => (
                "commits to the first answer of a condition",
                "which answer is first depends on the order of the search, and T_P has none",
                Some(
                    "bind its variables before the if-then-else, or write `(C, Then ; \\+ C, Else)`",
                ),
            ),
            Self::SingleSided => (
                "is a `=>` rule",
                "such a rule commits to the first head that matches, as a cut does",
                Some("write it with `:-`"),
            ),
            Self::ModedTable => (
                "is tabled with an answer mode",
                "a mode such as `min` discards answers that the clauses make true",
                Some("table it as Name/Arity, to see the model of its clauses"),
            ),
            Self::UnknownGoal => (
                "calls a goal that is not written in it",
                "T_P must know the predicate of each goal from the text",
                None,
            ),
            Self::Varies => (
                "uses a random number or the clock",
                "the value of this expression changes from one evaluation to the next",
                None,
            ),
            Self::TooLong => (
                "is too long",
                "a body may have 250 goals, and 20,000 once its disjunctions are multiplied out",
                Some("move a part of it into a predicate of its own"),
            ),
            Self::Cyclic => {
                ("has a cyclic term", "the Herbrand universe has only finite terms", None)
            }
            Self::Call(callee, impurity) => {
                call = format!("calls {callee}");
                let why = match impurity {
                    Impurity::SideEffect => {
                        "this is called for its side effect, and states no fact"
                    }
                    Impurity::AllSolutions => {
                        "this collects the answers of a search, and T_P makes none"
                    }
                    Impurity::FirstSolution => {
                        "this commits to the first answer of a search, as a cut does"
                    }
                    Impurity::Instantiation => {
                        "this depends on what is bound when it is called, and T_P works on ground instances"
                    }
                    Impurity::Unknown => {
                        "this is not among the pure built-ins that T_P can consult"
                    }
                };
                let help = "if it is a pure relation, define it in the program";
                (&*call, why, matches!(impurity, Impurity::Unknown).then_some(help))
            }
        };
        let diagnostic = cannot_take(owner, what, place).note(why);
        help.into_iter().fold(diagnostic, Diagnostic::help)
    }
}

fn cannot_take(owner: &str, what: &str, place: Option<Citation>) -> Diagnostic {
    let which = if place.is_some() { "this" } else { "an asserted" };
    let message = format!("`explain model` cannot take {which} clause of {owner}: it {what}");
    place
        .iter()
        .fold(Diagnostic::error(message), |diagnostic, it| diagnostic.at(&it.source, it.span))
}

/// For a `goal` on which an instance of `clause` hangs. The clause's variables are still bound.
pub fn undecided(solver: &mut Solver<'_>, clause: &Clause, goal: &Undecided<'_>) -> Diagnostic {
    let (owner, literal) = (&solver.program.predicates[clause.predicate], goal.literal);
    let text = Texts::default().get(solver.m, owner.id, clause.id);
    let names: Vec<(Name, Cell)> =
        text.names.iter().cloned().zip(clause.variables.clone()).collect();
    let is_free =
        |it: &&(Name, Cell)| literal.variables.contains(&it.1) && !solver.store.is_ground(it.1);
    let free: Vec<&(Name, Cell)> = names.iter().filter(is_free).collect();
    let writer = Writer::new(
        &mut solver.store,
        &solver.m.program.syntax,
        &[clause.head, literal.goal],
        &names,
    );
    let (head, instance) = (writer.goal(clause.head), writer.goal(literal.goal));
    let refuse = |what| cannot_take(&owner.indicator, what, clause.cite(literal.span));
    let hangs = format!("whether `{head}` holds depends on `{instance}`");
    if let Some(error) = &goal.error {
        return refuse("has a goal that cannot be evaluated")
            .label(error.message().into())
            .note(hangs);
    }
    const VARIES: &str = "may hold for some values and not for others";
    let (what, why) = match literal.kind {
        Kind::Not(Negation::Plain, _) => ("has an unsafe negation", VARIES),
        Kind::Not(Negation::Condition, _) => ("has a condition on unknown values", VARIES),
        Kind::Not(..) => ("compares unknown terms", VARIES),
        Kind::Arithmetic(..) => ("has arithmetic on unknown values", "cannot be evaluated"),
        _ => ("calls a built-in with unknown arguments", "needs more of its arguments to be known"),
    };
    let mut diagnostic = refuse(what).note(format!("{hangs}, which {why}"));
    let Some((name, variable)) = free.first() else { return diagnostic };
    diagnostic = diagnostic.label(format!("nothing gives `{name}` a ground value"));
    let mut atoms = clause.calls().filter(|it| it.negation.is_none());
    if let Some(call) = atoms.find(|it| it.literal.variables.contains(variable)) {
        let callee = &solver.program.predicates[call.callee].indicator;
        diagnostic =
            diagnostic.note(format!("an atom of {callee} has a variable in the place of `{name}`"));
    } else if solver.store.variables(clause.head).contains(&solver.store.deref(*variable)) {
        diagnostic =
            diagnostic.note("T_P goes from the body to the head, so no caller supplies a value");
    }
    diagnostic.help(format!("add a goal that lists the values of `{name}`, such as `person({name})` or `between(0, 9, {name})`"))
}
