//! Unused atoms and erased clauses are given back. They live outside the stacks, so the measure is
//! the peak size of the process.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::Folder;

/// Each test would pass this by far if its litter stayed.
const MAX_KILOBYTES: u64 = 80_000;

#[track_caller]
fn stays_small(query: &str) {
    let folder = Folder::empty();
    let mut command = folder.command(&[]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // The second answer ends the wait even if the first query raises an error.
    writeln!(child.stdin.as_ref().unwrap(), "{query}, Done = yes.\nDone = no.").unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let answer = lines.next().unwrap().unwrap();
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    child.wait().unwrap();

    assert_eq!(answer, "Done = yes.");
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1).unwrap();
    assert!(peak.parse::<u64>().unwrap() < MAX_KILOBYTES, "the peak was {peak} kB");
}

#[test]
fn unused_atoms_are_reclaimed() {
    stays_small(
        "format(atom(_A), '~*c', [4000, 0'x]), forall(between(1, 50000, _N), atom_concat(_A, _N, _))",
    );
}

#[test]
fn erased_facts_are_reclaimed() {
    stays_small(
        "numlist(1, 500, _L), forall(between(1, 25000, _), (assertz(p(_L)), retractall(p(_))))",
    );
}

#[test]
fn erased_rules_that_have_run_are_reclaimed() {
    stays_small(
        "numlist(1, 500, _L), \
         forall(between(1, 25000, _), (assertz((p :- is_list(_L))), p, retractall(p)))",
    );
}

#[test]
fn erased_rules_that_were_compiled_are_reclaimed() {
    stays_small(
        "numlist(1, 500, _L), forall(between(1, 25000, _), \
         (assertz((p :- ignore(_L = []))), forall(between(1, 17, _), p), retractall(p)))",
    );
}

#[test]
fn a_long_list_is_read_and_consulted_without_nodes() {
    let writing = "open(big, write, _Out), write(_Out, 'big(['), \
        forall(between(1, 700000, _), write(_Out, 'a,')), write(_Out, 'a]).\\n'), close(_Out)";
    for reading in ["open(big, read, _In), read(_In, big(_L))", "consult(big), big(_L)"] {
        stays_small(&format!("{writing}, {reading}, length(_L, 700001)"));
    }
}
