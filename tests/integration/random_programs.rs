//! A random program gives the same answers in the same order however it is run: compiled, as
//! dynamic clauses, by a plain interpreter, explained or traced.

use fastrand::Rng;
use herbrand::Machine;

use crate::support::{Folder, machine_with};

const PROGRAMS: u64 = 400;
const PREDICATES: usize = 4;
const QUERIES: usize = 12;
const MAX_ANSWERS: usize = 40;

/// Hides what may differ: which of two errors comes first, and where a cycle is cut for printing.
const OBSERVE: &str = "
observe(Goal, Shown, Outcome) :-
    catch(Goal, error(_, _), Raised = true),
    ( Raised == true -> Outcome = error ; cyclic_term(Shown) -> Outcome = cyclic ; Outcome = Shown ).
";

struct Generator(Rng);

impl Generator {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.0.usize(..choices.len())].into()
    }

    fn variable(&mut self) -> String {
        self.pick(&["A", "A", "B", "B", "C", "D", "E"])
    }

    fn term(&mut self, depth: u32) -> String {
        match self.0.u32(..if depth == 0 { 9 } else { 13 }) {
            0..=5 => self.variable(),
            6 | 7 => self.pick(&["0", "1", "2"]),
            8 => self.pick(&["a", "a", "[]", "_", "1.5", "\"s\"", "1152921504606846976"]),
            9 => format!("f({})", self.term(depth - 1)),
            12 => format!("h({}, {}, {})", self.term(0), self.term(depth - 1), self.term(0)),
            10 => format!("g({}, {})", self.term(depth - 1), self.term(depth - 1)),
            _ => format!("[{}|{}]", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    fn head(&mut self, predicate: usize) -> String {
        let arguments: Vec<_> = (0..arity(predicate)).map(|_| self.term(2)).collect();
        format!("p{predicate}({})", arguments.join(", "))
    }

    fn arithmetic(&mut self) -> String {
        let (input, operator) = (self.variable(), self.pick(&["+", "-", "*", "//", "mod"]));
        let relation = self.pick(&["is", "is", "<", ">=", "=:=", "=\\="]);
        let left = if relation == "is" { self.variable() } else { self.pick(&["1", &input]) };
        let goal = format!("{left} {relation} {input} {operator} {}", self.pick(&["1", "2"]));
        // Without the test, most programs would end in an error at once.
        if self.0.u32(..8) == 0 { goal } else { format!("integer({input}), {goal}") }
    }

    /// The built-ins that have instructions of their own. Variables have no fixed order.
    fn inspection(&mut self) -> String {
        let (one, other, result) = (self.variable(), self.term(1), self.term(0));
        match self.0.u32(..5) {
            0 => format!(
                "compound({one}), arg({}, {one}, {other})",
                self.pick(&["1", "2", "_", "N"])
            ),
            1 => format!("nonvar({one}), functor({one}, {result}, {})", self.term(0)),
            2 => format!("functor({one}, g, 2)"),
            3 => format!(
                "ground({one}), ground({other}), compare({}, {one}, {other})",
                self.pick(&["E", "<", "_"])
            ),
            _ => format!(
                "ground({one}), ground({other}), {one} {} {other}",
                self.pick(&["@<", "@>="])
            ),
        }
    }

    /// A goal that calls only the predicates before `caller`, so every program ends.
    fn goal(&mut self, caller: usize, depth: u32) -> String {
        let kind = self.0.u32(..if depth == 0 { 10 } else { 18 });
        let inspects = self.0.bool();
        let mut part = || self.body(caller, depth - 1);
        match kind {
            0..=2 if caller > 0 => {
                let callee = self.0.usize(..caller);
                let goal = self.head(callee);
                if self.0.u32(..4) == 0 {
                    format!("call({}", goal.replacen('(', ", ", 1))
                } else {
                    goal
                }
            }
            0..=3 => format!("member({}, [0, 1, {}])", self.variable(), self.term(1)),
            4 | 5 => format!("{} = {}", self.variable(), self.term(2)),
            6 => self.pick(&["!", "!", "!", "true", "fail"]),
            7 => {
                let test = self.pick(&["var", "nonvar", "atom", "integer", "atomic", "compound"]);
                format!("{test}({})", self.variable())
            }
            8 => format!(
                "{} {} {}",
                self.variable(),
                self.pick(&["==", "\\==", "\\="]),
                self.term(1)
            ),
            9 if inspects => self.inspection(),
            9 => self.arithmetic(),
            10 | 11 => format!("(({}) ; {})", part() + ", true", part()),
            12 | 13 => format!("({} -> {} ; {})", part(), part(), part()),
            14 => format!("({} *-> {} ; {})", part(), part(), part()),
            15 => format!("\\+ ({})", part()),
            16 => format!("({} -> {})", part(), part()),
            _ => {
                let goal = part();
                match self.0.u32(..3) {
                    0 => format!("call(({goal}))"),
                    1 => format!("once(({goal}))"),
                    _ => format!("findall({}, ({goal}), {})", self.term(1), self.variable()),
                }
            }
        }
    }

    fn body(&mut self, caller: usize, depth: u32) -> String {
        let length = self.0.u32(1..=depth.max(1) + 1);
        (0..length).map(|_| self.goal(caller, depth)).collect::<Vec<_>>().join(", ")
    }

    /// Each clause's head and body.
    fn program(&mut self) -> Vec<(String, String)> {
        let mut clauses = Vec::new();
        for predicate in 0..PREDICATES {
            for _ in 0..self.0.u32(1..=5) {
                let body = match self.0.u32(..4) {
                    0 => "true".into(),
                    size => self.body(predicate, size - 1),
                };
                clauses.push((self.head(predicate), body));
            }
        }
        clauses
    }
}

fn arity(predicate: usize) -> usize {
    2 + predicate % 2
}

fn outcomes(machine: &mut Machine, goal: &str) -> Vec<String> {
    // The copy keeps the goal's own variables out of the answer.
    let query = format!(
        "atom_to_term('{goal} - t(A, B, C, D, E)', _Goal - _Shown, _), observe(_Goal, _Shown, Is)"
    );
    machine.query(&query).unwrap().take(MAX_ANSWERS).map(|it| it.unwrap().to_string()).collect()
}

fn three_ways_agree(occurs_check: bool) {
    let load = |text: &str| {
        machine_with(&format!(":- set_prolog_flag(occurs_check, {occurs_check}).{OBSERVE}{text}"))
    };
    let dynamic: String =
        (0..PREDICATES).map(|it| format!(":- dynamic p{it}/{}.\n", arity(it))).collect();
    let mut answered = 0;
    for seed in 0..PROGRAMS {
        let mut generator = Generator(Rng::with_seed(seed));
        let clauses = generator.program();
        let text: String =
            clauses.iter().map(|(head, body)| format!("{head} :- {body}.\n")).collect();
        let rules: String =
            clauses.iter().map(|(head, body)| format!("rule({head}, ({body})).\n")).collect();
        let mut interpreter = load(&(rules + include_str!("interpreter.pl")));
        let mut machines =
            [("compiled", load(&text)), ("dynamic", load(&(dynamic.clone() + &text)))];
        for query in 0..QUERIES {
            let goal = generator.head(query % PREDICATES);
            let expected = outcomes(&mut interpreter, &format!("solve({goal})"));
            answered += u64::from(expected.iter().any(|it| it.starts_with("Is = t(")));
            for (way, machine) in &mut machines {
                let found = outcomes(machine, &goal);
                assert_eq!(found, expected, "seed {seed}, {way}:\n{text}?- {goal}.");
            }
        }
    }
    assert!(answered > PROGRAMS * QUERIES as u64 / 3, "only {answered} queries had an answer");
}

#[test]
fn compiled_dynamic_and_interpreted_programs_agree() {
    three_ways_agree(false);
}

#[test]
fn compiled_dynamic_and_interpreted_programs_agree_with_the_occurs_check() {
    three_ways_agree(true);
}

fn explained_and_traced_searches_agree(check: &str) {
    let mut compared = 0;
    for seed in 0..PROGRAMS / 4 {
        let mut generator = Generator(Rng::with_seed(PROGRAMS + seed));
        let mut text: String =
            generator.program().iter().map(|(head, body)| format!("{head} :- {body}.\n")).collect();
        for query in 0..QUERIES {
            let goal = generator.head(query % PREDICATES);
            text += &format!("case({query}, Is) :- observe({goal}, t(A, B, C, D, E), Is).\n");
        }
        let folder = Folder::with("a.pl", &format!(":- style_check(-singleton).{OBSERVE}{text}"));
        let run = |goal| folder.run(&[check, "a.pl", "--limit", "300", "-e", goal]).stdout;
        let expected = run("case(N, Is)");
        assert_eq!(
            run("visible(none), trace, case(N, Is)"),
            expected,
            "seed {seed}, traced:\n{text}"
        );
        for view in ["tree", "proof"] {
            let bounds = ["--depth", "1000", "--max-nodes", "1000000", "--limit", "300"];
            let (found, _) =
                folder.explained(view, "case(N, Is)", &[&bounds[..], &[check, "a.pl"]].concat());
            assert_eq!(found, expected, "seed {seed}, {view}:\n{text}");
        }
        compared += expected.matches("Is = t(").count() as u64;
    }
    assert!(compared > PROGRAMS, "only {compared} answers were compared");
}

#[test]
fn compiled_explained_and_traced_programs_agree() {
    explained_and_traced_searches_agree("--occurs-check=false");
}

#[test]
fn compiled_explained_and_traced_programs_agree_with_the_occurs_check() {
    explained_and_traced_searches_agree("--occurs-check=true");
}
