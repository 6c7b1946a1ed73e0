//! Laying out the steps of each algorithm.

use super::printer::MAX_STEP_SET;
use super::{Line, Printer, Sheet, math, words};
use crate::workbench::multiequations::{self, Unsolved};
use crate::workbench::robinson::{self, Robinson};
use crate::workbench::system::System;
use crate::workbench::worked::{Steps, Worked};
use crate::workbench::{Derivation, Problem, Rule, Rules};

impl Sheet {
    pub fn of_worked(worked: &Worked, printer: &Printer) -> Self {
        let mut sheet = Self::default();
        let shown = printer.briefly(|| match &worked.steps {
            Steps::Rules(derivation) => sheet.rules(&worked.problem, derivation, printer),
            Steps::Robinson(rounds) => sheet.robinson(&worked.problem, rounds, printer),
            Steps::Multiequations(start, rounds) => sheet.multiequations(start, rounds, printer),
        });
        sheet.gap();
        if !worked.is_complete {
            sheet.say(words(format!("The steps stop at their bound of {shown}. The multiequation algorithm gives the result.")));
        }
        sheet.result(&worked.result, worked.is_sound(), printer);
        sheet.note_abridgement(printer);
        sheet
    }

    /// Each of these adds the steps and returns their number.
    fn rules(&mut self, problem: &Problem, derivation: &Derivation, printer: &Printer) -> usize {
        let rules = derivation.calculus.rules;
        let start = System::start(problem, rules);
        let state = |system: &System, measure: [u64; 3], number: usize| {
            let chosen = derivation.steps().get(number).map(|next| next.position);
            let parts =
                measure.map(|part| if part == u64::MAX { "…".into() } else { part.to_string() });
            [math(format!("({})", parts.join(", "))), printer.underlining(system, rules, chosen)]
        };
        let first = [words("0"), Line::default(), Line::default()].into_iter().chain(state(
            &start,
            start.measure(rules),
            0,
        ));
        let steps = derivation.steps().iter().zip(1..).map(|(step, number): (_, usize)| {
            let after = step
                .after
                .as_ref()
                .map_or([Line::default(), words("fail")], |(system, measure)| {
                    state(system, *measure, number)
                });
            let chosen = [
                words(number.to_string()),
                words(rules.name(step.rule())),
                math(printer.equation(step.equation())),
            ];
            chosen.into_iter().chain(after).collect()
        });
        let set = if rules == Rules::System { "P; S" } else { "Equations" };
        let can_underline = derivation.steps().iter().all(|step| step.position <= MAX_STEP_SET);
        self.table(
            &["Step", "Rule", "Chosen", "Measure", set],
            can_underline.then_some(2),
            [first.collect()].into_iter().chain(steps),
        );
        self.gap();
        self.say(words(format!("The measure is ({}).", rules.measure_legend().join(", "))));
        if derivation.steps().iter().any(|step| step.rule() == Rule::Merge) {
            self.say(words("It holds for the six rules, and Merge may raise it."));
        }
        derivation.steps().len()
    }

    fn robinson(
        &mut self,
        problem: &Problem,
        rounds: &[(robinson::Round, Robinson)],
        printer: &Printer,
    ) -> usize {
        let state = |state: &Robinson| {
            [math(printer.substitution(&state.unifier)), math(printer.equations(&state.equations))]
        };
        let first = [words("0"), Line::default(), Line::default()]
            .into_iter()
            .chain(state(&Robinson::new(problem)));
        let steps = rounds.iter().zip(1..).map(|((round, after), number): (_, usize)| {
            let mut row = vec![words(number.to_string()), math(printer.pair(&round.disagreement))];
            match &round.binding {
                Ok(binding) => row
                    .extend([math(printer.substitution(binding))].into_iter().chain(state(after))),
                Err(_) => row.push(words("fail")),
            }
            row
        });
        self.table(
            &["Step", "Disagreement", "Binding", "Composed", "Equations"],
            None,
            [first.collect()].into_iter().chain(steps),
        );
        rounds.len()
    }

    fn multiequations(
        &mut self,
        start: &Unsolved,
        rounds: &[multiequations::Round],
        printer: &Printer,
    ) -> usize {
        let unsolved = |unsolved: &Unsolved| {
            math(printer.set(unsolved, |(counter, it)| printer.counted(*counter, it)))
        };
        self.say(words(
            "U is the unsolved part and T the solved. The counter in square brackets is how often\n\
             the variables of a multiequation occur in the terms of U.",
        ));
        self.gap();
        self.fields([[words("U"), unsolved(start)]]);
        for (round, number) in rounds.iter().zip(1_usize..) {
            let mut rows = vec![[
                words(format!("Step {number}: select")),
                math(printer.multiequation(&round.selected)),
            ]];
            match &round.reduced {
                Some(reduced) => {
                    if let Some(common_part) = &reduced.common_part {
                        rows.push([words("common part"), math(printer.term(common_part))]);
                        rows.push([
                            words("frontier"),
                            math(printer.set(&reduced.frontier, |it| printer.multiequation(it))),
                        ]);
                    }
                    if !round.selected.variables.is_empty() {
                        let terms = reduced.common_part.iter().cloned().collect();
                        let solved =
                            multiequations::Multiequation { terms, ..round.selected.clone() };
                        rows.push([words("add to T"), math(printer.multiequation(&solved))]);
                    }
                    rows.push([words("U, compacted"), unsolved(&reduced.unsolved)]);
                }
                None => rows.push([words("common part"), words("none: fail")]),
            }
            self.gap();
            self.fields(rows);
        }
        let last = rounds
            .last()
            .map_or(Some(start), |round| round.reduced.as_ref().map(|reduced| &reduced.unsolved));
        if last.is_some_and(|unsolved| {
            !unsolved.is_empty() && unsolved.iter().all(|&(counter, _)| counter > 0)
        }) {
            self.gap();
            self.say(words("No counter is 0, so U holds a cycle."));
        }
        rounds.len()
    }
}

impl Printer {
    pub fn system(&self, system: &System, rules: Rules) -> String {
        self.underlining(system, rules, None).to_text()
    }

    /// A system, with the equation at the position `chosen` underlined.
    fn underlining(&self, system: &System, rules: Rules, chosen: Option<usize>) -> Line {
        let mut line = math("{");
        for (text, position) in
            self.each(&system.equations, |it| self.equation(it)).into_iter().zip(1..)
        {
            line = if position > 1 { line.math(", ") } else { line };
            line = if Some(position) == chosen { line.underlined(text) } else { line.math(text) };
        }
        match rules {
            Rules::System => line.math(format!("}}; {}", self.equations(&system.solved))),
            _ => line.math("}"),
        }
    }
}
