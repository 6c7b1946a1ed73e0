% Conditions that give their truth as an argument, and an if-then-else that loses no answer:
% Neumerkel and Kral, "Indexing dif/2" (2016).

:- module(reif,
    [ if_/3, (=)/3, dif/3, (',')/3, (;)/3, cond_t/3,
      tfilter/3, tpartition/4, memberd_t/3, tmember/2, tmember_t/3
    ]).

:- meta_predicate
    if_(1, 0, 0), ','(1, 1, ?), ;(1, 1, ?), cond_t(1, 0, ?),
    tfilter(2, ?, ?), tpartition(2, ?, ?, ?), tmember(2, ?), tmember_t(2, ?, ?).

%! if_(:Condition, :Then, :Else) is nondet.
%  Calls Condition with one more argument, and for each answer Then if that is true, or Else if it is
%  false. A cut in a branch is local to it. In a clause, all this is compiled in place.
%      ?- if_(X = a, Y = yes, Y = no).
if_(Condition, Then, Else) :-
    call(Condition, Truth),
    ( Truth == true -> call(Then) ; Truth == false -> call(Else) ; not_boolean(Truth) ).

not_boolean(Truth) :-
    ( var(Truth) -> instantiation_error(Truth) ; type_error(boolean, Truth) ).

%! =(?X, ?Y, ?Truth) is nondet.
%! dif(?X, ?Y, ?Truth) is nondet.
%  Truth says whether X and Y are equal, or different. While that is open there are two answers: first
%  they are unified, and then dif/2 keeps them apart.
%      ?- =(X, a, Truth).
=(X, Y, Truth) :-
    ( X == Y -> Truth = true ; X \= Y -> Truth = false ; decide(Truth, X, Y) ).

decide(true, X, X).
decide(false, X, Y) :- dif(X, Y).

dif(X, Y, Truth) :-
    (   nonvar(Truth)
    ->  opposite(Truth, Equal), =(X, Y, Equal)
    ;   =(X, Y, Equal), opposite(Equal, Truth)
    ).

opposite(true, false).
opposite(false, true).

% Expansion. A condition first leaves its truth in a variable, and one test of that picks the branch.
% So each branch is there once, however many ways lead to it, and the code grows only linearly.

expansion(if_(Condition, Then, Else), Module, (Test, Choice)) :-
    test(Condition, Module, Truth, Test, Check),
    maplist(in_place, [Then, Else], [IfTrue, IfFalse]),
    choice(Check, Truth, IfTrue, IfFalse, Choice).

choice(sure, Truth, Then, Else, ( Truth == true -> Then ; Else )).
choice(unsure, Truth, Then, Else,
       ( Truth == true -> Then ; Truth == false -> Else ; reif:not_boolean(Truth) )).

% Test does what call(Condition, Truth) does. Check says whether Truth is then sure to be a Boolean.
test(Condition, Module, Truth, Test, Check) :-
    (   \+ callable(Condition)
    ->  Test = call(Condition, Truth), Check = unsure
    ;   Condition =.. [Name, A, B],
        memberchk(Name, [=, dif, ',', ;]),
        is_ours(Module, Name)
    ->  own_test(Name, A, B, Module, Truth, Test, Check)
    ;   Condition \= _:_,
        extend_goal(Condition, [Truth], Goal),
        is_plain(Goal)
    ->  Test = Goal, Check = unsure
    ;   Test = call(Condition, Truth), Check = unsure
    ).

own_test(=, X, Y, _, Truth, Test, sure) :-
    equality_test(X, Y, Truth = true, Truth = false, reif:(=(X, Y, Truth)), Test).
own_test(dif, X, Y, _, Truth, Test, sure) :-
    equality_test(X, Y, Truth = false, Truth = true, reif:dif(X, Y, Truth), Test).
own_test(',', A, B, Module, Truth, (First, Choice), Check) :-
    test(A, Module, Own, First, OwnCheck),
    test(B, Module, Truth, Second, Check),
    choice(OwnCheck, Own, Second, Truth = false, Choice).
own_test(;, A, B, Module, Truth, (First, Choice), Check) :-
    test(A, Module, Own, First, OwnCheck),
    test(B, Module, Truth, Second, Check),
    choice(OwnCheck, Own, Truth = true, Second, Choice).

% The usual cases are decided by tests that the compiler makes into branches.
equality_test(X, Y, Same, Different, Open, ( X == Y -> Same ; Apart -> Different ; Open )) :-
    (   atomic(X) -> Apart = nonvar(Y)
    ;   atomic(Y) -> Apart = nonvar(X)
    ;   compound(X) -> Apart = atomic(Y)
    ;   compound(Y) -> Apart = atomic(X)
    ;   Apart = ( atomic(X), nonvar(Y) )
    ).

in_place(Goal, Placed) :-
    ( is_plain(Goal) -> Placed = Goal ; Placed = call(Goal) ).

