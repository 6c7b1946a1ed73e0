//! What the tools show of programs that use CHR or have undefined answers.

use crate::support::Folder;

const RULES: &str = ":- use_module(library(chr)).\n:- chr_constraint stock/1.\n\
    stock(A), stock(B) <=> C is A + B, stock(C).\nfill :- stock(1), stock(2).\n";

#[test]
fn a_constraint_is_one_step_of_a_trace() {
    let trace = Folder::with("a.pl", RULES).run(&["a.pl", "-e", "trace, fill"]).stderr;
    assert!(trace.contains("Call: (2) stock(2)") && !trace.contains("stock/1"), "{trace}");
}

#[test]
fn the_checker_knows_the_constraints() {
    let run = Folder::with("a.pl", RULES).run(&["check", "a.pl"]);
    assert!(!run.stderr.contains("stock") && !run.stdout.contains("stock"), "{}", run.stderr);
    let run = Folder::with("a.pl", &format!("{RULES}more :- stock(1, 2).")).run(&["check", "a.pl"]);
    assert!((run.stdout + &run.stderr).contains("stock/2"));
}

#[test]
fn a_proof_shows_what_its_answer_hangs_on() {
    let folder = Folder::with("a.pl", ":- table p/0.\np :- tnot(p).\ns :- p.\n");
    let proof = folder.run(&["explain", "proof", "a.pl", "-e", "s"]).stdout;
    assert!(proof.starts_with("p\n") && proof.contains("p  tabled"), "{proof}");
}
