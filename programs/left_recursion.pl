% Left-recursive grammars, written as they are in a book and made to end by tabling.

:- table difference//1, term//1.

% The left recursion is what makes 9 - 3 - 2 mean (9 - 3) - 2.
difference(Left - Right) --> difference(Left), [-], term(Right).
difference(Term) --> term(Term).

term(Left / Right) --> term(Left), [/], factor(Right).
term(Factor) --> factor(Factor).

factor(Number) --> [Number], { number(Number) }.
factor(Inner) --> ['('], difference(Inner), [')'].

%?- phrase(difference(Tree), [9, -, 3, -, 2]), Value is Tree.
%@ Tree = 9-3-2, Value = 4.
%?- phrase(difference(Tree), [8, /, '(', 6, -, 2, ')', /, 2]).
%@ Tree = 8/(6-2)/2.
%?- phrase(difference(_), [9, -]).
%@ false.

% An ambiguous grammar gives each of its trees once.
:- table things//1.

things(with(Owner, Owned)) --> things(Owner), [with], things(Owned).
things(Noun) --> [Noun], { memberchk(Noun, [cats, hats, feathers]) }.

%?- setof(Tree, phrase(things(Tree), [cats, with, hats, with, feathers]), Trees).
%@ Trees = [with(cats, with(hats, feathers)), with(with(cats, hats), feathers)].
