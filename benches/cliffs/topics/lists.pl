% Lists, sorting, ordered sets, pairs and options.

:- use_module(library(ordsets)).
:- use_module(library(pairs)).
:- use_module(library(option)).

workload(is_list, N) :- numlist(1, N, L), timed(( is_list(L), proper_length(L, N) )).
workload(length, N) :- numlist(1, N, L), timed(( length(L, Count), length(New, Count) )), New = L.
workload(length_small, N) :- repeated(N, ( length([a, b, c], Count), length(_, Count) )).
workload(member, N) :- numlist(1, N, L), timed(member(N, L)).
workload(member_pair, N) :- ascending_pairs(N, L), timed(member(N-V, L)), V == N.
workload(member_small, N) :- repeated(N, member(c, [a, b, c])).
workload(memberchk, N) :- numlist(1, 200, L), repeated(N, memberchk(200, L)).
workload(memberchk_atom, N) :- words(200, L), repeated(N, \+ memberchk(none, L)).
workload(memberchk_pair, N) :- ascending_pairs(200, L), repeated(N, memberchk(200-V, L)), V == 200.
workload(memberchk_string, N) :- words(200, W), maplist(atom_string, W, L), repeated(N, \+ memberchk("none", L)).
workload(memberchk_state, N) :-
    findall([a, b, I], between(1, 200, I), L), repeated(N, memberchk([a, b, 200], L)).
