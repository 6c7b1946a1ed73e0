//! Parameters, host predicates, limits and the sandbox.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use herbrand::{BigInt, Dialect, ErrorKind, Machine, Permission, Severity, Term, Throw};

use crate::support::{Transcript, answers, machine_with};

/// The error that ends a query, after which the machine must still work.
#[track_caller]
fn ending(machine: &mut Machine, goal: &str) -> ErrorKind {
    let error = machine.query(goal).unwrap().find_map(Result::err).expect(goal);
    assert_eq!(answers(machine, "append([1], [2], X)"), ["X = [1, 2]."], "after {goal}");
    error.kind().clone()
}

const RUNAWAYS: &str = "
    spin :- spin.
    stubborn(Goal) :- catch(Goal, _, true), stubborn(Goal).
    grow(List) :- grow([x|List]), keep(List).
    keep(_).
    :- table natural/1.
    natural(0).
    natural(N) :- natural(M), N is M + 1.
";

/// The ways in which a program might carry on past a limit.
fn evasions(goal: &str) -> [String; 5] {
    [
        goal.into(),
        format!("stubborn(({goal}))"),
        format!("setup_call_cleanup(true, ({goal}), stubborn(({goal})))"),
        format!("catch(call_with_inference_limit(({goal}), 1000000000000, _), _, true)"),
        format!("with_output_to(string(_), call_with_time_limit(1000, ({goal})))"),
    ]
}

#[test]
fn the_inference_limit_cannot_be_evaded() {
    let mut machine = Machine::builder().inference_limit(50_000).build();
    machine.consult_text("runaways", RUNAWAYS).unwrap();
    for goal in ["spin", "repeat, fail", "between(1, inf, _), fail", "natural(_)"]
        .into_iter()
        .flat_map(evasions)
    {
        assert_eq!(ending(&mut machine, &goal), ErrorKind::InferenceLimit, "{goal}");
    }
    assert_eq!(ending(&mut machine, "repeat"), ErrorKind::InferenceLimit);
    assert_eq!(
        machine.consult_text("loop", ":- spin.").unwrap_err().kind(),
        &ErrorKind::InferenceLimit
    );
}

#[test]
fn the_time_limit_cannot_be_evaded() {
    let mut machine = Machine::builder().time_limit(Duration::from_millis(50)).build();
    let branches = "(true ; true), ".repeat(60);
    let program = format!("{RUNAWAYS} branching :- {branches} fail.");
    // A busy computer may take longer than the limit over anything, so nothing here must finish.
    while machine.consult_text("runaways", &program).is_err() {}
    for goal in ["spin", "sleep(1000)", "branching"].into_iter().flat_map(evasions) {
        let error = machine.query(&goal).unwrap().next().unwrap().unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::TimeLimit, "{goal}");
    }
    assert!((0..100).any(|_| machine.query("true").unwrap().next().unwrap().is_ok()));
}

#[test]
fn the_memory_limit_cannot_be_evaded() {
    let mut machine = Machine::builder().memory_limit(2 << 20).inference_limit(10_000_000).build();
    machine.consult_text("runaways", RUNAWAYS).unwrap();
    for goal in ["grow([])", "length(_, 100000000)", "natural(_)", "_ is 7 ** (2 ** 40)"]
        .into_iter()
        .flat_map(evasions)
    {
        assert_eq!(ending(&mut machine, &goal), ErrorKind::MemoryLimit, "{goal}");
    }
    let raise = "catch(set_prolog_flag(stack_limit, 1000000000), error(E, _), true)";
    assert_eq!(answers(&mut machine, raise), ["E = permission_error(modify, flag, stack_limit)."]);
}

#[test]
fn another_thread_can_cancel_a_query() {
    let mut machine = machine_with(RUNAWAYS);
    let (started, wait) = std::sync::mpsc::channel();
    machine.define("started", move |()| Ok(started.send(()).ok())).unwrap();
    let canceller = machine.canceller();
    let thread = std::thread::spawn(move || wait.recv().map(|()| canceller.cancel()));
    assert_eq!(ending(&mut machine, "started, stubborn(spin)"), ErrorKind::Cancelled);
    thread.join().unwrap().unwrap();

    machine.canceller().cancel();
    assert_eq!(answers(&mut machine, "true"), ["true."]);
}

