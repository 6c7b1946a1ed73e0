% Sets of integers as values. A set is its domain, in the form that fd_dom/2 gives.

%! in_set(?Var, +Set) is semidet.
%! fd_set(?Var, -Set) is det.
%  Var is in Set, and Set has the values that Var may have.
Var in_set Set :- Var in Set.
fd_set(Var, Set) :- fd_dom(Var, Set).

%! empty_fdset(?Set) is semidet.
%! list_to_fdset(+Integers, -Set) is det.
%! fdset_to_list(+Set, -Integers) is det.
%! range_to_fdset(+Domain, -Set) is det.
%! fdset_to_range(+Set, -Domain) is det.
%  Conversions.
empty_fdset(1..0).

list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    values_domain(Integers, Domain),
    range_to_fdset(Domain, Set).

fdset_to_list(Set, Integers) :-
    findall(Integer, fdset_member(Integer, Set), Integers).

range_to_fdset(Domain, Set) :-
    set_where(Var, Var in Domain, Set).

fdset_to_range(Set, Domain) :-
    range_to_fdset(Set, Domain).

%! fdset_member(?Integer, +Set) is nondet.
%! fdset_size(+Set, -Size) is det.
%  Integer is in Set, and Size counts those that are.
fdset_member(Integer, Set) :-
    (   var(Integer), Value in Set, fd_size(Value, Size), integer(Size)
    ->  fd_dom(Value, Domain),
        domain_value(Domain, up, Integer)
    ;   Integer in Set,
        indomain(Integer)
    ).

fdset_size(Set, Size) :-
    ( Var in Set -> fd_size(Var, Size) ; Size = 0 ).

%! fdset_union(+A, +B, -Set) is det.
%! fdset_intersection(+A, +B, -Set) is det.
%! fdset_subtract(+A, +B, -Set) is det.
%! fdset_complement(+A, -Set) is det.
%  The operations on sets.
fdset_union(A, B, Set) :- set_where(Var, Var in A \/ B, Set).
fdset_intersection(A, B, Set) :- set_where(Var, Var in A #/\ Var in B, Set).
fdset_subtract(A, B, Set) :- set_where(Var, Var in A #/\ #\ Var in B, Set).
fdset_complement(A, Set) :- set_where(Var, #\ Var in A, Set).

set_where(Var, Formula, Set) :-
    ( holds(Formula) -> fd_dom(Var, Set) ; empty_fdset(Set) ).

%! fdset_union(+Sets, -Set) is det.
%! fdset_add_element(+Set0, +Integer, -Set) is det.
%! fdset_del_element(+Set0, +Integer, -Set) is det.
%  The union of a list of sets, and a set with or without one Integer.
fdset_union(Sets, Set) :- empty_fdset(Empty), foldl(fdset_union, Sets, Empty, Set).
fdset_add_element(Set0, Integer, Set) :- fdset_union(Set0, Integer..Integer, Set).
fdset_del_element(Set0, Integer, Set) :- fdset_subtract(Set0, Integer..Integer, Set).

%! is_fdset(@Term) is semidet.
%  Term is a set.
is_fdset(Term) :-
    ground(Term),
    catch(range_to_fdset(Term, Set), error(_, _), fail),
    Set == Term.

%! fdset_singleton(?Set, ?Integer) is semidet.
%! fdset_interval(?Set, ?Min, ?Max) is semidet.
%! fdset_parts(?Set, ?Min, ?Max, ?Rest) is semidet.
%  Set has just Integer, or just Min..Max, or has Min..Max as its first interval and then the set Rest.
fdset_singleton(Set, Integer) :- fdset_interval(Set, Integer, Integer).

fdset_interval(Set, Min, Max) :- empty_fdset(Rest), fdset_parts(Set, Min, Max, Rest).

fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  fdset_union(Min..Max, Rest, Set),
        fdset_parts(Set, Min, Max, Rest)
    ;   \+ empty_fdset(Set),
        first_interval(Set, Min, Max),
        fdset_subtract(Set, Min..Max, Rest)
    ).

first_interval(Set, Min, Max) :-
    (   Set = Front \/ _ -> first_interval(Front, Min, Max)
    ;   Set = Low..High -> Min-Max = Low-High
    ;   Min-Max = Set-Set
    ).

%! empty_interval(+Min, +Max) is semidet.
%  No integer is in Min..Max.
empty_interval(Min, Max) :- \+ _ in Min..Max.

%! fdset_min(+Set, -Min) is semidet.
%! fdset_max(+Set, -Max) is semidet.
%  The bounds of a set that is not empty.
fdset_min(Set, Min) :- Var in Set, fd_inf(Var, Min).
fdset_max(Set, Max) :- Var in Set, fd_sup(Var, Max).

%! fdset_eq(+A, +B) is semidet.
%! fdset_subset(+A, +B) is semidet.
%! fdset_disjoint(+A, +B) is semidet.
%! fdset_intersect(+A, +B) is semidet.
%  The comparisons of sets.
fdset_eq(A, B) :- fdset_subset(A, B), fdset_subset(B, A).
fdset_subset(A, B) :- fdset_subtract(A, B, Left), empty_fdset(Left).
fdset_disjoint(A, B) :- fdset_intersection(A, B, Both), empty_fdset(Both).
fdset_intersect(A, B) :- \+ fdset_disjoint(A, B).
