% Tests of library(charsio).

%?- format_to_chars("~w", [a], A), write_to_chars(f(x), B, [end]), number_to_chars(12, C).
%@ A = [97], B = [102, 40, 120, 41, end], C = [49, 50].
%?- with_output_to_chars(write(a), A), with_output_to_chars(write(_S, b), _S, B, [end]).
%@ A = [97], B = [98, end].
%?- read_from_chars(`f(a).`, A), read_from_chars(`1 + 2`, B), read_from_chars([], C).
%@ A = f(a), B = 1+2, C = end_of_file.
%?- open_chars_stream(`a. b.`, _S), read(_S, A), read(_S, B), close(_S).
%@ A = a, B = b.
