% Rules, guards, waking and the store.

:- use_module(library(chr)).
:- use_module('../support/chr_sets').

:- chr_constraint gcd/1, pair/1, duel/1.

gcd(0) <=> true.
gcd(N) \ gcd(M) <=> N =< M | R is M mod N, gcd(R).

%?- gcd(12), gcd(18).
%@ gcd(6).
%?- ( gcd(4) ; gcd(9) ), gcd(6).
%@ gcd(2).
%@ gcd(3).
%?- catch(( gcd(4), throw(out) ), out, true), gcd(6).
%@ gcd(6).

% The active constraint tries the heads from the left, and its partners from the newest.
pair(X), pair(Y) ==> write(X-Y), nl.

%?- pair(1), pair(2), pair(3).
%@ 2-1
%@ 1-2
%@ 3-2
%@ 3-1
%@ 2-3
%@ 1-3
%@ pair(3), pair(2), pair(1).

% But it tries a head to remove before one to keep.
duel(_) \ duel(_) <=> true.

%?- duel(old), duel(new).
%@ duel(old).

% Matching binds nothing, and a binding wakes the constraint.
:- chr_constraint shape/1, twin/2, leq/2.

shape(f(X, X)) <=> write(same), nl.
twin(X, _), twin(X, _) <=> true.

%?- shape(X).
%@ shape(X).
%?- shape(X), X = f(A, B), write(apart), nl, A = B.
%@ apart
%@ same
%@ X = f(B, B), A = B.
%?- twin(g(X), 1), twin(g(Y), 2), X = Y.
%@ X = Y.
%?- twin(1, a), twin(1.0, b).
%@ twin(1.0, b), twin(1, a).

leq(X, X) <=> true.
leq(X, Y), leq(Y, X) <=> X = Y.
leq(X, Y) \ leq(X, Y) <=> true.
leq(X, Y), leq(Y, Z) ==> leq(X, Z).

%?- leq(A, B), leq(B, C), leq(C, A), \+ attvar(A).
%@ A = B, B = C.
%?- leq(A, B), dif(A, B), leq(B, A).
%@ false.

% A copy of a variable has copies of its constraints.
%?- findall(X-Y, leq(X, Y), [A-B]), leq(B, A).
%@ A = B.
%?- leq(X, Y), copy_term(X-Y, A-B), A = B.
%@ A = B, leq(X, Y).
%?- leq(X, Y), copy_term(X, Z, Goals).
%@ Goals = [], leq(X, Y).

% A propagation rule does not fire again when its constraints wake.
:- chr_constraint seen/1, met/1, often/1.

seen(X) ==> X \== never | write(once), nl.
seen(X), met(X) ==> write(both), nl.
often(X) ==> X \== never | write(again), nl pragma no_history.

%?- seen(X), met(X), X = f(Y), Y = 1.
%@ once
%@ both
%@ X = f(1), Y = 1, seen(f(1)), met(f(1)).
%?- often(X), X = 1.
%@ again
%@ again
%@ X = 1, often(1).

% A guard cannot bind a variable of the heads, and trying to wakes nothing.
:- chr_constraint one/1, among/2, split/2, alone/0.

one(X) <=> X = 1 | true.
among(X, List) <=> member(X, List) | true.
split(Pair, Left) <=> Pair = First-_ | Left = First.
alone ==> \+ find_chr_constraint(one(_)) | write(alone), nl.

%?- \+ \+ ( freeze(X, write(woken)), one(X) ).
%@ true.
%?- one(X).
%@ one(X).
%?- one(X), X = 1.
%@ X = 1.
%?- among(X, [a, Y, X]).
%@ true.
%?- split(P, Left), P = a-b.
%@ P = a-b, Left = a.
%?- alone.
%@ alone
%@ alone.
%?- one(2), alone.
%@ one(2), alone.

% A passive head is only a partner.
:- chr_constraint ask/1, fact/1, note/1.

ask(X), fact(X) # passive <=> true.
ask(X), note(X) # Id <=> true pragma passive(Id).

%?- fact(1), ask(1), note(2), ask(2).
%@ true.
%?- ask(1), fact(1), note(1).
%@ ask(1), fact(1), note(1).

% A body is any goal, and its cut is its own.
:- chr_constraint choose/1, first/1, run/1, each/0.

choose(X) <=> ( X = 1 ; X = 2, gcd(5) ).
each, fact(_) ==> member(_, [a, b]), !.
first(X) <=> member(X, [a, b]), !.
run(Goal) <=> Goal.

%?- choose(X).
%@ X = 1.
%@ X = 2, gcd(5).
%?- first(X), run(gcd(3)), fact(1), each.
%@ X = a, gcd(3), fact(1), each.

% A declaration may follow its rules, and a rule may stand among a predicate's clauses.
colour(red).
early(X) <=> colour(X).
colour(green).
:- chr_constraint early/1.

%?- early(X).
%@ X = red.
%@ X = green.

% One unification makes two keys ground, and the first constraint that wakes finds the second.
:- chr_constraint want/1, stock/1.

want(X), stock(X) <=> true.
want(X) <=> nonvar(X) | fail.

%?- numlist(1, 20, _L), maplist(stock, _L), want(_A), stock(_B), _A-_B = new-new, maplist(want, _L).
%@ true.

% The trace goes to standard error.
%?- with_output_to(string(_Text), ( chr_trace, gcd(4), gcd(8), chr_notrace, gcd(2) ),
%                  [capture([user_error])]),
%   write(_Text).
%@ CHR: gcd(4) \ gcd(8) <=> 4=<8 | R is 8 mod 4, gcd(R)
%@ CHR: gcd(0) <=> true
%@ gcd(2).

% Looking at the store.
%?- element(a), element(b), element(a).
%@ element(b), element(a), chr_sets:count(2).
%?- \+ \+ ( element(a), gcd(2), forall(current_chr_constraint(M:C), ( print(M:C), nl )) ).
%@ chr_sets:element(a)
%@ chr_sets:count(1)
%@ user:gcd(2)
%@ true.
%?- findall(C, ( element(a), gcd(2), current_chr_constraint(C) ), Cs).
%@ Cs = [gcd(2)].
%?- findall(N, ( element(a), find_chr_constraint(count(N)) ), Ns).
%@ Ns = [1].
%?- \+ \+ ( element('A'), chr_show_store(chr_sets) ).
%@ element('A')
%@ count(1)
%@ true.
%?- chr_show_store(_).
%@ error: arguments are not sufficiently instantiated
%?- set_prolog_flag(chr_toplevel_show_store, false), gcd(3).
%@ true.
