% Patterns for file names, in the style of the shell.

:- module(wildcards, [wildcard_match/2, wildcard_match/3, expand_file_name/2]).

%! wildcard_match(+Pattern, +Text) is semidet.
%! wildcard_match(+Pattern, +Text, +Options) is semidet.
%  Text matches Pattern, where ? is any character, * is any text, [a-cx] is one of a set, {a,b} is
%  one of several patterns, and a backslash escapes. The option is case_sensitive(Bool).
%      ?- wildcard_match('*.{pl,pro}', 'family.pl').
wildcard_match(Pattern, Text) :-
    text_chars(Pattern, PatternChars),
    text_chars(Text, Chars),
    parse(PatternChars, Items),
    matches(Items, Chars).

wildcard_match(Pattern, Text, Options) :-
    option(case_sensitive(Sensitive), Options, true),
    must_be(boolean, Sensitive),
    (   Sensitive == false
    ->  maplist(lower_case, [Pattern, Text], [LowerPattern, LowerText]),
        wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

lower_case(Text, Lower) :-
    text_chars(Text, Chars),
    string_chars(String, Chars),
    string_lower(String, Lower).

text_chars(Text, Chars) :-
    ( atomic(Text) -> String = Text ; text_to_string(Text, String) ),
    atom_chars(String, Chars).

parse(Chars, Items) :-
    phrase(items([], Items), Chars).

items(Stops, Items) -->
    (   [Char], { \+ memberchk(Char, Stops) }
    ->  item(Char, Item),
        { Items = [Item|Rest] },
        items(Stops, Rest)
    ;   { Items = [] }
    ).

item(*, any_text) --> !.
item(?, any_char) --> !.
item('[', set(Ranges)) --> !, ranges(Ranges).
item('{', choice(Choices)) --> !, choices(Choices).
item(First, char(Char)) --> escaped(First, Char).

escaped(\, Char) --> [Char], !.
escaped(Char, Char) --> [].

ranges([]) --> [']'], !.
ranges([Low-High|Ranges]) --> [First], !,
    escaped(First, Low),
    ( [-, Last], { Last \== ']' } -> escaped(Last, High) ; { High = Low } ),
    ranges(Ranges).
ranges(_) --> { syntax_error('Unmatched \'[\'') }.

choices([Items|Choices]) -->
    items([',', '}'], Items),
    (   [',']
    ->  choices(Choices)
    ;   ['}']
    ->  { Choices = [] }
    ;   { syntax_error('Unmatched \'{\'') }
    ).

% Follows every way of matching at once, so that no pattern takes exponential time.
matches(Items, Chars) :-
    foldl(step, Chars, [Items], Remainders),
    member(Remainder, Remainders),
    unfolded(Remainder, []),
    !.

step(Char, Remainders, Next) :-
    findall(Rest,
            ( member(Remainder, Remainders),
              unfolded(Remainder, Items),
              consume(Items, Char, Rest)
            ),
            All),
    sort(All, Next),
    Next \== [].

% Skips stars and picks alternatives at the front of a pattern.
unfolded(Items, Items).
unfolded([any_text|Rest], Items) :-
    unfolded(Rest, Items).
unfolded([choice(Choices)|Rest], Items) :-
    member(Choice, Choices),
    append(Choice, Rest, Chosen),
    unfolded(Chosen, Items).

consume([any_text|Rest], _, [any_text|Rest]).
consume([any_char|Rest], _, Rest).
consume([char(Char)|Rest], Char, Rest).
consume([set(Ranges)|Rest], Char, Rest) :-
    member(Low-High, Ranges),
    Low @=< Char, Char @=< High.

%! expand_file_name(+Pattern, -Paths) is det.
%  Paths are the files that match Pattern, in order, after ~ and $NAME in it are replaced. A
%  pattern without wildcards gives itself, whether or not there is such a file.
expand_file_name(Pattern, Paths) :-
    text_chars(Pattern, Written),
    phrase(expanded(Written), Chars),
    atom_chars(Expanded, Chars),
    atomic_list_concat(Names, /, Expanded),
    maplist(segment, Names, Segments),
    (   memberchk(pattern(_), Segments)
    ->  findall(Path, path(Segments, '', Path), Found),
        sort(Found, Paths)
    ;   maplist(arg(1), Segments, Plain),
        atomic_list_concat(Plain, /, Path),
        Paths = [Path]
    ).

expanded([~|Rest]) --> { Rest = [] ; Rest = [/|_] }, !,
    value('HOME'),
    substituted(Rest).
expanded(Chars) -->
    substituted(Chars).

substituted([]) --> [].
substituted([Char|Chars]) -->
    (   { Char == ($), variable_name(Chars, [First|More], Rest) }
    ->  { atom_chars(Name, [First|More]) },
        value(Name),
        substituted(Rest)
    ;   [Char],
        substituted(Chars)
    ).

variable_name([Char|Chars], [Char|Name], Rest) :- char_type(Char, csym), !,
    variable_name(Chars, Name, Rest).
variable_name(Rest, [], Rest).

value(Name, List, Rest) :-
    ( getenv(Name, Value) -> true ; existence_error(variable, Name) ),
    atom_chars(Value, Chars),
    append(Chars, Rest, List).

segment(Name, Segment) :-
    atom_chars(Name, Chars),
    parse(Chars, Items),
    (   maplist(literal, Items, Literal)
    ->  atom_chars(Plain, Literal),
        Segment = name(Plain)
    ;   Segment = pattern(Items)
    ).

literal(char(Char), Char).

% Prefix is empty or ends in a slash.
path([Segment|Segments], Prefix, Path) :-
    entry(Segment, Prefix, Name),
    atom_concat(Prefix, Name, Entry),
    (   ( Segments == [] ; Segments == [name('')] )
    ->  ( Segment = name(_) -> access_file(Entry, exist) ; true ),
        Path = Entry
    ;   atom_concat(Entry, /, Deeper),
        path(Segments, Deeper, Path)
    ).

% Only a pattern that starts with a dot matches a hidden file.
entry(name(Name), _, Name).
entry(pattern(Items), Prefix, Name) :-
    atom_concat(Prefix, '.', Directory),
    exists_directory(Directory),
    catch(directory_files(Directory, Names), error(permission_error(_, _, _), _), fail),
    member(Name, Names),
    atom_chars(Name, Chars),
    ( Chars = ['.'|_] -> Items = [char('.')|_] ; true ),
    matches(Items, Chars).
