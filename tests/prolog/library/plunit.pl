% Tests of library(plunit).
%
% `herbrand test` runs the units of this file itself, so units that are meant to fail are written
% to a temporary file, and removed by loading that file again without them.

outside(1).

:- begin_tests(passing, [setup(flag(opened, _, 1)), cleanup(flag(opened, _, 0))]).

test(sees_the_outer_module) :- outside(1).
test(unit_setup_has_run, Opened == 1) :- flag(opened, Opened, Opened).

inside(2).

test(several_checks, [true(X =:= 2), true(X > 1)]) :- inside(X).
test(fails, fail) :- inside(3).
test(throws, throws(ball(_))) :- throw(ball(1)).
test(error, error(instantiation_error)) :- atom_length(_, _).
test(all, all(X == [1, 2])) :- member(X, [1, 2]).
test(set, set(X == [2, 1])) :- member(X, [1, 2, 1]).
test(nondet, nondet) :- member(_, [1, 2]).
test(forall, [forall(member(X-Y, [1-2, 2-3])), Z == Y]) :- Z is X + 1.
test(setup, [setup(X = 1), cleanup(X == 1), Y == 1]) :- Y = X.
test(condition, condition(fail)) :- fail.
test(occurs_check, [occurs_check(true), fail]) :- X = f(X).

:- end_tests(passing).

:- set_test_options([silent(true)]).

load_clauses(File, Clauses) :-
    setup_call_cleanup(open(File, write, Out),
                       forall(member(Clause, Clauses), format(Out, "~k.~n", [Clause])),
                       close(Out)),
    consult(File).

% Runs the units stage by stage, as `herbrand test` does.
run_units(Passed, Failed) :-
    '$tests'(report, Tests),
    findall(Kind,
            ( current_test_unit(Unit, _),
              findall(test(N), member(test(Unit, _, N, _, _, _, _, _), Tests), Stages),
              Stages \== [],
              '$run_stage'(report, Unit, setup, Prevented),
              (   Prevented == []
              ->  ( member(Stage, Stages) ; Stage = cleanup ),
                  '$run_stage'(report, Unit, Stage, Marks)
              ;   Marks = Prevented
              ),
              member(mark(Kind, _, _, _), Marks)
            ),
            Kinds),
    aggregate_all(count, member(passed, Kinds), Passed),
    aggregate_all(count, member(failed, Kinds), Failed).

% Prints the report on a unit of these tests, which is loaded twice, without the file's name.
report(Tests, Failed) :-
    tmp_file(unit, Base),
    file_name_extension(Base, pl, File),
    Begin = (:- begin_tests(scratch)),
    End = (:- end_tests(scratch)),
    append([Begin|Tests], [End], Clauses),
    load_clauses(File, Clauses),
    load_clauses(File, Clauses),
    with_output_to(atom(Report), run_units(_, Failed)),
    load_clauses(File, []),
    delete_file(File),
    atomic_list_concat(Parts, File, Report),
    atomic_list_concat(Parts, file, Anonymous),
    write(Anonymous).

%?- run_tests, run_tests(passing:[all, set]).
%@ true.
%?- run_units(Passed, Failed).
%@ Passed = 13, Failed = 0.
%?- catch(run_tests(absent), error(E, _), true).
%@ E = existence_error(unit_test, absent).

% Failures.
%?- report([(test(a) :- write(unseen), fail), (test(b, _X == 2) :- _X = 1)], Failed).
%@ FAILED file:2 scratch:a
%@     expected: success
%@     got:      failure
%@ FAILED file:3 scratch:b
%@     expected: 2
%@     got:      1
%@ Failed = 2.
%?- report([(test(a, throws(up)) :- throw(down)), test(b, setup(fail))], Failed).
%@ FAILED file:2 scratch:a
%@     expected: exception up
%@     got:      exception down
%@ FAILED file:3 scratch:b
%@     setup:    failure
%@ Failed = 2.
%?- report([(test(a, forall(member(_X, [1, 2]))) :- assertion(_X < 2))], Failed).
%@ FAILED file:2 scratch:a
%@     for:      [2]
%@     assertion failed: 2<2
%@ Failed = 1.
%?- report([(test(a, blocked(why)) :- fail), (test(b, fixme(later)) :- fail)], Failed).
%@ Failed = 0.

% Options.
%?- report([ (test(a, [sto(finite_trees), fail]) :- _X = f(_X)),
%            (test(b, sto(rational_trees)) :- _X = f(_X)),
%            (test(c, [sto(finite_trees), sto(rational_trees)]) :- _X = f(_X))
%          ], Failed).
%@ FAILED file:4 scratch:c
%@     expected: success
%@     got:      failure
%@ Failed = 1.
%?- report([ (test(a, all(_X =:= [1, 2])) :- member(_X, [1.0, 2.0])),
%            (test(b, set(_X =:= [2, 1])) :- member(_X, [1.0, 2.0, 1.0])),
%            (test(c, all(_X \== [1])) :- member(_X, [2, 3]))
%          ], Failed).
%@ FAILED file:4 scratch:c
%@     expected: \== [1]
%@     got:      [2,3]
%@ Failed = 1.
%?- report([(test(a, timeout(0.01)) :- repeat, fail), test(b, timeout(0))], Failed).
%@ FAILED file:2 scratch:a
%@     expected: success
%@     got:      exception time_limit_exceeded
%@ Failed = 1.
%?- report([test(a, cleanup(fail))], Failed).
%@ WARNING file:2 scratch:a
%@     cleanup:  failure
%@ Failed = 0.

% The test that is running, and the notes of the last run.
on_user_error(Goal, Text) :- with_output_to(string(Text), Goal, [capture([user_error])]).

%?- report([(test(a) :- on_user_error(running_tests, _T), sub_string(_T, _, _, 1, "scratch:a")),
%           (test(b, fixme(later)) :- fail)], Failed),
%       on_user_error(test_report(fixme), _Notes), once(sub_string(_Notes, _, _, _, "later (failed)")).
%@ Failed = 0.
