//! `herbrand unify`: solves equations step by step, marks a student's work, or sets exercises.

use std::path::Path;

use clap::{ArgAction, Args, ValueEnum, value_parser};

use super::choosing;
use super::status::Status;
use super::workbench::{Notation, text_of};
use crate::report::Diagnostic;
use crate::workbench::choices::Approach;
use crate::workbench::exercises::{self, MAX_EXERCISES};
use crate::workbench::sheet::{Handout, Printer};
use crate::workbench::solution::Solution;
use crate::workbench::worked::Worked;
use crate::workbench::{Algorithm, Problem, Rules, Scheme, Spelling};

pub const EXAMPLES: &str = "\
Examples:
  herbrand unify 'f(X, g(X)) = f(a, Y)'
  herbrand unify --vars x,y --rules numbered '{ f(x, a) ≐ f(y, y) }'
  herbrand unify --check '{X/Z, Y/Z}' 'X = Y'
  herbrand unify --check '{X = a, b = Y} => Orient {X = a, Y = b}' 'f(X, b) = f(a, Y)'
  herbrand unify --generate 6 --seed 42 --only exercises --format latex

Exit status: 0 if there is a unifier (with --check: if the work is right), 1 if not, 2 for bad input.";

#[derive(Args)]
pub struct Options {
    /// Equations, with commas between them or as several arguments; `-` reads them from the input
    #[arg(required_unless_present_any = ["check", "generate"], value_name = "EQUATIONS")]
    equations: Vec<String>,

    /// The notation of the rules [default: named]
    #[arg(long, value_name = "NAME", conflicts_with = "commutative")]
    rules: Option<Rules>,

    /// The positions of the first equations to choose, as in 1,3,2; then the leftmost
    #[arg(long, value_name = "POSITIONS", value_delimiter = ',', conflicts_with_all = ["task", "check"])]
    choose: Vec<usize>,

    /// Ask which equation to choose at each step
    #[arg(long, conflicts_with_all = ["task", "check"])]
    interactive: bool,

    /// With false, drop the rule Occurs-Check, as most Prologs do
    #[arg(long, value_name = "BOOL", action = ArgAction::Set, num_args = 0..=1, require_equals = true)]
    #[arg(default_value = "true", default_missing_value = "true")]
    occurs_check: bool,

    /// The algorithm whose steps to show
    #[arg(long, default_value = "rules", conflicts_with_all = ["all", "commutative"])]
    algorithm: Method,

    /// List every mgu that some order of choices reaches
    #[arg(long, group = "task")]
    all: bool,

    /// Let these binary symbols be commutative, and give a minimal complete set of unifiers
    #[arg(long, value_name = "SYMBOLS", value_delimiter = ',', group = "task")]
    commutative: Vec<String>,

    /// Mark an answer or a derivation: the text itself, a file, or `-` for the input
    ///
    /// An answer is a substitution, equations in solved form, or `fail`; with --commutative, it may
    /// be a set of unifiers. A derivation has a set of equations on each line or after each `=>`, with
    /// or without the names of the rules. If it starts with the problem, EQUATIONS may be left out.
    #[arg(long, value_name = "WORK", allow_hyphen_values = true, conflicts_with_all = ["all", "generate"])]
    check: Option<String>,

    /// With --check, read the answer as a triangular form, which is applied until nothing changes
    #[arg(long, requires = "check")]
    triangular: bool,

    /// Set this many exercises, from easy to hard, with their solutions
    #[arg(long, value_name = "N", group = "task", conflicts_with = "equations")]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MAX_EXERCISES)))]
    generate: Option<u32>,

    /// With --generate: the same seed gives the same exercises [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,

    /// With --generate: print only this sheet
    #[arg(long, value_name = "SHEET")]
    only: Option<Handout>,

    #[command(flatten)]
    notation: Notation,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Method {
    /// The Martelli–Montanari rules
    Rules,
    /// Bind at the leftmost disagreement, compose, repeat
    Robinson,
    /// Martelli and Montanari's efficient algorithm of 1982
    Multiequations,
}

impl Options {
    pub fn run(&self) -> Status {
        self.notation.run(|spelling, printer| {
            self.check_combination()?;
            let multiequations = self.algorithm == Method::Multiequations;
            let spelling = &Spelling { multiequations, ..spelling.clone() };
            if let Some(count) = self.generate {
                return self.set_exercises(count, spelling, printer);
            }
            let texts =
                self.equations.iter().map(|it| text_of(it)).collect::<Result<Vec<_>, _>>()?;
            let (problem, mut solution) = match (spelling.exercise(&texts)?, &self.check) {
                (None, None) => return Ok(Solution::of_failure()),
                (None, Some(_)) => {
                    return Err(Diagnostic::error(
                        "a failure is no problem to mark an answer against",
                    ));
                }
                (Some(problem), Some(work)) => self.mark(problem, work, spelling, printer)?,
                (Some(problem), None) => (problem.clone(), self.solve(problem, printer)?),
            };
            solution.advise(&problem, &texts, spelling);
            Ok(solution)
        })
    }

