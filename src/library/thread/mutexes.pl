% Mutexes. A thread may lock one again that it holds, so the only thread never waits for one, and
% a mutex is just a count.

:- module(thread_mutexes,
    [ mutex_create/1, mutex_create/2, mutex_destroy/1, mutex_property/2,
      mutex_lock/1, mutex_trylock/1, mutex_unlock/1, mutex_unlock_all/0
    ]).

% mutex(Name, Properties) exists, and locked(Name, Count) holds while its count is above 0.
:- dynamic mutex/2, locked/2.

%! mutex_create(?Mutex) is det.
%! mutex_create(-Mutex, +Options) is det.
%  Makes a mutex. An atom as Mutex, or the option alias(Atom), names it.
mutex_create(Mutex) :-
    ( var(Mutex) -> mutex_create(Mutex, []) ; mutex_create(_, [alias(Mutex)]) ).

mutex_create(Mutex, Options) :-
    must_be(var, Mutex),
    (   option(alias(Mutex), Options)
    ->  must_be_name(Mutex),
        ( mutex(Mutex, _) -> permission_error(create, mutex, Mutex) ; true ),
        assertz(mutex(Mutex, [alias(Mutex)]))
    ;   flag('$mutexes', Number, Number + 1),
        format(atom(Mutex), "<mutex>(~d)", [Number]),
        assertz(mutex(Mutex, []))
    ).

must_be_name(Mutex) :-
    must_be(nonvar, Mutex),
    ( atom(Mutex) -> true ; type_error(mutex, Mutex) ).

must_exist(Mutex) :-
    must_be_name(Mutex),
    ( mutex(Mutex, _) -> true ; existence_error(mutex, Mutex) ).

%! mutex_destroy(+Mutex) is det.
%  Forgets Mutex.
mutex_destroy(Mutex) :-
    must_exist(Mutex),
    retractall(mutex(Mutex, _)),
    retractall(locked(Mutex, _)).

%! mutex_lock(+Mutex) is det.
%! mutex_trylock(+Mutex) is det.
%  Locks Mutex once more, and makes it first if it is new.
mutex_lock(Mutex) :-
    must_be_name(Mutex),
    ( mutex(Mutex, _) -> true ; mutex_create(Mutex) ),
    ( retract(locked(Mutex, Old)) -> Count is Old + 1 ; Count = 1 ),
    assertz(locked(Mutex, Count)).

mutex_trylock(Mutex) :-
    mutex_lock(Mutex).

%! mutex_unlock(+Mutex) is det.
%! mutex_unlock_all is det.
%  Undoes one mutex_lock/1 of Mutex, which must be locked, or all locks of all mutexes.
mutex_unlock(Mutex) :-
    must_exist(Mutex),
    (   retract(locked(Mutex, Old))
    ->  Count is Old - 1,
        ( Count > 0 -> assertz(locked(Mutex, Count)) ; true )
    ;   throw(error(permission_error(unlock, mutex, Mutex), context(mutex_unlock/1, 'not locked')))
    ).

mutex_unlock_all :-
    retractall(locked(_, _)).

%! mutex_property(?Mutex, ?Property) is nondet.
%  Mutex has the Property alias(Name), status(unlocked) or status(locked(main, Count)). The locks of
%  with_mutex/2 are not counted.
mutex_property(Mutex, Property) :-
    ( var(Mutex) -> true ; must_exist(Mutex) ),
    mutex(Mutex, Fixed),
    ( locked(Mutex, Count) -> Status = locked(main, Count) ; Status = unlocked ),
    append(Fixed, [status(Status)], Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).
