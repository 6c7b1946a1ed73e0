% Association lists: maps from keys to values, as AVL trees.
%
% A tree is t, the empty one, or t(Key, Value, Balance, Left, Right). Keys are in the standard
% order of terms. Balance is < if Left is one level taller than Right, > if Right is, and - if
% they are equally tall.
%
% A worker that changes a tree also reports whether its height is the `same` or `changed`.

:- module(assoc,
    [ empty_assoc/1, is_assoc/1, list_to_assoc/2, ord_list_to_assoc/2,
      get_assoc/3, get_assoc/5, gen_assoc/3, min_assoc/3, max_assoc/3,
      put_assoc/4, del_assoc/4, del_min_assoc/4, del_max_assoc/4,
      assoc_to_list/2, assoc_to_keys/2, assoc_to_values/2, map_assoc/2, map_assoc/3
    ]).

:- meta_predicate
    map_assoc(1, ?),
    map_assoc(2, ?, ?).

%! empty_assoc(?Assoc) is semidet.
%  Assoc has no keys.
empty_assoc(t).

%! is_assoc(@Term) is semidet.
%  Term is a balanced tree whose keys are ground and in order.
is_assoc(Term) :-
    height(Term, _),
    keys(Term, Keys, []),
    ground(Keys),
    is_ordset(Keys).

% Fails unless every node has the right Balance.
height(Tree, Height) :-
    (   Tree == t
    ->  Height = 0
    ;   nonvar(Tree),
        Tree = t(_, _, Stored, Left, Right),
        height(Left, LeftHeight),
        height(Right, RightHeight),
        balance(LeftHeight, RightHeight, Balance, Height),
        Balance == Stored
    ).

balance(LeftHeight, RightHeight, Balance, Height) :-
    Difference is RightHeight - LeftHeight,
    leaning(Difference, Balance),
    Height is max(LeftHeight, RightHeight) + 1.

leaning(-1, <).
leaning(0, -).
leaning(1, >).

% Looks at the root only, so that it takes constant time.
must_be_tree(Tree) :-
    (   var(Tree)
    ->  instantiation_error(Tree)
    ;   Tree = t(_, _, _, _, _)
    ->  true
    ;   Tree == t
    ->  true
    ;   type_error(btree, Tree)
    ).

%! list_to_assoc(+Pairs, -Assoc) is det.
%  Assoc holds Pairs, a list of Key-Value with no key twice.
%      ?- list_to_assoc([b-2, a-1], Assoc).
list_to_assoc(Pairs, Assoc) :-
    must_be(list, Pairs),
    keysort(Pairs, Sorted),
    (   from_ascending(Sorted, Tree)
    ->  Assoc = Tree
    ;   domain_error(unique_key_pairs, Pairs)
    ).

%! ord_list_to_assoc(+Pairs, -Assoc) is det.
%  As list_to_assoc/2, in linear time, for Pairs whose keys ascend.
ord_list_to_assoc(Pairs, Assoc) :-
    (   is_list(Pairs),
        from_ascending(Pairs, Tree)
    ->  Assoc = Tree
    ;   domain_error(key_ordered_pairs, Pairs)
    ).

from_ascending(Pairs, Tree) :-
    pairs_keys(Pairs, Keys),
    is_ordset(Keys),
    length(Pairs, Count),
    build(Count, Pairs, [], Tree, _).

% Tree holds the first Count of Pairs.
build(Count, Pairs, Rest, Tree, Height) :-
    (   Count =:= 0
    ->  Rest = Pairs,
        Tree = t,
        Height = 0
    ;   LeftCount is Count // 2,
        RightCount is Count - LeftCount - 1,
        Tree = t(Key, Value, Balance, Left, Right),
        build(LeftCount, Pairs, [Key-Value|Later], Left, LeftHeight),
        build(RightCount, Later, Rest, Right, RightHeight),
        balance(LeftHeight, RightHeight, Balance, Height)
    ).

%! get_assoc(+Key, +Assoc, ?Value) is semidet.
%  Key has Value in Assoc.
%      ?- list_to_assoc([a-1], Assoc), get_assoc(a, Assoc, Value).
get_assoc(Key, Assoc, Value) :-
    must_be_tree(Assoc),
    lookup(Assoc, Key, Value).

lookup(t(K, V, _, Left, Right), Key, Value) :-
    (   Key @< K
    ->  lookup(Left, Key, Value)
    ;   Key == K
    ->  Value = V
    ;   lookup(Right, Key, Value)
    ).

%! get_assoc(+Key, +Assoc0, ?Value0, -Assoc, ?Value) is semidet.
%  Key has Value0 in Assoc0, and Assoc is the same but for giving it Value.
get_assoc(Key, Assoc0, Value0, Assoc, Value) :-
    must_be_tree(Assoc0),
    replace(Assoc0, Key, Value0, Value, Assoc).

replace(t(K, V, Balance, Left, Right), Key, Old, New, Tree) :-
    (   Key @< K
    ->  Tree = t(K, V, Balance, Left1, Right),
        replace(Left, Key, Old, New, Left1)
    ;   Key == K
    ->  Old = V,
        Tree = t(K, New, Balance, Left, Right)
    ;   Tree = t(K, V, Balance, Left, Right1),
        replace(Right, Key, Old, New, Right1)
    ).

