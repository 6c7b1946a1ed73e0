//! The efficient algorithm of Martelli and Montanari (1982).
//!
//! A *multiequation* S = M says that the variables S and the terms M are all equal. Every variable
//! is on the left of exactly one, and each has a *counter*: how often its variables occur in the
//! terms of the unsolved part, U. A round takes a multiequation whose counter is 0 and splits its
//! terms into their *common part* and their *frontier*, the places where some of them has a
//! variable. *Compaction* merges the frontier into U, and S = common part goes to the solved part, T.
//!
//! Nothing is ever substituted into U, and there is no occurs check: a cycle shows as a U in which
//! no counter is 0. Each node of the problem is taken apart once.

use std::collections::VecDeque;

use super::{Failure, Problem, Substitution, Term};
use crate::term::{Name, Names, Rewriter, Symbol};

#[derive(Clone, Default)]
pub struct Multiequation {
    pub variables: Vec<Name>,
    /// None of them is a variable.
    pub terms: Vec<Term>,
}

/// The unsolved part, with the counters.
pub type Unsolved = Vec<(usize, Multiequation)>;

pub struct Round {
    pub selected: Multiequation,
    /// `None` if its terms clash.
    pub reduced: Option<Reduced>,
}

pub struct Reduced {
    /// `None` if there are no terms.
    pub common_part: Option<Term>,
    pub frontier: Vec<Multiequation>,
    pub unsolved: Unsolved,
}

pub struct Run {
    pub start: Unsolved,
    pub rounds: Vec<Round>,
    /// Whether `rounds` holds them all.
    pub is_complete: bool,
    pub result: Result<Substitution, Failure>,
}

/// Solves a problem, and keeps a record of the first `recorded` rounds.
pub fn solve(problem: &Problem, recorded: usize) -> Run {
    let mut system = System::new(problem);
    let start = if recorded > 0 { system.unsolved() } else { Vec::new() };
    let (mut rounds, mut count) = (Vec::new(), 0);
    let result = loop {
        let Some(class) = system.ready.pop_front() else { break system.conclude() };
        count += 1;
        let selected = (count <= recorded).then(|| system.multiequation(class));
        let reduced = system.reduce(class);
        rounds.extend(selected.map(|selected| {
            let record = |(common_part, frontier)| Reduced {
                common_part,
                frontier,
                unsolved: system.unsolved(),
            };
            Round { selected, reduced: reduced.clone().ok().map(record) }
        }));
        if let Err(failure) = reduced {
            break Err(failure);
        }
    };
    Run { start, rounds, is_complete: count <= recorded, result }
}

/// A multiequation's place in the system.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ClassId(usize);

#[derive(Default)]
struct Class {
    /// By their places in `System::names`.
    variables: Vec<usize>,
    terms: Vec<Term>,
    counter: usize,
    /// It is solved, or was merged into another.
    is_gone: bool,
}

pub(super) struct System {
    names: Names,
    class_of: Vec<ClassId>,
    classes: Vec<Class>,
    /// The multiequations of U whose counters are 0.
    ready: VecDeque<ClassId>,
    /// T, in the order of solving. A common part mentions only variables that come later.
    solved: Vec<(ClassId, Option<Term>)>,
}

/// Each occurrence of a variable in a term as it is written out.
fn occurrences(term: &Term) -> impl Iterator<Item = &Name> {
    let mut pending = vec![term];
    let nodes = std::iter::from_fn(move || {
        let term = pending.pop()?;
        pending.extend(term.arguments().iter().filter(|argument| !argument.is_ground()));
        Some(term)
    });
    nodes.filter_map(Term::variable_name)
}

impl Multiequation {
    pub(super) fn of<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Self {
        let mut multiequation = Self::default();
        for term in terms {
            match term.variable_name() {
                Some(name) => multiequation.variables.push(name.clone()),
                None => multiequation.terms.push(term.clone()),
            }
        }
        multiequation
    }
}

