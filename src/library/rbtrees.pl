% Maps from keys to values, as red-black trees. Keys are in the standard order of terms.
%
% A tree is t(Nil, Root). A node is red(Left, Key, Value, Right) or black(Left, Key, Value, Right),
% and Nil, the empty node, is black('', _, _, ''). The root is black, no red node has a red child,
% and every path from the root to Nil passes the same number of black nodes.

:- module(rbtrees,
    [ rb_new/1, rb_empty/1, is_rbtree/1, list_to_rbtree/2, ord_list_to_rbtree/2,
      rb_lookup/3, rb_in/3, rb_min/3, rb_max/3, rb_next/4, rb_previous/4,
      rb_insert/4, rb_insert_new/4, rb_update/4, rb_update/5, rb_apply/4,
      rb_delete/3, rb_delete/4, rb_del_min/4, rb_del_max/4,
      rb_visit/2, rb_keys/2, rb_size/2, rb_map/2, rb_map/3, rb_partial_map/4, rb_fold/4, rb_clone/3
    ]).

:- meta_predicate
    rb_apply(+, +, 2, -),
    rb_map(+, 1),
    rb_map(+, 2, -),
    rb_partial_map(+, +, 2, -),
    rb_fold(3, +, +, -).

% node(+Node, -Colour, -Left, -Key, -Value, -Right): takes a node apart, and fails on Nil.
node(red(Left, Key, Value, Right), red, Left, Key, Value, Right).
node(black(Left, Key, Value, Right), black, Left, Key, Value, Right) :-
    Left \== ''.

coloured(red, Left, Key, Value, Right, red(Left, Key, Value, Right)).
coloured(black, Left, Key, Value, Right, black(Left, Key, Value, Right)).

is_nil(black('', _, _, _)).

blackened(red(Left, Key, Value, Right), black(Left, Key, Value, Right)).
blackened(black(Left, Key, Value, Right), black(Left, Key, Value, Right)).

root(Tree, Nil, Root) :-
    (   var(Tree)
    ->  instantiation_error(Tree)
    ;   Tree = t(Nil, Root)
    ->  true
    ;   type_error(rbtree, Tree)
    ).

%! rb_new(-Tree) is det.
%! rb_empty(?Tree) is semidet.
%  Tree has no keys.
rb_new(t(Nil, Nil)) :-
    Nil = black('', _, _, '').

rb_empty(Tree) :-
    rb_new(Tree).

%! is_rbtree(@Term) is semidet.
%  Term is a well-formed red-black tree.
is_rbtree(Term) :-
    nonvar(Term),
    Term = t(_, Root),
    black_height(Root, red, _),
    rb_keys(Term, Keys),
    is_ordset(Keys).

black_height(Node, ParentColour, Height) :-
    nonvar(Node),
    (   node(Node, Colour, Left, _, _, Right)
    ->  ParentColour-Colour \== red-red,
        black_height(Left, Colour, Below),
        black_height(Right, Colour, Below),
        ( Colour == black -> Height is Below + 1 ; Height = Below )
    ;   is_nil(Node),
        Height = 0
    ).

%! list_to_rbtree(+Pairs, -Tree) is det.
%  Tree holds Pairs, a list of Key-Value with no key twice.
%      ?- list_to_rbtree([b-2, a-1], Tree), rb_lookup(a, Value, Tree).
list_to_rbtree(Pairs, Tree) :-
    sort(Pairs, Sorted),
    ord_list_to_rbtree(Sorted, Tree).

%! ord_list_to_rbtree(+Pairs, -Tree) is det.
%  As list_to_rbtree/2, in linear time, for Pairs whose keys ascend.
ord_list_to_rbtree(Pairs, t(Nil, Root)) :-
    must_be(list, Pairs),
    rb_new(t(Nil, _)),
    length(Pairs, Count),
    FullLevels is msb(Count + 1),
    build(Count, FullLevels, Nil, Pairs, [], Root).

% Node holds the first Count of Pairs. The full levels are black, and the one below them is red.
build(Count, FullLevels, Nil, Pairs, Rest, Node) :-
    (   Count =:= 0
    ->  Rest = Pairs,
        Node = Nil
    ;   LeftCount is (Count - 1) // 2,
        RightCount is Count // 2,
        Below is FullLevels - 1,
        ( FullLevels > 0 -> Colour = black ; Colour = red ),
        coloured(Colour, Left, Key, Value, Right, Node),
        build(LeftCount, Below, Nil, Pairs, [Key-Value|Later], Left),
        build(RightCount, Below, Nil, Later, Rest, Right)
    ).

