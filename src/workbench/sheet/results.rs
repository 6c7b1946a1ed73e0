//! Putting results, failures and verdicts into words.

use super::printer::{MAX_MGU, MAX_STEP_SET, MAX_STEP_TERM};
use super::{Line, Printer, Sheet, math, words};
use crate::workbench::orders::{MAX_UNIFIERS, SEARCH_BOUND};
use crate::workbench::{Failure, Marking, Objection, Substitution, Unifiers};

impl Printer {
    pub fn failure(&self, failure: &Failure) -> Line {
        self.briefly(|| match failure {
            Failure::Clash(left, right) => {
                let clash = words("the symbols ")
                    .math(self.root(left))
                    .words(" and ")
                    .math(self.root(right))
                    .words(" clash");
                if left.arguments().is_empty() && right.arguments().is_empty() {
                    return clash;
                }
                clash
                    .words(" in ")
                    .math(self.equation(&crate::workbench::Equation::new(left, right)))
            }
            Failure::Occurs { variable, term } => {
                math(self.term(variable)).words(" occurs in ").math(self.term(term))
            }
        })
    }

    pub fn objection(&self, objection: &Objection) -> Line {
        self.briefly(|| match objection {
            Objection::Unsolved(equation, instance) => {
                let change = words("it turns ")
                    .math(self.equation(equation))
                    .words(" into ")
                    .math(self.equation(instance));
                change.words(", whose sides differ")
            }
            Objection::NoUnifier => words("it is not a unifier"),
            Objection::Unsolvable(failure) => {
                words("there is no unifier, because ").then(self.failure(failure))
            }
            Objection::Misses(mgu) => words("the unifier ")
                .math(self.substitution(mgu))
                .words(" is not an instance of it"),
            Objection::Reintroduces(variable) => {
                math(self.term(variable)).words(" is in its domain and also in its range")
            }
            Objection::Foreign(variable) => {
                math(self.term(variable)).words(" is not a variable of the problem")
            }
        })
    }
}

impl Marking {
    /// The verdicts, each with its name.
    pub(crate) fn verdicts(&self) -> [(&'static str, &Result<(), Objection>); 4] {
        [
            ("unifier", &self.unifier),
            ("most general", &self.most_general),
            ("idempotent", &self.idempotent),
            ("relevant", &self.relevant),
        ]
    }
}

impl Sheet {
    pub(super) fn result(
        &mut self,
        result: &Result<Substitution, Failure>,
        is_sound: bool,
        printer: &Printer,
    ) {
        match result {
            Ok(mgu) if is_sound => self.unifier("Most general unifier: ", mgu, printer),
            Ok(bindings) => {
                self.say(words("Result: ").math(printer.substitution(bindings)));
                let variable = bindings.variable_on_both_sides().unwrap_or_default();
                self.say(
                    words("This is no unifier of finite terms: ")
                        .math(&*variable)
                        .words(" occurs in its own value."),
                );
            }
            Err(failure) => {
                self.say(words("No unifier: ").then(printer.failure(failure)).words("."))
            }
        }
    }

    pub(super) fn unifier(&mut self, label: &str, unifier: &Substitution, printer: &Printer) {
        let triangular = unifier.abbreviated();
        self.say(words(label).math(printer.substitution(triangular.as_ref().unwrap_or(unifier))));
        if triangular.is_some() {
            self.say(words(format!(
                "Written out it has over {MAX_MGU} symbols, so this is its triangular form: apply it until nothing changes."
            )));
        }
    }

    pub fn note_abridgement(&mut self, printer: &Printer) {
        if printer.has_abridged() {
            self.say(math("…").words(format!(
                " stands for what is too long to show. A step shows {MAX_STEP_TERM} symbols of a term and {MAX_STEP_SET} members of a set."
            )));
        }
    }

    /// `heading` says what kind of set they are.
    pub fn of_unifiers(unifiers: &Unifiers, heading: &str, printer: &Printer) -> Self {
        let mut sheet = Self::default();
        match (&unifiers.failure, unifiers.found.len()) {
            (Some(failure), 0) if unifiers.is_complete => {
                sheet.result(&Err(failure.clone()), true, printer)
            }
            (_, count) => sheet.say(words(format!("{heading}: {count}"))),
        }
        for (unifier, number) in unifiers.found.iter().zip(1_usize..) {
            sheet.unifier(&format!("{number}. "), unifier, printer);
        }
        if !unifiers.is_complete {
            sheet.say(words(format!(
                "The search reached its bound ({MAX_UNIFIERS} unifiers, or {SEARCH_BOUND} subterms visited), so there may be more."
            )));
        }
        sheet.note_abridgement(printer);
        sheet
    }
}
