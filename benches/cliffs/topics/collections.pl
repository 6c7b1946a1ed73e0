% Trees, heaps, sets, tries and graphs.

:- use_module(library(assoc)).
:- use_module(library(rbtrees)).
:- use_module(library(heaps)).
:- use_module(library(nb_set)).
:- use_module(library(ugraphs)).

workload(list_to_assoc, N) :- shuffled_pairs(N, L), timed(list_to_assoc(L, A)), max_assoc(A, N, _).
workload(ord_list_to_assoc, N) :- ascending_pairs(N, L), timed(ord_list_to_assoc(L, A)), max_assoc(A, N, _).
workload(is_assoc, N) :- assoc(N, A), timed(is_assoc(A)).
workload(get_assoc, N) :- assoc(N, A), each(I, N, get_assoc(I, A, I)).
workload(get_assoc_atom, N) :-
    words(N, Keys), pairs_keys_values(L, Keys, Keys), list_to_assoc(L, A), timed(maplist(value_in(A), Keys, Keys)).
workload(get_assoc_compound, N) :-
    findall(p(1, I)-I, between(1, N, I), L), list_to_assoc(L, A), each(I, N, get_assoc(p(1, I), A, I)).
workload(get_assoc_replacing, N) :- assoc(N, A), each(I, N, get_assoc(I, A, I, B, new)), max_assoc(B, N, new).
workload(put_assoc, N) :- shuffled(N, L), timed(( empty_assoc(E), foldl(put_key, L, E, A) )), max_assoc(A, N, _).
workload(put_assoc_compound, N) :-
    shuffled_pairs(N, L), empty_assoc(E), timed(foldl(put_key, L, E, A)), max_assoc(A, N-N, _).
workload(del_assoc, N) :- assoc(N, A), shuffled(N, L), timed(foldl(delete_key, L, A, E)), empty_assoc(E).
workload(del_min_assoc, N) :- assoc(N, A), repeated(N, ( del_min_assoc(A, 1, _, B), del_max_assoc(B, N, _, _) )).
workload(min_assoc, N) :- assoc(N, A), repeated(N, ( min_assoc(A, 1, _), max_assoc(A, N, _) )).
workload(gen_assoc, N) :- assoc(N, A), timed(forall(gen_assoc(K, A, V), K == V)).
workload(assoc_to_list, N) :-
    assoc(N, A), timed(( assoc_to_list(A, [1-1|_]), assoc_to_keys(A, L), assoc_to_values(A, L) )).
workload(map_assoc, N) :- assoc(N, A), timed(( map_assoc(integer, A), map_assoc(succ, A, B) )), min_assoc(B, 1, 2).

workload(list_to_rbtree, N) :- shuffled_pairs(N, L), timed(list_to_rbtree(L, T)), rb_size(T, N).
workload(ord_list_to_rbtree, N) :- ascending_pairs(N, L), timed(ord_list_to_rbtree(L, T)), rb_size(T, N).
workload(is_rbtree, N) :- rbtree(N, T), timed(is_rbtree(T)).
workload(rb_lookup, N) :- rbtree(N, T), each(I, N, rb_lookup(I, I, T)).
workload(rb_insert, N) :- shuffled(N, L), timed(( rb_new(E), foldl(rb_add, L, E, T) )), rb_size(T, N).
workload(rb_insert_new, N) :- numlist(1, N, L), timed(( rb_empty(E), foldl(rb_add_new, L, E, T) )), rb_size(T, N).
workload(rb_update, N) :-
    rbtree(N, T), each(I, N, ( rb_update(T, I, 0, A), rb_update(A, I, 0, 1, B), rb_apply(B, I, succ, C) )),
    rb_max(C, N, 2).
workload(rb_delete, N) :- rbtree(N, T), shuffled(N, L), timed(foldl(rb_remove, L, T, E)), rb_empty(E).
workload(rb_del_min, N) :-
    rbtree(N, T), repeated(N, ( rb_del_min(T, 1, _, A), rb_del_max(A, N, _, B), rb_delete(B, 2, 2, _) )).
workload(rb_neighbours, N) :-
    rbtree(N, T), repeated(N, ( rb_min(T, 1, _), rb_max(T, N, _), rb_next(T, 1, 2, _), rb_previous(T, 2, 1, _) )).
workload(rb_in, N) :- rbtree(N, T), timed(forall(rb_in(K, V, T), K == V)).
workload(rb_visit, N) :- rbtree(N, T), timed(( rb_visit(T, [1-1|_]), rb_keys(T, [1|_]), rb_size(T, N) )).
workload(rb_map, N) :-
    rbtree(N, T), timed(( rb_map(T, integer), rb_map(T, succ, U), rb_fold(count, U, 0, N), rb_clone(U, _, [_|_]) )).
workload(rb_partial_map, N) :- rbtree(N, T), numlist(1, N, L), timed(rb_partial_map(T, L, succ, U)), rb_min(U, 1, 2).

workload(heap_sort, N) :- shuffled_pairs(N, L), timed(( list_to_heap(L, H), heap_to_list(H, [1-1|_]) )).
workload(heap_as_queue, N) :-
    shuffled(N, L), timed(( empty_heap(E), foldl(heap_add, L, E, H), foldl(heap_take, Sorted, H, Left), empty_heap(Left) )),
    length(Sorted, N).
