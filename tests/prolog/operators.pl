% Declaring operators, and their effect on reading and writing.

:- op(700, xfx, likes), op(200, xfy, [and, or]), op(150, fy, no), op(100, yf, twice).

%?- write_canonical(a likes no no b and c or d twice twice).
%@ likes(a,and(no(no(b)),or(c,twice(twice(d)))))
%@ true.
%?- writeq(likes(and(and(a, b), c), no(or(a, b)))).
%@ (a and b)and c likes no (a or b)
%@ true.
%?- current_op(P, T, likes).
%@ P = 700, T = xfx.
%?- setof(_P-_T, current_op(_P, _T, -), L).
%@ L = [200-fy, 500-yfx].

% A non-associative operator does not chain.
%?- catch(term_to_atom(_, 'a likes b likes c'), error(syntax_error(_), _), Raised = true).
%@ Raised = true.

% Redefining and removing.
%?- op(200, yfx, and), term_to_atom(_T, 'a and b and c'), write_canonical(_T).
%@ and(and(a,b),c)
%@ true.
%?- op(0, xfx, likes), \+ current_op(_, _, likes), writeq(likes(a, b)).
%@ likes(a,b)
%@ true.

% Errors.
%?- catch(op(1201, xfx, a), error(E, _), true).
%@ E = domain_error(operator_priority, 1201).
%?- catch(op(100, yfy, a), error(E, _), true).
%@ E = domain_error(operator_specifier, yfy).
%?- catch(op(_, xfx, a), error(E, _), true).
%@ E = instantiation_error.
%?- catch(op(100, xfx, 1), error(E, _), true).
%@ E = type_error(list, 1).
%?- catch(op(100, xfx, ','), error(E, _), true).
%@ E = permission_error(modify, operator, ',').

% The name may have a module.
%?- current_op(P, T, user:mod).
%@ P = 400, T = yfx.

% Once `[]` or `{}` is an operator, so is any list or term in braces.
with_block(Specifier, Name, Text) :-
    setup_call_cleanup(op(100, Specifier, Name),
                       ( term_string(Term, Text), write_canonical(Term), write(' '), writeq(Term), nl ),
                       op(0, Specifier, Name)).

%?- with_block(yf, [], "a[1][2, 3] + [4]").
%@ +([]([2,3],[]([1],a)),[4]) a[1][2,3]+[4]
%@ true.
%?- with_block(xf, {}, "f(x) {a}, b {c}").
%@ ','({}({}(a),f(x)),{}({}(c),b)) f(x){a},b {c}
%@ true.
%?- with_block(xfy, [], "a [1] b"), with_block(fy, [], "[1] b").
%@ []([1],a,b) a[1]b
%@ []([1],b) [1]b
%@ true.
