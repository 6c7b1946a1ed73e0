% Reading by lines and fields, and what a stream knows of its position.

lines(Reader, Text, Lines) :-
    setup_call_cleanup(
        open_string(Text, In),
        findall(Line, ( between(1, 3, _), call(Reader, In, Line) ), Lines),
        close(In)).

field(In, End-Field) :- read_string(In, ",", " ", End, Field).
two(In, Text) :- read_string(In, 2, Text).

%?- lines(read_line_to_string, "a\r\nb", L).
%@ L = ["a", "b", end_of_file].
%?- lines(read_line_to_string, "\né\n", L).
%@ L = ["", "é", end_of_file].
%?- lines(read_line_to_codes, "a\r\nb\n", L).
%@ L = [[97], [98], end_of_file].
%?- lines(field, " a , b", L).
%@ L = [44-"a", -1-"b", -1-""].
%?- lines(two, "é→c", L).
%@ L = ["é→", "c", ""].
%?- open_string("a\nb", _S), read_line_to_codes(_S, A, T), read_line_to_codes(_S, B, U), close(_S).
%@ A = [97, 10|T], B = [98], U = [].
%?- open_string("é\nb", _S), read_string(_S, N, Text), at_end_of_stream(_S), close(_S).
%@ N = 3, Text = "é\nb".
%?- open_string("ab", _S), fill_buffer(_S), read_pending_codes(_S, Codes, []), close(_S).
%@ Codes = [97, 98].
%?- catch(read_line_to_string(nowhere, _), error(E, _), true).
%@ E = existence_error(stream, nowhere).
%?- prompt(_Old, 'next: '), prompt(New, _Old).
%@ New = 'next: '.

% Counts.
%?- open_string("ab\ncd", _S), read_string(_S, 4, _), line_count(_S, L), line_position(_S, P),
%   character_count(_S, C), close(_S).
%@ L = 2, P = 1, C = 4.
%?- open_null_stream(_S), format(_S, "a~n\tb", []), line_count(_S, L), line_position(_S, P),
%   close(_S).
%@ L = 2, P = 9.

% Properties.
with_file(Text, In, Goal) :-
    tmp_file(lines, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    setup_call_cleanup(open(File, read, In), once(Goal), ( close(In), delete_file(File) )).

%?- with_file(a, _S, maplist(stream_property(_S), [input, mode(M), type(T), reposition(R)])).
%@ M = read, T = text, R = true.
%?- with_file(a, _S, ( set_stream(_S, alias(source)), get_char(source, C) )), \+ is_stream(source).
%@ C = a.
%?- with_file('é', _S, ( set_stream(_S, encoding(iso_latin_1)), read_string(_S, N, _) )).
%@ N = 2.
%?- with_file(a, _S, ( set_stream(_S, type(binary)), get_byte(_S, B) )).
%@ B = 97.
%?- with_file('a\nb\nc', _S, ( read_string(_S, 2, _), stream_property(_S, position(_P)),
%   read_string(_S, _, _), set_stream_position(_S, _P), line_count(_S, L), get_char(_S, C) )).
%@ L = 2, C = b.
