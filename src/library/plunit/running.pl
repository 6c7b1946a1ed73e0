% Running tests.
%
% A test has an outcome: passed, passed(Warning), failed(Problems), blocked(Reason),
% fixme(Reason, Outcome) or skipped. A unit whose cleanup goes wrong has warning(Problem).

%! run_tests is semidet.
%! run_tests(+Which) is semidet.
%! run_tests(+Which, +Options) is semidet.
%  Runs all tests, or those in Which: Unit, Unit:Test, Unit:Tests, a list of these, or all. Reports
%  on user_error, and fails if a test did. Options are those of set_test_options/1, for this run.
run_tests :-
    findall(Unit, unit(Unit, _, _, _), Units),
    run_tests(Units).

run_tests(Which) :-
    run(Which, Kinds),
    summarize(Kinds),
    \+ memberchk(failed, Kinds).

run_tests(Which, Options) :-
    (   select_option(summary(Summary), Options, Settings)
    ->  '$ignore_option'(summary(Summary), run_tests/2)
    ;   Settings = Options
    ),
    findall(Old, setting(Old), Before),
    setup_call_cleanup(set_test_options(Settings),
                       once(run_tests(Which)),
                       ( retractall(setting(_)), maplist(set_option, Before) )).

% Reports each outcome as it comes. Kinds lists their names.
run(Which, Kinds) :-
    findall(Unit-Names, selection(Which, Unit, Names), Selections),
    retractall(last_fixme(_, _)),
    while_running(
        findall(Kind,
                ( member(Unit-Names, Selections),
                  unit_outcome(Unit, Names, Test, Outcome),
                  report(everything(user_error), Test, Outcome),
                  note_outcome(Test, Outcome, Kind)
                ),
                Kinds)).

note_outcome(Test, Outcome, Kind) :-
    functor(Outcome, Kind, _),
    ( Kind == fixme -> assertz(last_fixme(Test, Outcome)) ; true ).

while_running(Goal) :-
    setup_call_cleanup(asserta(running), Goal, ( once(retract(running)), retractall(current(_)) )).

selection(Which, Unit, Names) :-
    must_be(nonvar, Which),
    (   is_list(Which)
    ->  member(One, Which),
        selection(One, Unit, Names)
    ;   Which == all, \+ unit(all, _, _, _)
    ->  unit(Unit, _, _, _),
        Names = [_]
    ;   ( Which = Unit:Tests -> true ; Unit = Which ),
        ( is_list(Tests) -> Names = Tests ; Names = [Tests] ),
        ( unit(Unit, _, _, _) *-> true ; existence_error(unit_test, Unit) )
    ).

% Enumerates the outcomes of the unit's tests, and of its own setup and cleanup if they go wrong.
unit_outcome(Unit, Names, Test, Outcome) :-
    unit(Unit, Module, _, _),
    has_tests(Module),
    (   stage_outcome(setup, Unit, Test, Outcome)
    ->  true
    ;   test_in(Module, Name, _, _, '$test_body'(Number, _)),
        \+ \+ memberchk(Name, Names),
        stage_outcome(test(Number), Unit, Test, Outcome)
    ;   stage_outcome(cleanup, Unit, Test, Outcome)
    ).

stage_outcome(setup, Unit, test(Where, Unit, '(unit)', []), Outcome) :-
    unit(Unit, Module, Options, Where),
    prevented(Module, Options, Outcome).
stage_outcome(test(Number), Unit, test(Where, Unit, Name, Instance), Outcome) :-
    unit(Unit, Module, UnitOptions, _),
    Goal = '$test_body'(Number, _),
    test_in(Module, Name, Where, TestOptions, Goal),
    with_defaults(TestOptions, UnitOptions, Options),
    retractall(current(_)),
    assertz(current(test(Where, Unit, Name, []))),
    test_outcome(Module, Options, Goal, Instance, Outcome).
stage_outcome(cleanup, Unit, test(Where, Unit, '(unit)', []), warning(step(cleanup, Result))) :-
    unit(Unit, Module, Options, Where),
    step(cleanup, Module, Options, Result),
    Result \== true.

