% Grammar rules and phrase/2,3.

balanced(0) --> [].
balanced(N) --> [a], balanced(M), [b], { N is M + 1 }.
%?- phrase(balanced(N), [a, a, b, b]).
%@ N = 2.
%?- phrase(balanced(N), [a, b, c], Rest).
%@ N = 0, Rest = [a, b, c].
%@ N = 1, Rest = [c].
%?- length(L, 4), phrase(balanced(_), L).
%@ L = [a, a, b, b].

% A string stands for its codes.
greeting --> "hi".
%?- phrase(greeting, L).
%@ L = [104, 105].

% Control constructs.
sign(S) --> ( [-] -> { S = minus } ; [+] -> { S = plus } ; { S = none } ).
either --> [a] | [b].
not_a --> \+ [a], [_].
greedy([X|Xs]) --> [X], !, greedy(Xs).
greedy([]) --> [].
braced(X) --> { member(X, [1, 2]), ! }.
braced(3) --> [].
%?- phrase(( sign(A), sign(B) ), [+]).
%@ A = plus, B = none.
%?- phrase(either, L).
%@ L = [a].
%@ L = [b].
%?- phrase(not_a, [b]), \+ phrase(not_a, [a]).
%@ true.
%?- phrase(greedy(L), [a, b], Rest).
%@ L = [a, b], Rest = [].
%?- phrase(braced(X), []).
%@ X = 1.

% A rule with a cut is steadfast in the rest of its input.
committed --> [a], !.
committed --> [].
%?- phrase(committed, [a], [a]).
%@ false.

% Pushback, call//N and a variable as a body.
peek(X), [X] --> [X].
item(X) --> [X].
twice(Body) --> Body, Body.
%?- phrase(peek(X), [a, b], Rest).
%@ X = a, Rest = [a, b].
%?- phrase(( call(item, X), twice([b]) ), [a|L]).
%@ X = a, L = [b, b].

% Translation, and errors.
%?- dcg_translate_rule((a --> b, c), Clause).
%@ Clause = (a(_A, _B):-b(_A, _C), c(_C, _B)).
%?- catch(phrase(_, []), error(E, _), true).
%@ E = instantiation_error.
%?- catch(phrase(1, []), error(E, _), true).
%@ E = type_error(callable, 1).
%?- catch(phrase(greeting, a), error(E, _), true).
%@ E = type_error(list, a).

% A pushback or the tail of a list may be known only when the rule runs.
look_ahead, Back --> [X], { Back = [X] }.
starting(First, Others) --> [First|Others].
outer:inner:qualified --> [q].

%?- phrase(look_ahead, [a, b], Rest).
%@ Rest = [a, b].
%?- phrase(starting(a, [b]), [a, b, c], Rest).
%@ Rest = [c].
%?- phrase(inner:qualified, Tokens).
%@ Tokens = [q].
%?- catch(dcg_translate_rule((m:(p, [a]) --> q), _), error(E, _), true).
%@ E = type_error(callable, (p, [a])).
