//! The public API, as an embedding program uses it.

use herbrand::Machine;

use crate::support::{FAMILY, answers, machine_with};

#[test]
fn answers_come_in_clause_order() {
    assert_eq!(answers(&mut machine_with(FAMILY), "parent(ann, C)"), ["C = bea.", "C = cal."]);
}

#[test]
fn a_goal_that_fails_has_no_answers() {
    assert!(answers(&mut machine_with(FAMILY), "parent(dov, _)").is_empty());
}

#[test]
fn the_prompt_sign_and_the_full_stop_are_optional() {
    let mut machine = Machine::default();
    for goal in ["X = 1", "X = 1.", "?- X = 1."] {
        assert_eq!(answers(&mut machine, goal), ["X = 1."]);
    }
}

#[test]
fn answers_are_found_only_when_asked_for() {
    let mut machine = Machine::new();
    assert_eq!(machine.query("between(1, inf, N), assertz(seen(N))").unwrap().take(2).count(), 2);
    assert_eq!(answers(&mut machine, "seen(N)"), ["N = 1.", "N = 2."]);
}

#[test]
fn an_exhausted_query_stays_exhausted() {
    let mut machine = Machine::new();
    let mut query = machine.query("member(X, [1, 2])").unwrap();
    assert_eq!(query.by_ref().count(), 2);
    assert!(query.next().is_none());
}

#[test]
fn an_uncaught_exception_is_the_last_item() {
    let mut machine = Machine::new();
    let items: Vec<_> = machine.query("member(X, [1, 0, 2]), Y is 2 // X").unwrap().collect();
    let [Ok(answer), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert_eq!(answer.to_string(), "X = 1, Y = 2.");
    assert!(error.to_string().contains("division by zero"), "{error}");
    assert_eq!(answers(&mut machine, "true"), ["true."]);
}

#[test]
fn text_that_is_not_one_goal_is_refused() {
    let mut machine = Machine::new();
    for (goal, cause) in [("f(a", "query:1:"), (" ", "empty"), ("true. true.", "more text")] {
        let error = machine.query(goal).expect_err(goal).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_first_error_is_returned_and_the_other_clauses_load() {
    let mut machine = Machine::new();
    let error = machine.consult_text("notes", "p(1).\np(2 3).\np(4).\np(5 6).\n").unwrap_err();
    assert!(error.to_string().contains("notes:2:"), "{error}");
    assert_eq!(answers(&mut machine, "p(X)"), ["X = 1.", "X = 4."]);
}

#[test]
fn a_warning_is_not_an_error() {
    assert!(Machine::new().consult_text("notes", "p(Singleton).").is_ok());
}

#[test]
fn a_text_replaces_only_the_text_of_the_same_name() {
    let mut machine = Machine::new();
    for (name, text) in [("first", "p(1)."), ("second", "q(2)."), ("first", "p(3).")] {
        machine.consult_text(name, text).unwrap();
    }
    assert_eq!(answers(&mut machine, "p(X), q(Y)"), ["X = 3, Y = 2."]);
}

#[test]
fn halt_is_an_error_and_leaves_the_host_running() {
    let mut machine = Machine::new();
    let error = machine.query("halt(3)").unwrap().next().unwrap().unwrap_err();
    assert!(error.to_string().contains("halt(3)"), "{error}");
    let error = machine.consult_text("script", ":- halt(4).").unwrap_err();
    assert!(error.to_string().contains("halt(4)"), "{error}");
    assert_eq!(answers(&mut machine, "true"), ["true."]);
}

#[test]
fn machines_share_nothing() {
    let _first = machine_with(":- op(700, xfx, likes). :- set_prolog_flag(occurs_check, true). p.");
    let goal = r"\+ current_op(_, _, likes), \+ current_predicate(p/0), _X = f(_X)";
    assert_eq!(answers(&mut Machine::new(), goal), ["true."]);
}

#[test]
fn an_answer_outlives_its_machine() {
    let answer = Machine::new().query("X = f(\"text\")").unwrap().next().unwrap().unwrap();
    assert_eq!(answer.to_string(), "X = f(\"text\").");
}

#[test]
fn deep_text_is_read_and_written_on_a_test_thread_s_small_stack() {
    let term = format!("{}z{}", "s(".repeat(100_000), ")".repeat(100_000));
    let found = answers(&mut machine_with(&format!("deep({term}).")), "deep(X)");
    assert!(found == [format!("X = {term}.")]);
}
