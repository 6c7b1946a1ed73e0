% Printing the calls of chosen predicates, without stopping at them.

:- module(prolog_trace, [trace/1, trace/2]).

:- meta_predicate trace(:), trace(:, +).

%! trace(:Predicates) is det.
%! trace(:Predicates, +Ports) is det.
%  Prints the ports of a Name or Name/Arity, or of a list of them, on standard error. Ports is as for
%  leash/1, so -all ends the tracing. Until then the whole program runs in the debugger, and slowly.
trace(Predicates) :-
    trace(Predicates, +all).

trace(Predicates, Ports) :-
    '$watch'(Predicates, Ports).
