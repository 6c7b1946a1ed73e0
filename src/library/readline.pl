% A history of the lines that a program has read, which it can keep in a file.
%
% Those lines are read without an editor, so no key brings one back.

:- module(readline, [rl_add_history/1, rl_read_history/1, rl_write_history/1, rl_read_init_file/1]).

% The newest comes first.
:- dynamic line/1.

%! rl_add_history(+Line) is det.
%  Adds Line to the history, unless it repeats the last one.
rl_add_history(Line) :-
    text_to_string(Line, String),
    ( once(line(Last)), Last == String -> true ; asserta(line(String)) ).

%! rl_read_history(+File) is det.
%  Adds the lines of File to the history.
rl_read_history(File) :-
    read_file_to_string(File, Text, []),
    split_string(Text, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ), asserta(line(Line))).

%! rl_write_history(+File) is det.
%  Writes the history to File, oldest line first.
rl_write_history(File) :-
    findall(Line, line(Line), Newest),
    reverse(Newest, Lines),
    setup_call_cleanup(
        open(File, write, Out),
        forall(member(Line, Lines), writeln(Out, Line)),
        close(Out)).

%! rl_read_init_file(+File) is det.
%  Warns that the key bindings in File are not used.
rl_read_init_file(File) :-
    '$ignore_option'(File, rl_read_init_file/1).
