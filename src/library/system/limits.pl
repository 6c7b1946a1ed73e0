% Running a goal within a limit on its time, its inferences or its depth.

:- module(limits,
    [call_with_time_limit/2, call_with_inference_limit/3, call_with_depth_limit/3]).

:- meta_predicate
    call_with_time_limit(+, 0), call_with_inference_limit(0, +, -), call_with_depth_limit(0, +, -).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
%  Calls Goal once, and throws time_limit_exceeded if that takes longer than Seconds.
call_with_time_limit(Seconds, Goal) :-
    (   \+ Seconds > 0
    ->  throw(time_limit_exceeded)
    ;   '$push_deadline'(Seconds),
        call(Goal)
    ->  '$pop_deadline'
    ;   '$pop_deadline',
        fail
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%  Allows Limit calls for each solution. Result is ! for the last solution, true for another, or
%  inference_limit_exceeded.
call_with_inference_limit(Goal, Limit, Result) :-
    '$height'(Height),
    '$limit_inferences'(Limit, Outer),
    '$restore_inference_limit'(Outer),
    (   counted(Goal, Limit, Outer, Ball, IsLast),
        (   Ball == inference_limit_exceeded
        ->  '$cut'(Height), Result = Ball
        ;   nonvar(Ball)
        ->  '$rethrow'(Ball)
        ;   IsLast == true
        ->  '$cut'(Height), Result = !
        ;   ( Result = true ; '$limit_inferences'(Limit, _), fail )
        )
    ;   '$restore_inference_limit'(Outer),
        fail
    ).

% The limit is in force only inside the outer catch/3. It may pass even as the inner one recovers.
counted(Goal, Limit, Outer, Ball, IsLast) :-
    '$height'(Before),
    catch(catch(limited(Goal, Limit, Outer), Ball, '$restore_inference_limit'(Outer)),
        inference_limit_exceeded,
        Ball = inference_limit_exceeded),
    '$restore_inference_limit'(Outer),
    '$height'(After),
    ( After == Before -> IsLast = true ; IsLast = false ).

limited(Goal, Limit, Outer) :-
    '$limit_inferences'(Limit, _),
    call(Goal),
    '$restore_inference_limit'(Outer).

%! call_with_depth_limit(:Goal, +Limit, -Result) is nondet.
%  Calls Goal, and fails every call that is deeper than Limit. Result is the greatest depth reached,
%  or depth_limit_exceeded if there are no more solutions and the limit was met.
call_with_depth_limit(Qualified, Limit, Result) :-
    must_be(integer, Limit),
    strip_module(Qualified, Module, Goal),
    Gauge = gauge(Limit, 0),
    current_gauge(Outer),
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

% Compiled code reuses its frame for a last call and so has no depth. This interprets the program's
% clauses, and counts a built-in, a library predicate or a tabled one as one level. The goals that a
% built-in or a library calls are below it.
at_depth(Goal, Module, Depth, Gauge) :-
    '$body'(Goal, Body),
    '$height'(Height),
    '$interpret'(Body, Module, Height, each('$limits':goal(Depth, Gauge))).

goal(Depth, Gauge, Goal, Module) :-
    Gauge = gauge(Limit, Deepest),
    ( Depth > Deepest -> nb_setarg(2, Gauge, Depth) ; true ),
    Depth =< Limit,
    Below is Depth + 1,
    resolve(Goal, Module, Below, Gauge).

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
    ->  dcg_translate_rule((body --> Plain), (body(List, Rest) :- Translated)),
        at_depth(Translated, Owner, Depth, Gauge)
    ;   declaration(Goal, Module, Declaration)
    ->  Goal =.. [Name|Arguments],
        Declaration =.. [_|Modes],
        maplist(gauged(Name, Module, Depth), Modes, Arguments, Gauged),
        Call =.. [Name|Gauged],
        call(Module:Call)
    ;   call(Module:Goal)
    ).

by_clauses(Module, Goal, Height, Depth, Gauge) :-
    '$renamed_clause'(Module:Goal, clause(Goal, Body, Reference)),
    Hook = each('$limits':goal(Depth, Gauge)),
    (   '$probe'(Reference, Probe)
    ->  '$call_probed'(Probe, run_body(Body, Module, Height, Hook))
    ;   run_body(Body, Module, Height, Hook)
    ).

run_body(Body, Module, Height, Hook) :-
    ( Body == true -> true ; '$interpret'(Body, Module, Height, Hook) ).

declaration(catch(_, _, _), _, catch(0, ?, 0)) :- !.
declaration(Goal, Module, Declaration) :-
    predicate_property(Module:Goal, meta_predicate(Declaration)).

gauged(Name, Module, Depth, Mode, Argument, Gauged) :-
    (   Mode == (^), nonvar(Argument), Argument = Variables^Goal
    ->  Gauged = Variables^Inner,
        gauged(Name, Module, Depth, Mode, Goal, Inner)
    ;   ( integer(Mode) ; Mode == (^) ; Mode == (:), Name == (>>) )
    ->  Gauged = '$limits':closure(Argument, Module, Depth)
    ;   Gauged = Argument
    ).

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
    ( Gauge == none -> call(Owner:Goal) ; at_depth(Goal, Owner, Depth, Gauge) ).
