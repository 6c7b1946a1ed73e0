% Taking the templates of format/2 apart.

:- module(prolog_format, [format_spec/2, format_spec//1, format_types/2]).

:- use_module(library(dcg/basics), [digits//1, string_without//2]).

%! format_spec(+Template, -Parts) is semidet.
%! format_spec(-Parts)// is semidet.
%  Parts has text(String) and escape(Argument, Colon, Letter) for the pieces of Template. Argument is
%  number(N), character(Code), star or nothing, and Colon is colon or no_colon.
%      ?- format_spec("~w: ~2f~n", Parts).
format_spec(Template, Parts) :-
    text_to_string(Template, String),
    string_codes(String, Codes),
    phrase(format_spec(Found), Codes),
    Parts = Found.

format_spec([Part|Parts]) --> part(Part), !, format_spec(Parts).
format_spec([]) --> [].

part(escape(Argument, Colon, Letter)) -->
    "~",
    argument(Argument),
    ( ":" -> { Colon = colon } ; { Colon = no_colon } ),
    [Code],
    { char_code(Letter, Code) }.
part(text(String)) -->
    string_without(`~`, [Code|Codes]),
    { string_codes(String, [Code|Codes]) }.

argument(number(Number)) --> digits([Digit|Digits]), !, { number_codes(Number, [Digit|Digits]) }.
argument(character(Code)) --> "`", !, [Code].
argument(star) --> "*", !.
argument(nothing) --> [].

%! format_types(+Template, -Types) is semidet.
%  Types has the type of each argument that Template takes.
format_types(Template, Types) :-
    format_spec(Template, Parts),
    maplist(part_types, Parts, Nested),
    append(Nested, Types).

part_types(text(_), []).
part_types(escape(Argument, _, Letter), Types) :-
    ( takes(Letters, Own), memberchk(Letter, Letters) -> true ; existence_error(format_character, Letter) ),
    ( Argument == star -> Types = [integer|Own] ; Types = Own ).

takes([~, n, 'N', t, '|', +], []).
takes([w, p, q, k, i], [any]).
takes([c, d, 'D', 'I', r, 'R'], [integer]).
takes([e, 'E', f, g, 'G'], [float]).
takes([a], [atom]).
takes([s], [text]).
takes([@], [callable]).
takes(['W'], [any, list]).