workload(merge_heaps, N) :- heap(N, H), repeated(N, ( singleton_heap(S, 0, a), merge_heaps(H, S, M), min_of_heap(M, 0, a) )).
workload(is_heap, N) :- heap(N, H), timed(( is_heap(H), heap_size(H, N), min_of_heap(H, 1, _, 2, _) )).
workload(delete_from_heap, N) :- heap(N, H), timed(delete_from_heap(H, N, N, _)).

workload(add_nb_set, N) :- empty_nb_set(S), each(I, N, add_nb_set(p(I, I), S)), size_nb_set(S, N).
workload(add_nb_set_again, N) :- nb_set(N, S), each(I, N, add_nb_set(I, S, false)).
workload(nb_set_to_list, N) :-
    nb_set(N, S), timed(( nb_set_to_list(S, [1|_]), gen_nb_set(S, N), size_nb_set(S, N), \+ empty_nb_set(S) )).

workload(trie_insert, N) :- trie_new(T), each(I, N, trie_insert(T, p(I, a))), trie_lookup(T, p(N, a), _), trie_destroy(T).
workload(trie_lookup, N) :- trie(N, T), each(I, N, trie_lookup(T, p(I), I)).
workload(trie_as_set, N) :- trie(N, T), each(I, N, ( trie_gen(T, p(I), _), \+ trie_gen_compiled(T, q(I)) )).
workload(trie_update, N) :- trie(N, T), each(I, N, ( trie_update(T, p(I), 0), trie_delete(T, p(I), 0) )).
workload(trie_gen, N) :-
    trie(N, T),
    timed(( forall(trie_gen(T, p(K), V), K == V), forall(trie_gen(T, _), true),
            forall(trie_gen_compiled(T, _), true), forall(trie_gen_compiled(T, _, _), true) )).
workload(trie_new, N) :- repeated(N, ( trie_new(T), is_trie(T), trie_insert(T, a, 1), trie_destroy(T) )).

workload(vertices_edges_to_ugraph, N) :- tree_edges(N, E), timed(vertices_edges_to_ugraph([], E, G)), length(G, N).
workload(vertices_and_edges, N) :- graph(N, G), timed(( vertices(G, [1|_]), edges(G, [1-2|_]) )).
workload(neighbours, N) :- graph(N, G), timed(( neighbours(N, G, []), neighbors(N, G, []) )).
workload(add_vertices, N) :- graph(N, G), shuffled(N, L), timed(( add_vertices(G, L, G), del_vertices(G, L, []) )).
workload(add_edges, N) :- graph(N, G), tree_edges(N, E), timed(( del_edges(G, E, H), add_edges(H, E, G) )).
workload(transpose_ugraph, N) :- graph(N, G), timed(( transpose_ugraph(G, T), ugraph_union(G, T, [1-[2, 3]|_]) )).
workload(complement, N) :- side(N, Side), graph(Side, G), timed(complement(G, [1-_|_])).
workload(compose, N) :- graph(N, G), timed(compose(G, G, [1-[4, 5, 6, 7]|_])).
workload(connect_ugraph, N) :- graph(N, G), timed(connect_ugraph(G, 0, _)).
workload(reachable, N) :- graph(N, G), timed(reachable(1, G, L)), length(L, N).
workload(transitive_closure, N) :- graph(N, G), timed(transitive_closure(G, [1-L|_])), last(L, N).
workload(top_sort, N) :- graph(N, G), timed(( top_sort(G, [1|_]), top_sort(G, _, _) )).

assoc(N, Assoc) :- ascending_pairs(N, Pairs), ord_list_to_assoc(Pairs, Assoc).

value_in(Assoc, Key, Value) :- get_assoc(Key, Assoc, Value).

put_key(Key, Assoc0, Assoc) :- put_assoc(Key, Assoc0, Key, Assoc).

delete_key(Key, Assoc0, Assoc) :- del_assoc(Key, Assoc0, _, Assoc).

rbtree(N, Tree) :- ascending_pairs(N, Pairs), ord_list_to_rbtree(Pairs, Tree).

rb_add(Key, Tree0, Tree) :- rb_insert(Tree0, Key, Key, Tree).

rb_add_new(Key, Tree0, Tree) :- rb_insert_new(Tree0, Key, Key, Tree).

rb_remove(Key, Tree0, Tree) :- rb_delete(Tree0, Key, Tree).

count(_, Count0, Count) :- Count is Count0 + 1.

heap(N, Heap) :- shuffled_pairs(N, Pairs), list_to_heap(Pairs, Heap).

heap_add(Key, Heap0, Heap) :- add_to_heap(Heap0, Key, Key, Heap).

heap_take(Key, Heap0, Heap) :- get_from_heap(Heap0, _, Key, Heap).

nb_set(N, Set) :- empty_nb_set(Set), forall(between(1, N, I), add_nb_set(I, Set)).

trie(N, Trie) :- trie_new(Trie), forall(between(1, N, I), trie_insert(Trie, p(I), I)).

% The vertex I leads to 2I and 2I + 1.
tree_edges(N, Edges) :- findall(From-To, ( between(2, N, To), From is To // 2 ), Edges).

graph(N, Graph) :- tree_edges(N, Edges), vertices_edges_to_ugraph([], Edges, Graph).
