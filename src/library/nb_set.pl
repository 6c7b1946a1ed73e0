% Sets that keep their elements on backtracking. Two elements are the same if they are variants.
%
% A set is nb_set(Slots, Size): a hash table with linear probing that is at most half full. Each
% argument of Slots is `empty` or Hash-Element.

:- module(nb_set,
    [ empty_nb_set/1, add_nb_set/2, add_nb_set/3, gen_nb_set/2, size_nb_set/2, nb_set_to_list/2
    ]).

%! empty_nb_set(?Set) is semidet.
%  Set is a new set, or an existing one that has no elements.
empty_nb_set(Set) :-
    (   var(Set)
    ->  empty_slots(8, Slots),
        Set = nb_set(Slots, 0)
    ;   size_nb_set(Set, 0)
    ).

empty_slots(Capacity, Slots) :-
    functor(Slots, slots, Capacity),
    term_variables(Slots, Blanks),
    clear(Blanks).

clear([]).
clear([empty|Blanks]) :-
    clear(Blanks).

%! add_nb_set(@Element, +Set) is det.
%! add_nb_set(@Element, +Set, ?New) is semidet.
%  Adds a copy of Element to Set. New is true if it was not there yet, and false if it was; with
%  New given as false, this only tests for Element.
%      ?- empty_nb_set(Set), add_nb_set(a, Set, New).
add_nb_set(Element, Set) :-
    add_nb_set(Element, Set, _).

add_nb_set(Element, Set, New) :-
    hash(Element, Hash),
    Set = nb_set(Slots, Size0),
    functor(Slots, _, Capacity),
    probe(Hash, Capacity, Slots, Hash-Element, Index, Found),
    (   Found == true
    ->  New = false
    ;   New = true,
        nb_setarg(Index, Slots, Hash-Element),
        Size is Size0 + 1,
        nb_setarg(2, Set, Size),
        ( Size * 2 > Capacity -> grow(Set, Capacity) ; true )
    ).

hash(Element, Hash) :-
    (   ground(Element)
    ->  term_hash(Element, Hash)
    ;   copy_term_nat(Element, Copy),
        numbervars(Copy, 0, _),
        term_hash(Copy, Hash)
    ).

% Index is the slot, from Position on, that holds Entry or else is the first empty one.
probe(Position, Capacity, Slots, Entry, Index, Found) :-
    Here is Position mod Capacity + 1,
    arg(Here, Slots, Slot),
    (   Slot == empty
    ->  Index = Here,
        Found = false
    ;   Slot =@= Entry
    ->  Index = Here,
        Found = true
    ;   probe(Here, Capacity, Slots, Entry, Index, Found)
    ).

grow(Set, Capacity0) :-
    entries(Set, Entries),
    Capacity is Capacity0 * 4,
    empty_slots(Capacity, Slots),
    enter(Entries, Capacity, Slots),
    nb_setarg(1, Set, Slots).

enter([], _, _).
enter([Entry|Entries], Capacity, Slots) :-
    Entry = Hash-_,
    probe(Hash, Capacity, Slots, Entry, Index, _),
    setarg(Index, Slots, Entry),
    enter(Entries, Capacity, Slots).

entries(nb_set(Slots, _), Entries) :-
    Slots =.. [_|List],
    delete(List, empty, Entries).

%! gen_nb_set(+Set, ?Element) is nondet.
%  Element is in Set; the elements come in the standard order of terms.
gen_nb_set(Set, Element) :-
    nb_set_to_list(Set, Elements),
    member(Element, Elements).

%! size_nb_set(+Set, -Size) is det.
%  Set has Size elements.
size_nb_set(nb_set(_, Size), Size).

%! nb_set_to_list(+Set, -Elements) is det.
%  Elements holds the elements of Set in the standard order of terms.
nb_set_to_list(Set, Elements) :-
    entries(Set, Entries),
    pairs_values(Entries, Unsorted),
    sort(Unsorted, Elements).
