% Predicates of hProlog, for programs that were written for it.

:- module(hprolog,
    [ take/3, drop/3, split_at/4, sublist/2, bounded_sublist/3, max_go_list/2, or_list/2,
      memberchk_eq/2, substitute_eq/4, intersect_eq/3, list_difference_eq/3, chr_delete/3,
      empty_ds/1, get_ds/3, put_ds/4, ds_to_list/2, init_store/2, get_store/2, update_store/2,
      make_init_store_goal/3, make_get_store_goal/3, make_get_store_goal_no_error/3,
      make_update_store_goal/3, time/3
    ]).

:- meta_predicate time(0, -, -).

%! split_at(+Count, +List, -Front, -Back) is semidet.
%! take(+Count, +List, -Front) is semidet.
%! drop(+Count, +List, -Back) is semidet.
%  Front has the first Count elements of List, and Back the others. Fails if List is too short.
split_at(Count, List, Front, Back) :-
    must_be(nonneg, Count),
    length(Front, Count),
    append(Front, Back, List).

take(Count, List, Front) :- split_at(Count, List, Front, _).
drop(Count, List, Back) :- split_at(Count, List, _, Back).

%! sublist(?Part, +List) is nondet.
%! bounded_sublist(?Part, +List, +Most) is nondet.
%  Part is List with some elements left out, and at most Most kept.
sublist(List, List).
sublist(Part, [First|Rest]) :- shorter(Rest, First, Part).

shorter(Rest, _, Part) :- sublist(Part, Rest).
shorter([Next|Rest], First, [First|Part]) :- shorter(Rest, Next, Part).

bounded_sublist([], _, _).
bounded_sublist([Kept|Part], List, Most) :-
    Most > 0,
    Fewer is Most - 1,
    append(_, [Kept|Rest], List),
    bounded_sublist(Part, Rest, Fewer).

%! max_go_list(+List, -Max) is semidet.
%! or_list(+Integers, -Bits) is det.
%  The last element in the standard order of terms, and the bitwise or of all.
max_go_list(List, Max) :- max_member(Max, List).

or_list(Integers, Bits) :- foldl(or, Integers, 0, Bits).

or(Integer, Bits0, Bits) :- Bits is Bits0 \/ Integer.

%! memberchk_eq(@Element, +List) is semidet.
%! substitute_eq(@Old, +List0, @New, -List) is det.
%! intersect_eq(+List0, +Others, -List) is det.
%! list_difference_eq(+List0, +Others, -List) is det.
%! chr_delete(+List0, @Element, -List) is det.
%  Finding, replacing, keeping and removing elements, which are compared with ==/2.
memberchk_eq(Element, List) :- is_among(List, Element).

is_among(List, Element) :- member(Other, List), Other == Element, !.

substitute_eq(Old, List0, New, List) :- maplist(replaced(Old, New), List0, List).

replaced(Old, New, Element, Result) :- ( Element == Old -> Result = New ; Result = Element ).

intersect_eq(List0, Others, List) :- include(is_among(Others), List0, List).
list_difference_eq(List0, Others, List) :- exclude(is_among(Others), List0, List).
chr_delete(List0, Element, List) :- exclude(==(Element), List0, List).

%! empty_ds(?Map) is semidet.
%! get_ds(+Key, +Map, ?Value) is semidet.
%! put_ds(+Key, +Map0, ?Value, -Map) is det.
%! ds_to_list(+Map, -Pairs) is det.
%  Other names for the maps of library(assoc).
empty_ds(Map) :- empty_assoc(Map).
get_ds(Key, Map, Value) :- get_assoc(Key, Map, Value).
put_ds(Key, Map0, Value, Map) :- put_assoc(Key, Map0, Value, Map).
ds_to_list(Map, Pairs) :- assoc_to_list(Map, Pairs).

%! init_store(+Name, +Value) is det.
%! get_store(+Name, -Value) is det.
%! update_store(+Name, +Value) is det.
%  Other names for nb_setval/2, nb_getval/2 and b_setval/2.
init_store(Name, Value) :- nb_setval(Name, Value).
get_store(Name, Value) :- nb_getval(Name, Value).
update_store(Name, Value) :- b_setval(Name, Value).

%! make_init_store_goal(?Name, ?Value, -Goal) is det.
%! make_get_store_goal(?Name, ?Value, -Goal) is det.
%! make_get_store_goal_no_error(?Name, ?Value, -Goal) is det.
%! make_update_store_goal(?Name, ?Value, -Goal) is det.
%  Goal does what the predicate for stores does, for a compiler to put in place.
make_init_store_goal(Name, Value, nb_setval(Name, Value)).
make_get_store_goal(Name, Value, nb_getval(Name, Value)).
make_get_store_goal_no_error(Name, Value, nb_current(Name, Value)).
make_update_store_goal(Name, Value, b_setval(Name, Value)).

%! time(:Goal, -Cpu, -Wall) is nondet.
%  Goal took these seconds of the processor and of the clock.
time(Goal, Cpu, Wall) :-
    call_time(Goal, Cost),
    get_dict(cpu, Cost, Cpu),
    get_dict(wall, Cost, Wall).
