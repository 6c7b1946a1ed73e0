% Tests of library(ordsets).

% Elements.
%?- list_to_ord_set([b, a, b], Set), is_ordset(Set).
%@ Set = [a, b].
%?- member(Term, [_, [a, a], [b, a], [a|_]]), is_ordset(Term).
%@ false.
%?- ord_memberchk(b, [a, b]), \+ ord_memberchk(_, [a]), \+ ord_memberchk(c, [a, b]).
%@ true.
%?- member(X, [a, b, c, e]), ord_add_element([b, d], X, Set).
%@ X = a, Set = [a, b, d].
%@ X = b, Set = [b, d].
%@ X = c, Set = [b, c, d].
%@ X = e, Set = [b, d, e].
%?- member(X, [a, b, d]), ord_del_element([b, d], X, Set).
%@ X = a, Set = [b, d].
%@ X = b, Set = [d].
%@ X = d, Set = [b].
%?- member(X, [a, b, d]), ord_selectchk(X, [b, d], Rest).
%@ X = b, Rest = [d].
%@ X = d, Rest = [b].
%?- member(X, [b, c]), ord_selectchk(X, Set, [b, d]).
%@ X = c, Set = [b, c, d].

% Relations between sets.
%?- ord_empty(Set), ord_seteq(Set, []).
%@ Set = [].
%?- member(Set, [[], [a, c], [a, d], [b, b]]), ord_subset(Set, [a, b, c]).
%@ Set = [].
%@ Set = [a, c].
%?- ord_intersect([a, c], [b, c]), ord_disjoint([a, c], [b, d]).
%@ true.

% Operations.
%?- ord_union([a, c, e], [b, c], Union).
%@ Union = [a, b, c, e].
%?- ord_union([a, c], [b, c], Union, New).
%@ Union = [a, b, c], New = [b].
%?- ord_union([[c], [a, c], [b]], Union).
%@ Union = [a, b, c].
%?- ord_intersection([a, b, c], [b, d], Common).
%@ Common = [b].
%?- ord_intersection([a, b, c], [b, d], Common, Others).
%@ Common = [b], Others = [d].
%?- ord_intersection([[a, b, c], [b, c], [a, c]], Common).
%@ Common = [c].
%?- ord_subtract([a, b, c, e], [b, d], Rest).
%@ Rest = [a, c, e].
%?- ord_symdiff([a, b, e], [b, c], Difference).
%@ Difference = [a, c, e].
