% Running a goal within a limit on its time or its inferences.

:- module(limits, [call_with_time_limit/2, call_with_inference_limit/3]).

:- meta_predicate call_with_time_limit(+, 0), call_with_inference_limit(0, +, -).

%! call_with_time_limit(+Seconds, :Goal) is semidet.
%  Calls Goal once, and throws time_limit_exceeded if that takes longer than Seconds.
call_with_time_limit(Seconds, Goal) :-
    (   \+ Seconds > 0
    ->  throw(time_limit_exceeded)
    ;   '$push_deadline'(Seconds),
        call(Goal)
    ->  '$pop_deadline'
    ;   '$pop_deadline',
        fail
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result) is nondet.
%  Allows Limit calls for each solution. Result is ! for the last solution, true for another, or
%  inference_limit_exceeded.
call_with_inference_limit(Goal, Limit, Result) :-
    '$height'(Height),
    '$limit_inferences'(Limit, Outer),
    '$restore_inference_limit'(Outer),
    (   counted(Goal, Limit, Outer, Ball, IsLast),
        (   Ball == inference_limit_exceeded
        ->  '$cut'(Height), Result = Ball
        ;   nonvar(Ball)
        ->  '$rethrow'(Ball)
        ;   IsLast == true
        ->  '$cut'(Height), Result = !
        ;   ( Result = true ; '$limit_inferences'(Limit, _), fail )
        )
    ;   '$restore_inference_limit'(Outer),
        fail
    ).

% The limit is in force only inside the outer catch/3. It may pass even as the inner one recovers.
counted(Goal, Limit, Outer, Ball, IsLast) :-
    '$height'(Before),
    catch(catch(limited(Goal, Limit, Outer), Ball, '$restore_inference_limit'(Outer)),
        inference_limit_exceeded,
        Ball = inference_limit_exceeded),
    '$restore_inference_limit'(Outer),
    '$height'(After),
    ( After == Before -> IsLast = true ; IsLast = false ).

limited(Goal, Limit, Outer) :-
    '$limit_inferences'(Limit, _),
    call(Goal),
    '$restore_inference_limit'(Outer).
