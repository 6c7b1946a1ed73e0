//! A query that pauses, for its slice or for input, does just what one that does not pause does.

use std::time::Duration;

use herbrand::{Answers, ErrorKind, Machine, MemoryHost, Permission, Step};

use crate::support::answers;

const PROGRAM: &str = r"
    queens(N, Qs) :- numlist(1, N, Ns), place(Ns, [], Qs).
    place([], Qs, Qs).
    place(Ns, Done, Qs) :- select(Q, Ns, Rest), safe(Q, 1, Done), place(Rest, [Q|Done], Qs).
    safe(_, _, []).
    safe(Q, D, [P|Ps]) :- abs(Q - P) =\= D, E is D + 1, safe(Q, E, Ps).

    :- table path/2, cheapest(_, min).
    path(X, Y) :- path(X, Z), edge(Z, Y).
    path(X, Y) :- edge(X, Y).
    cheapest(a, 0).
    cheapest(Y, C) :- cheapest(X, B), edge(X, Y), C is B + 1.
    :- dynamic edge/2.
    edge(a, b). edge(b, c). edge(c, a). edge(a, c).

    :- table count/1.
    count(0).
    count(N) :- count(M), N is M + 1.

    churn(0, Kept, Kept) :- !.
    churn(N, Kept, All) :- functor(_, big, 30000), M is N - 1, churn(M, [f(N)|Kept], All).
    spin :- spin.
    ask(X) :- read(Y), X = got(Y).
";

const GOALS: &[&str] = &[
    "queens(4, Qs)",
    "catch((member(X, [1, 2, 3]), write(X), X > 1, throw(found(X))), found(Y), write(caught))",
    "member(X, [1, 0]), Y is 1 // X",
    "findall(X-Y, (between(1, 3, X), sub_atom(abc, _, 1, _, Y)), L), setof(K, member(K-_V, L), Ks)",
    "path(a, X)",
    "cheapest(c, C)",
    "setup_call_cleanup(write(in), member(X, [1, 2]), (write(out), nl)), write(X)",
    "catch(setup_call_cleanup(true, (member(_, [1, 2]), throw(e)), forall(between(1, 3, N), write(N))), E, true)",
    "once(call_cleanup(member(X, [1, 2]), write(cut))), write(after)",
    "churn(12, [], All), garbage_collect, statistics(collections, Collections)",
    "freeze(X, write(woken)), dif(X, Y), member(X, [a, b])",
    "retract(edge(X, Y)), assertz(edge(Y, X))",
    "call_with_inference_limit(spin, 40, R), call_with_inference_limit((repeat, fail), 9, S)",
    "with_output_to(string(S), forall(member(X, [a, b]), print(X)))",
];

fn machine(host: &MemoryHost) -> Machine {
    let mut machine = Machine::builder().host(host).allow(Permission::Files).build();
    machine.consult_text("program", PROGRAM).unwrap();
    machine
}

/// All that can be seen of a run: its answers or its error, its output, and its inferences.
#[derive(Debug, PartialEq)]
struct Seen(Vec<String>, String, Vec<String>);

/// `next` gives each answer in turn.
fn observe(goal: &str, mut next: impl FnMut(&mut Answers, &MemoryHost) -> Option<String>) -> Seen {
    let host = MemoryHost::new();
    let mut machine = machine(&host);
    let mut query = machine.query(goal).unwrap();
    let found = std::iter::from_fn(|| next(&mut query, &host)).collect();
    drop(query);
    let output = String::from_utf8([host.take_output(), host.take_error_output()].concat());
    Seen(found, output.unwrap(), answers(&mut machine, "statistics(inferences, N)"))
}

fn unpaused(query: &mut Answers) -> Option<String> {
    query.next().map(|it| it.map_or_else(|error| error.to_string(), |it| it.to_string()))
}

fn in_slices(query: &mut Answers, slice: u64, mut paused: impl FnMut(Step)) -> Option<String> {
    loop {
        match query.run_for(slice) {
            Ok(Step::Answer(answer)) => return Some(answer.to_string()),
            Ok(Step::Done) => return None,
            Ok(pause) => paused(pause),
            Err(error) => return Some(error.to_string()),
        }
    }
}

