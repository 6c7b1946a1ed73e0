% Tests of library(residuals).

% Prints a copy of Term, and the goals that wait on it.
pending(Term) :-
    copy_term(Term, Copy, Goals),
    numbervars(Copy-Goals, 0, _),
    print(Copy-Goals), nl.

colour:attribute_goals(X) --> { get_attr(X, colour, Colour) }, [colour(X, Colour)].

%?- pending(f(_X, _Y, _X)).
%@ f(A,B,A)-[]
%@ true.
%?- put_attr(_X, a, 1), put_attr(_X, b, _Y), put_attr(_Y, c, 2), pending(_X).
%@ A-[put_attr(A,a,1),put_attr(A,b,B),put_attr(B,c,2)]
%@ true.
%?- put_attr(_X, colour, red), pending(_X).
%@ A-[colour(A,red)]
%@ true.
%?- dif(_X, a), dif(_Y, b), pending(_Y-_X).
%@ A-B-[dif(B,a),dif(A,b)]
%@ true.
%?- dif(_X, a), copy_term(_X, _Y, _), \+ attvar(_Y), attvar(_X).
%@ true.
%?- dif(_X, a), copy_term(_X, Y, _Goals), maplist(call, _Goals), member(Y, [a, b]).
%@ Y = b.
