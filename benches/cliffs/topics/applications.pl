% What larger programs use: modules, continuations, dicts, rationals, events and mutable tables.

:- use_module(library(persistency)).
:- use_module(library(record)).
:- use_module(library(settings)).

:- persistent stored(number:integer).
:- record point(x:integer = 0, y:integer = 0).
:- setting(depth, integer, 3, 'How far to look').

:- det(down/1).
:- module_transparent context_loop/1.
:- dynamic rule_for/2, wrapped/1.

down(N) :- ( N =:= 0 -> true ; M is N - 1, down(M) ).

context_loop(N) :- ( N =:= 0 -> context_module(_) ; M is N - 1, context_loop(M) ).

generate(N) :- ( N =:= 0 -> true ; shift(N), M is N - 1, generate(M) ).

generate_if(N) :- ( shift(N), N > 0 -> M is N - 1, generate_if(M) ; true ).

drain(Goal) :- reset(Goal, _, Rest), ( Rest == 0 -> true ; drain(Rest) ).

wrapped(_).

wide_dict(N, Dict) :- ascending_pairs(N, Pairs), dict_pairs(Dict, t, Pairs).

next_number(I, J, I) :- J is I + 1.

nth_lazily(N, [Head|Tail], Element) :- ( N =:= 1 -> Element = Head ; M is N - 1, nth_lazily(M, Tail, Element) ).

add_share(I, Sum0, Sum) :- Sum is Sum0 + 1 rdiv (I mod 50 + 1).

store(Table, Key) :- ht_put(Table, Key, Key).

workload(det_loop, N) :- timed(down(N)).
workload(transparent_loop, N) :- timed(@(context_loop(N), elsewhere)).
workload(generator, N) :- timed(drain(generate(N))).
workload(shift_in_condition, N) :- timed(drain(generate_if(N))).
workload(asserted_rules, N) :-
    forall(between(1, 20, I), assertz((rule_for(I, X) => X = I))),
    each(J, N, ( K is J mod 20 + 1, rule_for(K, _) )).
workload(many_rules, N) :-
    retractall(rule_for(_, _)),
    each(I, N, assertz((rule_for(I, X) => X = I))),
    each(J, N, rule_for(J, _)).
workload(wrapped_call, N) :- wrap_predicate(wrapped(_), same, Inner, Inner), each(I, N, wrapped(I)).
workload(residue_vars, N) :- repeated(N, call_residue_vars(freeze(_, true), _)).
workload(alarms, N) :- repeated(N, ( alarm(100, true, Id), remove_alarm(Id) )).
workload(temporary_module, N) :- repeated(N, in_temporary_module(M, true, assertz(M:fact(1)))).
workload(module_property, N) :- repeated(N, module_property(user, class(_))).
workload(search_path, N) :- repeated(N, once(expand_file_search_path(path(name), _))).
workload(small_dict, N) :- each(I, N, ( put_dict(b, _{a: 1, b: 2}, I, D), get_dict(a, D, _) )).
workload(large_dict, N) :-
    findall(I-I, between(1, N, I), Pairs),
    timed(( dict_pairs(D, t, Pairs), forall(between(1, N, K), get_dict(K, D, _)) )).
workload(rational_sum, N) :- numlist(1, N, L), timed(foldl(add_share, L, 0, _)).
workload(dict_selection, N) :-
    repeated(N, ( _{a: A} :< _{a: 1, b: 2}, select_dict(_{a: A}, _{a: 1, b: 2}, R), del_dict(b, R, _, _) )).
workload(dict_merge, N) :- wide_dict(N, D), timed(( put_dict(D, D, E), D >:< E, dict_keys(E, _), dict_size(E, N) )).
workload(dict_assignment, N) :- wide_dict(N, D), each(I, N, nb_set_dict(I, D, 0)).
workload(mapdict, N) :- wide_dict(N, D), timed(mapdict([_, V, V]>>true, D, _)).
workload(dicts_as_rows, N) :-
    findall(_{id: I, size: 1}, between(1, N, I), Ds),
    timed(( dicts_to_compounds(Ds, [id], dict_fill(null), _), dicts_slice([id], Ds, _), dicts_same_keys(Ds, _) )).
workload(dicts_join, N) :-
    findall(_{id: I, a: 1}, between(1, N, I), As), findall(_{id: I, b: 1}, between(1, N, I), Bs),
    timed(dicts_join(id, As, Bs, _)).
workload(hashtable, N) :- numlist(1, N, L), timed(( ht_new(T), maplist(store(T), L), ht_get(T, 1, _) )).
workload(hashtable_deletion, N) :-
    numlist(1, N, L), ht_new(T), maplist(store(T), L),
    timed(( ht_pairs(T, _), ht_keys(T, _), maplist(ht_del(T), L, _), ht_size(T, 0) )).
workload(nb_rbtree, N) :-
    shuffled(N, Keys), rb_empty(T),
    timed(forall(member(K, Keys), ( nb_rb_insert(T, K, 0), nb_rb_get_node(T, K, Node), nb_rb_set_node_value(Node, K) ))).
workload(record, N) :- each(I, N, ( make_point([x(I)], P), set_y_of_point(I, P, Q), point_y(Q, I) )).
workload(setting, N) :- each(I, N, ( set_setting(depth, I), setting(depth, I) )).
workload(broadcast, N) :- unlisten(clock), listen(clock, tick(_), true), each(I, N, broadcast(tick(I))).
workload(many_listeners, N) :-
    each(I, N, listen(I, tick(I), true)), forall(between(1, N, I), unlisten(I)).
workload(intercept, N) :- timed(intercept_all(I, forall(between(1, N, J), send_signal(J)), I, _)).
workload(intercept_deep, N) :- numlist(1, N, L), timed(intercept(maplist(send_signal, L), _, true)).
workload(lazy_list, N) :- timed(( lazy_list(next_number, 1, L), nth_lazily(N, L, N) )).
workload(message_queue, N) :-
    message_queue_create(Q),
    timed(( forall(between(1, N, I), thread_send_message(Q, I)), forall(between(1, N, I), thread_get_message(Q, I)) )),
    message_queue_destroy(Q).
workload(mutex, N) :- repeated(N, ( mutex_lock(guard), mutex_unlock(guard) )).
workload(concurrent_maplist, N) :- numlist(1, N, L), timed(concurrent_maplist(succ, L, _)).
workload(local_operators, N) :- repeated(N, ( push_operators([op(700, xfx, likes)], Undo), pop_operators(Undo) )).
workload(optparse, N) :-
    repeated(N, opt_parse([[opt(depth), type(integer), longflags([depth])]], ['--depth', '3', file], [depth(3)], _)).
workload(persistency, N) :-
    tmp_file(journal, File), db_attach(File, []),
    each(I, N, assert_stored(I)), db_detach, delete_file(File).
