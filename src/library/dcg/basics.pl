% Grammar rules for the common pieces of text: blanks, words and numbers.
%
% They work on lists of character codes. All but string//1 take as much as they can and leave no
% choice point. The rules for numbers also write one, when it is given.

:- module(dcg_basics,
    [ string//1, string_without//2, remainder//1, eos//0, eol//0,
      white//0, whites//0, blank//0, blanks//0, blanks_to_nl//0, nonblank//1, nonblanks//1,
      alpha_to_lower//1, csym//1, prolog_var_name//1, atom//1,
      digit//1, digits//1, integer//1, float//1, number//1, xdigit//1, xdigits//1, xinteger//1
    ]).

%! string(?Codes)// is nondet.
%  Any text, the shortest first.
%      ?- phrase((string(Key), "=", remainder(Value)), `a=b`).
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, ?Codes)// is det.
%  The text up to the first code that is in Stops, a list of codes or a string.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    until(List, Codes).

until(Stops, Codes) -->
    (   { Codes = [Code|Rest] }, [Code], { \+ memberchk(Code, Stops) }
    ->  until(Stops, Rest)
    ;   { Codes = [] }
    ).

%! remainder(?Codes)// is det.
%  All the text that is left.
remainder(Codes, Codes, []).

%! eos// is semidet.
%  The end of the text.
eos([], []).

%! eol// is semidet.
%  The end of a line, or of the text.
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

% One code of a Type that code_type/2 knows. It never makes one up.
one(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

% The longest run of codes of a Type.
run(Type, Codes) -->
    (   { Codes = [Code|Rest] }, one(Type, Code)
    ->  run(Type, Rest)
    ;   { Codes = [] }
    ).

%! white// is semidet.
%  A space or a tab.
white --> one(white, _).

%! whites// is det.
%  Any spaces and tabs.
whites --> ( white -> whites ; [] ).

%! blank// is semidet.
%  A character of white space, which may be a newline.
blank --> one(space, _).

%! blanks// is det.
%  Any white space.
blanks --> ( blank -> blanks ; [] ).

%! blanks_to_nl// is semidet.
%  White space up to and including a newline, or up to the end of the text.
blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

%! nonblank(?Code)// is semidet.
%  A visible character.
nonblank(Code) --> [Code], { code_type(Code, graph) }.

%! nonblanks(?Codes)// is det.
%  Any visible characters.
nonblanks(Codes) --> run(graph, Codes).

%! alpha_to_lower(?Lower)// is semidet.
%  A letter in either case, whose lower case is Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, alnum),
        \+ code_type(Code, digit),
        ( code_type(Code, upper(Lower)) -> true ; Lower = Code )
    }.

%! csym(?Name)// is semidet.
%  A name as in C: a letter or an underscore, and then any of those and digits.
csym(Name) -->
    (   { nonvar(Name) }
    ->  atom(Name)
    ;   one(csymf, First),
        run(csym, Rest),
        { atom_codes(Name, [First|Rest]) }
    ).

%! prolog_var_name(-Name)// is semidet.
%  The name of a Prolog variable, as an atom.
prolog_var_name(Name) -->
    ( "_" -> { First = 0'_ } ; one(upper, First) ),
    run(csym, Rest),
    { atom_codes(Name, [First|Rest]) }.

%! atom(+Term)// is semidet.
%  The text that write/1 gives for Term.
atom(Term) -->
    { must_be(nonvar, Term) },
    written('~w', Term).

written(Format, Term, Text, Rest) :-
    format(codes(Codes), Format, [Term]),
    append(Codes, Rest, Text).

%! digit(?Code)// is nondet.
%  A decimal digit.
digit(Code) --> [Code], { code_type(Code, digit) }.

%! digits(?Codes)// is det.
%  Any decimal digits.
digits(Codes) --> run(digit, Codes).

%! integer(?Integer)// is semidet.
%  Decimal digits, with or without a sign.
%      ?- phrase(integer(X), `-12`).
integer(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer) },
        written('~d', Integer)
    ;   signed_digits(Codes),
        { number_codes(Integer, Codes) }
    ).

signed_digits(Codes) -->
    sign(Codes, [First|Rest]),
    one(digit, First),
    digits(Rest).

sign(Codes, Rest) -->
    (   "-"
    ->  { Codes = [0'-|Rest] }
    ;   ( "+" -> [] ; [] ),
        { Codes = Rest }
    ).

%! float(?Float)// is semidet.
%  A number that has a fraction or an exponent.
float(Float) -->
    { var(Float) -> true ; float(Float) },
    number(Float),
    { float(Float) }.

%! number(?Number)// is semidet.
%  An integer, which may be followed by a fraction and by an exponent.
%      ?- phrase(number(X), `-1.5e3`).
number(Number) -->
    (   { nonvar(Number) }
    ->  { must_be(number, Number) },
        written('~w', Number)
    ;   signed_digits(Whole),
        fraction(Fraction),
        exponent(Exponent),
        { numeral(Whole, Fraction, Exponent, Codes), number_codes(Number, Codes) }
    ).

fraction(Codes) -->
    (   ".", one(digit, First)
    ->  { Codes = [0'., First|Rest] },
        digits(Rest)
    ;   { Codes = [] }
    ).

exponent(Codes) -->
    (   ( "e" ; "E" )
    ->  { Codes = [0'e|Rest] },
        signed_digits(Rest)
    ;   { Codes = [] }
    ).

% Standard syntax has no exponent without a fraction.
numeral(Whole, Fraction, Exponent, Codes) :-
    (   Fraction == [],
        Exponent \== []
    ->  append(Whole, [0'., 0'0|Exponent], Codes)
    ;   append([Whole, Fraction, Exponent], Codes)
    ).

%! xdigit(?Weight)// is semidet.
%  A hexadecimal digit, whose value is Weight.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

%! xdigits(?Weights)// is det.
%  Any hexadecimal digits, whose values are Weights.
xdigits(Weights) -->
    (   { Weights = [Weight|Rest] }, xdigit(Weight)
    ->  xdigits(Rest)
    ;   { Weights = [] }
    ).

%! xinteger(?Integer)// is semidet.
%  Hexadecimal digits, with or without a sign.
%      ?- phrase(xinteger(X), `ff`).
xinteger(Integer) -->
    (   { nonvar(Integer) }
    ->  { must_be(integer, Integer) },
        written('~16r', Integer)
    ;   sign(Minus, []),
        xdigit(First),
        hexadecimal(First, Size),
        { Minus == [] -> Integer = Size ; Integer is -Size }
    ).

hexadecimal(Value0, Value) -->
    (   one(xdigit(Weight), _)
    ->  { Value1 is Value0 * 16 + Weight },
        hexadecimal(Value1, Value)
    ;   { Value = Value0 }
    ).
