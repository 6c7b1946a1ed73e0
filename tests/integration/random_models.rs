//! `explain model` on random Datalog programs, against tabling and against T_P as it is defined.

use std::collections::BTreeSet;

use proptest::prelude::*;
use serde_json::Value;

use crate::support::{Folder, answers, machine_with, seeded};

const PREDICATES: usize = 6;
const CONSTANTS: [&str; 3] = ["a", "b", "c"];
const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

/// Each predicate has two arguments.
#[derive(Clone, Copy, Debug)]
struct Atom(usize, [&'static str; 2]);

#[derive(Clone, Debug)]
struct Rule {
    head: Atom,
    positive: Vec<Atom>,
    negated: Vec<Atom>,
}

impl Atom {
    fn text(self) -> String {
        format!("p{}({})", self.0, self.1.join(", "))
    }

    fn map(self, term: impl Fn(&'static str) -> &'static str) -> Self {
        Self(self.0, self.1.map(term))
    }

    /// Two predicates share each stratum.
    fn stratum(self) -> usize {
        self.0 / 2
    }
}

fn rule() -> impl Strategy<Value = Rule> {
    let term = || prop::sample::select(&["a", "b", "c", "X", "X", "Y", "Y", "Z"][..]);
    let atom =
        move || (0..PREDICATES, [term(), term()]).prop_map(|(name, terms)| Atom(name, terms));
    (atom(), prop::collection::vec(atom(), 0..3), prop::collection::vec(atom(), 0..2))
        .prop_map(|(head, positive, negated)| Rule { head, positive, negated })
}

impl Rule {
    /// A rule like it that is stratified, and whose positive goals bind all its variables.
    fn made_safe(&self) -> Self {
        let level = self.head.stratum();
        let positive: Vec<Atom> =
            self.positive.iter().map(|it| Atom(it.0 % (2 * level + 2), it.1)).collect();
        let bound = |term| match VARIABLES.iter().position(|&it| it == term) {
            Some(index) if positive.iter().all(|it| !it.1.contains(&term)) => CONSTANTS[index],
            _ => term,
        };
        let negated = self.negated.iter().filter(|_| level > 0);
        let negated = negated.map(|it| Atom(it.0 % (2 * level), it.1).map(bound)).collect();
        Self { head: self.head.map(bound), negated, positive }
    }

    /// The same, but any predicate may call or negate any other.
    fn made_safe_without_strata(&self) -> Self {
        let Self { head, positive, negated } =
            Self { head: Atom(PREDICATES, self.head.1), ..self.clone() }.made_safe();
        Self { head: Atom(self.head.0, head.1), positive, negated }
    }

    fn text(&self, negations_first: bool) -> String {
        let mut goals: Vec<String> = self.positive.iter().map(|it| it.text()).collect();
        goals.extend(self.negated.iter().map(|it| format!("\\+ {}", it.text())));
        goals.rotate_right(if negations_first { self.negated.len() } else { 0 });
        goals.push("true".into());
        format!("{} :- {}.\n", self.head.text(), goals.join(", "))
    }
}

fn program(declaration: &str, rules: &[Rule], negations_first: bool) -> String {
    let declare = |it| {
        format!(":- {declaration} p{it}/2.\n:- discontiguous p{it}/2.\np{it}(_, _) :- fail.\n")
    };
    let mut text = ":- style_check(-singleton).\n".to_owned();
    text.extend((0..PREDICATES).map(declare));
    text + &rules.iter().map(|it| it.text(negations_first)).collect::<String>()
}

fn model_of(program: &str) -> Value {
    let run = Folder::with("p.pl", program).run(&["explain", "model", "p.pl", "--format", "json"]);
    let model: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    assert_eq!(model["complete"], true);
    model
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

/// Each way to give three variables a constant.
fn assignments() -> impl Iterator<Item = [&'static str; 3]> {
    (0..27).map(|number| [1, 3, 9].map(|place| CONSTANTS[number / place % 3]))
}

/// The ground instances of an atom that `explain model` has written.
fn instances(atom: &str) -> impl Iterator<Item = String> {
    assignments()
        .map(|[a, b, c]| atom.replace('A', a).replace('B', b).replacen('_', c, 1).replace('_', a))
}

fn immediate_consequences(rules: &[Rule], known: &BTreeSet<String>) -> BTreeSet<String> {
    let mut next = BTreeSet::new();
    for values in assignments() {
        let value =
            |term| VARIABLES.iter().position(|&it| it == term).map_or(term, |it| values[it]);
        let holds =
            |rule: &&Rule| rule.positive.iter().all(|it| known.contains(&it.map(value).text()));
        next.extend(rules.iter().filter(holds).map(|rule| rule.head.map(value).text()));
    }
    next
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_model_has_the_tabled_answers(rules in prop::collection::vec(rule(), 1..40), order: bool) {
        let rules: Vec<Rule> = rules.iter().map(Rule::made_safe).collect();
        let model = model_of(&program("discontiguous", &rules, order));
        let atoms = items(&model["model"]).flat_map(|it| items(&it["atoms"]));
        let mut atoms: Vec<String> = atoms.map(|it| format!("Atom = {}.", it.as_str().unwrap())).collect();

        let mut machine = machine_with(&program("table", &rules, false));
        let goal = |it| format!("Atom = p{it}(_, _), call(Atom)");
        let mut tabled: Vec<String> = (0..PREDICATES).flat_map(|it| answers(&mut machine, &goal(it))).collect();
        atoms.sort();
        tabled.sort();
        prop_assert_eq!(atoms, tabled);
    }

    #[test]
    fn the_well_founded_model_has_the_tabled_truths(rules in prop::collection::vec(rule(), 10..60)) {
        let rules: Vec<Rule> = rules.iter().map(Rule::made_safe_without_strata).collect();
        let text = program("table", &rules, false).replace("\\+ ", "tnot ");
        let text = format!(":- op(900, fy, tnot).\n{text}");
        let mut atoms = Vec::new();
        for extent in items(&model_of(&text)["model"]) {
            for (truth, list) in [("true", &extent["atoms"]), ("undefined", &extent["undefined"]["atoms"])] {
                let listed = list.as_array().into_iter().flatten();
                atoms.extend(listed.map(|it| format!("Atom = {}, Truth = {truth}.", it.as_str().unwrap())));
            }
        }

        let mut machine = machine_with(&text);
        let goal = |it| format!(
            "Atom = p{it}(_, _), findall(Atom-_Why, call_delays(Atom, _Why), _All), member(Atom-_Why, _All), \
             ( _Why == true -> Truth = true ; Truth = undefined )"
        );
        let mut tabled: Vec<String> = (0..PREDICATES).flat_map(|it| answers(&mut machine, &goal(it))).collect();
        atoms.sort();
        tabled.sort();
        prop_assert_eq!(atoms, tabled);
    }

    #[test]
    fn each_step_is_t_p_of_the_one_before(mut rules in prop::collection::vec(rule(), 1..25)) {
        rules.iter_mut().for_each(|rule| rule.negated.clear());
        let model = model_of(&program("table", &rules, false));
        let (mut shown, mut expected) = (BTreeSet::new(), BTreeSet::new());
        for step in items(&model["strata"][0]["steps"]) {
            shown.extend(items(&step["atoms"]).flat_map(|it| instances(it["atom"].as_str().unwrap())));
            expected = immediate_consequences(&rules, &expected);
            prop_assert_eq!(&shown, &expected);
        }
        prop_assert_eq!(immediate_consequences(&rules, &expected), expected);
    }
}
