//! Reading sets of equations, pairs P; S, multiequations and substitutions.

use super::ReadError;
use super::piece::Piece;
use super::scan::Kind;
use super::term::Reader;
use crate::options::{TERM_FIRST, VARIABLES};
use crate::term::{Names, Term};
use crate::workbench::multiequations::Multiequation;
use crate::workbench::system::System;
use crate::workbench::{Equation, Problem, Substitution};

/// The P and the S of `P; S`, which may be in brackets. Semicolons also separate equations, so
/// one of the two must be written as a set, unless a pair `is_expected`.
pub fn halves(piece: Piece<'_>, is_expected: bool) -> Option<[Piece<'_>; 2]> {
    let is_angled = piece.len() > 2 && matches!(piece.text_at(0), "⟨" | "<");
    let piece = match piece.text_at(piece.len().wrapping_sub(1)) {
        "⟩" | ">" if is_angled => piece.slice(1..piece.len() - 1),
        _ => piece.inside("(").unwrap_or(piece),
    };
    let mut semicolons = piece.outermost().filter(|&(index, _)| piece.text_at(index) == ";");
    let (Some((index, _)), None) = (semicolons.next(), semicolons.next()) else { return None };
    let halves = [piece.before(index), piece.after(index)];
    (is_expected || halves.iter().any(|half| half.is_set())).then_some(halves)
}

/// Whether some member of a set has the sign of an equation.
pub fn has_equations(set: Piece<'_>) -> bool {
    set.items().iter().any(|item| item.sides().len() > 1)
}

