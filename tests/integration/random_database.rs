//! A dynamic predicate behaves as a list of clauses, whatever indexes its calls have built.
//!
//! The facts are `fact(First, Second, Serial)`, where the serial number tells them apart.

use proptest::prelude::*;

use crate::support::{answers, machine_with, seeded};

/// Two arguments, each a term whose variables are `_`.
type Keys = [&'static str; 2];

#[derive(Clone, Debug)]
enum Step {
    AddFirst(Keys),
    AddLast(Keys),
    RetractOne(Keys),
    RetractAll(Keys),
    Call(Keys),
    /// So many calls that they lead to an index, or to compiled code.
    CallOften(Keys),
    /// A call that, at each answer, removes all facts that match the second keys and adds one.
    CallWhileReplacing(Keys, Keys),
}

/// The weights are those of `_` and of terms that differ only inside, against 8 for the others.
fn keys(open_weight: u32, deep_weight: u32) -> impl Strategy<Value = Keys> {
    let ground = prop::sample::select(&[
        "a",
        "b",
        "1",
        "1.0",
        "f(a)",
        "f(b)",
        "[a]",
        "[]",
        "\"a\"",
        "36893488147419103232",
    ]);
    let deep = prop::sample::select(&[
        "g(a, a)", "g(a, b)", "g(b, a)", "g(b, b)", "g(a, _)", "g(_, b)", "g(_, _)",
    ]);
    prop::array::uniform2(prop_oneof![open_weight => Just("_"), 8 => ground, deep_weight => deep])
}

fn step(deep_weight: u32) -> impl Strategy<Value = Step> {
    let keys = |open_weight| keys(open_weight, deep_weight);
    prop_oneof![
        5 => keys(1).prop_map(Step::AddFirst),
        9 => keys(1).prop_map(Step::AddLast),
        3 => keys(8).prop_map(Step::RetractOne),
        1 => keys(2).prop_map(Step::RetractAll),
        6 => keys(8).prop_map(Step::Call),
        deep_weight.min(1) => keys(4).prop_map(Step::CallOften),
        1 => (keys(8), keys(1)).prop_map(|(call, new)| Step::CallWhileReplacing(call, new)),
    ]
}

fn unifiable(these: Keys, those: Keys) -> bool {
    let fields = |term: &'static str| term.strip_prefix("g(")?.strip_suffix(')')?.split_once(", ");
    these.into_iter().zip(those).all(|(this, that)| match fields(this).zip(fields(that)) {
        Some((these, those)) => unifiable(these.into(), those.into()),
        None => this == that || this == "_" || that == "_",
    })
}

fn fact([first, second]: Keys, serial: impl std::fmt::Display) -> String {
    format!("fact({first}, {second}, {serial})")
}

#[derive(Default)]
struct Model(Vec<(Keys, usize)>);

impl Model {
    fn call(&self, pattern: Keys) -> Vec<String> {
        let matching = self.0.iter().filter(|(keys, _)| unifiable(*keys, pattern));
        matching.map(|(_, serial)| format!("N = {serial}.")).collect()
    }

    fn retract_all(&mut self, pattern: Keys) {
        self.0.retain(|(keys, _)| !unifiable(*keys, pattern));
    }

    /// Takes a step, and returns the goal that does the same with the answers that it must give.
    fn take(&mut self, step: &Step, serial: usize) -> (String, Vec<String>) {
        let succeeds = |goal| (goal, vec!["true.".into()]);
        match *step {
            Step::AddFirst(keys) => {
                self.0.insert(0, (keys, serial));
                succeeds(format!("asserta({})", fact(keys, serial)))
            }
            Step::AddLast(keys) => {
                self.0.push((keys, serial));
                succeeds(format!("assertz({})", fact(keys, serial)))
            }
            Step::RetractOne(pattern) => {
                let position = self.0.iter().position(|(keys, _)| unifiable(*keys, pattern));
                let answer = position.map(|it| format!("N = {}.", self.0.remove(it).1));
                (format!("once(retract({}))", fact(pattern, "N")), Vec::from_iter(answer))
            }
            Step::RetractAll(pattern) => {
                self.retract_all(pattern);
                succeeds(format!("retractall({})", fact(pattern, "_")))
            }
            Step::Call(pattern) => (fact(pattern, "N"), self.call(pattern)),
            Step::CallOften(pattern) => {
                let (calls, goal) = (300 * (self.0.len().min(10) + 1), fact(pattern, "_"));
                let goal =
                    format!("( between(1, {calls}, _), {goal}, fail ; {} )", fact(pattern, "N"));
                (goal, self.call(pattern))
            }
            Step::CallWhileReplacing(pattern, keys) => {
                let answers = self.call(pattern);
                if !answers.is_empty() {
                    self.retract_all(keys);
                    self.0.push((keys, serial));
                }
                let (call, old, new) = (fact(pattern, "N"), fact(keys, "_"), fact(keys, serial));
                (format!("{call}, retractall({old}), assertz({new})"), answers)
            }
        }
    }
}

fn agree_with_a_list(steps: &[Step]) -> Result<(), TestCaseError> {
    let (mut machine, mut model) = (machine_with(":- dynamic fact/3."), Model::default());
    for (serial, step) in steps.iter().chain([&Step::Call(["_", "_"])]).enumerate() {
        let (goal, expected) = model.take(step, serial);
        prop_assert_eq!(answers(&mut machine, &goal), expected, "{}", goal);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn updates_and_calls_agree_with_a_list(steps in prop::collection::vec(step(0), 1..200)) {
        agree_with_a_list(&steps)?;
    }

    #[test]
    fn so_they_do_with_deep_indexes_and_compiled_code(steps in prop::collection::vec(step(12), 1..200)) {
        agree_with_a_list(&steps)?;
    }
}
