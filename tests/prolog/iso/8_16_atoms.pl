% 8.16 Atomic term processing.

:- include('support.inc').

% 8.16.1 atom_length/2.
%?- atom_length('né€', A), atom_length('', B), atom_length([], C).
%@ A = 3, B = 0, C = 2.
%?- atom_length(fig, 4).
%@ false.
%?- error(atom_length(_, 3), E).
%@ E = instantiation_error.
%?- error(atom_length(77, _), E).
%@ E = type_error(atom, 77).
%?- error(atom_length(fig, three), E).
%@ E = type_error(integer, three).
%?- error(atom_length(fig, -3), E).
%@ E = domain_error(not_less_than_zero, -3).

% 8.16.2 atom_concat/3.
%?- atom_concat(sun, set, X).
%@ X = sunset.
%?- atom_concat(X, set, sunset), atom_concat(sun, Y, sunset).
%@ X = sun, Y = set.
%?- atom_concat(X, Y, 'né').
%@ X = '', Y = né.
%@ X = n, Y = é.
%@ X = né, Y = ''.
%?- atom_concat(X, X, tutu).
%@ X = tu.
%?- atom_concat(moon, _, sunset).
%@ false.
%?- error(atom_concat(_, set, _), E).
%@ E = instantiation_error.
%?- error(atom_concat(sun, _, _), E).
%@ E = instantiation_error.
%?- error(atom_concat(7, set, _), E).
%@ E = type_error(atom, 7).
%?- error(atom_concat(sun, f(k), _), E).
%@ E = type_error(atom, f(k)).
%?- error(atom_concat(_, _, 77), E).
%@ E = type_error(atom, 77).

% 8.16.3 sub_atom/5.
%?- findall(_S, sub_atom(ox, _, _, _, _S), L).
%@ L = ['', o, ox, '', x, ''].
%?- sub_atom(ooo, B, _, A, oo).
%@ B = 0, A = 1.
%@ B = 1, A = 0.
%?- sub_atom('né€k', 1, 2, A, S).
%@ A = 1, S = 'é€'.
%?- sub_atom(sunset, B, 3, 0, S).
%@ B = 3, S = set.
%?- findall(_S, sub_atom(fig, _, _, 1, _S), L).
%@ L = [fi, i, ''].
%?- sub_atom(fig, N, N, N, S).
%@ N = 1, S = i.
%?- sub_atom(fig, 4, _, _, _) ; sub_atom(fig, _, 100000000000000000000, _, _).
%@ false.
%?- error(sub_atom(_, _, _, _, k), E).
%@ E = instantiation_error.
%?- error(sub_atom(77, _, _, _, _), E).
%@ E = type_error(atom, 77).
%?- error(sub_atom(fig, _, _, _, 7), E).
%@ E = type_error(atom, 7).
%?- error(sub_atom(fig, k, _, _, _), E).
%@ E = type_error(integer, k).
%?- error(sub_atom(fig, _, k, _, _), E).
%@ E = type_error(integer, k).
%?- error(sub_atom(fig, _, _, k, _), E).
%@ E = type_error(integer, k).
%?- error(sub_atom(fig, -1, _, _, _), E).
%@ E = domain_error(not_less_than_zero, -1).
%?- error(sub_atom(fig, _, -1, _, _), E).
%@ E = domain_error(not_less_than_zero, -1).
%?- error(sub_atom(fig, _, _, -1, _), E).
%@ E = domain_error(not_less_than_zero, -1).

% 8.16.4 atom_chars/2.
%?- atom_chars(fig, [f|T]).
%@ T = [i, g].
%?- atom_chars(A, ['4', '2']), atom_chars(B, []).
%@ A = '42', B = ''.
%?- error(atom_chars(_, [f|_]), E).
%@ E = instantiation_error.
%?- error(atom_chars(_, [f, _]), E).
%@ E = instantiation_error.
%?- error(atom_chars(42, _), E).
%@ E = type_error(atom, 42).
%?- error(atom_chars(_, [f|g]), E).
%@ E = type_error(list, [f|g]).
%?- error(atom_chars(fig, k), E).
%@ E = type_error(list, k).
%?- error(atom_chars(_, [f, ig]), E).
%@ E = type_error(character, ig).
%?- error(atom_chars(fig, [_, 7]), E).
%@ E = type_error(character, 7).

