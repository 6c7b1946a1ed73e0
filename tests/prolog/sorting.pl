% sort/2, msort/2, keysort/2 and sort/4.

%?- sort([c, 1, f(X), a, 1.0, c, f(X), 1], L), sort([], Empty).
%@ L = [1.0, 1, a, c, f(X)], Empty = [].
%?- msort([c, a, c, b], L).
%@ L = [a, b, c, c].
%?- keysort([b-2, a-9, b-1, a-0, b-2], L).
%@ L = [a-9, a-0, b-2, b-1, b-2].
%?- member(_Order, [@<, @=<, @>, @>=]), sort(1, _Order, [f(1, a), f(2, b), f(1, c)], L).
%@ L = [f(1, a), f(2, b)].
%@ L = [f(1, a), f(1, c), f(2, b)].
%@ L = [f(2, b), f(1, a)].
%@ L = [f(2, b), f(1, a), f(1, c)].
%?- sort(0, @>=, [1, 3, 2, 3], L), sort(2, @<, [a-2, b-1], M).
%@ L = [3, 3, 2, 1], M = [b-1, a-2].
%?- sort([b, a], [b, a]).
%@ false.

% Errors.
%?- catch(sort([a|_], _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(msort(a, _), error(E, _), true).
%@ E = type_error(list, a).
%?- catch(keysort([a], _), error(E, _), true).
%@ E = type_error(pair, a).
%?- catch(keysort([_], _), error(E, _), true).
%@ E = instantiation_error.
%?- catch(sort(0, up, [a], _), error(E, _), true).
%@ E = domain_error(order, up).
%?- catch(sort(1, @<, [a, b], _), error(E, _), true).
%@ E = type_error(compound, a).

% A result that is no list is just another term that differs.
%?- msort([b, a], 3) ; sort([a], [a|b]) ; sort(0, @>=, [a], 3) ; keysort([a-1], [a]).
%@ false.

% A list of positions leads into nested terms.
%?- sort([2, 1], @<, [a-f(2), b-f(1)], Sorted).
%@ Sorted = [b-f(1), a-f(2)].

% Longer lists of like terms are sorted by a digest first. That agrees with comparing them.
agrees(Terms) :-
    findall(Term-N, ( between(1, 3, N), member(Term, Terms) ), Pairs),
    predsort(compare, Pairs, Expected),
    keysort(Pairs, Expected),
    sort(1, @>, Pairs, Falling),
    findall(Term-1, member(Term-1, Expected), Rising),
    reverse(Rising, Falling).

%?- forall(member(_Terms, [ [3, -1, 0, -1152921504606846976, 1152921504606846975],
%                           [0.0, -0.0, 1.5, -2.5, -1.0Inf, 1.0Inf, 1.0e-320],
%                           [abcdefgh, abcdefghi, abcdefgg, '', 'a\0\', a, é, [], 'Z'],
%                           ["abcdefghz", "abcdefgha", "", "é", "b"],
%                           [f(2, a), f(1, b), f(1, a), f(-1, z)],
%                           [[2], [1, 2], [1], [3, 0]],
%                           [2, 1.5, a, "a", 1, 1.0, 1.5NaN, 100000000000000000000],
%                           [f(1), g(0), f(0, 0), f(a)] ]),
%          agrees(_Terms)).
%@ true.

%?- _L = [b, a, c|_L], sort(_L, Set), catch(msort(_L, _), error(type_error(Type, _), _), true).
%@ Set = [a, b, c], Type = list.
%?- dict_create(_A, p, [age=7]), dict_create(_B, p, [age=3]), sort([1, age], @<, [f(_A), f(_B)], _L), _L == [f(_B), f(_A)].
%@ true.
%?- catch(sort([1, 2], @<, [f(g(1))], _), error(E, _), true), catch(sort(1.0, @<, [], _), error(F, _), true).
%@ E = existence_error(argument, 2, g(1)), F = type_error(sort_key, 1.0).