%! gen_assoc(?Key, +Assoc, ?Value) is nondet.
%  Key has Value in Assoc; the keys come in ascending order.
gen_assoc(Key, Assoc, Value) :-
    must_be_tree(Assoc),
    (   ground(Key)
    ->  lookup(Assoc, Key, Value)
    ;   entry(Assoc, Key, Value)
    ).

entry(t(K, V, _, Left, Right), Key, Value) :-
    (   entry(Left, Key, Value)
    ;   Key = K,
        Value = V
    ;   entry(Right, Key, Value)
    ).

%! min_assoc(+Assoc, ?Key, ?Value) is semidet.
%  Key is the least key of Assoc, and has Value.
min_assoc(Assoc, Key, Value) :-
    must_be_tree(Assoc),
    leftmost(Assoc, Key-Value).

leftmost(t(Key, Value, _, Left, _), Pair) :-
    (   Left == t
    ->  Pair = Key-Value
    ;   leftmost(Left, Pair)
    ).

%! max_assoc(+Assoc, ?Key, ?Value) is semidet.
%  Key is the greatest key of Assoc, and has Value.
max_assoc(Assoc, Key, Value) :-
    must_be_tree(Assoc),
    rightmost(Assoc, Key-Value).

rightmost(t(Key, Value, _, _, Right), Pair) :-
    (   Right == t
    ->  Pair = Key-Value
    ;   rightmost(Right, Pair)
    ).

%! put_assoc(+Key, +Assoc0, ?Value, -Assoc) is det.
%  Assoc is Assoc0 with Value for Key, in place of any value that it had.
%      ?- empty_assoc(Empty), put_assoc(a, Empty, 1, Assoc).
put_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_tree(Assoc0),
    insert(Assoc0, Key, Value, Assoc, _).

