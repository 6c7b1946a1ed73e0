% Tests of library(ansi_term).

% Output that is not a terminal gets no escape sequences.
%?- with_output_to(string(S), ansi_format([bold, fg(red)], "a~w", [b])).
%@ S = "ab".
