% The predicates of the Edinburgh and Quintus systems, and older names for newer ones.

:- use_module(library(backcomp)).
:- use_module(library(edinburgh)).
:- use_module(library(quintus)).

workload(concat_atom, N) :- repeated(N, ( concat(a, b, ab), concat_atom([a, b], ab), concat_atom([a, b], -, 'a-b') )).
workload(strings, N) :- repeated(N, ( string_to_list(S, `abc`), string_to_atom(S, abc), substring(S, 2, 1, "b") )).
workload(sformat, N) :- each(I, N, ( sformat(_, "text"), sformat(S, "~d", [I]) )), number_string(N, S).
workload(lists, N) :-
    numlist(1, N, L), timed(( checklist(integer, L), sublist(integer, L, L), merge(L, L, [1, 1|_]), merge_set(L, L, L), proper_list(L) )).
workload(terms, N) :-
    each(I, N, ( 'C'([I], I, []), free_variables(f(X), [X]), hash_term(I, _), simple(I), genarg(1, f(I), I), atom_char(a, 97) )).
workload(flags, N) :-
    repeated(N, ( feature(double_quotes, X), set_feature(double_quotes, X), prolog_flag(double_quotes, X), unknown(U, U), fileerrors(E, E) )).
workload(exceptions, N) :-
    repeated(N, ( on_exception(ball, raise_exception(ball), true), setup_and_call_cleanup(true, true, true),
                  setup_and_call_cleanup(true, true, _, true) )).
workload(midstring, N) :-
    repeated(N, ( midstring(abc, b, ac), midstring(abc, b, _, 1), midstring(abc, _, _, 1, 1), midstring(abc, _, _, 1, 1, 1) )).
workload(functions, N) :-
    each(I, N, ( abs(I, _), sign(I, _), floor(I, _), ceiling(I, _), round(I, _), sqrt(I, _), log(I, _), log10(I, _),
                 sin(I, _), cos(I, _), tan(I, _), asin(1, _), acos(1, _), atan(I, _), atan2(I, 1, _), pow(I, 2, _) )).
workload(date, N) :- repeated(N, date(date(_, _, _))).
workload(put, N) :- tell(text), telling(S), repeated(N, ( put(97), put(S, 98) )), told.
workload(display, N) :-
    tell(text), telling(S),
    repeated(N, ( display(a + b), display(S, a + b), displayq(a + b), displayq(S, a + b), write_ln(a), flush )), told.
workload(writef, N) :-
    tell(text), each(I, N, ( writef('text\\n'), writef('%w and %w', [I, a]), swritef(_, text), swritef(_, '%w', [I]) )), told.
workload(get, N) :- see_lines(N, S), repeated(N, ( get0(_), get0(S, _), get(_), get(S, C) )), seen, C > 32.
workload(skip, N) :-
    see_lines(N, S), Quarter is N // 4, repeated(Quarter, ( skip(10), skip(S, 10), skip_line, skip_line(S) )), seen.
workload(read_variables, N) :-
    see_lines(N, S), Half is N // 2, repeated(Half, ( read_variables(_, _), read_variables(S, _, [_]) )), seen.
workload(streams, N) :-
    see_lines(10, S),
    repeated(N, ( current_stream(_, read, S), stream_position(S, P, P), peek_char(S, _), read_pending_input(S, _, []) )), seen.
workload(see_and_tell, N) :- repeated(N, ( tell(text), telling(_), told, append(text), told, see(text), seeing(_), seen )).
workload(reconsult, N) :-
    write_file('old.pl', writeln('old.')), repeated(N, ( no_style_check(single_var), reconsult(old), compile(old) )).

see_lines(N, Stream) :- write_file(text, forall(between(1, N, _), writeln('fact(X, word).'))), see(text), seeing(Stream).
