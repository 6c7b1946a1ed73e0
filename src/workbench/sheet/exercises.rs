//! Laying out exercises, and their solutions on a page of their own.

use super::{Block, Line, Printer, Sheet, math, words};
use crate::workbench::exercises::Exercise;
use crate::workbench::worked::Worked;

/// One of the two sheets.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Handout {
    /// The exercises, with nothing that tells their answers
    Exercises,
    /// Each exercise, worked out
    Solutions,
}

impl Sheet {
    pub fn of_exercises(
        exercises: &[Exercise],
        solutions: &[Worked],
        seed: u64,
        only: Option<Handout>,
        printer: &Printer,
    ) -> Self {
        let mut sheet = Self::default();
        let problem = |exercise: &Exercise| {
            math(printer.each(exercise.problem.equations(), |it| printer.equation(it)).join(", "))
        };
        if only != Some(Handout::Solutions) {
            sheet.blocks.push(Block::Heading("Exercises".into()));
            sheet.say(words(
                "Find a most general unifier of each equation, or show that there is none.",
            ));
            sheet.say(variables(exercises));
            sheet.gap();
            let rows = exercises.iter().zip(1_usize..);
            sheet.fields(rows.map(|(it, number)| {
                [words(format!("{number}. ({})", it.level.name())), problem(it)]
            }));
        }
        if only.is_none() {
            sheet.blocks.push(Block::NewPage);
        }
        if only != Some(Handout::Exercises) {
            sheet.blocks.push(Block::Heading(format!("Solutions (seed {seed})")));
            for ((exercise, solution), number) in exercises.iter().zip(solutions).zip(1_usize..) {
                let (level, outcome) = (exercise.level.name(), exercise.outcome.name());
                sheet.gap();
                sheet
                    .blocks
                    .push(Block::Heading(format!("Exercise {number} ({level}, {outcome})")));
                sheet.blocks.extend(Self::of_worked(solution, printer).blocks);
            }
        }
        sheet
    }
}

fn variables(exercises: &[Exercise]) -> Line {
    let names: crate::term::Names =
        exercises.iter().flat_map(|it| it.problem.variables()).collect();
    let names: Vec<&str> = names.iter().map(|name| &**name).collect();
    words(if names.len() == 1 { "The variable is " } else { "The variables are " })
        .math(names.join(", "))
        .words(".")
}
