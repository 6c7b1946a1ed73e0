% Tabling. Answers are sorted, because a table promises no order.

all(Template, Goal, Sorted) :- findall(Template, Goal, List), msort(List, Sorted).

edge(a, b). edge(b, c). edge(c, a). edge(c, d).

:- table left/2, right/2, double/2.
left(X, Y) :- left(X, Z), edge(Z, Y).
left(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).
right(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).
double(X, Y) :- edge(X, Y).

%?- all(Y, left(a, Y), L).
%@ L = [a, b, c, d].
%?- all(Y, right(b, Y), L).
%@ L = [a, b, c, d].
%?- all(X, double(X, d), L).
%@ L = [a, b, c].
%?- aggregate_all(count, double(_, _), N).
%@ N = 12.
%?- all(X, left(X, X), L).
%@ L = [a, b, c].
%?- left(d, _).
%@ false.
%?- predicate_property(left(_, _), tabled), \+ predicate_property(edge(_, _), tabled).
%@ true.

% The last answer leaves no choice point.
%?- call_cleanup(left(a, d), Done = true).
%@ Done = true.

:- table even/1, odd/1.
even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.

%?- all(N, odd(N), L).
%@ L = [1, 3, 5, 7].

% Answers keep their variables and their boxes, and variants count once.
:- table shape/1.
shape(f(X, X, _)).
shape(f(Y, Y, _)).
shape(g(1.5, "text", 123456789012345678901234567890, [a|_])).

%?- findall(S, shape(S), _L), _L =@= [f(_A, _A, _), g(1.5, "text", 123456789012345678901234567890, [a|_])].
%@ true.

% Clauses run once for each variant, until the table is abolished.
:- table counted/1.
counted(_) :- flag(runs, N, N + 1).

%?- flag(runs, _, 0), counted(a), counted(a), counted(_), counted(_), flag(runs, A, A), abolish_table_subgoals(counted(_)), counted(a), flag(runs, B, B), abolish_all_tables, counted(a), flag(runs, C, C).
%@ A = 2, B = 3, C = 4.

% A ground call stops at its first answer.
:- table settled/0.
settled.
settled :- throw(too_far).

%?- settled.
%@ true.

:- table sum//1.
sum(N) --> sum(A), [-], [B], { N is A - B }.
sum(N) --> [N].

%?- phrase(sum(N), [9, -, 3, -, 2]).
%@ N = 4.

% Modes.
road(a, b, 1). road(b, c, 2). road(a, c, 9). road(c, a, 1).

:- table least(_, _, min), route(_, _, lattice(shorter/3)), ends(first, last, max, sum), top(po(>=)).
least(X, Y, D) :- road(X, Y, D).
least(X, Y, D) :- least(X, Z, A), road(Z, Y, B), D is A + B.
route(X, Y, [X, Y]) :- road(X, Y, _).
route(X, Y, [X|P]) :- road(X, Z, _), route(Z, Y, P).
shorter(A, B, C) :- length(A, M), length(B, N), ( M =< N -> C = A ; C = B ).
ends(X, X, X, X) :- member(X, [2, 7, 3]).
top(X) :- member(X, [2, 7, 3]).

%?- all(Y-D, least(a, Y, D), L).
%@ L = [a-4, b-1, c-3].
%?- least(a, c, 9).
%@ false.
%?- route(b, b, P).
%@ P = [b, c, a, b].
%?- ends(A, B, C, D).
%@ A = 2, B = 3, C = 7, D = 12.
%?- top(X).
%@ X = 7.

% A consumer takes its catch, its conditions and its meta-calls with it.
:- table guarded/1, conditional/1, interpreted/1.
guarded(0).
guarded(N) :- catch(( guarded(M), M < 2, throw(next(M)) ), next(K), N is K + 1).
conditional(0).
conditional(N) :- ( conditional(M), member(D, [1, 2]) *-> N is M + D, N < 4 ; fail ).
interpreted(0).
interpreted(N) :- Goal = ( interpreted(M), M < 2, !, N is M + 1 ), call(Goal).

