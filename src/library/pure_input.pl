% Parsing a stream with a grammar, reading no more of it than the grammar looks at.
%
% The unread end of a lazy list is a variable with the attribute unread(Source, Offset, Block).
% Source is source(Stream, Start), and Offset counts the characters since the position Start.
% Binding the variable reads a block of codes. Reading cannot be undone, so the block is stored in
% the attribute in a way that survives backtracking.

:- module(pure_input,
    [ phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
      lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
    ]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +).

%! phrase_from_file(:Grammar, +File) is nondet.
%! phrase_from_file(:Grammar, +File, +Options) is nondet.
%  Grammar describes the codes of File, which is opened with Options.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    setup_call_cleanup(open(File, read, Stream, Options),
                       phrase_from_stream(Grammar, Stream),
                       close(Stream)).

%! phrase_from_stream(:Grammar, +Stream) is nondet.
%  Grammar describes the codes that are left in Stream.
phrase_from_stream(Grammar, Stream) :-
    stream_to_lazy_list(Stream, Codes),
    phrase(Grammar, Codes).

%! stream_to_lazy_list(+Stream, -Codes) is det.
%  Codes is the list of the codes that are left in Stream, read as they are needed.
stream_to_lazy_list(Stream, Codes) :-
    (   stream_property(Stream, reposition(true)),
        stream_property(Stream, position(Position))
    ->  Start = Position
    ;   Start = none
    ),
    put_attr(List, '$pure_input', unread(source(Stream, Start), 0, none)),
    Codes = List.

attr_unify_hook(Unread, Value) :-
    ( arg(3, Unread, none) -> read_block(Unread) ; true ),
    arg(3, Unread, Block),
    block_codes(Block, Codes),
    Value = Codes.

read_block(Unread) :-
    Unread = unread(Source, Offset, _),
    Source = source(Stream, _),
    (   at_end_of_stream(Stream)
    ->  nb_setarg(3, Unread, end)
    ;   read_pending_codes(Stream, Codes, []),
        length(Codes, Length),
        Next is Offset + Length,
        nb_setarg(3, Unread, block(Codes, unread(Source, Next, none)))
    ).

block_codes(end, []).
block_codes(block(Codes, Unread), List) :-
    put_attr(Tail, '$pure_input', Unread),
    append(Codes, Tail, List).

attribute_goals(List) -->
    { get_attr(List, '$pure_input', unread(source(Stream, _), _, _)) },
    [stream_to_lazy_list(Stream, List)].

%! lazy_list_character_count(-Count)// is det.
%  Count characters come before this point. Once the end of the list has been reached, Count is
%  end_of_file-Left instead, where Left characters come after this point.
lazy_list_character_count(Count, Here, Here) :-
    place(Here, _, Count).

place(Here, Source, Count) :-
    '$skip_list'(Ahead, Here, Tail),
    (   get_attr(Tail, '$pure_input', unread(Source, Offset, _))
    ->  Count is Offset - Ahead
    ;   Tail == []
    ->  Count = end_of_file-Ahead
    ;   type_error(lazy_list, Here)
    ).

%! lazy_list_location(-Location)// is det.
%  Location is file(Name, Line, Column, Count) or stream(Stream, Line, Column, Count) for this
%  point, or end_of_file-Left as above. If the stream cannot be repositioned, Line and Column are
%  those of the end of what has been read.
lazy_list_location(Location, Here, Here) :-
    place(Here, Source, Count),
    (   integer(Count)
    ->  Source = source(Stream, Start),
        line_and_column(Start, Stream, Count, Line, Column),
        (   stream_property(Stream, file_name(Name))
        ->  Location = file(Name, Line, Column, Count)
        ;   Location = stream(Stream, Line, Column, Count)
        )
    ;   Location = Count
    ).

line_and_column(none, Stream, _, Line, Column) :- !,
    line_count(Stream, Line),
    line_position(Stream, Column).
line_and_column(Start, Stream, Count, Line, Column) :-
    once(stream_property(Stream, position(Current))),
    set_stream_position(Stream, Start),
    read_string(Stream, Count, _),
    line_count(Stream, Line),
    line_position(Stream, Column),
    set_stream_position(Stream, Current).

%! syntax_error(+Message)//
%  Throws a syntax error whose context is the location of this point.
syntax_error(Message) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Message), Location)) }.
