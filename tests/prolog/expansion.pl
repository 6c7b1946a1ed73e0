% Rewriting a program as it loads: hooks, conditional compilation and `=>` rules.

term_expansion(pair(A, B), [half(A), half(B)]).
term_expansion(dropped, []).
term_expansion(word(W), (word --> [W])).
goal_expansion(double(X, Y), Y is X * 2).
goal_expansion(quadruple(X, Z), ( double(X, Y), double(Y, Z) )).

pair(1, 2).
dropped.
word(hello).
nested(L) :- findall(Y, ( member(X, [1, 2]), \+ double(X, 2), quadruple(X, Y) ), L).

%?- half(X).
%@ X = 1.
%@ X = 2.
%?- current_predicate(dropped/0).
%@ false.
%?- phrase(word, L).
%@ L = [hello].
%?- nested(L).
%@ L = [8].
%?- expand_term(pair(a, b), A), expand_term(plain, B).
%@ A = [half(a), half(b)], B = plain.
%?- expand_goal(( a, double(1, X) ; \+ double(2, X) ), G).
%@ G = (a, X is 1*2;\+X is 2*2).
%?- expand_term(X, Y).
%@ X = Y.

% Only the first branch that holds is loaded.
:- if(fail).
branch(first).
:- if(true).
branch(inside_first).
:- else.
branch(inside_first_else).
:- endif.
:- throw(skipped).
:- elif(current_predicate(half/1)).
branch(second).
:- if(fail).
branch(inside_second).
:- else.
branch(inside_second_else).
:- endif.
:- elif(true).
branch(third).
:- else.
branch(last).
:- endif.
%?- branch(X).
%@ X = second.
%@ X = inside_second_else.

% A `=>` rule matches without binding the call, and commits.
size([], N) => N = 0.
size([_|T], N) => size(T, M), N is M + 1.

kind(X, X, K) => K = same.
kind(X, _, K), X == 1 => member(K, [one, unit]).
kind(f(_), _, _) => fail.
kind(_, _, K) => K = other.

%?- size([a, b], N).
%@ N = 2.
%?- catch(size(a, 0), error(E, _), true).
%@ E = existence_error(matching_rule, size(a, 0)).
%?- catch(size([a|_], 1), error(E, _), true).
%@ E = existence_error(matching_rule, size(_, _)).
%?- kind(A, A, K).
%@ K = same.
%?- kind(A, B, K).
%@ K = other.
%?- kind(1, 2, K).
%@ K = one.
%@ K = unit.
%?- kind(f(a), 2, _).
%@ false.
%?- assertz(( added(1) => true )), added(1).
%@ true.

% A fact whose name is => is a fact.
=>(arrow).
%?- =>(X), \+ current_predicate(arrow/0).
%@ X = arrow.

% A hook that binds nothing works on the clause itself, and not on a copy.
:- discontiguous term_expansion/2, goal_expansion/2.
term_expansion((noted(A, B) :- Body), (noted(A, B) :- Body)) :- b_setval(first, A).
goal_expansion(first_argument(X), X = A) :- b_getval(first, A).
noted(_, Y) :- first_argument(Y).
%?- noted(hello, Y).
%@ Y = hello.