% Goal means the same in a clause as under call/1: it has no cut, and no part that may become one or
% that is not callable.
is_plain(Goal) :-
    callable(Goal),
    (   Goal = Module:Inner
    ->  atom(Module),
        is_plain(Inner)
    ;   is_control(Goal)
    ->  Goal =.. [_|Parts],
        maplist(is_plain, Parts)
    ;   Goal \== !,
        Goal \== ($)
    ).

is_control((_, _)).  is_control((_ ; _)).  is_control('|'(_, _)).
is_control((_ -> _)).  is_control((_ *-> _)).  is_control(\+ _).

% The clause hands If to a predicate such as foreach/2, which might call it twice. The second call
% of an expansion would find the truth that the first has left. Each call of a lambda has its own.
is_handed_on(If) :-
    prolog_load_context(term, Clause),
    is_handed_on(Clause, false, If).

is_handed_on(Term, IsArgument, If) :-
    compound(Term),
    (   same_term(Term, If)
    ->  IsArgument == true
    ;   (   Term = (_>>_) -> Within = false
        ;   ( is_control(Term) ; runs_in_place(Term) ) -> Within = IsArgument
        ;   Within = true
        ),
        Term =.. [_|Parts],
        member(Part, Parts),
        is_handed_on(Part, Within, If)
    ).

runs_in_place((_ :- _)).  runs_in_place((_ --> _)).  runs_in_place((_ => _)).  runs_in_place({_}).
runs_in_place(_:_).  runs_in_place(if_(_, _, _)).  runs_in_place(once(_)).
runs_in_place(findall(_, _, _)).  runs_in_place(forall(_, _)).

% Module itself imports Name/3 from here. One that only inherits it from `user` may yet define its own,
% and current_predicate/1 leaves out what is inherited when it enumerates.
is_ours(Module, Name) :-
    once(( current_predicate(Module:Name/Arity), Arity == 3 )),
    functor(Head, Name, 3),
    predicate_property(Module:Head, implementation_module(reif)).

:- dynamic system:goal_expansion/2.
:- multifile system:goal_expansion/2.

system:goal_expansion(Goal, Expanded) :-
    Goal = if_(_, _, _),
    prolog_load_context(module, Module),
    is_ours(Module, if_),
    \+ is_handed_on(Goal),
    expansion(Goal, Module, Expanded).

%! ','(:A, :B, ?Truth) is nondet.
%! ;(:A, :B, ?Truth) is nondet.
%  Truth says whether both conditions hold, or either does. B is called only if A leaves that open.
%      ?- if_((X = a ; X = b), Y = early, Y = late).
','(A, B, Truth) :- if_(A, call(B, Truth), Truth = false).
;(A, B, Truth) :- if_(A, Truth = true, call(B, Truth)).

%! cond_t(:Condition, :Then, ?Truth) is nondet.
%  Truth says whether Condition holds. If it does, Then is called.
cond_t(Condition, Then, Truth) :-
    if_(Condition, ( call(Then), Truth = true ), Truth = false).

%! tfilter(:Condition, ?List, ?Kept) is nondet.
%! tpartition(:Condition, ?List, ?Kept, ?Others) is nondet.
%  Kept has the elements of List for which call(Condition, Element, true) holds, and Others the rest.
%      ?- tfilter(=(a), [X, b], Kept).
tfilter(Condition, List, Kept) :-
    filtered(List, Condition, Kept).

tpartition(Condition, List, Kept, Others) :-
    parted(List, Condition, Kept, Others).

filtered([], _, []).
filtered([X|Xs], Condition, Kept) :-
    if_(call(Condition, X), Kept = [X|Rest], Kept = Rest),
    filtered(Xs, Condition, Rest).

parted([], _, [], []).
parted([X|Xs], Condition, Kept, Others) :-
    if_(call(Condition, X), ( Kept = [X|Ks], Others = Os ), ( Kept = Ks, Others = [X|Os] )),
    parted(Xs, Condition, Ks, Os).

%! memberd_t(?X, ?List, ?Truth) is nondet.
%  Truth says whether X is an element of List. No answer comes twice.
%      ?- memberd_t(X, [a, b, a], true).
memberd_t(X, List, Truth) :-
    has_element(List, X, Truth).

has_element([], _, false).
has_element([Element|Elements], X, Truth) :-
    if_(Element = X, Truth = true, has_element(Elements, X, Truth)).

%! tmember(:Condition, ?List) is nondet.
%! tmember_t(:Condition, ?List, ?Truth) is nondet.
%  Condition holds for some element of List, or Truth says whether it does.
%  The search ends at the first.
%      ?- tmember(dif(a), [a, X]).
tmember(Condition, List) :-
    has_such(List, Condition, true).

tmember_t(Condition, List, Truth) :-
    has_such(List, Condition, Truth).

has_such([], _, false).
has_such([X|Xs], Condition, Truth) :-
    if_(call(Condition, X), Truth = true, has_such(Xs, Condition, Truth)).
