//! Options and declarations of the libraries whose effect shows outside a query's answers.

use crate::support::Folder;

#[test]
fn csv_files_lie_in_the_working_directory_while_a_source_loads() {
    let tool = ":- csv_read_file('in.csv', Rows), csv_write_file('out.csv', Rows).\n";
    let folder = Folder::with("tools/copy.pl", tool)
        .and("in.csv", "here,1\r\n")
        .and("tools/in.csv", "beside,2\n")
        .and("tools/out.csv", "precious");
    folder.run(&["tools/copy.pl", "-t", "halt"]).gives(0, "");
    assert_eq!(folder.read("out.csv"), "here,1\r\n");
    assert_eq!(folder.read("tools/out.csv"), "precious");
}

#[test]
fn what_has_no_effect_is_named_in_a_warning() {
    for (goal, name) in [
        ("expects_dialect(yap)", "expects_dialect/1"),
        ("dynamic(p/1 as quick)", "`quick`"),
        ("table(p/1 as max_answers(2))", "max_answers(2)"),
        ("set_prolog_stack(global, limit(9))", "limit(9)"),
        ("set_test_options([run(make)])", "run(make)"),
        ("listing([], [source(true)])", "source(true)"),
    ] {
        Folder::empty().run(&["-g", goal, "-t", "halt"]).reports(0, "", &["warning", name]);
    }
}

#[test]
fn the_options_of_a_test_run_hold_for_that_run_only() {
    let units = ":- begin_tests(u).\ntest(a) :- write(a).\n\
        test(b) :- write(b), X = f(X).\n:- end_tests(u).\n";
    let goal = "\\+ run_tests(all, [occurs_check(true), output(on_failure)]), nl, run_tests, nl";
    let run = Folder::with("u.pl", units).run(&["u.pl", "-g", goal, "-t", "halt"]);
    run.reports(0, "b\nab\n", &["1 passed, 1 failed", "2 passed"]);
}