% Of the options with one name, the first counts. The modes of the occurs check come from the
% nearest of the test, its unit and the settings that names any.
with_defaults(TestOptions, UnitOptions, [occurs_checks(Modes)|Options]) :-
    findall(Setting, setting(Setting), Settings),
    (   member(Level, [TestOptions, UnitOptions, Settings]),
        setof(Mode, occurs_check_mode(Level, Mode), Modes)
    ->  true
    ;   current_prolog_flag(occurs_check, Mode),
        Modes = [Mode]
    ),
    findall(timeout(Seconds), ( member(timeout(Seconds), UnitOptions) ; setting(timeout(Seconds)) ),
            Timeouts),
    append(TestOptions, Timeouts, Options).

occurs_check_mode(Options, Mode) :-
    member(Option, Options),
    asks_for_mode(Option, Mode).

asks_for_mode(occurs_check(Mode), Mode).
asks_for_mode(sto(finite_trees), true).
asks_for_mode(sto(rational_trees), false).
asks_for_mode(sto(true), true).
asks_for_mode(sto(true), false).

% Runs the condition and the setup, and succeeds if there is a reason not to go on.
prevented(Module, Options, Outcome) :-
    preparation(Module, Options, Outcome),
    Outcome \== ready.

preparation(Module, Options, Outcome) :-
    (   memberchk(blocked(Reason), Options)
    ->  Outcome = blocked(Reason)
    ;   step(condition, Module, Options, Condition),
        (   Condition == true
        ->  step(setup, Module, Options, Setup),
            ( Setup == true -> Outcome = ready ; Outcome = failed([step(setup, Setup)]) )
        ;   Condition == false
        ->  Outcome = skipped
        ;   Outcome = failed([step(condition, Condition)])
        )
    ).

% Calls the goal of the option called Name, if there is one.
step(Name, Module, Options, Result) :-
    Option =.. [Name, Goal],
    ( memberchk(Option, Options) -> attempt(Module:Goal, Result) ; Result = true ).

% Calls Goal once. Result is true, false or raised(Ball).
attempt(Goal, Result) :-
    (   catch(Goal, Ball, true)
    ->  (   var(Ball)
        ->  Result = true
        ;   ( Ball == '$aborted' ; Ball = unwind(_) )
        ->  throw(Ball)
        ;   Result = raised(Ball)
        )
    ;   Result = false
    ).

% A test has an outcome for each solution of its generator. Instance lists that solution.
test_outcome(Module, Options, Goal, Instance, Outcome) :-
    (   memberchk(forall(Generator), Options),
        \+ memberchk(blocked(_), Options)
    ->  attempt(findall(Generator, Module:Generator, Solutions), Result),
        (   Result == true
        ->  term_variables(Generator, Variables),
            member(Generator, Solutions),
            copy_term(Variables, Instance),
            instance_outcome(Module, Options, Goal, Outcome)
        ;   Instance = [],
            Outcome = failed([step(forall, Result)])
        )
    ;   Instance = [],
        instance_outcome(Module, Options, Goal, Outcome)
    ).

% A test that runs in several modes must pass in each.
instance_outcome(Module, Options, Goal, Outcome) :-
    memberchk(occurs_checks(Modes), Options),
    findall(Each, ( member(Mode, Modes), mode_outcome(Mode, Module, Options, Goal, Each) ), All),
    ( memberchk(failed(Problems), All) -> Outcome = failed(Problems) ; All = [Outcome|_] ).

mode_outcome(Mode, Module, Options, Goal, Outcome) :-
    preparation(Module, Options, Preparation),
    (   Preparation == ready
    ->  expectations(Options, Expectation),
        retractall(failed_assertion(_)),
        Judge = judge(Expectation, Module, Goal, Verdict),
        holding_output(with_occurs_check(Mode, in_time(Options, Judge, Verdict)), Held),
        step(cleanup, Module, Options, Cleanup),
        findall(Problem, problem(Verdict, Problem), Problems),
        ( Problems \== [], setting(output(on_failure)) -> write(Held) ; true ),
        outcome(Problems, Verdict, Cleanup, Options, Plain),
        ( memberchk(fixme(Reason), Options) -> Outcome = fixme(Reason, Plain) ; Outcome = Plain )
    ;   Outcome = Preparation
    ).