workload(memberchk_small, N) :- repeated(N, memberchk(c, [a, b, c])).
workload(append, N) :- numlist(1, N, L), timed(append(L, [end], M)), last(M, end).
workload(append_splitting, N) :- numlist(1, N, L), timed(append(_, [Last], L)), Last == N.
workload(append_lists, N) :- copies(N, [a, b], Ls), timed(append(Ls, L)), length(L, Count), Count =:= 2 * N.
workload(prefix, N) :- numlist(1, N, L), timed(prefix(L, L)).
workload(nextto, N) :- numlist(1, N, L), timed(nextto(X, N, L)), X =:= N - 1.
workload(last, N) :- numlist(1, N, L), timed(last(L, N)).
workload(select, N) :- numlist(1, N, L), timed(( select(N, L, _), select(N, L, x, M) )), last(M, x).
workload(selectchk, N) :- numlist(1, N, L), timed(( selectchk(N, L, _), selectchk(N, L, x, M) )), last(M, x).
workload(delete, N) :- ascending_pairs(N, L), timed(delete(L, 1-_, [2-2|_])).
workload(subseq, N) :- numlist(1, 30, L), timed(call_nth(subseq(L, _, _), N)).
workload(nth, N) :- numlist(1, 200, L), repeated(N, ( nth0(150, L, 151), nth1(150, L, 150) )).
workload(nth_small, N) :- repeated(N, nth1(2, [a, b, c], X)), X == b.
workload(nth_searching, N) :- numlist(1, N, L), timed(( nth0(I, L, N), nth1(J, L, N) )), I + 1 =:= J.
workload(nth_with_rest, N) :- numlist(1, N, L), timed(( nth1(N, L, _, R), nth0(I, L, N, R) )), I =:= N - 1.
workload(same_length, N) :- numlist(1, N, L), timed(same_length(L, M)), length(M, N).
workload(reverse, N) :- numlist(1, N, L), timed(reverse(L, R)), R = [N|_].
workload(permutation, N) :- numlist(1, 12, L), timed(call_nth(permutation(L, _), N)).
workload(flatten, N) :- copies(N, [a, [b, []]], L), timed(flatten(L, [a, b, a|_])).
workload(clumped, N) :- findall(K, ( between(1, N, I), K is I // 3 ), L), timed(clumped(L, [0-2, 1-3|_])).
workload(max_member, N) :- shuffled(N, L), timed(( max_member(N, L), min_member(1, L) )).
workload(max_member_by, N) :- shuffled(N, L), timed(( max_member(=<, N, L), min_member(=<, 1, L) )).
workload(sum_list, N) :- numlist(1, N, L), timed(( sum_list(L, Sum), sumlist(L, Sum) )).
workload(max_list, N) :- shuffled(N, L), timed(( max_list(L, N), min_list(L, 1) )).
workload(numlist, N) :- timed(numlist(1, N, L)), length(L, N).
workload(numlist_small, N) :- repeated(N, numlist(1, 3, [1, 2, 3])).
workload(is_set, N) :- words(N, L), timed(is_set(L)).
workload(list_to_set, N) :- words(N, L), append(L, L, Twice), timed(list_to_set(Twice, Set)), Set == L.
workload(list_to_set_small, N) :- repeated(N, list_to_set([b, a, b, c], [b, a, c])).
workload(intersection, N) :- shuffled(N, L), numlist(1, 50, M), timed(intersection(L, M, [_|_])).
workload(union, N) :- shuffled(N, L), numlist(1, 50, M), timed(union(L, M, U)), last(U, 50).
workload(subtract, N) :- shuffled(N, L), numlist(2, 50, M), timed(subtract(L, M, R)), memberchk(1, R).
workload(subset, N) :- copies(N, 50, L), numlist(1, 50, M), timed(subset(L, M)).

workload(sort_integers, N) :- shuffled(N, L), timed(sort(L, [1|_])).
workload(sort_floats, N) :- shuffled(N, L), findall(F, ( member(I, L), F is I / 2.0 ), M), timed(msort(M, [0.5|_])).
workload(sort_atoms, N) :- words(N, L), timed(msort(L, [w1|_])).
workload(sort_strings, N) :- words(N, W), maplist(atom_string, W, L), timed(msort(L, ["w1"|_])).
workload(sort_compounds, N) :- shuffled_pairs(N, L), timed(sort(L, [1-1|_])).
workload(sort_lists, N) :- shuffled(N, L), findall([a, b, I], member(I, L), M), timed(sort(M, [[a, b, 1]|_])).
workload(sort_sorted, N) :- ascending_pairs(N, L), timed(sort(L, Sorted)), Sorted == L.
workload(sort_reversed, N) :- ascending_pairs(N, L), reverse(L, R), timed(sort(R, Sorted)), Sorted == L.
workload(sort_after_adding_one, N) :- ascending_pairs(N, L), timed(msort([N-0|L], [1-1|_])).
workload(sort_small, N) :- repeated(N, sort([c, a, b], [a, b, c])).
workload(sort_by_argument, N) :- shuffled_pairs(N, L), timed(sort(2, @>=, L, [N-N|_])).
workload(sort_by_argument_small, N) :- repeated(N, sort(0, @>=, [1, 3, 2], [3, 2, 1])).
workload(keysort, N) :- shuffled_pairs(N, L), timed(keysort(L, [1-1|_])).
workload(predsort, N) :- shuffled(N, L), timed(predsort(compare, L, [1|_])).
workload(locale_sort, N) :- words(N, L), timed(locale_sort(L, [w1|_])).

workload(is_ordset, N) :- numlist(1, N, L), timed(( is_ordset(L), \+ ord_empty(L), ord_seteq(L, L) )).
workload(list_to_ord_set, N) :- shuffled(N, L), timed(list_to_ord_set(L, [1|_])).
workload(ord_memberchk, N) :- numlist(1, 200, L), repeated(N, ord_memberchk(150, L)).
workload(ord_memberchk_pair, N) :- ascending_pairs(200, L), repeated(N, ord_memberchk(150-150, L)).
workload(ord_add_element, N) :- ascending_pairs(N, L), timed(ord_add_element(L, N-x, M)), last(M, N-x).
workload(ord_del_element, N) :- numlist(1, N, L), timed(( ord_del_element(L, N, M), ord_selectchk(N, L, M) )).
workload(ord_subset, N) :- multiples(N, 2, A), multiples(N, 1, B), timed(ord_subset(A, B)).
workload(ord_disjoint, N) :-
    multiples(N, 2, A), maplist(succ, A, B), timed(( ord_disjoint(A, B), \+ ord_intersect(A, B) )).
workload(ord_intersection, N) :-
    multiples(N, 2, A), multiples(N, 3, B),
    timed(( ord_intersection(A, B, C), ord_intersect(A, B, C), ord_intersection([A, B], C),
            ord_intersection(A, B, C, [3|_]) )).
workload(ord_union, N) :-
    multiples(N, 2, A), multiples(N, 3, B), timed(( ord_union(A, B, C), ord_union(A, B, C, [3|_]) )).
workload(ord_union_of_many, N) :- shuffled(N, L), findall([I], member(I, L), Sets), timed(ord_union(Sets, [1, 2|_])).
workload(ord_subtract, N) :- multiples(N, 2, A), multiples(N, 3, B), timed(ord_subtract(A, B, [2, 4, 8|_])).
workload(ord_symdiff, N) :- multiples(N, 2, A), multiples(N, 3, B), timed(ord_symdiff(A, B, [2, 3, 4, 8|_])).

workload(pairs_keys_values, N) :-
    ascending_pairs(N, L), timed(( pairs_keys(L, K), pairs_values(L, V), pairs_keys_values(M, K, V) )), M == L.
workload(group_pairs_by_key, N) :-
    findall(K-I, ( between(1, N, I), K is I // 3 ), L), timed(group_pairs_by_key(L, [0-[1, 2]|_])).
workload(transpose_pairs, N) :- shuffled_pairs(N, L), timed(transpose_pairs(L, [1-1|_])).
workload(map_list_to_pairs, N) :- numlist(1, N, L), timed(map_list_to_pairs(succ, L, [2-1|_])).

workload(option, N) :- options(L), repeated(N, ( option(depth(3), L), option(width(W), L, 80) )), W == 80.
workload(select_option, N) :-
    options(L), repeated(N, ( select_option(depth(3), L, M), select_option(width(W), M, _, 80) )), W == 80.
workload(merge_options, N) :- options(L), repeated(N, merge_options([depth(4)], L, M)), memberchk(depth(4), M).
workload(meta_options, N) :- options(L), repeated(N, meta_options(==(hook), user:L, [_|_])).

multiples(N, Factor, Set) :- findall(I, ( between(1, N, I), I mod Factor =:= 0 ), Set).

options([quoted(true), colour(red), hook(write), depth(3), last(no)]).
