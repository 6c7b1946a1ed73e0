% Running a goal within a limit on its depth.
%
% Compiled code reuses its frame for a last call, and so has no depth. So each static predicate of the
% program gets a twin, on its first call here, whose clauses pass the depth along:
%
%     path(X, Z) :- edge(X, Y), path(Y, Z).
%
%     '$user:path'(X, Z, Depth, Gauge) :-
%         Below is Depth + 1,
%         enter(Depth, Gauge), '$user:edge'(X, Y, Below, Gauge),
%         enter(Depth, Gauge), '$user:path'(Y, Z, Below, Gauge).
%
% Other clauses, and goals that are made at run time, are interpreted. A built-in, a library predicate
% or a tabled one counts as one level, and the goals that a built-in or a library calls are below it.

:- module(depth, [call_with_depth_limit/3]).

:- meta_predicate call_with_depth_limit(0, +, -).

% twin(Name, Arity, Module, TwinName), and the revision of the program that the twins were made from.
:- dynamic twin/4, revision/1.

%! call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, and fails every call that is deeper than Limit. Result is the greatest depth reached,
%  or depth_limit_exceeded if there are no more solutions and the limit was met.
call_with_depth_limit(Qualified, Limit, Result) :-
    ( integer(Limit) -> true ; must_be(integer, Limit) ),
    strip_module(Qualified, Module, Goal),
    Gauge = gauge(Limit, 0),
    current_gauge(Outer),
    review_twins,
    (   b_setval('$gauge', Gauge),
        at_depth(Goal, Module, 1, Gauge),
        b_setval('$gauge', Outer),
        arg(2, Gauge, Deepest),
        nb_setarg(2, Gauge, 0),
        Result is max(1, min(Deepest, Limit + 1))
    ;   arg(2, Gauge, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

at_depth(Goal, Module, Depth, Gauge) :-
    '$is_shallow'(Goal, Module),
    !,
    enter(Depth, Gauge),
    '$call'(Goal, Module).
at_depth(Goal, Module, Depth, Gauge) :-
    '$body'(Goal, Body),
    '$height'(Height),
    '$interpret'(Body, Module, Height, each('$depth':goal(Depth, Gauge))).

goal(Depth, Gauge, Goal, Module) :-
    enter(Depth, Gauge),
    Below is Depth + 1,
    (   '$is_shallow'(Goal, Module)
    ->  '$call'(Goal, Module)
    ;   '$classify'(Goal, Module, program(Owner, Called)),
        twin_goal(Called, Owner, Below, Gauge, Twin)
    ->  call(Twin)
    ;   resolve(Goal, Module, Below, Gauge)
    ).

enter(Depth, Gauge) :-
    Gauge = gauge(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Gauge, Depth) ; true ),
    Depth =< Limit.

resolve(Goal, Module, Depth, Gauge) :-
    (   '$classify'(Goal, Module, program(Owner, Called))
    ->  '$height'(Height),
        by_clauses(Owner, Called, Height, Depth, Gauge)
    ;   '$single_sided_goal'(Goal, Module, program(Owner, Called))
    ->  '$height'(Height),
        (   by_clauses(Owner, Called, Height, Depth, Gauge)
        ;   % A guard that the limit has cut short might have matched.
            Gauge = gauge(Limit, Deepest),
            Deepest =< Limit,
            '$no_matching_rule'(Called)
        )
    ;   Goal =.. [call, Closure|Extra]
    ->  deeper(Closure, Module, Depth, Extra)
    ;   ( Goal = phrase(Body, List, Rest) ; Goal = phrase(Body, List), Rest = [] ),
        strip_module(Module:Body, Owner, Plain),
        callable(Plain)
    ->  '$translate_body'(Plain, List, Rest, Translated),
        at_depth(Translated, Owner, Depth, Gauge)
    ;   declaration(Goal, Module, Declaration)
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        maplist(gauged(Name, Module, Depth), Modes, Arguments, Gauged),
        Call =.. [Name|Gauged],
        call(Module:Call),
        review_twins
    ;   call(Module:Goal)
    ).

by_clauses(Module, Goal, Height, Depth, Gauge) :-
    '$renamed_clause'(Module:Goal, clause(Goal, Body, Reference)),
    Hook = each('$depth':goal(Depth, Gauge)),
    (   '$probe'(Reference, Probe)
    ->  '$call_probed'(Probe, run_body(Body, Module, Height, Hook))
    ;   run_body(Body, Module, Height, Hook)
    ).

run_body(Body, Module, Height, Hook) :-
    ( Body == true -> true ; '$interpret'(Body, Module, Height, Hook) ).

declaration(Goal, Module, Declaration) :-
    predicate_property(Module:Goal, meta_predicate(Declaration)).

gauged(Name, Module, Depth, Mode, Argument, Gauged) :-
    (   Mode == (^), nonvar(Argument), Argument = Variables^Goal
    ->  Gauged = Variables^Inner,
        gauged(Name, Module, Depth, Mode, Goal, Inner)
    ;   is_goal_mode(Name, Mode)
    ->  Gauged = '$depth':closure(Argument, Module, Depth)
    ;   Gauged = Argument
    ).

is_goal_mode(Name, Mode) :-
    ( integer(Mode) ; Mode == (^) ; Mode == (:), Name == (>>) ).

% A closure may be copied, as by library(yall), so it finds its gauge in a global variable.
current_gauge(Gauge) :-
    ( nb_current('$gauge', Found) -> Gauge = Found ; Gauge = none ).

closure(G, M, Depth) :- deeper(G, M, Depth, []).
closure(G, M, Depth, A) :- deeper(G, M, Depth, [A]).
closure(G, M, Depth, A, B) :- deeper(G, M, Depth, [A, B]).
closure(G, M, Depth, A, B, C) :- deeper(G, M, Depth, [A, B, C]).
closure(G, M, Depth, A, B, C, D) :- deeper(G, M, Depth, [A, B, C, D]).
closure(G, M, Depth, A, B, C, D, E) :- deeper(G, M, Depth, [A, B, C, D, E]).
closure(G, M, Depth, A, B, C, D, E, F) :- deeper(G, M, Depth, [A, B, C, D, E, F]).
closure(G, M, Depth, A, B, C, D, E, F, H) :- deeper(G, M, Depth, [A, B, C, D, E, F, H]).

deeper(Closure, Module, Depth, Extra) :-
    strip_module(Module:Closure, Owner, Plain),
    must_be(callable, Plain),
    Plain =.. Parts,
    append(Parts, Extra, AllParts),
    Goal =.. AllParts,
    current_gauge(Gauge),
    % A goal that waited for a variable may wake when the limit is over.
    % A module that is still in front is no atom, and calling the goal says so.
    ( ( Gauge == none ; Goal = _:_ ) -> call(Owner:Goal) ; at_depth(Goal, Owner, Depth, Gauge) ).

% A goal that calls the twin of Goal's predicate. A new twin is a stub, which makes the real one.
twin_goal(Goal, Module, Depth, Gauge, Twin) :-
    Goal =.. [Name|Arguments],
    functor(Goal, _, Arity),
    (   twin(Name, Arity, Module, TwinName)
    ->  true
    ;   current_prolog_flag(max_procedure_arity, Widest),
        Arity + 2 =< Widest,
        format(atom(TwinName), "$~q:~q", [Module, Name]),
        assertz(twin(Name, Arity, Module, TwinName)),
        make_stub(Name, Arity, Module)
    ),
    append(Arguments, [Depth, Gauge], All),
    Twin =.. [TwinName|All].

make_stub(Name, Arity, Module) :-
    functor(Goal, Name, Arity),
    twin_goal(Goal, Module, _, _, Twin),
    '$replace_clauses'(Twin, [(Twin :- make_twin(Name, Arity, Module), Twin)]).

% The twins are made anew if the program has changed.
review_twins :-
    '$revision'(Now),
    (   revision(Now)
    ->  true
    ;   forall(twin(Name, Arity, Module, _), make_stub(Name, Arity, Module)),
        '$replace_clauses'(revision(_), [revision(Now)])
    ).

make_twin(Name, Arity, Module) :-
    functor(Goal, Name, Arity),
    twin_goal(Goal, Module, Depth, Gauge, Twin),
    (   '$classify'(Goal, Module, program(Module, _)),
        \+ predicate_property(Module:Goal, dynamic)
    ->  (   predicate_property(Module:Goal, number_of_rules(0))
        ->  Clauses = [(Twin :- Module:Goal)]
        ;   has_few_clauses(Module:Goal)
        ->  findall((Twin :- Body), twin_body(Module:Goal, Depth, Gauge, Body), Clauses)
        ;   true
        )
    ;   true
    ),
    ignore(Clauses = [(Twin :- resolve(Goal, Module, Depth, Gauge))]),
    '$replace_clauses'(Twin, Clauses).

% A large table is not kept twice, and coverage counts only the clauses themselves.
has_few_clauses(Head) :-
    predicate_property(Head, number_of_clauses(Count)),
    Count =< 10000,
    \+ ( '$renamed_clause'(Head, clause(_, _, Reference)), '$probe'(Reference, _) ).

twin_body(Module:Head, Depth, Gauge, TwinBody) :-
    '$renamed_clause'(Module:Head, clause(Head, Body, _)),
    (   Body == true
    ->  TwinBody = true
    ;   counted_below(Module, Depth, Gauge, Body, TwinBody)
    ).

counted_below(Module, Depth, Gauge, Body, (Below is Depth + 1, Counted)) :-
    counted(Body, Module, Depth-Below, Gauge, Counted).

% Counted is Body with its goals at Depth, and theirs at Below.
counted(!, _, _, _, !) :- !.
counted(Module:Body, _, Depths, Gauge, (true, Counted)) :- atom(Module), !,
    counted(Body, Module, Depths, Gauge, Counted).
counted(Body, Module, Depths, Gauge, Counted) :-
    '$construct'(Body, _),
    Body =.. [Name, Left, Right],
    Name \== (:),
    !,
    counted(Left, Module, Depths, Gauge, CountedLeft),
    counted(Right, Module, Depths, Gauge, CountedRight),
    Counted =.. [Name, CountedLeft, CountedRight].
counted(Goal, Module, Depth-Below, Gauge, (enter(Depth, Gauge), Call)) :-
    (   '$classify'(Goal, Module, program(Owner, Called))
    ->  ( Called == Goal, twin_goal(Goal, Owner, Below, Gauge, Call) -> true ; true )
    ;   '$single_sided_goal'(Goal, Module, _)
    ->  true
    ;   opened(Goal, Bodies, Call, CountedBodies),
        catch(maplist('$body', Bodies, Checked), error(type_error(_, _), _), fail)
    ->  maplist(counted_below(Module, Below, Gauge), Checked, CountedBodies)
    ;   plain_call(Goal, Module, Plain)
    ->  Call = Plain
    ;   true
    ),
    ignore(Call = resolve(Goal, Module, Below, Gauge)).

opened(\+ Goal, [Goal], \+ New, [New]).
opened(once(Goal), [Goal], once(New), [New]).
opened(forall(If, Then), [If, Then], forall(NewIf, NewThen), [NewIf, NewThen]).
opened(findall(Template, Goal, List), [Goal], findall(Template, New, List), [New]).

% Goal calls no goal of the program. If it is told its module, as consult/1 is, it may change the program.
plain_call(Goal, Module, Call) :-
    Goal \= _:_,
    predicate_property(Module:Goal, defined),
    (   declaration(Goal, Module, Declaration)
    ->  Declaration =.. [Name|Modes],
        \+ ( member(Mode, Modes), ( Mode == (//) ; is_goal_mode(Name, Mode) ) ),
        Call = (Module:Goal, review_twins)
    ;   Call = Module:Goal
    ).