    fn check_combination(&self) -> Result<(), Diagnostic> {
        let uses_rules = self.rules.is_some() || !self.choose.is_empty() || self.interactive;
        let is_derivation = self.algorithm == Method::Rules
            && !self.all
            && self.commutative.is_empty()
            && self.generate.is_none();
        Err(Diagnostic::error(if uses_rules && self.algorithm != Method::Rules {
            "--rules, --choose and --interactive apply only to --algorithm rules"
        } else if !self.occurs_check && !is_derivation {
            "--occurs-check=false applies only to a single derivation by the rules"
        } else if self.generate.is_none() && (self.seed.is_some() || self.only.is_some()) {
            "--seed and --only apply only to --generate"
        } else if self.check.as_deref() == Some("-") && self.equations.iter().any(|it| it == "-") {
            "the equations and the work to mark cannot both come from the input"
        } else {
            return Ok(());
        }))
    }

    fn solve(&self, problem: Problem, printer: &Printer) -> Result<Solution, Diagnostic> {
        if self.all {
            Ok(Solution::of_all_mgus(&problem, self.approach().rules_for(&problem), printer))
        } else if !self.commutative.is_empty() {
            Solution::of_commutative(&problem, &self.commutative_symbols(&problem)?, printer)
        } else {
            Ok(Solution::of_worked(&self.work_out(problem, printer)?, printer))
        }
    }

    fn approach(&self) -> Approach {
        let algorithm = match self.algorithm {
            Method::Rules => Algorithm::Rules,
            Method::Robinson => Algorithm::Robinson,
            Method::Multiequations => Algorithm::Multiequations,
        };
        Approach {
            algorithm,
            rules: self.rules,
            occurs_check: self.occurs_check,
            choose: self.choose.clone(),
        }
    }

    fn work_out(&self, problem: Problem, printer: &Printer) -> Result<Worked, Diagnostic> {
        self.approach().work_out(problem, printer, |derivation| {
            if self.interactive { choosing::ask(derivation, printer) } else { Ok(()) }
        })
    }

    fn commutative_symbols(&self, problem: &Problem) -> Result<Vec<&str>, Diagnostic> {
        let symbols: Vec<&str> =
            self.commutative.iter().map(|symbol| symbol.trim().trim_end_matches("/2")).collect();
        for symbol in &symbols {
            if !problem.functions().any(|(name, arguments)| name == *symbol && arguments.len() == 2)
            {
                let error = Diagnostic::error(format!(
                    "`{symbol}` has two arguments nowhere in the equations"
                ));
                return Err(error.help("only a symbol with two arguments can be commutative"));
            }
        }
        Ok(symbols)
    }

    /// Also returns the problem, which the work itself may give.
    fn mark(
        &self,
        problem: Problem,
        argument: &str,
        spelling: &Spelling,
        printer: &Printer,
    ) -> Result<(Problem, Solution), Diagnostic> {
        let (file, text) = work_of(argument)?;
        let scheme = Scheme {
            algorithm: self.approach().algorithm,
            rules: self.rules,
            occurs_check: self.occurs_check,
            commutative: &self.commutative_symbols(&problem)?,
            is_triangular: self.triangular,
        };
        let problem = if self.equations.is_empty() {
            scheme.problem_in(file, &text, spelling)?
        } else {
            problem
        };
        let review = scheme.review(&problem, file, &text, spelling)?;
        Ok((problem, Solution::of_review(&review, printer)))
    }

    fn set_exercises(
        &self,
        count: u32,
        spelling: &Spelling,
        printer: &Printer,
    ) -> Result<Solution, Diagnostic> {
        let seed = self.seed.unwrap_or(1);
        let exercises = exercises::generate(count, seed, spelling)
            .map_err(|error| Diagnostic::error(error.to_string()))?;
        let solutions: Result<Vec<_>, _> =
            exercises.iter().map(|it| self.work_out(it.problem.clone(), printer)).collect();
        Ok(Solution::of_exercises(&exercises, &solutions?, seed, self.only, printer))
    }
}

/// The file that the argument of `--check` names, if it names one, and the text to mark.
fn work_of(argument: &str) -> Result<(Option<&str>, String), Diagnostic> {
    let path = Path::new(argument);
    let has_extension = path
        .extension()
        .is_some_and(|it| it.to_str().is_some_and(|it| it.starts_with(char::is_alphabetic)));
    let is_file_name =
        has_extension && argument.chars().all(|it| it.is_alphanumeric() || "./\\_-~".contains(it));
    if argument == "-" || !(is_file_name || path.exists() && !path.is_dir()) {
        return Ok(((argument == "-").then_some("input"), text_of(argument)?));
    }
    let text = std::fs::read_to_string(path)
        .map_err(|error| Diagnostic::error(format!("cannot read {argument}: {error}")))?;
    Ok((Some(argument), text.trim_start_matches('\u{feff}').to_owned()))
}
