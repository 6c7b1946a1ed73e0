% Input and output in the style of DEC-10 Prolog, where a file's name stands for its stream.
%
% A direction is input or output. Switching to a stream remembers the one that was current, and
% closing it goes back there.

:- module(edinburgh,
    [ see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
      get0/1, get0/2, get/1, get/2, skip/1, skip/2, put/1, put/2,
      display/1, display/2, displayq/1, displayq/2,
      unknown/2, fileerrors/2, reconsult/1
    ]).

:- meta_predicate reconsult(:).

:- dynamic
    opened/3,               % opened(File, Direction, Stream)
    interrupted/2.          % interrupted(Direction, Stream), latest first

%! see(+Source) is det.
%  Makes Source the current input: user, a stream, or a file, which is opened unless see/1 has it
%  open already.
see(Source) :-
    switch(input, read, Source).

%! tell(+Sink) is det.
%  Makes Sink the current output, as see/1 does for input. Opening a file empties it.
tell(Sink) :-
    switch(output, write, Sink).

%! append(+Sink) is det.
%  Like tell/1, but writes at the end of a file.
append(Sink) :-
    switch(output, append, Sink).

%! seeing(-Source) is det.
%  Source is the current input: user, or a stream.
seeing(Source) :-
    current_name(input, Source).

%! telling(-Sink) is det.
%  Sink is the current output: user, or a stream.
telling(Sink) :-
    current_name(output, Sink).

%! seen is det.
%  Closes the current input, and goes back to the one before it.
seen :-
    finish(input).

%! told is det.
%  Closes the current output, and goes back to the one before it.
told :-
    finish(output).

switch(Direction, Mode, Name) :-
    named_stream(Name, Direction, Mode, Stream),
    current(Direction, Old),
    make_current(Direction, Stream),
    ( current(Direction, Old) -> true ; asserta(interrupted(Direction, Old)) ).

named_stream(Name, Direction, Mode, Stream) :-
    (   var(Name)
    ->  instantiation_error(Name)
    ;   Name == user
    ->  standard(Direction, Stream)
    ;   is_stream(Name)
    ->  Stream = Name
    ;   opened(Name, Direction, Stream), is_stream(Stream)
    ->  true
    ;   open(Name, Mode, Stream),
        retractall(opened(Name, Direction, _)),
        assertz(opened(Name, Direction, Stream))
    ).

current_name(Direction, Name) :-
    current(Direction, Stream),
    standard(Direction, Alias),
    ( stream_property(Stream, alias(Alias)) -> Name = user ; Name = Stream ).

finish(Direction) :-
    current(Direction, Stream),
    retractall(opened(_, Direction, Stream)),
    call_cleanup(close(Stream), go_back(Direction)).

go_back(Direction) :-
    (   retract(interrupted(Direction, Stream)), is_stream(Stream)
    ->  true
    ;   standard(Direction, Stream)
    ),
    make_current(Direction, Stream).

standard(input, user_input).
standard(output, user_output).

current(input, Stream) :- current_input(Stream).
current(output, Stream) :- current_output(Stream).

make_current(input, Stream) :- set_input(Stream).
make_current(output, Stream) :- set_output(Stream).

%! get0(-Code) is det.
%! get0(+Stream, -Code) is det.
%  Reads a character code, or -1 at the end.
get0(Code) :-
    get_code(Code).

get0(Stream, Code) :-
    get_code(Stream, Code).

%! get(-Code) is det.
%! get(+Stream, -Code) is det.
%  Reads the next code that is not white space, or -1 at the end.
get(Code) :-
    current_input(Stream),
    get(Stream, Code).

get(Stream, Code) :-
    get_code(Stream, Next),
    (   Next >= 0, ( Next =< 32 ; code_type(Next, space) )
    ->  get(Stream, Code)
    ;   Code = Next
    ).

%! skip(+Character) is det.
%! skip(+Stream, +Character) is det.
%  Reads up to and including Character, which is a code or a character, or to the end.
skip(Character) :-
    current_input(Stream),
    skip(Stream, Character).

skip(Stream, Character) :-
    character_code(Character, Code),
    repeat,
    '$skip_some'(Stream, Code),
    !.

%! put(+Character) is det.
%! put(+Stream, +Character) is det.
%  Writes Character, which is a code or a character.
put(Character) :-
    character_code(Character, Code),
    put_code(Code).

put(Stream, Character) :-
    character_code(Character, Code),
    put_code(Stream, Code).

character_code(Character, Code) :-
    (   integer(Character)
    ->  Code = Character
    ;   var(Character)
    ->  instantiation_error(Character)
    ;   is_of_type(text, Character), string_codes(Character, [Only])
    ->  Code = Only
    ;   type_error(character, Character)
    ).

%! display(+Term) is det.
%! display(+Stream, +Term) is det.
%  Writes Term with quotes and without operators.
%      ?- display(1 + 2 * 3).
display(Term) :-
    displayq(Term).

display(Stream, Term) :-
    displayq(Stream, Term).

%! displayq(+Term) is det.
%! displayq(+Stream, +Term) is det.
%  The same as display/1 and display/2.
displayq(Term) :-
    current_output(Stream),
    displayq(Stream, Term).

displayq(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%! unknown(-Old, +New) is semidet.
%  Reads and sets the flag unknown, whose value error is called trace here.
unknown(Old, New) :-
    current_prolog_flag(unknown, OldValue),
    once(unknown_value(Old, OldValue)),
    once(unknown_value(New, NewValue)),
    set_prolog_flag(unknown, NewValue).

unknown_value(trace, error).
unknown_value(error, error).
unknown_value(warning, warning).
unknown_value(fail, fail).

%! fileerrors(-Old, +New) is semidet.
%  A file that cannot be opened always raises an error, so Old is true and New must be too.
fileerrors(true, New) :-
    ( New = true -> true ; permission_error(modify, flag, fileerrors) ).

%! reconsult(:File) is det.
%  The same as consult/1, which replaces what File defined before.
reconsult(File) :-
    consult(File).
