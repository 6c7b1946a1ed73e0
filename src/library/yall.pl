% Lambda expressions: goals with parameters, for maplist/3 and its like.
%
%     [X1, ...]>>Body           The parameters take the first arguments; Body gets the others.
%     {V, ...}/[X1, ...]>>Body  The same, with the variables V, ... shared between all calls.
%     {V, ...}/Body             No parameters.
%     \X1^...^Body              One parameter before each ^.
%
% A lambda is copied before each call, so the call binds none of its variables but the shared
% ones. Each arity has a clause of its own, so that the usual call builds no list of arguments.

:- module(yall,
    [ (>>)/2, (>>)/3, (>>)/4, (>>)/5, (>>)/6, (>>)/7, (>>)/8, (>>)/9,
      (/)/2, (/)/3, (/)/4, (/)/5, (/)/6, (/)/7, (/)/8, (/)/9,
      (\)/1, (\)/2, (\)/3, (\)/4, (\)/5, (\)/6, (\)/7, (\)/8,
      (^)/3, (^)/4, (^)/5, (^)/6, (^)/7, (^)/8, (^)/9,
      is_lambda/1, lambda_calls/2, lambda_calls/3
    ]).

:- meta_predicate
    >>(?, 0), >>(?, :, ?), >>(?, :, ?, ?),
    >>(?, :, ?, ?, ?), >>(?, :, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?),
    >>(?, :, ?, ?, ?, ?, ?, ?), >>(?, :, ?, ?, ?, ?, ?, ?, ?),
    /(?, 0), /(?, 1, ?), /(?, 2, ?, ?),
    /(?, 3, ?, ?, ?), /(?, 4, ?, ?, ?, ?), /(?, 5, ?, ?, ?, ?, ?),
    /(?, 6, ?, ?, ?, ?, ?, ?), /(?, 7, ?, ?, ?, ?, ?, ?, ?),
    \(0), \(1, ?), \(2, ?, ?),
    \(3, ?, ?, ?), \(4, ?, ?, ?, ?), \(5, ?, ?, ?, ?, ?),
    \(6, ?, ?, ?, ?, ?, ?), \(7, ?, ?, ?, ?, ?, ?, ?),
    ^(?, 0, ?), ^(?, 1, ?, ?), ^(?, 2, ?, ?, ?),
    ^(?, 3, ?, ?, ?, ?), ^(?, 4, ?, ?, ?, ?, ?), ^(?, 5, ?, ?, ?, ?, ?, ?),
    ^(?, 6, ?, ?, ?, ?, ?, ?, ?).

%! >>(+Parameters, :Body, ?A1, ...) is nondet.
%  Calls a copy of Body, with a copy of Parameters bound to the first arguments.
%      ?- maplist([X, Y]>>(Y is 2 * X), [1, 2], Doubles).
>>(Parameters, Body) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals == []
    ->  call(Goal)
    ;   domain_error(lambda_parameters, Parameters>>Body)
    ).

>>(Parameters, Body, A1) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1]
    ->  X1 = A1,
        call(Goal)
    ;   call_with(Formals, [A1], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2]
    ->  X1 = A1, X2 = A2,
        call(Goal)
    ;   call_with(Formals, [A1, A2], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2, A3) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2, X3]
    ->  X1 = A1, X2 = A2, X3 = A3,
        call(Goal)
    ;   call_with(Formals, [A1, A2, A3], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2, A3, A4) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2, X3, X4]
    ->  X1 = A1, X2 = A2, X3 = A3, X4 = A4,
        call(Goal)
    ;   call_with(Formals, [A1, A2, A3, A4], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2, A3, A4, A5) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2, X3, X4, X5]
    ->  X1 = A1, X2 = A2, X3 = A3, X4 = A4, X5 = A5,
        call(Goal)
    ;   call_with(Formals, [A1, A2, A3, A4, A5], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2, A3, A4, A5, A6) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2, X3, X4, X5, X6]
    ->  X1 = A1, X2 = A2, X3 = A3, X4 = A4, X5 = A5, X6 = A6,
        call(Goal)
    ;   call_with(Formals, [A1, A2, A3, A4, A5, A6], Goal, Parameters>>Body)
    ).

>>(Parameters, Body, A1, A2, A3, A4, A5, A6, A7) :-
    rename_apart(Parameters, Body, Formals, Goal),
    (   Formals = [X1, X2, X3, X4, X5, X6, X7]
    ->  X1 = A1, X2 = A2, X3 = A3, X4 = A4, X5 = A5, X6 = A6, X7 = A7,
        call(Goal)
    ;   call_with(Formals, [A1, A2, A3, A4, A5, A6, A7], Goal, Parameters>>Body)
    ).

% Formals is a copy of the parameter list, and Goal is the matching copy of Body.
rename_apart(Parameters, Body, Formals, Goal) :-
    (   is_list(Parameters)
    ->  copy_term_nat(Parameters-Body, Formals-Goal)
    ;   nonvar(Parameters),
        Parameters = Free/List
    ->  must_be(list, List),
        copy_sharing(Free, List-Body, Formals-Goal)
    ;   must_be(list, Parameters)
    ).

copy_sharing(Free, Term, Copy) :-
    (   var(Free)
    ->  instantiation_error(Free)
    ;   is_free(Free)
    ->  copy_term_nat(Free-Term, Free-Copy)
    ;   type_error(lambda_free, Free)
    ).

