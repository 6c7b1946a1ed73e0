% Priority queues, as pairing heaps. The least priority in the standard order of terms is first.
%
% A heap is heap(Tree, Size). A tree is nil or t(Key, Priority, Subtrees), where no subtree is
% nil or has a lesser priority. Adding and merging take constant time, and taking the first key
% takes amortised logarithmic time.

:- module(heaps,
    [ empty_heap/1, singleton_heap/3, is_heap/1, heap_size/2, list_to_heap/2, heap_to_list/2,
      add_to_heap/4, merge_heaps/3, get_from_heap/4, delete_from_heap/4,
      min_of_heap/3, min_of_heap/5
    ]).

%! empty_heap(?Heap) is semidet.
%  Heap has no keys.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key) is semidet.
%  Heap has only Key, with Priority.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! is_heap(@Term) is semidet.
%  Term is a well-formed heap.
is_heap(Term) :-
    nonvar(Term),
    Term = heap(Tree, Size),
    integer(Size),
    (   Tree == nil
    ->  Size =:= 0
    ;   nonvar(Tree),
        Tree = t(_, Least, _),
        count_ordered(Least, Tree, 0, Size)
    ).

count_ordered(Least, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Subtrees),
    Least @=< Priority,
    is_list(Subtrees),
    Count1 is Count0 + 1,
    foldl(count_ordered(Priority), Subtrees, Count1, Count).

%! heap_size(+Heap, -Size) is det.
%  Heap has Size keys.
heap_size(heap(_, Size), Size).

%! list_to_heap(+Pairs, -Heap) is det.
%  Heap holds Pairs, a list of Priority-Key.
%      ?- list_to_heap([2-b, 1-a], Heap), min_of_heap(Heap, Priority, Key).
list_to_heap(Pairs, Heap) :-
    add_pairs(Pairs, heap(nil, 0), Heap).

add_pairs([], Heap, Heap).
add_pairs([Priority-Key|Pairs], Heap0, Heap) :-
    add_to_heap(Heap0, Priority, Key, Heap1),
    add_pairs(Pairs, Heap1, Heap).

%! heap_to_list(+Heap, -Pairs) is det.
%  Pairs holds Priority-Key for each key of Heap, by ascending priority.
heap_to_list(heap(Tree, _), Pairs) :-
    drain(Tree, Pairs).

drain(nil, []).
drain(t(Key, Priority, Subtrees), [Priority-Key|Pairs]) :-
    meld_all(Subtrees, Tree),
    drain(Tree, Pairs).

%! add_to_heap(+Heap0, +Priority, ?Key, -Heap) is det.
%  Heap is Heap0 with Key added at Priority.
add_to_heap(heap(Tree0, Size0), Priority, Key, heap(Tree, Size)) :-
    meld(Tree0, t(Key, Priority, []), Tree),
    Size is Size0 + 1.

%! merge_heaps(+Heap1, +Heap2, -Heap) is det.
%  Heap has the keys of both heaps.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    meld(Tree1, Tree2, Tree),
    Size is Size1 + Size2.

% Of two equal roots, the second stays on top.
meld(First, Second, Tree) :-
    (   First = t(Key1, Priority1, Subtrees1),
        Second = t(Key2, Priority2, Subtrees2)
    ->  (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Second|Subtrees1])
        ;   Tree = t(Key2, Priority2, [First|Subtrees2])
        )
    ;   First == nil
    ->  Tree = Second
    ;   Tree = First
    ).

% Melds neighbours in pairs from the left, and then the pairs from the right.
meld_all(Trees, Tree) :-
    meld_pairs(Trees, [], Reversed),
    meld_onto(Reversed, nil, Tree).

meld_pairs([], Pairs, Pairs).
meld_pairs([First|Trees], Pairs0, Pairs) :-
    (   Trees = [Second|Rest]
    ->  meld(First, Second, Pair),
        meld_pairs(Rest, [Pair|Pairs0], Pairs)
    ;   Pairs = [First|Pairs0]
    ).

meld_onto([], Tree, Tree).
meld_onto([Pair|Pairs], Tree0, Tree) :-
    meld(Pair, Tree0, Tree1),
    meld_onto(Pairs, Tree1, Tree).

%! get_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%  Key has the least Priority in Heap0, and Heap holds the other keys.
get_from_heap(heap(t(Key, Priority, Subtrees), Size0), Priority, Key, heap(Tree, Size)) :-
    meld_all(Subtrees, Tree),
    Size is Size0 - 1.

%! delete_from_heap(+Heap0, ?Priority, ?Key, -Heap) is semidet.
%  Heap is Heap0 without the first entry that matches Priority and Key. It may visit them all.
delete_from_heap(Heap0, Priority, Key, Heap) :-
    get_from_heap(Heap0, Least, First, Rest),
    (   Least-First = Priority-Key
    ->  Heap = Rest
    ;   delete_from_heap(Rest, Priority, Key, Kept),
        add_to_heap(Kept, Least, First, Heap)
    ).

%! min_of_heap(+Heap, ?Priority, ?Key) is semidet.
%  Key has the least Priority in Heap.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2) is semidet.
%  Key1 and Key2 have the two least priorities in Heap.
min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).