#[test]
fn cleanups_run_when_a_query_is_dropped_or_ended() {
    let output = Transcript::default();
    let mut machine = Machine::builder().output(output.clone()).inference_limit(10_000).build();
    machine.query("setup_call_cleanup(true, repeat, write(dropped))").unwrap().next();
    assert_eq!(output.text(), "dropped");
    ending(&mut machine, "setup_call_cleanup(true, (repeat, fail), write(' ended'))");
    assert_eq!(output.text(), "dropped ended");
}

#[test]
fn nothing_outside_is_reached_however_the_goal_is() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old.pl"), folder.path().join("new"));
    std::fs::write(&old, "secret(1).").unwrap();
    let goals = [
        "open(OLD, read, _)",
        "open(NEW, write, _)",
        "consult(OLD)",
        "[OLD]",
        "use_module(OLD)",
        "see(OLD)",
        "tell(NEW)",
        "exists_file(OLD)",
        "delete_file(OLD)",
        "rename_file(OLD, NEW)",
        "make_directory(NEW)",
        "size_file(OLD, _)",
        "directory_files('.', _)",
        "working_directory(_D, _D)",
        "working_directory(_, '.')",
        "absolute_file_name(x, _)",
        "tmp_file(x, _)",
        "make",
        "getenv('PATH', _)",
        "shell(true)",
        "process_create(path(true), [], [])",
        "process_create(OLD, [], [])",
        "process_wait(99999999, _)",
        "process_kill(99999999, 0)",
        "open(pipe(true), read, _)",
        "file_sha1(OLD, _)",
        "read_file_to_string(OLD, _, [])",
        "copy_file(OLD, NEW)",
        "csv_read_file(OLD, _)",
        "expand_file_name('*', _)",
        "phrase_from_file([], OLD)",
        "system:shell(true, _)",
    ];
    let mut machine = Machine::new();
    for goal in goals {
        let goal = goal.replace("OLD", &Term::atom(old.to_str().unwrap()).to_string());
        let goal = goal.replace("NEW", &Term::atom(new.to_str().unwrap()).to_string());
        for query in [
            goal.clone(),
            format!("_G = ({goal}), maplist(call, [_G])"),
            format!("assertz((t :- {goal})), retract((t :- _B)), _B"),
        ] {
            let ErrorKind::Exception(ball) = ending(&mut machine, &query) else {
                panic!("{query}")
            };
            assert!(
                ball.to_string().starts_with("error(permission_error(access,"),
                "{query}: {ball}"
            );
        }
        for directive in [format!(":- {goal}."), format!(":- initialization(({goal})).")] {
            let error = machine.consult_text("directive", &directive).unwrap_err();
            assert!(error.to_string().contains("no permission to access"), "{error}");
        }
    }
    assert!(machine.consult_text("inclusion", &format!(":- include({:?}).", old)).is_err());
    assert_eq!(answers(&mut machine, r"\+ current_predicate(secret/1)"), ["true."]);
    assert!(old.exists() && !new.exists());

    machine.consult_file(&old).unwrap();
    assert_eq!(answers(&mut machine, "secret(X)"), ["X = 1."]);
    assert_eq!(
        machine.consult_file(&new).unwrap_err().kind(),
        &ErrorKind::Io(io::ErrorKind::NotFound)
    );
}

#[test]
fn each_permission_opens_only_its_own_door() {
    let doors = [
        (Permission::Files, "exists_directory('.')"),
        (Permission::Environment, "setenv(a, b), getenv(a, b)"),
        (Permission::Processes, "shell('exit 0')"),
    ];
    for (permission, _) in doors {
        let mut machine = Machine::builder().allow(permission).build();
        for (needed, goal) in doors {
            assert_eq!(
                machine.query(goal).unwrap().next().unwrap().is_ok(),
                needed == permission,
                "{goal}"
            );
        }
        assert_eq!(ending(&mut machine, "catch(halt(3), _, true)"), ErrorKind::Halt(3));
    }
}