#[test]
fn every_size_of_slice_gives_the_same_run() {
    for goal in GOALS {
        let expected = observe(goal, |query, _| unpaused(query));
        assert!(!expected.0.is_empty(), "{goal}");
        for slice in 1.. {
            let mut pauses = 0;
            let seen = observe(goal, |query, _| in_slices(query, slice, |_| pauses += 1));
            assert_eq!(seen, expected, "{goal} in slices of {slice}");
            // A slice that holds all the work is like any longer one. A load counts as work.
            if pauses <= 1 || slice == 100 {
                assert!(slice > 1, "{goal} does not pause");
                break;
            }
        }
    }
}

#[test]
fn a_slice_holds_as_many_inferences_as_it_is_given() {
    for goal in ["spin", "repeat, fail", "between(1, 1000000000, _), fail", "count(_), fail"] {
        let mut machine = machine(&MemoryHost::new());
        let mut spent = |slices: u64, slice: u64| {
            let count = |machine: &mut Machine| -> u64 {
                let mut query = machine.query("statistics(inferences, N)").unwrap();
                query.next().unwrap().unwrap().get("N").unwrap()
            };
            let (before, mut query) = (count(&mut machine), machine.query(goal).unwrap());
            assert!(
                (0..slices).all(|_| matches!(query.run_for(slice), Ok(Step::Paused))),
                "{goal}"
            );
            drop(query);
            count(&mut machine) - before
        };
        // The first run loads any library.
        spent(100, 1);
        assert_eq!(spent(300, 1) - spent(100, 1), 200, "{goal}");
        assert_eq!(spent(30, 70) - spent(10, 70), 1400, "{goal}");
        assert_eq!(spent(100, 0), spent(100, 1), "{goal}");
    }
}

/// Checks that feeding `input` in pieces of `size`, as they are asked for, is like having it all.
fn check_feeding(goal: &str, input: &[u8], size: usize) {
    let mut unfed = Some(input);
    let expected = observe(goal, |query, host| {
        host.feed(unfed.take().unwrap_or_default());
        host.end_input();
        unpaused(query)
    });
    assert!(!expected.0.is_empty(), "{goal}");
    for slice in [1, u64::MAX] {
        let mut pieces = input.chunks(size);
        let seen = observe(goal, |query, host| {
            in_slices(query, slice, |pause| {
                if let Step::NeedsInput = pause {
                    pieces.next().map_or_else(|| host.end_input(), |piece| host.feed(piece));
                }
            })
        });
        assert!(seen == expected, "{goal}: {seen:?}, but {expected:?}");
    }
}

#[test]
fn a_read_that_pauses_loses_and_repeats_nothing() {
    let cases: [(&str, &[u8]); 8] = [
        (
            "write(a), ask(X), write(b), ask(Y), ask(Z)",
            "f('é. ', 1.5).\n% c\n\"日本\". ".as_bytes(),
        ),
        (
            "get_char(A), peek_char(B), get_code(C), peek_byte(D), get_byte(E)",
            "\u{feff}é😀z".as_bytes(),
        ),
        ("repeat, read_line_to_string(user_input, L), (L == end_of_file, ! ; true)", b"a\r\n\nbc"),
        ("read_string(user_input, ',', ' ', E, S), read_string(user_input, 3, T)", b" a b ,cdef"),
        ("read_clause(user_input, T, []), line_count(user_input, N)", b"a b.\nf(X).\n"),
        ("catch(read(_), error(E, _), true), read(T)", b"a(\xff, b). lost.\nkept.\n"),
        ("read(T), get_single_char(C), at_end_of_stream", b"a.  \n y\n"),
        ("freeze(X, write(X)), read(X), skip(0'!), findall(C, get_char(C), L)", b"a. b!c"),
    ];
    for (goal, input) in cases {
        (1..4).for_each(|size| check_feeding(goal, input, size));
    }
}

#[test]
fn reading_json_pauses_anywhere_in_a_value() {
    let goal = "json_read(user_input, A), json_read(user_input, B), get_char(C)";
    let input = r#"{"é": [true, "\ud83d\ude00"]} 12.5x"#;
    (1..4).for_each(|size| check_feeding(goal, input.as_bytes(), size));
}

#[test]
fn a_read_longer_than_the_buffer_loses_nothing() {
    let line = "é".repeat(30_000);
    let goal =
        "read_line_to_string(user_input, _L), string_length(_L, N), read(_T), atom_length(_T, M)";
    check_feeding(goal, format!("{line}\n{line}. ").as_bytes(), 7001);
}