%?- all(N, guarded(N), L).
%@ L = [0, 1, 2].
%?- all(N, conditional(N), L).
%@ L = [0, 1, 2, 3].
%?- all(N, interpreted(N), L).
%@ L = [0, 1, 2].

% An exception drops the tables that it passes, and no others.
:- dynamic armed/0.
:- table fragile/1, outer/1, inner/1.
fragile(1).
fragile(2) :- ( retract(armed) -> throw(stop) ; true ).
outer(1).
outer(N) :- catch(inner(N), stop, N = caught).
inner(N) :- outer(N).
inner(_) :- throw(stop).

%?- abolish_all_tables, assertz(armed), catch(fragile(_), stop, true), all(X, fragile(X), L).
%@ L = [1, 2].
%?- all(X, outer(X), L).
%@ L = [1, caught].

% Aggregation needs a complete table.
:- table wins/1, total/1.
wins(X) :- member(X-Y, [a-b, b-c]), tnot(wins(Y)).
total(N) :- findall(M, total(M), L), length(L, N).

%?- all(X, wins(X), L).
%@ L = [b].
%?- catch(total(_), error(E, _), true).
%@ E = permission_error(access, incomplete_table, total/1).

:- table (fact/1) as dynamic.

%?- assertz(fact(1)), assertz(fact(1)), all(X, fact(X), A), untable(fact/1), all(X, fact(X), B), retractall(fact(_)), table(fact/1).
%@ A = [1], B = [1, 1].

%?- freeze(_X, true), catch(left(_X, _), error(type_error(T, _), _), true).
%@ T = free_of_attvar.
%?- _X = f(_X), catch(left(_X, _), error(type_error(T, _), _), true).
%@ T = acyclic_term.
%?- catch(table(p(_, best)), error(E, _), true).
%@ E = domain_error(tabled_mode, best).
%?- catch(table(p/1 as quick), error(E, _), true).
%@ E = domain_error(table_option, quick).
%?- catch(table(3), error(E, _), true).
%@ E = type_error(table_declaration, 3).

% Incremental tables follow the clauses. Others keep their answers.
:- dynamic road/2 as incremental.
:- dynamic([ferry/2], [incremental(true)]).
:- table route/2 as incremental, old_route/2.
road(a, b).
route(From, To) :- route(From, Via), ( road(Via, To) ; ferry(Via, To) ).
route(From, To) :- road(From, To).
old_route(From, To) :- road(From, To).

%?- setof(_To, route(a, _To), Places), old_route(a, Old).
%@ Places = [b], Old = b.
%?- assertz(road(b, c)), setof(_To, route(a, _To), Places).
%@ Places = [b, c].
%?- assertz(ferry(c, d)), setof(_To, route(a, _To), Places).
%@ Places = [b, c, d].
%?- retract(road(a, b)), \+ route(a, _), old_route(a, Old).
%@ Old = b.

% Long calls and answers share their tails, and stay apart where they differ.
:- table suffix/2.
suffix(List, List).
suffix(List, Rest) :- suffix(List, Longer), Longer = [_|Rest].

long_list(Last, List) :-
    findall(Item, ( between(1, 40, N), member(Item, [N, 1.5, "text", f(_)]) ), List, [Last]).

%?- long_list(a, _A), long_list(b, _B), findall(_Rest, suffix(_A, _Rest), _As),
%   abolish_table_subgoals(suffix(_A, _)), garbage_collect_atoms,
%   findall(_Last, ( suffix(_B, _Rest), last(_Rest, _Last) ), _Lasts), sort(_Lasts, Lasts),
%   length(_As, N), forall(member(_Rest, _As), ( append(_, _Own, _A), _Own =@= _Rest )).
%@ Lasts = [b], N = 162.

% Only the tables whose calls unify are abolished.
:- table noted/1.
noted(X) :- flag(noted, N, N + 1), X = X.

%?- noted(1), noted(2), abolish_table_subgoals(noted(1)), noted(1), noted(2), flag(noted, Runs, Runs).
%@ Runs = 3.
