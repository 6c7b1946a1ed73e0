//! A set of equations, and what each rule does to it.

use rustc_hash::FxHashMap;

use super::{Equation, Failure, Problem, Rule, Rules, Substitution, Term};
use crate::term::{Name, Names, variables_of};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct System {
    pub equations: Vec<Equation>,
    /// The S of the pair P; S. The other notations keep solved equations among the rest.
    pub solved: Vec<Equation>,
}

/// Which rules are in force.
#[derive(Clone, Copy, Debug)]
pub struct Calculus {
    pub rules: Rules,
    pub occurs_check: bool,
}

/// Where the variables of a system occur.
pub struct Census<'a> {
    /// The variables that occur other than as a whole left side.
    pub inside: Names,
    /// The positions of the equations that have each variable as their left side.
    pub on_the_left: FxHashMap<&'a Name, Vec<usize>>,
}

impl Census<'_> {
    /// Whether a variable's only occurrence is as the left side of one equation.
    pub fn is_solved(&self, name: &Name) -> bool {
        !self.inside.contains(name)
            && self.on_the_left.get(name).is_some_and(|positions| positions.len() == 1)
    }
}

impl System {
    pub fn of(equations: Vec<Equation>) -> Self {
        Self { equations, solved: Vec::new() }
    }

    /// Where a derivation by `rules` starts.
    pub fn start(problem: &Problem, rules: Rules) -> Self {
        let mut equations = problem.equations().to_vec();
        let in_s = if rules == Rules::System { problem.solved } else { 0 };
        Self { solved: equations.split_off(equations.len() - in_s), equations }
    }

    /// P and then S.
    pub fn all(&self) -> impl Iterator<Item = &Equation> {
        self.equations.iter().chain(&self.solved)
    }

    pub fn census(&self) -> Census<'_> {
        let mut on_the_left: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut others = Vec::new();
        for (position, Equation { left, right }) in self.equations.iter().enumerate() {
            match left.variable_name() {
                Some(name) => on_the_left.entry(name).or_default().push(position),
                None => others.push(left),
            }
            others.push(right);
        }
        Census { inside: variables_of(others), on_the_left }
    }

    /// The equations to which a rule applies, from left to right, each with that rule.
    pub fn moves(&self, calculus: Calculus) -> impl Iterator<Item = (usize, Rule)> {
        let census = self.census();
        (0..self.equations.len()).filter_map(move |position| {
            Some((position, self.rule_at(position, &census, calculus)?))
        })
    }

    pub fn rule_at(
        &self,
        position: usize,
        census: &Census<'_>,
        calculus: Calculus,
    ) -> Option<Rule> {
        let Equation { left, right } = &self.equations[position];
        if left == right && (left.is_variable() || calculus.rules != Rules::Numbered) {
            return Some(Rule::Delete);
        }
        match left.variable_name() {
            None if right.is_variable() => Some(Rule::Orient),
            None if left.has_root_of(right) => Some(Rule::Decompose),
            None => Some(Rule::Clash),
            Some(name) if census.is_solved(name) => {
                (calculus.rules == Rules::System).then_some(Rule::Eliminate)
            }
            Some(name) if !right.contains_variable(name) => Some(Rule::Eliminate),
            Some(_) if calculus.occurs_check => Some(Rule::OccursCheck),
            Some(_) => self.smaller_cycle(position).map(|_| Rule::Merge),
        }
    }

    /// For x = t with x in t: the least s, if it comes before t, among such equations x = s.
    fn smaller_cycle(&self, position: usize) -> Option<&Term> {
        let variable = &self.equations[position].left;
        let name = variable.as_variable()?;
        let is_cycle = |it: &Equation| {
            it.left == *variable && it.right != *variable && it.right.contains_variable(name)
        };
        let cycles = self.equations.iter().enumerate().filter(|(_, equation)| is_cycle(equation));
        let (least, equation) = cycles.min_by_key(|(_, equation)| equation.right.size())?;
        (least != position).then_some(&equation.right)
    }

    /// Applies the rule that [`System::rule_at`] gave for `position`.
    pub fn apply(&mut self, position: usize, rule: Rule, rules: Rules) -> Result<(), Failure> {
        let equation = self.equations[position].clone();
        let Equation { left, right } = &equation;
        match rule {
            Rule::Delete => drop(self.equations.remove(position)),
            Rule::Decompose => {
                drop(self.equations.splice(position..=position, equation.decomposed()))
            }
            Rule::Clash => return Err(Failure::Clash(equation.left, equation.right)),
            Rule::Orient => self.equations[position] = Equation::new(right, left),
            Rule::Eliminate => self.eliminate(position, rules),
            Rule::OccursCheck => {
                return Err(Failure::Occurs { variable: equation.left, term: equation.right });
            }
            Rule::Merge => {
                self.equations[position] =
                    Equation::new(self.smaller_cycle(position).unwrap_or(left), right)
            }
        }
        Ok(())
    }

    fn eliminate(&mut self, position: usize, rules: Rules) {
        let equation = self.equations.remove(position);
        bindings([&equation]).apply_to_all(self.equations.iter_mut().chain(&mut self.solved));
        if rules == Rules::System {
            self.solved.push(equation);
        } else {
            self.equations.insert(position, equation);
        }
    }

    /// The substitution that the system spells out, once no rule applies.
    pub fn solution(&self) -> Substitution {
        bindings(self.solved.iter().chain(&self.equations))
    }
}

/// {x/t, …} for the equations x = t.
pub fn bindings<'a>(equations: impl IntoIterator<Item = &'a Equation>) -> Substitution {
    let pair = |equation: &Equation| {
        Some((equation.left.variable_name()?.clone(), equation.right.clone()))
    };
    Substitution::of_names(equations.into_iter().filter_map(pair))
}
