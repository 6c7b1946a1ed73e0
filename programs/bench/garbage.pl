% Garbage collection: a deterministic loop makes short-lived terms while a large list stays live.

top :-
    numlist(1, 50000, Live),
    churn(150, 0, Sum),
    Sum =:= 150 * 125250,
    sum_list(Live, 1250025000).

churn(0, Sum, Sum) :- !.
churn(Rounds, Sum0, Sum) :-
    records(500, Records),
    total(Records, Sum0, Sum1),
    Left is Rounds - 1,
    churn(Left, Sum1, Sum).

records(0, []) :- !.
records(N, [N-item(N, N, N)|Records]) :-
    M is N - 1,
    records(M, Records).

total([], Sum, Sum).
total([N-_|Records], Sum0, Sum) :-
    Sum1 is Sum0 + N,
    total(Records, Sum1, Sum).

%?- top.
%@ true.
