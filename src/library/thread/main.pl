% The one thread, whose alias is main and whose number is 1.

:- module(thread_main,
    [ thread_self/1, is_thread/1, thread_property/2, thread_statistics/3,
      (thread_initialization)/1, thread_signal/2
    ]).

:- meta_predicate thread_initialization(0), thread_signal(+, 0).

%! thread_self(?Thread) is semidet.
%  Thread is main.
thread_self(Thread) :-
    ( var(Thread) -> Thread = main ; is_thread(Thread) ).

%! is_thread(@Term) is semidet.
%  Term is main or 1.
is_thread(Term) :-
    ( Term == main -> true ; Term == 1 ).

must_be_thread(Thread) :-
    must_be(nonvar, Thread),
    ( is_thread(Thread) -> true ; existence_error(thread, Thread) ).

%! thread_property(?Thread, ?Property) is nondet.
%  Thread is main, and has the Property id(1), alias(main), status(running), detached(false),
%  debug(true) or engine(false).
thread_property(Thread, Property) :-
    ( var(Thread) -> Thread = main ; must_be_thread(Thread) ),
    property(Property).

property(id(1)).
property(alias(main)).
property(status(running)).
property(detached(false)).
property(debug(true)).
property(engine(false)).

%! thread_statistics(+Thread, +Key, -Value) is det.
%  As statistics/2. Thread must be main.
thread_statistics(Thread, Key, Value) :-
    must_be_thread(Thread),
    statistics(Key, Value).

%! thread_initialization(:Goal) is semidet.
%  Calls Goal once, now. No other thread will start.
thread_initialization(Goal) :-
    once(Goal).

%! thread_signal(+Thread, :Goal) is det.
%  Calls Goal now, for its side effects or its exception. Thread must be main.
thread_signal(Thread, Goal) :-
    must_be_thread(Thread),
    ignore(\+ Goal).
