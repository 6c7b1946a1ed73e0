% Lists and recursion.
%
% A list is either empty, [], or a first element and a list of the rest, [First|Rest].
% Most predicates on lists have one clause for each case.

%?- [First|Rest] = [red, green, blue].
%@ First = red, Rest = [green, blue].
%?- [First|Rest] = [].
%@ false.

% size(List, Count): the empty list has no elements, and any other has one more than its rest.
size([], 0).
size([_|Rest], Count) :-
    size(Rest, Fewer),
    Count is Fewer + 1.

%?- size([a, [b, c], d], Count).
%@ Count = 3.

% joined(Front, Back, Whole): the library calls this append/3.
joined([], Back, Back).
joined([X|Front], Back, [X|Whole]) :-
    joined(Front, Back, Whole).

% It is a relation, not a function, so it splits lists as well as joining them.
%?- joined([a, b], [c], Whole).
%@ Whole = [a, b, c].
%?- joined(Front, Back, [a, b, c]).
%@ Front = [], Back = [a, b, c].
%@ Front = [a], Back = [b, c].
%@ Front = [a, b], Back = [c].
%@ Front = [a, b, c], Back = [].
%?- joined(_, [Last], [a, b, c]).
%@ Last = c.

% An accumulator carries the result so far down the recursion.
backwards(List, Reversed) :-
    backwards(List, [], Reversed).

backwards([], Seen, Seen).
backwards([X|Rest], Seen, Reversed) :-
    backwards(Rest, [X|Seen], Reversed).

palindrome(List) :-
    backwards(List, List).

%?- backwards([1, 2, 3], Reversed).
%@ Reversed = [3, 2, 1].

% Unification fills in the unknown elements, or at least says which are equal.
%?- palindrome([l, e, v, X, Y]).
%@ X = e, Y = l.
%?- palindrome([X, o, Y]).
%@ X = Y.

% Two clauses for the same case make a choice: keep the element, or drop it.
subsequence([], []).
subsequence([X|Rest], [X|Kept]) :-
    subsequence(Rest, Kept).
subsequence([_|Rest], Kept) :-
    subsequence(Rest, Kept).

%?- subsequence([a, b], Kept).
%@ Kept = [a, b].
%@ Kept = [a].
%@ Kept = [b].
%@ Kept = [].
