% A predicate gives the same answers before and after it is compiled, and sees every change.

often(Goal) :- forall(between(1, 3000, _), ignore(Goal)).

% A dynamic predicate that is called often is compiled whole, until it changes.
:- dynamic colour/1, step/1.
colour(red).
colour(green).

%?- often(colour(_)), assertz(colour(blue)), findall(_C, colour(_C), A),
%   often(colour(_)), retract(colour(red)), findall(_C, colour(_C), B).
%@ A = [red, green, blue], B = [green, blue].

% A call that is running keeps the clauses that it started with.
step(1).
step(2).
step(3).

%?- often(step(_)), findall(_X, ( step(_X), retractall(step(_)), assertz(step(4)) ), A), findall(_X, step(_X), B).
%@ A = [1, 2, 3], B = [4].

% An asserted rule is interpreted at first, and compiled later.
%?- assertz(( sign(_N, _S) :- ( _N > 0 -> _S = plus, ! ; _N < 0, !, _S = minus ) )), assertz(sign(_, zero)),
%   findall(_Signs, ( between(1, 40, _), findall(_S, ( member(_N, [1, -1, 0]), sign(_N, _S) ), _Signs) ), _All),
%   sort(_All, Distinct).
%@ Distinct = [[plus, minus, zero]].

% A static predicate grows between directives that call it.
:- discontiguous grown/1.
term_expansion(grow, Terms) :-
    findall(Term, ( between(1, 30, N), member(Term, [grown(N), (:- grown(N))]) ), Terms).

% Heads so wide that the first calls search them.
term_expansion(wide, Clauses) :-
    findall(wide(Term, N), ( between(1, 20, N), length(List, 60), last(List, N), Term =.. [f|List] ), Clauses).

% A clause with a thousand branches.
term_expansion(chain, ( chain(X, Y) :- Body )) :-
    numlist(1, 1000, Numbers),
    foldl({X, Y}/[N, Rest, ( X == N -> Y is -N ; Rest )]>>true, Numbers, Y = none, Body).

grow.
wide.
chain.

%?- aggregate_all(count, grown(_), N).
%@ N = 30.
%?- functor(_T, f, 60), arg(60, _T, 7), call_cleanup(wide(_T, A), Last = true).
%@ A = 7, Last = true.
%?- chain(1, A), chain(1000, B), chain(1001, C).
%@ A = -1, B = -1000, C = none.

% Code that names an abolished predicate finds its next definition, however many others come and go.
uses(X) :- passing(X).

%?- assertz(passing(1)), uses(A), abolish(passing/1),
%   forall(between(1, 3000, _I), ( atom_concat(p, _I, _P), assertz(_P), abolish(_P/0) )),
%   assertz(passing(2)), uses(B).
%@ A = 1, B = 2.
