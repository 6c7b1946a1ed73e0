% Writing characters, terms and formatted text.

:- use_module(library(csv)).
:- use_module(library(pprint)).
:- use_module(library(debug)).

workload(put_char, N) :- sink(S), repeated(N, ( put_char(a), put_char(S, b), put_code(99), put_code(S, 100) )).
workload(nl_and_tab, N) :- sink(S), repeated(N, ( tab(2), nl, tab(S, 2), nl(S) )).
workload(put_byte, N) :- sink(S), set_stream(S, type(binary)), repeated(N, ( put_byte(1), put_byte(S, 2) )).
workload(write_atom, N) :- sink(S), repeated(N, ( write(hello), write(S, hello) )).
workload(write_numbers, N) :- sink(S), each(I, N, ( F is I / 7.0, writeln(I), writeln(S, F) )).
workload(write_list, N) :- sink(_), words(N, L), timed(write(L)).
workload(write_operators, N) :- sink(_), numlist(1, N, L), foldl(sum_term, L, 0, T), timed(write(T)).
workload(write_variables, N) :- sink(_), length(L, N), timed(write(L)).
workload(writeq, N) :- sink(S), sample(T), repeated(N, ( writeq(T), writeq(S, T) )).
workload(write_canonical, N) :- sink(S), sample(T), repeated(N, ( write_canonical(T), write_canonical(S, T) )).
workload(write_canonical_variables, N) :- sink(_), length(L, N), timed(write_canonical(L-L)).
workload(write_term, N) :-
    sink(S), sample(T), repeated(N, ( write_term(T, [quoted(true)]), write_term(S, T, [max_depth(3)]) )).
workload(write_top_of_large_term, N) :- sink(_), numlist(1, N, L), repeated(N, write_term(L, [max_depth(5)])).
workload(write_variable_names, N) :-
    sink(_), words(N, W), findall(Name=_, ( member(X, W), upcase_atom(X, Name) ), B), timed(write_term(B, [variable_names(B)])).
workload(print, N) :- sink(S), sample(T), repeated(N, ( print(T), print(S, T) )).
workload(write_length, N) :- sample(T), repeated(N, write_length(T, Length, [])), Length > 10.
workload(term_to_atom, N) :- each(I, N, term_to_atom(p(I, 'A'), A)), atom(A).
workload(term_string, N) :- each(I, N, ( term_string(p(I, 'A'), S), term_string(p(I, 'A'), S, [quoted(true)]) )).
workload(format_plain, N) :- sink(_), repeated(N, format("A line of plain text.~n")).
workload(format, N) :- sink(S), each(I, N, ( format("~w: ~a~n", [I, a]), format(S, "~d ~s ~q~n", [I, "text", 'A']) )).
workload(format_numbers, N) :- sink(_), each(I, N, format("~2f ~e ~D ~16r~n", [I, 0.5, I, I])).
workload(format_columns, N) :- sink(_), each(I, N, format("~w~t~10|~t~d~8+~`-t~30|~n", [name, I])).
workload(format_characters, N) :- sink(_), timed(format("~*c", [N, 0'x])).
workload(format_to_text, N) :- each(I, N, ( format(atom(A), "x~d", [I]), format(string(S), "~w", [A]) )), string(S).
workload(with_output_to, N) :- each(I, N, with_output_to(string(S), write(I))), number_string(N, S).
workload(with_output_to_long, N) :- timed(with_output_to(codes(L), forall(between(1, N, _), write(a)))), length(L, N).
workload(write_to_file, N) :- open(lines, write, S), each(I, N, format(S, "line(~d).~n", [I])), close(S).
workload(write_to_standard_output, N) :- each(I, N, writeln(user_output, I)).
workload(write_to_standard_error, N) :- each(I, N, format(user_error, "step ~d of ~d~n", [I, N])).
workload(flush_output, N) :- sink(S), repeated(N, ( flush_output, flush_output(S), ttyflush )).
workload(current_output, N) :- sink(_), repeated(N, ( current_output(S), set_output(S), is_stream(S) )).
workload(line_position, N) :-
    sink(S), repeated(N, ( line_position(S, 0), line_count(S, _), character_count(S, 0), byte_count(S, 0) )).
workload(open_null_stream, N) :- repeated(N, ( open_null_stream(S), close(S, [force(true)]) )).
workload(portray_clause, N) :-
    sink(S), sample(T), C = (p(T) :- q(T), ( r -> s ; \+ t )),
    repeated(N, ( portray_clause(C), portray_clause(S, C), portray_clause(S, C, []) )).
workload(portray_clause_fact, N) :- sink(_), each(I, N, portray_clause(fact(I, a))).
workload(portray_clause_list, N) :- sink(_), numlist(1, N, L), timed(portray_clause(fact(L))).
workload(portray_clause_tree, N) :- sink(_), number_tree(N, T), timed(portray_clause(fact(T))).
workload(listing, N) :- sink(_), facts(N), timed(( listing(fact/1), listing(fact/1, []), listing )).
workload(print_term, N) :- sink(S), number_tree(N, T), timed(print_term(T, [output(S)])).
workload(print_message, N) :- each(I, N, ( print_message(silent, I), print_message(informational, format("~d", [I])) )).
workload(print_message_lines, N) :- sink(S), each(I, N, print_message_lines(S, '% ', ["~d"-[I], nl])).
workload(message_to_string, N) :-
    each(I, N, ( message_to_string(format("~d", [I]), S), message_to_codes(_, format("~d", [I]), _) )), string(S).
workload(ansi_format, N) :- sink(_), each(I, N, ansi_format([bold], "~d", [I])).
workload(debug_message_off, N) :- each(I, N, ( debug(search, "~d", [I]), \+ debugging(search), \+ tracing )).
workload(debug_topics, N) :-
    repeated(N, ( debug(search), debugging(search, true), nodebug(search), debug_message_context(-time) )).
workload(csv_write, N) :-
    sink(S), copies(N, row(1, word, 'a, b', 2.5), Rows),
    timed(( csv_write_stream(S, Rows, []), csv_write_file(table, Rows), csv_write_file(table, Rows, []) )).

:- dynamic fact/1.

facts(N) :- retractall(fact(_)), forall(between(1, N, I), assertz(fact(I))).

% Makes the current output a stream that keeps nothing.
sink(Stream) :- open_null_stream(Stream), set_output(Stream).

sample(f(X, 'A b', "text", [1, 2.5|X], a + b * c)).

sum_term(X, Sum, Sum + X).
