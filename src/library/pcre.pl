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
    '$regex'(Pattern, All, Text, any, _, _, _).

%! re_matchsub(+Regex, +Text, -Match) is semidet.
%! re_matchsub(+Regex, +Text, -Match, +Options) is semidet.
%  Match is a dict of the first match: all of it at the key 0, and each group at its name or else its
%  number. A name may end in a type: `_S` string, `_A` atom, `_R` range, or `_I`, `_F`, `_N` or `_T`
%  for a term. The flags a, r and t choose the type of the other groups.
re_matchsub(Regex, Text, Match) :-
    re_matchsub(Regex, Text, Match, []).

re_matchsub(Regex, Text, Match, Options) :-
    dicts(Regex, Text, Options, first, Groups, [Dict]),
    with_terms(Groups, Dict, Match).

%! re_foldl(:Goal, +Regex, +Text, ?V0, ?V, +Options) is semidet.
%  Calls call(Goal, Match, Before, After) for each match in turn, as foldl/4 does.
re_foldl(Goal, Regex, Text, V0, V, Options) :-
    dicts(Regex, Text, Options, all, Groups, Dicts),
    foldl(fold_match(Goal, Groups), Dicts, V0, V).

fold_match(Goal, Groups, Dict, V0, V) :-
    with_terms(Groups, Dict, Match),
    call(Goal, Match, V0, V).

%! re_split(+Regex, +Text, -Parts) is det.
%! re_split(+Regex, +Text, -Parts, +Options) is det.
%  Parts has the text before the first match, that match, the text up to the next, and so on. They
%  are strings, or with the flag a atoms, or with n numbers where they can be and else atoms.
%      ?- re_split(",\\s*", "a, b,c", Parts).
re_split(Regex, Text, Parts) :-
    re_split(Regex, Text, Parts, []).

re_split(Regex, Text, Parts, Options) :-
    pattern(Regex, split, Options, Pattern, All),
    subject(Text, String),
    '$regex'(Pattern, All, String, all, _, _, Matches),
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
    pattern(Regex, replace, Options, Pattern, All),
    ( memberchk('$global', All) -> Wanted = all ; Wanted = first ),
    subject(Text, String),
    '$regex'(Pattern, All, String, Wanted, _, Groups, Matches),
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
    ->  (   member(Number-Type, Places), nth0(Number, Spans, Start-Length)
        ->  sub_string(String, Start, Length, _, Captured),
            typed(Type, Captured, Piece)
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
    capture_type(Options, Type),
    '$regex'(String, Options, "", nothing, Type, _, _).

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

% Each of Matches is a dict, and each of Groups is Key-Type.
dicts(Regex, Text, Options, Wanted, Groups, Matches) :-
    pattern(Regex, match, Options, Pattern, All),
    capture_type(All, Type),
    subject(Text, String),
    '$regex'(Pattern, All, String, Wanted, Type, Groups, Matches).

subject(Text, String) :-
    ( string(Text) -> String = Text ; text_to_string(Text, String) ).

% Match has terms in the place of the strings that Dict has for the groups of the type term.
with_terms(Groups, Dict, Match) :-
    (   memberchk(_-term, Groups)
    ->  dict_pairs(Dict, Tag, Pairs0),
        maplist(with_term(Groups), Pairs0, Pairs),
        dict_pairs(Made, Tag, Pairs),
        Match = Made
    ;   Match = Dict
    ).

with_term(Groups, Key-Captured, Key-Value) :-
    memberchk(Key-Type, Groups),
    typed(Type, Captured, Value).

typed(Type, Captured, Value) :-
    (   Type == term
    ->  catch(read_term_from_chars(Captured, Value, []), error(syntax_error(_), _), fail)
    ;   Value = Captured
    ).