insert(t, Key, Value, t(Key, Value, -, t, t), changed).
insert(t(K, V, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Key @< K
    ->  insert(Left, Key, Value, Left1, Below),
        (   Below == same
        ->  Tree = t(K, V, Balance, Left1, Right),
            Height = same
        ;   tip_left(Balance, K, V, Left1, Right, Tree),
            height_after_growth(Balance, Height)
        )
    ;   Key == K
    ->  Tree = t(K, Value, Balance, Left, Right),
        Height = same
    ;   insert(Right, Key, Value, Right1, Below),
        (   Below == same
        ->  Tree = t(K, V, Balance, Left, Right1),
            Height = same
        ;   tip_right(Balance, K, V, Left, Right1, Tree),
            height_after_growth(Balance, Height)
        )
    ).

% When a subtree grows, the tree grows only if it was level before.
height_after_growth(<, same).
height_after_growth(-, changed).
height_after_growth(>, same).

% Rebuilds a node of the given old Balance whose left side has gained a level on its right.
tip_left(>, K, V, Left, Right, t(K, V, -, Left, Right)).
tip_left(-, K, V, Left, Right, t(K, V, <, Left, Right)).
tip_left(<, K, V, t(LK, LV, Balance, Outer, Inner), Right, Tree) :-
    (   Balance == (<)
    ->  Tree = t(LK, LV, -, Outer, t(K, V, -, Inner, Right))
    ;   Balance == (-)
    ->  Tree = t(LK, LV, >, Outer, t(K, V, <, Inner, Right))
    ;   lift(Inner, Outer, LK, LV, K, V, Right, Tree)
    ).

% The mirror image of tip_left/6.
tip_right(<, K, V, Left, Right, t(K, V, -, Left, Right)).
tip_right(-, K, V, Left, Right, t(K, V, >, Left, Right)).
tip_right(>, K, V, Left, t(RK, RV, Balance, Inner, Outer), Tree) :-
    (   Balance == (>)
    ->  Tree = t(RK, RV, -, t(K, V, -, Left, Inner), Outer)
    ;   Balance == (-)
    ->  Tree = t(RK, RV, <, t(K, V, >, Left, Inner), Outer)
    ;   lift(Inner, Left, K, V, RK, RV, Outer, Tree)
    ).

% The double rotation: the root of the middle subtree rises between the keys on each side of it.
lift(t(K, V, Balance, B, C), A, LK, LV, RK, RV, D, Tree) :-
    lifted_balances(Balance, LeftBalance, RightBalance),
    Tree = t(K, V, -, t(LK, LV, LeftBalance, A, B), t(RK, RV, RightBalance, C, D)).

lifted_balances(<, -, >).
lifted_balances(-, -, -).
lifted_balances(>, <, -).

%! del_assoc(+Key, +Assoc0, ?Value, -Assoc) is semidet.
%  Key has Value in Assoc0, and Assoc holds the other keys.
del_assoc(Key, Assoc0, Value, Assoc) :-
    must_be_tree(Assoc0),
    remove(Assoc0, Key, Value, Assoc, _).

remove(t(K, V, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Key @< K
    ->  remove(Left, Key, Value, Left1, Below),
        left_cut(Below, Balance, K, V, Left1, Right, Tree, Height)
    ;   Key == K
    ->  Value = V,
        join(Balance, Left, Right, Tree, Height)
    ;   remove(Right, Key, Value, Right1, Below),
        right_cut(Below, Balance, K, V, Left, Right1, Tree, Height)
    ).

% Joins the subtrees of a removed node, under a root taken from the taller one.
join(Balance, Left, Right, Tree, Height) :-
    (   Left == t
    ->  Tree = Right,
        Height = changed
    ;   Balance == (>)
    ->  remove_min(Right, K, V, Right1, Below),
        right_cut(Below, Balance, K, V, Left, Right1, Tree, Height)
    ;   remove_max(Left, K, V, Left1, Below),
        left_cut(Below, Balance, K, V, Left1, Right, Tree, Height)
    ).

% These rebuild a node after a key was removed from its left, or its right, subtree.
left_cut(same, Balance, K, V, Left, Right, t(K, V, Balance, Left, Right), same).
left_cut(changed, Balance, K, V, Left, Right, Tree, Height) :-
    tip_right(Balance, K, V, Left, Right, Tree),
    height_after_loss(Tree, Height).

right_cut(same, Balance, K, V, Left, Right, t(K, V, Balance, Left, Right), same).
right_cut(changed, Balance, K, V, Left, Right, Tree, Height) :-
    tip_left(Balance, K, V, Left, Right, Tree),
    height_after_loss(Tree, Height).

% When a subtree shrinks, the tree shrinks only if it ends up level.
height_after_loss(t(_, _, Balance, _, _), Height) :-
    (   Balance == (-)
    ->  Height = changed
    ;   Height = same
    ).

%! del_min_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%  Key is the least key of Assoc0 and has Value; Assoc holds the other keys.
del_min_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_tree(Assoc0),
    remove_min(Assoc0, Key, Value, Assoc, _).

remove_min(t(K, V, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Left == t
    ->  Key = K,
        Value = V,
        Tree = Right,
        Height = changed
    ;   remove_min(Left, Key, Value, Left1, Below),
        left_cut(Below, Balance, K, V, Left1, Right, Tree, Height)
    ).

%! del_max_assoc(+Assoc0, ?Key, ?Value, -Assoc) is semidet.
%  Key is the greatest key of Assoc0 and has Value; Assoc holds the other keys.
del_max_assoc(Assoc0, Key, Value, Assoc) :-
    must_be_tree(Assoc0),
    remove_max(Assoc0, Key, Value, Assoc, _).

remove_max(t(K, V, Balance, Left, Right), Key, Value, Tree, Height) :-
    (   Right == t
    ->  Key = K,
        Value = V,
        Tree = Left,
        Height = changed
    ;   remove_max(Right, Key, Value, Right1, Below),
        right_cut(Below, Balance, K, V, Left, Right1, Tree, Height)
    ).

%! assoc_to_list(+Assoc, -Pairs) is det.
%  Pairs holds Key-Value for each key of Assoc, in ascending order.
assoc_to_list(Assoc, Pairs) :-
    must_be_tree(Assoc),
    pairs(Assoc, Pairs, []).

pairs(t, Tail, Tail).
pairs(t(Key, Value, _, Left, Right), Pairs, Tail) :-
    pairs(Left, Pairs, [Key-Value|Later]),
    pairs(Right, Later, Tail).

%! assoc_to_keys(+Assoc, -Keys) is det.
%  Keys holds the keys of Assoc in ascending order.
assoc_to_keys(Assoc, Keys) :-
    must_be_tree(Assoc),
    keys(Assoc, Keys, []).

keys(t, Tail, Tail).
keys(t(Key, _, _, Left, Right), Keys, Tail) :-
    keys(Left, Keys, [Key|Later]),
    keys(Right, Later, Tail).

%! assoc_to_values(+Assoc, -Values) is det.
%  Values holds the values of Assoc in the order of their keys.
assoc_to_values(Assoc, Values) :-
    must_be_tree(Assoc),
    values(Assoc, Values, []).

values(t, Tail, Tail).
values(t(_, Value, _, Left, Right), Values, Tail) :-
    values(Left, Values, [Value|Later]),
    values(Right, Later, Tail).

%! map_assoc(:Goal, +Assoc) is nondet.
%  Goal holds for every value of Assoc.
map_assoc(Goal, Assoc) :-
    assoc_to_values(Assoc, Values),
    maplist(Goal, Values).

%! map_assoc(:Goal, +Assoc0, ?Assoc) is nondet.
%  Assoc has the keys of Assoc0, with values related by call(Goal, Value0, Value).
map_assoc(Goal, Assoc0, Assoc) :-
    must_be_tree(Assoc0),
    map_values(Assoc0, Goal, Assoc).

map_values(t, _, t).
map_values(t(Key, Value0, Balance, Left0, Right0), Goal, t(Key, Value, Balance, Left, Right)) :-
    map_values(Left0, Goal, Left),
    call(Goal, Value0, Value),
    map_values(Right0, Goal, Right).
