% Tests of library(assoc).

% Building.
%?- empty_assoc(Assoc).
%@ Assoc = t.
%?- list_to_assoc([b-2, a-1, d-4, c-3], Assoc).
%@ Assoc = t(c, 3, <, t(b, 2, <, t(a, 1, -, t, t), t), t(d, 4, -, t, t)).
%?- ord_list_to_assoc([a-1, b-2], Assoc).
%@ Assoc = t(b, 2, <, t(a, 1, -, t, t), t).
%?- put_assoc(a, t, 1, _A), put_assoc(b, _A, 2, _B), put_assoc(a, _B, 3, Assoc).
%@ Assoc = t(a, 3, >, t, t(b, 2, -, t, t)).
%?- foldl([K, A0, A]>>put_assoc(K, A0, x, A), [1, 3, 2], t, Assoc).
%@ Assoc = t(2, x, -, t(1, x, -, t, t), t(3, x, -, t, t)).
%?- catch(list_to_assoc([a-1, a-2], _), error(E, _), true).
%@ E = domain_error(unique_key_pairs, [a-1, a-2]).
%?- catch(list_to_assoc([a], _), error(E, _), true).
%@ E = type_error(pair, a).
%?- catch(ord_list_to_assoc([b-1, a-2], _), error(E, _), true).
%@ E = domain_error(key_ordered_pairs, [b-1, a-2]).

% Looking up.
%?- list_to_assoc([a-1, b-2, c-3], _A), get_assoc(c, _A, Value), \+ get_assoc(d, _A, _).
%@ Value = 3.
%?- list_to_assoc([a-1, b-2], _A), get_assoc(a, _A, Old, Assoc, new).
%@ Old = 1, Assoc = t(b, 2, <, t(a, new, -, t, t), t).
%?- list_to_assoc([f(b)-2, f(a)-1, c-3], _A), gen_assoc(f(K), _A, V).
%@ K = a, V = 1.
%@ K = b, V = 2.
%?- list_to_assoc([a-1, b-2, c-3], _A), min_assoc(_A, K1, V1), max_assoc(_A, K2, V2).
%@ K1 = a, V1 = 1, K2 = c, V2 = 3.
%?- max_assoc(t, _, _).
%@ false.
%?- catch(get_assoc(a, _, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(get_assoc(a, foo, _), error(E, _), true).
%@ E = type_error(btree, foo).

% Deleting.
%?- list_to_assoc([a-1, b-2, c-3], _A), del_assoc(b, _A, Value, Assoc).
%@ Value = 2, Assoc = t(a, 1, >, t, t(c, 3, -, t, t)).
%?- list_to_assoc([a-1, b-2], _A), del_min_assoc(_A, Key, Value, Assoc).
%@ Key = a, Value = 1, Assoc = t(b, 2, -, t, t).
%?- list_to_assoc([a-1, b-2], _A), del_max_assoc(_A, Key, Value, Assoc).
%@ Key = b, Value = 2, Assoc = t(a, 1, -, t, t).
%?- del_assoc(a, t, _, _).
%@ false.

% The tree stays balanced through any order of insertions and deletions.
%?- forall(permutation([1, 2, 3, 4, 5, 6], _Keys),
%       ( foldl([K, A0, A]>>(put_assoc(K, A0, x, A), is_assoc(A)), _Keys, t, _Full),
%         foldl([K, A0, A]>>(del_assoc(K, A0, x, A), is_assoc(A)), _Keys, _Full, t) )).
%@ true.
%?- is_assoc(t(a, 1, <, t, t)).
%@ false.
%?- is_assoc(t(a, 1, <, t(b, 1, -, t, t), t)).
%@ false.

% Whole trees.
%?- list_to_assoc([b-1, a-2], _A), assoc_to_list(_A, Pairs), assoc_to_keys(_A, Keys).
%@ Pairs = [a-2, b-1], Keys = [a, b].
%?- list_to_assoc([b-1, a-2], _A), map_assoc(succ, _A, _B), assoc_to_values(_B, Values).
%@ Values = [3, 2].
%?- list_to_assoc([a-1, b-x], _A), map_assoc(integer, _A).
%@ false.
