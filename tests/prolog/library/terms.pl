% Tests of library(terms).

% Comparing.
%?- variant(f(A, B), f(B, A)), \+ variant(f(A, A), f(A, B)).
%@ true.
%?- subsumes_chk(f(X), f(a)), subsumes(f(Y), f(a)).
%@ Y = a.
%?- term_subsumer(f(a, a, c, X), f(b, b, c, X), General).
%@ General = f(_A, _A, c, X).
%?- same_functor(f(a, b), Term, Arity).
%@ Term = f(_, _), Arity = 2.
%?- same_functor(A, B, f, 1).
%@ A = f(_), B = f(_).
%?- catch(same_functor(_, _), error(E, _), true).
%@ E = instantiation_error.
%?- term_hash(f(a, _), 1, 100, _Hash), term_hash(f(b, c), 1, 100, _Same), _Hash == _Same.
%@ true.
%?- term_hash(f(a, _), 2, 100, Hash).
%@ true.

% Factorizing.
%?- term_factorized(f(g(a), g(a), h(g(a)), h(g(a))), Skeleton, Substitution).
%@ Skeleton = f(_A, _A, _B, _B), Substitution = [_A=g(a), _B=h(_A)].
%?- _X = f(_X), term_factorized(g(_X), Skeleton, Substitution).
%@ Skeleton = g(_A), Substitution = [_A=f(_A)].

% Mapping and folding.
%?- mapargs(succ, Term, f(1, 2)).
%@ Term = f(0, 1).
%?- mapsubterms([a, b]>>true, f(a, X, [a, c]), Term).
%@ Term = f(b, X, [b, c]).
%?- mapsubterms_var([V, hole]>>var(V), f(a, _), Term).
%@ Term = f(a, hole).
%?- foldsubterms([X, S0, S]>>(integer(X), S is S0 + X), f(1, g(2, _)), 0, Sum).
%@ Sum = 3.
%?- foldsubterms([a, N, N, M]>>succ(N, M), f(a, [a, b]), Term, 0, Count).
%@ Term = f(0, [1, b]), Count = 2.

% Sizes.
%?- maplist(term_size, [a, 1, f(x), [1, 2], 1.0, "abc", f(_X, _X)], Sizes).
%@ Sizes = [0, 0, 2, 6, 3, 3, 3].
%?- _Part = g(a), term_size(f(_Part, _Part), Shared), _Cycle = f(_Cycle), term_size(_Cycle, Cyclic).
%@ Shared = 5, Cyclic = 2.
%?- findall(Size, ( member(Bits, [55, 56, 62, 63, 128]), N is -(1 << Bits), term_size(N, Size) ), Sizes).
%@ Sizes = [0, 3, 3, 4, 6].
