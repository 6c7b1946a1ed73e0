% Tries are maps that backtracking leaves alone.

%?- trie_new(_T), \+ \+ trie_insert(_T, f(_), 1), trie_lookup(_T, f(_), A), \+ trie_lookup(_T, f(a), _), trie_update(_T, f(_), 2), trie_gen(_T, f(a), B).
%@ A = 1, B = 2.
%?- trie_new(_T), trie_insert(_T, k, 1), \+ trie_insert(_T, k, 1), catch(trie_insert(_T, k, 2), error(E, _), true), trie_delete(_T, k, V), \+ trie_gen(_T, _).
%@ E = permission_error(modify, trie_key, k), V = 1.
%?- trie_new(_T), trie_new(_U), trie_insert(_T, k), \+ trie_gen(_U, _), trie_destroy(_T), \+ is_trie(_T), is_trie(_U).
%@ true.

% A value keeps its constraints, and a key may have none.
%?- trie_new(_T), dif(_X, a), trie_insert(_T, k, f(_X)), trie_lookup(_T, k, f(A)), trie_gen(_T, k, f(B)).
%@ dif(A, a), dif(B, a).
%?- trie_new(_T), dif(_X, a), catch(trie_insert(_T, f(_X), 1), error(type_error(Type, _), _), true).
%@ Type = free_of_attvar.

% Entries come in the order of arrival, whatever is removed or added meanwhile.
%?- trie_new(_T), forall(between(1, 9, _K), trie_insert(_T, _K, v)),
%   findall(_K, ( trie_gen(_T, _K), _Next is _K + 1, ignore(trie_delete(_T, _Next, _)), trie_delete(_T, _K, _), trie_insert(_T, n(_K), v) ), A),
%   findall(_K, trie_gen(_T, _K), B).
%@ A = [1, 3, 5, 7, 9], B = [n(1), n(3), n(5), n(7), n(9)].
%?- trie_new(_T), forall(member(_K, [f(a, 1), f(_, 2), f(b, 3), g(a), f(a, 4)]), trie_insert(_T, _K)), findall(_N, trie_gen(_T, f(a, _N)), L).
%@ L = [1, 2, 4].
%?- trie_new(_T), trie_insert(_T, f(1.5, a), 1), findall(_V, trie_gen(_T, f(1.5, a), _V), A), \+ trie_gen(_T, f(1.5, b)),
%   trie_insert(_T, f(_, a), 2), findall(_V, trie_gen(_T, f(1.5, a), _V), B).
%@ A = [1], B = [1, 2].
%?- trie_new(_T), trie_insert(_T, f(_X), g(_X)), trie_lookup(_T, f(A), B).
%@ B = g(A).
