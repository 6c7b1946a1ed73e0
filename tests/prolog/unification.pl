% Looking at a unification without making it.

%?- mgu(f(X, g(X)), f(a, Y), Bindings).
%@ Bindings = [X=a, Y=g(a)].

%?- mgu(f(X, Y), f(Y, Z), Bindings).
%@ Bindings = [X=Z, Y=Z].

%?- mgu(f(X), f(X), Bindings).
%@ Bindings = [].

% The occurs check applies, whatever the flag says.
%?- mgu(X, f(X), _).
%@ false.

% No hook runs, since nothing is bound.
%?- put_attr(_X, no_such_module, 1), mgu(_X, a, [_Y=Value]), _X == _Y.
%@ Value = a.

%?- explain_unify(f(X, a), f(b, X)).
%@ Step  Rule       Chosen           Measure    Equations
%@ 0                                 (1, 6, 0)  {f(X,a) = f(b,X)}
%@ 1     Decompose  f(X,a) = f(b,X)  (1, 4, 1)  {X = b, a = X}
%@ 2     Eliminate  X = b            (0, 4, 0)  {X = b, a = b}
%@ 3     Clash      a = b                       fail
%@
%@ The measure is (unsolved variables, total size, equations t = x).
%@
%@ No unifier: the symbols a and b clash.
%@ true.

%?- _X = f(_X), catch(explain_unify(_X, a), error(Error, _), true).
%@ Error = representation_error(cyclic_term).
