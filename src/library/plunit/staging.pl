% What `herbrand test` needs: the list of tests, and a way to run one at a time, so that each can have
% limits of its own. The Manner is report, to write about failures on the current output, or describe, to
% give them as text.

:- dynamic
    shared/1,               % shared(Module:Name/Arity)
    shared_operator/1.      % shared_operator(op(Priority, Type, Name))

%! under_test(+Indicators) is det.
%  Lists, as Name/Arity or Name//Arity, the predicates that the program under test must define. From
%  now on no library or built-in stands in for them. `herbrand test --submissions` takes them from
%  each submission in turn.
under_test(Indicators) :-
    must_be(list, Indicators),
    forall(member(Indicator, Indicators), '$require_of_program'(Indicator)).

%! share_with_submissions(:Items) is det.
%  Under `herbrand test --submissions`, each submission gets a copy of these predicates of the tests,
%  in place of any of its own. An item op(Priority, Type, Names) declares operators, both here and in
%  each submission before it loads.
share_with_submissions(Module:Items) :-
    must_be(list, Items),
    maplist(share(Module), Items).

share(Module, Item) :-
    (   subsumes_term(op(_, _, _), Item)
    ->  Item = op(Priority, Type, Given),
        op(Priority, Type, Module:Given),
        ( is_list(Given) -> Names = Given ; Names = [Given] ),
        forall(( member(Qualified, Names), strip_module(Qualified, _, Name) ),
               assertz(shared_operator(op(Priority, Type, Name))))
    ;   pi_head(Item, Head),
        functor(Head, Name, Arity),
        assertz(shared(Module:Name/Arity))
    ).

%! '$shared'(-Indicators) is det.
%  Lists the predicates that share_with_submissions/1 was given, as Module:Name/Arity.
'$shared'(Indicators) :-
    findall(Indicator, shared(Indicator), Indicators).

%! '$shared_operators'(-Operators) is det.
%  Lists the operators that it was given, as op(Priority, Type, Name).
'$shared_operators'(Operators) :-
    findall(Operator, shared_operator(Operator), Operators).

%! '$terms_named'(+Module, +Number, +Name, -Terms) is det.
%  Lists the compound terms called Name in the options and the body of a test. The ISO standard lets
%  nobody see the body.
'$terms_named'(Module, Number, Name, Terms) :-
    Goal = '$test_body'(Number, _),
    once(test_in(Module, _, _, Options, Goal)),
    ignore(catch(clause(Module:Goal, Body), error(permission_error(_, _, _), _), true)),
    findall(Term, ( sub_term(Term, Options-Body), compound(Term), functor(Term, Name, _) ), Terms).

%! '$tests'(+Manner, -Tests) is det.
%  Lists test(Unit, Module, Number, Title, File, Line, Counts, Expected) for each test. Counts is false
%  if it can neither pass nor fail. Expected is a string, or [] in a report.
'$tests'(Manner, Tests) :-
    findall(test(Unit, Module, Number, Title, File, Line, Counts, Expected),
            ( unit(Unit, Module, UnitOptions, _),
              test_in(Module, Name, File:Line, Options, '$test_body'(Number, _)),
              format(string(Title), "~w:~w", [Unit, Name]),
              ( is_set_aside(UnitOptions, Options) -> Counts = false ; Counts = true ),
              ( Manner == report -> Expected = [] ; expected_text(Options, Expected) )
            ),
            Tests).

is_set_aside(UnitOptions, _) :- memberchk(blocked(_), UnitOptions).
is_set_aside(_, Options) :- memberchk(blocked(_), Options).
is_set_aside(_, Options) :- memberchk(fixme(_), Options).

% What a test asks for, as far as that is known before it runs.
expected_text(Options, Text) :-
    expectations(Options, Expectation),
    ( expected(Expectation, What) -> true ; What = true ),
    text(What, Text).

expected(fail, false).
expected(throws(Ball), raised(Ball)).
expected(true([Check]), Value) :- expected_value(Check, Value).
expected(all(Check), Value) :- expected_value(Check, Value).
expected(set(Check), Value) :- expected_value(Check, Value).

expected_value(Check, value(Operator, Expected)) :-
    comparison(Check, _, Operator, Expected),
    nonvar(Expected).

%! '$run_stage'(+Manner, +Unit, +Stage, -Marks) is det.
%  Runs the setup of Unit, its test(Number), or its cleanup. A test has a mark for each instance, and a
%  setup has one if the tests are not to run. A mark is mark(Kind, Instance, Expected, Got): passed,
%  failed or skipped, two strings, and a string or raised(Ball). What is not known or asked for is [].
'$run_stage'(Manner, Unit, Stage, Marks) :-
    current_output(Stream),
    with_output_to(string(_),
                   while_running(findall(Mark, stage_mark(Manner, Stream, Unit, Stage, Mark), Marks))).

stage_mark(Manner, Stream, Unit, Stage, mark(Kind, For, Expected, Got)) :-
    stage_outcome(Stage, Unit, Test, Outcome),
    ( Manner == report -> report(failures(Stream), Test, Outcome) ; true ),
    note_outcome(Test, Outcome, Name),
    Name \== warning,
    ( ( Name == passed ; Name == failed ) -> Kind = Name ; Kind = skipped ),
    Test = test(_, _, _, Instance),
    ( ( Manner == report ; Instance == [] ) -> For = [] ; text(value(==, Instance), For) ),
    (   Manner == describe, Outcome = failed([Problem|_])
    ->  sides(Problem, Wanted, Result),
        ( Wanted == true -> Expected = [] ; text(Wanted, Expected) ),
        ( Result = raised(_) -> Got = Result ; text(Result, Got) )
    ;   Expected = [],
        Got = []
    ).

sides(wrong(Expected, Got), Expected, Got).
sides(assertion(Qualified), holds(Goal), false) :- strip_module(Qualified, _, Goal).
sides(step(Name, Result), holds(Name), Result).

text(What, Text) :-
    wording(What, Format, Arguments),
    format(string(Text), Format, Arguments).
