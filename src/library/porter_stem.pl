% Cutting text into words, and English words down to their stems.
%
% The stemmer follows M. F. Porter, "An algorithm for suffix stripping", Program 14(3), 1980, with
% the two rules that he changed later: `bli` and `logi`. A word's form has c for each consonant
% and v for each vowel, and its measure is the number of times that a v comes before a c.

:- module(porter_stem, [tokenize_atom/2, porter_stem/2, unaccent_atom/2, atom_to_stem_list/2]).

:- use_module(library(dcg/basics), [digits//1]).

%! tokenize_atom(+Text, -Tokens) is det.
%  Tokens has the numbers and words of Text, and an atom for each other character that is not a space.
%      ?- tokenize_atom('It costs 2.50, or less', Tokens).
tokenize_atom(Text, Tokens) :-
    text_codes(Text, Codes),
    phrase(tokens(Found), Codes),
    Tokens = Found.

text_codes(Text, Codes) :-
    ( is_list(Text) -> text_to_string(Text, Whole) ; Whole = Text ),
    atom_codes(Whole, Codes).

tokens(Tokens) -->
    (   [Code], { code_type(Code, space) }
    ->  tokens(Tokens)
    ;   token(Token)
    ->  { Tokens = [Token|Rest] },
        tokens(Rest)
    ;   { Tokens = [] }
    ).

token(Number) -->
    numeral_part([``, `-`], Whole),
    ( numeral_part([`.`], Fraction) -> [] ; { Fraction = [] } ),
    ( numeral_part([`e`, `E`, `e-`, `E-`, `e+`, `E+`], Exponent) -> [] ; { Exponent = [] } ),
    { ( Fraction == [], Exponent \== [] -> Point = `.0` ; Point = Fraction ),
      append([Whole, Point, Exponent], Codes),
      atom_codes(Numeral, Codes),
      ( atom_number(Numeral, Value) -> Number = Value ; Number = Numeral )
    }.
token(Word) -->
    alphanumerics([Code|Codes]),
    { atom_codes(Word, [Code|Codes]) }.
token(Mark) -->
    [Code],
    { char_code(Mark, Code) }.

% One of Openings, and then at least one digit.
numeral_part(Openings, Codes, Before, After) :-
    member(Opening, Openings),
    append(Opening, Rest, Before),
    digits([Digit|Digits], Rest, After),
    append(Opening, [Digit|Digits], Codes).

alphanumerics([Code|Codes]) --> [Code], { code_type(Code, alnum) }, !, alphanumerics(Codes).
alphanumerics([]) --> [].

%! atom_to_stem_list(+Text, -Stems) is det.
%  Stems has the numbers of Text and the stems of its words.
atom_to_stem_list(Text, Stems) :-
    tokenize_atom(Text, Tokens),
    convlist(token_stem, Tokens, Stems).

token_stem(Token, Stem) :-
    (   number(Token)
    ->  Stem = Token
    ;   sub_atom(Token, 0, 1, _, First),
        char_type(First, alnum),
        porter_stem(Token, Stem)
    ).

%! unaccent_atom(+Text, -Plain) is det.
%  Plain is Text with ASCII letters for the accented ones of ISO Latin-1.
unaccent_atom(Text, Plain) :-
    text_codes(Text, Codes),
    maplist(unaccented, Codes, Parts),
    atomic_list_concat(Parts, Plain).

unaccented(Code, Plain) :-
    (   Code >= 0xC0, accented(Plain, Codes), memberchk(Code, Codes)
    ->  true
    ;   char_code(Plain, Code)
    ).

accented('A', `ÀÁÂÃÄÅ`). accented('AE', `Æ`). accented('C', `Ç`). accented('E', `ÈÉÊË`).
accented('I', `ÌÍÎÏ`).   accented('D', `Ð`).  accented('N', `Ñ`). accented('O', `ÒÓÔÕÖ`).
accented('U', `ÙÚÛÜ`).   accented('Y', `Ý`).  accented(ss, `ß`).
accented(a, `àáâãäå`).   accented(ae, `æ`).   accented(c, `ç`).   accented(e, `èéêë`).
accented(i, `ìíîï`).     accented(d, `ð`).    accented(n, `ñ`).   accented(o, `òóôõö`).
accented(u, `ùúûü`).     accented(y, `ýÿ`).

%! porter_stem(+Word, -Stem) is det.
%  Stem is the stem of Word, in lower case and without accents.
%      ?- porter_stem('Generalizations', Stem).
porter_stem(Word, Stem) :-
    unaccent_atom(Word, Plain),
    downcase_atom(Plain, Lower),
    (   atom_length(Lower, Length), Length =< 2
    ->  Stem = Lower
    ;   foldl(step, [plural, participle, y, double_suffix, suffix, ending, e, l], Lower, Found),
        Stem = Found
    ).

% Of the rules of a step, only the first whose suffix fits is tried.
step(Step, Word, Next) :-
    (   once(( rule(Step, Rules, Test), member(Suffix-New, Rules), atom_concat(Stem, Suffix, Word) )),
        holds(Test, Stem)
    ->  ( New == mend -> mended(Stem, Next) ; atom_concat(Stem, New, Next) )
    ;   Next = Word
    ).

% rule(Step, Replacements, Test), where Test is about the stem that is left.
rule(plural, [sses-ss, ies-i, ss-ss, s-''], true).
rule(participle, [eed-ee], above(0)).
rule(participle, [ed-mend, ing-mend], has_vowel).
rule(y, [y-i], has_vowel).
rule(double_suffix,
     [ ational-ate, tional-tion, enci-ence, anci-ance, izer-ize, bli-ble, alli-al, entli-ent,
       eli-e, ousli-ous, ization-ize, ation-ate, ator-ate, alism-al, iveness-ive, fulness-ful,
       ousness-ous, aliti-al, iviti-ive, biliti-ble, logi-log
     ], above(0)).
rule(suffix, [icate-ic, ative-'', alize-al, iciti-ic, ical-ic, ful-'', ness-''], above(0)).
rule(ending,
     [ al-'', ance-'', ence-'', er-'', ic-'', able-'', ible-'', ant-'', ement-'', ment-'', ent-'',
       ou-'', ism-'', ate-'', iti-'', ous-'', ive-'', ize-''
     ], above(1)).
rule(ending, [ion-''], (ends([s, t]), above(1))).
rule(e, [e-''], (above(1) ; above(0), \+ short_syllable)).
rule(l, [l-''], (ends([l]), above(1))).

holds(true, _).
holds((First, Second), Stem) :- holds(First, Stem), holds(Second, Stem).
holds((First ; Second), Stem) :- ( holds(First, Stem) -> true ; holds(Second, Stem) ).
holds(\+ Test, Stem) :- \+ holds(Test, Stem).
holds(ends(Suffixes), Stem) :- member(Suffix, Suffixes), atom_concat(_, Suffix, Stem).
holds(has_vowel, Stem) :- form(Stem, Form), memberchk(v, Form).
holds(above(Least), Stem) :-
    form(Stem, Form),
    aggregate_all(count, nextto(v, c, Form), Measure),
    Measure > Least.
holds(short_syllable, Stem) :-
    form(Stem, Form),
    append(_, [c, v, c], Form),
    \+ holds(ends([w, x, y]), Stem).
holds(double_consonant, Stem) :-
    sub_atom(Stem, _, 1, 1, Letter),
    sub_atom(Stem, _, 1, 0, Letter),
    form(Stem, Form),
    last(Form, c).

% What is left without -ed or -ing may need its e back, or have a consonant too many.
mended(Stem, Word) :-
    (   holds(ends([at, bl, iz]), Stem)
    ->  atom_concat(Stem, e, Word)
    ;   holds((double_consonant, \+ ends([l, s, z])), Stem)
    ->  sub_atom(Stem, 0, _, 1, Word)
    ;   holds((short_syllable, \+ above(1)), Stem)
    ->  atom_concat(Stem, e, Word)
    ;   Word = Stem
    ).

form(Word, Form) :-
    atom_chars(Word, Letters),
    foldl(kind, Letters, Form, v, _).

% A y is a vowel after a consonant.
kind(Letter, Kind, Previous, Kind) :-
    ( ( memberchk(Letter, [a, e, i, o, u]) ; Letter == y, Previous == c ) -> Kind = v ; Kind = c ).
