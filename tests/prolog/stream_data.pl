% Copying between streams, their positions, and temporary files.

copied(Text, Length, Copy) :-
    open_string(Text, In),
    with_output_to(string(Copy), ( current_output(Out), copy_stream_data(In, Out, Length) )).

%?- open_string("ab\ncd\n", _In), current_output(_Out), copy_stream_data(_In, _Out).
%@ ab
%@ cd
%@ true.
%?- copied("abcd", 2, Some), copied("abcd", 9, All), copied("abcd", 0, None).
%@ Some = "ab", All = "abcd", None = "".

position_after(Text, Length, Position) :-
    open_string(Text, In),
    read_string(In, Length, _),
    stream_property(In, position(Position)).

%?- position_after("ab\ncd", 4, _P), findall(K-V, stream_position_data(K, _P, V), Fields).
%@ Fields = [char_count-4, line_count-2, line_position-1, byte_count-4].
%?- open_string("abc", _In), get_char(_In, _), byte_count(_In, Count).
%@ Count = 1.

saved(File, Out, Text) :-
    write(Out, text),
    close(Out),
    read_file_to_string(File, Text, []),
    delete_file(File).

%?- tmp_file_stream(text, _File, _Out), saved(_File, _Out, Text).
%@ Text = "text".
%?- tmp_file_stream(_F, _S, [extension(txt)]), saved(_F, _S, _), file_name_extension(_, E, _F).
%@ E = txt.
