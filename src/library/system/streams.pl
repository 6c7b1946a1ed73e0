% Copying between streams, their positions, waiting for them, and temporary files.

:- module(streams,
    [ copy_stream_data/2, copy_stream_data/3, stream_position_data/3, byte_count/2,
      tmp_file_stream/3, wait_for_input/3
    ]).

%! copy_stream_data(+In, +Out) is det.
%! copy_stream_data(+In, +Out, +Length) is det.
%  Copies to Out all that is left in In, or at most Length characters of it.
copy_stream_data(In, Out) :-
    read_string(In, 4096, Block),
    (   Block == ""
    ->  true
    ;   write(Out, Block),
        copy_stream_data(In, Out)
    ).

copy_stream_data(In, Out, Length) :-
    must_be(integer, Length),
    Size is min(Length, 4096),
    (   Size > 0, read_string(In, Size, Block), Block \== ""
    ->  write(Out, Block),
        Left is Length - Size,
        copy_stream_data(In, Out, Left)
    ;   true
    ).

%! stream_position_data(?Field, +Position, ?Value) is nondet.
%  Value is the char_count, line_count, line_position or byte_count of a position that
%  stream_property/2 gave.
stream_position_data(Field, Position, Value) :-
    (   position_field(Field, Place)
    *-> arg(Place, Position, Value)
    ;   domain_error(stream_position_data, Field)
    ).

position_field(char_count, 1).
position_field(line_count, 2).
position_field(line_position, 3).
position_field(byte_count, 4).

%! byte_count(+Stream, ?Count) is semidet.
%  So many bytes have passed through Stream.
byte_count(Stream, Count) :-
    stream_property(Stream, position(Position)),
    !,
    stream_position_data(byte_count, Position, Count).

%! wait_for_input(+Streams, -Ready, +Seconds) is det.
%  Ready are those of Streams that can be read at once. Waits for there to be one, for at most
%  Seconds, which may be infinite.
wait_for_input(Streams, Ready, Seconds) :-
    must_be(list, Streams),
    (   ( Seconds == infinite ; Seconds == inf )
    ->  Deadline is inf
    ;   must_be(number, Seconds),
        get_time(Now),
        ( Seconds < inf -> Deadline is Now + Seconds ; Deadline = Seconds )
    ),
    poll(Streams, Deadline, Found),
    Ready = Found.

poll(Streams, Deadline, Ready) :-
    include('$has_input', Streams, Found),
    (   Found == [],
        get_time(Now),
        Now < Deadline
    ->  sleep(0.002),
        poll(Streams, Deadline, Ready)
    ;   Ready = Found
    ).

%! tmp_file_stream(+Encoding, -File, -Stream) is det.
%! tmp_file_stream(-File, -Stream, +Options) is det.
%  Stream writes to File, a new private file that is removed when the run ends. Encoding may also be
%  text or binary. The options are encoding(Encoding) and extension(Extension).
tmp_file_stream(First, Second, Third) :-
    (   var(First)
    ->  open_temporary(First, Second, Third)
    ;   open_temporary(Second, Third, [encoding(First)])
    ).

open_temporary(File, Stream, Options) :-
    option(encoding(Encoding), Options, text),
    option(extension(Extension), Options, ''),
    must_be(atom, Encoding),
    (   memberchk(Encoding, [text, binary])
    ->  Option = type(Encoding)
    ;   Option = encoding(Encoding)
    ),
    '$temporary_file'(Extension, File),
    open(File, write, Stream, [Option]).
