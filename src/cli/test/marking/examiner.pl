% The tests' side of the link to a submission. The predicates in user whose names start with $ are in
% stand_ins.rs. This is loaded after the tests, and user imports the exports in place of the built-ins.

:- module(examiner,
    [ assert/1, asserta/1, assertz/1, retract/1, retractall/1, abolish/1, clause/2,
      current_predicate/1, predicate_property/2
    ]).

:- meta_predicate
    assert(:), asserta(:), assertz(:), retract(:), retractall(:), abolish(:), clause(:, ?),
    current_predicate(:), predicate_property(:, ?).

% Whatever neither the tests nor a library define is asked of the submission.
user:exception(undefined_predicate, Indicator, retry) :-
    strip_module(Indicator, _, Name/Arity),
    user:'$add_stand_in'(Name, Arity).

% The body of every stand-in. The submission raises the error for what it lacks, so that the link sees it.
stand_in(Goal) :-
    functor(Goal, Name, Arity),
    (   user:'$library_meant'(Name, Arity, File, Library)
    ->  use_module(library(File), []),
        call(Library:Goal)
    ;   user:'$home'(Name, Arity, Module)
    ->  ask(Module, Goal)
    ;   ask(system, throw(error(existence_error(procedure, Name/Arity), _)))
    ).

% Has the submission solve Goal, with what holds for its variables.
ask(Module, Goal) :-
    current_input(Input),
    current_output(Output),
    with_standard_streams(Goal, Plain, Input-Output, Streams),
    term_variables(Plain, Variables),
    constraints(Variables, Before),
    (   user:'$changes_terms'
    ->  ask_with_changes(Before, Module:Plain, Variables, Streams, Waiting)
    ;   user:'$ask'((Before, Module:Plain), Variables, Streams, Variables-Waiting)
    ),
    restore(Waiting, Before).

% What setarg/3 does to an argument shows here only if the submission gave that term in an earlier answer.
% Were it to show in the test's own terms, a submission could change the question to suit its answer.
ask_with_changes(Before, Module:Goal, Variables, Streams, Waiting) :-
    ( nb_current('$given', Given0) -> true ; Given0 = [] ),
    Goal =.. [Name|Arguments],
    named_apart(Arguments, Given0, Parts, Handles, Terms),
    Call =.. [Name|Parts],
    Query = (Before, Handles = Terms, Module:Call),
    user:'$ask'(Query, Variables-Handles, Streams, (Variables-Copies)-Waiting),
    maplist(take_arguments, Terms, Copies),
    include(compound, Variables, New),
    append(New, Given0, Given),
    b_setval('$given', Given).

% A variable takes the place of each argument that is among Given, so that the call and the answer share
% one copy of it.
named_apart([], _, [], [], []).
named_apart([Argument|Arguments], Given, [Part|Parts], Handles0, Terms0) :-
    (   is_among(Given, Argument)
    ->  Handles0 = [Part|Handles], Terms0 = [Argument|Terms]
    ;   Part = Argument, Handles0 = Handles, Terms0 = Terms
    ),
    named_apart(Arguments, Given, Parts, Handles, Terms).

is_among(Terms, Term) :-
    compound(Term),
    once(( member(Other, Terms), same_term(Term, Other) )).

take_arguments(Term, Copy) :-
    Copy =.. [_|Arguments],
    foldl(take_argument(Term), Arguments, 1, _).

take_argument(Term, Argument, Place, Next) :-
    setarg(Place, Term, Argument),
    Next is Place + 1.

% A stream among the arguments takes the place of one of the submission's standard streams.
with_standard_streams(Goal, Plain, Streams0, Streams) :-
    Goal =.. [Name|Arguments],
    foldl(standard_stream, Arguments, Plains, Streams0, Streams),
    Plain =.. [Name|Plains].

standard_stream(Argument, Plain, Input-Output, Streams) :-
    (   \+ ( nonvar(Argument), functor(Argument, '$stream', 1), is_stream(Argument) )
    ->  Plain = Argument, Streams = Input-Output
    ;   stream_property(Argument, input)
    ->  Plain = user_input, Streams = Argument-Output
    ;   Plain = user_output, Streams = Input-Argument
    ).

