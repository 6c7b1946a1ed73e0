% Control constructs, exceptions, limits, and collecting solutions.

:- use_module(library(aggregate)).
:- use_module(library(solution_sequences)).

workload(true_and_fail, N) :- repeated(N, ( fail ; false ; true, otherwise )).
workload(repeat, N) :- State = count(0), timed(( repeat, bump(State, Count), Count == N )).
workload(between, N) :- timed(( between(1, inf, I), I >= N )).
workload(call, N) :- Goal = succ(1, X), repeated(N, call(Goal)), X == 2.
workload(call_with_arguments, N) :- each(I, N, call(plus(1), I, X)), X > N.
workload(call_qualified, N) :- Goal = lists:last([a, b]), repeated(N, call(Goal, X)), X == b.
workload(call_built_goal, N) :- each(I, N, ( Goal =.. [double, I, X], Goal )), X =:= 2 * N.
workload(call_arithmetic, N) :- each(I, N, ( same(X is I + 1, Goal), Goal )), X > N.
workload(call_if_then_else, N) :-
    each(I, N, ( same(( I > 0 -> double(I, X) ; X = 0 ), Goal), Goal )), X =:= 2 * N.
workload(call_generator_and_test, N) :-
    same(( between(1, N, I), J is I * 2, J mod 3 =:= 0, I + 3 > N ), Goal), timed(Goal).
workload(call_long_conjunction, N) :-
    copies(N, double(1, _), Goals), foldl(conjoin, Goals, true, Goal), timed(Goal).
workload(apply, N) :- each(I, N, apply(double, [I, X])), X =:= 2 * N.
workload(negation, N) :- each(I, N, ( \+ double(I, 1), not(double(I, 3)) )).
workload(once_and_ignore, N) :- repeated(N, ( once(member(X, [a, b])), ignore(X = c) )), X == a.
workload(soft_cut, N) :- repeated(N, ( member(X, [a, b]) *-> X == b ; fail )).
workload(forall, N) :- numlist(1, N, L), timed(forall(member(X, L), X > 0)).
workload(deep_recursion, N) :- timed(depth(N, Depth)), Depth == N.
workload(deep_choice_points, N) :- timed(choices(N)).
workload(deep_backtracking, N) :- timed(aggregate_all(count, count_down(N, _), N)).
workload(catch, N) :- each(I, N, catch(double(I, X), _, fail)), X > N.
workload(catch_with_backtrace, N) :- each(I, N, catch_with_backtrace(double(I, X), _, fail)), X > N.
workload(throw, N) :- each(I, N, catch(throw(found(I)), found(X), true)), X == N.
workload(throw_from_deep, N) :- timed(catch(throw_below(N), bottom, true)).
workload(throw_while_deep, N) :- timed(throw_at_each_level(N)).
workload(nested_catch, N) :- timed(nested_catch(N)).
workload(rethrow, N) :- timed(catch(rethrow(N), bottom, true)).
workload(type_error, N) :- repeated(N, catch(atom_length(f(x), _), error(E, _), true)), nonvar(E).
workload(evaluation_error, N) :- each(I, N, catch(_ is I / 0, error(E, _), true)), nonvar(E).
workload(unknown_procedure, N) :-
    same(no_such_predicate, Goal), repeated(N, catch(Goal, error(E, _), true)), nonvar(E).
workload(setup_call_cleanup, N) :- each(I, N, setup_call_cleanup(true, double(I, X), true)), X > N.
workload(cleanup_on_cut, N) :- repeated(N, once(call_cleanup(member(X, [a, b]), true))), X == a.
workload(cleanup_with_catcher, N) :-
    repeated(N, ( setup_call_catcher_cleanup(true, true, exit, true), call_cleanup(true, _, true) )).
workload(nested_cleanup, N) :- timed(nested_cleanup(N)).
workload(time_limit, N) :- each(I, N, call_with_time_limit(10, double(I, X))), X > N.
workload(inference_limit, N) :- repeated(N, call_with_inference_limit(depth(5, _), 100, R)), R == !.
workload(under_inference_limit, N) :- timed(call_with_inference_limit(depth(N, N), 100000000, !)).
workload(depth_limit, N) :- repeated(N, call_with_depth_limit(depth(5, _), 100, R)), integer(R).
workload(under_depth_limit, N) :- timed(call_with_depth_limit(depth(N, N), 100000000, _)).
workload(with_mutex, N) :- each(I, N, with_mutex(lock, double(I, X))), X > N.
workload(time, N) :- repeated(N, time(true)).

workload(findall, N) :- timed(findall(p(I, a), between(1, N, I), L)), length(L, N).
workload(findall_small, N) :- repeated(N, findall(X, member(X, [a, b, c]), L, [d])), length(L, 4).
workload(findall_empty, N) :- repeated(N, findall(X, member(X, []), [])).
workload(findall_large_answers, N) :-
    numlist(1, N, L), timed(findall(L, between(1, 10, _), [Copy|_])), Copy == L.
workload(findall_nested, N) :- timed(nested_findall(N)).
workload(bagof, N) :- shuffled(N, L), timed(bagof(X, member(X, L), Bag)), Bag == L.
workload(bagof_small, N) :- repeated(N, bagof(X, member(X, [b, a, c]), [b|_])).
workload(bagof_groups, N) :-
    shuffled_pairs(N, L), timed(findall(K, bagof(V, member(K-V, L), _), Keys)), length(Keys, N).
