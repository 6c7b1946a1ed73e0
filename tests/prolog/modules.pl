% Modules, and programs that define the names of library predicates.

% A program's definition wins, even in a clause that comes before it.
early(X) :- append(a, b, X).
append(A, B, A + B).
member(_, mine).
%?- early(X), member(_, Y).
%@ X = a+b, Y = mine.

% The libraries keep their own definitions.
%?- append([[1], [2]], L), subtract([1, 2], [1], M).
%@ L = [1, 2], M = [2].
%?- lists:append([1], [2], L).
%@ L = [1, 2].

% Built-ins outside the ISO core may be defined too, also those that the compiler opens in place.
succ(zero, one).
ignore(mine).
uses_both(X, Y) :- succ(zero, X), ignore(Y).
%?- uses_both(X, Y).
%@ X = one, Y = mine.

% Each module has its own predicates, and falls back on those of user.
place(user).
shared(user).
north:place(north).
:- assertz((north:where(X, Y) :- place(X), shared(Y))).
:- assertz(south:(where(X, Y) :- place(X), shared(Y))), assertz(south:place(south)).
%?- north:place(X), south:place(Y), place(Z).
%@ X = north, Y = south, Z = user.
%?- south:where(X, Y).
%@ X = south, Y = user.
%?- north:where(X, Y).
%@ X = Y, Y = user.
%?- north:south:place(X).
%@ X = south.

% A qualifier reaches into control constructs, meta-calls and the database.
%?- north:( place(X), \+ place(user), findall(_P, place(_P), L) ).
%@ X = north, L = [north].
%?- call(north:place, X), maplist(south:place, [Y]).
%@ X = north, Y = south.
%?- south:retract(place(X)), \+ south:place(_), place(Y).
%@ X = south, Y = user.

% A meta-argument arrives with its module.
:- meta_predicate qualified(0, -).
qualified(Goal, Goal).
%?- qualified(a, X), qualified(north:a, Y).
%@ X = user:a, Y = north:a.
%?- catch(north:absent, error(E, _), true).
%@ E = existence_error(procedure, north:absent/0).

% With its module, even what a library does not export can be called.
%?- arithmetic:evaluable(1 + _), \+ arithmetic:evaluable(other(1)).
%@ true.

% The neck of a rule may be given a meaning as a goal.
':-'(Head, Body) :- Head = proved(Body).
%?- call((X :- it)).
%@ X = proved(it).

% A module can be given only so much room for its clauses.
%?- set_module(small:program_space(2000)), module_property(small, program_space(Limit)),
%   catch(forall(between(1, 100, _N), assertz(small:n(_N))), error(Full, _), true),
%   catch(set_module(small:program_space(10)), error(Low, _), true),
%   module_property(small, program_size(_Most)), retractall(small:n(_)), module_property(small, program_size(_Left)),
%   _Most >= 2000, 0 < _Left, _Left < 1000.
%@ Limit = 2000, Full = resource_error(program_space), Low = permission_error(limit, program_space, small).
%?- in_temporary_module(_M, true, current_temporary_module(_M)), \+ current_temporary_module(_).
%@ true.
%?- _T = a:_T, catch(strip_module(_T, _, _), error(type_error(Type, _), _), true).
%@ Type = acyclic_term.
