% Reading a line as a list of words, numbers and punctuation marks.

:- module(readln, [readln/1, readln/2, readln/5]).

:- use_module(library(dcg/basics), [digits//1]).

%! readln(-Tokens) is det.
%! readln(-Tokens, -Last) is det.
%  Tokens are those of the next line of the current input. Last is 10, or end_of_file if the input
%  ended first, which readln/1 gives as the last token.
readln(Tokens) :-
    readln(Read, Last),
    ( Last == end_of_file -> append(Read, [Last], Tokens) ; Tokens = Read ).

readln(Tokens, Last) :-
    readln(Tokens, Last, _, _, uppercase).

%! readln(-Tokens, -Last, ?Stops, ?WordCodes, ?Case) is det.
%  Reads up to Last, which is one of the codes Stops, and drops the rest of that line. A word has
%  letters and WordCodes, and keeps its capitals only if Case is uppercase. The defaults, for unbound
%  arguments, are a newline, the digits with the underscore, and lowercase.
readln(Tokens, Last, GivenStops, GivenWordCodes, Case) :-
    codes_or(GivenStops, `\n`, Stops),
    codes_or(GivenWordCodes, `_0123456789`, WordCodes),
    sentence(Stops, Codes, Stop),
    phrase(tokens(WordCodes, Case, Read), Codes),
    Tokens-Last = Read-Stop.

codes_or(Given, Default, Codes) :-
    (   var(Given)
    ->  Codes = Default
    ;   text_to_string(Given, String),
        string_codes(String, Codes)
    ).

sentence(Stops, Codes, Last) :-
    get_code(Code),
    (   Code == -1
    ->  Codes = [],
        Last = end_of_file
    ;   memberchk(Code, Stops)
    ->  Codes = [Code],
        Last = Code,
        ( Code == 0'\n -> true ; skip(0'\n) )
    ;   Codes = [Code|Rest],
        sentence(Stops, Rest, Last)
    ).

tokens(WordCodes, Case, Tokens) -->
    (   [Code], { Code =< 0'\s }
    ->  tokens(WordCodes, Case, Tokens)
    ;   token(WordCodes, Case, Token)
    ->  { Tokens = [Token|Rest] },
        tokens(WordCodes, Case, Rest)
    ;   { Tokens = [] }
    ).

token(_, _, Number) -->
    digits(Whole),
    ( ".", digits([Digit|Digits]) -> { Fraction = [0'., Digit|Digits] } ; { Fraction = [] } ),
    { append(Whole, Fraction, Codes), Codes \== [], number_codes(Number, [0'0|Codes]) }.
token(WordCodes, Case, Word) -->
    word(WordCodes, [Code|Codes]),
    { atom_codes(Written, [Code|Codes]),
      ( Case == uppercase -> Word = Written ; downcase_atom(Written, Word) )
    }.
token(_, _, Mark) -->
    [Code],
    { char_code(Mark, Code) }.

word(WordCodes, [Code|Codes]) -->
    [Code],
    { code_type(Code, csymf), Code \== 0'_ ; memberchk(Code, WordCodes) },
    !,
    word(WordCodes, Codes).
word(_, []) --> [].
