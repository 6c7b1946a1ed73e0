% What the fd_ workloads need, in the words of GNU Prolog or of library(clpfd).
% GNU Prolog also reads the part that it skips, so neither uses operators that the other lacks.

:- if(current_prolog_flag(dialect, gprolog)).

within(Vars, Min, Max) :- fd_domain(Vars, Min, Max).
different(Vars) :- fd_all_different(Vars).
equals(X, Y, Truth) :- '#<=>'(X #= Y, Truth).
leftmost_first(Vars) :- fd_labeling(Vars).
fewest_first(Vars) :- fd_labelingff(Vars).
minimum(Vars, Cost) :- fd_minimize(fd_labeling(Vars), Cost).

:- else.

:- use_module(library(clpfd)).

within(Vars, Min, Max) :- ins(Vars, '..'(Min, Max)).
different(Vars) :- all_different(Vars).
equals(X, Y, Truth) :- '#<==>'(X #= Y, Truth).
leftmost_first(Vars) :- label(Vars).
fewest_first(Vars) :- labeling([ff], Vars).
minimum(Vars, Cost) :- once(labeling([min(Cost)], Vars)).

:- endif.
