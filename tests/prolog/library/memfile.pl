% Tests of library(memfile).

:- include('../support/raises.pl').

holding(Text, File) :-
    new_memory_file(File),
    written(File, write, [], Text).

written(File, Mode, Options, Text) :-
    setup_call_cleanup(open_memory_file(File, Mode, Out, Options), write(Out, Text), close(Out)).

%?- holding('é€', _F), size_memory_file(_F, Size), size_memory_file(_F, Bytes, octet),
%   memory_file_to_atom(_F, Atom), memory_file_to_string(_F, String), memory_file_to_codes(_F, Codes, octet).
%@ Size = 2, Bytes = 5, Atom = 'é€', String = "é€", Codes = [195, 169, 226, 130, 172].
%?- holding('a. f(b).', _F), open_memory_file(_F, read, _In), read(_In, First),
%   stream_property(_In, position(_Place)), read(_In, Second), set_stream_position(_In, _Place), read(_In, Again), close(_In).
%@ First = a, Second = Again, Again = f(b).
%?- member(_Mode, [write, append, update, insert]), holding(abc, _F), written(_F, _Mode, [], x), memory_file_to_atom(_F, Text).
%@ Text = x.
%@ Text = abcx.
%@ Text = xbc.
%@ Text = xabc.
%?- holding(abc, _F), open_memory_file(_F, insert, _Out), seek(_Out, 2, bof, _), write(_Out, x), close(_Out), memory_file_to_atom(_F, Text).
%@ Text = abxc.
%?- new_memory_file(_F), written(_F, write, [encoding(octet)], '\xc3\\xa9\'), size_memory_file(_F, Size), memory_file_to_atom(_F, Text, utf8).
%@ Size = 2, Text = é.
%?- atom_to_memory_file('\xc3\\xa9\', _F), open_memory_file(_F, read, _In, [encoding(utf8)]), read_string(_In, _, Text), close(_In).
%@ Text = "é".

%?- holding('héllo\nyou', _F), insert_memory_file(_F, 2, f('A')), delete_memory_file(_F, 0, 1), delete_memory_file(_F, 13, 9),
%   memory_file_to_atom(_F, Text), memory_file_substring(_F, 1, 2, After, Part).
%@ Text = 'éf(\'A\')llo\nyo', After = 10, Part = "f(".
%?- holding('é\nabc', _F), memory_file_line_position(_F, 2, 1, Offset), memory_file_line_position(_F, Line, Position, 5).
%@ Offset = Position, Position = 3, Line = 2.
%?- holding(abc, _F), ( memory_file_substring(_F, 2, 2, _, _) ; memory_file_line_position(_F, 1, 4, _) ).
%@ false.
%?- holding(abc, _F), raises(insert_memory_file(_F, 4, x), Error).
%@ Error = domain_error(offset, 4).

%?- new_memory_file(_F), open_memory_file(_F, write, _Out), raises(open_memory_file(_F, read, _), permission_error(Second, _, _)),
%   raises(memory_file_to_atom(_F, _), permission_error(Look, _, _)), free_memory_file(_F), \+ is_stream(_Out).
%@ Second = open, Look = to_atom.
%?- atom_to_memory_file(abc, _F), raises(written(_F, append, [], x), permission_error(Action, _, _)).
%@ Action = modify.
%?- holding(abc, _F), open_memory_file(_F, read, _In, [free_on_close(true)]), close(_In),
%   raises(size_memory_file(_F, _), permission_error(_, What, _)).
%@ What = freed_memory_file.
%?- raises(size_memory_file(name, _), Error).
%@ Error = type_error(memory_file, name).
