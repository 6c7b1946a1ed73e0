% Comma-separated values, as in RFC 4180. A row is a term such as row(a, 1).

:- module(csv,
    [ csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
      csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3, csv_write_stream/3
    ]).

%! csv(?Rows)// is semidet.
%! csv(?Rows, +Options)// is semidet.
%  The text of Rows, which is written if they are ground, and read otherwise. The options are
%  separator(Code), ignore_quotes(Bool), strip(Bool), skip_header(CommentStart), convert(Bool),
%  case(preserve, up or down), functor(Name), arity(Arity) and match_arity(Bool).
%      ?- phrase(csv(Rows), `name,age\nann,31\n`).
csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options) -->
    { csv_options(Settings, Options) },
    (   { ground(Rows) }
    ->  { with_output_to(codes(Codes), write_rows(Rows, Settings)) },
        literal(Codes)
    ;   header(Options),
        rows(Read, Settings),
        { Rows = Read }
    ).

%! csv_options(-Settings, +Options) is det.
%  Settings is the form of Options that csv_read_row/3 takes.
csv_options(csv(syntax(Separator, Quotes, Strip), value(Convert, Case), Shape), Options) :-
    setting(separator(Separator), integer, 0',, Options),
    setting(ignore_quotes(Ignore), boolean, false, Options),
    ( Ignore == true -> Quotes = false ; Quotes = true ),
    setting(strip(Strip), boolean, false, Options),
    setting(convert(Convert), boolean, true, Options),
    setting(case(Case), oneof([down, preserve, up]), preserve, Options),
    setting(functor(Name), atom, row, Options),
    setting(match_arity(Match), boolean, true, Options),
    % Unless it is given, the first row binds the arity.
    option(arity(Arity), Options, _),
    Shape = shape(Name, Arity, Match).

setting(Option, Type, Default, Options) :-
    option(Option, Options, Default),
    arg(1, Option, Value),
    must_be(Type, Value).

%! csv_read_file(+File, -Rows) is semidet.
%! csv_read_file(+File, -Rows, +Options) is semidet.
%  Rows are those of File, whose separator is by default a tab if its extension is tsv. The
%  options are those of csv//2 and open/4.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Options) :-
    with_file(File, read, Options, Stream, All, csv_read_stream(Stream, Rows, All)).

%! csv_read_stream(+Stream, -Rows, +Options) is semidet.
%  Rows are all that are left in Stream.
csv_read_stream(Stream, Rows, Options) :-
    read_stream_to_codes(Stream, Codes),
    phrase(csv(Read, Options), Codes),
    Rows = Read.

%! csv_read_file_row(+File, -Row, +Options) is nondet.
%  Row is each row of File in turn. The option line(Number) counts them from 1.
csv_read_file_row(File, Row, Options) :-
    with_file(File, read, Options, Stream, All, each_row(Stream, Row, All)).

each_row(Stream, Row, Options) :-
    option(skip_header(_), Options),
    !,
    csv_read_stream(Stream, Rows, [match_arity(false)|Options]),
    option(line(Number), Options, _),
    nth1(Number, Rows, Row).
each_row(Stream, Row, Options) :-
    csv_options(Settings, Options),
    option(line(Wanted), Options, _),
    between(1, inf, Number),
    (   csv_read_row(Stream, Read, Settings),
        Read \== end_of_file
    ->  Wanted = Number,
        Row = Read
    ;   !,
        fail
    ).

%! csv_read_row(+Stream, -Row, +Settings) is semidet.
%  Row is the next row in Stream, or end_of_file. Settings come from csv_options/2.
csv_read_row(Stream, Row, Settings) :-
    (   at_end_of_stream(Stream)
    ->  Row = end_of_file
    ;   Settings = csv(Syntax, _, _),
        row_text(Stream, Syntax, start, Codes),
        phrase(row(Read, Settings), Codes),
        Row = Read
    ).

% Reads up to the first line end that is not within quotes.
row_text(Stream, Syntax, State, Codes) :-
    get_code(Stream, Code),
    (   Code < 0
    ->  Codes = []
    ;   State \== quoted, line_end(Code)
    ->  ( Code == 0'\r, peek_code(Stream, 0'\n) -> get_code(Stream, _) ; true ),
        Codes = []
    ;   Codes = [Code|Rest],
        next_state(State, Code, Syntax, Next),
        row_text(Stream, Syntax, Next, Rest)
    ).

