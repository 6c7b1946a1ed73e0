% Changing a tree of library(rbtrees) in place, in a way that outlives backtracking.
%
% A node is known by its parent and its position there, so that it can be replaced. Only the new key
% and value are copied: a rotation links the subtrees that it moves.

:- module(nb_rbtrees,
    [ nb_rb_insert/3, nb_rb_get_node/3, nb_rb_node_value/2, nb_rb_set_node_value/2
    ]).

%! nb_rb_insert(+Tree, +Key, +Value) is det.
%  Puts copies of Key and Value in Tree, in place of any value that Key had.
%      ?- rb_new(Tree), forall(member(K, [b, a]), nb_rb_insert(Tree, K, 1)), rb_keys(Tree, Keys).
nb_rb_insert(Tree, Key, Value) :-
    must_be_tree(Tree),
    insert(Tree, 2, Key, Value),
    (   arg(2, Tree, red(Left, K, V, Right))
    ->  replace(Tree, 2, black(Left, K, V, Right))
    ;   true
    ).

must_be_tree(Tree) :-
    must_be(nonvar, Tree),
    ( Tree = t(_, _) -> true ; type_error(rbtree, Tree) ).

insert(Parent, Position, Key, Value) :-
    arg(Position, Parent, Node),
    (   arg(1, Node, '')
    ->  nb_setarg(Position, Parent, red(Node, Key, Value, Node))
    ;   side(Node, Key, Side)
    ->  insert(Node, Side, Key, Value),
        rebalance(Parent, Position, Node)
    ;   nb_setarg(3, Node, Value)
    ).

% Side is the position of the subtree in which Key belongs. Fails if Node has Key itself.
side(Node, Key, Side) :-
    arg(2, Node, Own),
    ( Key @< Own -> Side = 1 ; Key @> Own, Side = 4 ).

% Okasaki's balancing, as in library(rbtrees).
rebalance(Parent, Position, Node) :-
    (   two_reds(Node, Left, Key, Value, Right)
    ->  replace(Parent, Position, red([], Key, Value, [])),
        arg(Position, Parent, Top),
        replace(Top, 1, Left),
        replace(Top, 4, Right)
    ;   true
    ).

two_reds(black(red(red(A, K1, V1, B), K2, V2, C), K3, V3, D),
         black(A, K1, V1, B), K2, V2, black(C, K3, V3, D)).
two_reds(black(red(A, K1, V1, red(B, K2, V2, C)), K3, V3, D),
         black(A, K1, V1, B), K2, V2, black(C, K3, V3, D)).
two_reds(black(A, K1, V1, red(red(B, K2, V2, C), K3, V3, D)),
         black(A, K1, V1, B), K2, V2, black(C, K3, V3, D)).
two_reds(black(A, K1, V1, red(B, K2, V2, red(C, K3, V3, D))),
         black(A, K1, V1, B), K2, V2, black(C, K3, V3, D)).

% Model may hold bindings that backtracking undoes, so a new node is linked to each of its parts.
replace(Parent, Position, Model) :-
    Model =.. [Colour, Left, Key, Value, Right],
    Blank =.. [Colour, [], [], [], []],
    nb_setarg(Position, Parent, Blank),
    arg(Position, Parent, Node),
    nb_linkarg(1, Node, Left),
    nb_linkarg(2, Node, Key),
    nb_linkarg(3, Node, Value),
    nb_linkarg(4, Node, Right).

%! nb_rb_get_node(+Tree, +Key, -Node) is semidet.
%  Node holds Key in Tree, until the next insertion.
nb_rb_get_node(Tree, Key, Node) :-
    must_be_tree(Tree),
    find(Tree, 2, Key, Node).

find(Parent, Position, Key, Found) :-
    arg(Position, Parent, Node),
    \+ arg(1, Node, ''),
    ( side(Node, Key, Side) -> find(Node, Side, Key, Found) ; Found = Node ).

%! nb_rb_node_value(+Node, ?Value) is semidet.
%  Node has Value.
nb_rb_node_value(Node, Value) :-
    arg(3, Node, Value).

%! nb_rb_set_node_value(+Node, +Value) is det.
%  Gives Node a copy of Value.
nb_rb_set_node_value(Node, Value) :-
    nb_setarg(3, Node, Value).
