% Reading the whole of a stream or file.
%
% The options for a file are those of absolute_file_name/3 and open/4. Its name is relative to the
% working directory. A directive that finds no such file there looks beside its source.

:- module(readutil,
    [ read_stream_to_codes/2, read_stream_to_codes/3,
      read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3
    ]).

%! read_stream_to_codes(+Stream, -Codes) is det.
%! read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%  Codes is all that is left in Stream, followed by Tail.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

read_stream_to_codes(Stream, Codes, Tail) :-
    (   at_end_of_stream(Stream)
    ->  Codes = Tail
    ;   read_pending_codes(Stream, Codes, Rest),
        read_stream_to_codes(Stream, Rest, Tail)
    ).

%! read_file_to_codes(+File, -Codes, +Options) is det.
%  Codes is the text of File. With the option tail(Tail), the list ends in Tail.
read_file_to_codes(File, Codes, Options) :-
    tail_option(Options, Tail),
    reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

%! read_file_to_string(+File, -String, +Options) is det.
%  String is the text of File.
read_file_to_string(File, String, Options) :-
    reading(File, Options, Stream, read_string(Stream, _, String)).

%! read_file_to_terms(+File, -Terms, +Options) is det.
%  Terms lists the terms in File. Options may also have tail(Tail), and options of read_term/3.
read_file_to_terms(File, Terms, Options) :-
    tail_option(Options, Tail),
    exclude(is_file_option, Options, ReadOptions),
    reading(File, Options, Stream, read_terms(Stream, ReadOptions, Read, Tail)),
    Terms = Read.

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest, Tail)
    ).

tail_option(Options, Tail) :-
    must_be(list, Options),
    ( memberchk(tail(Given), Options) -> Tail = Given ; Tail = [] ).

% Calls Goal with Stream open on File.
reading(File, Options, Stream, Goal) :-
    must_be(list, Options),
    include(option_of(absolute_file_name), Options, PathOptions),
    include(option_of(open), Options, OpenOptions),
    append(PathOptions, [relative_to('.')], Here),
    (   absolute_file_name(File, Path, [access(read), file_errors(fail)|Here])
    ->  true
    ;   absolute_file_name(File, Path, [access(read)|PathOptions])
    ),
    setup_call_cleanup(open(Path, read, Stream, OpenOptions), Goal, close(Stream)).

is_file_option(Option) :-
    option_of(_, Option).

option_of(Predicate, Option) :-
    ( Option = (Name = _) -> true ; functor(Option, Name, 1) ),
    option_names(Predicate, Names),
    memberchk(Name, Names),
    !.

option_names(absolute_file_name, [extensions, file_type, file_errors, relative_to, expand]).
option_names(open, [type, encoding, bom, eof_action, newline, alias, lock, wait, locale]).
