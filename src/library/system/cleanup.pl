% Running a goal when another is finished, however that comes about.

:- module(cleanup, [setup_call_cleanup/3, setup_call_catcher_cleanup/4, call_cleanup/2]).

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
    once(Setup),
    strip_module(Cleanup, _, Plain),
    ( callable(Plain) -> true ; must_be(callable, Plain) ),
    guarded(Goal, Catcher, Cleanup).

guarded(Goal, Catcher, Cleanup) :-
    '$push_guard'(cut_away(Catcher, Cleanup)),
    catch(Goal, Ball, true),
    '$release_guard'(IsFinished),
    (   IsFinished == false
    ->  true
    ;   !,
        finish(Ball, Catcher, Cleanup)
    ).
guarded(_, Catcher, Cleanup) :-
    clean_up(fail, Catcher, Cleanup),
    fail.

finish(Ball, Catcher, Cleanup) :-
    var(Ball),
    !,
    clean_up(exit, Catcher, Cleanup).
finish(Ball, Catcher, Cleanup) :-
    clean_up_quietly(exception(Ball), Catcher, Cleanup),
    '$rethrow'(Ball).

cut_away(Catcher, Cleanup, Reason) :-
    (   Reason == !
    ->  clean_up(Reason, Catcher, Cleanup)
    ;   clean_up_quietly(Reason, Catcher, Cleanup)
    ).

% The first exception is the one that counts.
clean_up_quietly(Reason, Catcher, Cleanup) :-
    catch(clean_up(Reason, Catcher, Cleanup), _, true).

clean_up(Reason, Catcher, Cleanup) :-
    ( Reason = Catcher, call(Cleanup) -> true ; true ).