% 8.16.5 atom_codes/2.
%?- atom_codes('né', L).
%@ L = [110, 233].
%?- atom_codes(A, [111, 120]).
%@ A = ox.
%?- error(atom_codes(_, [111|_]), E).
%@ E = instantiation_error.
%?- error(atom_codes(f(k), _), E).
%@ E = type_error(atom, f(k)).
%?- error(atom_codes(_, k), E).
%@ E = type_error(list, k).
%?- error(atom_codes(_, [k]), E).
%@ E = representation_error(character_code).
%?- error(atom_codes(_, [-1]), E).
%@ E = representation_error(character_code).

% 8.16.6 char_code/2.
%?- char_code(k, N), char_code(C, 233).
%@ N = 107, C = é.
%?- char_code(k, 108).
%@ false.
%?- error(char_code(_, _), E).
%@ E = instantiation_error.
%?- error(char_code(kk, _), E).
%@ E = type_error(character, kk).
%?- error(char_code(k, k), E).
%@ E = type_error(integer, k).
%?- error(char_code(_, 0x110000), E).
%@ E = representation_error(character_code).

% 8.16.7 number_chars/2.
%?- number_chars(-2.5, L).
%@ L = [-, '2', '.', '5'].
%?- number_chars(N, ['\n', '0', '7']).
%@ N = 7.
%?- number_chars(7, ['0', '7']).
%@ true.
%?- number_chars(42, [C, _]).
%@ C = '4'.
%?- error(number_chars(_, ['4'|_]), E).
%@ E = instantiation_error.
%?- error(number_chars(_, ['4', _]), E).
%@ E = instantiation_error.
%?- error(number_chars(k, _), E).
%@ E = type_error(number, k).
%?- error(number_chars(_, ['4'|k]), E).
%@ E = type_error(list, ['4'|k]).
%?- error(number_chars(_, [4]), E).
%@ E = type_error(character, 4).
%?- error(number_chars(4, [kk]), E).
%@ E = type_error(character, kk).
%?- error(number_chars(4, [k]), syntax_error(_)).
%@ true.

% 8.16.8 number_codes/2 takes layout before a number, and nothing after it.
no_number(Codes) :- error(number_codes(_, Codes), syntax_error(_)).

%?- number_codes(-7, L).
%@ L = [45, 55].
%?- number_codes(N, "/* k */ % m\n 7").
%@ N = 7.
%?- number_codes(N, "- 7").
%@ N = -7.
%?- number_codes(N, "-0x1f").
%@ N = -31.
%?- number_codes(N, "0'\\t").
%@ N = 9.
%?- number_codes(N, "2.50E+1").
%@ N = 25.0.
%?- number_codes(N, "100000000000000000000").
%@ N = 100000000000000000000.
%?- _X is 0.1 + 0.2, number_codes(_X, _L), number_codes(_Y, _L), _X == _Y.
%@ true.
%?- no_number("").
%@ true.
%?- no_number("7 ").
%@ true.
%?- no_number("7.").
%@ true.
%?- no_number("+7").
%@ true.
%?- no_number("--7").
%@ true.
%?- no_number("(7)").
%@ true.
%?- no_number("7e1").
%@ true.
%?- no_number("0x").
%@ true.
%?- no_number("0'").
%@ true.
%?- no_number("inf").
%@ true.
%?- error(number_codes(_, _), E).
%@ E = instantiation_error.
%?- error(number_codes('7', _), E).
%@ E = type_error(number, '7').
%?- error(number_codes(_, 7), E).
%@ E = type_error(list, 7).
%?- error(number_codes(_, ['7']), E).
%@ E = representation_error(character_code).
%?- error(number_codes(_, [55, -1]), E).
%@ E = representation_error(character_code).
