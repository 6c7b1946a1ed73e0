//! Exercises from a seed: random problems are drawn until one has the outcome and the length wanted.
//!
//! **Invariant:** the exercises depend only on the seed, their number and the variables. Nothing
//! here draws a `usize`, whose width differs between platforms, or follows the order of a hash table.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::{Derivation, Equation, Failure, Problem, Rule, Rules, Spelling, Substitution, Term};
use crate::options::VARIABLES;
use crate::term::{Name, Rewriter};

pub const MAX_EXERCISES: u32 = 1000;
/// With fewer variables, no problem of an exam's size takes many steps.
const MIN_VARIABLES: usize = 3;
/// How many problems are drawn for one exercise before giving up.
const MAX_DRAWS: usize = 200_000;
/// No set of equations in a solution has more symbols than this, so each fits on a line or two.
const MAX_STEP_SIZE: u64 = 28;

pub struct Exercise {
    pub problem: Problem,
    pub level: Level,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

/// How an exercise ends, in every order of choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Solvable,
    Clash,
    Occurs,
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("exercises need at least {MIN_VARIABLES} variables in {VARIABLES}")]
    FewVariables,
    #[error("there are not so many distinct exercises with these variables")]
    Exhausted,
}

impl Level {
    pub fn name(self) -> &'static str {
        ["easy", "medium", "hard"][self as usize]
    }

    /// How many steps the leftmost derivation by the named rules takes.
    fn steps(self) -> std::ops::RangeInclusive<usize> {
        [2..=4, 5..=6, 7..=9][self as usize].clone()
    }

    /// The most symbols in the problem.
    fn size(self) -> u64 {
        [12, 17, 22][self as usize]
    }
}

impl Outcome {
    pub fn name(self) -> &'static str {
        ["solvable", "clash", "occurs"][self as usize]
    }
}

/// `count` exercises, in thirds from easy to hard. None is another with its variables renamed or its
/// sides swapped. Half are solvable, and the place of an exercise does not tell whether it is.
pub fn generate(count: u32, seed: u64, spelling: &Spelling) -> Result<Vec<Exercise>, Refusal> {
    let mut setter = Setter::new(seed, spelling)?;
    let mut cycle = [Outcome::Solvable, Outcome::Clash, Outcome::Occurs, Outcome::Solvable];
    setter.shuffle(&mut cycle[..3]);
    let mut outcomes = cycle.into_iter().cycle();
    let mut exercises = Vec::new();
    for level in [Level::Easy, Level::Medium, Level::Hard] {
        let share = (count + 2 - level as u32) / 3;
        let mut wanted: Vec<Outcome> = outcomes.by_ref().take(share as usize).collect();
        setter.shuffle(&mut wanted);
        for outcome in wanted {
            let problem = (0..MAX_DRAWS).find_map(|_| setter.attempt(level, outcome));
            exercises.push(Exercise {
                problem: problem.ok_or(Refusal::Exhausted)?,
                level,
                outcome,
            });
        }
    }
    Ok(exercises)
}

struct Setter {
    random: Rng,
    variables: Vec<Name>,
    constants: Vec<Name>,
    /// With their arities.
    functions: Vec<(Name, u32)>,
    predicate: Name,
    /// How many of the variables the problem that is being drawn may use.
    in_use: usize,
    seen: FxHashSet<Vec<Equation>>,
}

