% Tests of library(rbtrees).

% Building and looking up.
%?- rb_new(_A), rb_insert(_A, a, 1, _B), rb_insert(_B, a, 2, _C), rb_lookup(a, Value, _C).
%@ Value = 2.
%?- list_to_rbtree([a-1], _T), rb_insert_new(_T, a, 2, _).
%@ false.
%?- list_to_rbtree([c-3, a-1, b-2], _T), rb_in(Key, Value, _T).
%@ Key = a, Value = 1.
%@ Key = b, Value = 2.
%@ Key = c, Value = 3.
%?- list_to_rbtree([c-3, a-1, b-2], _T), rb_min(_T, K1, V1), rb_max(_T, K2, V2), rb_size(_T, Size).
%@ K1 = a, V1 = 1, K2 = c, V2 = Size, Size = 3.
%?- list_to_rbtree([c-3, a-1, b-2], _T), member(Key, [a, b, c, d]), rb_next(_T, Key, Next, Value).
%@ Key = a, Next = b, Value = 2.
%@ Key = b, Next = c, Value = 3.
%?- list_to_rbtree([c-3, a-1, b-2], _T), member(Key, [a, b, c]), rb_previous(_T, Key, Before, _).
%@ Key = b, Before = a.
%@ Key = c, Before = b.
%?- rb_empty(_T), rb_min(_T, _, _).
%@ false.

% Changing.
%?- list_to_rbtree([a-1, b-2], _A), rb_update(_A, a, Old, new, _B), rb_visit(_B, Pairs).
%@ Old = 1, Pairs = [a-new, b-2].
%?- list_to_rbtree([a-1, b-2], _A), rb_apply(_A, b, succ, _B), rb_visit(_B, Pairs).
%@ Pairs = [a-1, b-3].
%?- list_to_rbtree([a-1, b-2], _A), rb_delete(_A, a, Value, _B), rb_keys(_B, Keys).
%@ Value = 1, Keys = [b].
%?- list_to_rbtree([a-1, b-2], _A), rb_del_min(_A, K1, _, _B), rb_del_max(_B, K2, _, _C),
%       rb_empty(_C).
%@ K1 = a, K2 = b.

% The tree stays balanced through any order of insertions and deletions.
%?- rb_new(_Empty), forall(permutation([1, 2, 3, 4, 5, 6], _Keys),
%       ( foldl([K, A, B]>>(rb_insert(A, K, x, B), is_rbtree(B)), _Keys, _Empty, _Full),
%         foldl([K, A, B]>>(rb_delete(A, K, B), is_rbtree(B)), _Keys, _Full, _) )).
%@ true.

% Whole trees.
%?- list_to_rbtree([a-1, b-2], _A), rb_map(_A, integer), rb_map(_A, succ, _B), rb_visit(_B, Pairs).
%@ Pairs = [a-2, b-3].
%?- list_to_rbtree([a-1, b-2], _A), rb_partial_map(_A, [b], succ, _B), rb_visit(_B, Pairs).
%@ Pairs = [a-1, b-3].
%?- list_to_rbtree([a-1, b-2], _T), rb_fold([P, Ps, [P|Ps]]>>true, _T, [], Reversed).
%@ Reversed = [b-2, a-1].
%?- list_to_rbtree([a-1, b-2], _T), rb_clone(_T, _, Pairs).
%@ Pairs = [a-_, b-_].

%?- list_to_rbtree([a-2], _A), rb_map(_A, between(1), _B), rb_visit(_B, Pairs).
%@ Pairs = [a-1].
%@ Pairs = [a-2].
