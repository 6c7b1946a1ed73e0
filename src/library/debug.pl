% Messages that can be switched on by topic, and assertions.
%
% A topic is any term, and stands for all the topics that unify with it.

:- module(debug,
    [ debug/1, nodebug/1, debugging/1, debugging/2, debug/3,
      list_debug_topics/0, list_debug_topics/1, debug_message_context/1, assertion/1
    ]).

:- meta_predicate
    debug(+, +, :),
    assertion(0).

% topic(Topic, Enabled, Streams): debug/1 or nodebug/1 has named Topic.
:- dynamic topic/3, showing_time/0.

:- multifile prolog:debug_print_hook/3, prolog:assertion_failed/2.
:- dynamic prolog:debug_print_hook/3, prolog:assertion_failed/2.

% Other libraries test this flag, to learn whether calls of debug/3 are compiled away. They never are.
:- create_prolog_flag(optimise_debug, default, [type(atom), keep(true)]).

%! debug(+Topic) is det.
%  Switches on the messages about Topic. They go to standard error or, with Topic > Where, to a
%  stream or the end of a file.
%      ?- debug(parser), debug(parser, "read ~w tokens", [3]).
debug(Spec) :-
    (   nonvar(Spec),
        Spec = (Topic > Where)
    ->  destination(Where, Stream)
    ;   Topic = Spec,
        Stream = user_error
    ),
    change(Topic, add(Stream)).

destination(Where, Stream) :-
    (   is_stream(Where)
    ->  Stream = Where
    ;   open(Where, append, Stream, [alias(Where)])
    ).

%! nodebug(+Topic) is det.
%  Switches off the messages about Topic or, with Topic > Where, only their copy to Where.
nodebug(Spec) :-
    (   nonvar(Spec),
        Spec = (Topic > Where)
    ->  change(Topic, remove(Where))
    ;   change(Spec, remove(_))
    ).

% Changes the streams of each known topic that matches Topic, or else of Topic as a new one.
change(Topic, Change) :-
    findall(Known-Streams, ( topic(Known, _, Streams), \+ Known \= Topic ), Matches),
    retractall(topic(Topic, _, _)),
    forall(member(Known-Streams, Matches), store(Known, Streams, Change)),
    (   member(Known-_, Matches),
        subsumes_term(Known, Topic)
    ->  true
    ;   store(Topic, [], Change)
    ).

store(Topic, Streams0, Change) :-
    changed(Change, Streams0, Streams),
    ( Streams == [] -> Enabled = false ; Enabled = true ),
    assertz(topic(Topic, Enabled, Streams)).

changed(add(Stream), Streams0, Streams) :-
    union(Streams0, [Stream], Streams).
changed(remove(Stream), Streams0, Streams) :-
    delete(Streams0, Stream, Streams).

%! debugging(?Topic) is nondet.
%  The messages about Topic are on.
debugging(Topic) :-
    (   ground(Topic)
    ->  once(topic(Topic, true, _))
    ;   topic(Topic, true, _)
    ).

%! debugging(?Topic, ?Enabled) is nondet.
%  Topic is known, and Enabled is true or false as its messages are on or off.
debugging(Topic, Enabled) :-
    topic(Topic, Enabled, _).

%! debug(+Topic, +Format, :Arguments) is det.
%  If Topic is on, prints a comment as format/2 would, unless prolog:debug_print_hook/3 takes it.
debug(Topic, Format, Qualified) :-
    (   \+ topic(Topic, true, _)
    ->  true
    ;   strip_module(Qualified, Module, Arguments),
        (   prolog:debug_print_hook(Topic, Format, Arguments)
        ->  true
        ;   call(Module:format, string(Message), Format, Arguments),
            \+ \+ ( topic(Topic, true, Streams), maplist(print_comment(Message), Streams) )
        )
    ).

print_comment(Message, Stream) :-
    format(Stream, "% ", []),
    ( showing_time -> print_time(Stream) ; true ),
    format(Stream, "~w~n", [Message]),
    flush_output(Stream).

print_time(Stream) :-
    get_time(Now),
    Seconds is truncate(Now),
    Hour is Seconds // 3600 mod 24,
    Minute is Seconds // 60 mod 60,
    Second is Seconds mod 60,
    format(Stream, "[~|~`0t~d~2+:~|~`0t~d~2+:~|~`0t~d~2+] ", [Hour, Minute, Second]).

%! debug_message_context(+Change) is det.
%  With +time, messages start with the time of day in UTC; with -time they do not. There is only
%  one thread, so +thread and -thread change nothing.
debug_message_context(Change) :-
    must_be(oneof([+time, -time, +thread, -thread]), Change),
    (   Change == +time
    ->  ( showing_time -> true ; assertz(showing_time) )
    ;   Change == -time
    ->  retractall(showing_time)
    ;   true
    ).

%! list_debug_topics is det.
%! list_debug_topics(+Options) is det.
%  Lists the known topics on standard error. The options active(Boolean), output(Stream) and
%  search(Text) each select some of them. A Text alone stands for the last.
list_debug_topics :-
    list_debug_topics([]).

list_debug_topics(Given) :-
    ( is_list(Given) -> Options = Given ; Options = [search(Given)] ),
    Row = "% ~w~t~30| ~w~t~41| ~w~n",
    format(user_error, Row, ['Debug Topic', 'Activated', 'To']),
    forall(
        ( topic(Topic, Enabled, Streams), maplist(selects(Topic, Enabled, Streams), Options) ),
        format(user_error, Row, [Topic, Enabled, Streams])).

selects(Topic, Enabled, Streams, Option) :-
    (   Option = active(Wanted)
    ->  Enabled == Wanted
    ;   Option = output(Stream)
    ->  memberchk(Stream, Streams)
    ;   Option = search(Text)
    ->  term_to_atom(Topic, Name),
        maplist(downcase_atom, [Name, Text], [LowerName, LowerText]),
        once(sub_atom(LowerName, _, _, _, LowerText))
    ;   true
    ).

%! assertion(:Goal) is det.
%  Checks that Goal succeeds, and binds nothing. If it fails or raises, this prints an error and
%  throws assertion_error(Reason, Goal), unless prolog:assertion_failed(Reason, Goal) succeeds.
%      ?- assertion(1 < 2).
assertion(Goal) :-
    (   \+ \+ catch(Goal, Ball, raised(Ball, Goal))
    ->  true
    ;   violated(fail, Goal)
    ).

raised(Ball, Goal) :-
    (   interruption(Ball)
    ->  throw(Ball)
    ;   violated(Ball, Goal)
    ).

% These say nothing about the goal that they stop.
interruption('$aborted').
interruption(unwind(_)).
interruption(time_limit_exceeded).

violated(Reason, Qualified) :-
    strip_module(Qualified, Module, Goal),
    (   prolog:assertion_failed(Reason, Module:Goal)
    ->  true
    ;   print_message(error, format("Assertion failed: ~q", [Module:Goal])),
        throw(error(assertion_error(Reason, Module:Goal), _))
    ).
