% Message queues, within the one thread.
%
% No other thread can fill or drain a queue, so a wait without a time limit would never end. It is
% an error instead.

:- module(thread_queues,
    [ message_queue_create/1, message_queue_create/2, message_queue_destroy/1,
      message_queue_property/2, message_queue_set/2, message_queue_size/2,
      thread_send_message/2, thread_send_message/3,
      thread_get_message/1, thread_get_message/2, thread_get_message/3,
      thread_peek_message/1, thread_peek_message/2
    ]).

:- dynamic
    queue/2,                % queue(Name, Properties)
    size/2,                 % size(Name, Count)
    message/3.              % message(Name, Term, Constraints), the oldest first

queue(main, []).
size(main, 0).

%! message_queue_create(?Queue) is det.
%! message_queue_create(-Queue, +Options) is det.
%  Makes a queue. An atom as Queue, or the option alias(Atom), names it. The option max_size(Count)
%  limits it.
message_queue_create(Queue) :-
    ( var(Queue) -> message_queue_create(Queue, []) ; message_queue_create(_, [alias(Queue)]) ).

message_queue_create(Queue, Options) :-
    must_be(var, Queue),
    option(max_size(Limit), Options, 0),
    with_limit(Limit, Named, Properties),
    (   option(alias(Queue), Options)
    ->  must_be(atom, Queue),
        ( queue(Queue, _) -> permission_error(create, message_queue, Queue) ; true ),
        Named = [alias(Queue)]
    ;   flag('$queues', Number, Number + 1),
        format(atom(Queue), "<message_queue>(~d)", [Number]),
        Named = []
    ),
    assertz(queue(Queue, Properties)),
    assertz(size(Queue, 0)).

with_limit(Limit, Others, Properties) :-
    must_be(nonneg, Limit),
    ( Limit =:= 0 -> Properties = Others ; Properties = [max_size(Limit)|Others] ).

% The thread's own queue has the thread's names.
existing(Given, Queue) :-
    must_be(nonvar, Given),
    (   is_thread(Given)
    ->  Queue = main
    ;   queue(Given, _)
    ->  Queue = Given
    ;   existence_error(message_queue, Given)
    ).

%! message_queue_destroy(+Queue) is det.
%  Forgets Queue and its messages.
message_queue_destroy(Given) :-
    existing(Given, Queue),
    ( Queue == main -> permission_error(destroy, message_queue, Given) ; true ),
    retractall(queue(Queue, _)),
    retractall(size(Queue, _)),
    retractall(message(Queue, _, _)).

%! message_queue_property(?Queue, ?Property) is nondet.
%  Queue has the Property alias(Name), max_size(Count) or size(Count).
message_queue_property(Given, Property) :-
    ( var(Given) -> queue(Queue, _), Queue \== main, Given = Queue ; existing(Given, Queue) ),
    once(( queue(Queue, Fixed), size(Queue, Size) )),
    append(Fixed, [size(Size)], Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! message_queue_size(+Queue, -Size) is det.
%  Queue holds Size messages.
message_queue_size(Queue, Size) :-
    message_queue_property(Queue, size(Size)).

%! message_queue_set(+Queue, +Property) is det.
%  Changes the Property max_size(Count). A Count of 0 is no limit.
message_queue_set(Given, Property) :-
    existing(Given, Queue),
    ( Property = max_size(Limit) -> true ; domain_error(message_queue_property, Property) ),
    with_limit(Limit, Others, Properties),
    once(retract(queue(Queue, Old))),
    delete(Old, max_size(_), Others),
    assertz(queue(Queue, Properties)).

%! thread_send_message(+Queue, +Term) is det.
%! thread_send_message(+Queue, +Term, +Options) is semidet.
%  Adds a copy of Term to the end of Queue. Options are those of thread_get_message/3, and apply
%  if Queue is full.
thread_send_message(Queue, Term) :-
    thread_send_message(Queue, Term, []).

thread_send_message(Given, Term, Options) :-
    existing(Given, Queue),
    await(has_room(Queue), Queue, Options, 'it is full, and there is no other thread to empty it'),
    copy_term(Term, Plain, Constraints),
    assertz(message(Queue, Plain, Constraints)),
    resize(Queue, 1).

has_room(Queue) :-
    \+ ( queue(Queue, Properties),
         memberchk(max_size(Limit), Properties),
         size(Queue, Size),
         Size >= Limit
       ).

resize(Queue, Change) :-
    once(retract(size(Queue, Old))),
    New is Old + Change,
    assertz(size(Queue, New)).

%! thread_get_message(?Term) is det.
%! thread_get_message(+Queue, ?Term) is det.
%! thread_get_message(+Queue, ?Term, +Options) is semidet.
%  Takes from Queue, by default main, the oldest message that unifies with Term. It is an error if
%  there is none, but with the option timeout(Seconds) or deadline(Time) the call waits and fails.
%      ?- thread_send_message(main, hello), thread_get_message(Message).
thread_get_message(Term) :-
    thread_get_message(main, Term, []).

thread_get_message(Queue, Term) :-
    thread_get_message(Queue, Term, []).

thread_get_message(Given, Term, Options) :-
    existing(Given, Queue),
    await(oldest(Queue, Term, Reference), Queue, Options,
          'it has no such message, and there is no other thread to send one'),
    erase(Reference),
    resize(Queue, -1).

oldest(Queue, Term, Reference) :-
    clause(message(Queue, Term, Constraints), true, Reference),
    maplist(call, Constraints),
    !.

% An alarm may change the queue during the sleep, so Condition is tried again.
await(Condition, Queue, Options, Why) :-
    (   call(Condition)
    ->  true
    ;   aggregate_all(min(Each), patience(Options, Each), Seconds),
        Seconds < inf
    ->  sleep(Seconds),
        call(Condition)
    ;   throw(error(permission_error(wait_for, message_queue, Queue), context(_, Why)))
    ).

patience(Options, Seconds) :-
    option(timeout(Seconds), Options).
patience(Options, Seconds) :-
    option(deadline(Time), Options),
    get_time(Now),
    Seconds is Time - Now.

%! thread_peek_message(?Term) is semidet.
%! thread_peek_message(+Queue, ?Term) is semidet.
%  Term is the oldest message of Queue, by default main, that unifies with it. It stays there.
thread_peek_message(Term) :-
    thread_peek_message(main, Term).

thread_peek_message(Given, Term) :-
    existing(Given, Queue),
    oldest(Queue, Term, _).