impl Setter {
    fn new(seed: u64, spelling: &Spelling) -> Result<Self, Refusal> {
        let count = spelling.variables.as_ref().map_or(usize::MAX, |names| names.len());
        if count < MIN_VARIABLES {
            return Err(Refusal::FewVariables);
        }
        let variables = spelling.variable_names().take(count.min(5)).collect();
        // A symbol whose usual name is that of a variable gets a number.
        let symbol = |usual: &str| {
            let names =
                [usual.into()].into_iter().chain((1_u32..).map(|it| format!("{usual}{it}")));
            let is_free =
                |name: &Name| spelling.variables.as_ref().is_none_or(|it| !it.contains(name));
            names.map(Name::from).find(is_free).unwrap_or_default()
        };
        Ok(Self {
            random: Rng::with_seed(seed),
            variables,
            constants: ["a", "b", "c"].map(symbol).into(),
            functions: [("f", 1), ("g", 2), ("h", 1)]
                .map(|(name, arity)| (symbol(name), arity))
                .into(),
            predicate: symbol("p"),
            in_use: 0,
            seen: FxHashSet::default(),
        })
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.u32(0..bound as u32) as usize
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    fn variable(&mut self) -> Term {
        let index = self.below(self.in_use);
        Term::variable(&self.variables[index])
    }

    fn function(&mut self) -> (Name, u32) {
        let index = self.below(self.functions.len());
        self.functions[index].clone()
    }

    fn term(&mut self, depth: u32) -> Term {
        match self.below(if depth == 0 { 5 } else { 10 }) {
            0..3 => self.variable(),
            3..5 => {
                let index = self.below(self.constants.len());
                Term::function(&self.constants[index], [])
            }
            _ => {
                let (name, arity) = self.function();
                Term::function(&name, (0..arity).map(|_| self.term(depth - 1)))
            }
        }
    }

    /// Two terms that agree down to where one has a variable. So a clash does not show at once.
    fn pair(&mut self, depth: u32) -> (Term, Term) {
        match self.below(if depth == 0 { 2 } else { 3 }) {
            0 => (self.variable(), self.term(depth.max(1))),
            1 => (self.term(depth.max(1)), self.variable()),
            _ => {
                let (name, arity) = self.function();
                self.applied(&name, arity, depth - 1)
            }
        }
    }

    fn applied(&mut self, name: &str, arity: u32, depth: u32) -> (Term, Term) {
        let (left, right): (Vec<_>, Vec<_>) = (0..arity).map(|_| self.pair(depth)).unzip();
        (Term::function(name, left), Term::function(name, right))
    }

    /// Draws a problem, and keeps it if it is a new exercise of the kind wanted.
    fn attempt(&mut self, level: Level, outcome: Outcome) -> Option<Problem> {
        let rank = level as u32;
        self.in_use = self.variables.len().min(3 + rank as usize);
        let (predicate, arity) = (self.predicate.clone(), 2 + self.random.u32(rank / 2..=rank));
        let (left, right) = self.applied(&predicate, arity, 1 + rank.min(1));
        let problem = self.in_order(&left, &right);
        let mirrored = self.in_order(&right, &left);
        (is_fit(&problem, level, outcome)
            && !self.seen.contains(mirrored.equations())
            && self.seen.insert(problem.equations().to_vec()))
        .then_some(problem)
    }

    /// The problem `left = right`, with its variables named in the order of their first occurrences.
    fn in_order(&self, left: &Term, right: &Term) -> Problem {
        let names = Problem::of_terms(&[left.clone(), right.clone()]).variables();
        let mut renamer = Rewriter::new(|term: &Term| {
            Some(Term::variable(&self.variables[names.get_index_of(term.variable_name()?)?]))
        });
        Problem::of_terms(&[renamer.rewrite(left), renamer.rewrite(right)])
    }
}

fn is_fit(problem: &Problem, level: Level, outcome: Outcome) -> bool {
    let is_trivial = |it: &Equation| it.left == it.right;
    if problem.size() > level.size()
        || problem.equations().iter().flat_map(Equation::decomposed).any(|it| is_trivial(&it))
    {
        return false;
    }
    let mut derivation = Derivation::new(problem, Rules::Named);
    while let Some(position) = derivation.leftmost() {
        let size = derivation.equations().flat_map(Equation::sides).map(Term::size).sum::<u64>();
        if size > MAX_STEP_SIZE || derivation.choose(position).is_err() {
            return false;
        }
    }
    let steps = derivation.steps();
    let is_short =
        |mgu: &Substitution| mgu.iter().all(|(_, term)| term.size() <= MAX_STEP_SIZE / 4);
    // Beyond the easy ones, the outcome must show only after a variable has been replaced.
    level.steps().contains(&steps.len())
        && (level == Level::Easy || steps.iter().any(|step| step.rule() == Rule::Eliminate))
        && match (derivation.result(), outcome) {
            (Some(Ok(mgu)), Outcome::Solvable) => is_short(&mgu),
            (Some(Err(Failure::Clash(..))), Outcome::Clash) => {
                !problem.can_fail_by(Rule::OccursCheck)
            }
            (Some(Err(Failure::Occurs { .. })), Outcome::Occurs) => {
                !problem.can_fail_by(Rule::Clash) && (level == Level::Easy || !shows_cycle(problem))
            }
            _ => false,
        }
}

/// Whether a variable stands opposite a term that contains it.
fn shows_cycle(problem: &Problem) -> bool {
    let mut pending = problem.equations().to_vec();
    while let Some(pair) = pending.pop() {
        let is_inside = |one: &Term, other: &Term| {
            one.as_variable().is_some_and(|it| one != other && other.contains_variable(it))
        };
        if is_inside(&pair.left, &pair.right) || is_inside(&pair.right, &pair.left) {
            return true;
        }
        pending.extend(pair.decomposed());
    }
    false
}
