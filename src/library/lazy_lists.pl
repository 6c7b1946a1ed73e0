% Lists whose elements are made when a unification first asks for them.
%
% The unmade end of a list is a variable with the attribute unmade(Next, Memo). Memo is memo(none)
% until Next has been called, and then memo(last(Items)) or memo(more(Items, NextMemo)). That change
% outlives backtracking, so Next is called once for each slice, and may read a stream.

:- module(lazy_lists,
    [ lazy_list/2, lazy_list/3, lazy_findall/3, lazy_findall/4,
      lazy_list_materialize/1, lazy_list_length/2, lazy_list_iterator/4,
      lazy_get_codes/4, lazy_read_lines/4, lazy_read_terms/4, lazy_message_queue/4
    ]).

:- meta_predicate
    lazy_list(2, -), lazy_list(3, +, -), lazy_findall(?, 0, -), lazy_findall(+, ?, 0, -),
    lazy_list_iterator(:, ?, 0, 0).

%! lazy_list(:Next, -List) is det.
%  List grows by a slice at a time, which call(Next, Slice, Tail) gives as a difference list. The
%  last slice has [] as its Tail.
%      ?- open_string("abc", In), lazy_list(lazy_get_codes(In, 2), List), List = [First|_].
lazy_list(Next, List) :-
    Memo = memo(_),
    nb_setarg(1, Memo, none),
    put_attr(Unmade, '$lazy_lists', unmade(Next, Memo)),
    List = Unmade.

attr_unify_hook(Unmade, Value) :-
    made(Unmade, List),
    Value = List.

made(unmade(Next, Memo), List) :-
    ( arg(1, Memo, none) -> make_slice(Next, Memo) ; true ),
    arg(1, Memo, Slice),
    slice_list(Slice, Next, List).

make_slice(Next, Memo) :-
    once(call(Next, Items, Tail)),
    (   var(Tail)
    ->  Tail = [],
        nb_setarg(1, Memo, more(Items, memo(none)))
    ;   nb_setarg(1, Memo, last(Items))
    ).

slice_list(last(Items), _, Items).
slice_list(more(Items, Memo), Next, List) :-
    put_attr(Tail, '$lazy_lists', unmade(Next, Memo)),
    append(Items, Tail, List).

attribute_goals(List) -->
    { get_attr(List, '$lazy_lists', unmade(Next, _)) },
    [lazy_list(Next, List)].

%! lazy_list(:Next, +State0, -List) is det.
%  Each element of List comes from call(Next, State0, State, Element), and List ends when that fails.
%      ?- lazy_list([N, M, N]>>succ(N, M), 0, List), List = [A, B|_].
lazy_list(Next, State, List) :-
    lazy_list(step(Next, state(State)), List).

step(Next, Holder, List, Tail) :-
    arg(1, Holder, State0),
    (   call(Next, State0, State, Element)
    ->  nb_setarg(1, Holder, State),
        List = [Element|Tail]
    ;   List = [],
        Tail = []
    ).

%! lazy_findall(?Template, :Goal, -List) is det.
%! lazy_findall(+Count, ?Template, :Goal, -List) is det.
%  As findall/3, but Goal may have no end. There are no engines, so Goal starts again for each slice:
%  for Count solutions, and then for twice as many each time. Its side effects are repeated, and it
%  is an error if its first solutions change.
%      ?- lazy_findall(N, between(1, inf, N), List), List = [A, B|_].
lazy_findall(Template, Goal, List) :-
    lazy_findall(1, Template, Goal, List).

lazy_findall(Count, Template, Goal, List) :-
    must_be(positive_integer, Count),
    copy_term(Template-Goal, Query),
    lazy_list(more_solutions(Query, Count, found([])), List).

more_solutions(Template-Goal, Count, Found, List, Tail) :-
    arg(1, Found, Old),
    length(Old, Known),
    Wanted is max(Count, 2*Known),
    findall(Template, limit(Wanted, Goal), All),
    (   same_length(Old, Again), append(Again, New, All), Again =@= Old
    ->  nb_setarg(1, Found, All)
    ;   throw(error(permission_error(repeat, goal, Goal),
                    context(lazy_findall/4, 'it gave other solutions the second time')))
    ),
    ( length(All, Wanted) -> true ; Tail = [] ),
    append(New, Tail, List).

