% Tasks in time and rectangles in space, as combinations of simpler constraints.

%! serialized(+Starts, +Durations) is semidet.
%  No two tasks overlap.
serialized(Starts, Durations) :-
    integers(Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, one_after_the_other).

one_after_the_other(Start-Duration, Other-OtherDuration) :-
    Start + Duration #=< Other #\/ Other + OtherDuration #=< Start.

each_pair([], _).
each_pair([First|Rest], Relation) :-
    maplist(call(Relation, First), Rest),
    each_pair(Rest, Relation).

%! disjoint2(+Rectangles) is semidet.
%  No two overlap. Each is a term whose arguments are X, Width, Y and Height.
disjoint2(Rectangles) :-
    must_be(list(compound), Rectangles),
    each_pair(Rectangles, apart).

apart(One, Other) :-
    One =.. [_, X, Width, Y, Height],
    Other =.. [_, OtherX, OtherWidth, OtherY, OtherHeight],
    X + Width #=< OtherX #\/ OtherX + OtherWidth #=< X #\/
    Y + Height #=< OtherY #\/ OtherY + OtherHeight #=< Y.

%! cumulative(+Tasks) is semidet.
%! cumulative(+Tasks, +Options) is semidet.
%  At no time do the tasks use more than limit(Limit), or 1. Each is task(Start, Duration, End, Use, Name).
cumulative(Tasks) :-
    cumulative(Tasks, []).

cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    ( memberchk(limit(Limit), Options) -> must_be(integer, Limit) ; Limit = 1 ),
    maplist(task_ends, Tasks),
    % The use rises only when a task starts.
    maplist(fits_at_start(Tasks, Limit), Tasks).

task_ends(task(Start, Duration, End, Use, _)) :-
    Duration #> 0,
    Use #>= 0,
    Start + Duration #= End.

fits_at_start(Tasks, Limit, task(Time, _, _, _, _)) :-
    foldl(plus_use_at(Time), Tasks, 0, Total),
    Total #=< Limit.

plus_use_at(Time, task(Start, _, End, Use, _), Total, Total + Running * Use) :-
    (   Start == Time
    ->  Running = 1
    ;   Running #<==> Start #=< Time #/\ Time #< End
    ).
