% Tests of library(nb_rbtrees).

% The tree stays balanced, whatever the order of the keys.
%?- forall(member(Step, [1, 100, 37]),
%          ( rb_new(Tree),
%            forall(( between(1, 100, N), Key is N * Step mod 101 ), nb_rb_insert(Tree, Key, f(N))),
%            is_rbtree(Tree), rb_keys(Tree, Keys), numlist(1, 100, Keys) )).
%@ true.
%?- list_to_rbtree([a-1], _T), \+ \+ ( nb_rb_insert(_T, a, 2), nb_rb_insert(_T, b, 3) ), rb_visit(_T, Pairs).
%@ Pairs = [a-2, b-3].
%?- list_to_rbtree([a-1, b-2], _T), nb_rb_get_node(_T, b, _Node), nb_rb_node_value(_Node, Old),
%       \+ \+ nb_rb_set_node_value(_Node, 5), rb_lookup(b, New, _T), \+ nb_rb_get_node(_T, c, _).
%@ Old = 2, New = 5.
