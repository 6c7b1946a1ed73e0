% Running a goal when another is finished, however that comes about. The engine notices the end:
% see engine/cleanup.rs.

:- module(cleanup,
    [setup_call_cleanup/3, setup_call_catcher_cleanup/4, call_cleanup/2, '$clean_up'/2]).

:- meta_predicate
    setup_call_cleanup(0, 0, 0), setup_call_catcher_cleanup(0, 0, ?, 0), call_cleanup(0, 0).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%! call_cleanup(:Goal, :Cleanup) is nondet.
%  Calls Setup once, then Goal. Cleanup runs once, when Goal has no more solutions, raises or is cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).

call_cleanup(Goal, Cleanup) :-
    setup_call_catcher_cleanup(true, Goal, _, Cleanup).

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%  Cleanup runs only if Catcher unifies with the reason: exit, fail, exception(Ball), !, or
%  external_exception(Ball).
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    '$hold_limits',
    ( call(Setup) -> true ; '$release_limits', fail ),
    strip_module(Cleanup, _, Plain),
    ( callable(Plain) -> true ; must_be(callable, Plain) ),
    '$push_cleanup'(on(Catcher, Cleanup)),
    call(Goal),
    '$exit_cleanup'.

%! '$clean_up'(+Due, +Ending) is semidet.
%  Runs each cleanup in Due, a list of on(Catcher, Cleanup)-Reason. Then lets the limits go, and ends
%  as Ending says: true, fail or throw(Ball).
'$clean_up'([], Ending) :-
    '$release_limits',
    end(Ending).
'$clean_up'([on(Catcher, Cleanup)-Reason|Due], Ending) :-
    ( Reason = Catcher, catch(Cleanup, Ball, true) -> true ; true ),
    (   nonvar(Ball),
        prevails(Ball, Ending)
    ->  '$clean_up'(Due, throw(Ball))
    ;   '$clean_up'(Due, Ending)
    ).

end(true).
end(throw(Ball)) :-
    '$rethrow'(Ball).

% Of two exceptions the first counts, unless the second is more urgent.
prevails(Ball, Ending) :-
    (   Ending = throw(First)
    ->  urgency(Ball, Urgency),
        urgency(First, FirstUrgency),
        Urgency > FirstUrgency
    ;   true
    ).

urgency(time_limit_exceeded, 2) :- !.
urgency(inference_limit_exceeded, 2) :- !.
urgency(error(_, _), 1) :- !.
urgency(_, 0).
