% Moving within a stream, looking ahead, and pairs of streams.

error(Goal, Error) :- catch(Goal, error(Error, _), true).

%?- open_string("hello", _S), seek(_S, 1, bof, A), get_char(_S, B), seek(_S, -1, eof, C), seek(_S, -1, current, D), read_string(_S, _, Rest).
%@ A = 1, B = e, C = 4, D = 3, Rest = "lo".
%?- open_string("hello", _S), error(seek(_S, -1, bof, _), E), error(seek(_S, 0, top, _), F), error(seek(user_output, 1, bof, _), G).
%@ E = domain_error(position, -1), F = domain_error(seek_method, top), G = permission_error(reposition, stream, user_output).

rewritten(Text) :-
    tmp_file_stream(text, File, First),
    write(First, 'hello world'),
    close(First),
    open(File, update, Out),
    write(Out, j),
    seek(Out, -6, eof, 5),
    set_end_of_stream(Out),
    close(Out),
    read_file_to_string(File, Text, []).

%?- rewritten(Text).
%@ Text = "jello".

%?- open_string("héllo", _S), peek_string(_S, 2, A), peek_string(_S, 9, B), wait_for_input([_S], [_S], infinite), read_pending_chars(_S, Cs, []).
%@ A = "hé", B = "héllo", Cs = [h, é, l, l, o].
%?- wait_for_input([], Ready, 0.01).
%@ Ready = [].

% A pair reads from one stream, writes to the other, and closes both.
%?- open_string("a.", _In), open_null_stream(_Out), stream_pair(_P, _In, _Out), read(_P, X), write(_P, abc), line_position(_Out, N), close(_P), \+ is_stream(_In), \+ is_stream(_Out), \+ is_stream(_P).
%@ X = a, N = 3.
%?- open_string("", _In), open_null_stream(_Out), stream_pair(_P, _In, _Out), close(_In), stream_pair(_P, _I, _O), var(_I), _O == _Out, close(_P), error(close(_P), existence_error(Kind, _)).
%@ Kind = stream.
%?- stream_pair(user_output, _In, Out), var(_In), error(stream_pair(_, user_output, user_output), E).
%@ Out = user_output, E = permission_error(input, stream, user_output).
%?- error(current_input(nothing), E).
%@ E = existence_error(stream, nothing).
