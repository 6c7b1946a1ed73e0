% Search with backtracking: the shortest schedule of five jobs on three machines, with its proof.

:- use_module(library(clpq)).

% Each job is a list of Machine-Duration, to be done in that order.
jobs([ [saw-3, drill-2, paint-4], [drill-4, saw-3, paint-2], [paint-3, saw-5, drill-3],
       [saw-2, paint-4, drill-5], [drill-3, paint-3, saw-4] ]).

top :-
    shortest(100, 17).

shortest(Limit, Best) :-
    (   findall(End, once(schedule(Limit, End)), [Better])
    ->  shortest(Better, Best)
    ;   Best = Limit
    ).

schedule(Limit, Least) :-
    jobs(Jobs),
    {End < Limit},
    foldl(job_tasks(0, End), Jobs, Tasks, []),
    share_machines(Tasks),
    inf(End, Least).

job_tasks(Ready, End, [], Tasks, Tasks) :-
    {Ready =< End}.
job_tasks(Ready, End, [Machine-Duration|Steps], [task(Machine, Start, Duration)|Tasks], Rest) :-
    {Start >= Ready},
    job_tasks(Start + Duration, End, Steps, Tasks, Rest).

share_machines([]).
share_machines([Task|Tasks]) :-
    share_machines(Tasks),
    maplist(apart(Task), Tasks).

apart(task(Machine, Start, Duration), task(OtherMachine, OtherStart, OtherDuration)) :-
    (   Machine == OtherMachine
    ->  {Start + Duration =< OtherStart ; OtherStart + OtherDuration =< Start}
    ;   true
    ).

%?- top.
%@ true.