impl System {
    pub fn new(problem: &Problem) -> Self {
        let names = problem.variables();
        let class_of = (0..names.len()).map(ClassId).collect();
        let classes = (0..names.len())
            .map(|variable| Class { variables: vec![variable], ..Class::default() });
        let mut system = Self {
            classes: classes.collect(),
            names,
            class_of,
            ready: VecDeque::new(),
            solved: Vec::new(),
        };
        for equation in problem.equations() {
            let multiequation = Multiequation::of(equation.sides());
            for name in multiequation.terms.iter().flat_map(occurrences) {
                let class = system.class(name);
                system.classes[class.0].counter += 1;
            }
            system.compact(&multiequation);
        }
        system.ready =
            system.in_unsolved().filter(|class| system.classes[class.0].counter == 0).collect();
        system
    }

    fn class(&self, name: &Name) -> ClassId {
        self.class_of[self.names.get_index_of(name).unwrap_or_default()]
    }

    fn in_unsolved(&self) -> impl Iterator<Item = ClassId> {
        (0..self.classes.len()).filter(|&index| !self.classes[index].is_gone).map(ClassId)
    }

    /// Compaction: merges a multiequation with all those in U that share a variable with it.
    fn compact(&mut self, new: &Multiequation) -> ClassId {
        let mut merged = None;
        for name in &new.variables {
            let class = self.class(name);
            merged = Some(merged.map_or(class, |merged| self.merge(merged, class)));
        }
        let merged = merged.unwrap_or_else(|| {
            self.classes.push(Class::default());
            ClassId(self.classes.len() - 1)
        });
        self.classes[merged.0].terms.extend_from_slice(&new.terms);
        merged
    }

    /// Moves the smaller into the larger, so that nothing moves more than logarithmically often.
    fn merge(&mut self, one: ClassId, other: ClassId) -> ClassId {
        if one == other {
            return one;
        }
        let size = |class: ClassId| {
            self.classes[class.0].variables.len() + self.classes[class.0].terms.len()
        };
        let (kept, moved) = if size(one) >= size(other) { (one, other) } else { (other, one) };
        let moved = std::mem::replace(
            &mut self.classes[moved.0],
            Class { is_gone: true, ..Class::default() },
        );
        moved.variables.iter().for_each(|&variable| self.class_of[variable] = kept);
        let class = &mut self.classes[kept.0];
        class.variables.extend(moved.variables);
        class.terms.extend(moved.terms);
        class.counter += moved.counter;
        kept
    }

    /// The multiequations that a round may select.
    pub fn ready(&self) -> Vec<Multiequation> {
        self.ready.iter().map(|&class| self.multiequation(class)).collect()
    }

    /// One round, on the multiequation at this place among those that are ready.
    pub fn select(&mut self, place: usize) -> Result<(Option<Term>, Vec<Multiequation>), Failure> {
        self.ready.remove(place).map_or(Ok((None, Vec::new())), |class| self.reduce(class))
    }

    /// One variable that stands for all those in the multiequation of `name`.
    pub fn representative(&self, name: &Name) -> Option<Term> {
        let class = self.class_of[self.names.get_index_of(name)?];
        self.classes[class.0].variables.first().map(|&place| self.variable(place))
    }

    /// One round. Returns the common part and the frontier.
    fn reduce(&mut self, class: ClassId) -> Result<(Option<Term>, Vec<Multiequation>), Failure> {
        self.classes[class.0].is_gone = true;
        let terms = std::mem::take(&mut self.classes[class.0].terms);
        let (common_part, frontier) = split(&terms)?;
        for multiequation in &frontier {
            let merged = self.compact(multiequation);
            // These occurrences have left the terms of U.
            self.classes[merged.0].counter -= multiequation.variables.len();
            if self.classes[merged.0].counter == 0 {
                self.ready.push_back(merged);
            }
        }
        self.solved.push((class, common_part.clone()));
        Ok((common_part, frontier))
    }

