% Grammar rules: writes a nested list as character codes, and parses it back.

top :-
    sample(7, Tree),
    phrase(written(Tree), Codes),
    phrase(item(Parsed), Codes),
    Parsed == Tree.

sample(0, leaf) :- !.
sample(Depth, [Number, Child, Child, branch, Child]) :-
    Number is Depth * 1237,
    Below is Depth - 1,
    sample(Below, Child).

written([Item|Items]) --> !, [0'(], written(Item), written_rest(Items).
written(Number) --> { integer(Number) }, !, { number_codes(Number, Codes) }, verbatim(Codes).
written(Atom) --> { atom_codes(Atom, Codes) }, verbatim(Codes).

written_rest([]) --> [0')].
written_rest([Item|Items]) --> [0',], written(Item), written_rest(Items).

verbatim([]) --> [].
verbatim([Code|Codes]) --> [Code], verbatim(Codes).

item([Item|Items]) --> [0'(], !, item(Item), rest(Items).
item(Number) --> digit(First), !, digits(First, Number).
item(Atom) --> letter(First), letters(Rest), { atom_codes(Atom, [First|Rest]) }.

rest([]) --> [0')].
rest([Item|Items]) --> [0',], item(Item), rest(Items).

digits(SoFar, Number) --> digit(Digit), !, { Next is SoFar * 10 + Digit }, digits(Next, Number).
digits(Number, Number) --> [].

digit(Digit) --> [Code], { Code >= 0'0, Code =< 0'9, Digit is Code - 0'0 }.

letters([Code|Codes]) --> letter(Code), !, letters(Codes).
letters([]) --> [].

letter(Code) --> [Code], { Code >= 0'a, Code =< 0'z }.

%?- top.
%@ true.
