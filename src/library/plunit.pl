% Unit tests, written as clauses of test/1 or test/2 between begin_tests/1 and end_tests/1.
%
%     :- begin_tests(lists).
%     test(reverse, Reversed == [b, a]) :- reverse([a, b], Reversed).
%     :- end_tests(lists).
%
% A unit is a module that inherits from the one around it. Each test is expanded to a fact of
% '$test'/4 and a clause of '$test_body'/2 there. These belong to the test's file, so loading the
% file again replaces them.
%
% Running a test gives an outcome: passed, passed(Warning), failed(Problems), blocked(Reason),
% fixme(Reason, Outcome) or skipped.

:- module(plunit,
    [ begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1,
      load_test_files/1, set_test_options/1, current_test/5, current_test_unit/2,
      '$run_units'/2
    ]).

:- dynamic
    unit/4,                 % unit(Name, Module, Options, File:Line)
    open_unit/3,            % open_unit(Module, Name, OuterModule), while it loads
    setting/1,
    running/0,
    failed_assertion/1,
    prolog:assertion_failed/2.

:- multifile
    system:term_expansion/2,
    prolog:assertion_failed/2.

%! set_test_options(+Options) is det.
%  With load(never), the contents of units are skipped while loading. With silent(true),
%  run_tests/0 reports only problems. The options run/1, sto/1, cleanup/1 and concurrent/1 are
%  accepted and have no effect.
set_test_options(Options) :-
    check_options(Options, global_option),
    retractall(setting(_)),
    forall(member(Option, Options), assertz(setting(Option))).

global_option(load(When)) :- must_be(oneof([never, always, normal]), When).
global_option(run(When)) :- must_be(oneof([manual, make, make(all)]), When).
global_option(silent(Bool)) :- must_be(boolean, Bool).
global_option(sto(Bool)) :- must_be(boolean, Bool).
global_option(cleanup(Bool)) :- must_be(boolean, Bool).
global_option(concurrent(Bool)) :- must_be(boolean, Bool).

check_options(Options, Kind) :-
    must_be(list, Options),
    forall(member(Option, Options), check_option(Option, Kind)).

check_option(Option, Kind) :-
    must_be(nonvar, Option),
    ( call(Kind, Option) -> true ; domain_error(Kind, Option) ).

% Loading

%! begin_tests(+Unit) is det.
%! begin_tests(+Unit, +Options) is det.
%  Opens a unit. The options blocked(Reason), condition(Goal), setup(Goal), cleanup(Goal) and
%  occurs_check(Mode) apply to the unit as a whole.
begin_tests(Unit) :-
    begin_tests(Unit, []).

begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    check_options(Options, unit_option),
    location(File:Line),
    atom_concat(plunit_, Unit, Module),
    (   unit(Unit, _, _, OtherFile:_), OtherFile \== File, has_tests(Module)
    ->  permission_error(create, plunit, Unit)
    ;   true
    ),
    '$set_source_module'(Outer, Module),
    ( Outer == Module -> true ; set_module(Module:base(Outer)) ),
    discontiguous(Module:'$test'/4),
    discontiguous(Module:'$test_body'/2),
    retractall(unit(Unit, _, _, _)),
    assertz(unit(Unit, Module, Options, File:Line)),
    asserta(open_unit(Module, Unit, Outer)).

location(File:Line) :-
    ( source_location(File, Line) -> true ; File = user, Line = 0 ).

%! end_tests(+Unit) is det.
%  Closes the unit that was opened last, which must be Unit.
end_tests(Unit) :-
    (   prolog_load_context(module, Module),
        retract(open_unit(Module, Unit, Outer))
    ->  '$set_source_module'(_, Outer)
    ;   existence_error(open_unit, Unit)
    ).

unit_option(blocked(_)).
unit_option(condition(_)).
unit_option(setup(_)).
unit_option(cleanup(_)).
unit_option(sto(_)).
unit_option(concurrent(_)).
unit_option(occurs_check(Mode)) :- must_be(oneof([true, false, error]), Mode).

test_option(nondet).
test_option(fixme(_)).
test_option(forall(_)).
test_option(Option) :- unit_option(Option).
test_option(Option) :- expectation(Option, _).

% expectation(+Option, -Expectation): what an option asks of the test's body.
expectation(true, true(true)).
expectation(true(Check), true(Check)).
expectation(fail, fail).
expectation(false, fail).
expectation(throws(Ball), throws(Ball)).
expectation(exception(Ball), throws(Ball)).
expectation(error(Formal), throws(error(Formal, _))).
expectation(error(Formal, Context), throws(error(Formal, Context))).
expectation(all(Check), all(Check)) :- comparison(Check, _, _, _).
expectation(set(Check), set(Check)) :- comparison(Check, _, _, _).
expectation(Check, true(Check)) :- comparison(Check, _, _, _).

