% What larger programs use: modules, continuations, dicts, rationals, JSON, patterns and encodings.

:- use_module(library(http/json)).
:- use_module(library(pcre)).

:- det(down/1).
:- module_transparent context_loop/1.
:- dynamic rule_for/2, wrapped/1.

down(N) :- ( N =:= 0 -> true ; M is N - 1, down(M) ).

context_loop(N) :- ( N =:= 0 -> context_module(_) ; M is N - 1, context_loop(M) ).

generate(N) :- ( N =:= 0 -> true ; shift(N), M is N - 1, generate(M) ).

generate_if(N) :- ( shift(N), N > 0 -> M is N - 1, generate_if(M) ; true ).

drain(Goal) :- reset(Goal, _, Rest), ( Rest == 0 -> true ; drain(Rest) ).

wrapped(_).

records(N, Records) :- findall(_{id: I, name: "a name", scores: [1, 2.5, null]}, between(1, N, I), Records).

add_share(I, Sum0, Sum) :- Sum is Sum0 + 1 rdiv (I mod 50 + 1).

store(Table, Key) :- ht_put(Table, Key, Key).

workload(det_loop, N) :- down(N).
workload(transparent_loop, N) :- elsewhere:context_loop(N).
workload(generator, N) :- drain(generate(N)).
workload(shift_in_condition, N) :- drain(generate_if(N)).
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
workload(json_write, N) :- records(N, Records), timed(atom_json_dict(_, Records, [as(string)])).
workload(json_read, N) :-
    records(N, Records),
    atom_json_dict(Text, Records, [as(string)]),
    timed(atom_json_dict(Text, _, [])).
workload(regex_groups, N) :- repeated(N, re_matchsub("(\\w+)@(\\w+)", "write to ann@host", _, [])).
workload(regex_replace, N) :- repeated(N, re_replace("a+"/g, "o", "banana bandana", _)).
workload(short_hashes, N) :- repeated(N, ( md5_hash(abc, _, []), sha_hash(abc, _, []) )).
workload(base64, N) :- repeated(N, base64('a short text', _)).
workload(uri_encoded, N) :- repeated(N, uri_encoded(query_value, 'a b&c', _)).
workload(hashtable, N) :- numlist(1, N, L), timed(( ht_new(T), maplist(store(T), L), ht_get(T, 1, _) )).
