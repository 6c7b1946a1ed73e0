//! Seeded programs that often loop: what an explanation claims of one must be what the engine does.

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Folder, Run};

const SEEDS: u64 = 150;
/// A goal that is said to loop must use up so many inferences. The programs are tiny.
const PATIENCE: &str = "20000";

struct Generator {
    random: Rng,
    is_pure: bool,
}

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn call(&mut self, names: &[&'static str]) -> String {
        let terms = ["X", "X", "X", "Y", "Y", "Y", "Z", "Z", "_", "a", "b", "s(X)", "[Y|Z]"];
        format!("{}({}, {})", self.pick(names), self.pick(&terms), self.pick(&terms))
    }

    fn goal(&mut self) -> String {
        let [one, other, third] = [(); 3].map(|()| self.call(&["p", "q", "r", "e", "e"]));
        match self.random.u8(..if self.is_pure { 9 } else { 18 }) {
            0 => format!("( {one} ; {other} )"),
            1 => self.call(&["="]),
            2..9 => one,
            9 | 10 => "!".into(),
            11 => format!("\\+ {one}"),
            12 => format!("( {one} -> {other} ; {third} )"),
            13 => format!("once({one})"),
            14 => format!("findall(X, {one}, Z)"),
            15 => format!("forall({one}, {other})"),
            16 => format!("maplist({}, [X, Y], [Y, Z])", self.pick(&["p", "q", "e"])),
            _ => self.pick(&["var(X)", "X \\== Y", "nonvar(Y)"]).into(),
        }
    }

    fn program(&mut self) -> String {
        let mut text = String::from(":- style_check(-singleton).\ne(a, b).\ne(b, c).\n");
        text += self.pick(&["e(b, a).\n", "e(c, c).\n", ""]);
        for name in ["p", "q", "r"] {
            for _ in 0..self.random.u8(1..4) {
                let head = self.call(&[name]);
                let body: Vec<String> = (0..self.random.u8(..4)).map(|_| self.goal()).collect();
                let neck = if body.is_empty() { "" } else { " :- " };
                text += &format!("{head}{neck}{}.\n", body.join(", "));
            }
        }
        text
    }
}

struct Case {
    folder: Folder,
    goal: &'static str,
    is_pure: bool,
    /// For a failed assertion.
    about: String,
}

fn cases() -> impl Iterator<Item = Case> {
    (0..SEEDS).map(|seed| {
        let mut generator = Generator { random: Rng::with_seed(seed), is_pure: seed % 2 == 0 };
        let text = generator.program();
        let goal = generator.pick(&["p(A, B)", "p(a, B)", "p(a, c)", "q(A, b), p(A, B)"]);
        let about = format!("seed {seed}: {goal}\n{text}");
        Case { folder: Folder::with("a.pl", &text), goal, is_pure: generator.is_pure, about }
    })
}

impl Case {
    fn explain(&self, view: &str) -> (Value, Option<i32>) {
        let options = ["--occurs-check", "--depth", "30", "--max-nodes", "500", "--format", "json"];
        let run =
            self.folder.run(&[&["explain", view, "a.pl", "-e", self.goal], &options[..]].concat());
        (serde_json::from_str(&run.stdout).expect(&self.about), run.status)
    }

    fn run(&self, folder: &Folder, goal: &str, answers: usize) -> Run {
        let limits = ["--inference-limit", PATIENCE, "--limit", &answers.to_string()];
        folder.run(&[&["--occurs-check", "a.pl", "-e", goal], &limits[..]].concat())
    }

    fn loops(&self, folder: &Folder, goal: &str) -> bool {
        self.run(folder, goal, 1).stderr.contains("inference limit")
    }
}

fn as_printed(answers: &[Value]) -> String {
    answers.iter().map(|it| format!("{}.\n", it.as_str().unwrap())).collect()
}

#[test]
fn a_failure_is_called_a_success_only_if_the_engine_answers() {
    let [mut successes, mut failures, mut loops] = [0; 3];
    for case in cases() {
        let ((object, status), about) = (case.explain("failure"), &case.about);
        let (verdict, real) =
            (object["verdict"].as_str().unwrap(), case.run(&case.folder, case.goal, 1));
        assert_eq!(status == Some(1), verdict.contains("succeeds"), "{about}");
        if status == Some(1) {
            assert_eq!(real.stdout, as_printed(object["answers"].as_array().unwrap()), "{about}");
            successes += 1;
        } else if verdict.contains(" fails.") {
            assert_eq!(real.stdout, "false.\n", "{about}");
            failures += 1;
        } else if verdict.contains("never answers") {
            assert!(real.stderr.contains("inference limit"), "{about}");
            loops += 1;
        }
    }
    assert!(
        [successes, failures, loops].iter().all(|it| *it > SEEDS / 10),
        "{successes} {failures} {loops}"
    );
}

#[test]
fn a_goal_that_is_said_to_loop_does_and_so_does_its_slice() {
    let [mut ends, mut slices] = [0; 2];
    for case in cases() {
        let ((object, status), about) = (case.explain("loop"), &case.about);
        if object["loop"] == "suspected" {
            continue;
        }
        assert_eq!(
            case.loops(&case.folder, &format!("{}, false", case.goal)),
            status == Some(0),
            "{about}"
        );
        let texts: Vec<&str> = object["slice"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["text"].as_str().unwrap())
            .collect();
        let [query, clauses @ ..] = &texts[..] else {
            ends += 1;
            continue;
        };
        let slice = format!(":- dynamic p/2, q/2, r/2, e/2.\n{}\n", clauses.join("\n"));
        assert!(case.loops(&Folder::with("a.pl", &slice), query), "{about}\n{query}\n{slice}");
        slices += u64::from(case.is_pure);
    }
    assert!(ends > SEEDS / 10 && slices > SEEDS / 10, "{ends} {slices}");
}

#[test]
fn the_engine_never_gives_an_answer_that_a_tree_greys_out() {
    let mut greyed = 0;
    for case in cases() {
        let ((object, _), about) = (case.explain("tree"), &case.about);
        let answers = object["answers"].as_array().unwrap();
        let Some(unreached) = object["unreached_answers"].as_u64() else { continue };
        let reached = &answers[..answers.len() - unreached as usize];
        if !object["notes"].to_string().contains("--depth") {
            assert_eq!(
                case.run(&case.folder, case.goal, answers.len()).stdout,
                as_printed(reached),
                "{about}"
            );
        }
        assert!(case.loops(&case.folder, &format!("{}, false", case.goal)), "{about}");
        greyed += 1;
    }
    assert!(greyed > SEEDS / 30, "{greyed}");
}
