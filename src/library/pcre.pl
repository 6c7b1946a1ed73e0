% Regular expressions, in the syntax of PCRE.
%
% A Regex is a pattern, Pattern/Flags, or what re_compile/3 gives. The flags are i, m, s and x, for
% the options caseless, multiline, dotall and extended, and a, r and t for the capture types atom,
% range and term.

:- module(pcre,
    [ re_match/2, re_match/3, re_matchsub/3, re_matchsub/4, re_foldl/6, re_split/3, re_split/4,
      re_replace/4, re_replace/5, re_compile/3, re_flush/0, re_config/1
    ]).

:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%! re_match(+Regex, +Text) is semidet.
%! re_match(+Regex, +Text, +Options) is semidet.
%  Regex matches some part of Text. It is a pattern, Pattern/Flags with some of the letters imsx, or
%  from re_compile/3, whose options it takes, with start(Offset), bol(Bool), eol(Bool), empty(Bool)
%  and empty_atstart(Bool).
re_match(Regex, Text) :-
    re_match(Regex, Text, []).

re_match(Regex, Text, Options) :-
    pattern(Regex, match, Options, Pattern, All),
    '$regex'(Pattern, All, Text, any, _, _).

%! re_matchsub(+Regex, +Text, -Match) is semidet.
%! re_matchsub(+Regex, +Text, -Match, +Options) is semidet.
%  Match is a dict of the first match: all of it at the key 0, and each group at its name or else its
%  number. A name may end in a type: `_S` string, `_A` atom, `_R` range, or `_I`, `_F`, `_N` or `_T`
%  for a term. The flags a, r and t choose the type of the other groups.
re_matchsub(Regex, Text, Match) :-
    re_matchsub(Regex, Text, Match, []).

re_matchsub(Regex, Text, Match, Options) :-
    matches(Regex, match, Text, Options, first, String, Groups, [Spans], _),
    match_dict(Groups, String, Spans, Match).

%! re_foldl(:Goal, +Regex, +Text, ?V0, ?V, +Options) is semidet.
%  Calls call(Goal, Match, Before, After) for each match in turn, as foldl/4 does.
re_foldl(Goal, Regex, Text, V0, V, Options) :-
    matches(Regex, match, Text, Options, all, String, Groups, Matches, _),
    foldl(fold_match(Goal, Groups, String), Matches, V0, V).

fold_match(Goal, Groups, String, Spans, V0, V) :-
    match_dict(Groups, String, Spans, Match),
    call(Goal, Match, V0, V).

%! re_split(+Regex, +Text, -Parts) is det.
%! re_split(+Regex, +Text, -Parts, +Options) is det.
%  Parts has the text before the first match, that match, the text up to the next, and so on. They
%  are strings, or with the flag a atoms, or with n numbers where they can be and else atoms.
%      ?- re_split(",\\s*", "a, b,c", Parts).
re_split(Regex, Text, Parts) :-
    re_split(Regex, Text, Parts, []).

re_split(Regex, Text, Parts, Options) :-
    matches(Regex, split, Text, Options, all, String, _, Matches, All),
    pieces(Matches, whole_match, String, 0, Pieces),
    maplist(result(All), Pieces, Results),
    Parts = Results.

whole_match(String, [Start-Length|_], [Piece|Tail], Tail) :-
    sub_string(String, Start, Length, _, Piece).

% The text between the matches, and in the place of each match what Goal gives for it.
pieces([], _, String, Offset, [Last]) :-
    sub_string(String, Offset, _, 0, Last).
pieces([Spans|Matches], Goal, String, Offset, [Before|Pieces]) :-
    Spans = [Start-Length|_],
    Gap is max(0, Start - Offset),
    sub_string(String, Offset, Gap, _, Before),
    call(Goal, String, Spans, Pieces, Rest),
    End is Start + Length,
    pieces(Matches, Goal, String, End, Rest).

