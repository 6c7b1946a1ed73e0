% Tests of library(dcg/basics).

:- use_module(library(dcg/basics)).

% Text.
%?- phrase(string(Front), `ab`, _).
%@ Front = [].
%@ Front = [97].
%@ Front = [97, 98].
%?- phrase((string_without(",", _Front), ",", remainder(_Back)), `ab,c`), atom_codes(Front, _Front),
%       atom_codes(Back, _Back).
%@ Front = ab, Back = c.
%?- phrase((whites, nonblanks(Codes), blanks, eos), ` \tab \n`).
%@ Codes = [97, 98].
%?- phrase(blanks_to_nl, ` \n a`, Rest).
%@ Rest = [32, 97].
%?- phrase(blanks_to_nl, ` a`, _).
%@ false.
%?- phrase((eol, eol, eol), `\r\n\n`).
%@ true.
%?- phrase(white, `\n`).
%@ false.
%?- phrase((alpha_to_lower(A), alpha_to_lower(B)), `Ab`).
%@ A = 97, B = 98.
%?- phrase(alpha_to_lower(_), `1`).
%@ false.
%?- phrase(prolog_var_name(Name), `_Ab1 `, _).
%@ Name = '_Ab1'.

% Reading numbers.
%?- phrase(digits(Codes), `12a`, Rest).
%@ Codes = [49, 50], Rest = [97].
%?- phrase((integer(A), integer(B), integer(C)), `12-3+4`).
%@ A = 12, B = -3, C = 4.
%?- member(_Text, [`1`, `-1.5`, `1e3`, `1.5E-1`]), phrase(number(X), _Text).
%@ X = 1.
%@ X = -1.5.
%@ X = 1000.0.
%@ X = 0.15.
%?- phrase(number(X), `1.x`, Rest).
%@ X = 1, Rest = [46, 120].
%?- phrase(number(_), `.5`).
%@ false.
%?- member(_Text, [`1`, `1.0`]), phrase(float(X), _Text).
%@ X = 1.0.
%?- phrase(xinteger(X), `-fF`).
%@ X = -255.
%?- phrase(xdigits(Weights), `a1z`, _).
%@ Weights = [10, 1].

% Writing.
%?- phrase((integer(-1), atom(f(x)), float(1.5), xinteger(255), blanks), _Codes),
%       atom_codes(Text, _Codes).
%@ Text = '-1f(x)1.5ff'.
%?- catch(phrase(number(a), _), error(E, _), true).
%@ E = type_error(number, a).

%?- phrase(csym(Name), `_a1-`, Rest), \+ phrase(csym(_), `1`).
%@ Name = '_a1', Rest = [45].
