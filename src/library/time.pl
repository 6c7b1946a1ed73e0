% Alarms: goals that run at a given time, in the middle of whatever else is running.
%
% The engine has one timer, which is set for the earliest alarm that is waiting.

:- module(time,
    [ alarm/3, alarm/4, alarm_at/3, alarm_at/4, install_alarm/1, install_alarm/2,
      uninstall_alarm/1, remove_alarm/1, current_alarm/4, call_with_time_limit/3, '$run_alarms'/0
    ]).

:- meta_predicate
    alarm(+, 0, -), alarm(+, 0, -, +), alarm_at(+, 0, -), alarm_at(+, 0, -, +),
    current_alarm(?, :, ?, ?), call_with_time_limit(+, 0, +).

% stored(Number, Time, Goal, IsRemovedAfterwards), and its status: scheduled, inactive or done.
:- dynamic stored/4, status/2, timer/1.

%! alarm(+Seconds, :Goal, -Id) is det.
%! alarm(+Seconds, :Goal, -Id, +Options) is det.
%  Has a copy of Goal called once, after Seconds. The options are remove(Bool), to remove the alarm
%  when it has run, and install(Bool). An exception of Goal is thrown in the goal that it interrupts.
alarm(Seconds, Goal, Id) :-
    alarm(Seconds, Goal, Id, []).

alarm(Seconds, Goal, Id, Options) :-
    after(Seconds, Time),
    alarm_at(Time, Goal, Id, Options).

after(Seconds, Time) :-
    must_be(number, Seconds),
    get_time(Now),
    Time is Now + Seconds.

%! alarm_at(+Time, :Goal, -Id) is det.
%! alarm_at(+Time, :Goal, -Id, +Options) is det.
%  The same, at a time stamp.
alarm_at(Time, Goal, Id) :-
    alarm_at(Time, Goal, Id, []).

alarm_at(Time, Goal, Id, Options) :-
    must_be(number, Time),
    option(remove(Removes), Options, false),
    option(install(Installs), Options, true),
    maplist(must_be(boolean), [Removes, Installs]),
    flag('$alarms', Number, Number + 1),
    Id = '$alarm'(Number),
    assertz(stored(Number, Time, Goal, Removes)),
    ( Installs == true -> install_alarm(Id) ; set_status(Number, inactive) ).

number_of(Id, Number) :-
    (   nonvar(Id), Id = '$alarm'(Number), integer(Number)
    ->  ( stored(Number, _, _, _) -> true ; domain_error(alarm, Id) )
    ;   must_be(nonvar, Id),
        type_error(alarm, Id)
    ).

set_status(Number, Status) :-
    retractall(status(Number, _)),
    assertz(status(Number, Status)).

%! install_alarm(+Id) is det.
%! install_alarm(+Id, +Seconds) is det.
%  Makes an alarm that is not waiting wait: for its own time, or for Seconds from now.
install_alarm(Id) :-
    number_of(Id, Number),
    ( status(Number, scheduled) -> permission_error(install, alarm, Id) ; true ),
    stored(Number, Time, _, _),
    sig_atomic(( set_status(Number, scheduled), wake_by(Time) )).

install_alarm(Id, Seconds) :-
    number_of(Id, Number),
    after(Seconds, Time),
    sig_atomic(( retract(stored(Number, _, Goal, Removes)),
                 assertz(stored(Number, Time, Goal, Removes)),
                 set_status(Number, inactive)
               )),
    install_alarm(Id).

wake_by(Time) :-
    (   timer(Set), Set =< Time
    ->  true
    ;   retractall(timer(_)),
        assertz(timer(Time)),
        get_time(Now),
        Delay is ceiling(max(0, min(Time - Now, 1.0e12)) * 1000),
        '$set_alarm'(Delay)
    ).

%! uninstall_alarm(+Id) is det.
%  Keeps an alarm from running, until it is installed again.
uninstall_alarm(Id) :-
    number_of(Id, Number),
    sig_atomic(set_status(Number, inactive)).

%! remove_alarm(+Id) is det.
%  Removes an alarm, whether it has run or not.
remove_alarm(Id) :-
    number_of(Id, Number),
    sig_atomic(forget(Number)).

forget(Number) :-
    retractall(status(Number, _)),
    retractall(stored(Number, _, _, _)).

%! current_alarm(?Time, :Goal, ?Id, ?Status) is nondet.
%  An alarm is scheduled, inactive or done.
current_alarm(Time, Qualified, '$alarm'(Number), Status) :-
    strip_module(Qualified, Module, Goal),
    stored(Number, Time, Owner:Own, _),
    ( Owner == Module -> Goal = Own ; Goal = Owner:Own ),
    status(Number, Status).

%! call_with_time_limit(+Seconds, :Goal, +Context) is semidet.
%  As call_with_time_limit/2, but throws time_limit_exceeded(Context).
call_with_time_limit(Seconds, Goal, Context) :-
    setup_call_cleanup(alarm(Seconds, throw(time_limit_exceeded(Context)), Id), once(Goal), remove_alarm(Id)).

%! '$run_alarms' is det.
%  Runs those whose time has come. If one throws, the timer is set for the others all the same.
'$run_alarms' :-
    retractall(timer(_)),
    get_time(Now),
    findall(Time-Number, ( waiting(Number, Time), Time =< Now ), Due),
    msort(Due, InOrder),
    call_cleanup(forall(member(_-Number, InOrder), run(Number)), wake_for_next).

waiting(Number, Time) :-
    status(Number, scheduled),
    stored(Number, Time, _, _).

run(Number) :-
    (   status(Number, scheduled)
    ->  stored(Number, _, Goal, Removes),
        ( Removes == true -> forget(Number) ; set_status(Number, done) ),
        ignore(Goal)
    ;   true
    ).

wake_for_next :-
    ( aggregate_all(min(Time), waiting(_, Time), Next) -> wake_by(Next) ; true ).