comparison(Check, Got, Operator, Expected) :-
    compound(Check),
    compound_name_arguments(Check, Operator, [Got, Expected]),
    current_op(700, xfx, Operator).

expand(Term, Module, Clauses) :-
    (   setting(load(never))
    ->  Term \= (:- begin_tests(_)),
        Term \= (:- begin_tests(_, _)),
        Term \= (:- end_tests(_)),
        Term \== end_of_file,
        Clauses = []
    ;   ( Term = (Head :- Body) -> true ; Head = Term, Body = true ),
        nonvar(Head),
        test_head(Head, Name, Options),
        test_clauses(Module, Name, Options, Body, Clauses)
    ).

test_head(test(Name), Name, []).
test_head(test(Name, Given), Name, Options) :-
    ( is_list(Given) -> Options = Given ; Options = [Given] ).

% The body shares the variables of the options through its second argument.
test_clauses(Module, Name, Options, Body, [Fact, (Goal :- Body)]) :-
    must_be(nonvar, Name),
    check_options(Options, test_option),
    expectations(Options, _),
    location(Where),
    flag(Module, Number, Number + 1),
    term_variables(Name-Options, Variables),
    Goal = '$test_body'(Number, Variables),
    Fact = '$test'(Name, Where, Options, Goal).

% Several true/1 options combine. Any other expectation must be the only one.
expectations(Options, Expectation) :-
    convlist(expectation, Options, Expectations),
    (   maplist(true_check, Expectations, Checks)
    ->  Expectation = true(Checks)
    ;   Expectations = [Expectation]
    ->  true
    ;   domain_error(compatible_test_options, Options)
    ).

true_check(true(Check), Check).

%! load_test_files(+Options) is det.
%  Loads the file Name.plt beside each loaded file Name.pl that has one. Options is ignored.
load_test_files(_) :-
    findall(File, source_file(File), Files),
    forall(( member(File, Files), test_file(File, Tests) ), load_beside(File, Tests)).

test_file(File, Tests) :-
    file_name_extension(Base, _, File),
    file_name_extension(Base, plt, Tests),
    Tests \== File,
    exists_file(Tests).

% The tests of a module file are loaded into that module.
load_beside(File, Tests) :-
    (   catch(first_term(File, Term), error(syntax_error(_), _), fail),
        subsumes_term((:- module(_, _)), Term)
    ->  Term = (:- module(Module, _))
    ;   Module = user
    ),
    consult(Module:Tests).

first_term(File, Term) :-
    setup_call_cleanup(open(File, read, Stream), read(Stream, Term), close(Stream)).

%! current_test_unit(?Unit, ?Options) is nondet.
%  Unit is loaded, and was opened with Options.
current_test_unit(Unit, Options) :-
    unit(Unit, _, Options, _).

%! current_test(?Unit, ?Test, ?Line, ?Goal, ?Options) is nondet.
%  Unit has Test at Line, and Goal calls its body.
current_test(Unit, Test, Line, Module:Goal, Options) :-
    unit(Unit, Module, _, _),
    test_in(Module, Test, _:Line, Options, Goal).

test_in(Module, Name, Where, Options, Goal) :-
    current_predicate(Module:'$test'/4),
    call(Module:'$test'(Name, Where, Options, Goal)).

% A unit that was taken out of its file is still known, but has no tests.
has_tests(Module) :-
    \+ \+ test_in(Module, _, _, _, _).

% Running

%! run_tests is semidet.
%! run_tests(+Which) is semidet.
%  Runs all tests, or those in Which: Unit, Unit:Test, Unit:Tests or a list of these. Reports on
%  user_error, and fails if a test did.
run_tests :-
    findall(Unit, unit(Unit, _, _, _), Units),
    run_tests(Units).

run_tests(Which) :-
    run(Which, everything(user_error), Kinds),
    summarize(Kinds),
    \+ memberchk(failed, Kinds).

%! '$run_units'(-Passed, -Failed) is det.
%  Runs all tests for `herbrand test`. Only the reports of failures reach the current output.
'$run_units'(Passed, Failed) :-
    findall(Unit, unit(Unit, _, _, _), Units),
    current_output(Stream),
    with_output_to(string(_), run(Units, failures(Stream), Kinds)),
    count(passed, Kinds, Passed),
    count(failed, Kinds, Failed).

% Reports each outcome as it comes. Kinds lists their names.
run(Which, Reporter, Kinds) :-
    findall(Unit-Names, selection(Which, Unit, Names), Selections),
    setup_call_cleanup(
        asserta(running),
        findall(Kind,
                ( member(Unit-Names, Selections),
                  unit_outcome(Unit, Names, Test, Outcome),
                  report(Reporter, Test, Outcome),
                  functor(Outcome, Kind, _)
                ),
                Kinds),
        once(retract(running))).

