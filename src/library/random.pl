% Random numbers, choices and orders, drawn from the functions random/1 and random_float/0.

:- module(random,
    [ random/1, random/3, random_between/3, getrand/1, setrand/1, maybe/0, maybe/1, maybe/2,
      random_member/2, random_select/3, random_subseq/3, random_permutation/2, random_perm2/4,
      random_numlist/4, randset/3, randseq/3
    ]).

%! random(-Float) is det.
%  Float lies strictly between 0 and 1.
random(Float) :-
    Float is random_float.

%! random(+Low, +High, -Number) is det.
%  Number is at least Low and less than High. It is an integer if they both are.
random(Low, High, Number) :-
    (   integer(Low),
        integer(High)
    ->  below(High - Low, Offset),
        Number is Low + Offset
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

below(Expression, Integer) :-
    Bound is Expression,
    (   Bound < 1
    ->  domain_error(not_less_than_one, Bound)
    ;   Integer is random(Bound)
    ).

%! random_between(+Low, +High, -Integer) is semidet.
%  Integer is from Low to High, both included; fails if High is less than Low.
%      ?- random_between(1, 6, Die).
random_between(Low, High, Integer) :-
    (   integer(Low),
        integer(High)
    ->  Low =< High,
        Integer is Low + random(High - Low + 1)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

%! getrand(-State) is det.
%  After setrand(State), the generator repeats the numbers that follow this call. State is a
%  new seed, drawn from the generator and then given to it.
getrand(State) :-
    Seed is random(1 << 53),
    State = seed(Seed),
    set_random(State).

%! setrand(+State) is det.
%  Puts the generator in a State that getrand/1 gave.
setrand(State) :-
    (   var(State)
    ->  instantiation_error(State)
    ;   State = seed(_)
    ->  set_random(State)
    ;   type_error(state, State)
    ).

%! maybe is semidet.
%  Succeeds half of the time.
maybe :-
    random(2) =:= 0.

%! maybe(+Probability) is semidet.
%  Succeeds with Probability, a number from 0 to 1.
maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

%! maybe(+K, +N) is semidet.
%  Succeeds K times out of N.
maybe(K, N) :-
    must_be(nonneg, K),
    must_be(nonneg, N),
    (   K > N
    ->  domain_error(not_less_than_zero, N-K)
    ;   below(N, Drawn),
        Drawn < K
    ).

%! random_member(-Element, +List) is semidet.
%  Element is one of List; fails if List is empty.
random_member(Element, List) :-
    must_be(list, List),
    length(List, Length),
    Length > 0,
    Index is random(Length),
    nth0(Index, List, Element).

%! random_select(?Element, ?List, ?Rest) is semidet.
%  Rest is List without Element, at a random position. One of the lists must be given.
random_select(Element, List, Rest) :-
    (   proper_length(List, Length)
    ->  Length > 0
    ;   proper_length(Rest, Shorter)
    ->  Length is Shorter + 1
    ;   no_list(List, Rest)
    ),
    Index is random(Length),
    nth0(Index, List, Element, Rest).

no_list(First, Second) :-
    must_be(list_or_partial_list, First),
    must_be(list, Second).

%! random_subseq(?List, ?Chosen, ?Rest) is semidet.
%  A random answer of subseq/3, all being equally likely. Give List, or both of the others.
random_subseq(List, Chosen, Rest) :-
    (   is_list(List)
    ->  partition(heads, List, Heads, Tails),
        Chosen = Heads,
        Rest = Tails
    ;   must_be(list, Chosen),
        must_be(list, Rest),
        length(Chosen, ChosenCount),
        length(Rest, RestCount),
        interleave(Chosen, ChosenCount, Rest, RestCount, List)
    ).

heads(_) :-
    maybe.

interleave(Xs, XCount, Ys, YCount, List) :-
    (   XCount =:= 0
    ->  List = Ys
    ;   random(XCount + YCount) < XCount
    ->  Xs = [X|Rest],
        List = [X|More],
        Fewer is XCount - 1,
        interleave(Rest, Fewer, Ys, YCount, More)
    ;   Ys = [Y|Rest],
        List = [Y|More],
        Fewer is YCount - 1,
        interleave(Xs, XCount, Rest, Fewer, More)
    ).

%! random_permutation(?List, ?Permutation) is det.
%  Permutation holds the elements of List in a random order. One of them must be given.
random_permutation(List, Permutation) :-
    (   is_list(List)
    ->  shuffle(List, Permutation)
    ;   is_list(Permutation)
    ->  shuffle(Permutation, List)
    ;   no_list(List, Permutation)
    ).

shuffle(List, Shuffled) :-
    random_keys(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

random_keys([], []).
random_keys([X|Xs], [Key-X|Pairs]) :-
    Key is random_float,
    random_keys(Xs, Pairs).

%! random_perm2(?A, ?B, ?X, ?Y) is semidet.
%  X and Y are A and B in a random order.
random_perm2(A, B, X, Y) :-
    (   maybe
    ->  X-Y = A-B
    ;   X-Y = B-A
    ).

%! random_numlist(+Probability, +Low, +High, -List) is det.
%  List holds each integer from Low to High with Probability, in ascending order.
random_numlist(Probability, Low, High, List) :-
    must_be(between(0.0, 1.0), Probability),
    findall(X, ( between(Low, High, X), random_float < Probability ), List).

%! randset(+Count, +High, -Set) is semidet.
%  Set is an ordered set of Count integers from 1 to High; fails if there are too few.
%      ?- randset(6, 49, Set).
randset(Count, High, Set) :-
    must_be(nonneg, Count),
    Count =< High,
    First is High - Count + 1,
    empty_assoc(None),
    sample(First, High, None, Taken),
    assoc_to_keys(Taken, Set).

% Floyd's algorithm: each step draws from 1 to Top, and takes Top itself if the draw is taken.
sample(Top, High, Taken0, Taken) :-
    (   Top > High
    ->  Taken = Taken0
    ;   Drawn is random(Top) + 1,
        ( get_assoc(Drawn, Taken0, _) -> New = Top ; New = Drawn ),
        put_assoc(New, Taken0, taken, Taken1),
        Next is Top + 1,
        sample(Next, High, Taken1, Taken)
    ).

%! randseq(+Count, +High, -List) is semidet.
%  As randset/3, in a random order.
randseq(Count, High, List) :-
    randset(Count, High, Set),
    shuffle(Set, List).
