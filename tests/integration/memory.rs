//! The stack limit, and loops that must fit within a small one.

use crate::support::{Folder, Run};

const PROGRAM: &str = r#"
count(N) :- ( N =:= 0 -> true ; M is N - 1, count(M) ).

litter(0) :- !.
litter(N) :- keep([N, f(N), "text"]), M is N - 1, litter(M).
keep(_).

guarded(N) :- N > 0, M is N - 1, guarded(M).
guarded(N) :- N =< 0.

catching(0) :- !.
catching(N) :- catch(keep(N), _, true), catch(throw(N), _, true), M is N - 1, catching(M).

calling(0) :- !.
calling(N) :- M is N - 1, Goal = (keep(M), calling(M)), call(Goal).

binding(0) :- !.
binding(N) :- keep(X), once(member(X, [a, b])), M is N - 1, binding(M).

consume(0, _) :- !.
consume(N, [N|Rest]) :- M is N - 1, consume(M, Rest).
stream(N) :- consume(N, _).

overwriting(0) :- !.
overwriting(N) :- b_setval(last, f(N)), M is N - 1, overwriting(M).

updating(N) :- Cell = cell(none), member(_, [1, 2]), updating(N, Cell), !.
updating(0, _) :- !.
updating(N, Cell) :- setarg(1, Cell, [N]), M is N - 1, updating(M, Cell).

first(pair(First, _), First).
rebuilding(N) :- rebuilding(N, pair(kept, 0)).
rebuilding(0, _) :- !.
rebuilding(N, Pair) :- first(Pair, First), M is N - 1, rebuilding(M, pair(First, N)).

defining(N) :- forall(between(1, N, I), ( atom_concat(p, I, Name), assertz(Name), Name, abolish(Name/0) )).

endless :- endless, keep(_).
doubling(A) :- atom_concat(A, A, B), doubling(B).
hoarding(N, Atoms) :- format(atom(A), "~w~t~5000|", [N]), M is N + 1, hoarding(M, [A|Atoms]).

:- table natural/1, deeper/1.
natural(0).
natural(N) :- natural(M), N is M + 1.
deeper(N) :- M is N + 1, deeper(M).
"#;

fn within(limit: &str, goal: &str) -> Run {
    Folder::with("loops.pl", PROGRAM).run(&["--stack-limit", limit, "loops.pl", "-e", goal])
}

#[track_caller]
fn runs_in_constant_memory(name: &str) {
    // A leak of one cell a round would pass the limit.
    within("2m", &format!("{name}(400000)")).gives(0, "true.\n");
}

#[test]
fn a_last_call_reuses_its_frame() {
    runs_in_constant_memory("count");
}

#[test]
fn garbage_is_collected() {
    runs_in_constant_memory("litter");
}

#[test]
fn values_that_no_choice_point_needs_are_dropped() {
    runs_in_constant_memory("overwriting");
    runs_in_constant_memory("updating");
}

#[test]
fn a_field_that_is_handed_on_makes_no_chain() {
    runs_in_constant_memory("rebuilding");
}

#[test]
fn abolished_predicates_give_up_their_places() {
    // The limit allows 32,768 predicates.
    within("2m", "defining(100000)").gives(0, "true.\n");
}

#[test]
fn an_index_counts_toward_the_limit() {
    let filling = "forall(between(1, 1000, _I), assertz(p(_I, _I))), Look, \
        catch(forall(between(1, inf, _I), ( flag(n, _, _I), assertz(p(_I, _I)) )), error(_, _), true), \
        flag(n, N, N)";
    let room = |look| -> u32 {
        let run = within("8m", &filling.replace("Look", look));
        run.stdout.trim_start_matches("N = ").trim_end_matches(".\n").parse().expect(&run.stderr)
    };
    let (plain, indexed) = (room("true"), room("forall(between(1, 1000, _J), p(_, _J))"));
    assert!(indexed < plain / 10 * 9, "{indexed} facts fit with an index, and {plain} without");
}

#[test]
fn exclusive_guards_leave_no_choice_point() {
    runs_in_constant_memory("guarded");
}

#[test]
fn a_finished_catch_leaves_nothing_behind() {
    runs_in_constant_memory("catching");
}

#[test]
fn a_meta_call_in_last_place_is_a_last_call() {
    runs_in_constant_memory("calling");
}