#[test]
fn a_long_term_that_has_arrived_is_read_without_a_pause() {
    let host = MemoryHost::new();
    host.feed("a".repeat(40_000) + ". ");
    assert!(matches!(machine(&host).query("read(_)").unwrap().run_for(9), Ok(Step::Answer(_))));
}

#[test]
fn the_slice_waits_for_a_load() {
    let host = MemoryHost::new();
    host.write_file("slow.pl", ":- forall(between(1, 50, _), write(x)).").unwrap();
    let mut machine = machine(&host);
    let mut query = machine.query("consult(slow), write(y)").unwrap();
    let mut pieces = Vec::new();
    in_slices(&mut query, 1, |_| pieces.push(host.take_output())).unwrap();
    pieces.retain(|piece| !piece.is_empty());
    assert_eq!(pieces, [[b'x'; 50]]);
}

#[test]
fn missing_input_is_an_error_where_a_query_cannot_pause() {
    let host = MemoryHost::new();
    host.write_file("asks.pl", ":- read(_).").unwrap();
    let mut machine = machine(&host);
    let in_directive = in_slices(&mut machine.query("consult(asks)").unwrap(), 9, drop)
        .map(|_| String::from_utf8(host.take_error_output()).unwrap());
    let typed = in_slices(&mut machine.query("consult(user)").unwrap(), 9, drop);
    let without_slice = unpaused(&mut machine.query("read(_)").unwrap());
    for message in [in_directive, typed, without_slice].map(Option::unwrap) {
        assert!(message.contains("no input has arrived"), "{message}");
    }
}

#[test]
fn dropping_a_paused_query_cleans_up_and_leaves_nothing_set() {
    for goal in ["spin", "ask(_)"] {
        let host = MemoryHost::new();
        let mut machine = machine(&host);
        let goal = format!(
            "call_cleanup(with_output_to(atom(_), call_with_time_limit(5, call_with_inference_limit({goal}, 5000, _))),
                          write(user_output, cleaned))"
        );
        let mut query = machine.query(&goal).unwrap();
        assert!((0..20).all(|_| matches!(query.run_for(50), Ok(Step::Paused | Step::NeedsInput))));
        drop(query);
        host.advance(Duration::from_secs(10));
        assert_eq!(answers(&mut machine, "forall(between(1, 9000, _), true), write(!)"), ["true."]);
        assert_eq!(host.take_output(), b"cleaned!");
    }
}

#[test]
fn limits_and_cancelling_reach_across_pauses() {
    let host = MemoryHost::new();
    let limited = Machine::builder().host(&host).inference_limit(1000);
    let mut machine = limited.time_limit(Duration::from_secs(1)).build();
    let canceller = machine.canceller();

    // The time between slices is not the query's.
    let mut query = machine.query("repeat, fail").unwrap();
    let ending = std::iter::repeat_with(|| query.run_for(7))
        .inspect(|_| host.advance(Duration::from_secs(1)))
        .find_map(Result::err);
    assert_eq!(ending.unwrap().kind(), &ErrorKind::InferenceLimit);
    assert!(matches!(query.run_for(7), Ok(Step::Done)));
    drop(query);

    let mut query = machine.query("read(_)").unwrap();
    assert!(matches!(query.run_for(7), Ok(Step::NeedsInput)));
    canceller.cancel();
    assert_eq!(query.run_for(7).unwrap_err().kind(), &ErrorKind::Cancelled);
}

#[test]
fn a_program_s_time_limit_passes_while_it_waits_for_input() {
    let host = MemoryHost::new();
    let mut machine = machine(&host);
    let mut query = machine.query("catch(call_with_time_limit(1, read(_)), E, true)").unwrap();
    let mut waits = 0;
    let found = in_slices(&mut query, u64::MAX, |_| {
        waits += 1;
        host.advance(Duration::from_secs(1));
    });
    assert_eq!((found.unwrap().as_str(), waits), ("E = time_limit_exceeded.", 1));
}

#[test]
fn the_iterator_takes_up_a_paused_query() {
    let mut machine = machine(&MemoryHost::new());
    let mut query = machine.query("queens(4, Qs)").unwrap();
    assert!(matches!(query.run_for(3), Ok(Step::Paused)));
    assert_eq!(query.count(), 2);
}
