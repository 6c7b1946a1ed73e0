//! The JSON of `herbrand unify`. `docs/unification.md` lists its keys, which are a promise to users.

use serde_json::{Value, json};

use crate::workbench::exercises::Exercise;
use crate::workbench::marking::{Answer, End, Review, Verdict};
use crate::workbench::multiequations::{self, Unsolved};
use crate::workbench::robinson::{self, Robinson};
use crate::workbench::sheet::Printer;
use crate::workbench::worked::{Steps, Worked};
use crate::workbench::{Equation, Failure, Marking, Rules, Step, Substitution, Unifiers};

/// An object from variables to terms.
pub fn substitution_json(substitution: &Substitution, printer: &Printer) -> Value {
    substitution.iter().map(|(variable, term)| (variable, printer.term(term))).collect()
}

pub fn worked(worked: &Worked, printer: &Printer) -> Value {
    let mut document = json!({ "unifiable": worked.result.is_ok(), "sound": worked.is_sound() });
    match &worked.result {
        Ok(mgu) => {
            let triangular = mgu.abbreviated();
            document["mgu"] = substitution_json(triangular.as_ref().unwrap_or(mgu), printer);
            document["triangular"] = triangular.is_some().into();
        }
        Err(why) => failure(&mut document, why, printer),
    }
    document["complete"] = worked.is_complete.into();
    document["steps"] = printer.briefly(|| match &worked.steps {
        Steps::Rules(derivation) => derivation
            .steps()
            .iter()
            .map(|it| step(it, derivation.calculus.rules, printer))
            .collect(),
        Steps::Robinson(rounds) => {
            rounds.iter().map(|(round, after)| robinson_round(round, after, printer)).collect()
        }
        Steps::Multiequations(_, rounds) => {
            rounds.iter().map(|round| multiequation_round(round, printer)).collect()
        }
    });
    document
}

fn failure(document: &mut Value, failure: &Failure, printer: &Printer) {
    match failure {
        Failure::Clash(left, right) => {
            document["reason"] = "clash".into();
            document["symbols"] = json!([printer.root(left), printer.root(right)]);
        }
        Failure::Occurs { variable, term } => {
            document["reason"] = "occurs".into();
            document["variable"] = printer.term(variable).into();
            document["term"] = printer.briefly(|| printer.term(term)).into();
        }
    }
    document["message"] = printer.failure(failure).to_text().into();
}

fn equations(equations: &[Equation], printer: &Printer) -> Value {
    printer.each(equations, |equation| printer.equation(equation)).into()
}

fn step(step: &Step, rules: Rules, printer: &Printer) -> Value {
    let mut object = json!({ "rule": rules.name(step.rule()), "position": step.position, "equation": printer.equation(step.equation()) });
    if let Some((system, measure)) = &step.after {
        object["equations"] = equations(&system.equations, printer);
        if rules == Rules::System {
            object["solved"] = equations(&system.solved, printer);
        }
        object["measure"] = json!(measure);
    }
    object
}

fn robinson_round(round: &robinson::Round, after: &Robinson, printer: &Printer) -> Value {
    let mut object =
        json!({ "disagreement": round.disagreement.sides().map(|side| printer.term(side)) });
    if let Ok(binding) = &round.binding {
        object["binding"] = substitution_json(binding, printer);
        object["substitution"] = substitution_json(&after.unifier, printer);
        object["equations"] = equations(&after.equations, printer);
    }
    object
}

fn multiequation_round(round: &multiequations::Round, printer: &Printer) -> Value {
    let unsolved =
        |unsolved: &Unsolved| printer.each(unsolved, |(counter, it)| printer.counted(*counter, it));
    let mut object = json!({ "selected": printer.multiequation(&round.selected) });
    if let Some(reduced) = &round.reduced {
        object["common_part"] = reduced.common_part.as_ref().map(|term| printer.term(term)).into();
        object["frontier"] = printer.each(&reduced.frontier, |it| printer.multiequation(it)).into();
        object["unsolved"] = unsolved(&reduced.unsolved).into();
    }
    object
}