result(Options, String, Result) :-
    capture_type(Options, Type),
    (   Type == number, atom_string(Atom, String)
    ->  ( atom_number(Atom, Number) -> Result = Number ; Result = Atom )
    ;   Type == atom
    ->  atom_string(Result, String)
    ;   Result = String
    ).

%! re_replace(+Regex, +With, +Text, -New) is det.
%! re_replace(+Regex, +With, +Text, -New, +Options) is det.
%  New is Text with its first match replaced, or with the flag g each one. In With, `$1`, `${1}`,
%  `$name` or `\1` stands for a group, and a doubled `$` or `\` for itself. New is a string, or with the
%  flag a an atom.
re_replace(Regex, With, Text, New) :-
    re_replace(Regex, With, Text, New, []).

re_replace(Regex, With, Text, New, Options) :-
    pattern(Regex, replace, Options, _, Given),
    ( memberchk('$global', Given) -> Wanted = all ; Wanted = first ),
    matches(Regex, replace, Text, Options, Wanted, String, Groups, Matches, All),
    (   Matches == []
    ->  Replaced = String
    ;   string_codes(With, Codes),
        template(Template, Groups, Codes, []),
        pieces(Matches, replacement(Template), String, 0, Pieces),
        with_output_to(string(Replaced), maplist(write, Pieces))
    ),
    result(All, Replaced, Result),
    New = Result.

% A list of strings, and of groups(Places) for each reference: a place is Number-Type.
template(Parts, Groups) -->
    (   sigil(_), key(Key)
    ->  { findall(Number-Type, nth0(Number, Groups, Key-Type), Places),
          ( Places == [] -> existence_error(key, Key) ; true ),
          Parts = [groups(Places)|Rest]
        },
        template(Rest, Groups)
    ;   ( sigil(Code), [Code] -> [] ; [Code] )
    ->  plain(Codes),
        { string_codes(String, [Code|Codes]), Parts = [String|Rest] },
        template(Rest, Groups)
    ;   { Parts = [] }
    ).

sigil(0'$) --> "$".
sigil(0'\\) --> "\\".

plain(Codes) -->
    ( \+ sigil(_), [Code] -> { Codes = [Code|Rest] }, plain(Rest) ; { Codes = [] } ).

key(Key) -->
    ( "{" -> bare_key(Key), "}" ; bare_key(Key) ).

bare_key(Key) -->
    (   run(digit, [Digit|Digits])
    ->  { number_codes(Key, [Digit|Digits]) }
    ;   run(csym, [Letter|Letters]),
        { atom_codes(Key, [Letter|Letters]) }
    ).

% All the codes of a type that come next.
run(Type, Codes, Input, Rest) :-
    (   Input = [Code|More], code_type(Code, Type)
    ->  Codes = [Code|Others],
        run(Type, Others, More, Rest)
    ;   Codes = [],
        Rest = Input
    ).

replacement(Template, String, Spans, Pieces, Tail) :-
    foldl(filled(String, Spans), Template, Pieces, Tail).

filled(String, Spans, Part, [Piece|Tail], Tail) :-
    (   Part = groups(Places)
    ->  (   member(Number-Type, Places), nth0(Number, Spans, Span), Span \== unset
        ->  ( Type == term -> capture(term, String, Span, Piece) ; capture(string, String, Span, Piece) )
        ;   Piece = ""
        )
    ;   Piece = Part
    ).

%! re_compile(+Pattern, -Regex, +Options) is det.
%  Checks Pattern, and joins it to Options: capture_type(string, atom, range or term), bsr(anycrlf),
%  and the Booleans anchored, endanchored, caseless, multiline, dotall, extended, extended_more,
%  greedy, auto_capture, dupnames, dollar_endonly, literal and ucp. Any pattern is compiled only once.
re_compile(Pattern, '$regex'(String, Options), Options) :-
    text_to_string(Pattern, String),
    '$regex'(String, Options, "", nothing, Names, _),
    capture_type(Options, Type),
    maplist(group(Type), Names, _).

%! re_flush is det.
%  Succeeds. The cache of compiled patterns is bounded, and empties itself.
re_flush.

%! re_config(?Property) is nondet.
%  Property is unicode(true), newline2(lf), bsr2(unicode) or matchlimit(Count).
re_config(unicode(true)).
re_config(newline2(lf)).
re_config(bsr2(unicode)).
re_config(matchlimit(10000000)).

% All is the options of Regex, which prevail, and then Options. Use is match, split or replace.
pattern(Regex, Use, Options, Pattern, All) :-
    (   var(Regex)
    ->  instantiation_error(Regex)
    ;   Regex = '$regex'(Pattern, Own)
    ->  append(Own, Options, All)
    ;   Regex = Inner/Flags
    ->  atom_chars(Flags, Letters),
        maplist(flag_option(Use), Letters, Own),
        append(Own, Options, Both),
        pattern(Inner, Use, Both, Pattern, All)
    ;   Pattern = Regex,
        All = Options
    ).

flag_option(Use, Letter, Option) :-
    ( flag(Letter, Use, Option) -> true ; existence_error(re_flag, Letter) ).

flag(i, _, caseless(true)).
flag(m, _, multiline(true)).
flag(x, _, extended(true)).
flag(s, match, dotall(true)).
flag(s, _, capture_type(string)).
flag(a, _, capture_type(atom)).
flag(r, _, capture_type(range)).
flag(t, _, capture_type(term)).
flag(n, split, '$numbers').
flag(g, replace, '$global').

capture_type(Options, Type) :-
    (   Options == []
    ->  Type = string
    ;   memberchk('$numbers', Options)
    ->  Type = number
    ;   option(capture_type(Type), Options, string),
        must_be(oneof([string, atom, range, term]), Type)
    ).

% String is Text, each of Groups is Key-Type, and each of Matches lists the groups' spans.
matches(Regex, Use, Text, Options, Wanted, String, Groups, Matches, All) :-
    pattern(Regex, Use, Options, Pattern, All),
    ( string(Text) -> String = Text ; text_to_string(Text, String) ),
    '$regex'(Pattern, All, String, Wanted, Names, Matches),
    ( Use == match -> capture_type(All, Type) ; Type = string ),
    maplist(group(Type), Names, Groups).

group(Default, Name, Key-Type) :-
    (   atom(Name), sub_atom(Name, Before, 1, 1, '_'), Before > 0
    ->  sub_atom(Name, 0, Before, _, Key),
        sub_atom(Name, _, 1, 0, Letter),
        ( type_letter(Letter, Type) -> true ; existence_error(re_type_flag, Letter) )
    ;   Key = Name,
        Type = Default
    ).

type_letter('S', string).
type_letter('A', atom).
type_letter('R', range).
type_letter('I', term).
type_letter('F', term).
type_letter('N', term).
type_letter('T', term).

match_dict(Groups, String, Spans, Match) :-
    captures(Spans, Groups, String, Set, Unset),
    append(Set, Unset, Pairs),
    % Of several groups with one name, the first that has matched is kept.
    sort(1, @<, Pairs, Distinct),
    dict_pairs(Dict, re_match, Distinct),
    Match = Dict.

captures([], _, _, [], []).
captures([Span|Spans], [Key-Type|Groups], String, Set, Unset) :-
    (   Span == unset
    ->  capture(Type, String, 0-0, Value),
        Unset = [Key-Value|MoreUnset],
        captures(Spans, Groups, String, Set, MoreUnset)
    ;   capture(Type, String, Span, Value),
        Set = [Key-Value|MoreSet],
        captures(Spans, Groups, String, MoreSet, Unset)
    ).

capture(string, String, Start-Length, Part) :-
    sub_string(String, Start, Length, _, Part).
capture(atom, String, Start-Length, Atom) :-
    sub_atom(String, Start, Length, _, Atom).
capture(range, _, Range, Range).
capture(term, String, Span, Term) :-
    capture(string, String, Span, Part),
    catch(read_term_from_chars(Part, Term, []), error(syntax_error(_), _), fail).
