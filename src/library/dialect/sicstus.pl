% Predicates of SICStus Prolog, for programs that say expects_dialect(sicstus). Programs also know this
% as library(timeout), and by the names of the libraries under dialect/sicstus.

:- module(sicstus,
    [ if/3, bb_put/2, bb_get/2, bb_delete/2, bb_update/3,
      create_mutable/2, get_mutable/2, update_mutable/2, is_mutable/1,
      time_out/3, read_line/1, read_line/2, prolog_flag/3, trimcore/0,
      environ/2, file_exists/1, now/1, datime/1, system/1, system/2,
      nth/3, nth/4, suffix/2, substitute/4, (block)/1,
      op(1150, fx, block), op(1150, fx, mode)
    ]).

:- meta_predicate
    if(0, 0, 0), bb_put(:, ?), bb_get(:, ?), bb_delete(:, ?), bb_update(:, ?, ?), time_out(0, +, -),
    block(:).

:- dynamic on_blackboard/3.

%! if(:Condition, :Then, :Else) is nondet.
%  The same as ( Condition *-> Then ; Else ).
if(Condition, Then, Else) :-
    ( Condition *-> Then ; Else ).

%! bb_put(:Key, +Value) is det.
%! bb_get(:Key, ?Value) is semidet.
%! bb_delete(:Key, ?Value) is semidet.
%! bb_update(:Key, ?Old, +New) is semidet.
%  The blackboard keeps a copy of a value under each Key of each module, and backtracking leaves it.
bb_put(Qualified, Value) :-
    key(Qualified, Module, Key),
    retractall(on_blackboard(Key, Module, _)),
    assertz(on_blackboard(Key, Module, Value)).

bb_get(Qualified, Value) :-
    key(Qualified, Module, Key),
    on_blackboard(Key, Module, Value).

bb_delete(Qualified, Value) :-
    key(Qualified, Module, Key),
    retract(on_blackboard(Key, Module, Value)).

bb_update(Qualified, Old, New) :-
    bb_get(Qualified, Old),
    bb_put(Qualified, New).

key(Qualified, Module, Key) :-
    strip_module(Qualified, Module, Key),
    must_be(atomic, Key).

%! create_mutable(?Value, -Mutable) is det.
%! get_mutable(?Value, +Mutable) is semidet.
%! update_mutable(?Value, +Mutable) is det.
%! is_mutable(@Term) is semidet.
%  A mutable term holds a value, and backtracking undoes an update.
create_mutable(Value, '$mutable'(holding(Value), _)).

get_mutable(Value, Mutable) :-
    must_be_mutable(Mutable),
    arg(1, Mutable, holding(Value)).

update_mutable(Value, Mutable) :-
    must_be_mutable(Mutable),
    setarg(1, Mutable, holding(Value)).

is_mutable(Term) :-
    compound(Term),
    compound_name_arity(Term, '$mutable', 2).

must_be_mutable(Term) :-
    must_be(nonvar, Term),
    ( is_mutable(Term) -> true ; type_error(mutable, Term) ).

%! time_out(:Goal, +Milliseconds, -Result) is semidet.
%  Calls Goal once. Result is success, or time_out if that has taken too much real time.
time_out(Goal, Milliseconds, Result) :-
    Seconds is Milliseconds / 1000,
    Ball = time_out(Id),
    flag('$time_out', Id, Id + 1),
    catch(setup_call_cleanup(alarm(Seconds, throw(Ball), Alarm),
                             once(( Goal, Outcome = success )),
                             remove_alarm(Alarm)),
          Ball,
          Outcome = time_out),
    Result = Outcome.

%! read_line(-Codes) is det.
%! read_line(+Stream, -Codes) is det.
%  The same as read_line_to_codes/2.
read_line(Codes) :-
    current_input(Stream),
    read_line(Stream, Codes).

read_line(Stream, Codes) :-
    read_line_to_codes(Stream, Codes).

%! prolog_flag(+Flag, ?Old, +New) is semidet.
%  Gives the value of Flag, and changes it.
prolog_flag(Flag, Old, New) :-
    current_prolog_flag(Flag, Old),
    ( Old == New -> true ; set_prolog_flag(Flag, New) ).

%! trimcore is det.
%  The same as trim_stacks/0.
trimcore :-
    trim_stacks.

%! environ(+Name, -Value) is semidet.
%! file_exists(+File) is semidet.
%! system(+Command) is semidet.
%! system(+Command, -Status) is det.
%  As getenv/2, access_file/2 with exist, and shell/1,2.
environ(Name, Value) :- getenv(Name, Value).
file_exists(File) :- access_file(File, exist).
system(Command) :- shell(Command).
system(Command, Status) :- shell(Command, Status).

%! now(-Seconds) is det.
%! datime(-Date) is det.
%  The time in whole seconds, or the local time as datime(Year, Month, Day, Hour, Minute, Second).
now(Seconds) :-
    get_time(Stamp),
    Seconds is floor(Stamp).

datime(datime(Year, Month, Day, Hour, Minute, Second)) :-
    now(Stamp),
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is floor(Exact).

%! nth(?Index, ?List, ?Element) is nondet.
%! nth(?Index, ?List, ?Element, ?Rest) is nondet.
%  The same as nth1/3,4.
nth(Index, List, Element) :- nth1(Index, List, Element).
nth(Index, List, Element, Rest) :- nth1(Index, List, Element, Rest).

%! suffix(?Suffix, ?List) is nondet.
%  List ends in Suffix.
suffix(Suffix, List) :-
    append(_, Suffix, List).

%! substitute(?Old, +List, ?New, -Changed) is det.
%  Changed is List with New for each element that is identical to Old.
substitute(Old, List, New, Changed) :-
    maplist(substituted(Old, New), List, Changed).

substituted(Old, New, Element, Result) :-
    ( Element == Old -> Result = New ; Result = Element ).

%! block(:Heads) is det.
%  A call waits as long as, for one of its Heads, all the arguments that are marked - are unbound.
%      :- block merge(-, ?, -), merge(?, -, -).
block(Qualified) :-
    strip_module(Qualified, Module, Heads),
    must_be(callable, Heads),
    (   Heads = (First, Rest)
    ->  block(Module:First),
        block(Module:Rest)
    ;   Heads =.. [Name|Modes],
        must_be(list(oneof([-, ?, +])), Modes),
        ( memberchk(-, Modes) -> true ; domain_error(block_declaration, Heads) ),
        same_length(Modes, Arguments),
        Goal =.. [Name|Arguments],
        foldl(awaited, Modes, Arguments, Tests, []),
        semicolon_list(Condition, Tests),
        term_to_atom(Heads, Wrapper),
        wrap_predicate(Module:Goal, Wrapper, Wrapped, when(Condition, Wrapped))
    ).

awaited(Mode, Argument, Tests, Rest) :-
    ( Mode == (-) -> Tests = [nonvar(Argument)|Rest] ; Tests = Rest ).
