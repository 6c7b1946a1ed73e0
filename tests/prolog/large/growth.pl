% Everyday idioms that take linear time. In quadratic time, each would outlast the tests' patience.

limit(state(Limit, _), Limit).
count(state(_, Count), Count).
loop(State) :-
    limit(State, Limit), count(State, Count),
    ( Count < Limit -> Next is Count + 1, loop(state(Limit, Next)) ; true ).

%?- loop(state(1000000, 0)).
%@ true.

% Facts are found by a part of an argument, and by several arguments.
:- dynamic seen/1, cell/2, word/2, grid/3.
each_place(X, Y, Goal) :- forall(( between(1, 400, X), between(1, 400, Y) ), Goal).

%?- each_place(_X, _Y, ( \+ seen(_X-_Y), assertz(seen(_X-_Y)) )), each_place(_X, _Y, clause(seen(_X-_Y), true)),
%   each_place(_X, _Y, ( _Back is 401 - _X, retract(seen(_Back-_Y)) )), \+ seen(_).
%@ true.
%?- each_place(_X, _Y, assertz(cell(pos(_X, _Y), _X))), each_place(_X, _Y, cell(pos(_Y, _X), _Y)),
%   each_place(_X, _Y, retractall(cell(pos(_Y, _X), _))), \+ cell(_, _).
%@ true.
%?- forall(between(1, 160000, _W), assertz(word([_W|_T], _T))), forall(between(1, 160000, _W), word([_W, end], [end])).
%@ true.
%?- each_place(_X, _Y, assertz(grid(_X, _Y, _X))), aggregate_all(count, ( between(1, 20, _), each_place(_X, _Y, grid(_X, _Y, _)) ), N).
%@ N = 20.

passing(0, List) :- !, throw(ball(List)).
passing(N, List) :- M is N - 1, catch(passing(M, List), other, true).

%?- numlist(1, 300000, _L), catch(passing(300000, _L), ball([First|_]), true).
%@ First = 1.
%?- once(( length(_, N), N >= 500000 )).
%@ N = 500000.
%?- numlist(1, 300000, _L), _Array =.. [a|_L], maplist([_I, _X]>>arg(_I, _Array, _X), _L, _M), _M == _L.
%@ true.
%?- forall(between(1, 200000, _I), ( atom_concat(key, _I, _K), nb_setval(_K, _I), nb_current(_K, _I) )).
%@ true.
%?- forall(between(1, 100000, _I), ( atom_concat(infix, _I, _O), op(700, xfx, _O), current_op(700, xfx, _O) )).
%@ true.

:- table double/2, one/1.
double(X, Y) :- Y is 2 * X.
one(1).

%?- forall(between(1, 150000, _I), double(_I, _)),
%   forall(between(1, 150000, _I), ( one(_), abolish_table_subgoals(one(_)), abolish_table_subgoals(double(_I, _)) )).
%@ true.
