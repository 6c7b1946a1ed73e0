//! Standing in for `swipl`. The statuses and outputs in `swipl.txt` are those of SWI-Prolog 9.2.9.

use crate::support::Folder;

fn programs() -> Folder {
    [
        ("a.pl", "a :- current_prolog_flag(argv, Words), print(Words)."),
        ("b.pl", ":- write(b)."),
        ("plain", ":- write(plain)."),
        ("test", ":- write(test)."),
        ("c.txt", ":- write(txt)."),
        ("c.prolog", ":- write(c)."),
        ("main.pl", ":- initialization(main, main).\nmain(Words) :- print(Words)."),
        ("init.pl", ":- initialization(main).\nmain(Words) :- print(Words)."),
        ("error.pl", "p(."),
        ("warning.pl", "p(X)."),
        ("fails.pl", ":- fail."),
        ("raises.pl", ":- atom_length(_, _).\n:- write(on)."),
        ("throws.pl", ":- throw(ball).\n:- write(on)."),
        ("init_throws.pl", ":- initialization(throw(ball)).\n:- initialization(write(on))."),
        ("halts.pl", ":- write(a), halt.\n:- write(b)."),
        ("error_halts.pl", "p(.\n:- halt."),
        ("error_main.pl", "p(.\n:- initialization(main, main).\nmain :- write(m)."),
        ("main_fails.pl", ":- initialization(main, main).\nmain :- fail."),
        ("main_throws.pl", ":- initialization(main, main).\nmain :- throw(ball)."),
        ("program.pl", "p :- write(p).\n:- initialization(p, program)."),
        ("program_fails.pl", "p :- fail.\n:- initialization(p, program)."),
        (
            "hooks.pl",
            ":- at_halt(write(1)).\n:- at_halt(write(2)).\n:- initialization(at_halt(write(3))).",
        ),
    ]
    .into_iter()
    .fold(Folder::empty(), |folder, (name, text)| folder.and(name, format!("{text}\n")))
}

#[test]
fn statuses_and_outputs_are_those_of_swipl() {
    let (folder, mut faults) = (programs(), Vec::new());
    for line in
        include_str!("swipl.txt").lines().filter(|it| !it.is_empty() && !it.starts_with('#'))
    {
        let (command, expected) = line.split_once(" => ").unwrap();
        let (words, input) = command.split_once(" < ").unwrap_or((command, ""));
        let words: Vec<&str> = ["--swipl"].into_iter().chain(words.split_whitespace()).collect();
        let run = folder.run_with_input(&words, &input.replace('~', "\n"));
        let found = format!("{} {}", run.status.unwrap(), run.stdout.replace('\n', "~"));
        if found.trim_end() != expected {
            faults.push(format!("{line}\n  but {found}\n{}", run.stderr));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[cfg(unix)]
#[test]
fn a_link_named_swipl_needs_no_option() {
    let folder = programs();
    let link = folder.path().join("swipl");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_herbrand"), &link).unwrap();
    let mut command = std::process::Command::new(link);
    command.current_dir(folder.path()).args(["main.pl", "-q", "x"]);
    crate::support::Run::of(&mut command, "").gives(0, "['-q',x]");
}

#[test]
fn the_version_has_the_number_where_scripts_look_for_it() {
    let folder = Folder::empty();
    let goal = "current_prolog_flag(version_data, swi(A, B, C, _)), format('~w.~w.~w', [A, B, C])";
    let (version, number) = (folder.run(&["--swipl", "--version"]), folder.run(&["-g", goal]));
    assert_eq!(version.stdout.split(' ').nth(2), Some(&*number.stdout));
    assert!(version.stdout.contains("Herbrand"));
}

#[test]
fn a_stack_limit_out_of_range_is_moved_into_it() {
    Folder::empty().run(&["--swipl", "--stack-limit=64g", "-t", "halt"]).reports(
        0,
        "",
        &["out of range"],
    );
}