% A goal that waits for one of Variables stays here, and wakes when the answer comes.
constraints(Variables, Conjunction) :-
    (   term_attvars(Variables, [])
    ->  Conjunction = true
    ;   copy_term(Variables, Copies, Goals),
        maplist(with_solver, Goals, Qualified),
        include(is_constraint, Qualified, Constraints),
        foldl(conjoin, Constraints, true, Conjunction),
        Copies = Variables
    ).

conjoin(Goal, Rest, (Rest, Goal)).

% The goals that wait in an answer are the submission's words. Those of a constraint are called here,
% any other only in the submission.
restore([], _).
restore([Plain|Goals], Before) :-
    with_solver(Plain, Goal),
    (   is_constraint(Goal)
    ->  ( is_conjunct(Goal, Before) -> true ; call(Goal) )
    ;   subsumes_term(freeze(_, _), Goal)
    ->  Goal = freeze(Variable, Delayed),
        freeze(Variable, ask(user, Delayed))
    ;   subsumes_term(when(_, _), Goal)
    ->  Goal = when(Condition, Delayed),
        when(Condition, ask(user, Delayed))
    ;   true
    ),
    restore(Goals, Before).

is_conjunct(Goal, (Rest, Last)) :-
    ( Goal == Last -> true ; is_conjunct(Goal, Rest) ).

% The goals of CLP(Q) and CLP(R) look alike, so they go to the one that the tests have loaded.
with_solver(Goal, Qualified) :-
    (   subsumes_term({_}, Goal),
        predicate_property(user:{_}, imported_from(Solver))
    ->  Qualified = Solver:Goal
    ;   Qualified = Goal
    ).

% None of these calls an argument.
is_constraint(Goal) :-
    member(Form, [dif(_, _), clpq:{_}, clpr:{_}, clpb:sat(_)]),
    subsumes_term(Form, Goal),
    !.
is_constraint(Qualified) :-
    subsumes_term(clpfd:_, Qualified),
    Qualified = _:Goal,
    compound(Goal),
    functor(Goal, Name, Arity),
    memberchk(Name/Arity,
              [ in/2, (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (#<==>)/2, (#==>)/2,
                (#<==)/2, (#\/)/2, (#/\)/2, (#\)/1, (#\)/2, all_different/1, all_distinct/1,
                global_cardinality/2, element/3, tuples_in/2, circuit/1, lex_chain/1, zcompare/3,
                cumulative/2
              ]).

% A test may look at the submission's clauses, and change those that are dynamic.

assert(Clause) :- route(change, assert, Clause, []).
asserta(Clause) :- route(change, asserta, Clause, []).
assertz(Clause) :- route(change, assertz, Clause, []).
retract(Clause) :- route(change, retract, Clause, []).
retractall(Head) :- route(change, retractall, Head, []).
abolish(Indicator) :- route(change, abolish, Indicator, []).
clause(Head, Body) :- route(look, clause, Head, [Body]).
predicate_property(Head, Property) :- route(look, predicate_property, Head, [Property]).

current_predicate(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    ( ground(Indicator) -> true ; system:current_predicate(Module:Indicator) ),
    ( ground(Indicator) -> route(look, current_predicate, Module:Indicator, []) ; true ).

route(Purpose, Operation, Qualified, Rest) :-
    strip_module(Qualified, Context, Term),
    (   subject(Operation, Context:Term, Module, Name, Arity, Plain),
        user:'$belongs_to_submission'(Purpose, Module, Name, Arity)
    ->  ( user:'$home'(Name, Arity, Home) -> true ; Home = user ),
        Goal =.. [Operation, Home:Plain|Rest],
        ask(system, Goal)
    ;   Goal =.. [Operation, Qualified|Rest],
        call(system:Goal)
    ).

% The predicate that an operation is about, and its argument without the module.
subject(Operation, Context:Term, Module, Name, Arity, Plain) :-
    nonvar(Term),
    (   ( Operation == abolish ; Operation == current_predicate )
    ->  ground(Term),
        (   Term = Left/Arity
        ->  Plain = Name/Arity
        ;   Term = Left//Visible, integer(Visible), Arity is Visible + 2, Plain = Name//Visible
        ),
        strip_module(Context:Left, Module, Name),
        atom(Name), integer(Arity), Arity >= 0
    ;   ( Term = (Left :- Body) -> Plain = (Head :- Body) ; Left = Term, Plain = Head ),
        strip_module(Context:Left, Module, Head),
        callable(Head),
        functor(Head, Name, Arity)
    ).
