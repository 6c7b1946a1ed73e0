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
