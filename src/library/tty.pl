% Controlling a terminal that understands the ANSI sequences.

:- module(tty, [tty_clear/0]).

%! tty_clear is det.
%  Clears the screen, and puts the cursor at its top left.
tty_clear :-
    write(user_output, '\e[H\e[2J'),
    flush_output(user_output).
