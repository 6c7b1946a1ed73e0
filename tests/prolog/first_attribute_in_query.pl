% As first_attribute.pl, with the assignment in the query. No other example belongs here.

choose(_, Goal, _) :- call(Goal), fail.
choose(box(1), _, Clause) :- !, Clause = second.
choose(_, _, third).

%?- _Box = box(_), choose(_Box, (freeze(_X, fail), nb_setarg(1, _Box, _X)), Clause).
%@ Clause = third.
