% Tests of library(heaps).

% Building.
%?- empty_heap(_Empty), add_to_heap(_Empty, 1, a, Heap), singleton_heap(Heap, Priority, Key).
%@ Heap = heap(t(a, 1, []), 1), Priority = 1, Key = a.
%?- list_to_heap([2-a, 1-b, 3-c, 1-d], Heap), is_heap(Heap), heap_size(Heap, Size).
%@ Heap = heap(t(d, 1, [t(b, 1, [t(c, 3, []), t(a, 2, [])])]), 4), Size = 4.
%?- list_to_heap([3-c, 1-a], _A), list_to_heap([2-b], _B), merge_heaps(_A, _B, _C),
%       heap_to_list(_C, Pairs).
%@ Pairs = [1-a, 2-b, 3-c].
%?- is_heap(_).
%@ false.

% Taking.
%?- list_to_heap([1-a, 2-b, 2-c, 2-d, 2-e, 2-f], _Heap), heap_to_list(_Heap, Pairs).
%@ Pairs = [1-a, 2-b, 2-c, 2-d, 2-e, 2-f].
%?- list_to_heap([2-b, 1-a], _Heap), get_from_heap(_Heap, Priority, Key, Rest).
%@ Priority = 1, Key = a, Rest = heap(t(b, 2, []), 1).
%?- empty_heap(_Heap), get_from_heap(_Heap, _, _, _).
%@ false.
%?- list_to_heap([3-c, 1-a, 2-b], _Heap), min_of_heap(_Heap, P1, K1, P2, K2).
%@ P1 = 1, K1 = a, P2 = 2, K2 = b.
%?- list_to_heap([3-c, 1-a, 2-b], _Heap), delete_from_heap(_Heap, Priority, b, Rest).
%@ Priority = 2, Rest = heap(t(a, 1, [t(c, 3, [])]), 2).
