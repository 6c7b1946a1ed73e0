% Unit tests, written as clauses of test/1 or test/2 between begin_tests/1 and end_tests/1.
%
%     :- begin_tests(lists).
%     test(reverse, Reversed == [b, a]) :- reverse([a, b], Reversed).
%     :- end_tests(lists).
%
% A unit is a module that inherits from the one around it. Each test is expanded to a fact of
% '$test'/4 and a clause of '$test_body'/2 there. These belong to the test's file, so loading the
% file again replaces them.

:- module(plunit,
    [ begin_tests/1, begin_tests/2, end_tests/1, run_tests/0, run_tests/1, run_tests/2,
      load_test_files/1, set_test_options/1, current_test/5, current_test_unit/2,
      running_tests/0, test_report/1, under_test/1, share_with_submissions/1,
      '$tests'/2, '$run_stage'/4, '$shared'/1, '$shared_operators'/1, '$terms_named'/4
    ]).

:- meta_predicate share_with_submissions(:).

:- dynamic
    unit/4,                 % unit(Name, Module, Options, File:Line)
    open_unit/3,            % open_unit(Module, Name, OuterModule), while it loads
    setting/1,
    running/0,
    current/1,              % current(Test), while its body runs
    last_fixme/2,           % last_fixme(Test, Outcome), from the last run
    failed_assertion/1,
    prolog:assertion_failed/2.

:- multifile
    system:term_expansion/2,
    prolog:assertion_failed/2.

%! set_test_options(+Options) is det.
%  With load(never), the contents of units are skipped while loading. With silent(true),
%  run_tests/0 reports only problems, and with show_blocked(false) it names no blocked test.
%  output(always, on_failure or never) says when the current output of a test is shown.
%  timeout(Seconds) and occurs_check(Mode) are defaults for all tests, and sto(true) runs each both
%  with and without the occurs check.
set_test_options(Options) :-
    check_options(Options, global_option),
    reverse(Options, LastFirst),
    maplist(set_option, LastFirst).

set_option(Option) :-
    functor(Option, Name, 1),
    functor(Old, Name, 1),
    retractall(setting(Old)),
    assertz(setting(Option)).

global_option(load(When)) :- must_be(oneof([never, always, normal]), When).
global_option(run(When)) :-
    must_be(oneof([manual, make, make(all)]), When),
    ( When == manual -> true ; '$ignore_option'(run(When), set_test_options/1) ).
global_option(silent(Bool)) :- must_be(boolean, Bool).
global_option(show_blocked(Bool)) :- must_be(boolean, Bool).
global_option(output(When)) :- must_be(oneof([always, on_failure, never]), When).
global_option(sto(Bool)) :- must_be(boolean, Bool).
global_option(Option) :- inherited_option(Option).
% These change no outcome.
global_option(format(Format)) :- must_be(oneof([tty, log]), Format).
global_option(cleanup(Bool)) :- must_be(boolean, Bool).
global_option(concurrent(Bool)) :- must_be(boolean, Bool).
global_option(jobs(Count)) :- must_be(positive_integer, Count).

% A test takes these from its unit, and a unit from set_test_options/1.
inherited_option(timeout(Seconds)) :- must_be(number, Seconds).
inherited_option(occurs_check(Mode)) :- must_be(oneof([true, false, error]), Mode).

check_options(Options, Kind) :-
    must_be(list, Options),
    forall(member(Option, Options), check_option(Option, Kind)).

check_option(Option, Kind) :-
    must_be(nonvar, Option),
    ( call(Kind, Option) -> true ; domain_error(Kind, Option) ).

% Loading

%! begin_tests(+Unit) is det.
%! begin_tests(+Unit, +Options) is det.
%  Opens a unit. The options blocked(Reason), condition(Goal), setup(Goal) and cleanup(Goal)
%  apply to the unit as a whole. timeout(Seconds), occurs_check(Mode) and sto(finite_trees or
%  rational_trees) are defaults for its tests.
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
    '$reset_conventions'(Module),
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
unit_option(sto(Trees)) :- must_be(oneof([finite_trees, rational_trees]), Trees).
unit_option(concurrent(_)).
unit_option(jobs(_)).
unit_option(Option) :- inherited_option(Option).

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

system:term_expansion(Term, Clauses) :-
    \+ \+ open_unit(_, _, _),
    nonvar(Term),
    prolog_load_context(module, Module),
    \+ \+ open_unit(Module, _, _),
    expand(Term, Module, Clauses).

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
