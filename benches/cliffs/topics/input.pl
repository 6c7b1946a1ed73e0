% Reading characters, lines and terms.

:- use_module(library(readutil)).
:- use_module(library(csv)).
:- use_module(library(pure_input)).
:- use_module(library(dcg/basics)).

workload(get_char, N) :- lines(N, S), repeated(N, ( get_char(_), get_char(S, C) )), atom(C).
workload(get_code, N) :- lines(N, S), repeated(N, ( get_code(_), get_code(S, C) )), C > 0.
workload(peek_char, N) :- lines(10, S), repeated(N, ( peek_char(f), peek_char(S, f), peek_code(C), peek_code(S, C) )).
workload(get_byte, N) :-
    lines(N, S), set_stream(S, type(binary)), repeated(N, ( peek_byte(A), get_byte(A), peek_byte(S, B), get_byte(S, B) )).
workload(at_end_of_stream, N) :- lines(10, S), repeated(N, ( \+ at_end_of_stream, \+ at_end_of_stream(S) )).
workload(read_line_to_string, N) :- lines(N, S), repeated(N, read_line_to_string(S, Line)), string(Line).
workload(read_line_to_codes, N) :- lines(N, S), repeated(N, read_line_to_codes(S, Line)), Line = [0'f|_].
workload(read_line_with_tail, N) :- lines(N, S), repeated(N, read_line_to_codes(S, Line, [])), Line = [0'f|_].
workload(read_string, N) :- lines(N, S), timed(read_string(S, _, Text)), string_length(Text, Length), Length > N.
workload(read_fields, N) :- lines(N, S), repeated(N, read_string(S, ",\n", " ", _, Field)), string(Field).
workload(read_pending_codes, N) :- lines(N, S), timed(drain(S)).
workload(read_stream_to_codes, N) :- lines(N, S), timed(( read_stream_to_codes(S, [0'f|_]), read_stream_to_codes(S, [], []) )).
workload(read_file_to_text, N) :-
    lines(N, _), timed(( read_file_to_codes(lines, L, []), read_file_to_string(lines, S, []) )), string_codes(S, L).
workload(read_file_to_terms, N) :- lines(N, _), timed(read_file_to_terms(lines, L, [])), length(L, N).
workload(copy_stream_data, N) :-
    lines(N, S), open_null_stream(Out), timed(( copy_stream_data(S, Out, N), copy_stream_data(S, Out) )), close(Out).
workload(read, N) :- lines(N, S), Half is N // 2, repeated(Half, ( read(_), read(S, T) )), T = fact(N, _, _).
workload(read_term, N) :-
    lines(N, S), Half is N // 2, repeated(Half, ( read_term(_, []), read_term(S, T, [variable_names(_)]) )), T = fact(N, _, _).
workload(read_clause, N) :- lines(N, S), repeated(N, read_clause(S, T, [])), T = fact(N, _, _).
workload(read_long_list, N) :- numlist(1, N, L), term_to_atom(L, A), timed(term_to_atom(M, A)), M == L.
workload(read_many_variables, N) :- length(L, N), term_to_atom(L, A), timed(atom_to_term(A, _, B)), length(B, N).
workload(read_many_operators, N) :- numlist(1, N, L), atomic_list_concat(L, +, A), timed(term_to_atom(_ + N, A)).
workload(read_small_term, N) :- repeated(N, ( term_to_atom(T, 'f(X, 1+2)'), read_term_from_atom('f(a, _)', T, []) )).
workload(read_syntax_error, N) :- repeated(N, catch(term_to_atom(_, 'f(,'), error(E, _), true)), nonvar(E).
workload(char_conversion, N) :- repeated(N, ( char_conversion(a, a), current_char_conversion(a, a) )).
workload(prompt, N) :- repeated(N, prompt(Old, Old)).
workload(open_string, N) :- repeated(N, ( open_string("text", S), get_char(S, t), close(S) )).
workload(many_open_streams, N) :- copies(N, "text", L), timed(( maplist(open_string, L, Ss), maplist(close, Ss) )).
workload(current_input, N) :- lines(10, _), repeated(N, ( current_input(S), set_input(S), set_stream(S, eof_action(eof_code)) )).
workload(stream_position, N) :-
    lines(10, S),
    repeated(N, ( stream_property(S, position(P)), get_char(S, f), set_stream_position(S, P), stream_position_data(line_count, P, 1) )).
workload(csv_read_file, N) :- rows(N), timed(( csv_read_file(rows, L), csv_read_file(rows, L, []) )), length(L, N).
workload(csv_read_stream, N) :- rows(N), open(rows, read, S), timed(csv_read_stream(S, L, [])), close(S), length(L, N).
workload(csv_read_row, N) :-
    rows(N), open(rows, read, S), timed(( csv_options(O, []), forall(between(1, N, _), csv_read_row(S, row(_, _, _), O)) )), close(S).
workload(csv_read_file_row, N) :- rows(N), timed(csv_read_file_row(rows, row(N, _, _), [])).
workload(csv_grammar, N) :- rows(N), read_file_to_codes(rows, L, []), timed(( phrase(csv(R), L), phrase(csv(R2, []), L) )), R == R2.
workload(phrase_from_file, N) :- lines(N, _), timed(( phrase_from_file(count_lines(0, N), lines), phrase_from_file(count_lines(0, N), lines, []) )).
workload(phrase_from_stream, N) :- lines(N, S), timed(phrase_from_stream(count_lines(0, N), S)).
workload(lazy_list_location, N) :-
    lines(10, S), stream_to_lazy_list(S, L), L = [_|_],
    repeated(N, ( phrase(( lazy_list_character_count(_), lazy_list_location(_) ), L, _),
                  catch(phrase(syntax_error(here), L, _), error(syntax_error(_), _), true) )).
workload(stream_to_lazy_list, N) :- lines(N, S), timed(( stream_to_lazy_list(S, L), count_lines(0, N, L, []) )).

% Makes the current input a file of N facts, one a line, in place of the last such file.
lines(N, Stream) :-
    forall(stream_property(Old, alias(lines)), close(Old)),
    write_file(lines, forall(between(1, N, I), format("fact(~d, word, [a, b]).~n", [I]))),
    open(lines, read, Stream, [alias(lines)]),
    set_input(Stream).

rows(N) :- write_file(rows, forall(between(1, N, I), format("~d,word,\"a, b\"~n", [I]))).

drain(Stream) :- fill_buffer(Stream), read_pending_codes(Stream, Codes, []), ( Codes == [] -> true ; drain(Stream) ).

count_lines(Count, Count) --> eos, !.
count_lines(Before, Count) --> string_without(`\n`, _), "\n", { Next is Before + 1 }, count_lines(Next, Count).
