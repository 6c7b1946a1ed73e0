% portray/1, the directives of format/2 that call the program, and messages.

portray(secret(_)) :- write('<hidden>').
portray(sum(A, B)) :- print(A), write(' plus '), print(B).

%?- print([secret(1), 'A b', f(secret(2), "s")]).
%@ [<hidden>,'A b',f(<hidden>,"s")]
%@ true.
%?- print(sum(secret(1), 'B')).
%@ <hidden> plus 'B'
%@ true.
%?- print(1 - sum(2, 3)).
%@ 1-2 plus 3
%@ true.
%?- print([a|secret(1)]).
%@ [a|<hidden>]
%@ true.
%?- format("~p and ~q", [secret(1), secret(1)]).
%@ <hidden> and secret(1)
%@ true.
%?- format("~p~t~12|~w", [secret(1), end]).
%@ <hidden>    end
%@ true.
%?- write_term(f(secret(1)), [portray(true)]).
%@ f(<hidden>)
%@ true.

%?- format("a~@c", [write(b)]).
%@ abc
%@ true.
%?- format(atom(A), "~@~t~5|~*c", [write(b), 2, 0'x]).
%@ A = 'b    xx'.
%?- catch(format("~@", [throw(ball)]), Ball, true).
%@ Ball = ball.
%?- format("~W and ~w", [f('A', '$VAR'(1)), [quoted(true), numbervars(true)], b]).
%@ f('A',B) and b
%@ true.
%?- format("~W", [[1, 2, 3, 4, 5], [max_depth(3)]]).
%@ [1,2|...]
%@ true.
%?- format("~I ~2I ~I", [1234567, 12345, 12]).
%@ 1_234_567 1_23_45 12
%@ true.

% A hook takes a message, with the lines that the program's grammar gives it.
:- multifile prolog:message//1, message_hook/3.
prolog:message(greeting(Name)) --> ['Hello, ~w'-[Name], nl, 'Goodbye'].
message_hook(Message, Kind, Lines) :-
    memberchk(Message, [greeting(_), format(_, _)]),
    writeln(Kind),
    current_output(Out),
    print_message_lines(Out, '> ', Lines).

%?- print_message(warning, greeting(ann)).
%@ warning
%@ > Hello, ann
%@ > Goodbye
%@ true.
%?- print_message(informational, format("~w and ~w", [a, b])).
%@ informational
%@ > a and b
%@ true.
%?- print_message(silent, greeting(bea)).
%@ silent
%@ > Hello, bea
%@ > Goodbye
%@ true.
%?- print_message(silent, unheard).
%@ true.
%?- current_output(_S), print_message_lines(_S, '> ', [a, nl]).
%@ > a
%@ true.
%?- format(current_output, "~w", [a]).
%@ a
%@ true.