selection(Which, Unit, Names) :-
    must_be(nonvar, Which),
    (   is_list(Which)
    ->  member(One, Which),
        selection(One, Unit, Names)
    ;   ( Which = Unit:Tests -> true ; Unit = Which ),
        ( is_list(Tests) -> Names = Tests ; Names = [Tests] ),
        ( unit(Unit, _, _, _) *-> true ; existence_error(unit_test, Unit) )
    ).

% Enumerates the outcomes of the unit's tests, and of its own setup and cleanup if they go wrong.
unit_outcome(Unit, Names, Test, Outcome) :-
    unit(Unit, Module, Options, Where),
    has_tests(Module),
    (   prevented(Module, Options, Outcome)
    ->  Test = test(Where, Unit, '(unit)', [])
    ;   test_in(Module, Name, TestWhere, TestOptions, Goal),
        \+ \+ memberchk(Name, Names),
        (   memberchk(occurs_check(Mode), Options)
        ->  append(TestOptions, [occurs_check(Mode)], AllOptions)
        ;   AllOptions = TestOptions
        ),
        test_outcome(Module, AllOptions, Goal, Instance, Outcome),
        Test = test(TestWhere, Unit, Name, Instance)
    ;   step(cleanup, Module, Options, Result),
        Result \== true,
        Outcome = failed([step(cleanup, Result)]),
        Test = test(Where, Unit, '(unit)', [])
    ).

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

instance_outcome(Module, Options, Goal, Outcome) :-
    preparation(Module, Options, Preparation),
    (   Preparation == ready
    ->  expectations(Options, Expectation),
        retractall(failed_assertion(_)),
        with_occurs_check(Options, judge(Expectation, Module, Goal, Verdict)),
        step(cleanup, Module, Options, Cleanup),
        findall(Problem, problem(Verdict, Cleanup, Problem), Problems),
        outcome(Problems, Verdict, Options, Plain),
        ( memberchk(fixme(Reason), Options) -> Outcome = fixme(Reason, Plain) ; Outcome = Plain )
    ;   Outcome = Preparation
    ).

with_occurs_check(Options, Goal) :-
    (   memberchk(occurs_check(Mode), Options)
    ->  current_prolog_flag(occurs_check, Old),
        setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                           once(Goal),
                           set_prolog_flag(occurs_check, Old))
    ;   call(Goal)
    ).

problem(_, _, assertion(Goal)) :- retract(failed_assertion(Goal)).
problem(wrong(Expected, Got), _, wrong(Expected, Got)).
problem(_, Cleanup, step(cleanup, Cleanup)) :- Cleanup \== true.

outcome(Problems, Verdict, Options, Outcome) :-
    (   Problems \== []
    ->  Outcome = failed(Problems)
    ;   Verdict == choice_point, \+ memberchk(nondet, Options)
    ->  Outcome = passed('succeeded with a choice point')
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
    ->  Comparison =.. [Operator, Got, Expected],
        first_wrong([Comparison], Module, right, Verdict)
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

% Reporting

report(failures(Stream), Test, Outcome) :-
    ( Outcome = failed(_) -> report_outcome(Outcome, Test, Stream) ; true ).
report(everything(Stream), Test, Outcome) :-
    report_outcome(Outcome, Test, Stream).

report_outcome(passed, _, _).
report_outcome(skipped, _, _).
report_outcome(passed(Warning), Test, Stream) :-
    heading(Stream, 'WARNING', Test),
    format(Stream, "    ~w~n", [Warning]).
report_outcome(failed(Problems), Test, Stream) :-
    heading(Stream, 'FAILED', Test),
    forall(member(Problem, Problems), report_problem(Problem, Stream)).
report_outcome(blocked(Reason), Test, Stream) :-
    note(Stream, 'BLOCKED', Test, "    ~w~n", [Reason]).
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
    copy_term_nat(What, Copy),
    (   acyclic_term(Copy)
    ->  numbervars(Copy, 0, _, [singletons(true)])
    ;   true
    ),
    description(Copy, Format, Arguments),
    format(atom(Padded), "~w ~10|", [Label]),
    format(Stream, "    ~w", [Padded]),
    format(Stream, Format, Arguments),
    nl(Stream).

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

% Hooks. They come last, so that they are not called before the rest of this file is loaded.

% A test goes on after an assertion fails, and fails in the end.
prolog:assertion_failed(_, Goal) :-
    running,
    !,
    assertz(failed_assertion(Goal)).

system:term_expansion(Term, Clauses) :-
    \+ \+ open_unit(_, _, _),
    nonvar(Term),
    prolog_load_context(module, Module),
    \+ \+ open_unit(Module, _, _),
    expand(Term, Module, Clauses).
