% With the occurs check on, a grammar does not scan the rest of its input at each step. If it did,
% this would take some 10^11 steps.

:- set_prolog_flag(occurs_check, true).

items(N, N) --> [].
items(N0, N) --> item, { N1 is N0 + 1 }, items(N1, N).
item --> [_].

%?- numlist(1, 300000, _L), phrase(items(0, N), _L).
%@ N = 300000.
