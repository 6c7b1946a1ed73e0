% Clauses that are too large or too deep to compile in one piece.

% Body is Inner inside Count copies of a construct.
nest(0, _, Body, Body) :- !.
nest(Count, Shape, Inner, Body) :-
    shape(Shape, Inner, Outer),
    Left is Count - 1,
    nest(Left, Shape, Outer, Body).

shape(right, Goal, (atom(a), Goal)).
shape(left, Goal, (Goal, atom(a))).
shape(disjunction, Goal, (fail ; Goal)).
shape(condition, Goal, (fail -> true ; Goal)).

% The cut at the bottom still cuts the whole clause.
answers(Count, Shape, Asserted, Called) :-
    nest(Count, Shape, ( member(X, [1, 2]), ! ), Body),
    retractall(huge(_)),
    assertz((huge(X) :- Body)),
    assertz(huge(cut_away)),
    findall(X, huge(X), Asserted),
    findall(X, Body, Called).
%?- forall(( member(_N, [100, 1000, 200000]), shape(_Shape, _, _) ), answers(_N, _Shape, [1], [1])).
%@ true.

% More variables than there are registers.
%?- length(_In, 5000), reverse(_In, _Out), assertz((mirror(_In, _R) :- atom(a), _R = _Out)),
%       numlist(1, 5000, _L), mirror(_L, _M), reverse(_M, _L).
%@ true.

% A long expression.
%?- numlist(1, 10000, _L), foldl(add, _L, _X, _Sum), assertz((total(_X, _T) :- _T is _Sum)),
%       total(1, T).
%@ T = 50005001.
add(N, Sum, Sum + N).

% The same, once the rules have run often enough to be compiled.
often(Goal) :- forall(between(1, 17, _), Goal).

%?- forall(( member(_N, [100, 1000, 20000]), shape(_Shape, _, _) ),
%          ( answers(_N, _Shape, _, _), often(findall(_X, huge(_X), [1])) )).
%@ true.
%?- numlist(1, 5000, _L), reverse(_L, _M), often(mirror(_L, _M)), often(total(1, 50005001)).
%@ true.
