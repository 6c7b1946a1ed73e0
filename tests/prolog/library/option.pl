% Tests of library(option).

% Looking up.
%?- option(a(X), [b(0), a(1), a(2)]).
%@ X = 1.
%?- option(a(X), [a = 1]).
%@ X = 1.
%?- option(a(2), [a(1), a(2)]).
%@ false.
%?- option(a(X), [b(1)], default).
%@ X = default.
%?- option(a(2), [a(1)], 2).
%@ false.
%?- select_option(a(X), [b(1), a = 1, a(2)], Rest).
%@ X = 2, Rest = [b(1), a=1].
%?- select_option(a(X), [b = 1], Rest, default).
%@ X = default, Rest = [b=1].
%?- catch(option(_, [a(1)]), error(E, _), true).
%@ E = instantiation_error.

% Whole lists.
%?- merge_options([b(1), a = 2], [c = 3, a(4)], Merged).
%@ Merged = [a(2), b(1), c(3)].
%?- merge_options([], [c = 3, a(4)], Merged).
%@ Merged = [c(3), a(4)].
%?- meta_options(==(a), [a(x), b(y), a = z, a(m:q)], Options).
%@ Options = [a(user:x), b(y), a=user:z, a(m:q)].
