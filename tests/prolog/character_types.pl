% char_type/2 and code_type/2.

% members(+Type, -Members): those of a sample of characters that are of Type.
members(Type, Members) :-
    atom_chars('aZ5_ \t\n.+(\'éÉ', Sample),
    findall(Char, ( member(Char, Sample), char_type(Char, Type) ), Chars),
    string_chars(Members, Chars).
%?- members(alpha, A), members(alnum, B), members(csym, C), members(csymf, D).
%@ A = "aZéÉ", B = "aZ5éÉ", C = "aZ5_éÉ", D = "aZ_éÉ".
%?- members(upper, A), members(lower, B), members(digit, C), members(punct, D).
%@ A = "ZÉ", B = "aé", C = "5", D = "_.+('".
%?- members(space, A), members(white, B), members(end_of_line, C), members(graph, D).
%@ A = " \t\n", B = " \t", C = "\n", D = "aZ5_.+('éÉ".
%?- members(period, A), members(quote, B), members(cntrl, C).
%@ A = ".", B = "'", C = "\t\n".
%?- members(prolog_var_start, A), members(prolog_atom_start, B), members(prolog_symbol, C).
%@ A = "Z_É", B = "aé", C = ".+".

% Types with an argument work in both directions.
%?- char_type('7', digit(W)), char_type(C, digit(3)), char_type(f, xdigit(X)).
%@ W = 7, C = '3', X = 15.
%?- char_type(a, digit(_)).
%@ false.
%?- char_type('A', upper(L)), char_type(b, lower(U)).
%@ L = a, U = 'B'.
%?- char_type(U, upper(a)), char_type(L, lower('B')).
%@ U = 'A', L = b.
%?- char_type(a, upper(_)).
%@ false.
%?- char_type(X, to_lower(a)).
%@ X = a.
%?- char_type(X, to_upper('A')).
%@ X = 'A'.
%?- char_type(X, to_lower('A')).
%@ X = a.
%?- char_type(X, to_upper(a)).
%@ X = 'A'.
%?- char_type(a, to_lower(X)), char_type('B', to_lower(Y)).
%@ X = 'A', Y = 'B'.
%?- char_type(a, to_upper(X)), char_type('B', to_upper(Y)).
%@ X = a, Y = b.

% Either predicate takes a character in either form.
%?- code_type(0'A, upper(L)), code_type(b, lower(U)), char_type(0'1, digit(W)).
%@ L = 97, U = 66, W = 1.
%?- code_type(-1, end_of_file), \+ code_type(-1, alpha).
%@ true.
%?- once(findnsols(3, _C, char_type(_C, digit), L)).
%@ L = ['0', '1', '2'].
%?- catch(char_type(ab, alpha), error(E, _), true).
%@ E = type_error(character, ab).
%?- catch(char_type(_, _), error(E, _), true).
%@ E = instantiation_error.

% A small letter is not the capital of any letter.
%?- char_type(_, lower(a)).
%@ false.

% Decimal digits of any script count, and superscripts do not. A fixed space is part of its word.
%?- char_type('٣', decimal), \+ char_type('²', alnum), \+ char_type('\xA0\', space).
%@ true.
