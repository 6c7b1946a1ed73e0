% Tabled negation, and what is told of an answer that is undefined. large/random_negation.pl has the semantics.

:- table p/0, q/0, r/1, shape/1.
p :- tnot(q).
q :- tnot(p).
r(1) :- p.
r(2) :- p.
r(2) :- q, undefined.
r(3).
shape(f(_)) :- p.

truth(Goal, Truth) :-
    findall(Condition, call_delays(Goal, Condition), Conditions),
    ( Conditions == [] -> Truth = false ; memberchk(true, Conditions) -> Truth = true ; Truth = undefined ).

%?- X = 1, tnot(p).
%@ % WFS residual program
%@     p :-
%@         tnot(q).
%@     q :-
%@         tnot(p).
%@ X = 1, tnot(p).
%?- undefined.
%@ undefined.
%?- findall(_X-_Why, call_delays(r(_X), _Why), Answers).
%@ Answers = [1-r(1), 2-r(2), 3-true].
%?- findall(_Why, call_delays(( p, r(3), tnot(p) ), _Why), [Why]).
%@ Why = (p, tnot(p)).
%?- findall(_X-_Why, call_delays(shape(_X), _Why), [Answer]).
%@ Answer = f(_A)-shape(f(_A)).
%?- findall(_Clauses, call_residual_program(r(2), _Clauses), [Clauses]).
%@ Clauses = [(r(2):-p;q, undefined), (p:-tnot(q)), (q:-tnot(p))].
%?- delays_residual_program(tnot(q), Clauses), delays_residual_program(true, None).
%@ Clauses = [(q:-tnot(p)), (p:-tnot(q))], None = [].
%?- findall(_X-_Body, answer_residual(r(_X), _Body), Bodies).
%@ Bodies = [1-p, 2-(p;q, undefined), 3-true].
%?- truth(tnot(r(_)), A), truth(tnot(r(4)), B), truth(tnot(shape(_)), C).
%@ A = false, B = true, C = undefined.
%?- set_prolog_flag(toplevel_list_wfs_residual_program, false), r(1).
%@ undefined.

% An answer stays undefined when its table goes, and a table goes with those in its conditions.
%?- set_prolog_flag(toplevel_list_wfs_residual_program, true), p, abolish_all_tables, garbage_collect.
%@ undefined.
%?- truth(r(1), _), current_table(r(1), _), abolish_table_subgoals(q), findall(_Goal, current_table(_Goal, _), Left).
%@ Left = [].

% A goal that is not tabled is tried only until it is true, and anew each time.
:- dynamic fact/1.

%?- \+ tnot(repeat), tnot(fact(1)), assertz(fact(1)), \+ tnot(fact(1)), dif(_X, 1), not_exists(fact(_X)).
%@ true.
%?- truth(not_exists(( p, q )), A), truth(not_exists(( p, fail )), B), truth(tabled_call(p), C).
%@ A = C, C = undefined, B = true.
%?- catch(tnot(_), error(E, _), true).
%@ E = instantiation_error.

% A positive loop supports nothing, though each of its answers has had a condition that held up.
:- table a/0, b/0, c/0, d/0.
a :- tnot(c).
a :- b.
b :- a.
c :- tnot(d).
d :- tnot(a), fail.

%?- maplist(truth, [a, b, c, d], Truths).
%@ Truths = [false, false, true, false].

% An exception leaves no delayed answer behind.
:- dynamic armed/0.
:- table e/0, f/0.
e :- tnot(f), ( retract(armed) -> throw(stop) ; true ).
f :- tnot(e).

%?- assertz(armed), catch(e, stop, true), \+ current_table(f, _), truth(e, Truth).
%@ Truth = undefined.

% Answer modes. The best answer cannot be given if the one that displaced it turns out false.
:- table cost(min), votes(sum), lost(min), g/0, h/0.
cost(5) :- p.
cost(3).
votes(1) :- p.
votes(2).
lost(5).
lost(3) :- tnot(g).
g :- tnot(h).
h :- lost(_), fail.

%?- findall(_X-_Why, call_delays(( cost(_X) ; votes(_X) ), _Why), Answers), truth(tnot(cost(5)), Truth).
%@ Answers = [3-true, 3-votes(3)], Truth = true.
%?- catch(lost(_), error(E, _), true).
%@ E = permission_error(modify, incomplete_table, lost/1).

% A change drops only the incremental tables that could have seen it.
:- dynamic price/2 as incremental.
:- table (dear/1, any_dear/0) as incremental, stock/1 as (dynamic, incremental), grows/1 as incremental.
price(tea, 3).
price(gold, 900).
dear(Item) :- flag(runs, N, N + 1), price(Item, Price), Price > 100.
any_dear :- member(Item, [tea, gold]), dear(Item).
grows(N) :- aggregate_all(count, price(_, _), N), assertz(price(N, 0)).

%?- any_dear, retract(price(gold, _)), \+ any_dear, flag(runs, Runs, Runs).
%@ Runs = 3.
%?- assertz(price(tea, 200)), any_dear, retractall(price(_, _)), \+ any_dear.
%@ true.
%?- \+ stock(_), assertz(stock(a)), stock(X), predicate_property(stock(_), incremental).
%@ X = a.
%?- grows(A), grows(B).
%@ A = 0, B = 1.
%?- \+ dear(tea), truth(p, _), abolish_nonincremental_tables, current_table(dear(tea), _), \+ current_table(p, _).
%@ true.