%! lazy_list_materialize(?List) is det.
%  Makes all of the lazy List.
lazy_list_materialize(List) :-
    '$skip_list'(_, List, Tail),
    (   get_attr(Tail, '$lazy_lists', Unmade)
    ->  del_attr(Tail, '$lazy_lists'),
        made(Unmade, Tail),
        lazy_list_materialize(Tail)
    ;   attvar(Tail)
    ->  once(( Tail = [] ; Tail = [_|_] )),
        lazy_list_materialize(Tail)
    ;   must_be(list, List)
    ).

%! lazy_list_length(?List, -Length) is det.
%  Makes all of the lazy List, which has Length elements.
lazy_list_length(List, Length) :-
    lazy_list_materialize(List),
    length(List, Length).

%! lazy_list_iterator(:Head, ?Element, :Get, :IsEnd) is det.
%  Defines a source of slices: Head with three more arguments, Count, Slice and Tail. Get gives each
%  Element, and IsEnd says that it marks the end.
%      :- lazy_list_iterator(lazy_get_chars(In), Char, get_char(In, Char), Char == end_of_file).
lazy_list_iterator(Module:Head, Element, Get, IsEnd) :-
    extend_goal(Head, [Count, Slice, Tail], Whole),
    retractall(Module:Whole),
    Body = take(Count, '$lazy_lists':unless_end(Element, Get, IsEnd), Slice, Tail),
    assertz(Module:(Whole :- '$lazy_lists':Body)).

unless_end(Element, Get, IsEnd, Copy) :-
    findall(Element, ( once(Get), \+ IsEnd ), [Copy]).

% Slice has up to Count elements, each from call(Get, Element). The list ends when that fails.
take(Count, Get, Slice, Tail) :-
    must_be(positive_integer, Count),
    take_some(Count, Get, Slice, Tail).

take_some(Count, Get, Slice, Tail) :-
    (   Count =:= 0
    ->  Slice = Tail
    ;   call(Get, Element)
    ->  Slice = [Element|Rest],
        Left is Count - 1,
        take_some(Left, Get, Rest, Tail)
    ;   Slice = [],
        Tail = []
    ).

%! lazy_get_codes(+Stream, +Count, -Slice, -Tail) is det.
%  For lazy_list/2: the next Count codes of Stream.
lazy_get_codes(Stream, Count, Slice, Tail) :-
    take(Count, next_code(Stream), Slice, Tail).

next_code(Stream, Code) :-
    get_code(Stream, Code),
    Code >= 0.

%! lazy_read_lines(+Stream, +Options, -Slice, -Tail) is det.
%  For lazy_list/2: the next lines of Stream. The options are chunk(Count), by default 10, and
%  as(string, atom, codes or chars).
lazy_read_lines(Stream, Options, Slice, Tail) :-
    option(chunk(Count), Options, 10),
    option(as(Type), Options, string),
    must_be(oneof([string, atom, codes, chars]), Type),
    take(Count, next_line(Stream, Type), Slice, Tail).

next_line(Stream, Type, Line) :-
    read_line_to_string(Stream, String),
    String \== end_of_file,
    Sink =.. [Type, Line],
    format(Sink, "~w", [String]).

%! lazy_read_terms(+Stream, +Options, -Slice, -Tail) is det.
%  For lazy_list/2: the next terms of Stream. The options are chunk(Count), by default 10, and those
%  of read_term/3.
lazy_read_terms(Stream, Options, Slice, Tail) :-
    select_option(chunk(Count), Options, ReadOptions, 10),
    take(Count, next_term(Stream, ReadOptions), Slice, Tail).

next_term(Stream, Options, Term) :-
    copy_term(Options, Fresh),
    read_term(Stream, Term, Fresh),
    Term \== end_of_file.

%! lazy_message_queue(+Queue, +Options, -Slice, -Tail) is det.
%  For lazy_list/2: the next messages of Queue. The options are chunk(Count), by default 1, and those
%  of thread_get_message/3. The list ends when the time is up.
lazy_message_queue(Queue, Options, Slice, Tail) :-
    select_option(chunk(Count), Options, WaitOptions, 1),
    take(Count, next_message(Queue, WaitOptions), Slice, Tail).

next_message(Queue, Options, Message) :-
    thread_get_message(Queue, Message, Options).
