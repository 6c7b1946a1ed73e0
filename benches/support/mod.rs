//! Timing a goal apart from the work that prepares it.

use criterion::Bencher;
use herbrand::Machine;

/// Runs `setup` once, then times `goal`, whose bindings are undone after each run.
pub fn time_goal(bencher: &mut Bencher<'_>, program: &str, setup: &str, goal: &str) {
    let mut machine = Machine::new();
    machine.consult_text("benchmark", program).expect("the program loads");
    // Without the throw, `repeat` would retry a failing goal for ever.
    let query = format!(r"{setup}, repeat, ( \+ {goal} -> throw(goal_failed) ; true )");
    let mut answers = machine.query(&query).expect("the query reads");
    let mut run = || answers.next().expect("the setup succeeds").expect("the goal succeeds");
    // The first answer also pays for the setup, and for loading libraries.
    run();
    bencher.iter(run);
}
