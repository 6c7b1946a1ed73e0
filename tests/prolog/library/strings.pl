% Tests of library(strings).

% Lines.
%?- member(_Text, ["", "a", "a\n", "a\n\nb"]), string_lines(_Text, Lines).
%@ Lines = [].
%@ Lines = ["a"].
%@ Lines = ["a"].
%@ Lines = ["a", "", "b"].
%?- string_lines(String, [a, "b"]).
%@ String = "a\nb\n".
%?- split_lines("a\nb\n", Lines).
%@ Lines = ["a", "b"].

% Indentation.
%?- indent_lines("> ", "a\n\n \nb\n", String).
%@ String = "> a\n\n \n> b\n".
%?- indent_lines([_]>>true, "> ", "a\n\nb\n", String).
%@ String = "> a\n> \n> b\n".
%?- dedent_lines("  a\n \n    b\n", String, []).
%@ String = "a\n\n  b\n".
%?- dedent_lines("\ta\n  b", String, []).
%@ String = "\ta\n  b".
%?- dedent_lines("\ta\n  b\n\t\tc", String, [tab(4)]).
%@ String = "  a\nb\n  \tc".
%?- dedent_lines("> a\n> b", String, [chars("> ")]).
%@ String = "a\nb".
%?- dedent_lines("  ", String, []).
%@ String = "".

% Templates.
%?- interpolate_string("{X} {Y,none} {X,none} {x} {", String, ['X' = f('A')], []).
%@ String = "f(A) none f(A) {x} {".
%?- interpolate_string("{@write(X)}", String, ['X' = 1], []).
%@ String = "{@write(X)}".
%?- interpolate_string("<{@write(a)}>", String, [], [goals(true)]).
%@ String = "<a>".
%?- catch(interpolate_string("{Y}", _, [], []), error(E, _), true).
%@ E = existence_error(template_var, 'Y').
