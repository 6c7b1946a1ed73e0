% The decision tree before a predicate's clauses saves choice points, and changes no answer or error.

% Whether the first answer of a goal leaves a choice point.
leaves(Goal, Left) :-
    call_cleanup(Goal, Done = true),
    ( Done == true -> Left = none ; Left = some ),
    !.

% Clauses that differ only inside an argument.
opcode(op(push(zero)), 1).
opcode(op(push(one)), 2).
opcode(op(pop), 3).
opcode([a, b|_], 4).
opcode([a, c|_], 5).
%?- member(Op, [op(push(zero)), op(push(_)), op(pop), [a, b], [a, _]]), leaves(opcode(Op, N), Left).
%@ Op = op(push(zero)), N = 1, Left = none.
%@ Op = op(push(zero)), N = 1, Left = some.
%@ Op = op(pop), N = 3, Left = none.
%@ Op = [a, b], N = 4, Left = none.
%@ Op = [a, b], N = 4, Left = some.
%?- opcode(op(X), N).
%@ X = push(zero), N = 1.
%@ X = push(one), N = 2.
%@ X = pop, N = 3.

% A unification that opens the body counts as part of the head.
colour(X, N) :- X = red, N = 1.
colour(X, N) :- X = green, N = 2.
%?- leaves(colour(red, N), Left).
%@ N = 1, Left = none.
%?- colour(X, N).
%@ X = red, N = 1.
%@ X = green, N = 2.

% A variable that the head repeats.
without(X, [X|Xs], Xs).
without(X, [Y|Xs], [Y|Ys]) :- X \== Y, without(X, Xs, Ys).
%?- leaves(without(b, [a, b, c], L), Left).
%@ L = [a, c], Left = none.
%?- without(f(X), [f(1), g(2), f(3)], L).
%@ X = 1, L = [g(2), f(3)].
%@ X = 3, L = [f(1), g(2)].
%?- without(1.5, [2.5, 1.5], L).
%@ L = [2.5].

% A test sees what the head has bound, and not what the call had.
bound_by_head(X, X, first) :- nonvar(X).
bound_by_head(X, _, second) :- var(X).
%?- bound_by_head(X, a, Which).
%@ X = a, Which = first.
%@ Which = second.
shares(a, Y, first) :- var(Y), !.
shares(_, _, second).
%?- shares(X, X, Which).
%@ Which = second.

% A test that fails leaves the arguments for the next clause.
parity(N, _, even) :- M is N mod 2, M =:= 0, !.
parity(N, [N|_], odd).
%?- member(N, [2, 3]), parity(N, [M], Parity).
%@ N = 2, Parity = even.
%@ N = M, M = 3, Parity = odd.

% A test that is certain to fail does not hide an error before it.
raises(X, Y) :- X > 0, atom(Y).
raises(_, Y) :- integer(Y).
%?- catch(raises(a, 1), error(E, _), true).
%@ E = type_error(evaluable, a/0).

% Comparisons take any number or expression, though the tree knows only small integers.
side(X, below) :- X < 0.
side(X, level) :- X =:= 0.
side(X, above) :- X > 0.
%?- member(X, [-1, 0.0, 1 + 1, 100000000000000000000]), side(X, Side).
%@ X = -1, Side = below.
%@ X = 0.0, Side = level.
%@ X = 1+1, Side = above.
%@ X = 100000000000000000000, Side = above.
%?- _X is nan, side(_X, _).
%@ false.

% A condition that unifies undoes its bindings if it fails half way.
same(X, Y, Same) :- ( X = Y -> Same = yes ; Same = no ).
%?- same(f(X, a), f(1, b), Same).
%@ Same = no.
%?- same(f(X, a), f(1, Y), Same).
%@ X = 1, Y = a, Same = yes.
%?- ( same(X, 1, Same) ; var(X), Same = undone ).
%@ X = 1, Same = yes.
%@ Same = undone.

apart(X, Y) :- X \= Y.
%?- apart(f(X, a), f(1, b)).
%@ true.
%?- apart(f(X), f(1)).
%@ false.

% A disjunction of tests that is not the end of its condition is tried again.
either(X, Y) :- ( ( X > 0 ; Y > 0 ), X > 5 -> true ; fail ).
%?- catch(either(1, a), error(E, _), true).
%@ E = type_error(evaluable, a/0).

small(X, Size) :- ( X < 0 ; X > 9 ), !, Size = no.
small(X, Size) :- ( X =:= 0, !, Size = zero ; Size = yes ).
small(_, maybe).
%?- member(X, [-1, 10, 0, 5]), small(X, Size).
%@ X = -1, Size = no.
%@ X = 10, Size = no.
%@ X = 0, Size = zero.
%@ X = 5, Size = yes.
%@ X = 5, Size = maybe.

% A clause sees what an earlier one assigned, whatever the call had at first.
tally(List, Counter, _) :-
    member(_, List), arg(1, Counter, Old), New is Old + 1, nb_setarg(1, Counter, New), fail.
tally(_, count(0), none).
tally(_, count(N), some(N)) :- N > 0.
%?- member(List, [[], [a, b]]), tally(List, count(0), Result).
%@ List = [], Result = none.
%@ List = [a, b], Result = some(2).

switch(State, _) :- State = state(off), forall(true, nb_setarg(1, State, on)), fail.
switch(state(on), on).
switch(state(broken), broken).
%?- switch(state(off), Now).
%@ Now = on.

resets(state(busy), early).
resets(State, _) :- nb_setarg(1, State, idle), fail.
resets(state(idle), idle).
resets(state(lost), lost).
%?- findall(Now, resets(state(busy), Now), L).
%@ L = [early, idle].

catches_up(Term, _) :- nb_setarg(1, Term, 2), fail.
catches_up(Term, Term).
%?- catches_up(f(1), f(2)).
%@ true.

% This is compiled before the program has any attribute, and then meets some.
meets(X, Y, Same) :-
    dif(X, 1), ( X = 1 -> Same = yes ; Same = no ), X = 2,
    freeze(Y, Y > 1), Y \= 1, \+ Y \= 2, Y = 3.
%?- meets(X, Y, Same).
%@ X = 2, Y = 3, Same = no.
