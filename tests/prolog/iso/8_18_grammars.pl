% 8.18 Grammar rules, which the core leaves to ISO/IEC TS 13211-3.

:- include('support.inc').

bits([Bit|Bits]) --> [Bit], { Bit < 2 }, !, bits(Bits).
bits([]) --> [].

ahead(Next), [Next] --> [Next].

% 8.18.1 phrase/2 and phrase/3.
%?- phrase(bits(L), [1, 0]).
%@ L = [1, 0].
%?- phrase(bits(L), [1, 5], R).
%@ L = [1], R = [5].
%?- phrase(ahead(X), [p, q], R).
%@ X = p, R = [p, q].
%?- phrase(([p] ; "k"), L).
%@ L = [p].
%@ L = [107].
%?- phrase((\+ [p], call(ahead, X)), [q], R).
%@ X = q, R = [q].
%?- error(phrase(_, []), E).
%@ E = instantiation_error.
%?- error(phrase(7, []), E).
%@ E = type_error(callable, 7).
%?- error(phrase(([p], 7), []), type_error(callable, _)).
%@ true.
%?- error(phrase([p|q], _), E).
%@ E = type_error(list, [p|q]).
%?- error(phrase(bits(_), k), E).
%@ E = type_error(list, k).
