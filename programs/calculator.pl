% A grammar that reads arithmetic from the characters of an atom.
%
% The natural rule "a sum is a sum, a plus sign and a product" would call itself for ever without
% reading anything. Instead, read one product, then loop with the tree so far as an argument.
% That also makes the operators group to the left.

parse(Text, Tree) :-
    atom_chars(Text, Chars),
    exclude(==(' '), Chars, Symbols),
    phrase(sum(Tree), Symbols).

sum(Tree) --> product(First), more_products(First, Tree).

more_products(Left, Tree) --> ['+'], product(Right), more_products(Left + Right, Tree).
more_products(Left, Tree) --> ['-'], product(Right), more_products(Left - Right, Tree).
more_products(Tree, Tree) --> [].

% Products sit below sums in the grammar, so they bind more tightly.
product(Tree) --> factor(First), more_factors(First, Tree).

more_factors(Left, Tree) --> ['*'], factor(Right), more_factors(Left * Right, Tree).
more_factors(Tree, Tree) --> [].

factor(Tree) --> ['('], sum(Tree), [')'].
factor(Number) --> digit(First), digits(Rest), { number_chars(Number, [First|Rest]) }.

% The cut makes a number take all the digits that it can.
digits([Digit|Rest]) --> digit(Digit), !, digits(Rest).
digits([]) --> [].

digit(Char) --> [Char], { Char @>= '0', Char @=< '9' }.

%?- parse('2 + 3 * 14', Tree), Value is Tree.
%@ Tree = 2+3*14, Value = 44.
%?- parse('(2 + 3) * 14', Tree), Value is Tree.
%@ Tree = (2+3)*14, Value = 70.
%?- parse('10 - 4 - 3', Left - Right).
%@ Left = 10-4, Right = 3.
%?- parse('2 + * 3', Tree).
%@ false.
