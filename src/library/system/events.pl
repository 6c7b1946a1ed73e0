% Goals that run when a signal or an alarm comes, in the middle of whatever else is running.

:- module(events, [on_signal/3, current_signal/3, sig_atomic/1, '$handle_events'/1]).

:- meta_predicate on_signal(+, :, :), sig_atomic(0).

:- dynamic handler/2.

%! on_signal(+Signal, -Old, :New) is det.
%  Gives the handler of a signal, such as int or term, and changes it: to default, ignore, throw, or
%  the name of a predicate that is then called with the signal's name.
on_signal(Signal, QualifiedOld, QualifiedNew) :-
    strip_module(QualifiedOld, Asker, Old),
    strip_module(QualifiedNew, Module, New),
    '$signal'(Signal, _, Number, same),
    ( handler(Number, Current) -> true ; Current = default ),
    ( Current = Asker:Plain -> Old = Plain ; Old = Current ),
    (   New == Old
    ->  true
    ;   must_be(atom, New),
        route(New, Module, Route, Handler),
        '$signal'(Number, _, _, Route),
        retractall(handler(Number, _)),
        assertz(handler(Number, Handler))
    ).

route(default, _, default, default) :- !.
route(debug, _, default, debug) :- !.
route(ignore, _, ignore, ignore) :- !.
route(throw, _, handle, throw) :- !.
route(Name, Module, handle, Module:Name).

%! current_signal(?Name, ?Number, ?Handler) is nondet.
%  The signal with this Name and Number has Handler.
current_signal(Name, Number, Handler) :-
    between(1, 31, Number),
    catch('$signal'(Number, Name, _, same), error(_, _), fail),
    on_signal(Number, Handler, Handler).

%! sig_atomic(:Goal) is semidet.
%  Calls Goal once, while signals, alarms and limits wait.
sig_atomic(Goal) :-
    setup_call_cleanup(Goal, true, true).

%! '$handle_events'(+Events) is det.
%  Each event is the number of a signal, or 0 for the alarms. The engine holds the limits for this.
'$handle_events'(Events) :-
    catch(forall('$member'(Event, Events), ignore(handle(Event))), Ball, true),
    '$release_limits',
    ( var(Ball) -> true ; '$rethrow'(Ball) ).

handle(0) :- !,
    '$run_alarms'.
handle(Number) :-
    '$signal'(Number, Name, _, same),
    handler(Number, Handler),
    (   Handler == throw
    ->  throw(error(signal(Name, Number), _))
    ;   Handler = _:_,
        call(Handler, Name)
    ).
