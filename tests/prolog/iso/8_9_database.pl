% 8.9 Clause creation and destruction.

:- include('support.inc').

fixed(1).

% facts(+Items): item/1 holds for exactly Items.
facts(Items) :- retractall(item(_)), forall(member(Item, Items), assertz(item(Item))).

items(Items) :- findall(Item, item(Item), Items).

% 8.9.1 asserta/1.
%?- facts([1]), asserta(item(0)), items(L).
%@ L = [0, 1].
%?- facts([1, 2]), item(X), asserta(item(0)).
%@ X = 1.
%@ X = 2.
%?- error(asserta(_), E).
%@ E = instantiation_error.
%?- error(asserta(7), E).
%@ E = type_error(callable, 7).
%?- error(asserta((k :- 7)), E).
%@ E = type_error(callable, 7).
%?- error(asserta(fixed(2)), E).
%@ E = permission_error(modify, static_procedure, fixed/1).
%?- error(asserta((k, m)), E).
%@ E = permission_error(modify, static_procedure, (',')/2).

% 8.9.2 assertz/1 stores a copy, which calls in progress do not see.
%?- facts([1]), assertz(item(2)), items(L).
%@ L = [1, 2].
%?- facts([]), assertz(item(_X)), _X = 1, items(L).
%@ L = [_].
%?- facts([1, 2]), item(X), assertz(item(3)).
%@ X = 1.
%@ X = 2.
%?- facts([1, 2]), item(_), assertz(item(3)), items(L).
%@ L = [1, 2, 3].
%@ L = [1, 2, 3, 3].
%?- error(assertz(_), E).
%@ E = instantiation_error.
%?- error(assertz((k :- m, 7)), E).
%@ E = type_error(callable, (m, 7)).
%?- error(assertz(sort(_, _)), E).
%@ E = permission_error(modify, static_procedure, sort/2).
%?- error(assertz(!), E).
%@ E = permission_error(modify, static_procedure, !/0).

% 8.9.3 retract/1 leaves a clause visible to the calls in progress.
%?- facts([1, 2]), retract(item(X)), items(L).
%@ X = 1, L = [2].
%@ X = 2, L = [].
%?- facts([1, 2, 3]), item(X), retractall(item(_)).
%@ X = 1.
%@ X = 2.
%@ X = 3.
%?- facts([1, 2]), retract(item(X)), assertz(item(X)).
%@ X = 1.
%@ X = 2.
%?- facts([1, 2]), retract(item(X)), retractall(item(2)).
%@ X = 1.
%@ X = 2.
%?- facts([]), assertz((item(1) :- k)), \+ retract(item(_)), retract((item(X) :- B)).
%@ X = 1, B = k.
%?- assertz((self(_X) :- retract((self(_) :- _)), _X = done)), self(Y).
%@ Y = done.
%?- retract(absent).
%@ false.
%?- error(retract(_), E).
%@ E = instantiation_error.
%?- error(retract((_ :- k)), E).
%@ E = instantiation_error.
%?- error(retract((7 :- k)), E).
%@ E = type_error(callable, 7).
%?- error(retract(fixed(_)), E).
%@ E = permission_error(modify, static_procedure, fixed/1).

% 8.9.4 abolish/1.
%?- facts([1]), abolish(item/1), error(item(_), E).
%@ E = existence_error(procedure, item/1).
%?- facts([1, 2]), item(X), abolish(item/1).
%@ X = 1.
%@ X = 2.
%?- abolish(absent/3).
%@ true.
%?- error(abolish(_), E).
%@ E = instantiation_error.
%?- error(abolish(item/_), E).
%@ E = instantiation_error.
%?- error(abolish(_/1), E).
%@ E = instantiation_error.
%?- error(abolish(item), E).
%@ E = type_error(predicate_indicator, item).
%?- error(abolish(7/1), E).
%@ E = type_error(atom, 7).
%?- error(abolish(item/one), E).
%@ E = type_error(integer, one).
%?- error(abolish(item/(-1)), E).
%@ E = domain_error(not_less_than_zero, -1).
%?- error(abolish(item/100000000000000000000), E).
%@ E = representation_error(max_arity).
%?- error(abolish(fixed/1), E).
%@ E = permission_error(modify, static_procedure, fixed/1).
%?- error(abolish(once/1), E).
%@ E = permission_error(modify, static_procedure, once/1).

% 8.9.5 retractall/1 removes rules too, and creates an unknown procedure.
%?- facts([1, 2, 1]), retractall(item(1)), items(L).
%@ L = [2].
%?- facts([1]), assertz((item(2) :- true, true)), retractall(item(_X)), var(_X), items(L).
%@ L = [].
%?- retractall(fresh(_)), \+ fresh(_).
%@ true.
%?- error(retractall(_), E).
%@ E = instantiation_error.
%?- error(retractall(7), E).
%@ E = type_error(callable, 7).
%?- error(retractall(fixed(9)), E).
%@ E = permission_error(modify, static_procedure, fixed/1).
