% Changing the sequence of solutions of a goal: cutting it short, thinning, sorting and grouping.
%
% What must outlive backtracking into the goal is kept in a term that nb_setarg/3 updates.

:- module(solution_sequences,
    [ limit/2, offset/2, call_nth/2, distinct/1, distinct/2, reduced/1, reduced/3,
      order_by/2, group_by/4, findnsols/4, findnsols/5
    ]).

:- meta_predicate
    limit(+, 0),
    offset(+, 0),
    call_nth(0, ?),
    distinct(0),
    distinct(?, 0),
    reduced(0),
    reduced(?, 0, +),
    order_by(+, 0),
    group_by(?, ?, 0, -),
    findnsols(+, ?, 0, -),
    findnsols(+, ?, 0, -, ?).

%! limit(+Count, :Goal) is nondet.
%  The first Count solutions of Goal. Count may be `infinite`.
%      ?- limit(2, between(1, inf, X)).
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, Nth),
        ( Nth =:= Count -> ! ; true )
    ).

numbered(Goal, Nth) :-
    Counter = count(0),
    call(Goal),
    arg(1, Counter, Before),
    Nth is Before + 1,
    nb_setarg(1, Counter, Nth).

%! offset(+Count, :Goal) is nondet.
%  The solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count < 0
    ->  domain_error(not_less_than_zero, Count)
    ;   numbered(Goal, Nth),
        Nth > Count
    ).

%! call_nth(:Goal, ?Nth) is nondet.
%  Goal succeeds for the Nth time, counting from 1.
%      ?- call_nth(member(X, [a, b, c]), 2).
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Count),
        Nth = Count
    ;   must_be(integer, Nth),
        Nth < 1
    ->  domain_error(not_less_than_one, Nth)
    ;   numbered(Goal, Count),
        Count =:= Nth
    ->  true
    ).

%! distinct(:Goal) is nondet.
%! distinct(?Witness, :Goal) is nondet.
%  The solutions of Goal in which Witness, or Goal itself, is no variant of an earlier one.
%      ?- distinct(X, member(X-_, [a-1, b-2, a-3])).
distinct(Goal) :-
    term_variables(Goal, Witness),
    distinct(Witness, Goal).

distinct(Witness, Goal) :-
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Witness, Seen, true).

%! reduced(:Goal) is nondet.
%! reduced(?Witness, :Goal, +Options) is nondet.
%  As distinct/1,2 in bounded memory: it forgets the witnesses whenever it has more than the
%  option size_limit(Count), by default 32768, so some duplicates may get through.
reduced(Goal) :-
    term_variables(Goal, Witness),
    reduced(Witness, Goal, []).

reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 32768),
    empty_nb_set(First),
    Memory = memory(First),
    call(Goal),
    arg(1, Memory, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    (   Size > Limit
    ->  empty_nb_set(Empty),
        nb_setarg(1, Memory, Empty)
    ;   true
    ).

%! order_by(+Orders, :Goal) is nondet.
%  The solutions of Goal, sorted stably by Orders, a list of asc(Term) and desc(Term).
%      ?- order_by([desc(X)], member(X, [1, 3, 2])).
order_by(Orders, Goal) :-
    must_be(list, Orders),
    (   Orders == []
    ->  domain_error(non_empty_list, Orders)
    ;   maplist(order_key, Orders, Keys, Directions)
    ),
    term_variables(Goal, Variables),
    append(Keys, [Variables], Columns),
    Row =.. [row|Columns],
    findall(Row, Goal, Rows),
    sort_rows(Directions, 1, Rows, Sorted),
    member(Row, Sorted).

order_key(Order, Key, Direction) :-
    (   var(Order)
    ->  instantiation_error(Order)
    ;   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ).

% Sorts by the last column first, so that earlier columns matter more.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows, ByLater),
    sort(Column, Direction, ByLater, Sorted).

%! group_by(?By, ?Template, :Goal, -Bag) is nondet.
%  As bagof/3, with one Bag for each binding of the variables in By and no others.
%      ?- group_by(K, V, member(K-V-_, [a-1-x, b-2-y, a-3-z]), Bag).
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Free),
    term_variables(Free-Goal, All),
    append(Free, Hidden, All),
    bagof(Template, Hidden^Goal, Bag).

%! findnsols(+Size, @Template, :Goal, -List) is nondet.
%! findnsols(+Size, @Template, :Goal, -List, ?Tail) is nondet.
%  As findall/3,4, but gives at most Size solutions at a time, and the next ones on backtracking.
%  Size may be count(N), which lets the caller change it with nb_setarg/3.
%      ?- findnsols(2, X, between(1, 5, X), List).
findnsols(Size, Template, Goal, List) :-
    findnsols(Size, Template, Goal, List, []).

findnsols(Size, Template, Goal, List, Tail) :-
    (   chunk_size(Size, 0)
    ->  List = Tail
    ;   copy_term(Template-Goal, Item-Copy),
        Buffer = buffer(0, slots(empty)),
        fill(Copy, Item, Size, Buffer),
        Buffer = buffer(Count, Slots),
        nb_setarg(1, Buffer, 0),
        slots_list(Count, Slots, Tail, List)
    ).

chunk_size(Size, Count) :-
    (   nonvar(Size),
        Size = count(N)
    ->  true
    ;   N = Size
    ),
    must_be(integer, N),
    (   N < 0
    ->  domain_error(not_less_than_zero, N)
    ;   Count = N
    ).

% Succeeds each time that Buffer is full, and when Goal has no more solutions.
fill(Goal, Item, Size, Buffer) :-
    call_cleanup(Goal, Finished = true),
    push(Item, Buffer, Count),
    (   Finished == true
    ->  !
    ;   chunk_size(Size, Wanted),
        Count >= Wanted
    ).
fill(_, _, _, _).

% The slots double when they run out, so each item is copied only a few times.
push(Item, Buffer, Count) :-
    Buffer = buffer(Used, Slots),
    (   functor(Slots, _, Used)
    ->  Slots =.. Parts,
        length(Spare, Used),
        maplist(=(empty), Spare),
        append(Parts, Spare, MoreParts),
        Larger =.. MoreParts,
        nb_setarg(2, Buffer, Larger)
    ;   true
    ),
    Count is Used + 1,
    arg(2, Buffer, Current),
    nb_setarg(Count, Current, item(Item)),
    nb_setarg(1, Buffer, Count).

% List holds the items in the first Count of Slots, and ends in Tail.
slots_list(Count, Slots, Tail, List) :-
    (   Count =:= 0
    ->  List = Tail
    ;   arg(Count, Slots, item(Item)),
        Before is Count - 1,
        slots_list(Before, Slots, [Item|Tail], List)
    ).
