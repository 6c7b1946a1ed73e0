% Tests of library(hashtable).

%?- ht_pairs(_T, [b-1, a-2, b-3]), ht_size(_T, Size), ht_keys(_T, Keys), ht_pairs(_T, Pairs).
%@ Size = 2, Keys = [a, b], Pairs = [a-2, b-3].
%?- ht_new(_T), ht_put(_T, k, [a|_Old], [], _Old), ht_put(_T, k, [b|_Old2], [], _Old2), ht_get(_T, k, V).
%@ V = [b, a].
%?- ht_pairs(_T, [a-1]), ht_update(_T, a, Old, _New), _New is Old + 1, ht_gen(_T, Key, Value).
%@ Old = 1, Key = a, Value = 2.
%?- ht_pairs(_T, [a-1]), \+ ht_put_new(_T, a, 2), ht_del(_T, a, Value), \+ ht_del(_T, a, _).
%@ Value = 1.

% Backtracking undoes a change, and a key with variables is found by identity.
%?- ht_new(_T), \+ \+ ht_put(_T, a, 1), ht_size(_T, Size).
%@ Size = 0.
%?- ht_new(_T), ht_put(_T, f(_X), 1), ht_get(_T, f(_X), Value), \+ ht_get(_T, f(_), _).
%@ Value = 1.

% The table grows, also from within foreach/2.
%?- ht_new(_T), foreach(between(1, 300, N), ht_put(_T, N, N)), ht_size(_T, Size),
%       forall(between(1, 300, K), ht_get(_T, K, K)).
%@ Size = 300.
%?- catch(ht_get(none, a, _), error(Error, _), true).
%@ Error = type_error(hashtable, none).
