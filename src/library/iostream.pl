% One way to open a file, a string or a stream that is open already.

:- module(iostream, [open_any/5, close_any/1]).

:- multifile iostream:open_hook/6.

%! open_any(+Source, +Mode, -Stream, -Close, +Options) is det.
%  Stream reads or writes Source, and the goal Close is to be called afterwards. Source is a stream,
%  stream(Stream), string(Text), file(File), a file:// URL, a file's name, or whatever
%  iostream:open_hook/6 opens. Options are those of open/4; only encoding(Name) applies to a stream.
%      ?- open_any(string("a."), read, In, Close, []), read(In, Term), close_any(Close).
open_any(Source, Mode, Stream, Close, Options) :-
    must_be(nonvar, Source),
    (   iostream:open_hook(Source, Mode, Stream, Opened, Options, Left)
    ->  recode(Stream, Left, _),
        Close = Opened
    ;   ( is_stream(Source) -> Stream = Source ; Source = stream(Stream) )
    ->  recode(Stream, Options, Close)
    ;   Source = string(Text)
    ->  must_be(oneof([read]), Mode),
        open_string(Text, Stream),
        Close = close(Stream)
    ;   file_of(Source, File),
        absolute_file_name(File, Path, [access(Mode)]),
        open(Path, Mode, Stream, Options),
        Close = close(Stream)
    ).

file_of(file(File), File) :- !.
file_of(URL, File) :- atomic(URL), sub_atom(URL, 0, _, _, 'file://'), !, uri_file_name(URL, File).
file_of(File, File).

recode(Stream, Options, Undo) :-
    (   option(encoding(New), Options),
        stream_property(Stream, encoding(Old))
    ->  set_stream(Stream, encoding(New)),
        Undo = set_stream(Stream, encoding(Old))
    ;   Undo = true
    ).

%! close_any(+Close) is det.
%  Calls the goal that open_any/5 gave.
close_any(Close) :-
    once(user:Close).
