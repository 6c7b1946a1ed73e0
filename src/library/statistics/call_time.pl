% What a goal costs, as a term. Programs know this as part of library(statistics).

:- module(statistics_call_time, [call_time/2, call_time/3]).

:- meta_predicate call_time(0, -), call_time(0, -, -).

%! call_time(:Goal, -Cost) is nondet.
%! call_time(:Goal, -Cost, -Result) is multi.
%  Cost is a dict with the seconds, as cpu and wall, and the inferences that this solution of Goal
%  took. Result is true, false or throw(Ball), for how Goal ended.
call_time(Goal, Cost) :-
    call_time(Goal, Cost, Result),
    call(Result).

call_time(Goal, Cost, Result) :-
    Start = start(none),
    restart(Start),
    (   catch(( call_cleanup(Goal, IsLast = true), Ending = true ), Ball, Ending = throw(Ball)),
        spent(Start, Spent),
        ( ( IsLast == true ; Ending \== true ) -> ! ; ( true ; restart(Start), fail ) )
    ;   spent(Start, Spent),
        Ending = false
    ),
    Cost-Result = Spent-Ending.

restart(Start) :-
    readings(Readings),
    nb_setarg(1, Start, Readings).

readings([Cpu, Inferences, Wall]) :-
    statistics(cputime, Cpu),
    statistics(inferences, Inferences),
    get_time(Wall).

spent(start(Before), Cost) :-
    readings(After),
    maplist(difference, [cpu, inferences, wall], Before, After, Pairs),
    dict_pairs(Cost, time, Pairs).

difference(Key, Before, After, Key-Amount) :-
    Amount is After - Before.