workload(bagof_open_groups, N) :-
    shuffled(N, L), timed(findall(K, bagof(x, open_key(L, K), _), Keys)), length(Keys, N).
workload(bagof_beside_large_term, N) :-
    numlist(1, N, L), timed(forall(between(1, 10, _), bagof(X, first(L, X), [1]))).
workload(setof, N) :- shuffled_pairs(N, L), timed(setof(K, V^member(K-V, L), [1|_])).
workload(setof_small, N) :- repeated(N, setof(X, Y^member(X-Y, [b-1, a-2, c-3]), [a, b, c])).
workload(setof_conjunction, N) :-
    timed(setof(Y, X^( between(1, N, X), Y is X mod 7, Y > 0 ), Set)), length(Set, 6).
workload(aggregate_all_count, N) :- timed(aggregate_all(count, between(1, N, _), N)).
workload(aggregate_all_sum, N) :- timed(aggregate_all(sum(I), between(1, N, I), S)), S > N.
workload(aggregate_all_max, N) :- timed(aggregate_all(max(I), between(1, N, I), N)).
workload(aggregate_all_witness, N) :-
    shuffled(N, L), timed(aggregate_all(min(X, at(X)), member(X, L), min(1, at(1)))).
workload(aggregate_all_bag_and_set, N) :-
    shuffled(N, L),
    timed(( aggregate_all(bag(X), member(X, L), L), aggregate_all(set(Y), member(Y, L), [1|_]) )).
workload(aggregate_all_compound, N) :-
    timed(aggregate_all(r(count, max(I), sum(I)), between(1, N, I), r(N, N, _))).
workload(aggregate_all_conjunction, N) :-
    timed(aggregate_all(count, ( between(1, N, I), J is I * I, J mod 2 =:= 0 ), C)), C =:= N // 2.
workload(aggregate_all_small, N) :- repeated(N, aggregate_all(count, member(_, [a, b, c]), 3)).
workload(aggregate_all_distinct, N) :- timed(aggregate_all(count, I, between(1, N, I), N)).
workload(aggregate, N) :-
    shuffled_pairs(N, L), timed(forall(aggregate(sum(V), member(K-V, L), Sum), Sum == K)).
workload(aggregate_distinct, N) :- timed(aggregate(max(I), I, between(1, N, I), N)).
workload(foreach, N) :- timed(foreach(between(1, N, I), I > 0)).
workload(free_variables, N) :- repeated(N, free_variables(Y^p(X, Y, Z), X, [], Vars)), Vars == [Z].
workload(limit, N) :- timed(findall(I, limit(N, between(1, inf, I)), L)), length(L, N).
workload(offset, N) :- timed(offset(N, between(0, inf, I))), I == N.
workload(call_nth, N) :- timed(call_nth(between(1, inf, I), N)), I == N.
workload(distinct, N) :- timed(findall(I, distinct(between(1, N, I)), L)), length(L, N).
workload(distinct_witness, N) :-
    shuffled_pairs(N, L), timed(findall(K, distinct(K, member(K-_, L)), Keys)), length(Keys, N).
workload(reduced, N) :-
    timed(( forall(reduced(between(1, N, _)), true), forall(reduced(I, between(1, N, I), []), true) )).
workload(order_by, N) :- shuffled(N, L), timed(findall(X, order_by([desc(X)], member(X, L)), [N|_])).
workload(group_by, N) :- shuffled_pairs(N, L), timed(forall(group_by(K, V, member(K-V, L), B), B == [K])).
workload(findnsols, N) :- timed(forall(findnsols(5, I, between(1, N, I), L), is_list(L))).
workload(findnsols_with_tail, N) :- timed(findnsols(N, I, between(1, inf, I), L, [])), length(L, N).

same(X, X).

double(X, Y) :- Y is 2 * X.

first([X|_], X).

conjoin(Goal, Goals, (Goal, Goals)).

open_key(Numbers, key(X, _)) :- member(X, Numbers).

bump(State, Count) :- arg(1, State, Old), Count is Old + 1, nb_setarg(1, State, Count).

depth(0, 0) :- !.
depth(N, Depth) :- M is N - 1, depth(M, Below), Depth is Below + 1.

choices(0) :- !.
choices(N) :- member(_, [a, b]), M is N - 1, choices(M).

count_down(N, N).
count_down(N, X) :- N > 1, M is N - 1, count_down(M, X).

throw_below(0) :- throw(bottom).
throw_below(N) :- M is N - 1, throw_below(M), double(M, _).

throw_at_each_level(0) :- !.
throw_at_each_level(N) :- catch(throw(N), N, true), M is N - 1, throw_at_each_level(M), double(M, _).

nested_catch(0) :- !.
nested_catch(N) :- M is N - 1, catch(nested_catch(M), _, fail).

rethrow(0) :- throw(bottom).
rethrow(N) :- M is N - 1, catch(rethrow(M), Ball, throw(Ball)).

nested_cleanup(0) :- !.
nested_cleanup(N) :- M is N - 1, setup_call_cleanup(true, nested_cleanup(M), true).

nested_findall(0) :- !.
nested_findall(N) :- M is N - 1, findall(M, nested_findall(M), [M]).
