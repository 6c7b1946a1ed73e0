% A dense linear program and its dual, whose optima must agree.

:- use_module(library(clpq)).

top :-
    forall(between(1, 4, Seed), check_duality(25, Seed)).

check_duality(Size, Seed) :-
    numlist(1, Size, Indexes),
    maplist(matrix_row(Seed, Indexes), Indexes, Rows),
    maplist(matrix_column(Seed, Indexes), Indexes, Columns),
    maplist(margin(Seed, 0), Indexes, Limits),
    maplist(margin(Seed, 1), Indexes, Gains),
    non_negative(Size, Xs),
    maplist(at_most(Xs), Rows, Limits),
    dot(Gains, Xs, Gain),
    sup(Gain, Most),
    non_negative(Size, Ys),
    maplist(at_least(Ys), Columns, Gains),
    dot(Limits, Ys, Cost),
    inf(Cost, Least),
    Most =:= Least.

matrix_row(Seed, Indexes, I, Row) :-
    findall(A, ( member(J, Indexes), entry(Seed, I, J, A) ), Row).

matrix_column(Seed, Indexes, J, Column) :-
    findall(A, ( member(I, Indexes), entry(Seed, I, J, A) ), Column).

entry(Seed, I, J, A) :-
    A is (Seed * 7919 + I * 104729 + J * 1299709 + I * I * J * 31 + J * J * I * 17) mod 1009 mod 20 + 1.

margin(Seed, Kind, I, B) :-
    entry(Seed, I, Kind, A),
    B is 100 + A.

non_negative(Size, Vars) :-
    length(Vars, Size),
    maplist(at_least_zero, Vars).

at_least_zero(X) :- {X >= 0}.
at_most(Xs, Row, Limit) :- dot(Row, Xs, Sum), {Sum =< Limit}.
at_least(Xs, Row, Limit) :- dot(Row, Xs, Sum), {Sum >= Limit}.

dot([], [], 0).
dot([A|As], [X|Xs], Sum + A * X) :-
    dot(As, Xs, Sum).

%?- top.
%@ true.
