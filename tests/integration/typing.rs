//! Programs that talk to a person: questions, keys, and text that is pasted or typed ahead.

use std::process::Command;

use crate::support::Folder;
use crate::terminal::{CTRL_C, CTRL_D, ENTER, Terminal};

const QUIZ: &str = "
go :- write('First? '), read(A), write('Second? '), read(B), write(A-B), nl.
mixed :- write('Term? '), read(A), get_char(_), write('Line? '), read_line_to_string(user_input, B),
    write('Key? '), get_single_char(C), print(got(A, B, C)), nl.
key :- write('Key? '), get_single_char(Code), write(code(Code)), nl.
patient :- catch(call_with_time_limit(0.05, read(_)), time_limit_exceeded, writeln(late)).
";

fn quiz(arguments: &[&str]) -> Terminal {
    Terminal::start_in(
        Folder::with("quiz.pl", QUIZ),
        &[&["-q", "quiz.pl"], arguments].concat(),
        "1",
    )
}

#[test]
fn each_question_shows_before_it_is_answered() {
    let mut terminal = quiz(&[]);
    terminal.ask("go.").shows("First? ").press("a.\r").shows("Second? ").press("b.\r");
    terminal.shows("a-b\n").ask("mixed.").shows("Term? ").press("t.\r");
    terminal.shows("Line? ").press("two words\r").shows("Key? ").press("y");
    terminal.shows("got(t,\"two words\",121)\n");
}

#[test]
fn a_script_shows_its_questions_too() {
    let mut terminal = quiz(&["-g", "go", "-t", "halt"]);
    terminal.shows("First? ").press("a.\r").shows("Second? ").press("b.\r");
    terminal.shows("a-b\n").exits_with(0);
}

#[test]
fn text_that_is_typed_ahead_goes_to_the_program_and_then_to_the_prompt() {
    let mut terminal = quiz(&[]);
    terminal.ask("go.\ra.\rb.\rX is 6 * 7.").shows("First? a.\nSecond? b.\na-b\n");
    terminal.shows("X = 42.\n").ask("go. c. d. Y is 7 * 8.").shows("c-d\n").shows("Y = 56.\n");
    terminal.shows("?- ").press("key.\rnZ is 8 * ").shows("code(110)\n");
    terminal.shows("Z is 8 * ").press("9.\r").shows("Z = 72.\n");
}

#[test]
fn clauses_that_are_pasted_after_user_are_loaded() {
    let mut terminal = quiz(&[]);
    terminal.ask("[user].\rp(1).\rp(X) :-\r\tX is 1 + 1.\r\x04findall(X, p(X), L).");
    terminal.shows("L = [1, 2].\n");
    terminal.ask("\x1b[200~[user].\nq(3).\nq(4).\x1b[201~").shows("|: ").press(CTRL_D);
    terminal.ask("findall(X, q(X), L).").shows("L = [3, 4].\n");
}

#[test]
fn a_paste_longer_than_the_terminal_holds_is_loaded_whole() {
    let facts: String = (0..1000).map(|number| format!("n({number}).\r")).collect();
    let mut terminal = quiz(&[]);
    terminal.ask(&format!("[user].\r{facts}end_of_file.\raggregate_all(sum(X), n(X), S)."));
    terminal.shows("S = 499500.\n");
}

#[test]
fn a_pasted_query_is_not_taken_for_the_keys_after_an_answer() {
    let mut terminal = quiz(&[]);
    terminal.ask("between(1, 3, N).\ratom_length(abc, L).").shows("N = 1 ").press(";");
    terminal.shows("N = 2 ").press(ENTER).shows("L = 3.\n");
    terminal.shows("?- ").press("between(4, 6, N).\r;;").shows("N = 6.\n");
}

#[test]
fn get_single_char_gives_every_key() {
    let mut terminal = quiz(&[]);
    for (key, code) in
        [("\x7f", 127), ("\x08", 8), ("\x01", 1), ("é", 233), (ENTER, 13), (CTRL_D, -1)]
    {
        terminal.ask("key.").shows("Key? ").press(key).shows(&format!("code({code})\n"));
    }
}

#[test]
fn a_time_limit_ends_the_wait_for_a_person() {
    quiz(&["-g", "patient", "-t", "halt"]).shows("late\n").exits_with(0);
}

#[test]
fn the_prompt_offers_more_answers_when_its_output_is_piped() {
    let mut command = Command::new("sh");
    command.args(["-c", "\"$0\" -q 2>&1 | cat", env!("CARGO_BIN_EXE_herbrand")]);
    let folder = Folder::empty();
    command.current_dir(folder.path());
    let mut terminal = Terminal::spawn(folder, command, "1");
    terminal.ask("between(1, 2, N).").shows("N = 1 ").press(";").shows("N = 2.\n");
}

#[test]
fn input_that_a_query_leaves_unfinished_does_not_begin_the_next() {
    let mut terminal = quiz(&[]);
    terminal
        .ask("go.")
        .shows("First? ")
        .press("yes\r")
        .shows("|: ")
        .press(CTRL_C)
        .shows("interrupted");
    terminal.ask("X is 6 * 7.").shows("X = 42.\n");
    terminal.ask("peek_code(C).").shows("|: ").press("abc\r").shows("C = 97.\n");
    terminal.ask("X is 7 * 8.").shows("X = 56.\n");
}
