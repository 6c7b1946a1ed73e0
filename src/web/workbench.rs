//! The calls of the unification workbench, which need no machine.

use serde_json::Value;

use super::reply::{Failure, object};
use super::request::{Request, count, each, text, unfit};
use crate::report::Diagnostic;
use crate::workbench::choices::Approach;
use crate::workbench::exercises::{self, MAX_EXERCISES};
use crate::workbench::sheet::Printer;
use crate::workbench::solution::Solution;
use crate::workbench::solution::operations::Operation;
use crate::workbench::{Algorithm, Derivation, Problem, Rules, Scheme, Spelling, Step};

const RULES: &[(&str, Rules)] = &[
    ("named", Rules::Named),
    ("numbered", Rules::Numbered),
    ("short", Rules::Short),
    ("system", Rules::System),
    ("cases", Rules::Cases),
];

const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("rules", Algorithm::Rules),
    ("robinson", Algorithm::Robinson),
    ("multiequations", Algorithm::Multiequations),
];

#[inline(never)]
pub fn answer(call: &str, mut request: Request) -> Result<Value, Failure> {
    let spelling = spelling(&mut request)?;
    let printer = &Printer::new(&spelling);
    let answered = match call {
        "unify" => Exercise::read(request, spelling)?.solve(printer).map(describe),
        "derive" => Exercise::read(request, spelling)?.progress(printer),
        "mark" => {
            let work = request.text("work")?;
            Exercise::read(request, spelling)?.mark(&work, printer).map(describe)
        }
        "exercises" => set_exercises(request, &spelling, printer)?,
        _ => operation(request)?.solve(false, &spelling, printer).map(describe),
    };
    answered.map_err(|error| Failure::new("syntax", &error))
}

fn spelling(request: &mut Request) -> Result<Spelling, Failure> {
    let name = |it| text(it).filter(|it| Spelling::is_variable_name(it));
    let names = request.optional("variables", "names, such as x, y and z", each(name))?;
    let spelling =
        names.map(|it| Spelling::with_variables(it.iter().map(String::as_str))).unwrap_or_default();
    Ok(if request.flag("termFirst")? == Some(true) { spelling.term_first() } else { spelling })
}

fn describe(Solution { sheet, holds, .. }: Solution) -> Value {
    object([
        ("holds", holds.into()),
        ("text", sheet.to_text().into()),
        ("latex", sheet.to_latex().into()),
        ("blocks", sheet.to_json()),
    ])
}

fn set_exercises(
    mut request: Request,
    spelling: &Spelling,
    printer: &Printer,
) -> Result<Result<Value, Diagnostic>, Failure> {
    let fits = |it| u32::try_from(count(it)?).ok().filter(|it| (1..=MAX_EXERCISES).contains(it));
    let number =
        request.required("count", &format!("a whole number from 1 to {MAX_EXERCISES}"), fits)?;
    let seed = request.required("seed", "a whole number", |it| it.as_u64())?;
    request.end()?;
    let set =
        exercises::generate(number, seed, spelling).map_err(|it| Diagnostic::error(it.to_string()));
    Ok(set.map(|set| set.iter().map(|it| printer.equations(it.problem.equations())).collect()))
}

fn operation(mut request: Request) -> Result<Operation, Failure> {
    let (name, all) = (request.text("operation")?, request.texts("operands")?);
    request.end()?;
    let [first, second] = [0, 1].map(|place| all.get(place).cloned().unwrap_or_default());
    Ok(match (&*name, all.len()) {
        ("apply", 2) => Operation::Apply { substitution: first, term: second },
        ("compose", 2..) => Operation::Compose { substitutions: all, right_to_left: false },
        ("compare", 2) => Operation::Compare { first, second },
        ("classify", 1) => Operation::Classify { substitution: first },
        ("restrict", 2..) => {
            let variables = all[1..].iter().flat_map(|it| it.split(',')).map(String::from);
            Operation::Restrict { substitution: first, variables: variables.collect() }
        }
        ("match", 2) => Operation::Match { pattern: first, term: second },
        ("rename", 2) => Operation::Rename { term: first, apart_from: second },
        ("generalise", 2..) => Operation::Generalise { terms: all },
        (_, count) => {
            return Err(Failure::usage(format!(
                "there is no operation `{name}` on {count} operands"
            )));
        }
    })
}

