% Sums in which each letter stands for a different digit.

:- use_module(library(clpfd)).

% deciphered(+Words, +Total, -Key): the Words add up to Total if letters are read as Key says.
deciphered(Words, Total, Key) :-
    maplist(atom_chars, [Total|Words], Spellings),
    append(Spellings, All),
    sort(All, Letters),
    pairs_keys_values(Key, Letters, Digits),
    Digits ins 0..9,
    all_different(Digits),
    maplist(value(Key), Spellings, [Sum|Parts]),
    sum(Parts, #=, Sum),
    labeling([ff], Digits).

% No number starts with a zero.
value(Key, [First|Others], Value) :-
    memberchk(First-Leading, Key),
    Leading #\= 0,
    foldl(next_digit(Key), Others, Leading, Expression),
    Value #= Expression.

next_digit(Key, Letter, Before, 10 * Before + Digit) :-
    memberchk(Letter-Digit, Key).

%?- deciphered([to, go], out, Key).
%@ Key = [g-8, o-1, t-2, u-0].
%?- deciphered([base, ball], games, Key).
%@ Key = [a-4, b-7, e-3, g-1, l-5, m-9, s-8].

% Unlike is/2, a constraint works in every direction.
%?- 21 #= 2 * X + 1.
%@ X = 10.
