% Signals: like exceptions, but the goal that sends one goes on when the handler has run.
%
% A global variable that backtracking restores lists the handlers in force, innermost first. Each is
% handler(Ball, Goal, Arguments).

:- module(intercept,
    [ intercept/3, intercept/4, intercept_all/4, nb_intercept_all/4,
      send_signal/1, send_silent_signal/1
    ]).

:- meta_predicate
    intercept(0, ?, 0), intercept(0, ?, 1, ?),
    intercept_all(?, 0, ?, -), nb_intercept_all(?, 0, ?, -).

%! intercept(:Goal, ?Ball, :Handler) is nondet.
%! intercept(:Goal, ?Ball, :Handler, ?Argument) is nondet.
%  Calls Goal. A signal from it that unifies with a copy of Ball runs the same copy of Handler, with
%  Argument added, which is not copied. The handler's own signals go to the calls around this one.
%      ?- intercept(send_signal(found(1)), found(X), writeln(X)).
intercept(Goal, Ball, Handler) :-
    under(handler(Ball, Handler, []), Goal).

intercept(Goal, Ball, Handler, Argument) :-
    under(handler(Ball, Handler, [Argument]), Goal).

under(Handler, Goal) :-
    handlers(Outer),
    switching(Outer, [Handler|Outer], Goal).

handlers(Handlers) :-
    ( nb_current('$intercept', Current) -> Handlers = Current ; Handlers = [] ).

switching(Before, During, Goal) :-
    b_setval('$intercept', During),
    call(Goal),
    b_setval('$intercept', Before).

%! intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%  List has Template for each signal that unifies with Ball, on the way to this solution of Goal.
intercept_all(Template, Goal, Ball, List) :-
    Bag = bag(_),
    setarg(1, Bag, []),
    intercept(Goal, Ball, push(Template), Bag),
    arg(1, Bag, NewestFirst),
    reverse(NewestFirst, List).

push(Item, Bag) :-
    arg(1, Bag, Items),
    setarg(1, Bag, [Item|Items]).

%! nb_intercept_all(?Template, :Goal, ?Ball, -List) is nondet.
%  As intercept_all/4, but List also has copies of the signals from branches of Goal that failed.
nb_intercept_all(Template, Goal, Ball, List) :-
    duplicate_term([start], First),
    intercept(Goal, Ball, add_last(Template), last(First)),
    duplicate_term(First, [_|List]).

add_last(Item, Holder) :-
    arg(1, Holder, Last),
    nb_setarg(2, Last, [Item]),
    arg(2, Last, New),
    nb_linkarg(1, Holder, New).

%! send_signal(+Signal) is nondet.
%! send_silent_signal(+Signal) is nondet.
%  Runs the innermost handler for Signal. If there is none, the first is an error.
send_signal(Signal) :-
    send(Signal, throw(error(unintercepted_signal(Signal), _))).

send_silent_signal(Signal) :-
    send(Signal, true).

send(Signal, Otherwise) :-
    handlers(Handlers),
    (   append(_, [handler(Ball, Handler, Arguments)|Outer], Handlers),
        \+ Ball \= Signal
    ->  copy_term(Ball-Handler, Signal-Copy),
        switching(Handlers, Outer, apply(Copy, Arguments))
    ;   call(Otherwise)
    ).