%! rb_lookup(+Key, ?Value, +Tree) is semidet.
%  Key has Value in Tree.
rb_lookup(Key, Value, Tree) :-
    root(Tree, _, Root),
    lookup(Root, Key, Value).

lookup(Node, Key, Value) :-
    node(Node, _, Left, K, V, Right),
    (   Key @< K
    ->  lookup(Left, Key, Value)
    ;   Key == K
    ->  Value = V
    ;   lookup(Right, Key, Value)
    ).

%! rb_in(?Key, ?Value, +Tree) is nondet.
%  Key unifies with a key that has Value in Tree; the keys come in ascending order.
rb_in(Key, Value, Tree) :-
    root(Tree, _, Root),
    entry(Root, Key, Value).

entry(Node, Key, Value) :-
    node(Node, _, Left, K, V, Right),
    (   entry(Left, Key, Value)
    ;   Key = K,
        Value = V
    ;   entry(Right, Key, Value)
    ).

%! rb_min(+Tree, ?Key, ?Value) is semidet.
%  Key is the least key of Tree, and has Value.
rb_min(Tree, Key, Value) :-
    root(Tree, _, Root),
    leftmost(Root, none, Key-Value).

% Pair is the first entry under Node, or Default if Node is empty.
leftmost(Node, Default, Pair) :-
    (   node(Node, _, Left, Key, Value, _)
    ->  leftmost(Left, Key-Value, Pair)
    ;   Pair = Default
    ).

%! rb_max(+Tree, ?Key, ?Value) is semidet.
%  Key is the greatest key of Tree, and has Value.
rb_max(Tree, Key, Value) :-
    root(Tree, _, Root),
    rightmost(Root, none, Key-Value).

rightmost(Node, Default, Pair) :-
    (   node(Node, _, _, Key, Value, Right)
    ->  rightmost(Right, Key-Value, Pair)
    ;   Pair = Default
    ).

%! rb_next(+Tree, +Key, ?Next, ?Value) is semidet.
%  Key is in Tree, and the key after it is Next, which has Value.
rb_next(Tree, Key, Next, Value) :-
    root(Tree, _, Root),
    around(Root, Key, none, none, _, Next-Value).

%! rb_previous(+Tree, +Key, ?Previous, ?Value) is semidet.
%  Key is in Tree, and the key before it is Previous, which has Value.
rb_previous(Tree, Key, Previous, Value) :-
    root(Tree, _, Root),
    around(Root, Key, none, none, Previous-Value, _).

% Before and After are the entries next to Key. Low and High are those next to all of Node.
around(Node, Key, Low, High, Before, After) :-
    node(Node, _, Left, K, V, Right),
    (   Key @< K
    ->  around(Left, Key, Low, K-V, Before, After)
    ;   Key == K
    ->  rightmost(Left, Low, Before),
        leftmost(Right, High, After)
    ;   around(Right, Key, K-V, High, Before, After)
    ).

%! rb_insert(+Tree0, +Key, ?Value, -Tree) is det.
%  Tree is Tree0 with Value for Key, in place of any value that it had.
rb_insert(Tree0, Key, Value, Tree) :-
    insert_at_root(Tree0, Key, Value, _, Tree).

%! rb_insert_new(+Tree0, +Key, ?Value, -Tree) is semidet.
%  As rb_insert/4, but fails if Key is in Tree0.
rb_insert_new(Tree0, Key, Value, Tree) :-
    insert_at_root(Tree0, Key, Value, new, Tree).

