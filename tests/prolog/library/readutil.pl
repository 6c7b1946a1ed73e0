% Tests of library(readutil).

% Calls Goal once while File is a temporary file that holds Text.
with_file(Text, File, Goal) :-
    tmp_file(test, File),
    setup_call_cleanup(open(File, write, Out), write(Out, Text), close(Out)),
    call_cleanup(once(Goal), delete_file(File)).

%?- open_string("ab", _S), read_stream_to_codes(_S, Codes).
%@ Codes = [97, 98].
%?- open_string("ab", _S), read_stream_to_codes(_S, Codes, [end]).
%@ Codes = [97, 98, end].
%?- with_file(ab, _F, read_file_to_codes(_F, Codes, [tail([end])])).
%@ Codes = [97, 98, end].
%?- with_file('a\nb', _F, read_file_to_string(_F, String, [encoding(utf8)])).
%@ String = "a\nb".
%?- with_file('a. f(1).', _F, read_file_to_terms(_F, Terms, [])).
%@ Terms = [a, f(1)].
%?- catch(read_file_to_codes('no such file', _, []), error(E, _), true).
%@ E = existence_error(source_sink, 'no such file').
