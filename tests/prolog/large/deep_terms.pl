% Nothing recurses natively on the depth of a term.

% A term a million deep in its first argument.
deep(Leaf, Term) :- nest(1000000, Leaf, Term).
nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, Inner + 1, Term).

%?- deep(X, _A), deep(0, _B), _A \== _B, unify_with_occurs_check(_A, _B), _A == _B.
%@ X = 0.
%?- deep(a, _A), deep(b, _B), compare(Order, _A, _B), ground(_A), acyclic_term(_A).
%@ Order = (<).
%?- deep(X, _A), copy_term(_A, _B), garbage_collect, _A =@= _B, term_variables(_A, L).
%@ L = [X].
%?- deep(_X, _A), unify_with_occurs_check(_X, _A).
%@ false.
%?- deep(0, _A), Sum is _A.
%@ Sum = 1000000.
%?- deep(0, _A), findall(_A, true, [_B]), catch(throw(_B), _C, true), _A == _C.
%@ true.
%?- deep(0, _A), assertz(stored(_A)), stored(_B), retract(stored(_A)), _A == _B.
%@ true.
%?- deep(0, _A), term_to_atom(_A, _Text), atom_length(_Text, N), term_to_atom(_B, _Text), _A == _B.
%@ N = 2000001.
