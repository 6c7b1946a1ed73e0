% The options of open/4 and set_stream/2.

% written(+Options, :Goal, -Bytes): Bytes are in a file that is opened with Options, after Goal
% has written to it.
written(Options, Goal, Bytes) :-
    tmp_file(options, File),
    setup_call_cleanup(open(File, write, Out, Options), call(Goal, Out), close(Out)),
    read_file_to_codes(File, Bytes, [type(binary)]).

put(Text, Stream) :- write(Stream, Text).

% reading(+Bytes, +Options, -Stream): Stream reads a file of Bytes.
reading(Bytes, Options, Stream) :-
    tmp_file_stream(binary, File, Out),
    maplist(put_byte(Out), Bytes),
    close(Out),
    open(File, read, Stream, Options).

%?- written([bom(true)], put(a), B).
%@ B = [239, 187, 191, 97].
%?- written([bom(true), encoding(utf16be)], put('a😀'), B).
%@ B = [254, 255, 0, 97, 216, 61, 222, 0].
%?- written([encoding(unicode_le)], put(a), B).
%@ B = [97, 0].
%?- written([bom(true), encoding(iso_latin_1)], put(é), B).
%@ B = [233].
%?- written([encoding('windows-1251')], put(я), B).
%@ B = [255].
%?- written([encoding(utf8), type(binary)], put(é), B).
%@ B = [195, 169].
%?- written([newline(dos)], put('a\nb'), B).
%@ B = [97, 13, 10, 98].
%?- catch(written([encoding(ascii)], put(é), _), error(E, _), true).
%@ E = representation_error(character).
%?- written([encoding(ascii)], [_S]>>( set_stream(_S, representation_errors(xml)), put(é, _S) ), _B),
%   atom_codes(A, _B).
%@ A = '&#233;'.
%?- catch(written([encoding(klingon)], put(a), _), error(E, _), true).
%@ E = domain_error(encoding, klingon).

%?- reading([255, 254, 97, 0], [], _S), stream_property(_S, encoding(E)),
%   stream_property(_S, bom(B)), read_string(_S, _, Text).
%@ E = utf16le, B = true, Text = "a".
%?- reading([239, 187, 191, 97], [bom(false)], _S), get_code(_S, C).
%@ C = 65279.
%?- reading([255, 254], [type(binary)], _S), get_byte(_S, B).
%@ B = 255.
%?- reading([255, 254], [encoding(iso_latin_1)], _S), read_string(_S, _, Text).
%@ Text = "ÿþ".
%?- reading([254, 255, 0, 97], [type(binary)], _S), set_stream(_S, encoding(bom)), get_char(_S, C).
%@ C = a.
%?- reading([147, 250, 150, 123, 97], [encoding(shift_jis)], _S), read_string(_S, _, Text).
%@ Text = "日本a".
%?- reading(`a\r\nb\r`, [newline(dos)], _S), read_string(_S, 3, Text), at_end_of_stream(_S).
%@ Text = "a\nb".

% Bytes that are no character are an error once.
%?- reading([255, 254, 0, 216, 97, 0], [], _S), catch(get_char(_S, _), error(E, _), true),
%   get_char(_S, C).
%@ E = representation_error(character), C = a.
%?- reading([97, 195], [], _S), catch(read_string(_S, _, _), error(E, _), true), get_char(_S, C).
%@ E = representation_error(character), C = end_of_file.

size_after(Options, Text, Size) :-
    tmp_file(options, File),
    open(File, write, Out, Options),
    write(Out, Text),
    size_file(File, Size),
    close(Out).

%?- size_after([], 'a\n', A), size_after([buffer(line)], 'a\n', B), size_after([buffer(false)], a, C).
%@ A = 0, B = 2, C = 1.

% A mark is written only at the start, and `update` keeps what it does not write over.
%?- tmp_file(options, _F),
%   forall(member(_Mode-_Text, [append-abc, append-d, update-x]),
%       ( open(_F, _Mode, _S, [bom(true)]), write(_S, _Text), close(_S) )),
%   read_file_to_string(_F, Text, []).
%@ Text = "xbcd".

%?- tmp_file(options, _F), open(_F, write, _S, [create([all])]), close(_S), access_file(_F, execute).
%@ true.
%?- tmp_file(options, _F), open(_F, write, _S), close(_S), access_file(_F, execute).
%@ false.

%?- with_output_to(string(S), ( set_stream(current_output, line_position(3)), format("~ta~5|") )).
%@ S = " a".
%?- open_string("ab", _S), stream_property(_S, position(_P)), get_char(_S, _),
%   set_stream_position(_S, _P), get_char(_S, C).
%@ C = a.

% The flag `encoding` is the default.
%?- set_prolog_flag(encoding, iso_latin_1), written([], put(é), B), set_prolog_flag(encoding, utf8).
%@ B = [233].

% The position of a term counts the bytes that the file has.
%?- reading(`% a\r\n% b\r\nf(\r\nx).\r\n`, [], _S), read_term(_S, _, [term_position(_P)]),
%   stream_position_data(byte_count, _P, Bytes), set_stream_position(_S, _P), read(_S, T).
%@ Bytes = 10, T = f(x).

% A comment ends at any kind of line end.
%?- reading(`% a\rf(x).\r`, [], _S), read(_S, T).
%@ T = f(x).

%?- tmp_file(wide, _File), open(_File, write, _Out, [encoding(wchar_t)]), format(_Out, "a\U0001F600", []), close(_Out),
%   size_file(_File, Bytes), read_file_to_codes(_File, Codes, [encoding(wchar_t)]), delete_file(_File).
%@ Bytes = 8, Codes = [97, 128512].
