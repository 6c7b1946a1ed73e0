% Choosing clauses by their arguments never changes the answers or their order.

% More than eight clauses, with keys of every type and a variable among them.
key(1, a).
key(2, 1).
key(3, 1.0).
key(4, "a").
key(5, f(a)).
key(6, _).
key(7, f(b)).
key(8, f(a, b)).
key(9, []).
key(10, [a]).
key(11, 100000000000000000000).
key(12, a).

% The same table with the key first.
first(a, 1).
first(1, 2).
first(1.0, 3).
first("a", 4).
first(f(a), 5).
first(_, 6).
first(f(b), 7).
first(f(a, b), 8).
first([], 9).
first([a], 10).
first(100000000000000000000, 11).
first(a, 12).

:- dynamic stored/2.
:- forall(key(N, Key), assertz(stored(N, Key))).

rows(Key, Rows) :-
    findall(N, key(N, Key), Rows),
    findall(N, first(Key, N), Rows),
    findall(N, stored(N, Key), Rows).
%?- member(Key, [a, 1, 1.0, "a", f(_), f(a, _), [], [_|_], absent, _]), rows(Key, L).
%@ Key = a, L = [1, 6, 12].
%@ Key = 1, L = [2, 6].
%@ Key = 1.0, L = [3, 6].
%@ Key = "a", L = [4, 6].
%@ Key = f(_), L = [5, 6, 7].
%@ Key = f(a, _), L = [6, 8].
%@ Key = [], L = [6, 9].
%@ Key = [_|_], L = [6, 10].
%@ Key = absent, L = [6].
%@ L = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].
%?- _Key is 10 ** 20, rows(_Key, L).
%@ L = [6, 11].

% An index on a later argument follows the changes made after it was built.
:- dynamic cell/3.
fill(Count) :-
    retractall(cell(_, _, _)),
    forall(between(1, Count, N), ( Key is N mod (Count // 2), assertz(cell(N, same, Key)) )).
column(Key, Ns) :- findall(N, cell(N, same, Key), Ns).
changes(Count, [Before, Added, Removed]) :-
    fill(Count),
    column(3, Before),
    asserta(cell(front, same, 3)), assertz(cell(open, same, _)), assertz(cell(back, same, 3)),
    column(3, Added),
    retract(cell(3, _, _)), retract(cell(front, _, _)), asserta(cell(again, same, 3)),
    column(3, Removed).
%?- changes(20, L).
%@ L = [[3, 13], [front, 3, 13, open, back], [again, 13, open, back]].
%?- changes(600, L).
%@ L = [[3, 303], [front, 3, 303, open, back], [again, 303, open, back]].

% A call through an index does not see clauses that are added while it runs.
%?- fill(600), cell(N, _, 5), assertz(cell(new, same, 5)), asserta(cell(new, same, 5)).
%@ N = 5.
%@ N = 305.