insert_at_root(Tree0, Key, Value, Kind, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    insert(Root0, Key, Value, Kind, Root1),
    blackened(Root1, Root).

insert(Node0, Key, Value, Kind, Node) :-
    (   node(Node0, Colour, Left, K, V, Right)
    ->  (   Key @< K
        ->  insert(Left, Key, Value, Kind, Left1),
            left_added(Colour, Left1, K, V, Right, Node)
        ;   Key == K
        ->  Kind = old,
            coloured(Colour, Left, K, Value, Right, Node)
        ;   insert(Right, Key, Value, Kind, Right1),
            right_added(Colour, Left, K, V, Right1, Node)
        )
    ;   Node = red(Node0, Key, Value, Node0)
    ).

% Okasaki's balancing: a black node above two reds in a row becomes a red with black children.
left_added(red, Left, K, V, Right, red(Left, K, V, Right)).
left_added(black, Left, K, V, Right, Node) :-
    (   two_reds(Left, A, K1, V1, B, K2, V2, C)
    ->  Node = red(black(A, K1, V1, B), K2, V2, black(C, K, V, Right))
    ;   Node = black(Left, K, V, Right)
    ).

right_added(red, Left, K, V, Right, red(Left, K, V, Right)).
right_added(black, Left, K, V, Right, Node) :-
    (   two_reds(Right, A, K1, V1, B, K2, V2, C)
    ->  Node = red(black(Left, K, V, A), K1, V1, black(B, K2, V2, C))
    ;   Node = black(Left, K, V, Right)
    ).

% A red node with a red child, and their three subtrees and two entries from left to right.
two_reds(red(red(A, K1, V1, B), K2, V2, C), A, K1, V1, B, K2, V2, C).
two_reds(red(A, K1, V1, red(B, K2, V2, C)), A, K1, V1, B, K2, V2, C).

%! rb_update(+Tree0, +Key, ?Value, -Tree) is semidet.
%! rb_update(+Tree0, +Key, ?Value0, ?Value, -Tree) is semidet.
%  Key has Value0 in Tree0, and Tree is the same but for giving it Value.
rb_update(Tree0, Key, Value, Tree) :-
    rb_update(Tree0, Key, _, Value, Tree).

rb_update(Tree0, Key, Value0, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    replace(Root0, Key, Value0, Value, Root).

replace(Node0, Key, Old, New, Node) :-
    node(Node0, Colour, Left, K, V, Right),
    (   Key @< K
    ->  replace(Left, Key, Old, New, Left1),
        coloured(Colour, Left1, K, V, Right, Node)
    ;   Key == K
    ->  Old = V,
        coloured(Colour, Left, K, New, Right, Node)
    ;   replace(Right, Key, Old, New, Right1),
        coloured(Colour, Left, K, V, Right1, Node)
    ).

%! rb_apply(+Tree0, +Key, :Goal, -Tree) is nondet.
%  As rb_update/5, with the values related by call(Goal, Value0, Value).
rb_apply(Tree0, Key, Goal, Tree) :-
    rb_update(Tree0, Key, Value0, Value, Tree),
    call(Goal, Value0, Value).

%! rb_delete(+Tree0, +Key, -Tree) is semidet.
%! rb_delete(+Tree0, +Key, ?Value, -Tree) is semidet.
%  Key has Value in Tree0, and Tree holds the other keys.
rb_delete(Tree0, Key, Tree) :-
    rb_delete(Tree0, Key, _, Tree).

rb_delete(Tree0, Key, Value, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    remove(Root0, Key, Value, Root, _).

% Height is `short` if the paths through Node have lost a black node, and otherwise `same`.
remove(Node0, Key, Value, Node, Height) :-
    node(Node0, Colour, Left, K, V, Right),
    (   Key @< K
    ->  remove(Left, Key, Value, Left1, Below),
        left_cut(Below, Colour, Left1, K, V, Right, Node, Height)
    ;   Key @> K
    ->  remove(Right, Key, Value, Right1, Below),
        right_cut(Below, Colour, Left, K, V, Right1, Node, Height)
    ;   Value = V,
        leftmost(Right, none, First),
        (   First = Next-NextValue
        ->  remove(Right, Next, _, Right1, Below),
            right_cut(Below, Colour, Left, Next, NextValue, Right1, Node, Height)
        ;   blackened(Left, Node),
            ( Colour == black, is_nil(Left) -> Height = short ; Height = same )
        )
    ).

% Rebuilds a node after a removal on its left. A short side borrows a red node from its sibling,
% or else the sibling turns red.
left_cut(same, Colour, Left, K, V, Right, Node, same) :-
    coloured(Colour, Left, K, V, Right, Node).
left_cut(short, Colour, Left, K, V, Sibling, Node, Height) :-
    node(Sibling, SiblingColour, Near, SK, SV, Far),
    (   SiblingColour == red
    ->  left_cut(short, red, Left, K, V, Near, Lowered, Height),
        Node = black(Lowered, SK, SV, Far)
    ;   Far = red(A, RK, RV, B)
    ->  coloured(Colour, black(Left, K, V, Near), SK, SV, black(A, RK, RV, B), Node),
        Height = same
    ;   Near = red(A, RK, RV, B)
    ->  coloured(Colour, black(Left, K, V, A), RK, RV, black(B, SK, SV, Far), Node),
        Height = same
    ;   Node = black(Left, K, V, red(Near, SK, SV, Far)),
        height_when_blackened(Colour, Height)
    ).

% The mirror image of left_cut/8.
right_cut(same, Colour, Left, K, V, Right, Node, same) :-
    coloured(Colour, Left, K, V, Right, Node).
right_cut(short, Colour, Sibling, K, V, Right, Node, Height) :-
    node(Sibling, SiblingColour, Far, SK, SV, Near),
    (   SiblingColour == red
    ->  right_cut(short, red, Near, K, V, Right, Lowered, Height),
        Node = black(Far, SK, SV, Lowered)
    ;   Far = red(A, RK, RV, B)
    ->  coloured(Colour, black(A, RK, RV, B), SK, SV, black(Near, K, V, Right), Node),
        Height = same
    ;   Near = red(A, RK, RV, B)
    ->  coloured(Colour, black(Far, SK, SV, A), RK, RV, black(B, K, V, Right), Node),
        Height = same
    ;   Node = black(red(Far, SK, SV, Near), K, V, Right),
        height_when_blackened(Colour, Height)
    ).

height_when_blackened(red, same).
height_when_blackened(black, short).

%! rb_del_min(+Tree0, ?Key, ?Value, -Tree) is semidet.
%  Key is the least key of Tree0 and has Value; Tree holds the other keys.
rb_del_min(Tree0, Key, Value, Tree) :-
    rb_min(Tree0, Key, Value),
    rb_delete(Tree0, Key, Tree).

%! rb_del_max(+Tree0, ?Key, ?Value, -Tree) is semidet.
%  Key is the greatest key of Tree0 and has Value; Tree holds the other keys.
rb_del_max(Tree0, Key, Value, Tree) :-
    rb_max(Tree0, Key, Value),
    rb_delete(Tree0, Key, Tree).

%! rb_visit(+Tree, -Pairs) is det.
%  Pairs holds Key-Value for each key of Tree, in ascending order.
rb_visit(Tree, Pairs) :-
    root(Tree, _, Root),
    pairs(Root, Pairs, []).

pairs(Node, Pairs, Tail) :-
    (   node(Node, _, Left, Key, Value, Right)
    ->  pairs(Left, Pairs, [Key-Value|Later]),
        pairs(Right, Later, Tail)
    ;   Pairs = Tail
    ).

%! rb_keys(+Tree, -Keys) is det.
%  Keys holds the keys of Tree in ascending order.
rb_keys(Tree, Keys) :-
    rb_visit(Tree, Pairs),
    pairs_keys(Pairs, Keys).

%! rb_size(+Tree, -Size) is det.
%  Tree has Size keys.
rb_size(Tree, Size) :-
    rb_visit(Tree, Pairs),
    length(Pairs, Size).

%! rb_map(+Tree, :Goal) is semidet.
%  Goal holds for every value of Tree.
rb_map(Tree, Goal) :-
    rb_visit(Tree, Pairs),
    pairs_values(Pairs, Values),
    maplist(Goal, Values),
    !.

%! rb_map(+Tree0, :Goal, -Tree) is nondet.
%  Tree has the keys of Tree0, with values related by call(Goal, Value0, Value).
rb_map(Tree0, Goal, t(Nil, Root)) :-
    root(Tree0, Nil, Root0),
    map_values(Root0, Goal, Root).

map_values(Node0, Goal, Node) :-
    (   node(Node0, Colour, Left0, Key, Value0, Right0)
    ->  coloured(Colour, Left, Key, Value, Right, Node),
        map_values(Left0, Goal, Left),
        call(Goal, Value0, Value),
        map_values(Right0, Goal, Right)
    ;   Node = Node0
    ).

%! rb_partial_map(+Tree0, +Keys, :Goal, -Tree) is semidet.
%  As the first solution of rb_map/3, but changes only the values of Keys, which must all be in Tree0.
rb_partial_map(Tree0, Keys, Goal, Tree) :-
    foldl(apply_at(Goal), Keys, Tree0, Tree).

apply_at(Goal, Key, Tree0, Tree) :-
    once(rb_apply(Tree0, Key, Goal, Tree)).

%! rb_fold(:Goal, +Tree, +Start, -End) is nondet.
%  Threads a state through Tree in ascending order, by call(Goal, Key-Value, Before, After).
rb_fold(Goal, Tree, Start, End) :-
    rb_visit(Tree, Pairs),
    foldl(Goal, Pairs, Start, End).

%! rb_clone(+Tree, -Clone, -Pairs) is det.
%  Clone has the keys of Tree with new variables as values, and Pairs lists its entries.
rb_clone(Tree, Clone, Pairs) :-
    rb_map(Tree, unrelated, Clone),
    rb_visit(Clone, Pairs).

unrelated(_, _).
