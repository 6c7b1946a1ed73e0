% Patterns for file names, in the style of the shell.

:- module(wildcards, [wildcard_match/2, wildcard_match/3, expand_file_name/2]).

%! wildcard_match(+Pattern, +Text) is semidet.
%! wildcard_match(+Pattern, +Text, +Options) is semidet.
%  Text matches Pattern, where ? is any character, * is any text, [a-cx] is one of a set, {a,b} is
%  one of several patterns, and a backslash escapes. The option is case_sensitive(Bool).
%      ?- wildcard_match('*.{pl,pro}', 'family.pl').
wildcard_match(Pattern, Text) :-
    atomic_text(Pattern, Wanted),
    atomic_text(Text, Given),
    '$wildcard_match'(Wanted, Given).

wildcard_match(Pattern, Text, Options) :-
    option(case_sensitive(Sensitive), Options, true),
    must_be(boolean, Sensitive),
    (   Sensitive == false
    ->  maplist(lower_case, [Pattern, Text], [LowerPattern, LowerText]),
        wildcard_match(LowerPattern, LowerText)
    ;   wildcard_match(Pattern, Text)
    ).

lower_case(Text, Lower) :-
    atomic_text(Text, Atomic),
    atom_string(Atomic, String),
    string_lower(String, Lower).

atomic_text(Text, Atomic) :-
    ( atomic(Text) -> Atomic = Text ; text_to_string(Text, Atomic) ).

%! expand_file_name(+Pattern, -Paths) is det.
%  Paths are the files that match Pattern, in order, after ~ and $NAME in it are replaced. A
%  pattern without wildcards gives itself, whether or not there is such a file.
expand_file_name(Pattern, Paths) :-
    atomic_text(Pattern, Atomic),
    atom_chars(Atomic, Written),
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
    (   '$wildcard_literal'(Name, Plain)
    ->  Segment = name(Plain)
    ;   Segment = pattern(Name)
    ).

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
entry(pattern(Pattern), Prefix, Name) :-
    atom_concat(Prefix, '.', Directory),
    exists_directory(Directory),
    catch(directory_files(Directory, Names), error(permission_error(_, _, _), _), fail),
    member(Name, Names),
    ( sub_atom(Name, 0, _, _, '.') -> wildcard_match("{.,\\\\.}*", Pattern) ; true ),
    wildcard_match(Pattern, Name).