% A closing quote leads back to the start, so that a doubled one opens the field again.
next_state(quoted, Code, _, Next) :- !,
    ( Code == 0'" -> Next = start ; Next = quoted ).
next_state(start, 0'", syntax(_, true, _), quoted) :- !.
next_state(_, Separator, syntax(Separator, _, _), start) :- !.
next_state(_, _, _, plain).

%! csv_write_file(+File, +Rows) is det.
%! csv_write_file(+File, +Rows, +Options) is det.
%  Writes Rows to File, with the option separator(Code) and those of open/4.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Options) :-
    must_be(list, Rows),
    with_file(File, write, Options, Stream, All, csv_write_stream(Stream, Rows, All)).

%! csv_write_stream(+Stream, +Rows, +Options) is det.
%  Writes Rows to Stream, each ended by a carriage return and a newline.
csv_write_stream(Stream, Rows, Options) :-
    csv_options(Settings, Options),
    write_rows(Stream, Rows, Settings).

% Calls Goal with Stream open on File, and with All as Options and the defaults for that file.
with_file(File, Mode, Options, Stream, All, Goal) :-
    data_path(File, Path),
    (   Path \= pipe(_), file_name_extension(_, Extension, Path), downcase_atom(Extension, tsv)
    ->  merge_options(Options, [separator(0'\t)], All)
    ;   merge_options(Options, [], All)
    ),
    exclude(is_csv_option, All, OpenOptions),
    setup_call_cleanup(open(Path, Mode, Stream, OpenOptions), Goal, close(Stream)).

% A relative name starts at the working directory, even while a source is loading.
data_path(File, Path) :-
    (   is_list(File)
    ->  atom_string(Path, File)
    ;   compound(File), File \= pipe(_)
    ->  working_directory(Here, Here),
        absolute_file_name(File, Path, [relative_to(Here)])
    ;   must_be(nonvar, File),
        Path = File
    ).

is_csv_option(Option) :-
    functor(Option, Name, 1),
    memberchk(Name, [separator, ignore_quotes, strip, skip_header, convert, case, functor, arity,
                     match_arity, line]).

header(Options) -->
    (   { option(skip_header(Start), Options) }
    ->  { atom_codes(Start, Codes) },
        comment_lines(Codes),
        blank_lines
    ;   []
    ).

comment_lines(Start) -->
    (   literal(Start), \+ at_end
    ->  plain(none, _), row_end, comment_lines(Start)
    ;   []
    ).

blank_lines --> ( new_line -> blank_lines ; [] ).

rows(Rows, Settings) -->
    (   at_end
    ->  { Rows = [] }
    ;   row(Row, Settings),
        { Rows = [Row|Rest] },
        rows(Rest, Settings)
    ).

row(Row, csv(Syntax, Value, shape(Name, Arity, Match))) -->
    fields(Syntax, Value, Fields),
    { length(Fields, Count),
      ( ( Match == false ; Arity = Count ) -> true ; domain_error(row_arity(Arity), Count) ),
      Row =.. [Name|Fields]
    }.

fields(Syntax, Value, [Field|Fields]) -->
    field(Syntax, Codes),
    { field_value(Value, Codes, Field), Syntax = syntax(Separator, _, _) },
    (   [Separator]
    ->  fields(Syntax, Value, Fields)
    ;   row_end,
        { Fields = [] }
    ).

field(syntax(_, true, _), Codes) --> "\"", !,
    quoted(Codes).
field(syntax(Separator, _, true), Codes) --> !,
    plain(Separator, Padded),
    { split_string(Padded, "", " \t", [Stripped]), string_codes(Stripped, Codes) }.
field(syntax(Separator, _, _), Codes) -->
    plain(Separator, Codes).

quoted(Codes) -->
    [Code],
    (   { Code == 0'" }, \+ "\""
    ->  { Codes = [] }
    ;   ( { Code == 0'" } -> "\"" ; [] ),
        { Codes = [Code|Rest] },
        quoted(Rest)
    ).

plain(Separator, Codes) -->
    (   [Code], { Code \== Separator, Code \== 0'\n, Code \== 0'\r }
    ->  { Codes = [Code|Rest] },
        plain(Separator, Rest)
    ;   { Codes = [] }
    ).

field_value(value(Convert, Case), Codes, Field) :-
    ( Convert == true -> name(Value, Codes) ; atom_codes(Value, Codes) ),
    ( atom(Value) -> in_case(Case, Value, Field) ; Field = Value ).

in_case(preserve, Atom, Atom).
in_case(up, Atom, Upper) :- upcase_atom(Atom, Upper).
in_case(down, Atom, Lower) :- downcase_atom(Atom, Lower).

row_end --> ( new_line -> [] ; at_end ).

new_line --> ( "\r\n" -> [] ; [Code], { line_end(Code) } ).

line_end(0'\n).
line_end(0'\r).

at_end([], []).

literal(Codes, List, Rest) :- append(Codes, Rest, List).

write_rows(Rows, Settings) :-
    current_output(Stream),
    write_rows(Stream, Rows, Settings).

write_rows(Stream, Rows, csv(syntax(Separator, _, _), _, _)) :-
    must_be(list, Rows),
    char_code(Between, Separator),
    % A stream with newline(dos) adds the carriage return itself.
    ( stream_property(Stream, Property), Property == newline(dos) -> End = '\n' ; End = '\r\n' ),
    forall(member(Row, Rows), write_row(Stream, Between, End, Row)).

write_row(Stream, Separator, End, Row) :-
    Row =.. [_|Fields],
    maplist(field_text(Separator), Fields, Texts),
    atomic_list_concat(Texts, Separator, Line),
    format(Stream, "~w~w", [Line, End]).

field_text(Separator, Field, Text) :-
    must_be(atomic, Field),
    (   member(Special, [Separator, '"', '\n', '\r']),
        sub_atom(Field, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Field),
        atomic_list_concat(Parts, '""', Escaped),
        atomic_list_concat(['"', Escaped, '"'], Text)
    ;   Text = Field
    ).
