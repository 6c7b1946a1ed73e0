% Tests of library(listing).

:- dynamic fact/2, empty/0.
fact(a, "text").
fact(X, [X|_]) :- empty.

size([], 0).
size([_First|Rest], Size) :- size(Rest, Smaller), Size is Smaller + 1.

% Shows blank lines as dashes.
listed(What) :-
    with_output_to(string(Text), listing(What)),
    split_string(Text, "\n", "", Lines),
    forall(member(Line, Lines), ( Line == "" -> writeln(-) ; writeln(Line) )).

% Terms and variables.
%?- portray_clause(f(_X, _Y, _X, 'A b', "s", [1, 2], a+b)).
%@ f(A, _, A, 'A b', "s", [1, 2], a+b).
%@ true.
%?- portray_clause(+), portray_clause((a :- true)), portray_clause((:- a, b)).
%@ + .
%@ a.
%@ :- a,
%@    b.
%@ true.
%?- dif(_X, a), portray_clause(f(_X, _X)).
%@ f(A, A).
%@ true.
%?- current_output(_S), portray_clause(_S, f(_X, _Y, _X, _Y), [variable_names(['A'=_Y])]).
%@ f(B, A, B, A).
%@ true.

% Control constructs.
%?- portray_clause((a :- ( b -> c ; d *-> e, f ; \+ g ), !, \+ (h, i))).
%@ a :-
%@     (   b
%@     ->  c
%@     ;   d
%@     *-> e,
%@         f
%@     ;   \+ g
%@     ),
%@     !,
%@     \+ ( h,
%@          i
%@        ).
%@ true.
%?- portray_clause((a :- ( ( b ; c ) -> d ; ( e ; f ), g ))).
%@ a :-
%@     (   (   b
%@         ;   c
%@         )
%@     ->  d
%@     ;   (   e
%@         ;   f
%@         ),
%@         g
%@     ).
%@ true.
%?- portray_clause((a(_L) :- findall(_X, (b(_X), c), _L), forall(d, \+ e))).
%@ a(A) :-
%@     findall(B,
%@             ( b(B),
%@               c
%@             ),
%@             A),
%@     forall(d, \+e).
%@ true.
%?- portray_clause((a --> [b], {c}, d)).
%@ a -->
%@     [b],
%@     { c
%@     },
%@     d.
%@ true.

% Wide goals.
%?- portray_clause((a :- format("a line that is long enough to push the goal past the margin, ~w~n",
%       [argument]))).
%@ a :-
%@     format("a line that is long enough to push the goal past the margin, ~w~n",
%@            [argument]).
%@ true.

% Predicates.
%?- listed(fact/2).
%@ :- dynamic fact/2.
%@ -
%@ fact(a, "text").
%@ fact(X, [X|_]) :-
%@     empty.
%@ -
%@ -
%@ true.
%?- listed(empty).
%@ :- dynamic empty/0.
%@ -
%@ -
%@ -
%@ true.
%?- listed(size).
%@ size([], 0).
%@ size([_First|Rest], Size) :-
%@     size(Rest, Smaller),
%@     Size is Smaller+1.
%@ -
%@ -
%@ true.
%?- listed(size([], _)).
%@ size([], 0).
%@ -
%@ -
%@ true.
%?- catch(listing(absent/1), error(E, _), true).
%@ E = existence_error(procedure, absent/1).
%?- listed(append/3).
%@ lists:append([], Back, Back).
%@ lists:append([X|Front], Back, [X|List]) :-
%@     append(Front, Back, List).
%@ -
%@ -
%@ true.
%?- nth_clause(size(_, _), 1, _Reference), listing(_Reference).
%@ size([], 0).
%@ true.

% A long term is broken only if it does not start its line.
%?- _Part = a_name_that_takes_up_about_half_of_a_line, _Term = f(_Part, _Part),
%   portray_clause(_Term), write('>>'), portray_clause(_Term).
%@ f(a_name_that_takes_up_about_half_of_a_line, a_name_that_takes_up_about_half_of_a_line).
%@ >>f(a_name_that_takes_up_about_half_of_a_line,
%@     a_name_that_takes_up_about_half_of_a_line).
%@ true.
