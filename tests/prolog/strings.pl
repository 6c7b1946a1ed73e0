% Splitting, indexing and recasing strings.

%?- split_string("a,b,,c", ",", "", L).
%@ L = ["a", "b", "", "c"].
%?- split_string("/a/b/", "/", "", L).
%@ L = ["", "a", "b", ""].
%?- split_string(" a , b ", ",", " ", L).
%@ L = ["a", "b"].
%?- split_string("  a b  ", "", " ", L).
%@ L = ["a b"].
%?- split_string("", ",", "", L).
%@ L = [""].
%?- split_string('é→ü', `→`, [], L).
%@ L = ["é", "ü"].
% Separators that are also padding.
%?- split_string("  a   b ", " ", " ", L).
%@ L = ["a", "b"].
%?- split_string("//", "/", "/", L).
%@ L = [""].
%?- split_string("a, b", ", ", " ", L).
%@ L = ["a", "", "b"].
%?- catch(split_string(_, "", "", _), error(E, _), true).
%@ E = instantiation_error.

% Positions count characters from 1.
%?- string_code(2, "é→", X).
%@ X = 8594.
%?- string_code(0, "a", _).
%@ false.
%?- string_code(2, "a", _).
%@ false.
%?- get_string_code(1, abc, X).
%@ X = 97.
%?- catch(get_string_code(2, "a", _), error(domain_error(_, At), _), true).
%@ At = 2.

%?- string_upper("été 1", U), string_lower('ÉTÉ', L).
%@ U = "ÉTÉ 1", L = "été".
%?- upcase_atom("ab", U), downcase_atom('A b', L), upcase_atom(12, N).
%@ U = 'AB', L = 'a b', N = '12'.
%?- text_to_string(ab, A), text_to_string([c, d], B), text_to_string(`ef`, C),
%   text_to_string([], D).
%@ A = "ab", B = "cd", C = "ef", D = "".
%?- sub_atom_icasechk('Hello', B, ll).
%@ B = 2.

% number_string/2 allows layout around the number.
%?- number_string(A, "42"), number_string(B, "-1.5"), number_string(C, "0x1f"), number_string(7, D).
%@ A = 42, B = -1.5, C = 31, D = "7".
%?- number_string(X, "42 ").
%@ false.
%?- number_string(_, "4a").
%@ false.

%?- normalize_space(atom(A), "  a \t b\n"), normalize_space(string(S), ''),
%   normalize_space(codes(C), ' a').
%@ A = 'a b', S = "", C = [97].

%?- string_bytes("aé", U, utf8), string_bytes(é, W, utf16be), string_bytes(S, U, utf8), string_bytes(L, U, iso_latin_1).
%@ U = [97, 195, 169], W = [0, 233], S = "aé", L = "aÃ©".
%?- catch(string_bytes("→", _, iso_latin_1), error(E, _), true), catch(string_bytes(_, [195], utf8), error(F, _), true).
%@ E = representation_error(encoding), F = syntax_error(incomplete_multibyte_sequence).
%?- catch(number_string(a, _), error(E, _), true), catch(char_code(_, -1), error(F, _), true).
%@ E = type_error(number, a), F = type_error(character_code, -1).
%?- atom_prefix(abc, ab), \+ atom_prefix(abc, b), prolog_to_os_filename('a.pl', Native).
%@ Native = 'a.pl'.