#[test]
fn a_parameter_that_holds_prolog_syntax_stays_data() {
    let (mut machine, text) = (Machine::new(), "x'), assertz(broken), (\"' % .\n");
    for value in [Term::atom(text), text.into()] {
        let answer =
            machine.query_with("Y = X", [("X", value.clone())]).unwrap().next().unwrap().unwrap();
        assert_eq!(answer.get::<Term>("Y").unwrap(), value);
    }
    assert_eq!(answers(&mut machine, r"\+ current_predicate(broken/0)"), ["true."]);
    assert_eq!(
        machine.query_with("X = 1", [("Y", 1.into())]).unwrap_err().kind(),
        &ErrorKind::Name
    );
    assert!(machine.query_with("X = 1", [("X", 1.into()), ("X", 2.into())]).is_err());
}

#[test]
fn values_come_back_as_they_went() {
    let big: BigInt = "-123456789012345678901234567890123456789012".parse().unwrap();
    let value = (
        i64::MIN,
        u128::MAX,
        big,
        -0.5,
        "é\0".to_owned(),
        vec![(true, vec![1_u8]), (false, vec![])],
    );
    let mut machine = Machine::new();
    let answer = machine
        .query_with("copy_term(X, Y)", [("X", value.clone().into())])
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(answer.get("Y").ok(), Some(value));
    assert_eq!(answer.get::<i8>("Y").unwrap_err().kind(), &ErrorKind::Conversion);
    assert_eq!(answer.get::<i8>("Z").unwrap_err().kind(), &ErrorKind::Name);
}

#[test]
fn deep_shared_and_cyclic_terms_convert_safely() {
    let deep = (0..200_000).fold(Term::atom("z"), |inner, _| Term::function("s", [inner]));
    let shared =
        (0..100).fold(Term::atom("z"), |inner, _| Term::function("f", [inner.clone(), inner]));
    let mut machine = Machine::new();
    let expected = [deep.clone(), shared.clone()];
    machine
        .define("check", move |(deep, shared): (Term, Term)| {
            Ok(([deep, shared] == expected).then_some(()))
        })
        .unwrap();
    let goal = "check(_Deep, _Shared), X = f(X)";
    let answer = machine
        .query_with(goal, [("_Deep", deep), ("_Shared", shared)])
        .unwrap()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(answer.get::<Term>("X").unwrap_err().kind(), &ErrorKind::Conversion);
    let refused = "_X = f(_X), catch(check(_X, a), error(type_error(T, _), _), true)";
    assert_eq!(answers(&mut machine, refused), ["T = acyclic_term."]);
}

