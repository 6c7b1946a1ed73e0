% Classes of character codes, under the names that Quintus Prolog gave them.

:- module(ctypes,
    [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
      is_endfile/1, is_endline/1, is_graph/1, is_lower/1, is_newline/1, is_newpage/1,
      is_period/1, is_print/1, is_punct/1, is_quote/1, is_space/1, is_upper/1, is_white/1,
      is_digit/3, is_paren/2, to_lower/2, to_upper/2, upper_lower/2
    ]).

%! is_alnum(?Code) is nondet.
%  Code is a letter or a digit.
is_alnum(Code) :- code_type(Code, alnum).

%! is_alpha(?Code) is nondet.
%  Code is a letter.
is_alpha(Code) :- code_type(Code, csymf), Code \== 0'_.

%! is_ascii(?Code) is nondet.
%  Code is in ASCII.
is_ascii(Code) :- code_type(Code, ascii).

%! is_cntrl(?Code) is nondet.
%  Code is a control character.
is_cntrl(Code) :- code_type(Code, cntrl).

%! is_csym(?Code) is nondet.
%  Code is a letter, a digit or an underscore.
is_csym(Code) :- code_type(Code, csym).

%! is_csymf(?Code) is nondet.
%  Code is a letter or an underscore.
is_csymf(Code) :- code_type(Code, csymf).

%! is_digit(?Code) is nondet.
%  Code is a decimal digit.
is_digit(Code) :- code_type(Code, digit).

%! is_endfile(?Code) is semidet.
%  Code is -1, which marks the end of a file.
is_endfile(-1).

%! is_endline(?Code) is nondet.
%  Code is a character that ends a line.
is_endline(Code) :- between(10, 13, Code).

%! is_graph(?Code) is nondet.
%  Code is a visible character.
is_graph(Code) :- code_type(Code, graph).

%! is_lower(?Code) is nondet.
%  Code is a lower-case letter.
is_lower(Code) :- code_type(Code, lower).

%! is_newline(?Code) is semidet.
%  Code is the newline.
is_newline(Code) :- code_type(Code, newline).

%! is_newpage(?Code) is semidet.
%  Code is the form feed.
is_newpage(12).

%! is_period(?Code) is nondet.
%  Code is a character that ends a sentence.
is_period(Code) :- code_type(Code, period).

%! is_print(?Code) is nondet.
%  Code is a visible character, as for is_graph/1.
is_print(Code) :- code_type(Code, graph).

%! is_punct(?Code) is nondet.
%  Code is visible, and neither a letter nor a digit.
is_punct(Code) :- code_type(Code, punct).

%! is_quote(?Code) is nondet.
%  Code is a quotation mark.
is_quote(Code) :- code_type(Code, quote).

%! is_space(?Code) is nondet.
%  Code is white space.
is_space(Code) :- code_type(Code, space).

%! is_upper(?Code) is nondet.
%  Code is an upper-case letter.
is_upper(Code) :- code_type(Code, upper).

%! is_white(?Code) is nondet.
%  Code is a space or a tab.
is_white(Code) :- code_type(Code, white).

%! is_digit(?Code, +Base, ?Weight) is nondet.
%  Code is the digit for Weight in Base.
%      ?- is_digit(0'f, 16, Weight).
is_digit(Code, Base, Weight) :-
    (   nonvar(Code)
    ->  once(( digit_range(Low, High, First), between(Low, High, Code) )),
        Weight is Code - Low + First,
        Weight < Base
    ;   Greatest is Base - 1,
        between(0, Greatest, Weight),
        ( Weight < 10 -> Code is 0'0 + Weight ; Code is 0'a + Weight - 10 )
    ).

digit_range(0'0, 0'9, 0).
digit_range(0'a, 0'z, 10).
digit_range(0'A, 0'Z, 10).

%! is_paren(?Open, ?Close) is nondet.
%  Open and Close are a pair of brackets.
is_paren(0'(, 0')).
is_paren(0'[, 0']).
is_paren(0'{, 0'}).

%! to_lower(?Code, ?Lower) is nondet.
%  Lower is Code in lower case, or Code itself if it has no other case.
to_lower(Code, Lower) :-
    (   var(Code)
    ->  upper_lower(Code, Lower)
    ;   upper_lower(Code, Other)
    ->  Lower = Other
    ;   Lower = Code
    ).

%! to_upper(?Code, ?Upper) is nondet.
%  Upper is Code in upper case, or Code itself if it has no other case.
to_upper(Code, Upper) :-
    (   var(Code)
    ->  upper_lower(Upper, Code)
    ;   upper_lower(Other, Code)
    ->  Upper = Other
    ;   Upper = Code
    ).

%! upper_lower(?Upper, ?Lower) is nondet.
%  Upper and Lower are the two cases of a letter.
upper_lower(Upper, Lower) :-
    (   nonvar(Lower)
    ->  recased(upcase_atom, Lower, Upper)
    ;   is_upper(Upper),
        recased(downcase_atom, Upper, Lower)
    ).

recased(Convert, Code, Other) :-
    Code > 0,
    char_code(Char, Code),
    call(Convert, Char, Converted),
    atom_codes(Converted, [Other]),
    Other =\= Code.
