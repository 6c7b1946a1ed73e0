% Goals that SWI-Prolog spreads over threads. Here they run one after another.
%
% That is one of the orders in which threads might run them, so the answers are the same. The options
% that count threads or size their stacks have nothing to change.

:- module(thread,
    [ concurrent/3, concurrent_maplist/2, concurrent_maplist/3, concurrent_maplist/4,
      concurrent_forall/2, concurrent_forall/3, concurrent_and/2, concurrent_and/3,
      first_solution/3, call_in_thread/2
    ]).

:- meta_predicate
    concurrent(+, :, +),
    concurrent_maplist(1, +), concurrent_maplist(2, ?, ?), concurrent_maplist(3, ?, ?, ?),
    concurrent_forall(0, 0), concurrent_forall(0, 0, +),
    concurrent_and(0, 0), concurrent_and(0, 0, +),
    first_solution(-, :, +), call_in_thread(+, 0).

%! concurrent(+Threads, :Goals, +Options) is semidet.
%  Calls each goal of the list once.
concurrent(Threads, Module:Goals, Options) :-
    must_be(positive_integer, Threads),
    must_be(list(callable), Goals),
    must_be(list, Options),
    maplist(once_in(Module), Goals).

once_in(Module, Goal) :- once(Module:Goal).

%! concurrent_maplist(:Goal, ?List) is semidet.
%! concurrent_maplist(:Goal, ?List1, ?List2) is semidet.
%! concurrent_maplist(:Goal, ?List1, ?List2, ?List3) is semidet.
%  As maplist/2 and its like, with the first solution for each element.
%      ?- concurrent_maplist(succ, [1, 2, 3], Next).
concurrent_maplist(Goal, Xs) :- once(maplist(first(Goal), Xs)).
concurrent_maplist(Goal, Xs, Ys) :- once(maplist(first(Goal), Xs, Ys)).
concurrent_maplist(Goal, Xs, Ys, Zs) :- once(maplist(first(Goal), Xs, Ys, Zs)).

first(Goal, X) :- call(Goal, X), !.
first(Goal, X, Y) :- call(Goal, X, Y), !.
first(Goal, X, Y, Z) :- call(Goal, X, Y, Z), !.

%! concurrent_forall(:Generator, :Test) is semidet.
%! concurrent_forall(:Generator, :Test, +Options) is semidet.
%  The same as forall/2.
concurrent_forall(Generator, Test) :-
    forall(Generator, Test).

concurrent_forall(Generator, Test, Options) :-
    must_be(list, Options),
    forall(Generator, Test).

%! concurrent_and(:Generator, :Test) is nondet.
%! concurrent_and(:Generator, :Test, +Options) is nondet.
%  The conjunction of the two goals.
concurrent_and(Generator, Test) :-
    call(Generator),
    call(Test).

concurrent_and(Generator, Test, Options) :-
    must_be(list, Options),
    concurrent_and(Generator, Test).

%! first_solution(?Template, :Goals, +Options) is semidet.
%  Template is as the first goal of the list binds it. With on_fail(continue) or on_error(continue),
%  a goal that fails or raises an error gives way to the next. One that never ends does not.
first_solution(Template, Module:Goals, Options) :-
    must_be(list(callable), Goals),
    option(on_fail(OnFail), Options, stop),
    option(on_error(OnError), Options, stop),
    maplist(must_be(oneof([stop, continue])), [OnFail, OnError]),
    first_of(Goals, Module, Template, OnFail, OnError).

first_of([Goal|Goals], Module, Template, OnFail, OnError) :-
    catch(findall(Template, once(Module:Goal), Found), Ball, true),
    (   nonvar(Ball)
    ->  (   OnError == continue, Goals \== [], \+ is_interruption(Ball)
        ->  first_of(Goals, Module, Template, OnFail, OnError)
        ;   throw(Ball)
        )
    ;   Found = [Solution]
    ->  Template = Solution
    ;   OnFail == continue,
        first_of(Goals, Module, Template, OnFail, OnError)
    ).

% These are meant for the caller, and not for the goal that happens to run.
is_interruption(Ball) :-
    memberchk(Ball, ['$aborted', unwind(_), time_limit_exceeded]).

%! call_in_thread(+Thread, :Goal) is semidet.
%  Calls Goal once. Thread must be main.
call_in_thread(Thread, Goal) :-
    thread_property(Thread, id(_)),
    once(Goal).
