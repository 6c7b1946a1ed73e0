% Files in memory, which are read and written through streams. One lasts until it is freed.

:- module(memfile,
    [ new_memory_file/1, free_memory_file/1, atom_to_memory_file/2,
      open_memory_file/3, open_memory_file/4, size_memory_file/2, size_memory_file/3,
      memory_file_to_atom/2, memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3,
      memory_file_to_string/2, memory_file_to_string/3, insert_memory_file/3, delete_memory_file/3,
      memory_file_substring/5, memory_file_line_position/4
    ]).

%! new_memory_file(-File) is det.
%  File is a new and empty memory file, in UTF-8.
%      ?- new_memory_file(F), insert_memory_file(F, 0, abc), size_memory_file(F, Size).
new_memory_file(File) :-
    '$memory_file_new'(_, File).

%! atom_to_memory_file(+Atom, -File) is det.
%  File is a new memory file that holds Atom, and cannot be changed.
atom_to_memory_file(Atom, File) :-
    must_be(atomic, Atom),
    '$memory_file_new'(Atom, File).

%! free_memory_file(+File) is det.
%  Discards File, and closes its stream if it has one.
free_memory_file(File) :-
    '$memory_file_free'(File).

%! open_memory_file(+File, +Mode, -Stream) is det.
%! open_memory_file(+File, +Mode, -Stream, +Options) is det.
%  Opens File to read, write, append, update or insert. It can have one stream at a time. The
%  options are encoding(Encoding), which File keeps, and for reading free_on_close(Bool).
open_memory_file(File, Mode, Stream) :-
    '$memory_file_open'(File, Mode, _, false, Stream).

open_memory_file(File, Mode, Stream, Options) :-
    option(encoding(Encoding), Options, _),
    option(free_on_close(Frees), Options, false),
    '$memory_file_open'(File, Mode, Encoding, Frees, Stream).

%! size_memory_file(+File, -Size) is det.
%! size_memory_file(+File, -Size, +Encoding) is det.
%  File has Size characters, in its own encoding or in another.
size_memory_file(File, Size) :-
    '$memory_file_size'(File, _, Size).

size_memory_file(File, Size, Encoding) :-
    '$memory_file_size'(File, Encoding, Size).

%! memory_file_to_string(+File, -String) is det.
%! memory_file_to_string(+File, -String, +Encoding) is det.
%! memory_file_to_atom(+File, -Atom) is det.
%! memory_file_to_atom(+File, -Atom, +Encoding) is det.
%! memory_file_to_codes(+File, -Codes) is det.
%! memory_file_to_codes(+File, -Codes, +Encoding) is det.
%  Gives the text of File, in its own encoding or in another.
memory_file_to_string(File, String) :-
    memory_file_to_string(File, String, _).

memory_file_to_string(File, String, Encoding) :-
    '$memory_file_text'(File, Encoding, 0, _, String).

memory_file_to_atom(File, Atom) :-
    memory_file_to_atom(File, Atom, _).

memory_file_to_atom(File, Atom, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    atom_string(Made, String),
    Atom = Made.

memory_file_to_codes(File, Codes) :-
    memory_file_to_codes(File, Codes, _).

memory_file_to_codes(File, Codes, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    string_codes(String, Codes).

%! insert_memory_file(+File, +Offset, +Data) is det.
%  Puts Data after the first Offset characters. A term that is no text is written by writeq/1.
insert_memory_file(File, Offset, Data) :-
    must_be(nonvar, Data),
    ( is_of_type(text, Data) -> Text = Data ; format(string(Text), "~q", [Data]) ),
    '$memory_file_replace'(File, Offset, 0, Text).

%! delete_memory_file(+File, +Offset, +Length) is det.
%  Removes Length characters, or as many as there are, after the first Offset.
delete_memory_file(File, Offset, Length) :-
    '$memory_file_replace'(File, Offset, Length, "").

%! memory_file_substring(+File, ?Before, ?Length, ?After, -String) is semidet.
%  As sub_string/5 on the text of File. Two of the three counts must be given.
memory_file_substring(File, Before, Length, After, String) :-
    size_memory_file(File, Size),
    (   var(Before)
    ->  Before is Size - Length - After
    ;   var(Length)
    ->  Length is Size - Before - After
    ;   After is Size - Before - Length
    ),
    min(Before, min(Length, After)) >= 0,
    '$memory_file_text'(File, _, Before, Length, String).

%! memory_file_line_position(+File, ?Line, ?Position, ?Offset) is semidet.
%  The character at Offset has Position others before it on Line, which is counted from 1.
memory_file_line_position(File, Line, Position, Offset) :-
    (   nonvar(Offset)
    ->  '$memory_file_text'(File, _, 0, Offset, Start),
        string_length(Start, Offset),
        split_string(Start, "\n", "", Lines),
        length(Lines, Line),
        last(Lines, Last),
        string_length(Last, Position)
    ;   must_be(positive_integer, Line),
        must_be(nonneg, Position),
        memory_file_to_string(File, Text),
        split_string(Text, "\n", "", Lines),
        line_start(Lines, Line, Position, Offset, Own),
        string_length(Own, Length),
        Position =< Length
    ).

% Own is the line of this number, and Offset is Offset0 plus all that comes before it.
line_start([First|Lines], Number, Offset0, Offset, Own) :-
    (   Number =:= 1
    ->  Offset = Offset0,
        Own = First
    ;   string_length(First, Length),
        Offset1 is Offset0 + Length + 1,
        Next is Number - 1,
        line_start(Lines, Next, Offset1, Offset, Own)
    ).
