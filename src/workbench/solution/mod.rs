//! What `herbrand unify` and `herbrand subst` answer, as a sheet and as JSON.

mod json;
pub mod operations;
pub mod substitutions;

use serde_json::{Value, json};

use super::exercises::Exercise;
use super::marking::Review;
use super::sheet::{Handout, Printer, Sheet, words};
use super::worked::Worked;
use super::{Problem, Rules, Spelling, Unifiers};
use crate::options::{VARIABLES, worded};
use crate::report::Diagnostic;

/// A solution in each form.
pub struct Solution {
    pub sheet: Sheet,
    pub json: Value,
    /// Whether the answer is yes.
    pub holds: bool,
}

impl Solution {
    pub fn of_worked(worked: &Worked, printer: &Printer) -> Self {
        let (sheet, json) = (Sheet::of_worked(worked, printer), json::worked(worked, printer));
        Self { sheet, json, holds: worked.result.is_ok() }
    }

    /// For the problem `⊥`.
    pub fn of_failure() -> Self {
        let (mut sheet, message) = (Sheet::default(), "the derivation has already failed");
        sheet.say(words(format!("No unifier: {message}.")));
        let json = json!({
            "unifiable": false,
            "sound": true,
            "reason": "given",
            "message": message,
            "complete": true,
            "steps": [],
        });
        Self { sheet, json, holds: false }
    }

    pub fn of_all_mgus(problem: &Problem, rules: Rules, printer: &Printer) -> Self {
        let heading = "Most general unifiers that some order of choices reaches";
        Self::of_unifiers(&problem.all_mgus(rules), heading, printer)
    }

    pub fn of_commutative(
        problem: &Problem,
        symbols: &[&str],
        printer: &Printer,
    ) -> Result<Self, Diagnostic> {
        let unifiers = problem.commutative_unifiers(symbols);
        if unifiers.found.is_empty() && !unifiers.is_complete {
            return Err(Diagnostic::error(
                "the search reached its bound before it found a unifier or ruled one out",
            ));
        }
        Ok(Self::of_unifiers(&unifiers, "Unifiers, none an instance of another", printer))
    }

    fn of_unifiers(unifiers: &Unifiers, heading: &str, printer: &Printer) -> Self {
        Self {
            sheet: Sheet::of_unifiers(unifiers, heading, printer),
            json: json::unifiers(unifiers, printer),
            holds: !unifiers.found.is_empty(),
        }
    }

    pub fn of_review(review: &Review, printer: &Printer) -> Self {
        let (sheet, json) = (Sheet::of_review(review, printer), json::review(review, printer));
        Self { sheet, json, holds: review.is_right() }
    }

    /// The sheet of exercises does not give the seed, with which a student could print the solutions.
    pub fn of_exercises(
        exercises: &[Exercise],
        solutions: &[Worked],
        seed: u64,
        only: Option<Handout>,
        printer: &Printer,
    ) -> Self {
        let is_solved = only != Some(Handout::Exercises);
        let objects =
            exercises.iter().zip(solutions).zip(1..).map(|((exercise, solution), number)| {
                json::exercise(number, exercise, is_solved.then_some(solution), printer)
            });
        let mut json = json!({ "exercises": objects.collect::<Value>() });
        if is_solved {
            json["seed"] = seed.into();
        }
        Self {
            sheet: Sheet::of_exercises(exercises, solutions, seed, only, printer),
            json,
            holds: true,
        }
    }

    /// If the answer is no, says where `texts` may not have been read as they were meant.
    pub fn advise(&mut self, problem: &Problem, texts: &[String], spelling: &Spelling) {
        if self.holds {
            return;
        }
        if let Some(name) = variable_mistaken_for_symbol(problem) {
            let advice = format!(" is a symbol. To make it a variable, list it in {VARIABLES}.");
            self.sheet.say(words("Here ").math(name).words(advice));
        }
        let other_reading =
            || Spelling { multiequations: true, ..spelling.clone() }.exercise(texts);
        if !texts.is_empty()
            && problem.functions().any(|(name, _)| name == "{}")
            && other_reading().is_ok_and(|other| other.as_ref() != Some(problem))
        {
            let remedy = worded("add --algorithm multiequations", "choose that algorithm");
            self.sheet.say(words(format!(
                "To read braces as the variables of a multiequation, {remedy}."
            )));
        }
    }
}

/// A constant that a textbook would mean as a variable.
fn variable_mistaken_for_symbol(problem: &Problem) -> Option<&str> {
    let looks_like_one = |name: &&str| {
        let mut letters = name.chars();
        matches!(letters.next(), Some('u'..='z' | 'α'..='ω')) && !letters.any(char::is_alphabetic)
    };
    let constants = problem.functions().filter(|(_, arguments)| arguments.is_empty());
    constants.map(|(name, _)| name).find(looks_like_one)
}
