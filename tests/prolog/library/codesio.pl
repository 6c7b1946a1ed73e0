% Tests of library(codesio).

%?- format_to_codes("~w", [a], Codes, _Tail), write_to_codes(b, _Tail).
%@ Codes = [97, 98].
%?- write_term_to_codes('A', Codes, [quoted(true)]), read_from_codes(Codes, Term).
%@ Codes = [39, 65, 39], Term = 'A'.
%?- with_output_to_codes(write('f.'), _Codes), open_codes_stream(_Codes, _In), read(_In, Term).
%@ Term = f.