holding_output(Goal, Held) :-
    (   setting(output(When)), When \== always
    ->  with_output_to(string(Held), Goal)
    ;   call(Goal)
    ).

with_occurs_check(Mode, Goal) :-
    current_prolog_flag(occurs_check, Old),
    (   Old == Mode
    ->  call(Goal)
    ;   setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                           once(Goal),
                           set_prolog_flag(occurs_check, Old))
    ).

% The limit usually strikes in the test's body, where Judge catches it like any exception.
in_time(Options, Judge, Verdict) :-
    (   memberchk(timeout(Seconds), Options), Seconds > 0
    ->  catch(call_with_time_limit(Seconds, Judge),
              time_limit_exceeded,
              Verdict = wrong(true, raised(time_limit_exceeded)))
    ;   call(Judge)
    ).

problem(_, assertion(Goal)) :- retract(failed_assertion(Goal)).
problem(wrong(Expected, Got), wrong(Expected, Got)).

outcome(Problems, Verdict, Cleanup, Options, Outcome) :-
    (   Problems \== []
    ->  Outcome = failed(Problems)
    ;   Cleanup \== true
    ->  Outcome = passed(step(cleanup, Cleanup))
    ;   Verdict == choice_point, \+ memberchk(nondet, Options), \+ '$measures_coverage'
    ->  Outcome = passed(choice_point)
    ;   Outcome = passed
    ).

% judge(+Expectation, +Module, +Goal, -Verdict)
% Verdict is right, choice_point or wrong(Expected, Got).
judge(true(Checks), Module, Goal, Verdict) :-
    attempt(call_noting_exit(Module:Goal, Exit), Result),
    (   Result == true
    ->  first_wrong(Checks, Module, Exit, Verdict)
    ;   Verdict = wrong(true, Result)
    ).
judge(fail, Module, Goal, Verdict) :-
    attempt(Module:Goal, Result),
    ( Result == false -> Verdict = right ; Verdict = wrong(false, Result) ).
judge(throws(Pattern), Module, Goal, Verdict) :-
    attempt(Module:Goal, Result),
    (   subsumes_term(raised(Pattern), Result)
    ->  Verdict = right
    ;   Verdict = wrong(raised(Pattern), Result)
    ).
judge(all(Check), Module, Goal, Verdict) :-
    judge_solutions(=, Check, Module, Goal, Verdict).
judge(set(Check), Module, Goal, Verdict) :-
    judge_solutions(sort, Check, Module, Goal, Verdict).

% The cleanup has run on exit just if Goal left no choice point.
call_noting_exit(Goal, Exit) :-
    call_cleanup(Goal, Finished = true),
    ( Finished == true -> Exit = right ; Exit = choice_point ).

judge_solutions(Normalize, Check, Module, Goal, Verdict) :-
    comparison(Check, Template, Operator, Listed),
    attempt(( findall(Template, Module:Goal, Solutions),
              call(Normalize, Solutions, Got),
              call(Normalize, Listed, Expected)
            ),
            Result),
    (   Result == true
    ->  (   attempt(maplist(Module:Operator, Got, Expected), Compared),
            Compared == true
        ->  Verdict = right
        ;   Verdict = wrong(value(Operator, Expected), value(==, Got))
        )
    ;   Verdict = wrong(value(Operator, Listed), Result)
    ).

first_wrong([], _, Verdict, Verdict).
first_wrong([Check|Checks], Module, Otherwise, Verdict) :-
    attempt(Module:Check, Result),
    (   Result == true
    ->  first_wrong(Checks, Module, Otherwise, Verdict)
    ;   Result == false, comparison(Check, Got, Operator, Expected)
    ->  Verdict = wrong(value(Operator, Expected), value(==, Got))
    ;   Verdict = wrong(holds(Check), Result)
    ).

% A test goes on after an assertion fails, and fails in the end.
prolog:assertion_failed(_, Goal) :-
    running,
    !,
    assertz(failed_assertion(Goal)).
