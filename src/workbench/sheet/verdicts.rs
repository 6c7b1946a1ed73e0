//! Putting the verdict on a student's answer into words.

use super::{Line, Printer, Sheet, math, words};
use crate::workbench::marking::{Answer, Listing, Review, Verdict};
use crate::workbench::{Rule, Substitution};

/// Only this many remarks are listed as not understood.
const MAX_UNREAD: usize = 5;

impl Printer {
    /// An mgu as `unify` gives it.
    pub(super) fn mgu(&self, mgu: &Substitution) -> Line {
        match mgu.abbreviated() {
            Some(triangular) => math(self.substitution(&triangular)).words(", in triangular form"),
            None => math(self.substitution(mgu)),
        }
    }

    /// The verdict in a sentence or two.
    pub(in crate::workbench) fn answer(&self, answer: &Answer) -> Line {
        match answer {
            Answer::Substitution { written, unfolded, is_triangular, .. } => {
                let line = math(self.substitution(written))
                    .words(if *is_triangular { ", applied until nothing changes," } else { "" })
                    .words(if answer.is_right() { " is" } else { " is not" })
                    .words(" a most general unifier.");
                let Some(unfolded) = unfolded else { return line };
                line.words("\nIts bindings are not composed. Applied until nothing changes, it gives the mgu ")
                    .math(self.substitution(unfolded))
                    .words(".")
            }
            Answer::Unsolved { culprit, is_equivalent } => words(match is_equivalent {
                Some(true) => {
                    "These equations are equivalent to the problem, but are not in solved form"
                }
                Some(false) => {
                    "These equations are not equivalent to the problem, nor in solved form"
                }
                None => "These equations are not in solved form",
            })
            .words(": a rule applies to ")
            .math(self.equation(culprit))
            .words("."),
            Answer::Failure { truth: Ok(mgu), .. } => {
                words("Wrong: there is a unifier, ").then(self.mgu(mgu)).words(".")
            }
            Answer::Failure { truth: Err(failure), wrong_reason } => words(match wrong_reason {
                None => "Right: there is no unifier, because ",
                Some(Rule::Clash) => "There is no unifier, but the reason is no clash: ",
                Some(_) => "There is no unifier, but the reason is not the occurs check: ",
            })
            .then(self.failure(failure))
            .words("."),
        }
    }

    pub(in crate::workbench) fn listing(&self, listing: &Listing) -> Line {
        let missing =
            || math(self.each(&listing.missing, |it| self.substitution(it)).join(", ")).words(".");
        if let ([only], false) = (&listing.members[..], listing.is_set) {
            let line = self.answer(only);
            return match listing.missing.is_empty() || !only.is_right() {
                true => line,
                false => {
                    line.words("\nIt is not the only one. A complete set also has ").then(missing())
                }
            };
        }
        let wrong = listing.members.iter().position(|it| !it.is_right());
        let faults = [
            wrong
                .map(|place| words(format!("Member {} is not a most general unifier.", place + 1))),
            listing.repeated.first().map(|(place, first)| {
                words(format!(
                    "The set is not minimal: member {} is an instance of member {}.",
                    place + 1,
                    first + 1
                ))
            }),
            (!listing.missing.is_empty())
                .then(|| words("The set is not complete: it lacks ").then(missing())),
        ];
        let faults = faults.into_iter().flatten().reduce(|line, next| line.words("\n").then(next));
        faults.unwrap_or_else(|| {
            words(match listing.is_modulo {
                true => "This is a complete set of unifiers, and none is an instance of another.",
                false => "Each is a most general unifier.",
            })
        })
    }

    /// The verdict on an answer, with the main reason for a no.
    pub(super) fn answer_with_reason(&self, answer: &Answer) -> Line {
        match answer {
            Answer::Substitution { written, marking, .. } => {
                match marking.unifier.as_ref().and(marking.most_general.as_ref()) {
                    Ok(()) => self.answer(answer),
                    Err(objection) => math(self.substitution(written))
                        .words(" is not a most general unifier: ")
                        .then(self.objection(objection))
                        .words("."),
                }
            }
            _ => self.answer(answer),
        }
    }
}

impl Sheet {
    pub fn of_review(review: &Review, printer: &Printer) -> Self {
        let mut sheet = Self::default();
        match &review.verdict {
            Verdict::Answer(answer) => {
                sheet.verdicts(answer, printer);
                sheet.say(printer.answer(answer));
            }
            Verdict::Listing(listing) => {
                if let ([only], false) = (&listing.members[..], listing.is_set) {
                    sheet.verdicts(only, printer);
                } else {
                    let members = listing.members.iter().zip(1_usize..);
                    sheet.fields(members.map(|(it, number)| {
                        [words(format!("{number}.")), printer.answer_with_reason(it)]
                    }));
                    sheet.gap();
                }
                sheet.say(printer.listing(listing));
            }
            Verdict::Derivation(progress) => {
                printer.progress(progress).into_iter().for_each(|line| sheet.say(line))
            }
        }
        for (line, text) in review.unread.iter().take(MAX_UNREAD) {
            sheet.say(
                words(format!(
                    "Line {line}: these words were not understood, and are not marked: "
                ))
                .math(text),
            );
        }
        if let Some(more) = review.unread.len().checked_sub(MAX_UNREAD).filter(|&more| more > 0) {
            sheet.say(words(format!("Nor are those in {more} more places.")));
        }
        sheet.note_abridgement(printer);
        sheet
    }

    /// The four verdicts on a substitution.
    fn verdicts(&mut self, answer: &Answer, printer: &Printer) {
        let Answer::Substitution { marking, .. } = answer else { return };
        self.fields(marking.verdicts().map(|(name, verdict)| match verdict {
            Ok(()) => [words(name), words("yes")],
            Err(objection) => [words(name), words("no: ").then(printer.objection(objection))],
        }));
        self.gap();
    }
}