#[test]
fn a_host_predicate_gives_its_solutions_on_demand() {
    let (mut machine, made) = (Machine::new(), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::clone(&made);
    let from = move |(first,): (u32,)| {
        let counter = Arc::clone(&counter);
        Ok((first..).map(move |n| (n, counter.fetch_add(1, Ordering::SeqCst))))
    };
    machine.define("from", from).unwrap();
    assert_eq!(answers(&mut machine, "from(5, N, _), N > 6, !"), ["N = 7."]);
    assert_eq!(made.load(Ordering::SeqCst), 3);

    machine.define("same", |(term,): (Term,)| Ok(Some((term,)))).unwrap();
    assert_eq!(
        answers(&mut machine, "call_cleanup(same(f(X), Y), Done = yes), X = 1"),
        ["X = 1, Y = f(1), Done = yes."]
    );
}

#[test]
fn a_host_predicate_raises_errors_that_can_be_caught() {
    let mut machine = Machine::new();
    machine.define("parse", |(text,): (String,)| Ok(Some((text.parse::<u8>()?,)))).unwrap();
    for (argument, error) in [
        ("_", "instantiation_error"),
        ("f(x)", "type_error(text, f(x))"),
        ("x", r#"host_error("invalid digit found in string")"#),
    ] {
        let goal = format!("catch(parse({argument}, _), error(E, _), true)");
        assert_eq!(answers(&mut machine, &goal), [format!("E = {error}.")]);
    }
    machine.define("parse", |(text,): (Term,)| Err::<Option<(u8,)>, _>(Throw::new(text))).unwrap();
    assert_eq!(ending(&mut machine, "parse(oops, _)"), ErrorKind::Exception(Term::atom("oops")));
}

#[test]
fn a_host_predicate_cannot_take_a_name_that_is_in_use() {
    let mut machine = machine_with("own.");
    assert!(machine.define("own", |()| Ok(Some(()))).is_err());
    assert!(machine.define("atom", |(_,): (Term,)| Ok(Some(()))).is_err());
    machine.define("member", |(_, _): (Term, Term)| Ok(None::<()>)).unwrap();
    assert_eq!(answers(&mut machine, r"\+ member(1, [1]), subset([1], [1])"), ["true."]);
    assert!(machine.consult_text("clash", "member(a, b).").is_err());
}

#[test]
fn a_panic_in_a_host_predicate_ends_only_the_query() {
    let mut machine = Machine::new();
    let second = |n: u8| if n < 1 { (n,) } else { panic!("no second") };
    machine.define("late", move |()| Ok((0..3).map(second))).unwrap();
    machine.define("early", move |()| Ok(Some(second(1)))).unwrap();
    for goal in ["catch(early(_), _, true)", "catch(late(_), _, true)", "early(_)"] {
        assert_eq!(ending(&mut machine, goal), ErrorKind::Panic);
    }
    let error = machine.query("early(_)").unwrap().next().unwrap().unwrap_err();
    assert!(error.to_string().contains("no second"), "{error}");
}

#[test]
fn messages_are_values_with_spans() {
    let text = "p(Lonely).\né(1 2).\n";
    let error = Machine::new().consult_text("notes", text).unwrap_err();
    let [warning, fault] = error.diagnostics() else { panic!("{error:?}") };
    assert_eq!(
        (warning.severity(), &text[warning.span().unwrap().bytes]),
        (Severity::Warning, "Lonely")
    );
    let span = fault.span().unwrap();
    assert_eq!((span.file, span.line, span.column), ("notes", 2, 5));

    let mut machine = machine_with("p :- atom_length(_, _).");
    let error: Box<dyn std::error::Error + Send + Sync> =
        machine.query("p").unwrap().next().unwrap().unwrap_err().into();
    assert!(error.to_string().contains("program:1:6"), "{error}");
}

#[test]
fn the_builder_sets_the_streams_and_the_dialect() {
    let (output, errors) = (Transcript::default(), Transcript::default());
    let builder = Machine::builder()
        .input(&b"\"a\". "[..])
        .output(output.clone())
        .error_output(errors.clone());
    let mut machine = builder.dialect(Dialect::Iso).build();
    answers(&mut machine, "read(X), write(X), write(user_error, oh)");
    assert_eq!((&*output.text(), &*errors.text()), ("[97]", "oh"));
    assert_eq!(answers(&mut Machine::new(), "read(X)"), ["X = end_of_file."]);
}

#[test]
fn eight_machines_run_on_eight_threads() {
    let start = |number: u64| {
        let mut machine = machine_with(&format!(":- use_module(library(clpfd)). own({number})."));
        std::thread::spawn(move || {
            let goal = "own(N), numlist(1, 50000, _L), sum_list(_L, _S), _S #= X - N";
            machine.query(goal).unwrap().next().unwrap().unwrap().get::<u64>("X").unwrap()
        })
    };
    let threads: Vec<_> = (0..8).map(start).collect();
    for (number, thread) in (0..).zip(threads) {
        assert_eq!(thread.join().unwrap(), 1_250_025_000 + number);
    }
}

#[test]
fn dropping_a_machine_drops_what_it_was_given() {
    let (mut machine, witness) = (Machine::new(), Arc::new(()));
    let held = Arc::clone(&witness);
    machine.define("hold", move |()| Ok(std::iter::repeat(Arc::clone(&held)).map(drop))).unwrap();
    machine.query("hold").unwrap().next();
    drop(machine);
    assert_eq!(Arc::strong_count(&witness), 1);
}

#[test]
fn an_error_in_the_cleanup_of_a_dropped_query_is_written() {
    let errors = Transcript::default();
    let mut machine = Machine::builder().error_output(errors.clone()).build();
    let first = machine.query("call_cleanup(repeat, throw(late))").unwrap().next();
    assert!(first.unwrap().is_ok());
    assert!(errors.text().contains("uncaught exception: late"), "{}", errors.text());
}

#[test]
fn dropping_a_machine_removes_its_temporary_files() {
    let mut machine = Machine::builder().allow(Permission::Files).build();
    let answer = machine.query("tmp_file_stream(text, File, _)").unwrap().next().unwrap();
    let file = std::path::PathBuf::from(answer.unwrap().get::<String>("File").unwrap());
    assert!(file.exists());
    drop(machine);
    assert!(!file.exists());
}
