% The program's first attribute reaches the next clause of a call that is already running.
% No other example belongs here, since it could set an attribute earlier.

choose(Box, _) :- freeze(X, fail), nb_setarg(1, Box, X), fail.
choose(box(1), Clause) :- !, Clause = second.
choose(_, third).

%?- _Box = box(_), choose(_Box, Clause).
%@ Clause = third.
