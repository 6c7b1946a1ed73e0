% How an answer is written.

% Variables show in the order of the query, except those that start with an underscore.
%?- B = 1, A = 2, _Hidden = 3.
%@ B = 1, A = 2.
%?- var(X).
%@ true.

% Variables with one value form a chain.
%?- X = Y, Y = Z.
%@ X = Y, Y = Z.
%?- X = f(a), Y = f(a).
%@ X = Y, Y = f(a).
%?- X = Y, Z = f(X).
%@ X = Y, Z = f(Y).

% A variable without a name gets one only if it repeats.
%?- length(L, 2), L = [_|_T], copy_term(f(_T, _T), C), _T = [1].
%@ L = [_, 1], C = f([_A], [_A]).
%?- X = f(_Named).
%@ X = f(_Named).

% Values read back.
%?- X = 'A b', Y = "s\n", Z = [a, 'B'|c].
%@ X = 'A b', Y = "s\n", Z = [a, 'B'|c].
%?- X = (a :- b), Y = (a, b), Z = (a = b), W = 1 + 2 * 3.
%@ X = (a:-b), Y = (a, b), Z = (a=b), W = 1+2*3.
%?- X = -1, Y = -(1), Z = {a}.
%@ X = -1, Y = - 1, Z = {a}.
%?- numlist(1, 15, L).
%@ L = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15].

% A cyclic term refers to itself by name.
%?- X = f(X).
%@ X = f(X).
%?- L = [a, b|L].
%@ L = [a, b|L].
%?- _C = g(_C), X = f(_C).
%@ X = f(_S1), _S1 = g(_S1).

% A collector adds goals to every answer.
:- residual_goals(notes).
notes --> ( { nb_current(note, Note) } -> [noted(Note)] ; [] ).

%?- b_setval(note, X), dif(X, a).
%@ noted(X), dif(X, a).
