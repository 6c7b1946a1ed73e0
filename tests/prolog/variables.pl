% Finding, naming, copying and comparing the variables of terms.

%?- term_variables(f(X, g(Y, X)), L, T).
%@ L = [X, Y|T].
%?- term_singletons(f(X, g(Y, X), Z), L).
%@ L = [Y, Z].
%?- nonground(f(a, X, Y), V).
%@ X = V.
%?- nonground(f(a), _).
%@ false.

% Numbering.
%?- _T = f(_X, _, _X), numbervars(_T, 25, End), print(_T).
%@ f(Z,A1,Z)
%@ End = 27.
%?- _T = f(_X, _, _X), numbervars(_T, 0, End, [singletons(true)]), print(_T).
%@ f(A,_,A)
%@ End = 1.
%?- put_attr(_X, m, 1), numbervars(f(_X, _), 0, End, [attvar(skip)]).
%@ End = 1.
%?- freeze(_X, fail), catch(numbervars(_X, 0, _), error(_, _), true).
%@ true.
%?- catch(numbervars(f(_), a, _), error(E, _), true).
%@ E = type_error(integer, a).

% Copies keep sharing, and only copy_term_nat/2 drops attributes.
%?- copy_term(f(X, Y, X), C).
%@ C = f(_A, _, _A).
%?- put_attr(_X, m, 1), copy_term(_X, _Y), get_attr(_Y, m, V), copy_term_nat(_X, _Z), \+ attvar(_Z).
%@ V = 1.

% Hashes.
%?- term_hash(f(a, "s", 1.5), _H), term_hash(f(a, "s", 1.5), _H), integer(_H).
%@ true.
%?- term_hash(f(_), H).
%@ true.
%?- variant_hash(f(_X, _X), _H), variant_hash(f(_Y, _Y), _H), \+ variant_hash(f(_, _), _H).
%@ true.

% Variants and instances.
%?- f(A, B) =@= f(B, A), f(A, A) \=@= f(A, B), f(A, B) \=@= f(A, A).
%@ true.
%?- put_attr(_X, m, 1), _X =@= _.
%@ false.
%?- x(A, B, A) =@= x(B, A, A).
%@ false.
%?- 1 =@= 1.0.
%@ false.
%?- _A = f(_A, _), _B = f(_B, _), _A =@= _B.
%@ true.
%?- subsumes_term(f(_), f(a)), \+ subsumes_term(f(a), f(_)), \+ subsumes_term(X, f(X)).
%@ true.
%?- ?=(a, b), ?=(X, X), \+ ?=(X, a).
%@ true.
%?- unifiable(f(X, Y), f(1, 2), L).
%@ L = [Y=2, X=1].
%?- unifiable(f(X, X), f(1, 2), _).
%@ false.
%?- freeze(_X, fail), unifiable(_X, 1, [_]).
%@ true.

% All the attributes of a variable at once.
%?- put_attr(_X, a, 1), put_attr(_X, b, 2), put_attr(_X, a, 3), get_attrs(_X, A).
%@ A = att(a, 3, att(b, 2, [])).
%?- put_attrs(_X, att(a, 1, att(b, 2, []))), del_attr(_X, a), get_attrs(_X, A).
%@ A = att(b, 2, []).
%?- put_attr(_X, a, 1), del_attrs(_X), \+ attvar(_X).
%@ true.
%?- put_attr(_X, a, 1), \+ \+ del_attr(_X, a), get_attr(_X, a, V).
%@ V = 1.
%?- put_attr(_X, a, _Y), put_attr(_Y, a, 1), term_attvars(f(_X, _), _L), _L == [_X, _Y].
%@ true.
%?- catch(put_attr(a, m, 1), error(E, _), true).
%@ E = uninstantiation_error(a).

% Goals that still wait come last in an answer.
%?- dif(X, a), Y = f(X).
%@ Y = f(X), dif(X, a).
%?- dif(X, a), X = b.
%@ X = b.
%?- dif(X, a), ( true ; X = b ).
%@ dif(X, a).
%@ X = b.
%?- dif(_Hidden, a).
%@ true.

% copy_term/4 copies only what leads to a renamed variable, in a cyclic term too.
%?- _Kept = g(_), copy_term([_X], f(_X, _Kept), [_Y], f(_Z, _Same)), _Y == _Z, _X \== _Y, same_term(_Kept, _Same).
%@ true.
%?- _T = f(_T, _X), copy_term(_X, _T, _Y, _C), _C = f(_D, _Z), _D == _C, _Z == _Y, _Y \== _X.
%@ true.
%?- \+ \+ (freeze(_X, fail), freeze(_Y, fail), copy_term_nat(_X, _X-_Y, _, _A-_B), \+ attvar(_A), _B == _Y).
%@ true.
%?- _G = g(a), _T = f(_G, _G, g(a), _T), '$factorize_term'(_T, Skeleton, Equations).
%@ Equations = [Skeleton=f(_A, _A, g(a), Skeleton), _A=g(a)].

%?- variant_sha1(f(_X, _, _X), _A), variant_sha1(f(_Y, _, _Y), _A), \+ variant_sha1(f(_, _Z, _Z), _A), atom_length(_A, N).
%@ N = 40.
%?- \+ \+ (_T = f(_T), catch((variant_sha1(_T, _), fail), error(type_error(acyclic_term, _), _), true)).
%@ true.
%?- numlist(1, 99, _Levels), foldl([_, _T, _T+_T]>>true, _Levels, a, _Shared), variant_sha1(_Shared, _).
%@ true.
%?- _G = g(_), variant_sha1(_G-_G, _A), variant_sha1(g(_X)-g(_X), _A), variant_sha1(1, _B), \+ variant_sha1('1', _B), \+ variant_sha1("1", _B).
%@ true.

% The attributes of variants are variants too.
%?- put_attr(_X, m, f(_A)), put_attr(_Y, m, f(_B)), _X-_A =@= _Y-_B, _X-_A \=@= _Y-_, put_attr(_Z, m, g), _X \=@= _Z.
%@ true.
