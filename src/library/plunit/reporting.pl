% Putting the outcomes of tests into words.

report(failures(Stream), Test, Outcome) :-
    (   memberchk(Outcome, [failed(_), passed(step(_, _)), warning(_)])
    ->  report_outcome(Outcome, Test, Stream)
    ;   true
    ).
report(everything(Stream), Test, Outcome) :-
    report_outcome(Outcome, Test, Stream).

report_outcome(passed, _, _).
report_outcome(skipped, _, _).
report_outcome(passed(Warning), Test, Stream) :-
    report_outcome(warning(Warning), Test, Stream).
report_outcome(warning(Problem), Test, Stream) :-
    heading(Stream, 'WARNING', Test),
    report_problem(Problem, Stream).
report_outcome(failed(Problems), Test, Stream) :-
    heading(Stream, 'FAILED', Test),
    forall(member(Problem, Problems), report_problem(Problem, Stream)).
report_outcome(blocked(Reason), Test, Stream) :-
    ( setting(show_blocked(false)) -> true ; note(Stream, 'BLOCKED', Test, "    ~w~n", [Reason]) ).
report_outcome(fixme(Reason, Outcome), Test, Stream) :-
    functor(Outcome, Kind, _),
    note(Stream, 'FIXME', Test, "    ~w (~w)~n", [Reason, Kind]).

note(Stream, Label, Test, Format, Arguments) :-
    (   setting(silent(true))
    ->  true
    ;   heading(Stream, Label, Test),
        format(Stream, Format, Arguments)
    ).

heading(Stream, Label, test(File:Line, Unit, Name, Instance)) :-
    format(Stream, "~w ~w:~w ~w:~w~n", [Label, File, Line, Unit, Name]),
    ( Instance == [] -> true ; detail(Stream, 'for:', value(==, Instance)) ).

report_problem(choice_point, Stream) :-
    format(Stream, "    succeeded with a choice point~n", []).
report_problem(wrong(Expected, Got), Stream) :-
    detail(Stream, 'expected:', Expected),
    detail(Stream, 'got:', Got).
report_problem(assertion(Qualified), Stream) :-
    strip_module(Qualified, _, Goal),
    detail(Stream, 'assertion failed:', value(==, Goal)).
report_problem(step(Name, Result), Stream) :-
    atom_concat(Name, :, Label),
    detail(Stream, Label, Result).

detail(Stream, Label, What) :-
    wording(What, Format, Arguments),
    format(atom(Padded), "~w ~10|", [Label]),
    format(Stream, "    ~w", [Padded]),
    format(Stream, Format, Arguments),
    nl(Stream).

wording(What, Format, Arguments) :-
    copy_term_nat(What, Copy),
    (   acyclic_term(Copy)
    ->  numbervars(Copy, 0, _, [singletons(true)])
    ;   true
    ),
    description(Copy, Format, Arguments).

description(true, "success", []).
description(false, "failure", []).
description(raised(Ball), "exception ~p", [Ball]).
description(holds(Check), "success of ~p", [Check]).
description(value(Operator, Term), Format, Arguments) :-
    (   ( Operator == (==) ; Operator == (=) )
    ->  Format = "~p", Arguments = [Term]
    ;   Format = "~w ~p", Arguments = [Operator, Term]
    ).

summarize(Kinds) :-
    findall(Part,
            ( member(Kind, [passed, failed, blocked, fixme, skipped]),
              count(Kind, Kinds, Count),
              Count > 0,
              format(atom(Part), "~d ~w", [Count, Kind])
            ),
            Parts),
    (   setting(silent(true)), \+ memberchk(failed, Kinds)
    ->  true
    ;   Parts == []
    ->  format(user_error, "No tests to run.~n", [])
    ;   atomic_list_concat(Parts, ', ', Summary),
        format(user_error, "Tests: ~w.~n", [Summary])
    ).

count(Kind, Kinds, Count) :-
    include(==(Kind), Kinds, Matching),
    length(Matching, Count).

%! running_tests is det.
%  Names the test that is running, if any, on user_error.
running_tests :-
    forall(current(Test), heading(user_error, 'RUNNING', Test)).

%! test_report(+What) is det.
%  What must be fixme. Says again how each test with that option fared in the last run.
test_report(What) :-
    must_be(oneof([fixme]), What),
    forall(last_fixme(Test, fixme(Reason, Outcome)),
           ( functor(Outcome, Kind, _),
             heading(user_error, 'FIXME', Test),
             format(user_error, "    ~w (~w)~n", [Reason, Kind])
           )).
