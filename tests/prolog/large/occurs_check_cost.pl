% With the occurs check on, a head checks only what it builds, and not the rest of its input. If it
% did, each of these would take some 10^11 steps.

:- set_prolog_flag(occurs_check, true).

items(N, N) --> [].
items(N0, N) --> [_], { N1 is N0 + 1 }, items(N1, N).

%?- numlist(1, 300000, _L), phrase(items(0, N), _L).
%@ N = 300000.

%?- numlist(1, 300000, _L), append(_L, [end], _M), last(_M, Last).
%@ Last = end.

% Old variables are bound to one large term that has variables of its own.
%?- length(_Open, 300000), length(_Old, 300000), maplist(=(f(_Open)), _Old), _Open = [_First|_], _First \= g(_Old).
%@ true.

% A loop fails back after each look at one large term.
%?- numlist(1, 300000, _L), b_setval(large, _L), forall(between(1, 300000, _), b_getval(large, [1|_])).
%@ true.
