//! A random program that writes, throws, assigns and cleans up does all that in the same order however
//! it is run: compiled, as dynamic or asserted clauses, with each goal meta-called, or by a plain interpreter.

use std::io::Write;

use herbrand::Machine;

use crate::generator::{OBSERVE, Program, SEEDS};
use crate::support::Transcript;

const MAX_ANSWERS: usize = 20;

const WATCH: &str = "
watch(Goal, Shown, Outcome-Count-Cell) :-
    nb_setval(count, 0),
    nb_setval(cell, cell(0)),
    catch(observe(Goal, Shown, Outcome), Ball, Outcome = Ball),
    nb_getval(count, Count),
    nb_getval(cell, Cell).
";

/// The literal path: pick a clause, rename it apart, unify, and call the goals of its body one by one.
const META_CALL: &str = "
solve(Goal) :- '$height'(Height), rule(Head, Body), Head = Goal, '$interpret'(Body, user, Height, each(user:run)).
run(Goal, Module) :- call(Module:Goal).
";

/// For each query, what it wrote and answered, in the order in which that happened.
fn transcripts(text: &str, queries: &[String]) -> Vec<String> {
    let mut transcript = Transcript::default();
    let mut machine = Machine::builder().output(transcript.clone()).build();
    machine.consult_text("random", &format!("{OBSERVE}{WATCH}{text}")).expect(text);
    let run = |goal: &String| {
        let query = format!(
            "atom_to_term('{goal} - t(A, B, C, D, E)', _Goal - _Shown, _), watch(_Goal, _Shown, Is)"
        );
        for answer in machine.query(&query).unwrap().take(MAX_ANSWERS) {
            writeln!(transcript, " {}", answer.unwrap()).unwrap();
        }
        transcript.take()
    };
    queries.iter().map(run).collect()
}

/// The clauses as `rule/2`.
fn as_rules(program: &Program) -> String {
    program.clauses.iter().map(|(head, body)| format!("rule({head}, ({body})).\n")).collect()
}

/// A definition of each predicate that calls `solve/1`.
fn entries(program: &Program) -> String {
    let entry = |indicator: &str| {
        format!(":- Name/Arity = {indicator}, functor(G, Name, Arity), assertz((G :- solve(G))).\n")
    };
    program.indicators.iter().map(String::as_str).chain(["wait/1"]).map(entry).collect()
}

/// Gives all the transcripts, so that the caller can see that the programs did something.
fn all_ways_agree(has_cleanups: bool) -> String {
    let mut everything = String::new();
    for seed in 0..SEEDS {
        let program = Program::with_effects(seed, has_cleanups);
        let (text, rules_alone) = (program.text(), as_rules(&program));
        let rules = rules_alone.clone() + &entries(&program);
        let mut ways = vec![
            ("compiled", text.clone()),
            ("dynamic", format!(":- dynamic {}.\n{text}", program.indicators.join(", "))),
            (
                "asserted",
                format!("{rules_alone}:- forall(rule(Head, Body), assertz((Head :- Body)))."),
            ),
        ];
        // The plain interpreter cuts only on backtracking, which is too late for a cleanup.
        ways.extend(
            (!has_cleanups)
                .then(|| ("plain", format!("{rules}{}", include_str!("interpreter.pl")))),
        );
        let expected = transcripts(&format!("{rules}{META_CALL}"), &program.queries);
        for (way, source) in ways {
            let found = transcripts(&source, &program.queries);
            for ((found, expected), goal) in found.iter().zip(&expected).zip(&program.queries) {
                assert_eq!(found, expected, "seed {seed}, {way}:\n{text}?- {goal}.");
            }
        }
        everything.extend(expected);
    }
    everything
}

#[track_caller]
fn assert_common(everything: &str, parts: &[&str]) {
    for part in parts {
        assert!(everything.matches(part).count() >= 10, "`{part}` is rare");
    }
}

#[test]
fn woken_goals_and_assignments_have_the_same_effects_in_every_way() {
    assert_common(&all_ways_agree(false), &["w Is = t(", "Is = woken", "cell(v(", "c Is"]);
}

#[test]
fn cleanups_have_the_same_effects_in_every_way() {
    assert_common(&all_ways_agree(true), &["!", "fail", "external_exception", "Is = ball"]);
}
