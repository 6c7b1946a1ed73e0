% Atoms, strings and characters.

:- use_module(library(ctypes)).
:- use_module(library(strings)).
:- use_module(library(charsio)).

workload(atom_codes, N) :- prose(N, L), timed(( atom_codes(A, L), atom_codes(A, M) )), M == L.
workload(atom_codes_small, N) :- repeated(N, ( atom_codes(hello, L), atom_codes(A, L) )), A == hello.
workload(atom_chars, N) :- long_atom(N, A), timed(( atom_chars(A, L), atom_chars(B, L) )), B == A.
workload(atom_chars_small, N) :- repeated(N, ( atom_chars(hello, L), atom_chars(A, L) )), A == hello.
workload(atom_string, N) :- repeated(N, ( atom_string(hello, S), atom_string(A, S) )), A == hello.
workload(string_codes, N) :- prose(N, L), timed(( string_codes(S, L), string_codes(S, M) )), M == L.
workload(string_chars, N) :- long_string(N, S), timed(( string_chars(S, L), string_chars(T, L) )), T == S.
workload(number_codes, N) :- each(I, N, ( number_codes(I, L), number_codes(X, L) )), X == N.
workload(number_chars, N) :- each(I, N, ( number_chars(I, L), number_chars(X, L) )), X == N.
workload(float_codes, N) :- each(I, N, ( F is I / 7.0, number_codes(F, L), number_codes(X, L) )), X == F.
workload(atom_number, N) :- repeated(N, ( atom_number('12345', X), \+ atom_number(word, _) )), X == 12345.
workload(number_string, N) :- repeated(N, number_string(X, " 12345")), X == 12345.
workload(name, N) :- each(I, N, ( name(I, L), name(X, L), name(A, [0'w|L]) )), X == N, atom(A).
workload(char_code, N) :- repeated(N, ( char_code(a, X), char_code(C, X) )), C == a.
workload(atom_length, N) :- long_atom(N, A), repeated(N, atom_length(A, N)).
workload(string_length, N) :- long_string(N, S), repeated(N, string_length(S, N)).
workload(atom_concat, N) :- each(I, N, atom_concat(word, I, A)), atom(A).
workload(atom_concat_prefix, N) :- repeated(N, ( atom_concat(un, X, unhappy), atom_concat(_, py, X) )).
workload(atom_concat_splitting, N) :- repeated(N, findall(X, atom_concat(X, _, hello), [''|_])).
workload(atomic_concat, N) :- each(I, N, atomic_concat(word, I, A)), atom(A).
workload(string_concat, N) :- repeated(N, ( string_concat("un", "happy", S), string_concat("un", X, S) )), X == "happy".
workload(string_concat_long, N) :- long_string(5000, S), repeated(N, string_concat(S, "!", T)), string(T).
workload(text_concat, N) :- repeated(N, text_concat(un, happy, unhappy)).
workload(sub_atom_at, N) :- long_atom(N, A), each(I, N, ( B is I - 1, sub_atom(A, B, 1, _, C) )), C == ' '.
workload(sub_atom_wide_characters, N) :-
    copies(N, 955, L), atom_codes(A, L), each(I, N, ( B is I - 1, sub_atom(A, B, 1, _, C) )), char_code(C, 955).
workload(sub_atom_each_character, N) :- long_atom(N, A), timed(findall(C, sub_atom(A, _, 1, _, C), L)), length(L, N).
workload(sub_atom_search, N) :- long_atom(N, A), timed(findall(B, sub_atom(A, B, _, _, ' '), [4|_])).
workload(sub_atom_ends, N) :- repeated(N, ( sub_atom(unhappy, 0, _, _, un), sub_atom(unhappy, _, _, 0, py) )).
workload(sub_atom_all, N) :- repeated(N, findall(S, sub_atom(abcd, _, _, _, S), [''|_])).
workload(sub_string_at, N) :- long_string(N, S), each(I, N, ( B is I - 1, sub_string(S, B, 1, _, C) )), C == " ".
workload(sub_string_search, N) :- long_string(N, S), timed(\+ sub_string(S, _, _, _, "none")).
workload(sub_atom_icasechk, N) :- long_atom(N, A), timed(\+ sub_atom_icasechk(A, _, none)).
workload(atomic_list_concat, N) :- words(N, L), timed(atomic_list_concat(L, A)), atom(A).
workload(atomic_list_concat_small, N) :- each(I, N, atomic_list_concat([cell, I, 7], '_', A)), atom(A).
workload(atomic_list_concat_splitting, N) :-
    words(N, L), atomic_list_concat(L, ',', A), timed(atomic_list_concat(M, ',', A)), M == L.
workload(atomics_to_string, N) :- numlist(1, N, L), timed(( atomics_to_string(L, S), atomics_to_string(L, '', S) )).
workload(split_string, N) :- long_string(N, S), timed(split_string(S, " ", "", ["bcde"|_])).
workload(split_string_small, N) :- repeated(N, split_string("move 3, 14", " ", ",", ["move", "3", "14"])).
workload(string_code, N) :- long_string(N, S), each(I, N, ( string_code(I, S, C), get_string_code(I, S, C) )).
workload(change_case, N) :-
    long_atom(N, A), timed(( upcase_atom(A, U), downcase_atom(U, A), string_upper(A, S), string_lower(S, _) )).
workload(change_case_small, N) :- repeated(N, ( upcase_atom(hello, U), string_lower(U, "hello") )).
workload(text_to_string, N) :- repeated(N, text_to_string(hello, "hello")).
workload(normalize_space, N) :- long_atom(N, A), timed(normalize_space(atom(B), A)), atom(B).
workload(normalize_space_small, N) :- repeated(N, normalize_space(atom('a b'), '  a   b ')).
workload(char_type, N) :- repeated(N, ( char_type(a, alpha), \+ char_type(a, space), char_type('7', digit(W)) )), W == 7.
workload(code_type, N) :- repeated(N, ( code_type(0'a, csym), code_type(0'A, upper(L)) )), L == 0'a.
workload(char_type_enumerating, N) :- repeated(N, char_type(C, digit(7))), C == '7'.
workload(char_type_to_upper, N) :- repeated(N, ( char_type(a, lower(U)), char_type(L, lower(U)) )), L == a.
workload(character_classes, N) :-
    repeated(N, ( is_alnum(97), is_alpha(97), is_ascii(97), is_cntrl(1), is_csym(97), is_csymf(97),
                  is_digit(48), is_endfile(-1), is_endline(10), is_graph(97), is_lower(97), is_newline(10),
                  is_newpage(12), is_period(46), is_print(97), is_punct(46), is_quote(39), is_space(32),
                  is_upper(65), is_white(32) )).
workload(character_relations, N) :-
    repeated(N, ( is_digit(55, 10, 7), is_paren(40, 41), to_lower(65, _), to_upper(97, _), upper_lower(65, 97) )).
workload(gensym, N) :- repeated(N, gensym(g, A)), atom(A).
workload(reset_gensym, N) :- repeated(N, ( gensym(g, _), reset_gensym(g), gensym(g, g1), reset_gensym )).
workload(wildcard_match, N) :- repeated(N, ( wildcard_match("*.p[lm]", 'lists.pl'), wildcard_match("l?s*", lists, []) )).
workload(string_lines, N) :- words(N, L), timed(( string_lines(S, L), string_lines(S, M), split_lines(S, _) )), length(M, N).
workload(indent_lines, N) :-
    words(N, L), string_lines(S, L),
    timed(( indent_lines("  ", S, T), indent_lines(string, "  ", S, _), dedent_lines(T, U, []) )), U == S.
workload(interpolate_string, N) :- repeated(N, interpolate_string("Hello, $name!", S, [name=you], [start($)])), string(S).
workload(to_chars, N) :-
    each(I, N, ( format_to_chars("~w", [I], L), format_to_chars("~w", [I], L, []), write_to_chars(I, L),
                 write_to_chars(I, L, []), atom_to_chars(a, _), atom_to_chars(a, _, []),
                 number_to_chars(I, L), number_to_chars(I, L, []) )).
workload(with_output_to_chars, N) :-
    each(I, N, ( with_output_to_chars(write(I), L), with_output_to_chars(write(I), L, []),
                 with_output_to_chars(write(S, I), S, L, []) )).
workload(from_chars, N) :-
    repeated(N, ( read_from_chars(`f(x).`, T), read_term_from_chars(`f(x).`, T, []), open_chars_stream(`a`, S), close(S) )).

long_atom(N, Atom) :- prose(N, Codes), atom_codes(Atom, Codes).

long_string(N, String) :- prose(N, Codes), string_codes(String, Codes).