pub fn unifiers(unifiers: &Unifiers, printer: &Printer) -> Value {
    let triangular: Vec<_> = unifiers.found.iter().map(|unifier| unifier.abbreviated()).collect();
    let shown = unifiers
        .found
        .iter()
        .zip(&triangular)
        .map(|(unifier, short)| short.as_ref().unwrap_or(unifier));
    let mut document = json!({
        "unifiable": !unifiers.found.is_empty(),
        "unifiers": shown.map(|unifier| substitution_json(unifier, printer)).collect::<Value>(),
        "triangular": triangular.iter().any(Option::is_some),
        "complete": unifiers.is_complete,
    });
    if let Some(why) = unifiers.failure.as_ref().filter(|_| unifiers.found.is_empty()) {
        failure(&mut document, why, printer);
    }
    document
}

fn marking(marking: &Marking, printer: &Printer) -> Value {
    let (mut document, mut reasons) = (json!({}), json!({}));
    for (name, verdict) in marking.verdicts() {
        let key = name.replace(' ', "_");
        document[&key] = verdict.is_ok().into();
        if let Err(objection) = verdict {
            reasons[&key] = printer.objection(objection).to_text().into();
        }
    }
    document["reasons"] = reasons;
    document
}

fn answer(answer: &Answer, printer: &Printer) -> Value {
    let mut document = match answer {
        Answer::Substitution { marking: verdicts, is_triangular, .. } => {
            let mut document = marking(verdicts, printer);
            document["marked"] = "substitution".into();
            document["triangular"] = (*is_triangular).into();
            document
        }
        Answer::Unsolved { is_equivalent, .. } => {
            json!({ "marked": "equations", "solved_form": false, "equivalent": is_equivalent })
        }
        Answer::Failure { truth, .. } => json!({ "marked": "failure", "unifiable": truth.is_ok() }),
    };
    document["correct"] = answer.is_right().into();
    document["message"] = printer.answer(answer).to_text().into();
    document
}

pub fn review(review: &Review, printer: &Printer) -> Value {
    let mut document = match &review.verdict {
        Verdict::Answer(only) => answer(only, printer),
        Verdict::Listing(listing) => {
            let mut document = match &listing.members[..] {
                [only] if !listing.is_set => answer(only, printer),
                members => {
                    let members: Value = members.iter().map(|it| answer(it, printer)).collect();
                    json!({ "marked": "unifiers", "members": members, "minimal": listing.repeated.is_empty() })
                }
            };
            document["complete"] = listing.missing.is_empty().into();
            document["missing"] =
                listing.missing.iter().map(|it| substitution_json(it, printer)).collect();
            document["message"] = printer.listing(listing).to_text().into();
            document
        }
        Verdict::Derivation(progress) => {
            let mut document =
                json!({ "marked": "derivation", "right_steps": progress.right_steps });
            let (outcome, place) = match progress.end {
                End::Finished(_) => ("right", None),
                End::Unfinished(_) => ("unfinished", None),
                End::WrongStart { line, .. } => ("wrong_step", Some((Some(0), line))),
                End::WrongStep { line, .. } => {
                    ("wrong_step", Some((Some(progress.right_steps + 1), line)))
                }
                End::WrongAnswer { line, .. } => ("wrong_answer", Some((None, line))),
            };
            document["outcome"] = outcome.into();
            if let Some((step, line)) = place {
                step.into_iter().for_each(|step| document["step"] = step.into());
                document["line"] = line.into();
            }
            let lines: Vec<String> =
                printer.progress(progress).iter().map(|it| it.to_text()).collect();
            document["message"] = lines.join(" ").into();
            document
        }
    };
    document["correct"] = review.is_right().into();
    let unread = review.unread.iter().map(|(line, text)| json!({ "line": line, "text": text }));
    document["unread"] = unread.collect();
    document
}

/// `solution` is `None` for a sheet that is handed out without them.
pub fn exercise(
    number: usize,
    exercise: &Exercise,
    solution: Option<&Worked>,
    printer: &Printer,
) -> Value {
    let problem = printer.equations(exercise.problem.equations());
    let mut object =
        json!({ "number": number, "level": exercise.level.name(), "problem": problem });
    if let Some(solution) = solution {
        object["kind"] = exercise.outcome.name().into();
        object["solution"] = worked(solution, printer);
    }
    object
}
