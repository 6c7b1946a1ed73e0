% Controlling a terminal that understands the ANSI sequences.

:- module(tty, [tty_clear/0, tty_size/2]).

%! tty_clear is det.
%  Clears the screen, and puts the cursor at its top left.
tty_clear :-
    write(user_output, '\e[H\e[2J'),
    flush_output(user_output).

%! tty_size(-Rows, -Columns) is det.
%  The size of the terminal that standard output goes to. It is an error if there is none.
tty_size(Rows, Columns) :-
    (   '$terminal_size'(Height, Width)
    ->  Rows-Columns = Height-Width
    ;   throw(error(system_error, context(tty_size/2, 'the output is not a terminal of known size')))
    ).
