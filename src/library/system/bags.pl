% All the solutions of a goal, grouped by the values of its free variables.

:- module(bags, [bagof/3, setof/3, (^)/2]).

:- meta_predicate bagof(?, ^, -), setof(?, ^, -), ^(?, 0).

%! bagof(?Template, :Goal, -Bag) is nondet.
%  Bag has a copy of Template for each solution of Goal. There is one Bag for each binding of
%  the variables of Goal that are neither in Template nor marked with ^.
%      ?- bagof(X, member(X-Y, [1-a, 2-b, 3-a]), Xs).
bagof(Template, Quantified, Bag) :-
    '$list_or_partial_list'(Bag, bagof),
    '$free_variables'(Template, Quantified, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Found),
        Found = [_|_],
        Bag = Found
    ;   ( Free = [Key] -> true ; Key = Free ),
        findall(Key-Template, Goal, Pairs),
        ( ground(Pairs) -> true ; share_variables(Pairs, _) ),
        keysort(Pairs, Sorted),
        groups(Sorted, Groups),
        '$member'(Key-Bag, Groups)
    ).

% Makes keys that are variants of each other identical, by drawing the variables of each
% from the same list.
share_variables([], _).
share_variables([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables),
    prefix_of(Variables, Shared),
    share_variables(Pairs, Shared).

prefix_of([], _).
prefix_of([Variable|Variables], [Variable|Shared]) :-
    prefix_of(Variables, Shared).

groups([], []).
groups([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    same_key(Pairs, Key, Values, Rest),
    groups(Rest, Groups).

same_key([], _, [], []).
same_key([Pair|Pairs], Key, Values, Rest) :-
    Pair = Other-Value,
    (   Other == Key
    ->  Values = [Value|More],
        same_key(Pairs, Key, More, Rest)
    ;   Values = [],
        Rest = [Pair|Pairs]
    ).

%! setof(?Template, :Goal, -Set) is nondet.
%  As bagof/3, with each list sorted and without duplicates.
%      ?- setof(X, Y^member(X-Y, [2-a, 1-b, 2-c]), Xs).
setof(Template, Goal, Set) :-
    '$list_or_partial_list'(Set, setof),
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

%! ?Variables ^ :Goal is nondet.
%  Outside bagof/3 and setof/3, the same as Goal.
_ ^ Goal :-
    call(Goal).
