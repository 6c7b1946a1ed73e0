% A stray choice point on a predicate does not keep the clauses that came and went after it. If it
% did, each search would pass them all, for some 10^11 steps.

:- dynamic fact/1.
fact(a).
fact(b).

churn(0) :- !.
churn(N) :-
    assertz(fact(N)),
    forall(fact(_), true),
    once(retract(fact(N))),
    M is N - 1,
    churn(M).

%?- fact(X), churn(200000).
%@ X = a.
%@ X = b.