is_free({}).
is_free({_}).

call_with(Formals, Arguments, Goal, Lambda) :-
    bind(Formals, Arguments, Extra, Lambda),
    Call =.. [call, Goal|Extra],
    call(Call).

% Extra holds the arguments that are left when each parameter has taken one.
bind([], Extra, Extra, _).
bind([Formal|Formals], Arguments, Extra, Lambda) :-
    (   Arguments = [Argument|Rest]
    ->  Formal = Argument,
        bind(Formals, Rest, Extra, Lambda)
    ;   domain_error(lambda_parameters, Lambda)
    ).

%! /(+Free, :Body, ?A1, ...) is nondet.
%  Calls a copy of Body that shares only the variables in Free, a term {V, ...}.
%      ?- maplist({X}/(=(X)), [A, B]).
/(Free, Body) :-
    copy_sharing(Free, Body, Goal),
    call(Goal).

/(Free, Body, A1) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1).

/(Free, Body, A1, A2) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2).

/(Free, Body, A1, A2, A3) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2, A3).

/(Free, Body, A1, A2, A3, A4) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2, A3, A4).

/(Free, Body, A1, A2, A3, A4, A5) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2, A3, A4, A5).

/(Free, Body, A1, A2, A3, A4, A5, A6) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2, A3, A4, A5, A6).

/(Free, Body, A1, A2, A3, A4, A5, A6, A7) :-
    copy_sharing(Free, Body, Goal),
    call(Goal, A1, A2, A3, A4, A5, A6, A7).

%! \(:Body, ?A1, ...) is nondet.
%  Calls a copy of Body.
%      ?- maplist(\X^Y^(Y is 2 * X), [1, 2], Doubles).
\(Body) :-
    copy_term_nat(Body, Goal),
    call(Goal).

\(Body, A1) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1).

\(Body, A1, A2) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2).

\(Body, A1, A2, A3) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2, A3).

\(Body, A1, A2, A3, A4) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2, A3, A4).

\(Body, A1, A2, A3, A4, A5) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2, A3, A4, A5).

\(Body, A1, A2, A3, A4, A5, A6) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2, A3, A4, A5, A6).

\(Body, A1, A2, A3, A4, A5, A6, A7) :-
    copy_term_nat(Body, Goal),
    call(Goal, A1, A2, A3, A4, A5, A6, A7).

%! ^(?Parameter, :Body, ?A1, ...) is nondet.
%  Unifies Parameter with the first argument, and calls Body with the others.
%      ?- call(X^atom_length(X), abc, Length).
^(A1, Body, A1) :- call(Body).
^(A1, Body, A1, A2) :- call(Body, A2).
^(A1, Body, A1, A2, A3) :- call(Body, A2, A3).
^(A1, Body, A1, A2, A3, A4) :- call(Body, A2, A3, A4).
^(A1, Body, A1, A2, A3, A4, A5) :- call(Body, A2, A3, A4, A5).
^(A1, Body, A1, A2, A3, A4, A5, A6) :- call(Body, A2, A3, A4, A5, A6).
^(A1, Body, A1, A2, A3, A4, A5, A6, A7) :- call(Body, A2, A3, A4, A5, A6, A7).

%! is_lambda(@Term) is semidet.
%  Term is a well-formed lambda expression written with >> or /.
%      ?- is_lambda([X]>>atom(X)).
is_lambda(Term) :-
    nonvar(Term),
    lambda_parts(Term, Parameters, Body),
    callable(Body),
    (   is_list(Parameters)
    ->  true
    ;   nonvar(Parameters),
        Parameters = Free/List,
        nonvar(Free),
        is_free(Free),
        is_list(List)
    ).

lambda_parts(Parameters>>Body, Parameters, Body).
lambda_parts(Free/Body, Free/[], Body).

%! lambda_calls(+Call, -Goal) is semidet.
%  Goal is what Call runs, where Call is a lambda with its arguments added, as by call/N.
%      ?- lambda_calls(>>([X], atom_length(X), abc, Length), Goal).
lambda_calls(Call, Goal) :-
    compound(Call),
    Call =.. [Name, Left, Body|Arguments],
    Lambda =.. [Name, Left, Body],
    lambda_calls(Lambda, Arguments, Goal).

%! lambda_calls(+Lambda, +Arguments, -Goal) is semidet.
%  Goal is what Lambda runs when it is called with Arguments, a list or the length of one.
%      ?- lambda_calls([X]>>atom_length(X), 2, Goal).
lambda_calls(Lambda, Given, Goal) :-
    (   integer(Given)
    ->  length(Arguments, Given)
    ;   must_be(list, Given),
        Arguments = Given
    ),
    must_be(nonvar, Lambda),
    lambda_parts(Lambda, Parameters, Body),
    rename_apart(Parameters, Body, Formals, Closure),
    bind(Formals, Arguments, Extra, Lambda),
    extended(Closure, Extra, Goal).

extended(Closure, Extra, Goal) :-
    must_be(callable, Closure),
    (   Closure = Module:Inner
    ->  Goal = Module:Extended,
        extended(Inner, Extra, Extended)
    ;   Closure =.. Front,
        append(Front, Extra, Parts),
        Goal =.. Parts
    ).