/// Equations, and how they are to be solved.
struct Exercise {
    equations: String,
    spelling: Spelling,
    approach: Approach,
}

impl Exercise {
    fn read(mut request: Request, spelling: Spelling) -> Result<Self, Failure> {
        let algorithm = request.choice("algorithm", ALGORITHMS)?.unwrap_or(Algorithm::Rules);
        let equations = request.text("equations")?;
        let rules = request.choice("rules", RULES)?;
        let occurs_check = request.flag("occursCheck")? != Some(false);
        let choose =
            request.optional("choose", "an array of positions", each(count))?.unwrap_or_default();
        request.end()?;
        let is_plain = rules.is_none() && occurs_check && choose.is_empty();
        if algorithm != Algorithm::Rules && !is_plain {
            return Err(unfit(
                "algorithm",
                "`rules` if there is a notation, a choice or no occurs check",
            ));
        }
        let spelling =
            Spelling { multiequations: algorithm == Algorithm::Multiequations, ..spelling };
        Ok(Self {
            equations,
            spelling,
            approach: Approach { algorithm, rules, occurs_check, choose },
        })
    }

    fn texts(&self) -> &[String] {
        std::slice::from_ref(&self.equations)
    }

    fn problem(&self) -> Result<Problem, Diagnostic> {
        let problem = self.spelling.exercise(self.texts())?;
        problem.ok_or_else(|| Diagnostic::error("the derivation has already failed"))
    }

    fn solve(&self, printer: &Printer) -> Result<Solution, Diagnostic> {
        let problem = self.problem()?;
        let worked = self.approach.work_out(problem.clone(), printer, |_| Ok(()))?;
        let mut solution = Solution::of_worked(&worked, printer);
        solution.advise(&problem, self.texts(), &self.spelling);
        Ok(solution)
    }

    fn progress(&self, printer: &Printer) -> Result<Value, Diagnostic> {
        let problem = self.problem()?;
        let derivation = self.approach.begin(&problem, printer)?;
        let rules = derivation.calculus.rules;
        let start = Derivation::new(&problem, rules).system;
        let step = |step: &Step| {
            let after =
                step.after.as_ref().map_or("fail".into(), |(it, _)| printer.system(it, rules));
            object([
                ("rule", rules.name(step.rule()).into()),
                ("chosen", printer.equation(step.equation()).into()),
                ("equations", after.into()),
            ])
        };
        let open = derivation.choices();
        let equations = derivation.system.equations.iter().zip(1..).map(|(equation, position)| {
            let can_be_chosen = open.binary_search(&position).is_ok();
            object([
                ("text", printer.equation(equation).into()),
                ("canBeChosen", can_be_chosen.into()),
            ])
        });
        Ok(printer.briefly(|| {
            object([
                ("start", printer.system(&start, rules).into()),
                ("steps", derivation.steps().iter().map(step).collect()),
                ("equations", equations.collect()),
                ("isFinished", open.is_empty().into()),
            ])
        }))
    }

    /// Work that starts with its problem needs no equations.
    fn mark(&self, work: &str, printer: &Printer) -> Result<Solution, Diagnostic> {
        let (&Approach { algorithm, rules, occurs_check, .. }, spelling) =
            (&self.approach, &self.spelling);
        let scheme =
            Scheme { algorithm, rules, occurs_check, commutative: &[], is_triangular: false };
        let problem = if self.equations.trim().is_empty() {
            scheme.problem_in(None, work, spelling)?
        } else {
            self.problem()?
        };
        let mut solution =
            Solution::of_review(&scheme.review(&problem, None, work, spelling)?, printer);
        solution.advise(&problem, self.texts(), spelling);
        Ok(solution)
    }
}
