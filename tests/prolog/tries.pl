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
