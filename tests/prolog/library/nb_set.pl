% Tests of library(nb_set).

% Elements outlive backtracking, and variants count as one.
%?- empty_nb_set(_Set), forall(member(X, [b, a, b]), add_nb_set(X, _Set)),
%       gen_nb_set(_Set, Element).
%@ Element = a.
%@ Element = b.
%?- empty_nb_set(_Set), add_nb_set(f(_), _Set, First), add_nb_set(f(_), _Set, Second).
%@ First = true, Second = false.
%?- empty_nb_set(_Set), \+ add_nb_set(a, _Set, false), size_nb_set(_Set, Size).
%@ Size = 0.

% The table grows.
%?- empty_nb_set(_Set), forall((between(1, 600, X), Y is X mod 300), add_nb_set(Y, _Set)),
%       size_nb_set(_Set, Size), numlist(0, 299, _All), nb_set_to_list(_Set, _All).
%@ Size = 300.
