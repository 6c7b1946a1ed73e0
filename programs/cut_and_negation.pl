% The cut, if-then-else, and negation as failure.

% Prolog tries every clause that matches, so this gives a high mark three grades.
loose_grade(Mark, distinction) :- Mark >= 80.
loose_grade(Mark, pass) :- Mark >= 50.
loose_grade(_, retake).

%?- loose_grade(90, Grade).
%@ Grade = distinction.
%@ Grade = pass.
%@ Grade = retake.

% A cut, written !, commits to its clause and to the choices made since that clause was entered.
cut_grade(Mark, distinction) :- Mark >= 80, !.
cut_grade(Mark, pass) :- Mark >= 50, !.
cut_grade(_, retake).

%?- cut_grade(90, Grade).
%@ Grade = distinction.

% But there is a trap. If the grade is given, the earlier heads do not match, and no cut is reached.
%?- cut_grade(90, retake).
%@ true.

% So commit first, and bind the result afterwards. If-then-else says that plainly.
grade(Mark, Grade) :-
    (   Mark >= 80 -> Grade = distinction
    ;   Mark >= 50 -> Grade = pass
    ;   Grade = retake
    ).

%?- grade(65, Grade).
%@ Grade = pass.
%?- grade(90, retake).
%@ false.

% \+ Goal succeeds when Goal has no proof. Whatever the program does not say is taken as false.
book(atlas).
book(cookbook).
book(novel).

on_loan(cookbook).

%?- book(Book), \+ on_loan(Book).
%@ Book = atlas.
%@ Book = novel.

% It never binds a variable, so order matters. Here it asks "is nothing at all on loan?"
%?- \+ on_loan(Book), book(Book).
%@ false.

% Negation is itself a cut and a failure.
unprovable(Goal) :- call(Goal), !, fail.
unprovable(_).

%?- unprovable(on_loan(atlas)).
%@ true.
%?- unprovable(on_loan(cookbook)).
%@ false.
