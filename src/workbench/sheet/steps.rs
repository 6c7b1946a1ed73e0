//! Putting the verdict on a student's derivation into words.

use super::{Line, Printer, math, words};
use crate::workbench::input::work::Stage;
use crate::workbench::marking::{End, Fault, Progress};
use crate::workbench::{Equation, Rule, Rules};

/// The name of a rule within a sentence, where a bare number would not do.
fn name(rules: Rules, rule: Rule) -> String {
    let name = rules.name(rule);
    if name.parse::<u8>().is_ok() { format!("action {name}") } else { name.into() }
}

/// What an equation must be like for a rule to apply to it.
fn condition(rules: Rules, rule: Rule) -> &'static str {
    match (rule, rules) {
        (Rule::Delete, Rules::Numbered) => "x = x, for a variable x",
        (Rule::Delete, _) => "t = t",
        (Rule::Decompose, _) => "whose sides have the same symbol and arity",
        (Rule::Clash, _) => "whose sides have different symbols or arities",
        (Rule::Orient, _) => "t = x, where t is no variable",
        (Rule::Eliminate, Rules::System) => "x = t in P, with x not in t",
        (Rule::Eliminate, _) => "x = t, with x in another equation but not in t",
        (Rule::OccursCheck, _) => "x = t, with x inside t",
        (Rule::Merge, _) => "x = t, with x inside t, and another such for x; and no occurs check",
    }
}

impl Printer {
    pub(in crate::workbench) fn progress(&self, progress: &Progress) -> Vec<Line> {
        let count = progress.right_steps;
        let right = match count {
            0 => None,
            1 => Some(words("Step 1 is right.")),
            2 => Some(words("Steps 1 and 2 are right.")),
            _ => Some(words(format!("Steps 1 to {count} are right."))),
        };
        let because = |place: String, fault| {
            words(place).then(self.briefly(|| self.fault(fault, progress))).words(".")
        };
        let end = match &progress.end {
            End::Finished(Some(result)) if result.is_idempotent() => {
                words("The derivation is right, and ends with the most general unifier ")
                    .then(self.mgu(result))
                    .words(".")
            }
            End::Finished(Some(result)) => words("The derivation is right, and ends with ")
                .math(self.substitution(result))
                .words(", which is no unifier of finite terms."),
            End::Finished(None) => {
                words("The derivation is right, and shows that there is no unifier.")
            }
            End::Unfinished(None) => words("The derivation is right so far, but unfinished."),
            End::Unfinished(Some(equation)) => {
                words("The derivation is right so far, but unfinished: a step is left to take on ")
                    .math(self.briefly(|| self.equation(equation)))
                    .words(".")
            }
            End::WrongStep { line, fault } => {
                because(format!("Step {}, on line {line}, is wrong: ", count + 1), fault)
            }
            End::WrongStart { line, fault } => {
                because(format!("The start, on line {line}, is wrong: "), fault)
            }
            End::WrongAnswer { line, answer } => {
                words(format!("The answer, on line {line}, is wrong. "))
                    .then(self.answer_with_reason(answer))
            }
        };
        right.into_iter().chain([end]).collect()
    }

    fn fault(&self, fault: &Fault, progress: &Progress) -> Line {
        let rules = progress.rules;
        let on = |rule, equation: &Equation| {
            words(name(rules, rule)).words(" on ").math(self.equation(equation))
        };
        let list =
            |equations: &[Equation]| math(self.each(equations, |it| self.equation(it)).join(", "));
        match fault {
            Fault::Ended => words("the derivation has ended, and no rule applies"),
            Fault::Misnamed { step, named } => words("it is ")
                .then(on(step.rule, &step.equation))
                .words(format!(", and not {}", name(rules, *named))),
            Fault::OtherEquation { step, chosen } => words("it is ")
                .then(on(step.rule, &step.equation))
                .words(", and not on ")
                .math(self.equation(chosen)),
            Fault::Measure([a, b, c]) => words("its measure is ").math(format!("({a}, {b}, {c})")),
            Fault::Several(path) => {
                let names: Vec<String> = path.iter().map(|&rule| name(rules, rule)).collect();
                words(format!(
                    "it follows, but by {} steps and not one ({}). Write each step, or name each rule",
                    path.len(),
                    names.join(", ")
                ))
            }
            Fault::NoFailure if progress.is_unifiable => {
                words("nothing fails here, and the problem has a unifier")
            }
            Fault::NoFailure => words(
                "nothing fails yet. There is no unifier, but it takes more steps to show that",
            ),
            Fault::OtherReason(failure) => {
                words("it fails for another reason: ").then(self.failure(failure))
            }
            Fault::MustFail(failure) => self.failure(failure).words(", so the step must fail"),
            Fault::Turned(equation) => math(self.equation(equation))
                .words(" has a variable on its left, so it cannot be turned round"),
            Fault::Inapplicable(rule) => words(format!(
                "{} needs an equation {}, and there is none",
                name(rules, *rule),
                condition(rules, *rule)
            )),
            Fault::Miscalculated { rule, equation, after, lacking, extra } => {
                let line = on(*rule, equation)
                    .words(" gives ")
                    .math(self.system(after, rules))
                    .words(".\nThe step ");
                match (lacking.is_empty(), extra.is_empty()) {
                    _ if lacking == extra => {
                        line.words("has ").then(list(extra)).words(" in the wrong one of P and S")
                    }
                    (true, _) => line.words("should not have ").then(list(extra)),
                    (_, true) => line.words("lacks ").then(list(lacking)),
                    _ => line
                        .words("has ")
                        .then(list(extra))
                        .words(" in the place of ")
                        .then(list(lacking)),
                }
            }
            Fault::NotTheProblem(start) => words("it is neither the problem, ")
                .math(self.system(start, rules))
                .words(", nor one step from it"),
            Fault::NoDisagreement(None) => words("the terms no longer disagree"),
            Fault::NoDisagreement(Some(pair)) => {
                words("that pair is no disagreement. The leftmost is ").math(self.pair(pair))
            }
            Fault::Misbound(binding) => {
                words("the disagreement gives the binding ").math(self.substitution(binding))
            }
            Fault::Miscomposed(unifier) => {
                words("the composition of the bindings is ").math(self.substitution(unifier))
            }
            Fault::NotReady(ready) if ready.is_empty() => {
                words("no multiequation of U has the counter 0")
            }
            Fault::NotReady(ready) => words("it must select one of ")
                .math(self.set(ready, |it| self.multiequation(it)))
                .words(", whose counters are 0"),
            Fault::Misstated(stage) => self.stage(stage),
            Fault::NoStage => {
                words("a line of a round starts with select, common part, frontier, add to T or U")
            }
            Fault::Misapplied(equations) => {
                words("the equations are then ").math(self.equations(equations))
            }
        }
    }

    fn stage(&self, stage: &Stage) -> Line {
        match stage {
            Stage::Selected(it) => words("it selects ").math(self.multiequation(it)),
            Stage::CommonPart(None) => words("there are no terms, and so no common part"),
            Stage::CommonPart(Some(term)) => words("the common part is ").math(self.term(term)),
            Stage::Frontier(all) => {
                words("the frontier is ").math(self.set(all, |it| self.multiequation(it)))
            }
            Stage::Solved(it) => words("what goes to T is ").math(self.multiequation(it)),
            Stage::Unsolved(all) => words("U is ")
                .math(self.set(all, |(counter, it)| self.counted(counter.unwrap_or(0), it))),
        }
    }
}