#[test]
fn the_trail_does_not_grow_in_a_loop_that_cuts() {
    runs_in_constant_memory("binding");
}

#[test]
fn the_consumed_part_of_a_list_is_collected() {
    runs_in_constant_memory("stream");
}

#[test]
fn endless_recursion_names_the_option_that_raises_the_limit() {
    within("2m", "endless").reports(2, "", &["stack limit", "--stack-limit"]);
}

#[test]
fn the_limit_decides_whether_a_term_fits() {
    let goal = "numlist(1, 500000, _L), length(_L, N)";
    within("2m", goal).reports(2, "", &["stack limit"]);
    within("64m", goal).gives(0, "N = 500000.\n");
}

#[test]
fn every_way_to_pass_the_limit_can_be_caught() {
    for goal in [
        "endless",
        "length(_, 100000000)",
        "functor(_, f, 1000000)",
        "findall(_X, between(1, inf, _X), _)",
        "_ is 2 ** (2 ** 40)",
        "between(1, inf, _N), assertz(fact(_N))",
        "doubling(a)",
        "natural(_)",
        "deeper(0)",
        "hoarding(0, [])",
    ] {
        let goal = format!("catch(({goal}, fail), error(resource_error(_), _), true), count(10)");
        within("2m", &goal).gives(0, "true.\n");
    }
}

#[test]
fn text_that_would_grow_past_the_limit_is_refused() {
    let program = "twice(0, A, A) :- !.\n\
                   twice(N, A, C) :- string_concat(A, A, B), M is N - 1, twice(M, B, C).\n";
    for (unit, goal) in [
        (",,", "split_string(_S, ',', '', _)"),
        (",,", "atomic_list_concat(_, ',', _S)"),
        ("ab", "length(_L, 50000), maplist(=(_S), _L), atomic_list_concat(_L, _)"),
        ("ab", "atom_chars(_S, _)"),
        ("a,", "atomic_list_concat(['[', _S, 'a]'], _A), term_to_atom(_, _A)"),
        ("[[[", "term_to_atom(_, _S)"),
        ("ab", "atomic_list_concat(['`', _S, '`'], _A), term_to_atom(_, _A)"),
        ("ab", "between(1, inf, _N), atom_concat(f, _N, _F), set_prolog_flag(_F, _S), fail"),
        ("ab", "functor(_T, f, 200000), term_singletons(_T, _)"),
    ] {
        let goal = format!("twice(18, '{unit}', _S), catch(({goal}), error(Error, _), true)");
        Folder::with("t.pl", program)
            .run(&["--stack-limit", "4m", "t.pl", "-e", &goal])
            .gives(0, "Error = resource_error(memory).\n");
    }
}

#[test]
fn a_term_that_is_too_large_to_read_costs_only_itself() {
    let fact = |name, length| format!("{name}([{}a]).\n", "a,".repeat(length));
    let folder = Folder::with("big.pl", &(fact("huge", 300_000) + &fact("large", 50_000)));
    folder.run(&["--stack-limit", "4m", "big.pl", "-e", "large(_L), length(_L, N)"]).reports(
        2,
        "N = 50001.\n",
        &["not enough memory to read this term", "big.pl:1:1"],
    );
    let goal =
        "open('big.pl', read, _S), catch(read(_S, _), error(E, _), true), read(_S, large(_))";
    folder.run(&["--stack-limit", "4m", "-e", goal]).gives(0, "E = resource_error(memory).\n");
}

#[test]
fn an_endless_table_is_named_in_the_error() {
    within("2m", "natural(_)").reports(2, "", &["tables take more memory"]);
}

#[test]
fn long_propagation_takes_no_memory_and_can_be_stopped() {
    let program = ":- use_module(library(clpfd)).\n\
                   circle(Max) :- X in 0..Max, ( true ; fail ), X #< Y, Y #< X.\n";
    let goal = "\\+ circle(300000), \
                catch(call_with_time_limit(0.05, circle(100000000000000)), Ball, true), !";
    Folder::with("c.pl", program)
        .run(&["--stack-limit", "2m", "c.pl", "-e", goal])
        .gives(0, "Ball = time_limit_exceeded.\n");
}

#[test]
fn a_long_propagation_over_big_integers_is_collected() {
    let program = ":- use_module(library(clpfd)).\n\
                   circle :- X in 0..30000, Y #= X + 10^40, Z #> Y, Z #=< X + 10^40.\n";
    Folder::with("c.pl", program)
        .run(&["--stack-limit", "2m", "c.pl", "-e", "circle"])
        .gives(1, "false.\n");
}

