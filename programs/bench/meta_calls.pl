% Closures, goals built at run time, and exceptions.

top :-
    numlist(1, 8000, Numbers),
    maplist(scale(3), Numbers, Scaled),
    include(even, Scaled, Evens),
    foldl(add, Evens, 0, Sum),
    Sum =:= 3 * 4000 * 4001,
    foldl(count_odd, Numbers, 0, 4000),
    forall(member(N, Numbers), ( Goal = ( even(N) ; N > 0 ), once(Goal) )).

scale(Factor, X, Y) :- Y is Factor * X.
add(X, Sum0, Sum) :- Sum is Sum0 + X.
even(X) :- X mod 2 =:= 0.

count_odd(N, Count0, Count) :-
    catch(( require_even(N), Count = Count0 ), odd(_), Count is Count0 + 1).

require_even(N) :-
    (   even(N)
    ->  true
    ;   throw(odd(N))
    ).

%?- top.
%@ true.
