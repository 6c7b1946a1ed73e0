% Tests of library(ansi_term).

% Output that is not a terminal gets no escape sequences.
%?- with_output_to(string(S), ansi_format([bold, fg(red)], "a~w", [b])).
%@ S = "ab".

% Escape sequences do not move the column stops.
%?- unsetenv('NO_COLOR'),
%       with_output_to(string(Text), ( ansi_format(bold, "a", []), format("~3|b") ), [color(true)]).
%@ Text = "\x1B\[1ma\x1B\[0m  b".
%?- with_output_to(string(Text), ( current_output(_Out), ansi_hyperlink(_Out, 'a.pl':3) )).
%@ Text = "a.pl:3".
%?- set_prolog_flag(hyperlink_term, true),
%       with_output_to(string(Text), ( current_output(_Out), ansi_hyperlink(_Out, '/a\eb':3, x) ), [color(true)]).
%@ Text = "\x1B\]8;;file:///a%1bb#L3\x1B\\\x\x1B\]8;;\x1B\\\".