impl Reader<'_> {
    pub fn problem(&mut self, piece: Piece<'_>) -> Result<Problem, ReadError> {
        let is_of_equations = |half: &Piece<'_>| has_equations(*half) || half.items().is_empty();
        match halves(piece, false).filter(|[unsolved, _]| is_of_equations(unsolved)) {
            Some(halves) => Ok(Problem::of_system(self.pair(halves)?)),
            None => Ok(self.equations(piece)?.into_iter().collect()),
        }
    }

    /// Some books write S as a substitution.
    pub fn pair(&mut self, [unsolved, solved]: [Piece<'_>; 2]) -> Result<System, ReadError> {
        let equations = self.equations(unsolved)?;
        let solved = if has_equations(solved) {
            self.equations(solved)?
        } else {
            self.substitution(solved)?.equations()
        };
        Ok(System { equations, solved })
    }

    pub fn equations(&mut self, set: Piece<'_>) -> Result<Vec<Equation>, ReadError> {
        let chain = |terms: Vec<Term>| Problem::of_terms(&terms).equations().to_vec();
        // Robinson's algorithm prints a disagreement as (s, t).
        let pair = set.inside("(").map(Piece::members).filter(|members| members.len() == 2);
        let is_of_terms = pair.is_some() || set.text_at(0) == "{";
        let items = pair.clone().unwrap_or_else(|| set.items());
        if is_of_terms
            && items.len() > 1
            && set.tokens.iter().all(|it| it.kind != Kind::Equals)
            && items.iter().all(|item| item.sides().len() == 1)
        {
            return Ok(chain(self.terms(&items)?));
        }
        let mut equations = Vec::new();
        for item in set.items() {
            let sides = item.sides();
            if sides.len() == 1 && !item.is_empty() {
                let help = "put `=` between its two sides, and commas only between equations";
                return Err(self.fault("this equation has no sign", item, help));
            }
            // No term of a multiequation is a variable, so `{x} = (y)` is an equation.
            let terms = sides.last().and_then(|it| it.inside("(")).map(Piece::members);
            let has_variable =
                terms.iter().flatten().any(|it| self.is_variable(it.text()) && it.len() == 1);
            match self.multiequation(&sides, self.spelling.multiequations && !has_variable)? {
                Some((_, Multiequation { variables, terms })) => {
                    let mut members =
                        variables.iter().map(|name| Term::variable(name)).chain(terms);
                    let Some(first) = members.next() else { continue };
                    equations.extend(members.map(|other| Equation::new(&first, &other)));
                }
                None => equations.extend(chain(self.terms(&sides)?)),
            }
        }
        Ok(equations)
    }

    pub fn terms(&mut self, pieces: &[Piece<'_>]) -> Result<Vec<Term>, ReadError> {
        pieces.iter().map(|&piece| self.term(piece)).collect()
    }

    /// Reads `[2] {x, y} = (s, t)`. Without its counter that is also an equation between two Prolog
    /// terms, and is left to be read as one unless a multiequation `is_expected`.
    pub fn multiequation(
        &mut self,
        sides: &[Piece<'_>],
        is_expected: bool,
    ) -> Result<Option<(Option<usize>, Multiequation)>, ReadError> {
        let &[left, right] = sides else { return Ok(None) };
        let is_bracketed = left.len() > 3 && (left.text_at(0), left.text_at(2)) == ("[", "]");
        let counter = left.text_at(1).parse().ok().filter(|_| is_bracketed);
        let variables =
            Some(left.from(counter.map_or(0, |_| 3))).filter(|it| it.is_set()).map(Piece::items);
        let Some((variables, terms)) = variables.zip(right.inside("(").map(Piece::members)) else {
            return Ok(None);
        };
        if !(counter.is_some() || terms.is_empty() || is_expected)
            || !variables.iter().all(|it| it.len() == 1 && self.is_variable(it.text()))
        {
            return Ok(None);
        }
        Ok(Some((counter, Multiequation::of(&self.terms(&[variables, terms].concat())?))))
    }

    pub fn substitution(&mut self, set: Piece<'_>) -> Result<Substitution, ReadError> {
        let (mut bound, mut terms) = (Names::default(), Vec::new());
        for item in set.inside("[").map_or_else(|| set.items(), Piece::members) {
            let (variable, term) = self.sides_of_binding(item).ok_or_else(|| {
                let form = if self.spelling.term_first {
                    "write a binding as `t/x`"
                } else {
                    "write a binding as `x/t` or `x -> t`"
                };
                self.fault("expected a binding", item, form)
            })?;
            let written = self.term(variable)?;
            let Some(name) = written.variable_name() else {
                let message =
                    format!("only a variable can be bound, and `{}` is not one", variable.text());
                return Err(self.fault(message, variable, &self.advice_on_variables()));
            };
            if !bound.insert(name.clone()) {
                let message = format!("the variable {name} is bound twice");
                return Err(self.fault(
                    message,
                    variable,
                    "a substitution gives each variable one term",
                ));
            }
            terms.push(self.term(term)?);
        }
        Ok(Substitution::of_names(bound.into_iter().zip(terms)))
    }

    /// The variable and the term. The sign is the one nearest the variable, as terms may hold more.
    fn sides_of_binding<'p>(&self, item: Piece<'p>) -> Option<(Piece<'p>, Piece<'p>)> {
        let mut signs =
            item.outermost().filter(|&(_, kind)| matches!(kind, Kind::Slash | Kind::Arrow));
        let (first, last) = (signs.next()?, signs.filter(|&(_, kind)| kind == Kind::Slash).last());
        let slash = last.or(Some(first).filter(|&(_, kind)| kind == Kind::Slash));
        match slash.filter(|_| self.spelling.term_first) {
            Some((slash, _)) => Some((item.after(slash), item.before(slash))),
            None => Some((item.before(first.0), item.after(first.0))),
        }
    }

    fn advice_on_variables(&self) -> String {
        let rule = match self.spelling.variables {
            None => {
                format!("a variable starts with a capital, unless {VARIABLES} lists the variables")
            }
            Some(_) => format!("the variables are those that {VARIABLES} lists"),
        };
        format!("{rule}; {TERM_FIRST} reads `t/x`")
    }
}
