% 7.6 Converting between terms and clauses.

:- include('support.inc').

% 7.6.1 A term to a head.
%?- error(assertz((2.5 :- true)), E).
%@ E = type_error(callable, 2.5).
%?- error(assertz((_ :- true)), E).
%@ E = instantiation_error.

% 7.6.2 A term to a body: a variable in a control construct becomes call/1.
%?- assertz((v1(_G) :- _G)), clause(v1(k), B).
%@ B = call(k).
%?- assertz((v2(_G) :- _G, (_G -> _G ; _G))), clause(v2(k), _B), writeq(_B).
%@ call(k),(call(k)->call(k);call(k))
%@ true.
%?- assertz((v3(_G) :- \+ _G, once(_G))), clause(v3(k), _B), writeq(_B).
%@ \+k,once(k)
%@ true.
%?- assertz((v4(_G, _X) :- (_X = 1 ; _X = 2), _G)), v4(!, Y).
%@ Y = 1.
%@ Y = 2.
%?- error(assertz((v5 :- p ; 3)), E).
%@ E = type_error(callable, (p;3)).
%?- assertz((v6 :- \+ 3)), error(v6, E).
%@ E = type_error(callable, 3).
%?- _G = !, call(((X = 1 ; X = 2), _G)).
%@ X = 1.
%?- call((_G = !, (X = 1 ; X = 2), _G)).
%@ X = 1.
%@ X = 2.

% 7.6.3 A clause to a term: the body keeps its shape.
%?- assertz((s1 :- (p, q), r)), clause(s1, _B), _B == ((p, q), r).
%@ true.
%?- assertz((s2 :- true, true)), clause(s2, _B), _B == (true, true).
%@ true.
%?- assertz((s3(_X) :- _X = k, !)), clause(s3(_Y), _B), var(_Y), _B == (_Y = k, !).
%@ true.
%?- assertz((s4 :- (p -> q))), clause(s4, _B), _B == (p -> q).
%@ true.
