% Tests of library(operators).

%?- push_operators([op(700, xfx, [likes, mod])], _Undo), current_op(During, _, mod),
%       pop_operators(_Undo), current_op(After, Type, mod), \+ current_op(_, _, likes).
%@ During = 700, After = 400, Type = yfx.
%?- push_operators([op(200, xf, km)]), push_op(300, xf, km), push_op(200, fy, about), pop_operators,
%       \+ current_op(_, _, km), \+ current_op(_, _, about), \+ pop_operators.
%@ true.

% A list with a fault changes nothing.
%?- catch(push_operators([op(200, xf, km), op(9000, xf, miles)]), error(_, _), true),
%       \+ current_op(_, _, km).
%@ true.
