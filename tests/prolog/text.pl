% Atoms, strings, characters and codes.

% Conversion in both directions.
%?- atom_codes(hé, L), atom_codes(A, [0'1, 0'2]), atom_chars(12, M), atom_chars(B, []).
%@ L = [104, 233], A = '12', M = ['1', '2'], B = ''.
%?- atom_string(ab, S), atom_string(A, "12"), string_codes(T, [104]), string_chars("hé", L).
%@ S = "ab", A = '12', T = "h", L = [h, é].
%?- char_code(C, 955), char_code(a, N).
%@ C = λ, N = 97.
%?- upcase_atom('héllo x', U), downcase_atom('ÀB', D).
%@ U = 'HÉLLO X', D = àb.
%?- catch(atom_codes(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(atom_chars(_, [a|_]), error(E, _), true).
%@ E = instantiation_error.
%?- catch(char_code(_, _), error(E, _), true).
%@ E = instantiation_error.

% Text as numbers.
%?- number_codes(A, " 12"), number_chars(B, ['0', x, f]), number_codes(C, "-1.5e3"),
%       number_chars(12, L).
%@ A = 12, B = 15, C = -1500.0, L = ['1', '2'].
%?- atom_number('0b101', A), atom_number('100000000000000000000', B), \+ atom_number('1a', _).
%@ A = 5, B = 100000000000000000000.
%?- name(A, "12"), name(B, "a1"), name(1.5, L).
%@ A = 12, B = a1, L = [49, 46, 53].
%?- catch(number_codes(_, "1 2"), error(syntax_error(_), _), Raised = true).
%@ Raised = true.

% Lengths count characters.
%?- atom_length('', A), atom_length('λ→😀', B), atom_length(123, C), string_length("hé", D).
%@ A = 0, B = C, C = 3, D = 2.
%?- catch(atom_length(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(atom_length(a, a), error(E, _), true).
%@ E = type_error(integer, a).

% Joining and splitting.
%?- atom_concat(a, 1, A), atom_concat(B, c, abc), atom_concat(a, C, abc), \+ atom_concat(x, _, abc).
%@ A = a1, B = ab, C = bc.
%?- atom_concat(A, B, aλ).
%@ A = '', B = aλ.
%@ A = a, B = λ.
%@ A = aλ, B = ''.
%?- string_concat(a, 1, S), string_concat("a", T, "abc").
%@ S = "a1", T = "bc".
%?- catch(atom_concat(_, a, _), error(E, _), true).
%@ E = instantiation_error.
%?- atomic_list_concat([a, "b", 1, 2.5], A), atomic_list_concat([a, b], ', ', B).
%@ A = 'ab12.5', B = 'a, b'.
%?- atomic_list_concat(L, ',', 'a,,b,'), atomic_list_concat([a, X], -, 'a-b').
%@ L = [a, '', b, ''], X = b.
%?- catch(atomic_list_concat([a, _], _), error(E, _), true).
%@ E = instantiation_error.

% Parts.
%?- sub_atom(aλ, B, L, A, S).
%@ B = L, L = 0, A = 2, S = ''.
%@ B = 0, L = A, A = 1, S = a.
%@ B = A, A = 0, L = 2, S = aλ.
%@ B = A, A = 1, L = 0, S = ''.
%@ B = L, L = 1, A = 0, S = λ.
%@ B = 2, L = A, A = 0, S = ''.
%?- sub_atom(ababa, B, _, A, aba).
%@ B = 0, A = 2.
%@ B = 2, A = 0.
%?- sub_atom(héllo, 1, 3, _, S), sub_atom(héllo, _, 2, 0, T), \+ sub_atom(abc, 2, 2, _, _).
%@ S = éll, T = lo.
%?- sub_string("abc", B, 2, _, S).
%@ B = 0, S = "ab".
%@ B = 1, S = "bc".
%?- catch(sub_atom(_, _, _, _, _), error(E, _), true).
%@ E = instantiation_error.

% Text as terms.
%?- term_to_atom(f('A', "s", [1]), A), term_to_atom(T, 'g(X, Y, X)').
%@ A = 'f(\'A\',"s",[1])', T = g(_A, _, _A).
%?- atom_to_term('p(X, Y, X)', T, Bindings).
%@ T = p(_A, _B, _A), Bindings = ['X'=_A, 'Y'=_B].
%?- catch(term_to_atom(_, 'f(a'), error(syntax_error(_), _), Raised = true).
%@ Raised = true.

% A result that is already bound is compared as text.
%?- atom_codes(ab, [a, b]), atom_chars(ab, [97, 98]), string_chars("ab", [97, 98]),
%   string_codes("ab", [a, b]), atom_string(ab, [a, b]), name(12, "12"), text_to_string(ab, ab).
%@ true.
%?- string_lower("AB", ab), string_upper(ab, 'AB'), upcase_atom(ab, "AB"), downcase_atom(12, 12).
%@ true.
%?- atom_codes(ab, [a, c]).
%@ false.
%?- atom_chars(ab, [a|Rest]), atom_string([a, b], S).
%@ Rest = [b], S = "ab".
%?- atomic_list_concat([1, 2], 12).
%@ false.
%?- sub_atom_icasechk(aBaB, 3, b).
%@ true.

%?- atom_length(abc, -1) ; string_length("abc", -1).
%@ false.
