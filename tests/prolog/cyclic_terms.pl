% Without the occurs check, every built-in ends on a cyclic term.

% Unification and comparison treat them as infinite trees.
%?- _X = f(_X), _Y = f(f(_Y)), _X == _Y, _X = _Y, compare(O, _X, _Y), _X =@= _Y.
%@ O = (=).
%?- _X = [a|_X], _Y = [a, b|_Y], _X \= _Y, _X \== _Y, compare(O, _X, _Y).
%@ O = (<).
%?- _X = f(_X, A), _Y = f(_Y, 1), _X = _Y.
%@ A = 1.
%?- _X = f(_X), _Y = f(_Y), unify_with_occurs_check(_X, _Y), sort([_X, _Y], [_]).
%@ true.

% Inspection.
%?- _X = f(_X), cyclic_term(g(_X)), \+ acyclic_term(_X), ground(_X).
%@ true.
%?- _S = s(_), acyclic_term(f(_S, _S)), \+ cyclic_term(f(_S, _S)).
%@ true.
%?- _X = f(A, _X, B), term_variables(_X, L), \+ ground(_X).
%@ L = [A, B].
%?- _X = f(_X, _), numbervars(_X, 0, End).
%@ End = 1.

% Copies keep the cycle.
%?- _X = f(_X, _V), copy_term(_X, _Y), _Y = f(_Z, _W), _Z == _Y, _W \== _V.
%@ true.
%?- _X = f(_X), findall(_X, true, [_Y]), catch(throw(_X), _Z, true), garbage_collect, _X == _Y,
%       _Y == _Z.
%@ true.

% What needs a finite term raises an error.
refused(Goal) :- catch(( Goal, fail ), error(_, _), true).
%?- _L = [a|_L], \+ is_list(_L), refused(length(_L, _)), refused(msort(_L, _)),
%       refused(atom_chars(_, _L)).
%@ true.
%?- _X = 1 + _X, refused(_ is _X).
%@ true.
%?- _G = (true, _G), refused(assertz((p :- _G))).
%@ true.

% Writing ends.
%?- _X = f(_X), with_output_to(atom(_A), write(_X)), sub_atom(_A, _, _, _, 'f('), !.
%@ true.
