% Tasks in time and rectangles in space.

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
    forall(( member(Option, Options), Option \= limit(_) ), '$ignore_option'(Option, cumulative/2)),
    ( memberchk(limit(Limit), Options) -> must_be(integer, Limit) ; Limit = 1 ),
    foldl(task_variables(Limit), Tasks, Watched, []),
    '$fd_post'(cumulative(Tasks, Limit), Watched).

task_variables(Limit, task(Start, Duration, End, Use, _), [Start, Duration, End, Use|Rest], Rest) :-
    Duration #> 0,
    Use in 0..Limit,
    Start + Duration #= End.