#[test]
fn a_handler_inside_a_runaway_has_room_to_work() {
    let program = "r :- catch(r, error(_, _), true), q.\nq.\n\
                   s :- catch(s, error(E, C), throw(error(E, C))).\n";
    let goal = "r, catch(s, error(Error, _), true)";
    Folder::with("r.pl", program)
        .run(&["--stack-limit", "32m", "r.pl", "-e", goal])
        .gives(0, "Error = resource_error(stack).\n");
}

#[test]
fn spelling_out_a_shared_term_stops_at_the_limit() {
    let program = "tower(0, T, T) :- !.\ntower(N, X, T) :- M is N - 1, tower(M, (X, X), T).\n";
    for goal in ["format(atom(_), '~w', [_T])", "dcg_translate_rule((a --> _T), _)"] {
        let goal = format!("tower(60, leaf, _T), catch({goal}, error(Error, _), true)");
        Folder::with("t.pl", program)
            .run(&["--stack-limit", "4m", "t.pl", "-e", &goal])
            .gives(0, "Error = resource_error(memory).\n");
    }
}

#[cfg(unix)]
#[test]
fn endless_input_is_a_resource_error() {
    let goal =
        "open('/dev/zero', read, _S), catch(read_line_to_string(_S, _), error(Error, _), true)";
    within("2m", goal).gives(0, "Error = resource_error(memory).\n");
}

#[test]
fn streams_and_names_count_toward_the_limit() {
    for goal in [
        "format(string(S), '~*c', [10000, 0'a]), repeat, open_string(S, _), fail",
        "repeat, open_null_stream(_), fail",
        "with_output_to(string(_), (repeat, write(abcdefghijklmnopqrstuvwxyz), fail))",
        "repeat, tmp_file(name, _), fail",
        "between(1, inf, _N), atom_concat(a, _N, _A), set_stream(user_output, alias(_A)), fail",
        "between(1, inf, _N), setenv(_N, value), fail",
    ] {
        let goal = format!("catch(\\+ ({}), error(E, _), true)", goal.replace('S', "_S"));
        within("2m", &goal).gives(0, "E = resource_error(memory).\n");
    }
    let closed = "forall(between(1, 50000, _), (open_string(\"a\", _S), close(_S)))";
    within("2m", closed).gives(0, "true.\n");
}

#[cfg(unix)]
#[test]
fn an_endless_term_is_a_resource_error() {
    let goal = "open('/dev/zero', read, _S), catch(read(_S, _), error(Error, _), true)";
    within("2m", goal).gives(0, "Error = resource_error(memory).\n");
}

#[test]
fn time_limits_and_cleanups_nest_as_deeply_as_memory_allows() {
    let program = "
        timed(N) :- ( N =:= 0 -> true ; M is N - 1, call_with_time_limit(1000, timed(M)) ).
        cleaned(N) :- M is N + 1, setup_call_cleanup(count(1), cleaned(M), count(-1)).
        count(Step) :- nb_getval(open, Old), New is Old + Step, nb_setval(open, New).";
    let goal = "timed(500000), nb_setval(open, 0), catch(cleaned(0), error(E, _), true), nb_getval(open, N)";
    let run = Folder::with("a.pl", program).run(&["--stack-limit", "200m", "a.pl", "-e", goal]);
    run.gives(0, "E = resource_error(stack), N = 0.\n");
    // Each limit is passed at another call of the recursion.
    let (folder, goal) = (Folder::with("a.pl", program), goal.replace("500000", "0"));
    for limit in (1100..2500).step_by(70).map(|it| format!("--stack-limit={it}k")) {
        folder.run(&[&limit, "a.pl", "-e", &goal]).gives(0, "E = resource_error(stack), N = 0.\n");
    }
}

#[test]
fn predicates_count_toward_the_limit() {
    for make in ["dynamic(_A/1)", "table(_A/1)", "catch(_A, error(existence_error(_, _), _), true)"]
    {
        let goal = format!("between(1, inf, _N), atom_concat(p, _N, _A), {make}, fail");
        within("16m", &format!("catch(({goal}), error(E, _), true)"))
            .gives(0, "E = resource_error(predicates).\n");
    }
}
