% Tests of library(varnumbers).

% Back to variables.
%?- varnumbers(f('$VAR'(0), '$VAR'(1), '$VAR'(0), X), Term).
%@ Term = f(_A, _, _A, X).
%?- varnumbers(f('$VAR'(0), '$VAR'(1)), 1, f(_Kept, Variable)), _Kept == '$VAR'(0).
%@ true.
%?- varnumbers_names(f('$VAR'('Y'), '$VAR'('X'), '$VAR'('Y')), Term, Bindings).
%@ Term = f(_A, _B, _A), Bindings = ['X'=_B, 'Y'=_A].
%?- max_var_number(f('$VAR'(3), '$VAR'(a), _), 0, Max).
%@ Max = 3.
%?- max_var_number(a, -1, Max).
%@ Max = -1.