    /// With no counter at 0: the unifier if U is empty, and otherwise the cycle.
    pub fn conclude(&self) -> Result<Substitution, Failure> {
        if let Some(stuck) = self.in_unsolved().next() {
            return Err(self.cycle(stuck));
        }
        let mut values: Vec<Option<Term>> = vec![None; self.classes.len()];
        for (class, common_part) in self.solved.iter().rev() {
            values[class.0] = match common_part {
                Some(term) => Some(
                    Rewriter::new(|part| values[self.class(part.variable_name()?).0].clone())
                        .rewrite(term),
                ),
                None => {
                    self.classes[class.0].variables.iter().max().map(|&free| self.variable(free))
                }
            };
        }
        let binding =
            |(name, class): (&Name, &ClassId)| Some((name.clone(), values[class.0].clone()?));
        Ok(Substitution::of_names(self.names.iter().zip(&self.class_of).filter_map(binding)))
    }

    fn variable(&self, place: usize) -> Term {
        Term::leaf(Symbol::Variable(self.names[place].clone()))
    }

    /// Every multiequation left has a variable inside a term of some other. Following that outwards
    /// must come round, and nesting the terms on the way shows a variable inside its own value.
    fn cycle(&self, stuck: ClassId) -> Failure {
        let mut inside = vec![None; self.classes.len()];
        for outer in self.in_unsolved() {
            for term in &self.classes[outer.0].terms {
                occurrences(term)
                    .for_each(|name| inside[self.class(name).0] = Some((name, term, outer)));
            }
        }
        let outwards =
            |from: ClassId| std::iter::successors(inside[from.0], |&(_, _, outer)| inside[outer.0]);
        let start = outwards(stuck).nth(self.classes.len()).map_or(stuck, |(.., outer)| outer);
        let variable = Term::variable(inside[start.0].map_or("", |(name, ..)| name));
        let mut term = variable.clone();
        for (name, container, outer) in outwards(start) {
            term = Substitution::of_names([(name.clone(), term)]).apply(container);
            if outer == start {
                break;
            }
        }
        Failure::Occurs { variable, term }
    }

    fn multiequation(&self, class: ClassId) -> Multiequation {
        let Class { variables, terms, .. } = &self.classes[class.0];
        let mut places = variables.clone();
        places.sort_unstable();
        Multiequation {
            variables: places.into_iter().map(|place| self.names[place].clone()).collect(),
            terms: terms.clone(),
        }
    }

    pub fn unsolved(&self) -> Unsolved {
        self.in_unsolved()
            .map(|class| (self.classes[class.0].counter, self.multiequation(class)))
            .collect()
    }
}

/// The common part of some terms, and their frontier.
fn split(terms: &[Term]) -> Result<(Option<Term>, Vec<Multiequation>), Failure> {
    enum Task<'a> {
        /// The subterms of all the terms at one position.
        Compare(Vec<&'a Term>),
        /// Puts this term's symbol over the common parts of its arguments.
        Rebuild(&'a Term),
    }
    let (mut tasks, mut parts, mut frontier) =
        (vec![Task::Compare(terms.iter().collect())], Vec::new(), Vec::new());
    while let Some(task) = tasks.pop() {
        match task {
            Task::Compare(column) => {
                if let Some(&variable) = column.iter().find(|term| term.is_variable()) {
                    parts.push(variable.clone());
                    frontier.push(Multiequation::of(column));
                } else if let Some(&first) = column.first() {
                    if let Some(&other) = column.iter().find(|other| !first.has_root_of(other)) {
                        return Err(Failure::Clash(first.clone(), other.clone()));
                    }
                    let below = |index: usize| {
                        Task::Compare(column.iter().map(|term| &term.arguments()[index]).collect())
                    };
                    tasks.push(Task::Rebuild(first));
                    tasks.extend((0..first.arguments().len()).rev().map(below));
                }
            }
            Task::Rebuild(model) => {
                let arguments = parts.split_off(parts.len() - model.arguments().len());
                parts.push(Term::new(model.symbol().clone(), arguments));
            }
        }
    }
    Ok((parts.pop(), frontier))
}
